/** Generalised linear models by iteratively reweighted least squares (Nelder, Wedderburn 1972). */
import { type LeastSquares, leastSquares, unscaledCovariance } from "../linear/least-squares.ts";
import {
  addMultiple,
  dot,
  type Matrix,
  multiply,
  multiplyTransposed,
  zeroMatrix,
} from "../linear/matrix.ts";
import type { Family, Link } from "./families.ts";
import type { Surface } from "./held.ts";

/** A generalised linear model with its data. Rows of weight 0 take no part. */
export interface GlmProblem {
  readonly matrix: Matrix;
  readonly response: Float64Array;
  readonly weights: Float64Array;
  readonly offset?: Float64Array;
  readonly family: Family;
  readonly link: Link;
}

/** The model at some coefficients. The deviance is not finite if a mean is impossible. */
export interface GlmPoint {
  readonly coefficients: Float64Array;
  readonly predictor: Float64Array;
  readonly means: Float64Array;
  readonly deviance: number;
}

/** Where the iterations ended. Aliased columns have the coefficient 0. */
export interface GlmSolution extends GlmPoint {
  /** The last least-squares step and its weights. As in R, the covariance comes from these. */
  readonly step: LeastSquares;
  readonly workingWeights: Float64Array;
  readonly converged: boolean;
}

/**
 * R's `glm.control`: the relative change of the deviance that ends the iterations, and their limit.
 */
const TOLERANCE = 1e-8;
const PLAIN_ITERATIONS = 25;
const GUARDED_ITERATIONS = 200;
const HALVINGS = 40;
/** Working weights can be tiny, so only the first step judges collinearity as strictly as `lm`. */
const LATER_RANK_TOLERANCE = 1e-11;
/** R's start and stopping rule suit outcomes near 1. Below these sizes, ours follow the data. */
const SMALL_OUTCOME = 1e-4;
const SMALL_DEVIANCE = 1e-2;
/** A linear predictor at which a mean has long reached its limit. */
const FAR = 1e3;

/**
 * The linear predictor, means and deviance at some coefficients, written over `reused` if given.
 */
function evaluate(
  problem: GlmProblem,
  coefficients: Float64Array,
  reused?: Pick<GlmPoint, "predictor" | "means">,
): GlmPoint {
  const { matrix, response, offset, link } = problem;
  const predictor = reused?.predictor ?? new Float64Array(response.length);
  const means = reused?.means ?? new Float64Array(response.length);
  multiply(matrix, coefficients, predictor);
  if (offset) addMultiple(predictor, 1, offset);
  for (let i = 0; i < response.length; i++) means[i] = link.mean(predictor[i]);
  return { coefficients, predictor, means, deviance: devianceAt(problem, means) };
}

function devianceAt({ response, weights, family }: GlmProblem, means: Float64Array): number {
  if (family.totalDeviance) return family.totalDeviance(response, means, weights);
  let deviance = 0;
  for (let i = 0; i < response.length; i++) {
    if (weights[i]) deviance += weights[i] * family.deviance(response[i], means[i]);
  }
  return deviance;
}

/**
 * One step of Fisher scoring: the regression of the working response, with its weights. The two are
 * written to the last argument, which an earlier step of the problem may have used.
 */
export function scoringStep(
  { matrix, response, weights, offset, family, link }: GlmProblem,
  { predictor, means }: Pick<GlmPoint, "predictor" | "means">,
  tolerance = LATER_RANK_TOLERANCE,
  [working, workingWeights] = zeroMatrix(response.length, 2),
): Pick<GlmSolution, "step" | "workingWeights"> {
  for (let i = 0; i < response.length; i++) {
    if (!weights[i]) continue;
    const slope = link.slope(predictor[i], means[i]);
    working[i] = predictor[i] - (offset ? offset[i] : 0) + (response[i] - means[i]) / slope;
    workingWeights[i] = weights[i] * slope * slope / family.variance(means[i]);
  }
  const step = leastSquares(matrix, working, { weights: workingWeights, tolerance });
  return { step, workingWeights };
}

/**
 * R's starting means: each row's own outcome, moved off the bounds. If all outcomes are tiny, the
 * means are capped so as not to dwarf them.
 */
function startingMeans({ response, weights, family }: GlmProblem): Float64Array {
  let largest = 0;
  for (let i = 0; i < response.length; i++) largest = Math.max(largest, Math.abs(response[i]));
  const reach = largest / SMALL_OUTCOME || Infinity;
  const means = new Float64Array(response.length);
  for (let i = 0; i < means.length; i++) {
    means[i] = Math.min(family.start(response[i], weights[i]), reach);
  }
  return means;
}

