import { addMultiple, dot, type Matrix, multiply } from "../linear/matrix.ts";
import type { Evaluation } from "./minimise.ts";
import type { RandomEffects } from "./random-effects.ts";

/** Outcomes whose mean, under the family's canonical link, is Xβ + ZΛu plus an offset. */
export interface LaplaceProblem {
  readonly matrix: Matrix;
  readonly response: Float64Array;
  readonly weights: Float64Array;
  readonly offset?: Float64Array;
  readonly family: "binomial" | "poisson";
}

/** The deviance at some (β, θ), up to a constant. */
export interface LaplaceEvaluation extends Evaluation {
  /** The u that is likeliest given the outcomes. */
  readonly mode: Float64Array;
  /** The linear predictor at the mode of u. */
  readonly predictor: Float64Array;
  /** What the integral over u adds to the deviance of the outcomes at that mode. */
  readonly penalty: number;
}

/** A family under its canonical link, with no bound on the mean that would bend the gradient. */
interface Canonical {
  mean(predictor: number): number;
  variance(mean: number): number;
  /** The slope of the log variance in the predictor. */
  skew(mean: number): number;
  /** Minus the log-likelihood, up to a constant. */
  loss(y: number, predictor: number): number;
}

const CANONICAL: Readonly<Record<LaplaceProblem["family"], Canonical>> = {
  binomial: {
    mean: (eta) => 1 / (1 + Math.exp(-eta)),
    variance: (mu) => mu * (1 - mu),
    skew: (mu) => 1 - 2 * mu,
    loss: (y, eta) => Math.max(eta, 0) - y * eta + Math.log1p(Math.exp(-Math.abs(eta))),
  },
  poisson: {
    mean: Math.exp,
    variance: (mu) => mu,
    skew: () => 1,
    loss(y, eta) {
      if (!y) return Math.exp(eta);
      // Measured from a perfect fit, so that large counts lose no digits.
      const excess = eta - Math.log(y);
      return y * (Math.expm1(excess) - excess);
    },
  },
};

/** The mode is reached when a step moves neither u nor any row's predictor by this much. */
const MODE_TOLERANCE = 1e-11;
/** A step that moves no predictor by this much is sure to gain, and so is not checked. */
const SAFE_MOVE = 0.1;
const MOST_MODE_STEPS = 200;

/**
 * Laplace's approximation to the deviance, as a function of β followed by θ: at the mode û, it is
 * −2 log P(y | û) + ûᵀû + log det(I + ΛᵀZᵀWZΛ). The gradient is exact, by implicit differentiation
 * of û. All is NaN where no mode is found.
 */
export function laplaceDeviance(
  { matrix, response, weights, offset, family }: LaplaceProblem,
  random: RandomEffects,
): (point: Float64Array) => LaplaceEvaluation {
  const { mean, variance, skew, loss } = CANONICAL[family];
  const [means, residuals, information, move] = [0, 1, 2, 3].map(() => response.slice());
  // Kept between calls, because the last mode is a good start for the next.
  let lastMode: Float64Array = new Float64Array(random.size);

  function penalisedDeviance(predictor: Float64Array, mode: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < predictor.length; i++) {
      if (weights[i]) sum += weights[i] * loss(response[i], predictor[i]);
    }
    return 2 * sum + dot(mode, mode);
  }

  function updateRows(predictor: Float64Array): void {
    for (let i = 0; i < predictor.length; i++) {
      const mu = means[i] = weights[i] ? mean(predictor[i]) : 0;
      residuals[i] = weights[i] * (response[i] - mu);
      information[i] = weights[i] * variance(mu);
    }
  }

  /** Newton's method with halved steps, from a `mode` and its `predictor`. It updates both. */
  function findMode(theta: Float64Array, mode: Float64Array, predictor: Float64Array) {
    const precisionWith = random.precisionAt(theta);
    for (let steps = 0; steps < MOST_MODE_STEPS; steps++) {
      updateRows(predictor);
      const precision = precisionWith(information);
      const score = random.scale(theta, random.sumByCluster(residuals), "transposed");
      addMultiple(score, -1, mode);
      const step = precision.solve(score);
      random.addToRows(random.scale(theta, step), move.fill(0));
      let size = 0;
      for (let i = 0; i < move.length; i++) size = Math.max(size, Math.abs(move[i]));
      if (Math.max(size, Math.sqrt(dot(step, step) / step.length)) < MODE_TOLERANCE) {
        return precision;
      }
      if (!Number.isFinite(size)) return undefined;

      const before = size > SAFE_MOVE ? penalisedDeviance(predictor, mode) : NaN;
      const advance = (share: number) => {
        addMultiple(mode, share, step);
        addMultiple(predictor, share, move);
      };
      // No predictor jumps so far that its mean overflows.
      let share = Math.min(1, 10 / size);
      advance(share);
      while (share * size > SAFE_MOVE && !(penalisedDeviance(predictor, mode) < before)) {
        advance(-(share /= 2));
      }
    }
  }

  return (point) => {
    const theta = point.subarray(matrix.length);
    const mode = lastMode.slice();
    const predictor = random.addToRows(random.scale(theta, mode), multiply(matrix, point));
    if (offset) addMultiple(predictor, 1, offset);
    const precision = findMode(theta, mode, predictor);
    if (!precision) {
      return { point, value: NaN, gradient: point.map(() => NaN), mode, predictor, penalty: NaN };
    }
    lastMode = mode;

    // The log determinant depends on each predictor through its weight, and so also through û.
    const { rowVariances: rowSlopes, slopes } = precision.sensitivity();
    for (let i = 0; i < means.length; i++) rowSlopes[i] *= information[i] * skew(means[i]);
    const adjoint = precision.solve(
      random.scale(theta, random.sumByCluster(rowSlopes), "transposed"),
    );
    random.addToRows(random.scale(theta, adjoint), move.fill(0));
    for (let i = 0; i < move.length; i++) {
      rowSlopes[i] -= 2 * residuals[i] + information[i] * move[i];
    }
    addMultiple(slopes, 1, random.slopes(random.sumByCluster(rowSlopes), mode));
    addMultiple(slopes, 1, random.slopes(random.sumByCluster(residuals), adjoint));
    let value: number | undefined;
    return {
      point,
      // Most evaluations are for a Hessian, which reads only their gradients.
      get value() {
        return value ??= penalisedDeviance(predictor, mode) + precision.logDeterminant;
      },
      gradient: Float64Array.of(...matrix.map((column) => dot(column, rowSlopes)), ...slopes),
      mode,
      predictor,
      penalty: dot(mode, mode) + precision.logDeterminant,
    };
  };
}
