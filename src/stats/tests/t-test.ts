import { checkOptions, is, isIterable, isPlainObject, type Rules } from "../../core/options.ts";
import { pt, qt } from "../distributions/distributions.ts";
import { meanDifference, momentsOfSamples } from "../mean-difference.ts";
import type { Moments } from "../moments.ts";
import type { NumbersOrColumn } from "../test-input.ts";
import {
  type Alternative,
  DEFAULT_CONF_LEVEL,
  limitsFor,
  pValueFor,
  type ResultWith,
  tailArea,
  TEST_RULES,
} from "../test-result.ts";

/**
 * The options of {@link tTest}.
 *
 * @example
 * ```ts
 * import { tTest, type TTestOptions } from "@summa/tables";
 *
 * const options: TTestOptions = { varEqual: true, alternative: "less" };
 * console.log(tTest([1, 2, 4], [3, 5, 9], options));
 * ```
 */
export interface TTestOptions {
  /** Default: "two.sided". */
  readonly alternative?: Alternative;
  /** The mean, or the difference, under the null hypothesis. Default: 0. */
  readonly mu?: number;
  /** Pool the two variances (Student's test). Default: false (Welch's). */
  readonly varEqual?: boolean;
  /** Test the differences between values in the same place. Default: false. */
  readonly paired?: boolean;
  /** Default: 0.95. */
  readonly confLevel?: number;
}

/**
 * What {@link tTest} returns.
 *
 * @example
 * ```ts
 * import { tTest, type TTestResult } from "@summa/tables";
 *
 * const result: TTestResult = tTest([1, 2, 4], [3, 5, 9]);
 * console.log(result.estimate / result["std.error"]);
 * ```
 */
export type TTestResult = ResultWith<
  "estimate" | "statistic" | "parameter" | "p.value" | "conf.low" | "conf.high" | "std.error"
>;

const ACTION = "run a t-test";

const RULES: Rules<TTestOptions> = {
  ...TEST_RULES,
  mu: is.number,
  varEqual: is.boolean,
  paired: is.boolean,
};

/** {@link tTest} from the samples' moments. For pairs, `a` describes their differences. */
export function tTestFromMoments(
  a: Moments,
  b: Moments | undefined,
  options: TTestOptions = {},
): TTestResult {
  const {
    alternative = "two.sided",
    mu = 0,
    varEqual = false,
    paired,
    confLevel = DEFAULT_CONF_LEVEL,
  } = checkOptions(ACTION, options, RULES);
  const { estimate, standardError, df } = meanDifference(a, b, varEqual, ACTION);
  const statistic = (estimate - mu) / standardError;
  const margin = qt(tailArea(alternative, confLevel), df, { upper: true }) * standardError;
  const ofOne = paired ? "Paired t-test" : "One Sample t-test";
  const ofTwo = varEqual ? "Two Sample t-test" : "Welch Two Sample t-test";
  return {
    estimate,
    statistic,
    parameter: df,
    "p.value": pValueFor(alternative, pt(statistic, df), pt(-statistic, df)),
    ...limitsFor(alternative, estimate - margin, estimate + margin),
    "std.error": standardError,
    method: b ? ofTwo : ofOne,
  };
}

/**
 * The t-test of one mean against `mu`. Missing values are left out.
 *
 * @example
 * ```ts
 * import { tTest } from "@summa/tables";
 *
 * console.log(tTest([5.1, 4.8, 5.6, 5.3], { mu: 5 })["p.value"]);
 * ```
 */
export function tTest(x: NumbersOrColumn, options?: TTestOptions): TTestResult;
/**
 * The t-test of the difference of two means, x − y: Welch's (1947), or Student's with `varEqual`.
 * Missing values are left out.
 *
 * @example
 * ```ts
 * import { tTest } from "@summa/tables";
 *
 * const result = tTest([1, 2, 4, 7], [5, 9, 8, 12]);
 * console.log(result.estimate, result["p.value"] < 0.05);
 * ```
 */
export function tTest(
  x: NumbersOrColumn,
  y: NumbersOrColumn | undefined,
  options?: TTestOptions,
): TTestResult;
export function tTest(
  x: NumbersOrColumn,
  y?: NumbersOrColumn | TTestOptions,
  options?: TTestOptions,
): TTestResult {
  if (options === undefined && isPlainObject(y) && !isIterable(y)) return tTest(x, undefined, y);
  const { paired } = checkOptions(ACTION, options ?? {}, RULES);
  const [a, b] = momentsOfSamples(x, y as NumbersOrColumn | undefined, paired, ACTION);
  return tTestFromMoments(a, b, options);
}

/**
 * The t-test of the differences x − y between values in the same place. A pair with a missing
 * value is left out.
 *
 * @example
 * ```ts
 * import { pairedTTest } from "@summa/tables";
 *
 * console.log(pairedTTest([140, 152, 138, 147], [135, 150, 131, 146]).estimate); // 3.75
 * ```
 */
export function pairedTTest(
  x: NumbersOrColumn,
  y: NumbersOrColumn,
  options: Omit<TTestOptions, "paired" | "varEqual"> = {},
): TTestResult {
  const checked = checkOptions(ACTION, options, { ...TEST_RULES, mu: is.number });
  return tTest(x, y, { ...checked, paired: true });
}
