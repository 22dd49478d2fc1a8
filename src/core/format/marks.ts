import { LANGUAGES } from "../language/languages.ts";
import { translate } from "../language/translate.ts";
import type { ThemeElements } from "../theme/elements.ts";

/** The marks of numbers under a theme: its own, or else its language's. */
export function numberMarks(theme: ThemeElements): { decimalMark: string; bigMark: string } {
  const { decimalMark, bigMark } = LANGUAGES[theme["pkgwide-str:language"] ?? "en"];
  return {
    decimalMark: theme["style_number-arg:decimal.mark"] ?? decimalMark,
    bigMark: theme["style_number-arg:big.mark"] ?? bigMark,
  };
}

/** What separates two numbers: a semicolon in a language with a decimal comma, else a comma. */
function listSeparator(theme: ThemeElements): string {
  const { decimalMark } = LANGUAGES[theme["pkgwide-str:language"] ?? "en"];
  return decimalMark === "," && numberMarks(theme).decimalMark === "," ? "; " : ", ";
}

/** What stands between the limits of an interval. */
export function intervalSeparator(theme: ThemeElements): string {
  const separator = theme["pkgwide-str:ci.sep"] ?? listSeparator(theme);
  return separator === " to " ? ` ${translate(theme, "to")} ` : separator;
}

/** What stands between the quartiles of the default summary. */
export function quartileSeparator(theme: ThemeElements): string {
  return theme["pkgwide-str:iqr.sep"] ?? listSeparator(theme);
}
