/** The three coefficients of correlation, of pairs without gaps. */
import { type Moments, moments } from "../moments.ts";
import { ranksOfDistinct } from "../ranks.ts";
import { rowsWhere, valuesAt } from "../rows.ts";
import { indexValues } from "../sort.ts";

/** Two samples of one length, whose values in the same place belong together. */
export type Pairs = readonly [x: Float64Array, y: Float64Array];

/** The pairs in which neither value is NaN. Without gaps, they are the arrays that were given. */
export function completePairs(x: Float64Array, y: Float64Array): Pairs {
  let count = 0;
  for (let i = 0; i < x.length; i++) if (!Number.isNaN(x[i]) && !Number.isNaN(y[i])) count++;
  if (count === x.length) return [x, y];
  const [first, second] = [new Float64Array(count), new Float64Array(count)];
  for (let i = 0, at = 0; at < count; i++) {
    if (Number.isNaN(x[i]) || Number.isNaN(y[i])) continue;
    first[at] = x[i];
    second[at++] = y[i];
  }
  return [first, second];
}

/** How two samples vary, apart and together. */
export interface Covariation {
  readonly samples: readonly [Moments, Moments];
  /** With one less than the number of pairs as the divisor. */
  readonly covariance: number;
  /** Pearson's r. It is NaN if either variance is 0. */
  readonly correlation: number;
}

/** The covariance and Pearson's r, by the corrected two-pass algorithm. */
export function covariation([x, y]: Pairs): Covariation {
  const [a, b] = [moments(x), moments(y)];
  let [products, driftX, driftY] = [0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    const dx = x[i] - a.mean;
    const dy = y[i] - b.mean;
    products += dx * dy;
    driftX += dx;
    driftY += dy;
  }
  const covariance = x.length < 2 ? NaN : (products - driftX * driftY / x.length) / (x.length - 1);
  // Equal variances are divided by as they are, so that a sample with itself gives exactly 1.
  const scale = a.variance === b.variance
    ? a.variance
    : Math.sqrt(a.variance) * Math.sqrt(b.variance);
  const correlation = scale > 0 ? Math.max(-1, Math.min(1, covariance / scale)) : NaN;
  return { samples: [a, b], covariance, correlation };
}

/**
 * Each value's place among the distinct values, from 0. NaN stays. Any subset of places can be
 * ranked by counting, so a column is sorted once however many others it is paired with.
 */
export function toPlaces(values: Float64Array): Float64Array {
  const rows = rowsWhere(values.length, (row) => !Number.isNaN(values[row]));
  const { places } = indexValues(valuesAt(values, rows));
  const result = new Float64Array(values.length).fill(NaN);
  for (let at = 0; at < rows.length; at++) result[rows[at]] = places[at];
  return result;
}

/** A sample of places, and how often each place occurs in it. */
export interface Ordering {
  readonly places: Int32Array;
  readonly counts: Int32Array;
}

/** Counts some of the places that {@link toPlaces} gave, none of them NaN. */
export function orderingOf(sample: Float64Array): Ordering {
  const places = new Int32Array(sample);
  let last = -1;
  for (let i = 0; i < places.length; i++) if (places[i] > last) last = places[i];
  const counts = new Int32Array(last + 1);
  for (let i = 0; i < places.length; i++) counts[places[i]]++;
  return { places, counts };
}

/** Spearman's ρ: Pearson's r of the ranks, in which tied values share their mean rank. */
export function spearmanRho(x: Ordering, y: Ordering): number {
  const [a, b] = [x, y].map(({ places, counts }) => valuesAt(ranksOfDistinct(counts), places));
  return covariation([a, b]).correlation;
}

/** The places of `y`, in the order of those of `x`. */
function sortedBy(x: Ordering, y: Ordering): Int32Array {
  const next = new Int32Array(x.counts.length);
  for (let place = 1; place < next.length; place++) {
    next[place] = next[place - 1] + x.counts[place - 1];
  }
  const sorted = new Int32Array(y.places.length);
  for (let i = 0; i < sorted.length; i++) sorted[next[x.places[i]]++] = y.places[i];
  return sorted;
}

/**
 * Kendall's score: the concordant pairs of rows less the discordant ones. The rows are taken in the
 * order of x, and a Fenwick tree counts the earlier ones with a lesser y, in O(n log n) in all.
 */
export function kendallScore(x: Ordering, y: Ordering): number {
  const sorted = sortedBy(x, y);
  const tree = new Int32Array(y.counts.length + 1);
  const seen = new Int32Array(y.counts.length);
  let score = 0;
  for (let place = 0, start = 0; place < x.counts.length; place++) {
    // Rows that are tied in x are all scored before any is counted, so they add nothing together.
    const end = start + x.counts[place];
    for (let i = start; i < end; i++) {
      let lesser = 0;
      for (let node = sorted[i]; node > 0; node &= node - 1) lesser += tree[node];
      score += lesser - (start - lesser - seen[sorted[i]]);
    }
    for (let i = start; i < end; i++) {
      seen[sorted[i]]++;
      for (let node = sorted[i] + 1; node < tree.length; node += node & -node) tree[node]++;
    }
    start = end;
  }
  return score;
}
