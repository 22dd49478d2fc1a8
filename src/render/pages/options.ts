import { is, isPlainObject, type Rule, type Rules } from "../../core/options.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";

/**
 * The pages of a Word, RTF or PDF file.
 *
 * @example
 * ```ts
 * import { exampleTrial, type PageOptions, tblSummary } from "@summa/tables";
 *
 * const options: PageOptions = {
 *   pageSize: "Letter",
 *   header: { left: "Protocol ABC-123", right: "Page {page} of {pages}" },
 * };
 * await tblSummary(exampleTrial(), { by: "arm" }).save("table.docx", options);
 * ```
 */
export interface PageOptions {
  /** Whether pages are in landscape. By default, only those of a table too wide for portrait. */
  landscape?: boolean;
  /** The paper. "A4" by default. */
  pageSize?: "A4" | "Letter";
  /**
   * Markdown for the top of each page, which can quote `{page}` and `{pages}`. Text alone stands at
   * the right.
   */
  header?: string | { left?: string; center?: string; right?: string };
  /** Markdown for the foot of each page, in the form of `header`: "Page {page} of {pages}". */
  footer?: string | { left?: string; center?: string; right?: string };
  /** Whether each table of a report begins a page, with any heading just before it. */
  tablesOnNewPages?: boolean;
  /**
   * Whether a caption is repeated on each page of its table. Default: if the table may run over.
   */
  repeatCaption?: boolean;
}

/** Where text can stand in a header or a footer. */
export const SIDES = ["left", "center", "right"] as const;

const isRunningLine: Rule = is.either(is.text, {
  needs: "an object with text for `left`, `center` or `right`",
  test: (value) =>
    isPlainObject(value) &&
    Object.entries(value).every(([side, text]) =>
      is.oneOf(...SIDES).test(side) && is.text.test(text ?? "")
    ),
});

/** What each option must be. */
export const PAGE_RULES: Rules<PageOptions> = {
  landscape: is.boolean,
  pageSize: is.oneOf("A4", "Letter"),
  header: isRunningLine,
  footer: isRunningLine,
  tablesOnNewPages: is.boolean,
  repeatCaption: is.boolean,
};

/** The defaults that a theme gives the options. */
export function themedPages(theme: ThemeElements): PageOptions {
  return {
    ...theme["save_flex_docx-lst:pr_section"],
    header: theme["save_flex_docx-arg:header"],
    footer: theme["save_flex_docx-arg:footer"],
  };
}
