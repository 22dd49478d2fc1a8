import type { Factor, Variable } from "../linear/variables.ts";

/** For each level, whether its rows all have the same outcome, which is 0 or 1. */
export function hasOneOutcome({ codes, levels }: Factor, outcome: Int32Array): boolean[] {
  const seen = new Uint8Array(levels.length);
  codes.forEach((code, row) => seen[code] |= 1 << outcome[row]);
  return Array.from(seen, (bits) => bits !== 0b11);
}

/**
 * Whether a logistic model on one predictor has an infinite coefficient (Albert and Anderson 1984):
 * a level has one outcome only, or the numbers of the two outcomes overlap in at most a point.
 */
export function separates(predictor: Variable, outcome: Int32Array): boolean {
  if (!(predictor instanceof Float64Array)) return hasOneOutcome(predictor, outcome).includes(true);
  const least = [Infinity, Infinity];
  const most = [-Infinity, -Infinity];
  predictor.forEach((value, row) => {
    least[outcome[row]] = Math.min(least[outcome[row]], value);
    most[outcome[row]] = Math.max(most[outcome[row]], value);
  });
  return most[0] <= least[1] || most[1] <= least[0];
}
