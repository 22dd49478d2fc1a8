import { compensatedSum } from "./sum.ts";

/**
 * A sample's size, sum, mean and variance. The mean of no values is NaN, as is the variance of one.
 */
export interface Moments {
  readonly count: number;
  readonly sum: number;
  readonly mean: number;
  /** With `count - 1` as the divisor. */
  readonly variance: number;
}

/** Mean and variance by the corrected two-pass algorithm (Chan, Golub and LeVeque 1983). */
export function moments(values: Float64Array): Moments {
  const count = values.length;
  const sum = compensatedSum(values);
  const mean = sum / count;
  let drift = 0;
  let squares = 0;
  for (let i = 0; i < count; i++) {
    const deviation = values[i] - mean;
    drift += deviation;
    squares += deviation * deviation;
  }
  const variance = count < 2 ? NaN : Math.max(0, squares - drift * drift / count) / (count - 1);
  return { count, sum, mean, variance };
}

/** The moments of several samples together, by Chan, Golub and LeVeque's pairwise formula. */
export function pooledMoments(parts: readonly Moments[]): Moments {
  const filled = parts.filter(({ count }) => count);
  const total = (term: (part: Moments) => number) =>
    compensatedSum(Float64Array.from(filled, term));
  const [count, sum] = [total((part) => part.count), total((part) => part.sum)];
  const mean = sum / count;
  const squares = total((part) =>
    (part.count > 1 ? part.variance * (part.count - 1) : 0) + part.count * (part.mean - mean) ** 2
  );
  return { count, sum, mean, variance: count < 2 ? NaN : squares / (count - 1) };
}