/** The model at the starting means. Their mean stands in for one that the link cannot take. */
function startingPoint(problem: GlmProblem): Omit<GlmPoint, "coefficients"> {
  const { link } = problem;
  const means = startingMeans(problem);
  const predictor = new Float64Array(means.length);
  let typical: number | undefined;
  for (let i = 0; i < means.length; i++) {
    predictor[i] = link.predictor(means[i]);
    if (Number.isFinite(predictor[i])) continue;
    means[i] = typical ??= typicalMean(problem);
    predictor[i] = link.predictor(typical);
  }
  return { predictor, means, deviance: devianceAt(problem, means) };
}

function typicalMean(problem: GlmProblem): number {
  const { weights } = problem;
  return dot(weights, startingMeans(problem)) / weights.reduce((sum, weight) => sum + weight, 0);
}

/**
 * What the stopping rule adds to the deviance, so that a fit can end where that is 0. R's 0.1 would
 * end the fit of tiny outcomes or weights at once, so there it shrinks with the size of a deviance:
 * the sum of the weights, times μ²/V(μ) at the mean size of the outcome.
 */
function devianceFloor({ response, weights, family }: GlmProblem): number {
  let [total, sum] = [0, 0];
  for (let i = 0; i < response.length; i++) {
    total += weights[i];
    sum += weights[i] * Math.abs(response[i]);
  }
  const size = sum * (sum / total / family.variance(sum / total));
  return size > 0 && size < SMALL_DEVIANCE ? 0.1 * size : 0.1;
}

/** Coefficients near to one mean for all rows: a point to retreat to from a bad first step. */
function flatCoefficients(problem: GlmProblem): Float64Array {
  const { matrix, response, weights, link } = problem;
  const level = link.predictor(typicalMean(problem));
  return leastSquares(matrix, response.map(() => level), { weights }).coefficients;
}

/**
 * A step is halved while it leads to impossible means; if guarded, also while the deviance rises.
 */
function iterate(
  problem: GlmProblem,
  isGuarded: boolean,
  start?: GlmPoint,
): GlmSolution | undefined {
  let current: Omit<GlmPoint, "coefficients"> & Partial<GlmPoint> = start ?? startingPoint(problem);
  if (!Number.isFinite(current.deviance)) return undefined;
  const floor = devianceFloor(problem);
  let flat: Float64Array | undefined;
  let least = start?.deviance ?? Infinity;
  const scratch = zeroMatrix(problem.response.length, 2);
  let spare: typeof current | undefined;
  for (let iteration = 1;; iteration++) {
    const scored = scoringStep(problem, current, iteration === 1 ? 1e-7 : undefined, scratch);
    if (iteration === 1) problem = withoutAliased(problem, scored.step.kept);
    const slack = TOLERANCE * (Math.abs(current.deviance) + floor);
    const ceiling = isGuarded ? least + slack : Infinity;
    let next = evaluate(problem, scored.step.coefficients, spare);
    for (let halvings = 0; !(next.deviance < ceiling); halvings++) {
      if (halvings === HALVINGS) {
        const { coefficients } = current;
        return coefficients && { ...current, coefficients, ...scored, converged: false };
      }
      const back = current.coefficients ?? (flat ??= flatCoefficients(problem));
      next = evaluate(problem, next.coefficients.map((value, j) => (value + back[j]) / 2), next);
    }
    const isStill = Math.abs(next.deviance - current.deviance) <
      TOLERANCE * (Math.abs(next.deviance) + floor);
    least = Math.min(least, next.deviance);
    if (isStill || iteration === (isGuarded ? GUARDED_ITERATIONS : PLAIN_ITERATIONS)) {
      // Plain steps can run off to where all means are clamped and the deviance no longer moves.
      const converged = isStill && next.deviance <= least + 100 * slack;
      return converged && withoutRunaways(problem, current, next, scored.step.kept.length, slack) ||
        { ...next, ...scored, converged };
    }
    [spare, current] = [current, next];
  }
}

/**
 * A row with an outlying covariate, whose mean runs off towards its outcome, keeps the steps so
 * short that a fit seems to have ended. The fit to the other rows is the true maximum if it
 * determines every coefficient, and predicts such rows perfectly. Undefined otherwise.
 */
function withoutRunaways(
  problem: GlmProblem,
  before: Pick<GlmPoint, "means">,
  { means, predictor, deviance }: GlmPoint,
  rank: number,
  slack: number,
): GlmSolution | undefined {
  const { response, link: { limits } } = problem;
  let weights: Float64Array | undefined;
  for (let i = 0; limits && i < response.length; i++) {
    const y = response[i];
    const runsAway = Math.abs(y - means[i]) < Math.abs(y - before.means[i]) / 2 ||
      Math.abs(predictor[i]) > FAR;
    if (runsAway && problem.weights[i] && limits.includes(y)) {
      (weights ??= problem.weights.slice())[i] = 0;
    }
  }
  let rest = weights?.some(Boolean) && iterate({ ...problem, weights }, false);
  if (rest && rest.step.kept.length < rank) rest = withSeparatedRows(problem, weights!, rest);
  if (!rest || !rest.converged || rest.step.kept.length < rank) return undefined;
  const ofAllRows = evaluate(problem, rest.coefficients).deviance;
  return ofAllRows < Math.min(rest.deviance, deviance) + slack ? rest : undefined;
}

