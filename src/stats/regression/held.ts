/** Refits a model with some coefficients held fixed, at far less than the cost of a fit. */
import { addMultiple, dot, type Matrix, multiply } from "../linear/matrix.ts";
import { cholesky, solveFactored } from "../linear/triangular.ts";

/** A deviance, with the score: minus half of its gradient. */
export interface Scored {
  readonly deviance: number;
  readonly score: Float64Array;
}

/** A model near its maximum. */
export interface Surface {
  /** The inverse of the information at the maximum. */
  readonly inverse: Matrix;
  at(coefficients: Float64Array): Scored;
}

/** The best fit with some coefficients held. */
export interface HeldFit {
  readonly coefficients: Float64Array;
  readonly deviance: number;
  /** The score of each held coefficient at that fit. The scores of the others are 0. */
  readonly pulls: Float64Array;
}

/**
 * A function that changes a step, in place, so that it leaves the held coefficients as they are, at
 * the least cost in deviance. That function returns their Lagrange multipliers.
 */
function projection(inverse: Matrix, held: readonly number[]) {
  const upper = cholesky(held.map((j) => Float64Array.from(held, (k) => inverse[j][k])));
  return upper && ((step: Float64Array): Float64Array => {
    const pulls = solveFactored(upper, Float64Array.from(held, (j) => step[j]));
    held.forEach((j, at) => addMultiple(step, -pulls[at], inverse[j]));
    for (const j of held) step[j] = 0;
    return pulls;
  });
}

/**
 * The best fit with some coefficients held as they are in `start`, to within `tolerance` of its
 * deviance. The steps reuse the information of the full fit, and so need no decomposition: with
 * many rows it hardly changes. Undefined unless they shrink fast.
 */
export function fitHeld(
  { inverse, at }: Surface,
  held: readonly number[],
  start: Float64Array,
  tolerance: number,
): HeldFit | undefined {
  const project = projection(inverse, held);
  if (!project) return undefined;
  const coefficients = start.slice();
  for (let previous = Infinity;;) {
    const { score, deviance } = at(coefficients);
    const step = multiply(inverse, score);
    const pulls = project(step);
    const gain = Math.abs(dot(step, score));
    if (!Number.isFinite(deviance) || !(gain < previous / 4)) return undefined;
    addMultiple(coefficients, 1, step);
    if (gain < tolerance) return { coefficients, deviance: deviance - gain, pulls };
    previous = gain;
  }
}

/** The deviance of the model without some coefficients, if {@link fitHeld} finds it from `best`. */
export function devianceWithout(
  surface: Surface,
  best: Float64Array,
  dropped: readonly number[],
  dispersion = 1,
): number | undefined {
  const start = best.slice();
  projection(surface.inverse, dropped)?.(start);
  return fitHeld(surface, dropped, start, 1e-12 * dispersion)?.deviance;
}
