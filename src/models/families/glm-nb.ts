import { show, SummaError } from "../../core/errors.ts";
import { is } from "../../core/options.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import { findSeparation } from "../../stats/regression/divergence.ts";
import { solveGlm } from "../../stats/regression/irls.ts";
import { solveNegativeBinomial } from "../../stats/regression/negative-binomial.ts";
import { LikelihoodProfile } from "../../stats/regression/profile.ts";
import { fitFamily, type ModelFamily } from "../define-fitter.ts";
import type { Design, DesignOptions } from "../design/design.ts";
import { rowsThatCount } from "../design/weights.ts";
import type { Fit } from "../fit/fit.ts";
import { compareNested, interceptColumns, type Nested } from "../fit/inference.ts";
import { withUndetermined } from "../fit/trouble.ts";
import type { FittedModel } from "../fitted-model.ts";
import { boundaryNotes, estimable, poseGlm, solveOrRefuse } from "./glm-problem.ts";
import { criteria, distributionOf, modelCovariance } from "./linear-model.ts";
import { PROFILE_RULE, profileIntervals, refusePooledProfile } from "./profile-intervals.ts";
import { isWhole } from "./response.ts";

/**
 * The options of a negative binomial model.
 *
 * @example
 * ```ts
 * import { glmNb, type GlmNbOptions } from "@summa/tables";
 *
 * const data = { dose: [1, 1, 2, 2, 3, 3, 4, 4], falls: [0, 3, 1, 9, 2, 14, 4, 30] };
 * const options: GlmNbOptions = { confMethod: "wald" };
 * console.log(glmNb("falls ~ dose", data, options));
 * ```
 */
export interface GlmNbOptions extends Omit<DesignOptions, "cluster"> {
  /** Default: "log". */
  readonly link?: "log" | "sqrt" | "identity";
  /** How intervals are found. Default: "profile". */
  readonly confMethod?: "profile" | "wald";
}

function checkCounts({ formula, outcome: { name, values }, weights }: Design<"numbers">): void {
  const refuse = (reason: string) =>
    new SummaError(`fit ${show(formula)}`, `the outcome ${show(name)} ${reason}.`);
  const misfit = values.find((y) => y < 0 || !isWhole(y));
  if (misfit !== undefined) {
    throw refuse(`holds ${misfit}, and a negative binomial model needs whole numbers from 0`);
  }
  if (!values.some((y, i) => y > 0 && weights?.[i] !== 0)) {
    throw refuse("is 0 in every row, and a negative binomial model needs some events");
  }
}

/** As in MASS, the errors, profiles and tests of the coefficients hold θ at its estimate. */
function fitNegativeBinomial(design: Design<"numbers">, options: GlmNbOptions): Fit {
  const { link = "log", confMethod = "profile" } = options;
  const { matrix, terms, outcome } = design;
  const count = rowsThatCount(design);
  checkCounts(design);
  const { problem: poisson, notes, ...meaning } = poseGlm(
    design,
    { family: "poisson", link },
    false,
  );
  const start = solveOrRefuse(design, poisson);
  // Rows whose mean runs off to 0 do so at any θ, and add nothing to the likelihood.
  const separation = findSeparation(poisson, start);
  const finite = separation ? { ...poisson, weights: separation.weights } : poisson;
  const { theta, thetaError, logLik, problem, solution } = solveNegativeBinomial(
    finite,
    separation ? solveOrRefuse(design, finite) : start,
  );
  const { coefficients, notes: trouble } = estimable(
    design,
    { ...solution, step: start.step },
    separation?.columns,
  );
  const rank = start.step.kept.length;
  const deviance = solution.converged ? solution.deviance : NaN;

  function refit(columns: readonly number[]): Nested {
    if (columns.length === matrix.length || !solution.converged) return { rank, deviance };
    const nested = solveGlm({
      ...poisson,
      family: problem.family,
      matrix: columns.map((j) => matrix[j]),
    });
    return {
      rank: nested?.step.kept.length ?? 0,
      deviance: nested?.converged ? nested.deviance : NaN,
    };
  }

  let profile: LikelihoodProfile | undefined;
  const limit = (column: number, target: number) =>
    (profile ??= new LikelihoodProfile(problem, solution, 1)).limit(column, target);
  const poissonNote = `The outcome ${show(outcome.name)} varies no more than Poisson counts do, ` +
    "so theta is infinite and the estimates are those of Poisson regression.";

  return {
    design,
    name: "negative binomial regression",
    details: `${link} link`,
    ...meaning,
    blocks: [{ kind: "coefficients", estimates: coefficients }],
    covariance: withUndetermined(modelCovariance(solution.step, 1), separation?.columns ?? []),
    residualDf: count - rank,
    distribution: { ...distributionOf(problem.family, 1), hasShape: true },
    intervals: confMethod === "wald" ? undefined : profileIntervals(limit),
    termTests: {
      name: "likelihood-ratio",
      pValue: compareNested(
        terms,
        (dropped) => refit([...matrix.keys()].filter((j) => !dropped.includes(j))),
      ),
    },
    notes: [
      ...notes,
      ...trouble,
      ...theta === Infinity && coefficients.some(Number.isFinite) ? [poissonNote] : [],
      ...boundaryNotes(design, problem, solution),
    ],
    glance() {
      const intercept = interceptColumns(terms);
      return {
        "null.deviance": refit(intercept).deviance,
        "df.null": count - intercept.length,
        ...criteria(logLik, rank + 1, count),
        deviance,
        "df.residual": count - rank,
        nobs: count,
        theta,
        "std.error.theta": thetaError,
      };
    },
  };
}

const NEGATIVE_BINOMIAL: ModelFamily<"numbers", Omit<GlmNbOptions, keyof DesignOptions>> = {
  outcome: "numbers",
  takes: ["weights", "offset"],
  options: { link: is.oneOf("log", "sqrt", "identity"), confMethod: PROFILE_RULE },
  fit: fitNegativeBinomial,
};

/**
 * Fits a negative binomial model to counts that vary more than Poisson's, as MASS's `glm.nb`. The
 * variance is μ + μ²/θ, and `glance()` has `theta`.
 *
 * @example
 * ```ts
 * import { glmNb, tblRegression } from "@summa/tables";
 *
 * const data = { dose: [1, 1, 2, 2, 3, 3, 4, 4], falls: [0, 3, 1, 9, 2, 14, 4, 30] };
 * tblRegression(glmNb("falls ~ dose", data), { exponentiate: true });
 * ```
 */
export function glmNb(formula: string, data: FrameInput, options: GlmNbOptions = {}): FittedModel {
  refusePooledProfile(formula, data, options);
  return fitFamily(NEGATIVE_BINOMIAL, "fit the negative binomial model", formula, data, options);
}
