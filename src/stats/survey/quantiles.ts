import { rowsWhere, valuesAt } from "../rows.ts";
import { sortNumbers } from "../sort.ts";

/**
 * Weighted quantiles of the values that are not NaN: the least value at which the weighted
 * distribution function reaches p, which is R's `svyquantile` with `qrule = "math"`. They are NaN
 * where no value has a weight, or p is outside 0 to 1.
 */
export function weightedQuantiles(
  values: Float64Array,
  weights: Float64Array,
  probabilities: readonly number[],
): number[] {
  const rows = rowsWhere(values.length, (row) => weights[row] > 0 && !Number.isNaN(values[row]));
  const sorted = sortNumbers(valuesAt(values, rows));
  const { length } = sorted;
  const [ordered, placed] = [new Float64Array(length), new Int32Array(length)];
  for (const row of rows) {
    const first = firstWhere(length, (at) => sorted[at] >= values[row]);
    // R keeps a weight as a probability. Its last bit decides a p that falls exactly on a step.
    ordered[first + placed[first]++] = 1 / (1 / weights[row]);
  }
  const reached = runningSums(ordered);
  const total = reached[length - 1];
  return probabilities.map((p) =>
    length && p >= 0 && p <= 1
      ? sorted[firstWhere(length, (at) => reached[at] > p * total || reached[at] / total >= p)]
      : NaN
  );
}

/** By bisection, the first index that passes a test which all later ones pass too. */
function firstWhere(length: number, test: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Cumulative sums of positive values, with rounding errors carried along (Neumaier 1974). */
function runningSums(values: Float64Array): Float64Array {
  let [sum, lost] = [0, 0];
  return values.map((value) => {
    const next = sum + value;
    lost += Math.max(sum, value) - next + Math.min(sum, value);
    sum = next;
    return sum + lost;
  });
}
