import { show, SummaError } from "../core/errors.ts";
import { checkOptions, is, type Rules } from "../core/options.ts";
import type { Value } from "../core/values.ts";
import { qnorm } from "./distributions/distributions.ts";
import { type Moments, moments } from "./moments.ts";
import { checkSamples, checkSpread } from "./sample-checks.ts";
import { sum } from "./sum.ts";
import { toCountGrid, toItems } from "./test-input.ts";
import { DEFAULT_CONF_LEVEL, type ResultWith, tailArea } from "./test-result.ts";

/**
 * The options of {@link smd}.
 *
 * @example
 * ```ts
 * import { smd, type SmdOptions } from "@summa/tables";
 *
 * const options: SmdOptions = { confLevel: 0.9 };
 * console.log(smd([1, 2, 4, 7], [5, 9, 8, 12], options));
 * ```
 */
export interface SmdOptions {
  /** Default: 0.95. */
  readonly confLevel?: number;
}

/**
 * What {@link smd} returns.
 *
 * @example
 * ```ts
 * import { smd, type SmdResult } from "@summa/tables";
 *
 * const { estimate }: SmdResult = smd([1, 2, 4, 7], [2, 3, 4, 6]);
 * console.log(Math.abs(estimate) < 0.1 ? "balanced" : "not balanced");
 * ```
 */
export type SmdResult = ResultWith<"estimate" | "std.error" | "conf.low" | "conf.high">;

const ACTION = "compute a standardised difference";
const RULES: Rules<SmdOptions> = { confLevel: is.confidenceLevel };

/**
 * A standardised difference between groups of m and n values, with Hedges and Olkin's (1985)
 * large-sample standard error and the normal interval.
 */
export function withInterval(
  estimate: number,
  [m, n]: number[],
  confLevel = DEFAULT_CONF_LEVEL,
): SmdResult {
  const standardError = Math.sqrt(1 / m + 1 / n + estimate ** 2 / (2 * (m + n)));
  const margin = qnorm(tailArea("two.sided", confLevel), { upper: true }) * standardError;
  return {
    estimate,
    "std.error": standardError,
    "conf.low": estimate - margin,
    "conf.high": estimate + margin,
    method: "Standardized Mean Difference",
  };
}

/** {@link smd} of numbers, from the groups' moments. */
export function smdFromMoments(a: Moments, b: Moments, options: SmdOptions = {}): SmdResult {
  const { confLevel } = checkOptions(ACTION, options, RULES);
  checkSamples([a, b], 1, ACTION);
  const variances = [a, b].map(({ count, variance }) =>
    count > 1 ? variance * (count - 1) / count : 0
  );
  const deviation = Math.sqrt(sum(variances) / 2);
  checkSpread(deviation, [a, b], ACTION);
  return withInterval((a.mean - b.mean) / deviation, [a.count, b.count], confLevel);
}

function sizesOf(counts: readonly (readonly number[])[]): number[] {
  return [0, 1].map((group) => sum(counts.map((row) => row[group])));
}

/** Two groups' shares of each level that occurs, from a row of their counts for each level. */
export function sharesOf(counts: readonly (readonly number[])[]): number[][] {
  const sizes = sizesOf(counts);
  if (sizes.includes(0)) {
    throw new SummaError(ACTION, "it needs at least 1 value in each group, and one has 0.");
  }
  return counts.map(([a, b]) => [a / sizes[0], b / sizes[1]]).filter(([p, q]) => p + q > 0);
}

/**
 * The Mahalanobis distance between two sets of shares, under the mean of their multinomial
 * covariances. That matrix is a diagonal one less the outer products of the shares' mean and half
 * their difference, so the Sherman-Morrison formula gives the distance with no matrix to invert.
 */
export function distanceOfShares(shares: number[][]): number {
  if (!shares.some(([p, q]) => p > 0 && q > 0)) {
    throw new SummaError(ACTION, "the groups share no level, so the difference is unbounded.");
  }
  const apart = sum(shares.map(([p, q]) => (p - q) ** 2 / (p + q)));
  const overlap = sum(shares.map(([p, q]) => p * q / (p + q)));
  return Math.sqrt(apart / overlap);
}

/**
 * {@link smd} of categories, from a row of the two groups' counts for each level. It is a distance
 * unless `signed`, which needs two levels: then it has the sign of the first group's share of the
 * second level, less the second group's.
 */
export function smdFromCounts(
  counts: Iterable<Iterable<number>>,
  options: SmdOptions & { readonly signed?: boolean } = {},
): SmdResult {
  const { confLevel, signed } = checkOptions(ACTION, options, { ...RULES, signed: is.boolean });
  const levels = toCountGrid(counts, ACTION);
  if (levels.some((row) => row.length !== 2)) {
    throw new SummaError(ACTION, `it needs 2 groups, and has ${levels[0].length}.`);
  }
  const shares = sharesOf(levels);
  if (shares.length < 2) {
    throw new SummaError(ACTION, "it needs values that vary, and all have the same level.");
  }
  const distance = distanceOfShares(shares);
  if (signed && shares.length > 2) {
    throw new SummaError(ACTION, `a sign needs 2 levels, and there are ${shares.length}.`);
  }
  const sign = signed && shares[1][0] < shares[1][1] ? -1 : 1;
  return withInterval(sign * distance, sizesOf(levels), confLevel);
}

function countLevels(groups: unknown[][]): Iterable<number[]> {
  const counts = new Map<unknown, number[]>();
  groups.forEach((values, group) => {
    for (const value of values) {
      if (!counts.has(value)) counts.set(value, [0, 0]);
      counts.get(value)![group]++;
    }
  });
  return counts.values();
}

/**
 * The standardised mean difference of two groups (Yang and Dalton 2012). For numbers and booleans
 * it is x − y over the root of the mean variance, each with divisor n. Text is categories, and
 * gives a Mahalanobis distance, which has no sign. Missing values are left out.
 *
 * @example
 * ```ts
 * import { smd } from "@summa/tables";
 *
 * console.log(smd([1, 2, 4, 7, 3], [5, 9, 8, 4, 12]).estimate); // -1.681
 * console.log(smd(["I", "I", "II", "III"], ["I", "II", "II", "III"]).estimate);
 * ```
 */
export function smd(
  x: Iterable<Value | null | undefined>,
  y: Iterable<Value | null | undefined>,
  options: SmdOptions = {},
): SmdResult {
  const checked = checkOptions(ACTION, options, RULES);
  const groups = [x, y].map((group) =>
    toItems(group, "values", ACTION).filter((value) =>
      value !== null && value !== undefined && !Number.isNaN(value)
    )
  );
  const values = groups.flat();
  const kind = typeof values[0];
  const odd = values.find((value) =>
    typeof value !== kind || !/^(number|boolean|string)$/.test(kind)
  );
  if (odd !== undefined) {
    const needs = "it needs all numbers, all booleans or all text";
    throw new SummaError(ACTION, `${needs}, and one value is ${show(odd)}.`);
  }
  if (kind === "string") return smdFromCounts(countLevels(groups), checked);
  const [a, b] = groups.map((group) => moments(Float64Array.from(group, Number)));
  return smdFromMoments(a, b, checked);
}
