import { compensatedSum } from "../sum.ts";
import { rowsWhere, totalsBy, valuesAt } from "../rows.ts";
import type { Estimator, SurveyVariance } from "./variance.ts";

/** The weighted moments of the values that are not NaN. One that cannot be computed is NaN. */
export interface WeightedMoments {
  /** The number of values with a weight above 0. */
  readonly count: number;
  /** The sum of their weights. */
  readonly weight: number;
  readonly sum: number;
  readonly mean: number;
  readonly variance: number;
  readonly sd: number;
}

/** A mean or a proportion, with its precision. What cannot be estimated is NaN. */
export interface SurveyEstimate {
  readonly estimate: number;
  readonly stdError: number;
  /** The variance over that of a simple random sample of the same size, without replacement. */
  readonly deff: number;
}

/** Some values with the design of just their rows. */
export interface Domain {
  readonly values: Float64Array;
  readonly variance: SurveyVariance;
}

/** The domain of the rows that have a value. */
export function observedDomain(values: Float64Array, variance: SurveyVariance): Domain {
  if (!values.includes(NaN)) return { values, variance };
  const rows = rowsWhere(values.length, (row) => !Number.isNaN(values[row]));
  return { values: valuesAt(values, rows), variance: variance.subset(rows) };
}

/**
 * Moments by the corrected two-pass algorithm. The variance is R's `svyvar`:
 * Σw(x − mean)² / Σw × n / (n − 1).
 */
export function weightedMoments(values: Float64Array, weights: Float64Array): WeightedMoments {
  const rows = rowsWhere(values.length, (row) => weights[row] > 0 && !Number.isNaN(values[row]));
  const [x, w] = [valuesAt(values, rows), valuesAt(weights, rows)];
  const weight = compensatedSum(w);
  const sum = compensatedSum(x.map((value, at) => value * w[at]));
  const rough = sum / weight;
  let [drift, squares] = [0, 0];
  for (let at = 0; at < x.length; at++) {
    drift += w[at] * (x[at] - rough);
    squares += w[at] * (x[at] - rough) ** 2;
  }
  const count = rows.length;
  const spread = Math.max(0, squares - drift ** 2 / weight) / weight;
  const variance = count > 1 ? spread * count / (count - 1) : NaN;
  const mean = x.every((value) => value === x[0]) ? x[0] ?? NaN : rough;
  return { count, weight, sum, mean, variance, sd: Math.sqrt(variance) };
}

/** The mean Σwx / Σw of values with no NaN, as a design needs it for a variance. */
export function meanEstimator(values: Float64Array, weights: Float64Array): Estimator {
  const { mean, weight } = weightedMoments(values, weights);
  return {
    estimate(other) {
      let [drift, total] = [0, 0];
      for (let row = 0; row < values.length; row++) {
        drift += other[row] * (values[row] - mean);
        total += other[row];
      }
      return [mean + drift / total];
    },
    influence: () => [values.map((value, row) => weights[row] * (value - mean) / weight)],
  };
}

/**
 * Hájek's mean of the values that are not NaN, as R's `svymean`. There is no design effect unless
 * the weights add up to more than the number of rows.
 */
export function surveyMean(values: Float64Array, design: SurveyVariance): SurveyEstimate {
  const { values: observed, variance } = observedDomain(values, design);
  const { count, weight, mean, variance: spread } = weightedMoments(observed, variance.weights);
  if (!Number.isFinite(mean)) return { estimate: mean, stdError: NaN, deff: NaN };
  const [[squaredError]] = variance.covariance(meanEstimator(observed, variance.weights));
  const ifSimple = spread / count * (1 - count / weight);
  return {
    estimate: mean,
    stdError: Math.sqrt(squaredError),
    deff: ifSimple > 0 ? squaredError / ifSimple : NaN,
  };
}

/** The sum of the weights under each code from 0 to `levels - 1`. A negative code is missing. */
export function weightedCounts(
  codes: Int32Array,
  levels: number,
  weights: Float64Array,
): Float64Array {
  return totalsBy(codes.map((code) => code < 0 ? levels : code), levels + 1, weights)
    .subarray(0, levels);
}

/** 1 for the rows at a level, 0 for the others, and NaN where the code is negative. */
export function indicatorOf(codes: Int32Array, level: number): Float64Array {
  const indicator = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) {
    indicator[row] = codes[row] < 0 ? NaN : Number(codes[row] === level);
  }
  return indicator;
}
