import { show, SummaError } from "../../core/errors.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import { findSeparation } from "../../stats/regression/divergence.ts";
import { devianceWithout, type Surface } from "../../stats/regression/held.ts";
import {
  type GlmProblem,
  type GlmSolution,
  solveGlm,
  surfaceOf,
  workingResiduals,
} from "../../stats/regression/irls.ts";
import { LikelihoodProfile } from "../../stats/regression/profile.ts";
import { fitFamily, type ModelFamily } from "../define-fitter.ts";
import type { DesignOptions } from "../design/design.ts";
import { rowsThatCount } from "../design/weights.ts";
import type { Fit } from "../fit/fit.ts";
import {
  compareNested,
  interceptColumns,
  type Nested,
  waldEstimate,
  waldInterval,
} from "../fit/inference.ts";
import type { FittedModel } from "../fitted-model.ts";
import { loneClusterNotes } from "./cluster-notes.ts";
import {
  boundaryNotes,
  DISTRIBUTION_RULES,
  estimable,
  nameGlm,
  poseGlm,
  solveOrRefuse,
} from "./glm-problem.ts";
import { criteria, distributionOf, modelCovariance, noResidualNotes } from "./linear-model.ts";
import { PROFILE_RULE, profileIntervals, refusePooledProfile } from "./profile-intervals.ts";
import { REGRESSION_NEEDS, type RegressionDesign } from "./response.ts";
import {
  overruledNotes,
  ROBUST_RULE,
  robustCovariance,
  robustInWords,
  robustType,
} from "./robust.ts";

/**
 * The options of a generalised linear model.
 *
 * @example
 * ```ts
 * import { glm, type GlmOptions } from "@summa/tables";
 *
 * const data = { dose: [1, 2, 3, 4, 5, 6, 7, 8], cured: [0, 0, 1, 0, 1, 0, 1, 1] };
 * const options: GlmOptions = { family: "binomial", link: "probit", confMethod: "wald" };
 * console.log(glm("cured ~ dose", data, options));
 * ```
 */
export interface GlmOptions extends DesignOptions {
  /** The distribution of the outcome. Default: "gaussian". */
  readonly family?:
    | "gaussian"
    | "binomial"
    | "poisson"
    | "Gamma"
    | "gamma"
    | "quasibinomial"
    | "quasipoisson";
  /** Default: the family's canonical link, as in R. */
  readonly link?: "logit" | "probit" | "cloglog" | "log" | "identity" | "inverse" | "sqrt";
  /** How intervals are found. Default: "profile", or "wald" with robust errors. */
  readonly confMethod?: "profile" | "wald";
  /** Sandwich standard errors. `true` is "HC3", or "HC0" with `cluster`, which implies it. */
  readonly robust?: boolean | "HC0" | "HC1" | "HC2" | "HC3";
}

function logLikelihood(problem: GlmProblem, solution: GlmSolution, count: number): number {
  const { family: { logLikelihood: ofRow }, response, weights } = problem;
  if (!ofRow) return NaN;
  const totals = { deviance: solution.deviance, count, weight: weights.reduce((a, b) => a + b) };
  return weights.reduce(
    (sum, weight, i) => weight ? sum + ofRow(response[i], solution.means[i], weight, totals) : sum,
    0,
  );
}

/**
 * A generalised linear model by maximum (quasi-)likelihood, as R's `glm`, with profile-likelihood
 * intervals and likelihood-ratio tests. A free dispersion is Pearson's statistic over its df.
 */
