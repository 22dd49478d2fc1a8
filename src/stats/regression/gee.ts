/**
 * Generalised estimating equations (Liang and Zeger 1986), with the moment estimators of geepack.
 */
import { solveIncreasing } from "../distributions/invert.ts";
import { leastSquares, unscaledCovariance } from "../linear/least-squares.ts";
import { addMultiple, dot, type Matrix, multiply, zeroMatrix } from "../linear/matrix.ts";
import { valuesAt } from "../rows.ts";
import type { GlmProblem } from "./irls.ts";

/** Rows arranged cluster after cluster, each in the order of time. */
export interface Panel {
  readonly rows: Int32Array;
  /** Where each cluster starts in `rows`, and then where the last ends. */
  readonly starts: Int32Array;
  /** For each entry of `rows`, its time in whole steps. */
  readonly times: Int32Array;
}

/** How the rows of a cluster are taken to be correlated. Vectors are in the panel's order. */
interface WorkingCorrelation {
  /**
   * The least-squares fit of α to the products of pairs of standardised residuals. A pair weighs
   * the product of its weights, and `residuals` are already multiplied by theirs.
   */
  estimate(panel: Panel, residuals: Float64Array, weights: Float64Array): number;
  /** The bound that α must exceed for every cluster's matrix R to be positive definite. */
  least(largestCluster: number): number;
  /** Multiplies a vector, in place, by a matrix L with LᵀL = R⁻¹. */
  whiten(panel: Panel, alpha: number, vector: Float64Array): void;
}

const independence: WorkingCorrelation = { estimate: () => 0, least: () => -1, whiten() {} };

/** The sum over the pairs within each cluster of the product of their values. */
function sumOverPairs({ starts }: Panel, values: Float64Array): number {
  let total = 0;
  for (let c = 1; c < starts.length; c++) {
    let earlier = 0;
    for (let i = starts[c - 1]; i < starts[c]; earlier += values[i++]) total += earlier * values[i];
  }
  return total;
}

const exchangeable: WorkingCorrelation = {
  estimate: (panel, residuals, weights) =>
    sumOverPairs(panel, residuals) / sumOverPairs(panel, weights),
  least: (largestCluster) => -1 / (largestCluster - 1),
  whiten({ starts }, alpha, vector) {
    // R has the eigenvalue 1 + (size − 1)α along the cluster's mean, and 1 − α across it.
    const across = 1 / Math.sqrt(1 - alpha);
    for (let c = 1; c < starts.length; c++) {
      const size = starts[c] - starts[c - 1];
      let sum = 0;
      for (let i = starts[c - 1]; i < starts[c]; i++) sum += vector[i];
      const shift = (1 / Math.sqrt(1 + (size - 1) * alpha) - across) * sum / size;
      for (let i = starts[c - 1]; i < starts[c]; i++) vector[i] = across * vector[i] + shift;
    }
  },
};

/** The values of α that are tried first, since its sum of squares can have several minima. */
const TRIAL_ALPHAS = Array.from({ length: 101 }, (_, k) => k / 50 - 1);

const ar1: WorkingCorrelation = {
  estimate({ starts, times }, residuals, rowWeights) {
    const [products, weights] = zeroMatrix(times.reduce((a, b) => Math.max(a, b)) + 1, 2);
    for (let c = 1; c < starts.length; c++) {
      for (let i = starts[c - 1]; i < starts[c]; i++) {
        for (let k = starts[c - 1]; k < i; k++) {
          products[times[i] - times[k]] += residuals[i] * residuals[k];
          weights[times[i] - times[k]] += rowWeights[i] * rowWeights[k];
        }
      }
    }
    const lags = [...weights.keys()].filter((lag) => weights[lag]);
    const overLags = (term: (lag: number) => number) => lags.reduce((sum, d) => sum + term(d), 0);
    const losses = TRIAL_ALPHAS.map((alpha) =>
      overLags((d) => alpha ** d * (weights[d] * alpha ** d - 2 * products[d]))
    );
    const slope = (alpha: number) =>
      overLags((d) => d * alpha ** (d - 1) * (weights[d] * alpha ** d - products[d]));
    const best = losses.lastIndexOf(Math.min(...losses));
    const [low, high] = [TRIAL_ALPHAS[best - 1] ?? -1, TRIAL_ALPHAS[best + 1] ?? 1];
    return slope(low) < 0 && slope(high) > 0
      ? solveIncreasing(slope, low, high)
      : TRIAL_ALPHAS[best];
  },
  least: () => -1,
  whiten({ starts, times }, alpha, vector) {
    for (let c = 1; c < starts.length; c++) {
      for (let i = starts[c] - 1; i > starts[c - 1]; i--) {
        const lag = times[i] - times[i - 1];
        const carried = lag === 1 ? alpha : alpha ** lag;
        vector[i] = (vector[i] - carried * vector[i - 1]) / Math.sqrt(1 - carried * carried);
      }
    }
  },
};

