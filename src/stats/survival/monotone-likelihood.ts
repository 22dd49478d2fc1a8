/**
 * A proof that a partial likelihood has no maximum, for when Newton's method stops short of one.
 */
import { type Matrix, multiply } from "../linear/matrix.ts";
import type { RiskSets } from "./cox-risk-sets.ts";
import type { CoxSolution } from "./cox.ts";

/** Whether each event has the highest of the `values` in its risk set. */
function eventsAreHighest(sets: RiskSets, values: Float64Array): boolean {
  const { bounds, deaths, opensStratum, entries } = sets;
  // The blocks with events at this time or earlier, the earliest first. One is dropped when a later
  // one has an event that is no higher, so `lowest` rises along the list.
  const earlier: { block: number; lowest: number }[] = [];
  for (let block = deaths.length - 1; block >= 0; block--) {
    const end = bounds[block + 1];
    if (deaths[block]) {
      const lowest = values.subarray(end - deaths[block], end).reduce((a, b) => Math.min(a, b));
      while (earlier.length && earlier.at(-1)!.lowest >= lowest) earlier.pop();
      earlier.push({ block, lowest });
    }
    for (let i = bounds[block]; i < end; i++) {
      // The first block of the list at which the row is at risk has the lowest event that it meets.
      let [low, high] = [0, entries ? earlier.length : 0];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (earlier[middle].block >= entries![i]) low = middle + 1;
        else high = middle;
      }
      if (low < earlier.length && values[i] > earlier[low].lowest) return false;
    }
    if (opensStratum[block]) earlier.length = 0;
  }
  return true;
}

/**
 * The columns of `x` that separate the events, in a fit that did not converge. If each event is the
 * highest of its risk set in some direction, the likelihood rises along it without end (Bryson and
 * Johnson 1981). The directions tried are each column, up and down, and then the coefficients
 * reached. `sets` come from `riskSetsFromEntry`.
 */
export function separatingColumns(
  sets: RiskSets,
  x: Matrix,
  { kept, coefficients, converged }: Pick<CoxSolution, "kept" | "coefficients" | "converged">,
): number[] {
  if (converged) return [];
  const alone = kept.filter((j) =>
    eventsAreHighest(sets, x[j]) || eventsAreHighest(sets, x[j].map((value) => -value))
  );
  if (alone.length) return alone;
  const predictor = multiply(kept.map((j) => x[j]), coefficients);
  return eventsAreHighest(sets, predictor) ? kept.filter((_, at) => coefficients[at] !== 0) : [];
}
