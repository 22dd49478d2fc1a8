import type { Formatter } from "../../core/formatter.ts";
import type { Selection } from "../../core/selection.ts";
import type { Value } from "../../core/values.ts";
import type { BodyRow } from "../state/records.ts";

/**
 * A map from names and selectors of a table's columns. A name beats a selector.
 *
 * @example
 * ```ts
 * import { allStatCols, type ByColumn } from "@summa/tables";
 *
 * const headers: ByColumn<string> = { label: "", [allStatCols()]: "**{level}**" };
 * ```
 */
export type ByColumn<Setting> = { readonly [column: string | symbol]: Setting };

/**
 * How a header, caption or note is written.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblSummary, type TextOptions } from "@summa/tables";
 *
 * const html: TextOptions = { textInterpret: "html" };
 * tblSummary(exampleTrial()).modifyCaption("<u>Table 1</u>", html);
 * ```
 */
export interface TextOptions {
  /**
   * Inline Markdown (the default); HTML, which goes into the page unchecked; or "none", for text
   * that is shown as it is typed. Tokens are filled in each.
   */
  textInterpret?: "md" | "html" | "none";
}

/**
 * How abbreviations are written. The prefix and the separators are Markdown, and hold for the whole
 * line until a later call sets others.
 *
 * @example
 * ```ts
 * import { type AbbreviationOptions, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AbbreviationOptions = { prefix: ["Key", "Keys"], sep2: "; " };
 * tblSummary(exampleTrial()).modifyAbbreviation(["Q = Quartile", "T = Tumour"], options);
 * ```
 */
export interface AbbreviationOptions extends TextOptions {
  /** What begins the line, or its singular and plural. "" is nothing. Default: "Abbreviation(s)". */
  prefix?: string | readonly [one: string, several: string];
  /** After the prefix. Default: ": ". */
  sep1?: string;
  /** Between abbreviations. Default: ", ". */
  sep2?: string;
}

/**
 * Some cells of the body.
 *
 * @example
 * ```ts
 * import { type CellTarget, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const ages: CellTarget = { columns: "stat_0", rows: (row) => row.variable === "age" };
 * tblSummary(exampleTrial()).modifyBold(ages);
 * ```
 */
export interface CellTarget {
  /** The columns. A method that removes something defaults to all. */
  columns?: Selection;
  /**
   * Chooses rows by their record in `tableBody`, hidden columns included. It runs once, and the
   * chosen rows stay chosen if they move. Default: all.
   */
  rows?: (row: BodyRow) => unknown;
}

/**
 * The spanning headers over some columns.
 *
 * @example
 * ```ts
 * import { exampleTrial, type SpannerTarget, tblSummary } from "@summa/tables";
 *
 * const lowest: SpannerTarget = { level: 1 };
 * tblSummary(exampleTrial()).removeSpanningHeader(lowest);
 * ```
 */
export interface SpannerTarget {
  /** The columns. A method that removes something defaults to all. */
  columns?: Selection;
  /** 1 is the lowest. Default: 1, or every level for a method that removes something. */
  level?: number;
}

/**
 * Where a footnote goes.
 *
 * @example
 * ```ts
 * import { exampleTrial, type FootnoteOptions, tblSummary } from "@summa/tables";
 *
 * const beside: FootnoteOptions = { columns: "stat_0", replace: false };
 * tblSummary(exampleTrial()).modifyFootnoteHeader("At enrolment", beside);
 * ```
 */
export interface FootnoteOptions extends TextOptions {
  /** The columns. */
  columns: Selection;
  /** Whether the footnote replaces those that are there already. Default: true. */
  replace?: boolean;
}

/**
 * Which p-values count as small.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblSummary, type ThresholdOptions } from "@summa/tables";
 *
 * const options: ThresholdOptions = { t: 0.1 };
 * tblSummary(exampleTrial(), { by: "arm" }).addP().boldP(options);
 * ```
 */
export interface ThresholdOptions {
  /** The greatest p-value that counts as small. Default: 0.05. */
  t?: number;
  /** Use the q-values of `addQ` rather than the p-values. Default: false. */
  q?: boolean;
}

/**
 * The options of `addSignificanceStars`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type StarsOptions, tblSummary } from "@summa/tables";
 *
 * const options: StarsOptions = { thresholds: [0.01, 0.05] };
 * tblSummary(exampleTrial(), { by: "arm" }).addP().addSignificanceStars(options);
 * ```
 */
export interface StarsOptions {
  /**
   * A template of columns and `{stars}`. Default: stars after the estimates in a regression table,
   * and after the p-values in any other.
   */
  pattern?: string;
  /** A p-value gets a star for each that it is under. Default: 0.001, 0.01, 0.05. */
  thresholds?: number | readonly number[];
  /** Hide the column of confidence intervals. Default: true. */
  hideCi?: boolean;
  /** Hide the column of p-values. Default: true in a regression table, else false. */
  hideP?: boolean;
  /** Hide the column of standard errors. Default: false. */
  hideSe?: boolean;
}

/**
 * The options of `removeRowType`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type RemoveRowTypeOptions, tblSummary } from "@summa/tables";
 *
 * const options: RemoveRowTypeOptions = { variables: "age", type: "missing" };
 * tblSummary(exampleTrial()).removeRowType(options);
 * ```
 */
export interface RemoveRowTypeOptions {
  /** The variables to remove rows from. Default: all. */
  variables?: Selection;
  /**
   * The type of row to remove. Default: "header", the label row over a variable's levels, or
   * "level" if `levelValue` is given.
   */
  type?: "header" | "reference" | "missing" | "level" | "all";
  /** Remove only these levels. */
  levelValue?: Value | readonly Value[];
}

/**
 * The options of `modifyTableStyling`, which applies each to the same cells.
 *
 * @example
 * ```ts
 * import { exampleTrial, type TableStylingOptions, tblSummary } from "@summa/tables";
 *
 * const options: TableStylingOptions = { rows: (row) => row.row_type === "label", ruleAbove: true };
 * tblSummary(exampleTrial()).modifyTableStyling(options);
 * ```
 */
export interface TableStylingOptions extends CellTarget, TextOptions {
  /** The header. */
  label?: string;
  /** The lowest spanning header. */
  spanningHeader?: string;
  /** Hide or show the columns. */
  hide?: boolean;
  /** The alignment of the columns. */
  align?: "left" | "center" | "right";
  /** A footnote: on the cells if `rows` is given, or else on the headers. */
  footnote?: string;
  /** An abbreviation to list. */
  footnoteAbbrev?: string;
  /** Stands in for missing values. */
  missingSymbol?: string;
  /** The format of numbers. */
  fmtFun?: Formatter;
  /** Emphasis to add. */
  textFormat?: "bold" | "italic" | readonly ("bold" | "italic")[];
  /** Emphasis to take away. */
  undoTextFormat?: "bold" | "italic" | readonly ("bold" | "italic")[];
  /** The indent of the cells, in spaces. */
  indent?: number;
  /** A pattern for `modifyColumnMerge`. */
  colsMergePattern?: string;
  /** Draw a rule above the rows, or take it away. */
  ruleAbove?: boolean;
}
