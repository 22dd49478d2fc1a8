import { is, type Rules } from "../../core/options.ts";
import { isSelection, type PerVariable, type Selection } from "../../core/selection.ts";
import {
  type Digits,
  SUMMARY_SETTING_RULES,
  type SummaryType,
} from "../../core/summary-settings.ts";
import type { Value } from "../../core/values.ts";
import type { QuantileType } from "../../stats/quantile.ts";

/**
 * The options of `tblSummary`. `Name` is the names of the data's columns.
 *
 * @example
 * ```ts
 * import { exampleTrial, type SummaryOptions, tblSummary } from "@summa/tables";
 *
 * const options = { by: "arm", missing: "no" } as const satisfies SummaryOptions;
 * tblSummary(exampleTrial(), options);
 * ```
 */
export interface SummaryOptions<Name extends string = string> {
  /** The column whose levels become the table's columns. Rows where it is missing are left out. */
  by?: Name;
  /** The variables, in order. Default: all but `by`. */
  include?: Selection<Name>;
  /** What to call each variable. Default: its label in the frame, else its name. */
  label?: PerVariable<string, Name>;
  /** The template of a cell; several for "continuous2". Default: "{median} ({p25}, {p75})", "{n} ({p}%)". */
  statistic?: PerVariable<string | readonly string[], Name>;
  /** How precise each statistic is. Default: by the variable's spread. */
  digits?: PerVariable<Digits, Name>;
  /** How each variable is summarised. Default: by its values. */
  type?: PerVariable<SummaryType, Name>;
  /** The level to show of a dichotomous variable. Giving it makes a variable dichotomous. */
  value?: PerVariable<Value, Name>;
  /** When a variable gets a row for its missing values. Default: "ifany". */
  missing?: "ifany" | "no" | "always";
  /** That row's label. Default: "Unknown". */
  missingText?: string;
  /** That row's template. Default: "{N_miss}". */
  missingStat?: string;
  /** The order of a variable's levels. Default: "alphanumeric", the frame's order. */
  sort?: PerVariable<"alphanumeric" | "frequency", Name>;
  /** What a percent is of: the group (the default), the level, or the whole variable. */
  percent?: "column" | "row" | "cell";
  /** Show ">99%" and "<0.1%" rather than round to 100% or 0%. */
  percentCap?: boolean;
  /** The definition of medians and other quantiles. Default: 2, as in gtsummary and SAS. */
  quantileType?: QuantileType;
  /** The most levels that a variable may have. Default: the limit `levels`, 30,000. */
  maxLevels?: number;
}

/** What each option of a summary must be. */
export const SUMMARY_RULES: Rules<SummaryOptions> = {
  by: is.text,
  include: isSelection,
  ...SUMMARY_SETTING_RULES,
  missingStat: is.text,
  percentCap: is.boolean,
  quantileType: is.wholeNumber(1, 9),
  maxLevels: is.wholeNumber(1),
};
