import type { PerVariable } from "../../core/selection.ts";
import type { Digits } from "../../core/summary-settings.ts";
import type { VariableContext } from "../../summary/variables/context.ts";
import type { SummaryOptions } from "../../summary/variables/options.ts";

/**
 * A function for `tblCustomSummary`. `data` is the rows of one cell, without those where the
 * variable is missing, and `statDisplay` its template. It returns numbers or text, by token.
 *
 * @example
 * ```ts
 * import { type StatFn } from "@summa/tables";
 *
 * const oldest: StatFn = ({ data }) => ({ oldest: Math.max(...data.numbers("age")) });
 * ```
 */
export type StatFn = (context: VariableContext & { readonly statDisplay: string }) => object;

/**
 * The options of `tblCustomSummary`.
 *
 * @example
 * ```ts
 * import { type CustomSummaryOptions } from "@summa/tables";
 *
 * const options: CustomSummaryOptions = {
 *   statFns: ({ data }) => ({ rows: data.nrow }),
 *   statistic: "{rows}",
 * };
 * ```
 */
export interface CustomSummaryOptions<Name extends string = string>
  extends
    Omit<SummaryOptions<Name>, "statistic" | "digits" | "percent" | "quantileType" | "layout"> {
  /** The function of each variable. */
  statFns: PerVariable<StatFn, Name | ".overall">;
  /** The template of a cell: the function's keys, and the tokens of missing values. */
  statistic: PerVariable<string | readonly string[], Name | ".overall">;
  /** How precise each statistic is. */
  digits?: PerVariable<Digits<string>, Name | ".overall">;
  /**
   * Add a row for all the rows of each group. `statFns`, `statistic` and `digits` call it
   * ".overall". Where they have no entry for it, it takes that of the first variable.
   */
  overallRow?: boolean;
  /** With `overallRow`, puts that row last. */
  overallRowLast?: boolean;
  /** With `overallRow`, that row's label. Default: "Overall". */
  overallRowLabel?: string;
}
