/** Linear mixed models, by the profiled deviance of Bates, Mächler, Bolker and Walker (2015). */
import { addMultiple, dot, type Matrix, multiply } from "../linear/matrix.ts";
import { cholesky, invertFactored, solveFactored } from "../linear/triangular.ts";
import { basisOf, contrastInBasis, fromBasis } from "./basis.ts";
import { covarianceAt } from "./curvature.ts";
import { type Evaluation, minimise, type Objective } from "./minimise.ts";
import { RandomEffects, type RandomTerm, type TermVariance } from "./random-effects.ts";

/** y = Xβ + ZΛu + ε, where each ε has the variance σ² over its weight. */
export interface LinearMixedProblem {
  readonly matrix: Matrix;
  readonly response: Float64Array;
  readonly weights: Float64Array;
  readonly terms: readonly RandomTerm[];
  readonly reml: boolean;
}

/** What any mixed model estimates. The coefficient of an aliased column is NaN. */
export interface MixedSolution {
  readonly coefficients: Float64Array;
  readonly covariance: Matrix;
  /** The columns that are not aliased. */
  readonly kept: readonly number[];
  /** For each random term, in units of the residual variance if the model has one. */
  readonly variances: readonly TermVariance[];
  /** The conditional modes of each random term: for each of its columns, one for each cluster. */
  clusterEffects(): readonly Matrix[];
  /** Restricted, if the fit is by REML. */
  readonly logLikelihood: number;
  /** Whether the likelihood is flat in some direction, so that other variances fit as well. */
  readonly isFlat: boolean;
}

/** A fitted linear mixed model. */
export interface LinearMixedSolution extends MixedSolution {
  readonly residualVariance: number;
  /** Satterthwaite's degrees of freedom of a combination of the coefficients. */
  degreesOf(contrast: Float64Array): number;
}

/** The deviance at some θ, and the β and σ² that are best there. */
interface Profile extends Evaluation {
  readonly coefficients: Float64Array;
  /** (XᵀV⁻¹X)⁻¹, where σ²V is the covariance of y. */
  readonly unscaled: Matrix;
  readonly variance: number;
  /** The u that is likeliest given the outcomes. */
  readonly mode: Float64Array;
  /** The slopes in θ of the log variance of a combination of the coefficients. */
  logVarianceSlopes(contrast: Float64Array): Float64Array;
}

/**
 * The deviance as a function of θ alone, with its exact gradient. σ² has `df` degrees of freedom.
 */
function profiledDeviance(
  { matrix, response, weights, reml }: Omit<LinearMixedProblem, "terms">,
  random: RandomEffects,
  df: number,
): (theta: Float64Array) => Profile | undefined {
  const columns = [...matrix, response];
  const sums = columns.map((column) => random.sumByCluster(column, weights));
  const products = columns.map((column) => {
    const weighted = column.map((value, i) => value * weights[i]);
    return Float64Array.from(matrix, (other) => dot(weighted, other));
  });
  const rows = new Float64Array(response.length);

  return (theta) => {
    const precision = random.precisionAt(theta)(weights);
    const scaled = sums.map((sum) => random.scale(theta, sum, "transposed"));
    const modes = scaled.map(precision.solve);
    const left = products.map((column, j) =>
      column.map((sum, k) => sum - dot(scaled[k], modes[j]))
    );
    const upper = cholesky(left.slice(0, -1));
    if (!upper) return undefined;
    const coefficients = solveFactored(upper, left[matrix.length]);
    const unscaled = invertFactored(upper);

    /**
     * For a combination c of X and y: cᵀV⁻¹c as a penalised sum of squares, and its slopes in θ.
     */
    function quadraticForm(shares: readonly number[]) {
      const mode = new Float64Array(random.size);
      rows.fill(0);
      shares.forEach((share, j) => {
        addMultiple(mode, share, modes[j]);
        addMultiple(rows, -share, columns[j]);
      });
      random.addToRows(random.scale(theta, mode), rows);
      let value = dot(mode, mode);
      for (let i = 0; i < rows.length; i++) value += weights[i] * rows[i] * rows[i];
      const slopes = random.slopes(random.sumByCluster(rows, weights), mode);
      return { value, mode, slopes: slopes.map((slope) => 2 * slope) };
    }

    const misfit = quadraticForm([...coefficients, -1]);
    const variance = misfit.value / df;
    let value = precision.logDeterminant + df * (1 + Math.log(2 * Math.PI * variance));
    const gradient = precision.sensitivity().slopes;
    addMultiple(gradient, 1 / variance, misfit.slopes);
    if (reml) {
      // The log determinant of XᵀV⁻¹X, whose slope is the trace of its inverse times its own slope.
      matrix.forEach((column, j) => {
        value += 2 * Math.log(upper[j][j]);
        addMultiple(random.addToRows(random.scale(theta, modes[j]), rows.fill(0)), -1, column);
        const mode = multiply(modes.slice(0, -1), unscaled[j]);
        addMultiple(gradient, 2, random.slopes(random.sumByCluster(rows, weights), mode));
      });
    }
    function logVarianceSlopes(contrast: Float64Array): Float64Array {
      const shares = multiply(unscaled, contrast);
      return quadraticForm([...shares]).slopes.map((slope, k) =>
        misfit.slopes[k] / misfit.value - slope / dot(shares, contrast)
      );
    }
    // The misfit is that of Xβ − y, whose mode has the other sign.
    const mode = misfit.mode.map((entry) => -entry);
    return {
      point: theta,
      value,
      gradient,
      coefficients,
      unscaled,
      variance,
      mode,
      logVarianceSlopes,
    };
  };
}

