import { addMultiple, dot, type Matrix } from "../linear/matrix.ts";
import { cholesky, solveFactored } from "../linear/triangular.ts";

/** A smooth function's value and gradient at a point. */
export interface Evaluation {
  readonly point: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
}

/** A function to minimise, whose parameters are on a scale of about 1. */
export type Objective = (point: Float64Array) => Evaluation;

const MOST_STEPS = 100;
const DIFFERENCE_STEP = 1e-6;
/** The search ends when a full step promises less than this share of the value. */
const TOLERANCE = 1e-12;
/** A looser tolerance for late in a search, which is then creeping along a nearly flat valley. */
const VALLEY_TOLERANCE = 1e-9;
/** The share of its promised fall that a step must gain, lest it hop across a valley (Armijo). */
const LEAST_GAIN = 0.1;

/** The scale for steps and tolerances in a number: relative if it is large, absolute near 0. */
export function sizeOf(coordinate: number): number {
  return 1 + Math.abs(coordinate);
}

function moved(point: Float64Array, distance: number, direction: Float64Array): Float64Array {
  const result = point.slice();
  addMultiple(result, distance, direction);
  return result;
}

/** The Hessian, by forward differences of the gradient. */
function hessianAt(objective: Objective, { point, gradient }: Evaluation): Matrix {
  return Array.from(point, (coordinate, j) => {
    const step = DIFFERENCE_STEP * sizeOf(coordinate);
    return objective(point.with(j, coordinate + step)).gradient
      .map((slope, i) => (slope - gradient[i]) / step);
  });
}

/**
 * Factors the Hessian plus the first ridge, in the parameters' sizes, that makes it positive
 * definite.
 */
function factorWithRidge(hessian: Matrix, point: Float64Array): Matrix | undefined {
  for (let ridge = 1e-6; ridge < 1e15; ridge *= 4) {
    const upper = cholesky(
      hessian.map((column, j) => column.with(j, column[j] + ridge / sizeOf(point[j]) ** 2)),
    );
    if (upper) return upper;
  }
}

/** Halves a step until it gains enough. No parameter moves much further than its own size. */
function descend(
  objective: Objective,
  { point, value, gradient }: Evaluation,
  step: Float64Array,
): Evaluation | undefined {
  const stretch = Math.max(1, ...step.map((part, j) => Math.abs(part / sizeOf(point[j]))));
  for (let share = 1; share > 1e-10; share /= 2) {
    const next = objective(moved(point, -share / stretch, step));
    if (value - next.value > LEAST_GAIN * dot(step, gradient) * share / stretch) return next;
  }
}

/**
 * A local minimum by Newton's method, with a ridge where the function is not convex and a
 * backtracking line search (Nocedal and Wright, section 3.4). Undefined if none is reached.
 *
 * It is apart from `maximise`, which needs concavity and an exact information matrix. A mixed
 * model's deviance has saddles, as at a variance of 0, and only its gradient is exact.
 */
export function minimise(objective: Objective, start: Float64Array): Evaluation | undefined {
  let current: Evaluation | undefined = objective(start);
  for (let steps = 0; current && steps < MOST_STEPS; steps++) {
    const hessian = hessianAt(objective, current);
    const convex = cholesky(hessian);
    const upper = convex ?? factorWithRidge(hessian, current.point);
    if (!upper) return undefined;
    const step = solveFactored(upper, current.gradient);
    const promised = convex ? dot(step, current.gradient) / sizeOf(current.value) : Infinity;
    if (promised < TOLERANCE) return objective(moved(current.point, -1, step));
    if (promised < VALLEY_TOLERANCE && steps > MOST_STEPS / 2) return current;
    // At a saddle the gradient is nil, and only the curvature shows the way down.
    for (const [j, slope] of current.gradient.entries()) {
      if (hessian[j][j] < 0) step[j] += slope < 0 ? -1 : 1;
    }
    current = descend(objective, current, step);
  }
}
