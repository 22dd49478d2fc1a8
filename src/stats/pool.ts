/** The rules that combine the analyses of several imputations into one. */
import { pf } from "./distributions/distributions.ts";
import { dot, type Matrix } from "./linear/matrix.ts";
import { cholesky, invertFactored, solveUpperTransposed } from "./linear/triangular.ts";
import { moments } from "./moments.ts";

/** One quantity over all imputations. */
export interface Pooled {
  readonly estimate: number;
  /** Within and between the imputations together. */
  readonly variance: number;
  /** The relative increase in variance that is due to the missing values. */
  readonly increase: number;
  readonly df: number;
  /** The fraction of missing information. */
  readonly fmi: number;
}

/** A test over all imputations: an F statistic with its two degrees of freedom. */
export type PooledTest = Readonly<
  Record<"statistic" | "parameter" | "parameter2" | "p.value", number>
>;

/** One imputation's estimates of several quantities. */
export interface Estimates {
  readonly values: ArrayLike<number>;
  readonly covariance: Matrix;
}

/** As in R's mice, this keeps the degrees of freedom finite where all imputations agree. */
const LEAST_MISSING_SHARE = 1e-4;

/** The mean over the imputations. If all values are equal, it is exactly that value. */
export function average(values: readonly number[]): number {
  if (values.every((value) => value === values[0])) return values[0];
  return values.reduce((sum, value) => sum + value) / values.length;
}

/** The variance between m imputations, times 1 + 1/m because m is finite. */
function addedVariance(values: readonly number[]): number {
  return (1 + 1 / values.length) * moments(Float64Array.from(values)).variance;
}

/** The degrees of freedom that Barnard and Rubin's rule gives when no value is missing. */
const dfWithoutGaps = (completeDf: number) => completeDf * (completeDf + 1) / (completeDf + 3);

/** Barnard and Rubin's (1999) bound of large-sample degrees of freedom by those of the data. */
function boundedDf(largeDf: number, completeDf: number, missingShare: number): number {
  if (completeDf === Infinity) return largeDf;
  return 1 / (1 / largeDf + 1 / (dfWithoutGaps(completeDf) * (1 - missingShare)));
}

/**
 * Rubin's (1987) rules for one quantity, with Barnard and Rubin's (1999) degrees of freedom.
 * `completeDf` is what the analysis would have if nothing were missing.
 */
export function poolScalar(
  estimates: readonly number[],
  variances: readonly number[],
  completeDf = Infinity,
): Pooled {
  const [within, added] = [average(variances), addedVariance(estimates)];
  const increase = added && added / within;
  const share = Math.max(added && added / (within + added), LEAST_MISSING_SHARE);
  const df = boundedDf((estimates.length - 1) / share ** 2, completeDf, share);
  const fmi = (increase + 2 / (df + 3)) / (increase + 1);
  return { estimate: average(estimates), variance: within + added, increase, df, fmi };
}

/** Rubin's rules for a vector: its mean, and the two parts of its covariance. */
export function poolVector(
  each: readonly Estimates[],
): { mean: Float64Array; within: Matrix; added: Matrix } {
  const m = each.length;
  const mean = Float64Array.from(each[0].values, (_, j) => average(each.map((e) => e.values[j])));
  const deviations = Array.from(
    mean,
    (centre, j) => Float64Array.from(each, ({ values }) => values[j] - centre),
  );
  const square = (entry: (j: number, k: number) => number) =>
    Array.from(mean, (_, j) => mean.map((_, k) => entry(j, k)));
  return {
    mean,
    within: square((j, k) => average(each.map(({ covariance }) => covariance[j][k]))),
    added: square((j, k) => (1 + 1 / m) * dot(deviations[j], deviations[k]) / (m - 1)),
  };
}

function fTest(statistic: number, parameter: number, parameter2: number): PooledTest {
  const isKnown = !Number.isNaN(statistic) && parameter2 > 0;
  const p = isKnown ? pf(statistic, parameter, parameter2, { upper: true }) : NaN;
  return { statistic, parameter, parameter2, "p.value": p };
}

/**
 * The denominator's degrees of freedom of D1, by Reiter (2007). His expansion needs k(m − 1) > 4
 * and enough data. Elsewhere, those of Li, Raghunathan and Rubin (1991) are bounded by the data's.
 */
function d1Df(k: number, m: number, increase: number, completeDf: number): number {
  const t = k * (m - 1);
  const large = t > 4
    ? 4 + (t - 4) * (1 + (1 - 2 / t) / increase) ** 2
    : t * (1 + 1 / k) * (1 + 1 / increase) ** 2 / 2;
  const a = increase * t / (t - 2);
  const [c1, c2] = [2, 4].map((times) => dfWithoutGaps(completeDf) - times * (1 + a));
  if (t <= 4 || !(c2 > 0)) return boundedDf(large, completeDf, increase / (1 + increase));
  const series = c1 / ((1 + a) ** 2 * c2) + 8 * c1 / ((1 + a) * c2 ** 2) + 4 / ((1 + a) * c2) +
    4 / (c2 * c1) + 16 * c1 / c2 ** 3 + 8 / c2 ** 2;
  return 4 + 1 / (1 / c2 + a ** 2 * series / (t - 4));
}

/**
 * D1, the pooled Wald test that several quantities are all 0 (Li, Raghunathan and Rubin 1991).
 * NaN if an estimate is, or if their covariance is singular.
 */
export function poolWald(each: readonly Estimates[], completeDf = Infinity): PooledTest {
  const { mean, within, added } = poolVector(each);
  const k = mean.length;
  const upper = cholesky(within, 1e-12);
  if (!upper || !k) return fTest(NaN, k, NaN);
  const increase = invertFactored(upper).reduce((sum, row, j) => sum + dot(row, added[j]), 0) / k;
  const z = solveUpperTransposed(upper, mean);
  return fTest(dot(z, z) / (k * (1 + increase)), k, d1Df(k, each.length, increase, completeDf));
}

/**
 * D2, which pools chi-squared statistics on k degrees of freedom (Li, Meng, Raghunathan and Rubin
 * 1991). A negative result counts as 0.
 */
export function poolChiSquared(statistics: readonly number[], k: number): PooledTest {
  const m = statistics.length;
  const increase = addedVariance(statistics.map(Math.sqrt));
  const statistic = (average(statistics) / k - increase * (m + 1) / (m - 1)) / (1 + increase);
  return fTest(Math.max(0, statistic), k, k ** (-3 / m) * (m - 1) * (1 + 1 / increase) ** 2);
}