/** Fits by maximum likelihood or REML. Undefined if no maximum is reached. */
export function solveLinearMixed(problem: LinearMixedProblem): LinearMixedSolution | undefined {
  const { response, reml } = problem;
  const given = problem.weights.filter(Boolean);
  // With a mean weight of 1, the size of θ does not depend on the weights' unit.
  const unit = given.reduce((sum, weight) => sum + weight) / given.length;
  const weights = problem.weights.map((weight) => weight / unit);
  const basis = basisOf(problem.matrix, weights);
  const matrix = basis.columns;
  const df = given.length - (reml ? matrix.length : 0);
  // Only what least squares leaves is fitted, so that a large mean costs no digits.
  const weighted = response.map((y, i) => y * weights[i] / given.length);
  const plain = Float64Array.from(matrix, (column) => dot(column, weighted));
  const residuals = multiply(matrix, plain).map((fitted, i) => response[i] - fitted);

  const random = new RandomEffects(problem.terms);
  const profile = profiledDeviance({ matrix, response: residuals, weights, reml }, random, df);
  const deviance: Objective = (point) =>
    profile(point) ?? { point, value: NaN, gradient: point.map(() => NaN) };
  const theta = minimise(deviance, random.start)?.point;
  const best = theta && profile(theta);
  if (!best) return undefined;

  const { covariance: ofTheta, isFlat } = covarianceAt(deviance, theta);
  const logWeights = given.reduce((sum, weight) => sum + Math.log(weight / unit), 0);
  return {
    ...fromBasis(
      basis,
      best.coefficients.map((change, j) => plain[j] + change),
      best.unscaled.map((column) => column.map((entry) => entry * best.variance)),
    ),
    kept: basis.kept,
    variances: random.describe(theta).map(({ covariance, meanVariance, isSingular }) => ({
      covariance: covariance.map((column) => column.map((entry) => entry / unit)),
      meanVariance: meanVariance / unit,
      isSingular,
    })),
    clusterEffects: () => random.byCluster(theta, best.mode),
    logLikelihood: (logWeights - best.value) / 2 - (reml ? basis.logScale : 0),
    isFlat,
    residualVariance: best.variance * unit,
    degreesOf(contrast) {
      const slopes = best.logVarianceSlopes(contrastInBasis(basis, contrast));
      // A log variance on ν degrees of freedom has the variance 2/ν. Given θ, log σ² is one.
      return 2 / (dot(slopes, multiply(ofTheta, slopes)) + 2 / df);
    },
  };
}
