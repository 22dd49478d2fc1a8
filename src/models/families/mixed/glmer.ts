import { show } from "../../../core/errors.ts";
import { check, is } from "../../../core/options.ts";
import type { FrameInput } from "../../../data/frame-types.ts";
import { solveGeneralisedMixed, variesWithin } from "../../../stats/mixed/generalised.ts";
import { fitFamily, type ModelFamily } from "../../define-fitter.ts";
import type { DesignOptions } from "../../design/design.ts";
import type { Fit } from "../../fit/fit.ts";
import { collinearColumns, troubleNotes } from "../../fit/trouble.ts";
import type { FittedModel } from "../../fitted-model.ts";
import { poseGlm } from "../glm-problem.ts";
import { distributionOf } from "../linear-model.ts";
import type { RegressionDesign } from "../response.ts";
import {
  cannotFit,
  describeMixed,
  NO_CONVERGENCE,
  randomInWords,
  randomTermsOf,
} from "./random-part.ts";

/**
 * The options of a generalised linear mixed model.
 *
 * @example
 * ```ts
 * import { exampleTrial, glmer, type GlmerOptions } from "@summa/tables";
 *
 * const options: GlmerOptions = { family: "binomial" };
 * console.log(glmer("response ~ age + (1 | stage)", exampleTrial(), options));
 * ```
 */
export interface GlmerOptions extends Omit<DesignOptions, "cluster"> {
  /** The distribution of the outcome: "binomial" with the logit link, or "poisson" with the log. */
  readonly family: "binomial" | "poisson";
}

const FAMILY_RULE = is.oneOf("binomial", "poisson");
/** The variance of the standard logistic distribution, which the latent outcome has in a cluster. */
const LOGISTIC_VARIANCE = Math.PI ** 2 / 3;

const FAILURES = {
  separation: "the fixed terms predict the outcome perfectly (separation), " +
    "so no finite coefficients fit best.",
  "cluster separation": "the clusters all but separate the outcomes, " +
    "so their variance has no estimate.",
  "no convergence": NO_CONVERGENCE,
};

function fitGlmer(design: RegressionDesign, options: Partial<GlmerOptions>): Fit {
  check(`fit ${show(design.formula)}`, "`family`", options.family, FAMILY_RULE);
  const family = options.family!;
  const isBinomial = family === "binomial";
  const { problem, notes, ...meaning } = poseGlm(design, { family }, false);
  const terms = randomTermsOf(design, "glm");
  const pure = isBinomial && terms.find((term) => !variesWithin(term, problem));
  if (pure) {
    throw cannotFit(
      design,
      `the outcome varies within no cluster of ${show(pure.grouping)}, ` +
        "so their variance has no estimate.",
    );
  }
  const result = solveGeneralisedMixed({ ...problem, family, terms });
  if ("failure" in result) throw cannotFit(design, FAILURES[result.failure]);

  const { separating } = result;
  const solution = result.solution();
  const collinear = collinearColumns(design, solution.kept);
  const mixed = describeMixed(design, solution, {
    withinVariance: isBinomial ? LOGISTIC_VARIANCE : undefined,
    reference: options.reference,
  });
  return {
    ...mixed,
    ...meaning,
    design,
    name: `mixed-effects ${isBinomial ? "logistic" : "Poisson"} regression`,
    details: `${randomInWords(terms)}; maximum likelihood by Laplace’s approximation`,
    distribution: distributionOf(problem.family, 1),
    notes: [...notes, ...troubleNotes(design.terms, { collinear, separating }), ...mixed.notes],
  };
}

/** The family that `glmer` fits. */
export const GENERALISED_MIXED: ModelFamily<"numbers" | "levels", Pick<GlmerOptions, "family">> = {
  outcome: ["numbers", "levels"],
  takes: ["weights", "offset", "random"],
  options: { family: FAMILY_RULE },
  fit: fitGlmer,
};

/**
 * Fits a mixed-effects logistic or Poisson regression by Laplace's approximation, as lme4's
 * `glmer`, with Wald's tests and intervals. Random terms are written as for `lmer`.
 *
 * @example
 * ```ts
 * import { exampleTrial, glmer, tblRegression } from "@summa/tables";
 *
 * const model = glmer("response ~ arm + (1 | stage)", exampleTrial(), { family: "binomial" });
 * tblRegression(model, { exponentiate: true });
 * ```
 */
export function glmer(formula: string, data: FrameInput, options?: GlmerOptions): FittedModel {
  const action = "fit the generalised linear mixed model";
  return fitFamily(GENERALISED_MIXED, action, formula, data, options ?? {} as GlmerOptions);
}
