/**
 * The code of a language that tables can be in.
 *
 * @example
 * ```ts
 * import { type Language, themeLanguage } from "@summa/tables";
 *
 * const code: Language = "es";
 * themeLanguage(code, { setTheme: false });
 * ```
 */
export type Language =
  | "en"
  | "es"
  | "fr"
  | "de"
  | "pt"
  | "nl"
  | "sv"
  | "no"
  | "is"
  | "ja"
  | "ko"
  | "zh-cn"
  | "zh-tw"
  | "hi"
  | "gu"
  | "mr";

interface Conventions {
  readonly decimalMark: string;
  readonly bigMark: string;
}

const POINT = { decimalMark: ".", bigMark: "," };
const COMMA = { decimalMark: ",", bigMark: "." };
const COMMA_AND_SPACE = { decimalMark: ",", bigMark: "\u00A0" };

/** Each language's number marks. */
export const LANGUAGES: Readonly<Record<Language, Conventions>> = {
  "en": POINT,
  "es": COMMA,
  "fr": COMMA_AND_SPACE,
  "de": COMMA,
  "pt": COMMA,
  "nl": COMMA,
  "sv": COMMA_AND_SPACE,
  "no": COMMA_AND_SPACE,
  "is": COMMA,
  "ja": POINT,
  "ko": POINT,
  "zh-cn": POINT,
  "zh-tw": POINT,
  "hi": POINT,
  "gu": POINT,
  "mr": POINT,
};
