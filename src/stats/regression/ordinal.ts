/** Cumulative link models of an ordered outcome: P(Y ≤ k) = F(ζₖ − xβ) (McCullagh 1980). */
import { qnorm } from "../distributions/distributions.ts";
import { normalBelow } from "../distributions/tails.ts";
import { crossProduct } from "../linear/cross-product.ts";
import { dot, type Matrix, multiply, zeroMatrix } from "../linear/matrix.ts";
import { totalsBy } from "../rows.ts";
import type { ConcaveLikelihood } from "./newton.ts";

/** An outcome of several levels, each of which has some weight, with its predictors. */
export interface LevelsProblem {
  /** Its columns are independent. */
  readonly matrix: Matrix;
  /** Each row's level, from 0. */
  readonly codes: Int32Array;
  readonly levelCount: number;
  /** Rows of weight 0 take no part. */
  readonly weights: Float64Array;
}

/** The distribution F of the latent variable. Its density f is log-concave. */
interface Latent {
  below(x: number): number;
  above(x: number): number;
  density(x: number): number;
  /** f′/f. */
  decay(x: number): number;
  quantile(p: number): number;
}

/** The name in MASS of a latent distribution. */
export type LatentName = "logistic" | "probit" | "cloglog" | "loglog";

/** Each latent distribution, by its name. */
export const LATENTS: Readonly<Record<LatentName, Latent>> = {
  logistic: {
    below: (x) => 1 / (1 + Math.exp(-x)),
    above: (x) => 1 / (1 + Math.exp(x)),
    density(x) {
      const odds = Math.exp(-Math.abs(x));
      return odds / ((1 + odds) * (1 + odds));
    },
    decay: (x) => 2 / (1 + Math.exp(x)) - 1,
    quantile: (p) => Math.log(p / (1 - p)),
  },
  probit: {
    below: normalBelow,
    above: (x) => normalBelow(-x),
    density: (x) => Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI),
    decay: (x) => -x,
    quantile: (p) => qnorm(p),
  },
  cloglog: {
    below: (x) => -Math.expm1(-Math.exp(x)),
    above: (x) => Math.exp(-Math.exp(x)),
    density: (x) => Math.exp(x - Math.exp(x)),
    decay: (x) => -Math.expm1(x),
    quantile: (p) => Math.log(-Math.log1p(-p)),
  },
  loglog: {
    below: (x) => Math.exp(-Math.exp(-x)),
    above: (x) => -Math.expm1(-Math.exp(-x)),
    density: (x) => Math.exp(-x - Math.exp(-x)),
    decay: (x) => Math.expm1(-x),
    quantile: (p) => -Math.log(-Math.log(p)),
  },
};

/** The thresholds of a model without predictors, moved by the mean of any offset. */
function marginalThresholds(
  { codes, levelCount, weights }: LevelsProblem,
  latent: Latent,
  offset?: Float64Array,
): Float64Array {
  const totals = totalsBy(codes, levelCount, weights);
  const total = totals.reduce((sum, weight) => sum + weight);
  const shift = offset ? dot(offset, weights) / total : 0;
  let below = 0;
  return totals.slice(0, -1).map((weight) => shift + latent.quantile((below += weight) / total));
}

/** The likelihood of the coefficients β, followed by the thresholds ζ. */
export function ordinalLikelihood(
  problem: LevelsProblem,
  name: LatentName,
  offset?: Float64Array,
): ConcaveLikelihood {
  const { matrix, codes, levelCount, weights } = problem;
  const latent = LATENTS[name];
  const [rows, slopes, last] = [codes.length, matrix.length, levelCount - 1];
  const start = new Float64Array(slopes + last);
  start.set(marginalThresholds(problem, latent, offset), slopes);

  function at(parameters: Float64Array) {
    const predictor = multiply(matrix, parameters, new Float64Array(rows));
    // A row's level is the interval from `low` to `high`. These hold f there, over its chance.
    const [atLow, atHigh, pulls] = zeroMatrix(rows, 3);
    const score = new Float64Array(start.length);
    let deviance = 0;
    for (let i = 0; i < rows; i++) {
      if (!weights[i]) continue;
      if (offset) predictor[i] += offset[i];
      const level = codes[i];
      const k = slopes + level;
      const low = level ? parameters[k - 1] - predictor[i] : -Infinity;
      const high = level < last ? parameters[k] - predictor[i] : Infinity;
      // The smaller tails keep their digits.
      const chance = low + high > 0
        ? latent.above(low) - (level < last ? latent.above(high) : 0)
        : latent.below(high) - (level ? latent.below(low) : 0);
      deviance -= 2 * weights[i] * Math.log(chance);
      if (level) score[k - 1] -= weights[i] * (atLow[i] = latent.density(low) / chance);
      if (level < last) score[k] += weights[i] * (atHigh[i] = latent.density(high) / chance);
      pulls[i] = weights[i] * (atLow[i] - atHigh[i]);
    }
    matrix.forEach((column, j) => score[j] = dot(column, pulls));

    function information(): Matrix {
      const result = zeroMatrix(start.length, start.length);
      // Each row's information on its predictor, and on that together with each of its thresholds.
      const [own, withLow, withHigh] = zeroMatrix(rows, 3);
      for (let i = 0; i < rows; i++) {
        const k = slopes + codes[i];
        const low = atLow[i] &&
          weights[i] * atLow[i] * (atLow[i] + latent.decay(parameters[k - 1] - predictor[i]));
        const high = atHigh[i] &&
          weights[i] * atHigh[i] * (atHigh[i] - latent.decay(parameters[k] - predictor[i]));
        const both = -weights[i] * atLow[i] * atHigh[i];
        if (low) result[k - 1][k - 1] += low;
        if (high) result[k][k] += high;
        if (both) result[k][k - 1] = result[k - 1][k] += both;
        withLow[i] = -(low + both);
        withHigh[i] = -(high + both);
        own[i] = low + high + 2 * both;
      }
      crossProduct(matrix, own).forEach((column, j) => result[j].set(column));
      matrix.forEach((x, j) => {
        const column = result[j];
        for (let i = 0; i < rows; i++) {
          if (codes[i]) column[slopes + codes[i] - 1] += x[i] * withLow[i];
          if (codes[i] < last) column[slopes + codes[i]] += x[i] * withHigh[i];
        }
        for (let k = slopes; k < start.length; k++) result[k][j] = column[k];
      });
      return result;
    }
    return { deviance, score, information };
  }
  return { start, at };
}
