import { is, type Rules } from "../core/options.ts";

/**
 * What a test returns, under the names of R's broom. Each test's own type says which fields it
 * always has.
 *
 * @example
 * ```ts
 * import { type TestResult, tTest } from "@summa/tables";
 *
 * const result: TestResult = tTest([1, 2, 4], [3, 5, 9]);
 * console.log(result.method, result["p.value"]);
 * ```
 */
export interface TestResult {
  /** The quantity tested. A difference is the first group minus the second. */
  readonly estimate?: number;
  /** The test statistic. */
  readonly statistic?: number;
  /** The degrees of freedom; of an F statistic, those of the numerator. */
  readonly parameter?: number;
  /** The degrees of freedom of an F statistic's denominator. */
  readonly parameter2?: number;
  /** The p-value. */
  readonly "p.value"?: number;
  /** The lower confidence limit of the estimate. */
  readonly "conf.low"?: number;
  /** The upper confidence limit of the estimate. */
  readonly "conf.high"?: number;
  /** The standard error of the estimate. */
  readonly "std.error"?: number;
  /** How many simulated samples the p-value rests on. */
  readonly replicates?: number;
  /** The name of the test, as a footnote gives it. */
  readonly method: string;
  /** Why the result may not be reliable. */
  readonly warning?: string;
}

/**
 * A {@link TestResult} in which the named fields are always present.
 *
 * @example
 * ```ts
 * import { type ResultWith, tTest } from "@summa/tables";
 *
 * const result: ResultWith<"p.value"> = tTest([1, 2, 4], [3, 5, 9]);
 * console.log(result["p.value"] < 0.05);
 * ```
 */
export type ResultWith<Field extends keyof TestResult> =
  & TestResult
  & Required<Pick<TestResult, Field>>;

/**
 * An estimate with its confidence limits.
 *
 * @example
 * ```ts
 * import { type IntervalResult, proportionInterval } from "@summa/tables";
 *
 * const interval: IntervalResult = proportionInterval(7, 10);
 * console.log(interval["conf.high"] - interval["conf.low"]);
 * ```
 */
export type IntervalResult = ResultWith<"estimate" | "conf.low" | "conf.high">;

/**
 * The alternative hypothesis: "less" says that the first group lies below the second.
 *
 * @example
 * ```ts
 * import { type Alternative, tTest } from "@summa/tables";
 *
 * const alternative: Alternative = "less";
 * console.log(tTest([1, 2, 4], [3, 5, 9], { alternative })["p.value"]);
 * ```
 */
export type Alternative = "two.sided" | "less" | "greater";

/** The confidence level wherever none is given. */
export const DEFAULT_CONF_LEVEL = 0.95;

/** The rules of the options that most tests share. */
export const TEST_RULES: Rules<{ alternative: Alternative; confLevel: number }> = {
  alternative: is.oneOf("two.sided", "less", "greater"),
  confLevel: is.confidenceLevel,
};

/** The p-value from a statistic's two tail areas. A two-sided one is twice the smaller, up to 1. */
export function pValueFor(alternative: Alternative, lower: number, upper: number): number {
  if (alternative === "two.sided") return Math.min(1, 2 * Math.min(lower, upper));
  return alternative === "less" ? lower : upper;
}

/** The probability that a confidence interval leaves beyond each limit that it has. */
export function tailArea(alternative: Alternative, confLevel: number): number {
  return (1 - confLevel) / (alternative === "two.sided" ? 2 : 1);
}

/** The limits of an interval. A one-sided one runs to the end of the estimate's `range`. */
export function limitsFor(
  alternative: Alternative,
  low: number,
  high: number,
  [least, most]: readonly [number, number] = [-Infinity, Infinity],
): { "conf.low": number; "conf.high": number } {
  return {
    "conf.low": alternative === "less" ? least : Math.max(least, low),
    "conf.high": alternative === "greater" ? most : Math.min(most, high),
  };
}
