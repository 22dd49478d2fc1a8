import type { AbortOptions } from "../../core/abort.ts";
import { is, type Rules } from "../../core/options.ts";
import type { PerVariable } from "../../core/selection.ts";
import { SUMMARY_RULES, type SummaryOptions } from "../../summary/variables/options.ts";

/**
 * The options of `tblContinuous`. In `statistic`, `digits` and `value`, the keys of a map are the
 * variables of `include`.
 *
 * @example
 * ```ts
 * import { type ContinuousOptions, exampleTrial, tblContinuous } from "@summa/tables";
 *
 * const options: ContinuousOptions<"age" | "stage"> = { variable: "age", include: "stage" };
 * tblContinuous(exampleTrial(), options);
 * ```
 */
export interface ContinuousOptions<Name extends string = string>
  extends
    Pick<SummaryOptions<Name>, "by" | "include" | "label" | "digits" | "value">,
    AbortOptions {
  /** The column of numbers or dates that every cell summarises. */
  variable: Name;
  /** The column that names each row's subject. Headers then count subjects, rather than rows. */
  id?: Name;
  /**
   * The template of a cell, or an array of them for several rows in each level. Default:
   * "{median} ({p25}, {p75})".
   */
  statistic?: PerVariable<string | readonly string[], Name>;
}

/** What completes "Cannot …" in the errors of `tblContinuous`. */
export const ACTION = "build the continuous summary";

const { by, include, label, digits, value, statistic } = SUMMARY_RULES;

/** What each option of `tblContinuous` must be. */
export const RULES: Rules<ContinuousOptions> = {
  by,
  include,
  label,
  digits,
  value,
  variable: is.text,
  id: is.text,
  signal: is.signal,
  statistic,
};
