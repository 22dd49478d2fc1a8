// A file keeps only the theme's keys that a finished table still reads. The others were used up in
// building the table, or set the pages and screens of one program.
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { StoredTheme } from "./version-1.ts";

/** The fields of a stored theme that are formats, with the key of each. */
export const THEME_FORMATS = {
  pValueFormat: "pkgwide-fn:pvalue_fun",
  sentencePValueFormat: "pkgwide-fn:prependpvalue_fun",
  qValueFormat: "add_q-arg:pvalue_fun",
} as const;

/** Its other fields, with the key of each. */
export const THEME_SETTINGS: Readonly<
  Record<Exclude<keyof StoredTheme, keyof typeof THEME_FORMATS>, keyof ThemeElements>
> = {
  language: "pkgwide-str:language",
  phrases: "pkgwide-lst:phrases",
  decimalMark: "style_number-arg:decimal.mark",
  bigMark: "style_number-arg:big.mark",
  intervalSeparator: "pkgwide-str:ci.sep",
  pNotation: "pkgwide-lst:p_notation",
  qValueMethod: "add_q-arg:method",
  footnoteMarks: "pkgwide-str:footnote_marks",
  footnoteSymbols: "pkgwide-chr:footnote_symbol",
  abbreviationPrefix: "modify_abbreviation-arg:prefix",
  afterAbbreviationPrefix: "modify_abbreviation-arg:sep1",
  betweenAbbreviations: "modify_abbreviation-arg:sep2",
  groupHeader: "tbl_stack-str:group_header",
  compact: "pkgwide-lgl:compact",
  fontSize: "pkgwide-num:font_size",
  fontFamily: "pkgwide-str:font_family",
};

/** Whether a key is about where a table goes, and so is for the program that loads it to set. */
export function isAboutOutput(key: string): boolean {
  return /^save_flex_docx-|:(addl_cmds|print_engine|quiet)$/.test(key);
}
