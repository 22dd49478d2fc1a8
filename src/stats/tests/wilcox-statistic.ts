/** Wilcoxon's two statistics, and their p-values. */
import { SummaError } from "../../core/errors.ts";
import { pnorm } from "../distributions/distributions.ts";
import { type RankSums, rankSums } from "../ranks.ts";
import { type Alternative, pValueFor } from "../test-result.ts";
import {
  type Distribution,
  rankSumDeviation,
  rankSumDistribution,
  signedRankDeviation,
  signedRankDistribution,
} from "./wilcox-null.ts";

/** What the errors of the Wilcoxon tests say could not be done. */
export const ACTION = "run the Wilcoxon test";

/** R's rule: samples under this size get the exact test. */
const EXACT_BELOW = 50;
/** The limits of `exact: true`, at which a distribution takes a second or so. */
const MOST_EXACT_PAIRS = 40_000;
const MOST_EXACT_RANKS = 1000;

/** A statistic with its distribution under the null hypothesis. */
export interface WilcoxStatistic {
  readonly value: number;
  /** The largest value possible, which is twice the mean. */
  readonly maximum: number;
  readonly deviation: number;
  /** Absent where the normal approximation applies. */
  readonly exact?: Distribution;
}

/** The options that every step of the test reads, with their defaults filled in. */
export interface WilcoxSettings {
  readonly alternative: Alternative;
  readonly correct: boolean;
  readonly confLevel: number;
}

function checkExactSize(size: number, most: number, unit: string): void {
  if (size <= most) return;
  const found = `the exact test takes at most ${most} ${unit}, and there are ${size}`;
  throw new SummaError(ACTION, `${found}. Leave out \`exact\` for the normal approximation.`);
}

/** The Mann-Whitney count W: the pairs in which the first group's value is larger, ties as half. */
export function rankSumStatistic(
  { sizes, sums, ties }: RankSums,
  exact?: boolean,
): WilcoxStatistic {
  const groups = sizes.filter((size) => size > 0).length;
  if (sizes.length !== 2 || groups !== 2) {
    const found = sizes.length === 2 ? groups : sizes.length;
    throw new SummaError(ACTION, `it needs 2 groups with values, and found ${found}.`);
  }
  const [m, n] = sizes;
  const deviation = rankSumDeviation(m, n, ties);
  if (!(deviation > 0)) throw new SummaError(ACTION, "all values are equal.");
  const statistic = { value: sums[0] - m * (m + 1) / 2, maximum: m * n, deviation };
  if (ties > 0 || !(exact ?? Math.max(m, n) < EXACT_BELOW)) return statistic;
  checkExactSize(m * n, MOST_EXACT_PAIRS, "pairs of values");
  return { ...statistic, exact: rankSumDistribution(m, n) };
}

/** V: the sum of the ranks of the distances from `centre` that lie above it. Zeros are dropped. */
export function signedRankStatistic(
  values: Float64Array,
  centre: number,
  exact?: boolean,
): WilcoxStatistic {
  const above = values.filter((value) => value > centre).map((value) => value - centre);
  const below = values.filter((value) => value < centre).map((value) => centre - value);
  const n = above.length + below.length;
  if (n === 0) {
    const reason = values.length ? `all differences are ${centre}.` : "there are no values.";
    throw new SummaError(ACTION, reason);
  }
  const { sums: [value], ties } = rankSums([above, below]);
  const statistic = { value, maximum: n * (n + 1) / 2, deviation: signedRankDeviation(n, ties) };
  if (ties > 0 || n < values.length || !(exact ?? n < EXACT_BELOW)) return statistic;
  checkExactSize(n, MOST_EXACT_RANKS, "values");
  return { ...statistic, exact: signedRankDistribution(n) };
}

/** The statistic in standard deviations from its mean, after any continuity correction. */
export function zScore(
  { value, maximum, deviation }: WilcoxStatistic,
  { alternative, correct }: WilcoxSettings,
): number {
  const distance = value - maximum / 2;
  const side = { "two.sided": Math.sign(distance), greater: 1, less: -1 }[alternative];
  return (distance - (correct ? side / 2 : 0)) / deviation;
}

/** The p-value: exact if the statistic has an exact distribution. */
export function wilcoxPValue(statistic: WilcoxStatistic, settings: WilcoxSettings): number {
  const { value, maximum, exact } = statistic;
  if (exact) return pValueFor(settings.alternative, exact(value), exact(maximum - value));
  const z = zScore(statistic, settings);
  return pValueFor(settings.alternative, pnorm(z), pnorm(-z));
}
