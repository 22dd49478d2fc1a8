import { is, type Rules } from "../../core/options.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";

/**
 * The pages of a Word file.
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
export interface DocxOptions {
  /** Whether pages lie on their side. By default, those of a table too wide to stand upright. */
  landscape?: boolean;
  /** The paper. "A4" by default. */
  pageSize?: "A4" | "Letter";
  /** Markdown for the top of each page. It can quote `{page}` and `{pages}`. */
  header?: string;
  /** The same for the foot of each page, such as "Page {page} of {pages}". */
  footer?: string;
}

/** What each option must be. */
export const DOCX_RULES: Rules<DocxOptions> = {
  landscape: is.boolean,
  pageSize: is.oneOf("A4", "Letter"),
  header: is.text,
  footer: is.text,
};

/** The defaults that a theme gives the options. */
export function themedPages(theme: ThemeElements): DocxOptions {
  return {
    ...theme["save_flex_docx-lst:pr_section"],
    header: theme["save_flex_docx-arg:header"],
    footer: theme["save_flex_docx-arg:footer"],
  };
}
