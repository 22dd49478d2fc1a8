import { addMultiple } from "../linear/matrix.ts";
import { fitHeld, type HeldFit, type Surface } from "./held.ts";

/** The scaled deviance that may be left to gain when a held fit ends. */
const HELD_TOLERANCE = 1e-7;
/** How near the signed root must be to its target before one last Newton step. */
const NEAR = 1e-4;
const MOST_TRIALS = 100;

/** A model whose deviance can be profiled. */
export interface Profiled {
  readonly surface: Surface;
  readonly best: Pick<HeldFit, "coefficients" | "deviance">;
  readonly dispersion: number;
  /** A full fit with one coefficient held as it is in `start`, for when the quick one fails. */
  refitInFull(k: number, start: Float64Array): HeldFit | undefined;
}

/**
 * The value of a coefficient at which the signed root of the rise in scaled deviance is `target`
 * (Venzon and Moolgavkar 1988), or NaN. Newton's method runs from the Wald limit, each fit
 * starting from the one before, and bisects when it would leave what is known to bracket the root.
 */
export function profileLimit(
  { surface, best, dispersion, refitInFull }: Profiled,
  k: number,
  target: number,
): number {
  const [side, goal] = [Math.sign(target), Math.abs(target)];
  const path = surface.inverse[k];
  const centre = best.coefficients[k];
  let from = best.coefficients;
  let distance = goal * Math.sqrt(dispersion * path[k]);
  let [inside, outside] = [0, Infinity];
  for (let trial = 0; trial < MOST_TRIALS && distance > 0; trial++) {
    const start = from.slice();
    addMultiple(start, (centre + side * distance - from[k]) / path[k], path);
    const held = fitHeld(surface, [k], start, HELD_TOLERANCE * dispersion) ??
      refitInFull(k, start);
    const rise = Math.max((held?.deviance ?? NaN) - best.deviance, 0);
    const root = Math.sqrt(rise / dispersion);
    // A fit that fails or lands far off may only have started badly, so it bounds nothing.
    if (!held || root > 2 * goal + 1) {
      distance = (inside + distance) / 2;
      continue;
    }
    const next = distance + (goal - root) * root * dispersion / (-side * held.pulls[0]);
    if (Math.abs(goal - root) < NEAR) {
      // On a kink of the profile the slope misleads.
      return centre +
        side * (Math.abs(next - distance) < 100 * NEAR * distance ? next : distance);
    }
    if (root < goal) inside = distance;
    else outside = distance;
    from = held.coefficients;
    const isSafe = next > inside && next < Math.min(outside, 2 * distance);
    distance = isSafe ? next : Math.min((inside + outside) / 2, 2 * distance);
  }
  return NaN;
}
