/**
 * The effects of groups against a reference, from one regression on the groups and any covariates.
 */
import { countOf, SummaError } from "../../core/errors.ts";
import { unscaledCovariance } from "../linear/least-squares.ts";
import { dot, type Matrix, multiply } from "../linear/matrix.ts";
import { findSeparation } from "../regression/divergence.ts";
import { FAMILIES, LINKS } from "../regression/families.ts";
import { type GlmProblem, type GlmSolution, scoreRows, solveGlm } from "../regression/irls.ts";
import type { SurveyVariance } from "../survey/variance.ts";
import { interceptColumn } from "../variables.ts";
import { type ScaledEffect, type ScaleName, SCALES } from "./scales.ts";

/** The complete rows of an outcome. */
export interface EffectRows {
  readonly outcome: Float64Array;
  /** Whether the outcome is 0 or 1, and its mean a risk. */
  readonly isBinary: boolean;
  /** An indicator of each group but the reference. */
  readonly groups: Matrix;
  readonly covariates: Matrix;
  /** If the rows have weights: how they were sampled. */
  readonly sample?: SurveyVariance;
}

/** A function of a model's coefficients, with its derivative by each. */
interface Contrast {
  readonly value: number;
  readonly gradient: Float64Array;
}

const ACTION = "estimate the effect";
/** A standard error under this share of the outcome's size is rounding error. */
const NOISE = 1e-12;
const FAMILY_OF = { identity: "gaussian", log: "poisson", logit: "binomial" } as const;

/**
 * Whether an effect is found from the average risks that a logistic model predicts. A model of the
 * risk or its logarithm would predict impossible risks for some covariates.
 */
export function isStandardised(scale: ScaleName, isBinary: boolean, isAdjusted: boolean): boolean {
  return isBinary && isAdjusted && scale !== "logit";
}

/** The model to fit. The groups' columns come last, so that any collinearity is found in them. */
function glmProblemOf(
  { outcome, groups, covariates, sample }: EffectRows,
  link: ScaleName,
): GlmProblem {
  const ones = interceptColumn(outcome.length);
  return {
    matrix: [ones, ...covariates, ...groups],
    response: outcome,
    weights: sample ? withMeanOne(sample.weights) : ones,
    family: FAMILIES[FAMILY_OF[link]],
    link: LINKS[link],
  };
}

/** The fit's start and stopping rule suit weights near 1. */
function withMeanOne(weights: Float64Array): Float64Array {
  const mean = weights.reduce((sum, weight) => sum + weight) / weights.length;
  return weights.map((weight) => weight / mean);
}

/**
 * The average risk, on a scale, had all rows been in the group of `column`, or without one in the
 * reference group. `shared` is how many columns come before those of the groups.
 */
function standardisedRisk(
  { matrix, weights, link }: GlmProblem,
  coefficients: Float64Array,
  { scale, shared, column }: { scale: ScaleName; shared: number; column?: number },
): Contrast {
  const shift = column === undefined ? 0 : coefficients[column];
  const risks = multiply(matrix.slice(0, shared), coefficients).map((x) => link.mean(x + shift));
  const risk = dot(weights, risks) / weights.length;
  const stretch = weights.length * SCALES[scale].slope(risk);
  const slopes = risks.map((p, row) => weights[row] * p * (1 - p) / stretch);
  const gradient = Float64Array.from(
    matrix,
    (x, j) => j < shared ? dot(x, slopes) : j === column ? dot(matrix[0], slopes) : 0,
  );
  return { value: SCALES[scale].of(risk), gradient };
}

/** Each group's effect at some coefficients. `averaged` is the scale of standardised effects. */
function contrastsOf(
  problem: GlmProblem,
  coefficients: Float64Array,
  columns: readonly number[],
  averaged?: ScaleName,
): Contrast[] {
  if (!averaged) {
    return columns.map((column) => (
      { value: coefficients[column], gradient: coefficients.map((_, j) => Number(j === column)) }
    ));
  }
  const model = { scale: averaged, shared: columns[0] };
  const base = standardisedRisk(problem, coefficients, model);
  return columns.map((column) => {
    const { value, gradient } = standardisedRisk(problem, coefficients, { ...model, column });
    return { value: value - base.value, gradient: gradient.map((x, j) => x - base.gradient[j]) };
  });
}

