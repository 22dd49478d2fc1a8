/** Cronbach's α of the items of a scale, from the covariances of each pair's complete rows. */
import { qf } from "../distributions/distributions.ts";
import { type Moments, moments } from "../moments.ts";
import { completePairs, covariation } from "./coefficients.ts";

/** What one item adds to a scale. What cannot be computed is NaN. */
export interface ItemReliability {
  readonly moments: Moments;
  /** Its correlation with the scale's score, which includes it. */
  readonly withScore: number;
  /** Its correlation with the sum of the other items. */
  readonly withRest: number;
  /** The α of the other items. */
  readonly alphaWithout: number;
}

/** The reliability of a scale. What cannot be computed is NaN. */
export interface Reliability {
  readonly alpha: number;
  /** The α of the items' correlations: as if each had been scaled to a variance of 1. */
  readonly standardised: number;
  readonly meanCorrelation: number;
  /** Of each row's mean answer, in the rows that have any. */
  readonly score: Moments;
  readonly items: readonly ItemReliability[];
  /** The pairs of items, by index, that were answered together in fewer than 2 rows. */
  readonly unpaired: readonly (readonly [number, number])[];
}

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
const present = (values: Float64Array) => values.filter((value) => !Number.isNaN(value));

/** A sum's variance is taken for 0 under this share of its items' variances, as rounding error. */
const NEGLIGIBLE = 1e-12;

function alphaOf(itemCount: number, itemVariances: number, sumVariance: number): number {
  if (itemCount < 2 || !(sumVariance > NEGLIGIBLE * itemVariances)) return NaN;
  return itemCount / (itemCount - 1) * (1 - itemVariances / sumVariance);
}

function rowMeans(items: readonly Float64Array[]): Float64Array {
  const totals = new Float64Array(items[0].length);
  const counts = new Int32Array(totals.length);
  for (const item of items) {
    for (let row = 0; row < item.length; row++) {
      if (Number.isNaN(item[row])) continue;
      totals[row] += item[row];
      counts[row]++;
    }
  }
  return totals.map((total, row) => total / counts[row]);
}

/** The reliability of two or more items of one length, in which NaN is missing. */
export function reliability(items: readonly Float64Array[]): Reliability {
  const k = items.length;
  const own = items.map((item) => moments(present(item)));
  // Each item's covariance with the sum of the others.
  const shared = items.map(() => 0);
  const unpaired: [number, number][] = [];
  let correlations = 0;
  for (let i = 1; i < k; i++) {
    for (let j = 0; j < i; j++) {
      const { covariance, correlation } = covariation(completePairs(items[i], items[j]));
      if (Number.isNaN(covariance)) unpaired.push([j, i]);
      shared[i] += covariance;
      shared[j] += covariance;
      correlations += 2 * correlation;
    }
  }
  const variances = sum(own.map(({ variance }) => variance));
  const total = variances + sum(shared);
  const score = rowMeans(items);
  return {
    alpha: alphaOf(k, variances, total),
    standardised: alphaOf(k, k, k + correlations),
    meanCorrelation: correlations / (k * (k - 1)),
    score: moments(present(score)),
    items: own.map((moments, i) => {
      const rest = total - moments.variance - 2 * shared[i];
      const restVaries = rest > NEGLIGIBLE * variances;
      return {
        moments,
        withScore: covariation(completePairs(items[i], score)).correlation,
        withRest: restVaries ? shared[i] / Math.sqrt(moments.variance * rest) : NaN,
        alphaWithout: restVaries ? alphaOf(k - 1, variances - moments.variance, rest) : NaN,
      };
    }),
    unpaired,
  };
}

/** Feldt's (1965) limits: (1 − α) over its estimate follows an F distribution. */
export function alphaLimits(
  { alpha, score, items }: Reliability,
  confLevel: number,
): [low: number, high: number] {
  if (Number.isNaN(alpha)) return [NaN, NaN];
  const df = score.count - 1;
  const limit = (upper: boolean) =>
    1 - (1 - alpha) * qf((1 - confLevel) / 2, df, df * (items.length - 1), { upper });
  return [limit(true), limit(false)];
}
