import { countOf, SummaError } from "../../core/errors.ts";
import { checkOptions, is } from "../../core/options.ts";
import { pf, qt } from "../distributions/distributions.ts";
import { leastSquares } from "../linear/least-squares.ts";
import { dot } from "../linear/matrix.ts";
import type { NumbersOrColumn } from "../test-input.ts";
import { DEFAULT_CONF_LEVEL, type ResultWith, tailArea } from "../test-result.ts";
import {
  asFactor,
  completeRows,
  designColumns,
  interceptColumn,
  predictorColumns,
  type VariableOrColumn,
} from "../variables.ts";

/**
 * The options of {@link ancova}.
 *
 * @example
 * ```ts
 * import { ancova, type AncovaOptions } from "@summa/tables";
 *
 * const options: AncovaOptions = { covariates: [[31, 45, 52, 38, 60]], confLevel: 0.9 };
 * console.log(ancova([5, 7, 6, 3, 8], ["A", "A", "B", "B", "B"], options));
 * ```
 */
export interface AncovaOptions {
  /** The variables to adjust for. Default: none. */
  readonly covariates?: readonly VariableOrColumn[];
  /** The level of the confidence interval. Default: 0.95. */
  readonly confLevel?: number;
}

const ACTION = "run an ANCOVA";
const RULES = { covariates: is.array, confLevel: is.confidenceLevel };

/** Residuals this small beside the outcome are rounding error. */
const EXACT_FIT = 1e-13;

/** The least-squares fit, with the group's columns last so that their effects are adjusted ones. */
function fitModel(
  y: NumbersOrColumn,
  group: VariableOrColumn,
  covariates: readonly VariableOrColumn[],
) {
  const [outcome, groups, ...adjusters] = completeRows([y, group, ...covariates], ACTION);
  if (!(outcome instanceof Float64Array)) {
    throw new SummaError(ACTION, "the outcome has categories, and needs to be numbers.");
  }
  const groupColumns = designColumns(asFactor(groups), ACTION);
  if (groupColumns.length === 0) {
    throw new SummaError(ACTION, "only 1 group has complete rows, and it needs at least 2.");
  }
  const others = [
    interceptColumn(outcome.length),
    ...adjusters.flatMap((variable) => predictorColumns(variable, ACTION)),
  ];
  const fit = leastSquares([...others, ...groupColumns], designColumns(outcome, ACTION)[0]);
  const residualDf = outcome.length - fit.kept.length;
  if (residualDf === 0) {
    const found = `the model has as many coefficients as its ${countOf(outcome.length, "row")}`;
    throw new SummaError(ACTION, `${found}, and needs more complete rows.`);
  }
  if (fit.kept.filter((column) => column >= others.length).length < groupColumns.length) {
    throw new SummaError(
      ACTION,
      "the groups are collinear with the covariates, so their effects cannot be told apart.",
    );
  }
  const sumOfSquares = dot(outcome, outcome);
  if (sumOfSquares === Infinity) {
    throw new SummaError(ACTION, "the values are too large to square, and need a larger unit.");
  }
  if (fit.residualSumOfSquares <= EXACT_FIT ** 2 * sumOfSquares) {
    throw new SummaError(
      ACTION,
      "the model fits exactly, and leaves no variation to test against.",
    );
  }
  return { ...fit, groupDf: groupColumns.length, residualDf };
}

/**
 * Analysis of covariance: compares groups in the linear model `y ~ group + covariates`, fitted by
 * Householder QR to the complete rows. Two groups give the adjusted difference, first minus second,
 * with its t test and interval; more give the F test of the groups after the covariates. Groups
 * come in ascending order unless they are a `Factor`.
 *
 * @example
 * ```ts
 * import { ancova } from "@summa/tables";
 *
 * const pressure = [128, 141, 135, 122, 139, 125];
 * const arm = ["A", "A", "A", "B", "B", "B"];
 * const age = [44, 63, 51, 47, 70, 55];
 * console.log(ancova(pressure, arm, { covariates: [age] }));
 * ```
 */
export function ancova(
  y: NumbersOrColumn,
  group: VariableOrColumn,
  options: AncovaOptions = {},
): ResultWith<"statistic" | "parameter" | "p.value"> {
  const { covariates = [], confLevel = DEFAULT_CONF_LEVEL } = checkOptions(ACTION, options, RULES);
  const { effects, upper, residualSumOfSquares, groupDf, residualDf } = fitModel(
    y,
    group,
    covariates,
  );
  const variance = residualSumOfSquares / residualDf;
  const f = dot(effects, effects, effects.length - groupDf) / groupDf / variance;
  const test = {
    "p.value": pf(f, groupDf, residualDf, { upper: true }),
    method: covariates.length ? "ANCOVA" : "One-way ANOVA",
  };
  if (groupDf > 1) return { statistic: f, parameter: groupDf, parameter2: residualDf, ...test };

  // The last coefficient, second minus first, depends on the last row of R alone.
  const last = effects.length - 1;
  const estimate = -effects[last] / upper[last][last];
  const error = Math.sqrt(variance) / Math.abs(upper[last][last]);
  const margin = error * qt(tailArea("two.sided", confLevel), residualDf, { upper: true });
  return {
    estimate,
    "std.error": error,
    statistic: estimate / error,
    parameter: residualDf,
    "conf.low": estimate - margin,
    "conf.high": estimate + margin,
    ...test,
  };
}