/**
 * Why each group's coefficient has no estimate, if it has none. A covariate that predicts some rows
 * perfectly, such as a site without events, does the groups no harm.
 */
function faultsOf(problem: GlmProblem, solution: GlmSolution, columns: readonly number[]) {
  const isCollinear = columns.some((column) => !solution.step.kept.includes(column));
  const separating = findSeparation(problem, solution)?.columns ?? [];
  return columns.map((column) => {
    if (isCollinear) return "the groups are collinear with `adjVars`.";
    if (separating.includes(column)) return "the outcome is perfectly predicted (separation).";
    return solution.converged ? undefined : "the model did not converge.";
  });
}

/**
 * Each group's effect, or the reason why it has none. It is the group's coefficient in a model with
 * the scale as its link or, if it `isStandardised`, a contrast of average risks with the covariates
 * held as they were observed. Errors are by the delta method, or design-based with a `sample`.
 */
export function regressionEffects(scale: ScaleName, rows: EffectRows): (ScaledEffect | string)[] {
  const { outcome, isBinary, groups, covariates, sample } = rows;
  const averaged = isStandardised(scale, isBinary, covariates.length > 0) ? scale : undefined;
  const problem = glmProblemOf(rows, averaged ? "logit" : scale);
  const columns = groups.map((_, at) => 1 + covariates.length + at);
  const solution = solveGlm(problem);
  if (!solution) throw new SummaError(ACTION, "the model could not be fitted.");
  const { kept } = solution.step;
  const df = (sample ? sample.degreesOfFreedom() + 1 : outcome.length) - kept.length;
  if (df < 1) {
    const found = countOf(kept.length, "coefficient");
    throw new SummaError(ACTION, `the model's ${found} leave no degrees of freedom.`);
  }
  const faults = faultsOf(problem, solution, columns);
  const contrasts = contrastsOf(problem, solution.coefficients, columns, averaged);
  const gradients = contrasts.map(({ gradient }) => Float64Array.from(kept, (j) => gradient[j]));
  const bread = unscaledCovariance(solution.step);
  // The inverse information times each gradient, which turns scores into influences on an effect.
  const pulls = gradients.map((gradient) => multiply(bread, gradient));

  let failures = 0;
  function replicate(weights: Float64Array): number[] {
    if (weights === sample!.weights) return contrasts.map(({ value }) => value);
    const own = { ...problem, weights: withMeanOne(weights) };
    const refit = solveGlm(own);
    if (refit && faultsOf(own, refit, columns).every((fault, at) => !fault || faults[at])) {
      return contrastsOf(problem, refit.coefficients, columns, averaged).map(({ value }) => value);
    }
    failures++;
    return columns.map(() => NaN);
  }
  const covariance = sample?.covariance({
    estimate: replicate,
    influence() {
      const scores = scoreRows(problem, solution);
      return pulls.map((pull) => multiply(scores, pull));
    },
  });
  const dispersion = problem.family.hasDispersion ? solution.deviance / df : 1;
  const noise = NOISE * outcome.reduce((most, y) => Math.max(most, Math.abs(y)), 0);
  const warning = `The standard error leaves out ${countOf(failures, "replicate")} that could ` +
    "not be fitted, and may be too small.";

  return contrasts.map(({ value: estimate }, at) => {
    const standardError = Math.sqrt(
      covariance?.[at][at] ?? dispersion * dot(gradients[at], pulls[at]),
    );
    const usesT = sample !== undefined || !isBinary;
    return faults[at] ??
      (standardError > noise
        ? { estimate, standardError, df, usesT, ...failures && { warning } }
        : "there is no variation to test against.");
  });
}
