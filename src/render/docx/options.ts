import { is, type Rules } from "../../core/options.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { PAGE_RULES, type PageOptions, themedPages } from "../pages/options.ts";

/**
 * The pages and the styles of a Word file.
 *
 * @example
 * ```ts
 * import { type DocxOptions, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: DocxOptions = { pageSize: "Letter", landscape: true };
 * const table = tblSummary(exampleTrial(), { by: "arm" });
 * const bytes = await table.toDocx(options);
 * ```
 */
export interface DocxOptions extends PageOptions {
  /** A .docx or .dotx file whose styles, paper and margins are taken: a path, a File or bytes. */
  template?: string | URL | Blob | Uint8Array;
}

/** What each option must be. */
export const DOCX_RULES: Rules<DocxOptions> = {
  ...PAGE_RULES,
  template: is.either(is.text, {
    needs: "a file's URL or bytes, or a File",
    test: (value) => [URL, Blob, Uint8Array].some((type) => value instanceof type),
  }),
};

/** The defaults that a theme gives the options. */
export function themedDocx(theme: ThemeElements): DocxOptions {
  return { ...themedPages(theme), template: theme["save_flex_docx-arg:template"] };
}
