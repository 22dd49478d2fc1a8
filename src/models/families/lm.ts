import type { FrameInput } from "../../data/frame-types.ts";
import { leastSquares, regressWithout } from "../../stats/linear/least-squares.ts";
import { dot, multiply } from "../../stats/linear/matrix.ts";
import { condenseRows } from "../../stats/linear/qr.ts";
import { FAMILIES } from "../../stats/regression/families.ts";
import { fitFamily, type ModelFamily } from "../define-fitter.ts";
import type { DesignOptions } from "../design/design.ts";
import { slicedMatrix } from "../design/lazy-matrix.ts";
import { rowsThatCount, weightsOf } from "../design/weights.ts";
import type { Fit } from "../fit/fit.ts";
import { compareNested, interceptColumns, jointPValue } from "../fit/inference.ts";
import { collinearColumns, troubleNotes } from "../fit/trouble.ts";
import type { FittedModel } from "../fitted-model.ts";
import { loneClusterNotes } from "./cluster-notes.ts";
import { criteria, distributionOf, modelCovariance, noResidualNotes } from "./linear-model.ts";
import { readResponse, REGRESSION_NEEDS, type RegressionDesign } from "./response.ts";
import {
  overruledNotes,
  ROBUST_RULE,
  robustCovariance,
  robustInWords,
  robustType,
} from "./robust.ts";

/**
 * The options of a linear model.
 *
 * @example
 * ```ts
 * import { lm, type LmOptions } from "@summa/tables";
 *
 * const data = { dose: [1, 2, 3, 4, 5, 6], level: [2.1, 3.9, 6.4, 7.7, 10.6, 11.5] };
 * const options: LmOptions = { robust: "HC1" };
 * console.log(lm("level ~ dose", data, options));
 * ```
 */
export interface LmOptions extends DesignOptions {
  /** Sandwich standard errors. `true` is "HC3", or "HC1" with `cluster`, which implies it. */
  readonly robust?: boolean | "HC0" | "HC1" | "HC2" | "HC3";
}

/**
 * Weighted least squares by pivoted Householder QR, as R's `lm`, with t intervals and F tests.
 * Rows of weight 0 count for nothing.
 */
function fitLm(design: RegressionDesign, options: LmOptions = {}): Fit {
  const { terms, offset } = design;
  const robust = robustType(design, options.robust, "HC1");
  const { response, notes } = readResponse(design, "gaussian");
  const count = rowsThatCount(design);
  const y = offset ? response.map((value, i) => value - offset[i]) : response;
  // Every model with some of these columns can be fitted to the condensed rows alone.
  const condensed = condenseRows([...slicedMatrix(design), y], design.weights);
  const solved = leastSquares(condensed.slice(0, -1), condensed.at(-1)!);
  const { kept, effects, residualSumOfSquares: deviance } = solved;
  const df = count - kept.length;
  const exact = noResidualNotes(design, solved, df);
  const variance = exact.length ? NaN : deviance / df;

  const residuals = () =>
    multiply(design.matrix, solved.coefficients).map((fitted, i) => y[i] - fitted);
  const errors = robust && !exact.length
    ? robustCovariance(design, solved, weightsOf(design).weights, residuals(), robust)
    : { covariance: modelCovariance(solved, variance), notes: exact };
  const { covariance } = errors;
  const coefficients = solved.coefficients.map((value, j) => kept.includes(j) ? value : NaN);
  const collinear = collinearColumns(design, solved.kept);

  const testByF = compareNested(terms, (dropped) => {
    const { rank, residualSumOfSquares } = regressWithout(condensed, dropped);
    return { rank, deviance: residualSumOfSquares / variance };
  }, df);

  return {
    design,
    name: "linear regression",
    blocks: [{ kind: "coefficients", estimates: coefficients, df }],
    covariance,
    residualDf: df,
    inverseLink: (predictor) => predictor,
    distribution: distributionOf(FAMILIES.gaussian, variance),
    standardErrors: robust && robustInWords(design, robust),
    termTests: robust ? undefined : { name: "F", pValue: testByF },
    notes: [
      ...notes,
      ...overruledNotes(design, options.robust),
      ...troubleNotes(terms, { collinear }),
      ...errors.notes,
    ],
    termNotes: loneClusterNotes(design, covariance),
    glance() {
      const intercepts = interceptColumns(terms).length;
      const slopes = kept.length - intercepts;
      const explained = dot(effects, effects, intercepts);
      const unexplained = slopes ? deviance / (explained + deviance) : 1;
      const logWeights =
        design.weights?.reduce((sum, weight) => weight ? sum + Math.log(weight) : sum, 0) ?? 0;
      const logLik = (logWeights - count * (Math.log(2 * Math.PI * variance * df / count) + 1)) / 2;
      return {
        "r.squared": 1 - unexplained,
        "adj.r.squared": df ? 1 - unexplained * (count - intercepts) / df : NaN,
        sigma: df ? Math.sqrt(deviance / df) : NaN,
        statistic: explained / slopes / variance,
        "p.value": jointPValue(explained / variance, slopes, df),
        df: slopes || NaN,
        ...criteria(logLik, kept.length + 1, count),
        deviance,
        "df.residual": df,
        nobs: count,
      };
    },
  };
}

/** The family that `lm` fits. */
export const LINEAR: ModelFamily<"numbers" | "levels", Omit<LmOptions, keyof DesignOptions>> = {
  ...REGRESSION_NEEDS,
  options: { robust: ROBUST_RULE },
  fit: fitLm,
};

/**
 * Fits a linear model by least squares, as R's `lm`.
 *
 * @example
 * ```ts
 * import { exampleTrial, lm } from "@summa/tables";
 *
 * console.log(lm("log(marker) ~ age + grade", exampleTrial()));
 * ```
 */
export function lm(formula: string, data: FrameInput, options: LmOptions = {}): FittedModel {
  return fitFamily(LINEAR, "fit the linear model", formula, data, options);
}
