/** Absolute standardised differences as R's tableone defines them, with or without weights. */
import type { Moments } from "./moments.ts";
import { checkSamples, checkSpread } from "./sample-checks.ts";
import { distanceOfShares, sharesOf } from "./smd.ts";

const ACTION = "compute a standardised difference";

/** The distance of two means over the root of the mean sample variance (Austin 2009). */
export function imbalanceOfMeans(a: Moments, b: Moments): number {
  checkSamples([a, b], 2, ACTION);
  const deviation = Math.sqrt((a.variance + b.variance) / 2);
  checkSpread(deviation, [a, b], ACTION);
  return Math.abs(a.mean - b.mean) / deviation;
}

/**
 * Yang and Dalton's (2012) distance, from a row of two groups' counts or weights for each level.
 * Groups that are wholly of one and the same level are in perfect balance.
 */
export function imbalanceOfLevels(counts: readonly (readonly number[])[]): number {
  return distanceOfShares(sharesOf(counts));
}
