/** The exact likelihood of matched sets, given the number of cases in each. */
import { addMultiple, type Matrix, multiply, zeroMatrix } from "../linear/matrix.ts";
import type { RiskSets } from "./cox-risk-sets.ts";
import type { Derivatives } from "./cox.ts";

/**
 * Of the ways to choose some number of cases from the rows so far, each weighted by its odds: the
 * logarithm of their total, and the mean and covariance (its lower triangle) of the cases' Σx.
 */
class Choices {
  logTotal = -Infinity;
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
  readonly #gap: Float64Array;

  constructor(columns: number) {
    this.mean = new Float64Array(columns);
    this.#gap = new Float64Array(columns);
    this.covariance = new Float64Array(columns * (columns + 1) / 2);
  }

  /** Mixes in the choices that are one of `fewer` and one more row. */
  admit(fewer: Choices, row: Float64Array, predictor: number): void {
    const { mean, covariance } = this;
    const gap = this.#gap;
    const logAdded = fewer.logTotal + predictor;
    const logOdds = logAdded - this.logTotal;
    const [added, stayed] = [1 / (1 + Math.exp(-logOdds)), 1 / (1 + Math.exp(logOdds))];
    this.logTotal = Math.max(logAdded, this.logTotal) - Math.log(Math.max(added, stayed));
    for (let j = 0, at = 0; j < mean.length; j++) {
      gap[j] = fewer.mean[j] + row[j] - mean[j];
      mean[j] = stayed * mean[j] + added * (fewer.mean[j] + row[j]);
      const spread = added * stayed * gap[j];
      for (let k = 0; k <= j; k++, at++) {
        covariance[at] = stayed * covariance[at] + added * fewer.covariance[at] + spread * gap[k];
      }
    }
  }
}

/**
 * The conditional log likelihood with two derivatives. Each block of `sets` is a matched set, and
 * its events are the cases. The recursion is that of Gail, Lubin and Rubinstein (1981), on means
 * and covariances instead of sums, so that nothing overflows or cancels.
 */
export function conditionalLikelihood(
  { bounds, deaths, offset }: RiskSets,
  x: Matrix,
  beta: Float64Array,
): Derivatives {
  const predictor = multiply(x, beta, new Float64Array(offset.length));
  addMultiple(predictor, 1, offset);
  const [score, squaredMeans, row] = zeroMatrix(x.length, 3);
  const byCount = [new Choices(x.length)];
  byCount[0].logTotal = 0;
  const triangle = new Float64Array(byCount[0].covariance.length);
  let logLik = 0;
  deaths.forEach((cases, set) => {
    const [start, end] = [bounds[set], bounds[set + 1]];
    if (!cases || cases === end - start) return;
    for (let k = 1; k <= cases; k++) (byCount[k] ??= new Choices(x.length)).logTotal = -Infinity;
    for (let i = start; i < end; i++) {
      for (let j = 0; j < x.length; j++) row[j] = x[j][i];
      const fewest = Math.max(1, cases - (end - 1 - i));
      for (let k = Math.min(cases, i - start + 1); k >= fewest; k--) {
        byCount[k].admit(byCount[k - 1], row, predictor[i]);
      }
      if (i < end - cases) continue;
      logLik += predictor[i];
      addMultiple(score, 1, row);
    }
    const { logTotal, mean, covariance } = byCount[cases];
    logLik -= logTotal;
    addMultiple(score, -1, mean);
    addMultiple(triangle, 1, covariance);
    for (let j = 0; j < x.length; j++) squaredMeans[j] += mean[j] ** 2;
  });
  const entry = (j: number, k: number) => triangle[j * (j + 1) / 2 + k];
  return {
    logLik,
    score,
    information: x.map((_, j) => score.map((_, k) => entry(Math.max(j, k), Math.min(j, k)))),
    uncentredDiagonal: squaredMeans.map((square, j) => square + entry(j, j)),
  };
}
