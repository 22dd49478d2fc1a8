import { fillTemplate } from "../template.ts";
import { activeTheme } from "../theme/active.ts";
import type { Theme } from "../theme/elements.ts";
import type { Phrase } from "./phrases.ts";

/** A phrase in some language, with any of its tokens filled. */
export type Translate = (phrase: Phrase, tokens?: Readonly<Record<string, string>>) => string;

/** Puts phrases in the words of a theme. */
export function translator(theme: Theme = activeTheme()): Translate {
  return (phrase, tokens = {}) =>
    fillTemplate(
      theme["pkgwide-lst:phrases"]?.[phrase] ?? phrase,
      (name) => tokens[name] ?? `{${name}}`,
    );
}
