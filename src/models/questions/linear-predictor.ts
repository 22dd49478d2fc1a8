import { leastSquares } from "../../stats/linear/least-squares.ts";
import { addMultiple, dot, type Matrix } from "../../stats/linear/matrix.ts";
import type { EncodedRows } from "../design/design.ts";
import { columnsOf, isAliased } from "../fit/inference.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import type { Uncertain } from "./bounded.ts";

/** A row may miss the design's own dependencies by this share, and still count as estimable. */
const ESTIMABLE_WITHIN = 1e-6;

/** The indices of a fit's thresholds among its parameters. */
export function thresholdsOf({ terms, given }: ResolvedFit): number[] {
  return terms.filter(({ block }) => given.blocks[block].kind === "thresholds").flatMap(columnsOf);
}

/**
 * The coefficients of one of a fit's equations, followed by any thresholds. It gives their weighted
 * sums, such as a row's prediction or a contrast.
 */
export class LinearPredictor {
  /** Their indices among the fit's parameters. */
  readonly parameters: readonly number[];
  /** Their estimates. An aliased one is 0. */
  readonly coefficients: Float64Array;
  readonly covariance: Matrix;
  /** The columns that the fit left out. */
  readonly #aliased: readonly number[];
  readonly #thresholdCount: number;
  readonly #degreesOf: (row: Float64Array) => number;
  /** For each aliased column, the weights with which the columns sum to 0 in every fitted row. */
  readonly #dependencies: readonly { weights: Float64Array; size: number }[];

  /** `index` is that of a block of coefficients. */
  constructor(
    fit: ResolvedFit,
    index: number = fit.given.blocks.findIndex(({ kind }) => kind === "coefficients"),
  ) {
    const thresholds = thresholdsOf(fit);
    const parameters = this.parameters = [
      ...fit.terms.filter(({ block }) => block === index).flatMap(columnsOf),
      ...thresholds,
    ];
    this.#thresholdCount = thresholds.length;
    const isLeftOut = parameters.map((parameter) => isAliased(fit, parameter));
    const { df = Infinity } = fit.given.blocks[index];
    this.coefficients = Float64Array.from(
      parameters,
      (parameter, j) =>
        isLeftOut[j] && !thresholds.includes(parameter) ? 0 : fit.estimates[parameter].estimate,
    );
    this.covariance = parameters.map((a) =>
      Float64Array.from(parameters, (b) => fit.covariance[a][b])
    );
    this.#aliased = [...fit.design.matrix.keys()].filter((j) => isLeftOut[j]);
    this.#degreesOf = (row) =>
      fit.given.degreesOf?.(row) ??
        Math.min(...this.#used(row).map((j) => typeof df === "number" ? df : df[j] ?? Infinity));

    const { matrix, weights } = fit.design;
    const kept = matrix.map((column, j) => isLeftOut[j] ? new Float64Array(column.length) : column);
    // Thresholds stand for the intercept, with the other sign.
    if (thresholds.length) kept.push(new Float64Array(fit.design.rows.length).fill(-1));
    this.#dependencies = this.#aliased.map((j) => {
      const found = leastSquares(kept, matrix[j], { weights }).coefficients;
      const coefficients = Float64Array.from(
        parameters,
        (_, k) => found[Math.min(k, matrix.length)],
      );
      coefficients[j] = -1;
      const size = Math.sqrt(dot(matrix[j], matrix[j]) / matrix[j].length);
      return { weights: coefficients, size };
    });
  }

  /**
   * The weighted sum of the coefficients. It is NaN if it needs one that has no estimate, or if it
   * depends on which of some collinear columns was left out (Searle 1971, section 5.4). A `row` may
   * stop before the thresholds, as the difference of two predictors does.
   */
  estimate(row: Float64Array): number {
    for (const { weights, size } of this.#dependencies) {
      const scale = row.reduce((sum, value, j) => sum + Math.abs(weights[j] * value), size);
      if (Math.abs(dot(row, weights)) > ESTIMABLE_WITHIN * scale) return NaN;
    }
    let sum = 0;
    for (let j = 0; j < row.length; j++) if (row[j]) sum += row[j] * this.coefficients[j];
    return sum;
  }

  /** The variance of a weighted sum of the coefficients. */
  variance(row: Float64Array): number {
    const used = this.#used(row);
    let sum = 0;
    for (const j of used) for (const k of used) sum += row[j] * this.covariance[j][k] * row[k];
    return sum;
  }

  /** A weighted sum of the coefficients, with its standard error and its degrees of freedom. */
  combine(row: Float64Array, offset = 0): Uncertain {
    const estimate = this.estimate(row) + offset;
    const error = Number.isNaN(estimate) ? NaN : Math.sqrt(this.variance(row));
    return { estimate, "std.error": error, df: this.#degreesOf(row) };
  }

  #used(row: Float64Array): number[] {
    return [...row.keys()].filter((j) => row[j] !== 0 && !this.#aliased.includes(j));
  }

  /** The weights that give a row's linear predictor less the mean of any thresholds. */
  centred(row: Float64Array): Float64Array {
    const weights = new Float64Array(this.parameters.length).fill(-1 / this.#thresholdCount);
    weights.set(row);
    return weights;
  }

  /** The linear predictor of each row, with its offset and with any `randomPart`. */
  inRows({ matrix, rows, offset }: EncodedRows, randomPart?: ArrayLike<number>): Float64Array {
    // Thresholds stand for the intercept, so whether a row is estimable is judged with their mean
    // taken off. That mean is then added back.
    const row = this.centred(new Float64Array(matrix.length));
    const centre = -dot(row, this.coefficients, matrix.length);
    const predictors = new Float64Array(rows.length).map((_, i) =>
      this.estimate(rowOf(matrix, i, row)) + centre + (offset?.[i] ?? 0)
    );
    if (randomPart) addMultiple(predictors, 1, Float64Array.from(randomPart));
    return predictors;
  }
}

/** One row of a matrix, written to `row`. */
export function rowOf(
  matrix: Matrix,
  index: number,
  row: Float64Array = new Float64Array(matrix.length),
): Float64Array {
  for (let j = 0; j < matrix.length; j++) row[j] = matrix[j][index];
  return row;
}
