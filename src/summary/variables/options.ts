import { SummaError } from "../../core/errors.ts";
import { is, isPlainObject, type Rules, toArray } from "../../core/options.ts";
import {
  isPerVariable,
  isSelection,
  type PerVariable,
  type Selection,
} from "../../core/selection.ts";
import {
  type Digits,
  type StandardToken,
  SUMMARY_SETTING_RULES,
  type SummaryType,
} from "../../core/summary-settings.ts";
import type { Value } from "../../core/values.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import type { QuantileType } from "../../stats/quantile.ts";

/**
 * A statistic of your own, for `tokens`. It gets a cell's values without the missing ones, in the
 * order of the rows and in an array that it may sort. `null` or NaN leaves a gap.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblSummary, type TokenFn } from "@summa/tables";
 *
 * const range: TokenFn = (values) => Math.max(...values) - Math.min(...values);
 * tblSummary(exampleTrial(), { include: "age", tokens: { range }, statistic: "{range}" });
 * ```
 */
export type TokenFn = (values: number[]) => number | null | undefined;

/**
 * The options that `tblSummary` shares with other summaries. `Name` is the names of the data's columns.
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
  missing?: PerVariable<"ifany" | "no" | "always", Name>;
  /** The label of the row of missing values. Default: "Unknown". */
  missingText?: string;
  /** The template of the row of missing values. Default: "{N_miss}". */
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
  /** With "apa", each statistic has a column under its group: by default M and SD, or n and %. */
  layout?: "plain" | "apa";
}

/** What each option of a summary must be. */
export const SUMMARY_RULES: Rules<SummaryOptions> = {
  by: is.text,
  include: isSelection,
  ...SUMMARY_SETTING_RULES,
  percentCap: is.boolean,
  quantileType: is.wholeNumber(1, 9),
  maxLevels: is.wholeNumber(1),
  layout: is.oneOf("plain", "apa"),
};

/**
 * The options of `tblSummary`: the shared ones, and those that only it has. `Question` is the
 * names that `multiple` adds to those of the columns, and `Token` the names in `tokens`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type ExtendedSummaryOptions, tblSummary } from "@summa/tables";
 *
 * const options = { by: ["arm", "sex"], missing: "level" } as const satisfies ExtendedSummaryOptions;
 * tblSummary(exampleTrial(), options);
 * ```
 */
export interface ExtendedSummaryOptions<
  Name extends string = string,
  Question extends string = string,
  Token extends string = string,
> extends Omit<SummaryOptions<Name | NoInfer<Question>>, "by" | "missing" | "digits" | "percent"> {
  /** The column whose levels become the table's columns, or several, outermost first. */
  by?: Name | readonly Name[];
  /** Whether rows without a group are left out ("drop", the default) or get a last column. */
  byMissing?: "drop" | "column";
  /** When a variable gets a row for its missing values. With "level" they count in percents. */
  missing?: PerVariable<"ifany" | "no" | "always" | "level", Name | NoInfer<Question>>;
  /** Statistics of your own for continuous variables, by the names that templates use. */
  tokens?: { readonly [Key in Token]: TokenFn };
  /** How precise each statistic is. Default: by the variable's spread. */
  digits?: PerVariable<
    Digits<StandardToken | NoInfer<Token>>,
    Name | NoInfer<Question>
  >;
  /**
   * What a percent is of: the group (the default), the level, the whole variable, a number, or the
   * group's rows in another data set, which then gives the sizes in the headers too.
   */
  percent?: "column" | "row" | "cell" | number | FrameInput;
  /** Tick-all-that-apply questions: a new variable for each set of yes/no columns. */
  multiple?: { readonly [Key in Question]: Selection<Name> };
}

/** What each option of `tblSummary` must be. */
export const EXTENDED_RULES: Rules<ExtendedSummaryOptions> = {
  ...SUMMARY_RULES,
  by: {
    needs: "text, or an array of at least one",
    test: (by) => is.oneOrMany(is.text).test(by) && toArray(by).length > 0,
  },
  byMissing: is.oneOf("drop", "column"),
  missing: isPerVariable(is.oneOf("ifany", "no", "always", "level")),
  tokens: {
    needs: "a map from new names to functions",
    test: (value) => isPlainObject(value) && Object.values(value).every(is.function.test),
  },
  percent: is.either(SUMMARY_RULES.percent, is.wholeNumber(1), {
    needs: "a data set",
    test: (value) => typeof value === "object" && value !== null,
  }),
  multiple: {
    needs: "a map from new names to names or selectors of columns",
    test: (value) => isPlainObject(value) && Object.values(value).every(isSelection.test),
  },
};

/** The options that decide how variables are summarised, as opposed to how groups are made. */
export type VariableOptions =
  & Omit<SummaryOptions, "missing" | "digits">
  & Pick<ExtendedSummaryOptions, "missing" | "digits" | "tokens">;

/**
 * `tblSummary`'s options in their shared form: one `by`, and a `percent` that is a margin's name.
 */
export function sharedOptions(options: ExtendedSummaryOptions): VariableOptions {
  const { by, byMissing: _byMissing, multiple: _multiple, percent, ...shared } = options;
  const margin = typeof percent === "number" ? "cell" : "column";
  return {
    ...shared,
    by: toArray(by)[0],
    percent: percent === undefined || typeof percent === "string" ? percent : margin,
  };
}

/** Throws on an option that needs a plain frame. `source` says what the data is instead. */
export function refuseExtended(
  { by, byMissing, missing, multiple, tokens, percent }: ExtendedSummaryOptions,
  source: string,
): void {
  const rows = isPlainObject(missing)
    ? Reflect.ownKeys(missing).map((key) => missing[key])
    : [missing];
  const used = [
    toArray(by).length > 1 && "several `by` columns",
    byMissing === "column" && '`byMissing: "column"`',
    rows.includes("level") && '`missing: "level"`',
    multiple && "`multiple`",
    tokens && "`tokens`",
    percent && typeof percent !== "string" && "a number or data as `percent`",
  ].find(Boolean);
  if (!used) return;
  throw new SummaError(
    `use ${used}`,
    `the table is of ${source}, and it needs one unweighted frame.`,
  );
}
