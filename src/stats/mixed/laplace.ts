import { dot, type Matrix, multiply } from "../linear/matrix.ts";
import type { Objective } from "./minimise.ts";

/** Binary outcomes whose rows are in order of their cluster. */
export interface ClusteredOutcomes {
  /** 0 or 1. */
  readonly outcome: Int32Array;
  /** Cluster `c` has the rows from `starts[c]` up to `starts[c + 1]`. */
  readonly starts: Int32Array;
}

const MODE_TOLERANCE = 1e-11;
const MOST_MODE_STEPS = 200;

/** log(1 + eˣ), without overflow. */
function softplus(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

/**
 * The deviance of the model logit P(y = 1) = Xβ + σu, with one standard normal u to a cluster, as
 * a function of (β, σ). Laplace's approximation to a cluster's integral over u is
 * −2 log P(y | û) + û² + log(1 + σ² Σ p(1 − p)) at the conditional mode û; the gradient is exact,
 * by implicit differentiation of û. The function is even in σ, so σ = 0 is no boundary.
 */
export function laplaceDeviance(design: Matrix, { outcome, starts }: ClusteredOutcomes): Objective {
  const fixed = new Float64Array(outcome.length);
  const fitted = new Float64Array(outcome.length);
  const rowSlopes = new Float64Array(outcome.length);
  // Kept between calls, because the last mode is a good start for the next.
  const modes = new Float64Array(starts.length - 1);

  /** Solves u = σ Σ(y − p) by Newton's method inside a bracket, and leaves p in `fitted`. */
  function findMode(cluster: number, sd: number): number {
    const end = starts[cluster + 1];
    let mode = modes[cluster];
    let low = -Infinity;
    let high = Infinity;
    let lastStep = Infinity;
    for (let steps = 0; steps < MOST_MODE_STEPS; steps++) {
      let residual = 0;
      let information = 0;
      for (let i = starts[cluster]; i < end; i++) {
        const p = fitted[i] = 1 / (1 + Math.exp(-fixed[i] - sd * mode));
        residual += outcome[i] - p;
        information += p * (1 - p);
      }
      let step = (sd * residual - mode) / (1 + sd * sd * information);
      if (Math.abs(step) * (1 + Math.abs(sd)) < MODE_TOLERANCE) return modes[cluster] = mode;
      if (step > 0) low = mode;
      else high = mode;
      // On a logistic curve Newton's steps can swing from tail to tail for ever.
      const isSlow = 2 * Math.abs(step) > Math.min(lastStep, high - low);
      if (isSlow && high - low < Infinity) step = (low + high) / 2 - mode;
      mode += step;
      lastStep = Math.abs(step);
    }
    return NaN;
  }

  return (point) => {
    const sd = point[design.length];
    multiply(design, point, fixed);
    let value = 0;
    let sdSlope = 0;
    for (let cluster = 0; cluster < modes.length; cluster++) {
      const mode = findMode(cluster, sd);
      const end = starts[cluster + 1];
      let misfit = 0;
      let residual = 0;
      let information = 0;
      let skew = 0;
      for (let i = starts[cluster]; i < end; i++) {
        const p = fitted[i];
        misfit += softplus((1 - 2 * outcome[i]) * (fixed[i] + sd * mode));
        residual += outcome[i] - p;
        information += p * (1 - p);
        skew += p * (1 - p) * (1 - 2 * p);
      }
      const curvature = 1 + sd * sd * information;
      const variance = sd * sd / curvature;
      value += 2 * misfit + mode * mode + Math.log(curvature);
      sdSlope += 2 * ((sd * information + variance * skew * mode) / curvature - residual * mode);
      for (let i = starts[cluster]; i < end; i++) {
        const p = fitted[i];
        rowSlopes[i] = 2 * (p - outcome[i]) +
          variance * p * (1 - p) * (1 - 2 * p - variance * skew);
      }
    }
    const gradient = Float64Array.of(...design.map((column) => dot(column, rowSlopes)), sdSlope);
    return { point, value, gradient };
  };
}
