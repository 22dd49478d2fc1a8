/** The probabilities of an outcome's levels, and how their averages depend on the parameters. */
import type { Value } from "../../core/values.ts";
import { addMultiple, dot, zeroMatrix } from "../../stats/linear/matrix.ts";
import type { EncodedRows } from "../design/design.ts";
import type { Fit } from "../fit/fit.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { LinearPredictor, rowOf, thresholdsOf } from "./linear-predictor.ts";

/** An average prediction, with its derivative by each of the fit's parameters. */
export interface Average {
  readonly value: number;
  readonly gradient: Float64Array;
}

/** The step of central differences. One size serves, as predictors and thresholds have no unit. */
const STEP = 1e-5;

/** Predicts from a fit that has `probabilities`. */
export class LevelPredictor {
  readonly levels: readonly Value[];
  readonly #fit: ResolvedFit;
  readonly #probabilities: NonNullable<Fit["probabilities"]>;
  readonly #equations: readonly LinearPredictor[];
  readonly #thresholds: Float64Array;

  constructor(fit: ResolvedFit, probabilities: NonNullable<Fit["probabilities"]>) {
    this.levels = probabilities.levels;
    this.#fit = fit;
    this.#probabilities = probabilities;
    this.#equations = fit.given.blocks.flatMap(({ kind }, index) =>
      kind === "coefficients" ? new LinearPredictor(fit, index) : []
    );
    this.#thresholds = Float64Array.from(thresholdsOf(fit), (j) => fit.estimates[j].estimate);
  }

  /** For each row, the probability of each level. */
  inRows(encoded: EncodedRows, randomPart?: ArrayLike<number>): number[][] {
    const predictors = this.#equations.map((linear) => linear.inRows(encoded, randomPart));
    return Array.from(
      encoded.rows,
      (_, i) => Array.from(this.#probabilities.at(rowOf(predictors, i), this.#thresholds)),
    );
  }

  /** For each level, the sum of its probabilities in the rows, each times its share. */
  averages(encoded: EncodedRows, shares: Float64Array, randomPart?: ArrayLike<number>): Average[] {
    const predictors = this.#equations.map((linear) => linear.inRows(encoded, randomPart));
    const { length } = this.levels;
    const row = new Float64Array(predictors.length);
    const thresholds = this.#thresholds.slice();
    /**
     * Each row's share of each level's probability, with one predictor or threshold moved `by` a
     * step.
     */
    const weighted = (moved: Float64Array = row, at = 0, by = 0) => {
      const byLevel = zeroMatrix(shares.length, length);
      shares.forEach((share, i) => {
        if (!share) return;
        rowOf(predictors, i, row);
        thresholds.set(this.#thresholds);
        moved[at] += by;
        const found = this.#probabilities.at(row, thresholds);
        for (let level = 0; level < length; level++) byLevel[level][i] = share * found[level];
      });
      return byLevel;
    };
    const slopesBy = (moved: Float64Array, at: number) => {
      const [after, before] = [STEP, -STEP].map((by) => weighted(moved, at, by));
      after.forEach((column, level) => addMultiple(column, -1, before[level]));
      return after.map((column) => column.map((change) => change / (2 * STEP)));
    };
    const sum = (values: Float64Array) => values.reduce((total, value) => total + value, 0);

    const gradients = zeroMatrix(this.#fit.estimates.length, length);
    this.#equations.forEach(({ parameters }, at) =>
      slopesBy(row, at).forEach((slopes, level) =>
        encoded.matrix.forEach((x, j) => gradients[level][parameters[j]] = dot(x, slopes))
      )
    );
    thresholdsOf(this.#fit).forEach((parameter, at) =>
      slopesBy(thresholds, at).forEach((slopes, level) => gradients[level][parameter] = sum(slopes))
    );
    return weighted().map((parts, level) => ({ value: sum(parts), gradient: gradients[level] }));
  }
}
