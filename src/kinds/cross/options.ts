import type { AbortOptions } from "../../core/abort.ts";
import type { Formatter } from "../../core/formatter.ts";
import type { PerVariable } from "../../core/selection.ts";
import type { Digits } from "../../core/summary-settings.ts";
import type { Value } from "../../core/values.ts";
import type { OwnTest } from "../../summary/tests/options.ts";
import type { TestName } from "../../summary/tests/table-tests.ts";

/**
 * The options of `tblCross`.
 *
 * @example
 * ```ts
 * import { type CrossOptions, exampleTrial, tblCross } from "@summa/tables";
 *
 * const options: CrossOptions<"stage" | "arm"> = { row: "stage", col: "arm", margin: "row" };
 * tblCross(exampleTrial(), options);
 * ```
 */
export interface CrossOptions<Name extends string = string> extends AbortOptions {
  /** The column whose levels are the rows. Default: the first that is not `col`. */
  row?: Name;
  /** The column whose levels are the columns. Default: the first that is not `row`. */
  col?: Name;
  /** What to call `row` and `col`. Default: their labels in the frame, else their names. */
  label?: PerVariable<string, Name>;
  /** The template of a cell. Default: "{n}" or, with `percent`, "{n} ({p}%)". */
  statistic?: string;
  /** How precise each statistic is. */
  digits?: Digits;
  /** What a percent is of. Default: "none", under which `{p}` is of the whole table. */
  percent?: "none" | "column" | "row" | "cell";
  /** Whether there is a "column" of totals, a "row", both (the default) or, with `null`, neither. */
  margin?: "column" | "row" | readonly ("column" | "row")[] | null;
  /** The label of the totals. Default: "Total". */
  marginText?: string;
  /** When missing values are a level. With "no", their rows are left out. Default: "ifany". */
  missing?: "ifany" | "no" | "always";
  /** The label of the level of missing values. Default: "Unknown". */
  missingText?: string;
}

/**
 * The options of `addP` on a cross table.
 *
 * @example
 * ```ts
 * import { type CrossTestOptions, exampleTrial, tblCross } from "@summa/tables";
 *
 * const options: CrossTestOptions = { test: "fisher.test", sourceNote: true };
 * tblCross(exampleTrial(), { row: "stage", col: "arm" }).addP(options);
 * ```
 */
export interface CrossTestOptions {
  /** Default: the chi-squared test or, with an expected count under 5, Fisher's. */
  test?: TestName | OwnTest;
  /** The test's options. */
  testArgs?: Readonly<Record<string, unknown>>;
  /** The format of the p-value. */
  pvalueFun?: Formatter;
  /** Give the test and its p-value under the table rather than in a column. */
  sourceNote?: boolean;
}

/**
 * A cell of a cross table, for `inlineText`.
 *
 * @example
 * ```ts
 * import { type CrossCell, exampleTrial, tblCross } from "@summa/tables";
 *
 * const cell: CrossCell = { rowLevel: "Total", colLevel: "Total" };
 * tblCross(exampleTrial(), { row: "stage", col: "arm" }).inlineText(cell);
 * ```
 */
export interface CrossCell {
  /** The row's label. The p-value needs none. */
  rowLevel?: Value;
  /** The column's level or its name, such as "p.value". */
  colLevel: Value;
  /** A template of the cell's statistics. Default: the cell as it is shown. */
  pattern?: string;
  /** The format of the p-value. */
  pvalueFun?: Formatter;
}
