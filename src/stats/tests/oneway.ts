import { SummaError } from "../../core/errors.ts";
import { checkOptions, is } from "../../core/options.ts";
import { pf } from "../distributions/distributions.ts";
import { type Moments, moments } from "../moments.ts";
import { checkSamples, checkSpread, isNegligible, pooledVariance } from "../sample-checks.ts";
import { sum } from "../sum.ts";
import { type NumbersOrColumn, toItems, toNumbers } from "../test-input.ts";
import type { ResultWith } from "../test-result.ts";

/**
 * The options of {@link onewayTest}.
 *
 * @example
 * ```ts
 * import { type OnewayOptions, onewayTest } from "@summa/tables";
 *
 * const options: OnewayOptions = { varEqual: true };
 * console.log(onewayTest([[1, 2, 4], [3, 5, 9], [8, 9]], options));
 * ```
 */
export interface OnewayOptions {
  /** Assume that the groups have one variance. Default: false (Welch's test). */
  readonly varEqual?: boolean;
}

/**
 * What {@link onewayTest} and {@link aov} return.
 *
 * @example
 * ```ts
 * import { aov, type FTestResult } from "@summa/tables";
 *
 * const { parameter, parameter2, statistic }: FTestResult = aov([[1, 2, 4], [3, 5, 9]]);
 * console.log(`F(${parameter}, ${parameter2}) = ${statistic}`);
 * ```
 */
export type FTestResult = ResultWith<"statistic" | "parameter" | "parameter2" | "p.value">;

const ACTION = "run a one-way analysis";

function momentsOfGroups(groups: Iterable<NumbersOrColumn>): Moments[] {
  return toItems(groups, "groups", ACTION).map((group) => moments(toNumbers(group, ACTION)));
}

/** The groups that have values. Throws unless there are 2, each with at least `least` values. */
function filledGroups(groups: readonly Moments[], least: number): Moments[] {
  const used = groups.filter(({ count }) => count > 0);
  if (used.length < 2) {
    throw new SummaError(ACTION, `it needs at least 2 groups with values, and has ${used.length}.`);
  }
  checkSamples(used, least, ACTION);
  return used;
}

/** The weighted mean square of the groups' means about their weighted mean. */
function meanSquareBetween(groups: readonly Moments[], weights: number[]): number {
  const shifts = groups.map(({ mean }) => mean - groups[0].mean);
  const centre = sum(shifts.map((shift, i) => weights[i] * shift)) / sum(weights);
  return sum(shifts.map((shift, i) => weights[i] * (shift - centre) ** 2)) / (groups.length - 1);
}

/** The result for a statistic that has an F distribution. */
export function fResult(statistic: number, df1: number, df2: number, method: string): FTestResult {
  const p = pf(statistic, df1, df2, { upper: true });
  return { statistic, parameter: df1, parameter2: df2, "p.value": p, method };
}

function pooledTest(groups: readonly Moments[], method: string): FTestResult {
  const { variance, df } = pooledVariance(groups, ACTION);
  checkSpread(Math.sqrt(variance), groups, ACTION);
  const between = meanSquareBetween(groups, groups.map(({ count }) => count));
  return fResult(between / variance, groups.length - 1, df, method);
}

function welchTest(groups: readonly Moments[]): FTestResult {
  if (groups.some((group) => isNegligible(Math.sqrt(group.variance), [group]))) {
    throw new SummaError(ACTION, "it needs values that vary in each group, and one is constant.");
  }
  const k = groups.length;
  const weights = groups.map(({ count, variance }) => count / variance);
  const total = sum(weights);
  const imbalance = sum(groups.map(({ count }, i) => (1 - weights[i] / total) ** 2 / (count - 1))) /
    (k * k - 1);
  const statistic = meanSquareBetween(groups, weights) / (1 + 2 * (k - 2) * imbalance);
  const method = "One-way analysis of means (not assuming equal variances)";
  return fResult(statistic, k - 1, 1 / (3 * imbalance), method);
}

/** {@link onewayTest} from the groups' moments. */
export function onewayFromMoments(
  groups: readonly Moments[],
  options: OnewayOptions = {},
): FTestResult {
  const { varEqual } = checkOptions(ACTION, options, { varEqual: is.boolean });
  const used = filledGroups(groups, 2);
  return varEqual ? pooledTest(used, "One-way analysis of means") : welchTest(used);
}

/** {@link aov} from the groups' moments. */
export function aovFromMoments(groups: readonly Moments[]): FTestResult {
  return pooledTest(filledGroups(groups, 1), "One-way ANOVA");
}

/**
 * Tests that groups have one mean: Welch's (1951) F test, or the classical one with `varEqual`.
 * Missing values and empty groups are left out.
 *
 * @example
 * ```ts
 * import { onewayTest } from "@summa/tables";
 *
 * console.log(onewayTest([[1, 2, 4], [3, 5, 9], [8, 9, 13]])["p.value"]);
 * ```
 */
export function onewayTest(
  groups: Iterable<NumbersOrColumn>,
  options?: OnewayOptions,
): FTestResult {
  return onewayFromMoments(momentsOfGroups(groups), options);
}

/**
 * One-way analysis of variance: the mean square between groups over that within them. Missing
 * values and empty groups are left out, and a group may have a single value.
 *
 * @example
 * ```ts
 * import { aov } from "@summa/tables";
 *
 * console.log(aov([[1, 2, 4], [3, 5, 9], [8]])["p.value"]);
 * ```
 */
export function aov(groups: Iterable<NumbersOrColumn>): FTestResult {
  return aovFromMoments(momentsOfGroups(groups));
}
