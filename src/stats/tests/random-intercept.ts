import { countOf, SummaError } from "../../core/errors.ts";
import type { Matrix } from "../linear/matrix.ts";
import { solveGeneralisedMixed, variesWithin } from "../mixed/generalised.ts";
import type { ResultWith } from "../test-result.ts";
import {
  asFactor,
  completeRows,
  interceptColumn,
  predictorColumns,
  type VariableOrColumn,
} from "../variables.ts";
import { chisqResult } from "./chisq.ts";

const ACTION = "fit a random intercept logistic regression";

const FAILURES = {
  separation: "the predictor separates the two outcomes, so an odds ratio is infinite.",
  "cluster separation":
    "the clusters all but separate the two outcomes, so their variance has no estimate.",
  "no convergence": "the fit did not converge.",
};

function refuse(reason: string): never {
  throw new SummaError(ACTION, reason);
}

/**
 * Whether a predictor bears on a two-level outcome in clustered rows: the likelihood-ratio test of
 * the logistic model `outcome ~ predictor + (1 | cluster)` against that without the predictor. Both
 * are fitted to the complete rows by Laplace's approximation, as lme4's `glmer` does.
 *
 * @example
 * ```ts
 * import { randomInterceptTest } from "@summa/tables";
 *
 * const infected = [1, 1, 0, 1, 0, 0, 1, 1, 1, 0, 1, 0];
 * const week = [0, 2, 4, 0, 2, 4, 0, 2, 4, 0, 2, 4];
 * const child = [..."aaabbbcccddd"];
 * console.log(randomInterceptTest(infected, week, child)["p.value"]);
 * ```
 */
export function randomInterceptTest(
  outcome: VariableOrColumn,
  predictor: VariableOrColumn,
  cluster: VariableOrColumn,
): ResultWith<"statistic" | "parameter" | "p.value"> {
  const [y, x, ids] = completeRows([outcome, predictor, cluster], ACTION);
  const { codes, levels } = asFactor(y);
  if (levels.length !== 2) {
    refuse(`the outcome has ${countOf(levels.length, "level")} in the complete rows, and needs 2.`);
  }
  const clusters = asFactor(ids);
  if (clusters.levels.length < 2) refuse("there is 1 cluster, and it needs at least 2.");
  const ones = interceptColumn(codes.length);
  const outcomes = { response: Float64Array.from(codes), weights: ones };
  const term = { codes: clusters.codes, clusterCount: clusters.levels.length, matrix: [ones] };
  if (!variesWithin(term, outcomes)) {
    refuse("the outcome varies within no cluster, so the clusters' variance has no estimate.");
  }
  const columns = predictorColumns(x, ACTION);
  if (!columns.length) refuse("the predictor has 1 value, and needs at least 2.");

  function logLikelihood(matrix: Matrix): number {
    const fit = solveGeneralisedMixed({ ...outcomes, matrix, family: "binomial", terms: [term] });
    if ("failure" in fit) refuse(FAILURES[fit.failure]);
    // A level with one outcome leaves the other levels to compare, but a number leaves no slope.
    if (fit.separating.length && x instanceof Float64Array) refuse(FAILURES.separation);
    return fit.logLikelihood;
  }

  const gain = logLikelihood([ones, ...columns]) - logLikelihood([ones]);
  return chisqResult(Math.max(0, 2 * gain), columns.length, "random intercept logistic regression");
}