const CORRELATIONS = { independence, exchangeable, ar1 };

/** The name in geepack of a working correlation. */
export type CorrelationName = keyof typeof CORRELATIONS;

/** A root of the estimating equations. */
export interface GeeSolution {
  readonly coefficients: Float64Array;
  /** The working correlation's parameter. */
  readonly alpha: number;
  /** The weighted mean square of Pearson's residuals. */
  readonly dispersion: number;
  /** The bread of the sandwich, and each row's part of the equations, in the panel's order. */
  readonly bread: Matrix;
  readonly scores: Matrix;
}

/** Why the equations have no root. */
export type GeeFailure = "unconverged" | "impossible correlation";

const MOST_STEPS = 200;
/** The steps end when one is below this many standard errors. */
const TOLERANCE = 1e-8;

/** The number of rows in the largest cluster. */
export function largestCluster({ starts }: Panel): number {
  return starts.reduce((most, end, c) => c ? Math.max(most, end - starts[c - 1]) : most, 0);
}

/**
 * Fisher scoring from `start`, with α and the dispersion estimated anew before each step. The
 * problem's columns must be independent. No matrix of a cluster's size is formed.
 */
export function solveGee(
  problem: GlmProblem,
  panel: Panel,
  name: CorrelationName,
  start: Float64Array,
): GeeSolution | GeeFailure {
  const { family, link } = problem;
  const correlation = CORRELATIONS[name];
  const arranged = (values: Float64Array) => valuesAt(values, panel.rows);
  const [response, weights] = [problem.response, problem.weights].map(arranged);
  const matrix = problem.matrix.map(arranged);
  const offset = problem.offset && arranged(problem.offset);
  const rootWeights = weights.map(Math.sqrt);
  const totalWeight = weights.reduce((sum, weight) => sum + weight);
  const leastAlpha = correlation.least(largestCluster(panel));
  const [predictor, slopes, residuals, ...gradients] = zeroMatrix(weights.length, 3 + start.length);
  const coefficients = start.slice();

  for (let steps = 0; steps < MOST_STEPS; steps++) {
    multiply(matrix, coefficients, predictor);
    if (offset) addMultiple(predictor, 1, offset);
    for (let i = 0; i < predictor.length; i++) {
      const mean = link.mean(predictor[i]);
      const precision = rootWeights[i] / Math.sqrt(family.variance(mean));
      slopes[i] = precision * link.slope(predictor[i], mean);
      residuals[i] = precision * (response[i] - mean);
    }
    const squares = dot(residuals, residuals);
    if (!Number.isFinite(squares)) break;
    const dispersion = squares / totalWeight;
    const spread = Math.sqrt(dispersion);
    const weighted = residuals.map((r, i) => r * rootWeights[i] / spread);
    const alpha = correlation.estimate(panel, weighted, weights);
    if (!(alpha > leastAlpha && alpha < 1)) return "impossible correlation";
    gradients.forEach((gradient, j) => {
      const column = matrix[j];
      for (let i = 0; i < column.length; i++) gradient[i] = slopes[i] * column[i];
    });
    for (const vector of [residuals, ...gradients]) correlation.whiten(panel, alpha, vector);
    const step = leastSquares(gradients, residuals, { tolerance: 1e-11 });
    if (step.kept.length < matrix.length) break;
    addMultiple(coefficients, 1, step.coefficients);
    // An outcome that is large beside its residuals leaves rounding error in every step.
    const noise = 1e-26 * predictor.reduce((sum, eta, i) => sum + (eta * slopes[i]) ** 2, 0);
    if (dot(step.effects, step.effects) <= TOLERANCE ** 2 * squares / weights.length + noise) {
      const scores = gradients.map((gradient) => gradient.map((x, i) => x * residuals[i]));
      return { coefficients, alpha, dispersion, bread: unscaledCovariance(step), scores };
    }
  }
  return "unconverged";
}
