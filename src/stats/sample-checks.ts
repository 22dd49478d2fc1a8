import { countOf, SummaError } from "../core/errors.ts";
import type { Moments } from "./moments.ts";

/** Throws unless every sample has at least `least` values, all finite. */
export function checkSamples(samples: readonly Moments[], least: number, action: string): void {
  for (const { count, mean, variance } of samples) {
    if (count < least) {
      const needs = `it needs at least ${countOf(least, "value")}`;
      const found = samples.length > 1 ? " in each group, and one has" : ", and has";
      throw new SummaError(action, `${needs}${found} ${count}.`);
    }
    if (!Number.isFinite(mean) || (count > 1 && !Number.isFinite(variance))) {
      throw new SummaError(action, "it needs finite values, and some are infinite or too large.");
    }
  }
}

/** Whether a deviation or standard error is no more than the rounding error of the means. */
export function isNegligible(spread: number, samples: readonly Moments[]): boolean {
  return samples.some(({ mean }) => spread <= 10 * Number.EPSILON * Math.abs(mean));
}

/** Throws if a deviation or standard error, which is about to be divided by, is only noise. */
export function checkSpread(spread: number, samples: readonly Moments[], action: string): void {
  if (isNegligible(spread, samples)) {
    const where = samples.length > 1 ? " within each group" : "";
    throw new SummaError(action, `it needs values that vary, and they are constant${where}.`);
  }
}

/** The variance within groups, pooled, and its degrees of freedom. No group may be empty. */
export function pooledVariance(
  samples: readonly Moments[],
  action: string,
): { variance: number; df: number } {
  let squares = 0;
  let df = 0;
  for (const { count, variance } of samples) {
    if (count > 1) squares += (count - 1) * variance;
    df += count - 1;
  }
  if (df === 0) {
    throw new SummaError(action, "it needs a group with at least 2 values, and each has 1.");
  }
  return { variance: squares / df, df };
}
