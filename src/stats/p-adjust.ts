import { check, is } from "../core/options.ts";
import { P_ADJUST_METHODS, type PAdjustMethod } from "../core/p-adjust-methods.ts";
import { type NumbersOrColumn, toNumbersWithGaps } from "./test-input.ts";

const ACTION = "adjust p-values";

function stepDown(values: number[]): number[] {
  let most = 0;
  return values.map((value) => most = Math.max(most, value));
}

function stepUp(values: number[]): number[] {
  let least = Infinity;
  return values.toReversed().map((value) => least = Math.min(least, value)).reverse();
}

const timesRemaining = (sorted: number[]) => sorted.map((p, i) => p * (sorted.length - i));
const falseDiscovery = (sorted: number[]) =>
  stepUp(sorted.map((p, i) => p * (sorted.length / (i + 1))));

/**
 * Closed testing with Simes's test. Of the sets of one size that hold a hypothesis, the hardest to
 * reject joins it to the largest other p-values.
 */
function hommel(sorted: number[]): number[] {
  const adjusted = [...sorted];
  for (let size = 2; size <= sorted.length; size++) {
    const start = sorted.length - size;
    let others = Infinity;
    for (let rank = 2; rank <= size; rank++) {
      others = Math.min(others, size * sorted[start + rank - 1] / rank);
    }
    for (let i = 0; i < sorted.length; i++) {
      adjusted[i] = Math.max(adjusted[i], Math.min(others, size * sorted[Math.min(i, start)]));
    }
  }
  return adjusted;
}

/** Each takes p-values in ascending order. */
const METHODS: Record<PAdjustMethod, (sorted: number[]) => number[]> = {
  fdr: falseDiscovery,
  BH: falseDiscovery,
  BY: (sorted) => {
    const harmonic = sorted.reduce((sum, _, i) => sum + 1 / (i + 1), 0);
    return falseDiscovery(sorted).map((q) => q * harmonic);
  },
  bonferroni: (sorted) => sorted.map((p) => p * sorted.length),
  holm: (sorted) => stepDown(timesRemaining(sorted)),
  hochberg: (sorted) => stepUp(timesRemaining(sorted)),
  hommel,
  none: (sorted) => sorted,
};

/**
 * P-values adjusted for multiple testing (Wright 1992; Benjamini and Hochberg 1995; Benjamini and
 * Yekutieli 2001), in the order given. A missing one stays NaN and does not count as a test. The
 * default method is Holm's, as in R.
 *
 * @example
 * ```ts
 * import { pAdjust } from "@summa/tables";
 *
 * console.log(pAdjust([0.01, null, 0.04, 0.03], "fdr")); // [0.03, NaN, 0.04, 0.04]
 * ```
 */
export function pAdjust(pValues: NumbersOrColumn, method: PAdjustMethod = "holm"): number[] {
  check(ACTION, "the method", method, is.oneOf(...P_ADJUST_METHODS));
  const values = Array.from(toNumbersWithGaps(pValues, ACTION));
  const order = [...values.keys()].filter((i) => !Number.isNaN(values[i])).sort((i, j) =>
    values[i] - values[j]
  );
  const sorted = order.map((i) => values[i]);
  for (const p of sorted) check(ACTION, "each p-value", p, is.probability);
  METHODS[method](sorted).forEach((q, rank) => values[order[rank]] = Math.min(1, q));
  return values;
}