function fitGlm(design: RegressionDesign, options: GlmOptions = {}): Fit {
  const { formula, matrix, terms } = design;
  const robust = robustType(design, options.robust, "HC0");
  if (robust && options.confMethod === "profile") {
    throw new SummaError(
      `fit ${show(formula)}`,
      '`confMethod` is "profile", and robust or clustered errors need "wald".',
    );
  }
  const { problem, notes, ...meaning } = poseGlm(design, options, robust !== undefined);
  const solution = solveOrRefuse(design, problem);
  const { step, workingWeights, deviance } = solution;
  const { hasDispersion } = problem.family;
  const count = rowsThatCount(design);
  const df = count - step.kept.length;
  const residuals = workingResiduals(problem, solution);
  const exact = hasDispersion ? noResidualNotes(design, step, df) : [];
  const pearson = residuals.reduce((sum, r, i) => sum + workingWeights[i] * r * r, 0);
  const dispersion = !hasDispersion ? 1 : exact.length ? NaN : pearson / df;
  const errors = robust && !exact.length
    ? robustCovariance(design, step, workingWeights, residuals, robust)
    : { covariance: modelCovariance(step, dispersion), notes: exact };

  const separation = findSeparation(problem, solution);
  const { coefficients, notes: trouble } = estimable(design, solution, separation?.columns);
  const { covariance } = errors;

  function refit(columns: readonly number[]): Nested {
    const nested = columns.length === matrix.length
      ? solution
      : solveGlm({ ...problem, matrix: columns.map((j) => matrix[j]) });
    return {
      rank: nested?.step.kept.length ?? 0,
      deviance: nested?.converged ? nested.deviance : NaN,
    };
  }

  let surface: Surface | undefined;
  function refitWithout(dropped: readonly number[]): Nested {
    // Dropping a column can free one that was aliased, which only a whole fit finds.
    const deviance = dropped.length && !coefficients.some(Number.isNaN)
      ? devianceWithout(surface ??= surfaceOf(problem, solution), coefficients, dropped, dispersion)
      : undefined;
    if (deviance !== undefined) return { rank: matrix.length - dropped.length, deviance };
    return refit([...matrix.keys()].filter((j) => !dropped.includes(j)));
  }

  // As R's confint.default, these limits are normal even where the tests are by t.
  const waldLimits = (column: number, confLevel: number) =>
    waldInterval(waldEstimate(coefficients[column], covariance[column][column]), confLevel);
  let profile: LikelihoodProfile | undefined;
  function profileLimit(column: number, target: number): number {
    const variance = covariance[column][column];
    if (!(variance > 0)) return coefficients[column] + target * Math.sqrt(variance);
    if (!profile) {
      // Rows that are predicted perfectly are left out.
      const finite = separation ? { ...problem, weights: separation.weights } : problem;
      const best = separation && solveGlm(finite) || solution;
      profile = new LikelihoodProfile(finite, best, dispersion);
    }
    return profile.limit(column, target);
  }
  const testByLikelihood = compareNested(terms, (dropped) => {
    const { rank, deviance } = refitWithout(dropped);
    return { rank, deviance: deviance / dispersion };
  });

  return {
    design,
    ...nameGlm(options),
    ...meaning,
    blocks: [{
      kind: "coefficients",
      estimates: coefficients,
      df: hasDispersion && !robust ? df : undefined,
    }],
    covariance,
    residualDf: df,
    distribution: distributionOf(problem.family, dispersion),
    standardErrors: robust && robustInWords(design, robust),
    intervals: robust || options.confMethod === "wald"
      ? { name: "Wald", limits: waldLimits }
      : profileIntervals(profileLimit),
    termTests: robust ? undefined : { name: "likelihood-ratio", pValue: testByLikelihood },
    notes: [
      ...notes,
      ...overruledNotes(design, options.robust),
      ...trouble,
      ...errors.notes,
      ...boundaryNotes(design, problem, solution),
    ],
    termNotes: loneClusterNotes(design, covariance),
    glance() {
      const intercept = interceptColumns(terms);
      const isKnown = solution.converged && !exact.length;
      const logLik = isKnown ? logLikelihood(problem, solution, count) : NaN;
      return {
        "null.deviance": refit(intercept).deviance,
        "df.null": count - intercept.length,
        ...criteria(logLik, step.kept.length + Number(hasDispersion), count),
        deviance: solution.converged ? deviance : NaN,
        "df.residual": df,
        nobs: count,
      };
    },
  };
}

/** The family that `glm` fits. */
export const GENERALISED: ModelFamily<"numbers" | "levels", Omit<GlmOptions, keyof DesignOptions>> =
  {
    ...REGRESSION_NEEDS,
    options: { robust: ROBUST_RULE, ...DISTRIBUTION_RULES, confMethod: PROFILE_RULE },
    fit: fitGlm,
  };

/**
 * Fits a generalised linear model by maximum likelihood, as R's `glm`.
 *
 * @example
 * ```ts
 * import { exampleTrial, glm } from "@summa/tables";
 *
 * console.log(glm("response ~ arm + age", exampleTrial(), { family: "binomial" }));
 * ```
 */
export function glm(formula: string, data: FrameInput, options: GlmOptions = {}): FittedModel {
  refusePooledProfile(formula, data, options);
  return fitFamily(GENERALISED, "fit the generalised linear model", formula, data, options);
}