/**
 * Separated rows run off as outliers do, but some coefficients have no other rows. This takes them
 * back into `rest`, the fit to the rows with `restWeights`, and leaves out only those that it puts
 * far away. Undefined if there are none.
 */
function withSeparatedRows(
  problem: GlmProblem,
  restWeights: Float64Array,
  rest: GlmPoint,
): GlmSolution | undefined {
  const { matrix, response, link } = problem;
  const outliers = [...response.keys()].filter((i) =>
    problem.weights[i] && !restWeights[i] && Math.abs(rest.predictor[i]) > FAR
  );
  if (!outliers.length) return undefined;
  const weights = problem.weights.slice();
  for (const row of outliers) weights[row] = 0;
  const fit = iterate({ ...problem, weights }, false);
  if (!fit) return undefined;
  // An outlier that is itself separated may lie on the wrong side. It is brought back along the
  // part of the coefficients that moves only the separated rows.
  const overshoot = outliers.reduce(
    (most, i) => Math.max(most, (response[i] === link.limits![0] ? 1 : -1) * fit.predictor[i]),
    0,
  );
  const shared = leastSquares(matrix, multiply(matrix, fit.coefficients), { weights: restWeights });
  const moved = fit.coefficients.map((value, j) =>
    value + overshoot * (value - shared.coefficients[j])
  );
  return { ...fit, ...evaluate({ ...problem, weights }, moved) };
}

/** The problem with zeros in place of the other columns, so that they stay aliased. */
function withoutAliased(problem: GlmProblem, kept: readonly number[]): GlmProblem {
  if (kept.length === problem.matrix.length) return problem;
  const zeros = new Float64Array(problem.response.length);
  return { ...problem, matrix: problem.matrix.map((x, j) => kept.includes(j) ? x : zeros) };
}

/**
 * Maximises the likelihood by Fisher scoring, each step by `leastSquares`. The start and the
 * stopping rule are those of R's `glm`. Where they fail, the fit is tried again with steps that are
 * halved until the deviance falls (Marschner 2011); so is one from a given `start`. Undefined if no
 * coefficients are found at which all means are possible.
 *
 * It is apart from `maximise` because it starts from means and not from coefficients, and solves by
 * QR, which finds the aliased columns and keeps digits that forming the information would lose.
 */
export function solveGlm(problem: GlmProblem, start?: Float64Array): GlmSolution | undefined {
  const warm = start && iterate(problem, true, evaluate(problem, start));
  if (warm?.converged) return warm;
  const plain = iterate(problem, false);
  return plain?.converged ? plain : iterate(problem, true);
}

/** Writes each row's factor of the score to `factors`, which may be the point's own predictor. */
export function scoreFactors(
  { response, weights, family, link }: GlmProblem,
  { predictor, means }: GlmPoint,
  factors: Float64Array,
): Float64Array {
  for (let i = 0; i < response.length; i++) {
    const mean = means[i];
    factors[i] = weights[i] &&
      weights[i] * (response[i] - mean) * link.slope(predictor[i], mean) / family.variance(mean);
  }
  return factors;
}

/** The deviance and score of a model of the columns that a solution kept, at any coefficients. */
export function surfaceOf(problem: GlmProblem, { step }: GlmSolution): Surface {
  const kept = { ...problem, matrix: step.kept.map((j) => problem.matrix[j]) };
  let point: GlmPoint | undefined;
  return {
    inverse: unscaledCovariance(step),
    at(coefficients) {
      point = evaluate(kept, coefficients, point);
      // The predictor is not needed again.
      const factors = scoreFactors(kept, point, point.predictor);
      return { score: multiplyTransposed(kept.matrix, factors), deviance: point.deviance };
    },
  };
}

/** (y − μ) dη/dμ in each row, and 0 in those that take no part. */
export function workingResiduals(
  { response, weights, link }: GlmProblem,
  { predictor, means }: GlmPoint,
): Float64Array {
  const residuals = new Float64Array(response.length);
  for (let i = 0; i < response.length; i++) {
    if (weights[i]) residuals[i] = (response[i] - means[i]) / link.slope(predictor[i], means[i]);
  }
  return residuals;
}

/** Each row's part of the score of each kept column, at dispersion 1: the meat of a sandwich. */
export function scoreRows(problem: GlmProblem, solution: GlmSolution): Matrix {
  const residuals = workingResiduals(problem, solution);
  return solution.step.kept.map((j) =>
    problem.matrix[j].map((x, i) => x * solution.workingWeights[i] * residuals[i])
  );
}
