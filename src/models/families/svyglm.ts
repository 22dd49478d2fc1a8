import { countOf } from "../../core/errors.ts";
import { checkOptions, type Rules } from "../../core/options.ts";
import { type SurveyDesign, varianceOf } from "../../data/survey/design.ts";
import { unscaledCovariance } from "../../stats/linear/least-squares.ts";
import { type Matrix, multiply } from "../../stats/linear/matrix.ts";
import { findSeparation } from "../../stats/regression/divergence.ts";
import {
  type GlmProblem,
  type GlmSolution,
  scoreRows,
  solveGlm,
  workingResiduals,
} from "../../stats/regression/irls.ts";
import type { SurveyVariance } from "../../stats/survey/variance.ts";
import { buildDesign, DESIGN_RULES } from "../design/build-design.ts";
import type { Design } from "../design/design.ts";
import { rowsThatCount } from "../design/weights.ts";
import type { Fit } from "../fit/fit.ts";
import { columnsOf, interceptColumns, spreadCovariance, waldTest } from "../fit/inference.ts";
import { nameColumns } from "../fit/trouble.ts";
import { FittedModel } from "../fitted-model.ts";
import {
  boundaryNotes,
  DISTRIBUTION_RULES,
  estimable,
  nameGlm,
  poseGlm,
  solveOrRefuse,
} from "./glm-problem.ts";
import type { GlmOptions } from "./glm.ts";
import { noResidualNotes } from "./linear-model.ts";
import { REGRESSION_NEEDS, type RegressionDesign } from "./response.ts";
import { checkSurveyDesign, failedReplicateNotes, inDomain } from "./survey-model.ts";

/**
 * The options of `svyglm`. The weights and clusters are the design's.
 *
 * @example
 * ```ts
 * import { exampleTrial, svydesign, svyglm, type SvyglmOptions } from "@summa/tables";
 *
 * const options: SvyglmOptions = { family: "quasibinomial", reference: { grade: "II" } };
 * console.log(svyglm("response ~ grade", svydesign(exampleTrial()), options));
 * ```
 */
export type SvyglmOptions = Pick<GlmOptions, "family" | "link" | "offset" | "reference">;

const ACTION = "fit the survey model";
const { offset, reference } = DESIGN_RULES;
const RULES: Rules<SvyglmOptions> = { ...DISTRIBUTION_RULES, offset, reference };

/** A variance under this share of the one that the model implies is rounding error. */
const NOISE = 1e-12;

/** Sampling weights are not numbers of trials, so a binomial outcome is read as quasibinomial. */
function pose(design: RegressionDesign, options: SvyglmOptions): ReturnType<typeof poseGlm> {
  if (options.family !== "binomial") return poseGlm(design, options, true);
  const { effect } = poseGlm(design, options, true);
  return { ...poseGlm(design, { ...options, family: "quasibinomial" }, true), effect };
}

/** The covariance of all columns, from the scores or from a fit to each replicate. */
function designCovariance(
  { terms, matrix }: Design,
  domain: SurveyVariance,
  problem: GlmProblem,
  solution: GlmSolution,
): { covariance: Matrix; notes: string[] } {
  const { step, coefficients, workingWeights } = solution;
  const { kept } = step;
  const bread = unscaledCovariance(step);
  const start = Float64Array.from(kept, (j) => coefficients[j]);
  const reduced = { ...problem, matrix: kept.map((j) => matrix[j]) };
  let failures = 0;
  const covariance = domain.covariance({
    estimate(own) {
      if (own === domain.weights) return start;
      // The scale of the weights decides at which step a fit stops. R's results need a sum of 1.
      const total = own.reduce((a, b) => a + b);
      const weights = own.map((weight) => weight / total);
      const refit = solveGlm({ ...reduced, weights }, start);
      if (refit?.converged && refit.step.kept.length === kept.length) return refit.coefficients;
      failures++;
      return start.map(() => NaN);
    },
    influence() {
      const scores = scoreRows(problem, solution);
      return bread.map((column) => multiply(scores, column));
    },
  }).map((row) => Float64Array.from(row));

  const dispersion = workingResiduals(problem, solution)
    .reduce((sum, residual, i) => sum + workingWeights[i] * residual ** 2, 0) /
    workingWeights.length;
  const unknown = kept.filter((_, at) =>
    !(covariance[at][at] > NOISE * dispersion * bread[at][at])
  );
  const notes = failedReplicateNotes(failures);
  if (unknown.length) {
    notes.push(
      `There is no standard error for ${nameColumns(terms, unknown)}: the design gives no ` +
        "variance, as when a level lies in one cluster.",
    );
  }
  const spread = spreadCovariance(covariance, kept, matrix.length);
  for (const j of unknown) spread[j][j] = NaN;
  return { covariance: spread, notes };
}

