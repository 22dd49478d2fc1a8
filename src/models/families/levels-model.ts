/** What `polr` and `multinom` share: an outcome of several levels, fitted by maximum likelihood. */
import { countOf, listOf, show, SummaError } from "../../core/errors.ts";
import type { Value } from "../../core/values.ts";
import { leastSquares } from "../../stats/linear/least-squares.ts";
import type { Matrix } from "../../stats/linear/matrix.ts";
import { type ConcaveLikelihood, maximise, type Maximum } from "../../stats/regression/newton.ts";
import { totalsBy } from "../../stats/rows.ts";
import type { Design } from "../design/design.ts";
import { weightsOf } from "../design/weights.ts";
import type { Fit } from "../fit/fit.ts";
import { compareNested, spreadCovariance } from "../fit/inference.ts";
import { withUndetermined } from "../fit/trouble.ts";
import { criteria } from "./linear-model.ts";

/** The levels of an outcome that have any weight, and each row's place among them. */
export interface WeightedLevels {
  readonly levels: readonly Value[];
  readonly codes: Int32Array;
  readonly weights: Float64Array;
  readonly notes: readonly string[];
}

/** Reads the outcome. Throws, ending with `advice`, unless it has from `least` to `most` levels. */
export function weightedLevels(
  design: Design<"levels">,
  { least, most, advice }: { least: number; most: number; advice: string },
): WeightedLevels {
  const { name, codes, levels: all } = design.outcome;
  const { weights } = weightsOf(design);
  const totals = totalsBy(codes, all.length, weights);
  const levels = all.filter((_, k) => totals[k] > 0);
  if (levels.length < least || levels.length > most) {
    throw new SummaError(
      `fit ${show(design.formula)}`,
      `the outcome ${show(name)} has ${countOf(levels.length, "level")} ` +
        `(${listOf(levels.map(show))}), and the model needs ${least} to ${most}. ${advice}`,
    );
  }
  // Rows without weight take no part, so any place will do for them.
  const places = all.map((level) => Math.max(levels.indexOf(level), 0));
  const empty = listOf(all.filter((_, k) => !totals[k]).map(show));
  return {
    levels,
    codes: codes.map((code) => places[code]),
    weights,
    notes: empty ? [`The model leaves out ${empty} of ${show(name)}, which has no weight.`] : [],
  };
}

/** A model of some of a design's columns. */
export interface LevelsSolution {
  /** The columns that are not collinear with those before them. */
  readonly kept: readonly number[];
  readonly likelihood: ConcaveLikelihood;
  readonly maximum: Maximum;
}

/** The columns, of those given, that add to the ones before them and to any implied intercept. */
function independentColumns(design: Design, columns: readonly number[]): number[] {
  const ones = new Float64Array(design.rows.length).fill(1);
  const implied = design.intercept === "implied" ? [ones] : [];
  const matrix = [...implied, ...columns.map((j) => design.matrix[j])];
  const { kept } = leastSquares(matrix, ones, { weights: design.weights });
  return kept.slice(implied.length).map((at) => columns[at - implied.length]);
}

/** Fits a likelihood to a design, with likelihood-ratio tests. Throws if it does not converge. */
export function solveLevels(
  design: Design,
  likelihoodOf: (matrix: Matrix) => ConcaveLikelihood,
): LevelsSolution & Pick<Fit, "residualDf" | "termTests" | "glance"> {
  function solveWithout(dropped: readonly number[]) {
    const columns = [...design.matrix.keys()].filter((j) => !dropped.includes(j));
    const kept = independentColumns(design, columns);
    const likelihood = likelihoodOf(kept.map((j) => design.matrix[j]));
    return { kept, likelihood, maximum: maximise(likelihood) };
  }
  const { kept, likelihood, maximum } = solveWithout([]);
  if (!maximum) {
    throw new SummaError(
      `fit ${show(design.formula)}`,
      "it did not converge. Its terms may be nearly collinear, or predict the outcome perfectly.",
    );
  }
  const [edf, { deviance }] = [likelihood.start.length, maximum];
  // As in MASS and nnet, a weight is a number of observations.
  const nobs = weightsOf(design).weights.reduce((sum, weight) => sum + weight);
  const residualDf = Math.max(nobs - edf, 0);
  const pValue = compareNested(design.terms, (dropped) => {
    const nested = dropped.length ? solveWithout(dropped) : { likelihood, maximum };
    return { rank: nested.likelihood.start.length, deviance: nested.maximum?.deviance ?? NaN };
  });
  return {
    kept,
    likelihood,
    maximum,
    residualDf,
    termTests: { name: "likelihood-ratio", pValue },
    glance: () => (
      { edf, ...criteria(-deviance / 2, edf, nobs), deviance, "df.residual": residualDf, nobs }
    ),
  };
}

/** A maximum's parameters at their `places` among `size`, with NaN for those without an estimate. */
export function spreadMaximum(
  { parameters, covariance, undetermined }: Maximum,
  places: readonly number[],
  size: number,
): { estimates: Float64Array; covariance: Matrix; separating: number[] } {
  const estimates = new Float64Array(size).fill(NaN);
  places.forEach((place, j) => estimates[place] = undetermined.includes(j) ? NaN : parameters[j]);
  return {
    estimates,
    covariance: spreadCovariance(withUndetermined(covariance, undetermined), places, size),
    separating: undetermined.map((j) => places[j]),
  };
}
