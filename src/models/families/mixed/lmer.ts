import { countOf, show } from "../../../core/errors.ts";
import { is } from "../../../core/options.ts";
import type { FrameInput } from "../../../data/frame-types.ts";
import { leastSquares } from "../../../stats/linear/least-squares.ts";
import { solveLinearMixed } from "../../../stats/mixed/linear.ts";
import { satterthwaiteTest } from "../../../stats/mixed/satterthwaite.ts";
import { FAMILIES } from "../../../stats/regression/families.ts";
import { fitFamily, type ModelFamily } from "../../define-fitter.ts";
import type { DesignOptions } from "../../design/design.ts";
import { weightsOf } from "../../design/weights.ts";
import type { Fit } from "../../fit/fit.ts";
import { columnsOf, ignoredColumns, jointPValue } from "../../fit/inference.ts";
import { collinearColumns, troubleNotes } from "../../fit/trouble.ts";
import type { FittedModel } from "../../fitted-model.ts";
import { distributionOf, noResidualNotes } from "../linear-model.ts";
import { readResponse, type RegressionDesign } from "../response.ts";
import {
  cannotFit,
  countClusters,
  describeMixed,
  NO_CONVERGENCE,
  randomInWords,
  randomTermsOf,
} from "./random-part.ts";

/**
 * The options of a linear mixed model.
 *
 * @example
 * ```ts
 * import { exampleTrial, lmer, type LmerOptions } from "@summa/tables";
 *
 * const options: LmerOptions = { reml: false };
 * console.log(lmer("marker ~ age + (1 | stage)", exampleTrial(), options).glance().AIC);
 * ```
 */
export interface LmerOptions extends Omit<DesignOptions, "cluster"> {
  /** Restricted maximum likelihood, the default. Compare the AIC of other fixed terms with `false`. */
  readonly reml?: boolean;
}

function fitLmer(design: RegressionDesign, { reml = true, reference }: LmerOptions): Fit {
  const { matrix, offset } = design;
  const { weights, count } = weightsOf(design);
  const terms = randomTermsOf(design, "lm");
  for (const term of terms) {
    const effects = countClusters(term, design) * term.matrix.length;
    if (effects < count) continue;
    throw cannotFit(
      design,
      `${show(term.grouping)} has ${countOf(effects, "random effect")} for ` +
        `${countOf(count, "row")}, and needs fewer to tell them from the residuals.`,
    );
  }
  const { response: values, notes } = readResponse(design, "gaussian");
  const response = offset ? values.map((value, i) => value - offset[i]) : values;
  const plain = leastSquares(matrix, response, { weights });
  if (noResidualNotes(design, plain, count - plain.kept.length).length) {
    throw cannotFit(design, "the fixed terms fit the outcome exactly, which leaves no variance.");
  }
  const solution = solveLinearMixed({ matrix, response, weights, terms, reml });
  if (!solution) throw cannotFit(design, NO_CONVERGENCE);

  const { coefficients, degreesOf } = solution;
  const isKept = (column: number) => solution.kept.includes(column);
  const mixed = describeMixed(design, solution, {
    df: coefficients.map((_, j) =>
      isKept(j) ? degreesOf(coefficients.map((_, i) => Number(i === j))) : NaN
    ),
    residualSd: Math.sqrt(solution.residualVariance),
    withinVariance: 1,
    reference,
    criterion: reml ? "REMLcrit" : "deviance",
  });
  const collinear = collinearColumns(design, plain.kept);
  return {
    ...mixed,
    design,
    name: "linear mixed-effects regression",
    details: `${randomInWords(terms)}; ${reml ? "restricted " : ""}maximum likelihood, ` +
      "with Satterthwaite’s degrees of freedom",
    degreesOf,
    inverseLink: (predictor) => predictor,
    distribution: distributionOf(FAMILIES.gaussian, solution.residualVariance),
    byMaximumLikelihood: reml ? () => fitLmer(design, { reml: false, reference }) : undefined,
    termTests: {
      name: "Satterthwaite F",
      pValue(term, type) {
        const tested = columnsOf(term).filter(isKept);
        const ignored = ignoredColumns(design.terms, term, type).filter(isKept);
        const { chiSquared, df } = satterthwaiteTest(solution, tested, ignored);
        return jointPValue(chiSquared, tested.length, df);
      },
    },
    notes: [...notes, ...troubleNotes(design.terms, { collinear }), ...mixed.notes],
  };
}

/** The family that `lmer` fits. */
export const LINEAR_MIXED: ModelFamily<"numbers" | "levels", Pick<LmerOptions, "reml">> = {
  outcome: ["numbers", "levels"],
  takes: ["weights", "offset", "random"],
  options: { reml: is.boolean },
  fit: fitLmer,
};

/**
 * Fits a linear mixed model, as lme4's `lmer`, with lmerTest's t and F tests on Satterthwaite's
 * degrees of freedom. Random terms are written `(1 | id)`, `(week | id)`, `(week || id)` or
 * `(1 | school/class)`, and may be nested or crossed.
 *
 * @example
 * ```ts
 * import { exampleTrial, lmer, tblRegression } from "@summa/tables";
 *
 * const model = lmer("marker ~ arm + age + (1 | stage)", exampleTrial());
 * tblRegression(model, { varianceComponents: true })
 *   .addGlanceTable({ include: ["icc", "nclusters"] });
 * ```
 */
export function lmer(formula: string, data: FrameInput, options: LmerOptions = {}): FittedModel {
  return fitFamily(LINEAR_MIXED, "fit the linear mixed model", formula, data, options);
}
