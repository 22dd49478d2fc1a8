import type { Phrase } from "../language/phrases.ts";

/** Settings that a table takes when it is built, and keeps. */
export interface Theme {
  readonly "pkgwide-lst:phrases"?: { readonly [Key in Phrase]?: string };
  readonly "style_number-arg:big.mark"?: string;
  readonly "style_number-arg:decimal.mark"?: string;
}