/**
 * A generalised linear model by pseudo-likelihood with design-based errors (Binder 1983), as R's
 * `svyglm`. `sample` has a row for each of the data's, and the complete ones are a domain of it.
 * Intervals and p-values use t on the domain's degrees of freedom, plus 1, less the coefficients.
 */
function fitSvyglm(
  unweighted: RegressionDesign,
  sample: SurveyVariance,
  options: SvyglmOptions,
): Fit {
  const { terms, matrix } = unweighted;
  const { design, domain } = inDomain(unweighted, sample);
  const { problem: posed, notes, ...meaning } = pose(design, options);
  // The start and the stopping rule suit weights near 1.
  const meanWeight = sample.weights.reduce((a, b) => a + b) / sample.weights.length;
  const problem = { ...posed, weights: posed.weights.map((weight) => weight / meanWeight) };
  const solution = solveOrRefuse(design, problem);
  const rank = solution.step.kept.length;
  const count = rowsThatCount(design);
  const df = Math.max(0, domain.degreesOfFreedom() + 1 - rank);

  const exact = noResidualNotes(design, solution.step, count - rank);
  const errors = exact.length
    ? { covariance: spreadCovariance([], [], matrix.length), notes: exact }
    : designCovariance(design, domain, problem, solution);
  const { covariance } = errors;
  const found = estimable(design, solution, findSeparation(problem, solution)?.columns);
  const estimates = Array.from(found.coefficients, (estimate) => ({ estimate }));
  const lacksError = (j: number) => solution.step.kept.includes(j) && !(covariance[j][j] > 0);
  const tooMany = `There are no intervals or p-values: ${countOf(rank, "coefficient")} leave ` +
    `none of the design's ${countOf(domain.degreesOfFreedom(), "degree")} of freedom.`;

  return {
    design,
    ...nameGlm(options),
    ...meaning,
    blocks: [{ kind: "coefficients", estimates: found.coefficients, df }],
    covariance,
    residualDf: df,
    standardErrors: "design-based",
    notes: [
      ...notes,
      ...found.notes,
      ...errors.notes,
      ...df ? [] : [tooMany],
      ...boundaryNotes(design, problem, solution),
    ],
    // As car's Anova of such a model, it is by chi-squared, though single coefficients are by t.
    termTests: {
      name: "Wald",
      pValue: (term, type) =>
        !df || columnsOf(term).some(lacksError)
          ? NaN
          : waldTest({ terms, estimates, covariance }, term, type),
    },
    glance() {
      const intercept = interceptColumns(terms);
      const empty = solveGlm({ ...problem, matrix: intercept.map((j) => matrix[j]) });
      return {
        "null.deviance": empty?.converged ? empty.deviance : NaN,
        "df.null": count - intercept.length,
        deviance: solution.converged ? solution.deviance : NaN,
        "df.residual": df,
        nobs: count,
      };
    },
  };
}

/**
 * Fits a generalised linear model to a complex sample, with design-based standard errors, as
 * `svyglm` of R's survey. Rows with missing values are left out as a subpopulation.
 *
 * @example
 * ```ts
 * import { exampleTrial, svydesign, svyglm } from "@summa/tables";
 *
 * const design = svydesign(exampleTrial(), { strata: "stage" });
 * console.log(svyglm("response ~ arm + age", design, { family: "binomial" }));
 * ```
 */
export function svyglm(
  formula: string,
  design: SurveyDesign,
  options: SvyglmOptions = {},
): FittedModel {
  checkSurveyDesign(ACTION, design);
  return new FittedModel(surveyFit(formula, design, checkOptions(ACTION, options, RULES)));
}

/** The fit of `svyglm`, for options that have been checked. */
export function surveyFit(formula: string, design: SurveyDesign, options: SvyglmOptions): Fit {
  const unweighted = buildDesign(formula, design.data, REGRESSION_NEEDS, options);
  return fitSvyglm(unweighted, varianceOf(design), options);
}
