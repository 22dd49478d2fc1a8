import { dot } from "../linear/matrix.ts";
import { indexValues } from "../sort.ts";
import type { RiskSets } from "./cox-risk-sets.ts";

/** Weights by rank, with sums below a rank in logarithmic time (Fenwick 1994). */
class RankedWeights {
  readonly #tree: Float64Array;
  total = 0;

  constructor(ranks: number) {
    this.#tree = new Float64Array(ranks + 1);
  }

  add(rank: number, weight: number): void {
    this.total += weight;
    for (let i = rank + 1; i < this.#tree.length; i += i & -i) this.#tree[i] += weight;
  }

  /** The weight below a rank, and half of that at it. */
  midway(rank: number): number {
    return (this.#below(rank) + this.#below(rank + 1)) / 2;
  }

  #below(rank: number): number {
    let sum = 0;
    for (let i = rank; i > 0; i -= i & -i) sum += this.#tree[i];
    return sum;
  }
}

/**
 * Harrell's C: of the pairs in a stratum of which one is known to fail first, the weighted share in
 * which that one has the higher predictor, with equal predictors as halves. `influence` is each
 * row's term of the infinitesimal jackknife. Two sweeps count each row's pairs, in n log n time.
 */
export function concordance(
  { bounds, deaths, opensStratum, weights, entries }: RiskSets,
  predictor: Float64Array,
): { estimate: number; influence: Float64Array } {
  const pairs = new Float64Array(weights.length);
  const concordant = new Float64Array(weights.length);
  const entering = Map.groupBy(entries?.keys() ?? [], (row) => entries![row]);
  for (let last = deaths.length - 1, first = last; first >= 0; first--) {
    if (!opensStratum[first]) continue;
    const start = bounds[first];
    const { places: ranks } = indexValues(predictor.subarray(start, bounds[last + 1]));
    const later = new RankedWeights(ranks.length);
    for (let block = first, row = start; block <= last; block++) {
      const end = bounds[block + 1];
      for (const i of block > first && entering.get(block) || []) {
        later.add(ranks[i - start], -weights[i]);
      }
      for (; row < end - deaths[block]; row++) later.add(ranks[row - start], weights[row]);
      for (let i = row; i < end; i++) {
        pairs[i] += later.total;
        concordant[i] += later.midway(ranks[i - start]);
      }
      for (; row < end; row++) later.add(ranks[row - start], weights[row]);
    }
    const earlier = new RankedWeights(ranks.length);
    const meetEarlier = (row: number, sign = 1) => {
      pairs[row] += sign * earlier.total;
      concordant[row] += sign * (earlier.total - earlier.midway(ranks[row - start]));
    };
    for (let block = last; block >= first; block--) {
      const end = bounds[block + 1];
      const firstEvent = end - deaths[block];
      // A row makes no pair with the events before its start.
      for (const i of entering.get(block + 1) ?? []) meetEarlier(i, -1);
      for (let i = firstEvent; i < end; i++) meetEarlier(i);
      for (let i = firstEvent; i < end; i++) earlier.add(ranks[i - start], weights[i]);
      for (let i = bounds[block]; i < firstEvent; i++) meetEarlier(i);
    }
    last = first - 1;
  }
  // Both rows of a pair have counted it.
  const total = dot(weights, pairs) / 2;
  const estimate = dot(weights, concordant) / 2 / total;
  const influence = weights.map((w, i) => w * (concordant[i] - estimate * pairs[i]) / total);
  return { estimate, influence };
}
