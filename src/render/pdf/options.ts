import { is, type Rule, type Rules } from "../../core/options.ts";
import { visible } from "../../core/text-width.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { PAGE_RULES, type PageOptions, themedPages } from "../pages/options.ts";

/**
 * The pages and the fonts of a PDF file.
 *
 * @example
 * ```ts
 * import { exampleTrial, type PdfOptions, tblSummary } from "@summa/tables";
 *
 * const options: PdfOptions = { pageSize: "Letter", footer: "Page {page} of {pages}" };
 * const bytes = await tblSummary(exampleTrial(), { by: "arm" }).toPdf(options);
 * ```
 */
export interface PdfOptions extends PageOptions {
  /**
   * The bytes of .ttf, .otf or .ttc files, for characters beyond Latin, Greek, Cyrillic and Hebrew,
   * and for a typeface that the theme names.
   */
  fonts?: Uint8Array | readonly Uint8Array[];
  /**
   * Called with each note on what the file could not show as asked, such as a character that no
   * font has. By default they are printed to standard error.
   */
  onNote?: (note: string) => void;
}

/** What the option `fonts` must be, for a PDF and for a PNG. */
export const FONTS_RULE: Rule = is.oneOrMany({
  needs: "the bytes of a font file",
  test: (value) => value instanceof Uint8Array,
});

/** What each option must be. */
export const PDF_RULES: Rules<PdfOptions> = {
  ...PAGE_RULES,
  fonts: FONTS_RULE,
  onNote: is.function,
};

/** Where a note goes if the user has no `onNote`. */
export function printNote(note: string): void {
  console.error("%s", visible(`Note on the PDF: ${note}`));
}

/** The defaults that a theme gives the options. */
export function themedPdf(theme: ThemeElements): PdfOptions {
  return { ...themedPages(theme), onNote: theme["pkgwide-lgl:quiet"] ? () => {} : undefined };
}
