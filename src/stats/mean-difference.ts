import { SummaError } from "../core/errors.ts";
import { type Moments, moments } from "./moments.ts";
import { checkSamples, checkSpread, pooledVariance } from "./sample-checks.ts";
import { type NumbersOrColumn, toDifferences, toNumbers } from "./test-input.ts";

/** A mean, or the difference of two, with what a t statistic needs. */
export interface MeanDifference {
  readonly estimate: number;
  readonly standardError: number;
  readonly df: number;
  /** The standard deviation of single values: pooled, or the root of the mean variance. */
  readonly deviation: number;
}

/** The moments of one sample, of two, or of the differences within pairs. */
export function momentsOfSamples(
  x: NumbersOrColumn,
  y: NumbersOrColumn | undefined,
  paired: boolean | undefined,
  action: string,
): [Moments, Moments | undefined] {
  if (y === undefined) {
    if (paired) throw new SummaError(action, "pairs need two samples, and one was given.");
    return [moments(toNumbers(x, action)), undefined];
  }
  if (paired) return [moments(toDifferences(x, y, action)), undefined];
  return [moments(toNumbers(x, action)), moments(toNumbers(y, action))];
}

function spreadOf(
  samples: readonly Moments[],
  pooled: boolean,
  action: string,
): Omit<MeanDifference, "estimate"> {
  const total = (term: (sample: Moments) => number) =>
    samples.reduce((sum, sample) => sum + term(sample), 0);
  if (pooled || samples.length === 1) {
    const { variance, df } = pooledVariance(samples, action);
    const standardError = Math.sqrt(total(({ count }) => variance / count));
    return { standardError, df, deviation: Math.sqrt(variance) };
  }
  const squaredError = total(({ variance, count }) => variance / count);
  return {
    standardError: Math.sqrt(squaredError),
    df: 1 / total(({ variance, count }) => (variance / count / squaredError) ** 2 / (count - 1)),
    deviation: Math.sqrt(total(({ variance }) => variance) / 2),
  };
}

/** The mean of `a`, less that of `b`. Unless `pooled`, the df are Welch and Satterthwaite's. */
export function meanDifference(
  a: Moments,
  b: Moments | undefined,
  pooled: boolean,
  action: string,
): MeanDifference {
  const samples = b ? [a, b] : [a];
  checkSamples(samples, b && pooled ? 1 : 2, action);
  const spread = spreadOf(samples, pooled, action);
  checkSpread(spread.standardError, samples, action);
  return { estimate: a.mean - (b?.mean ?? 0), ...spread };
}
