/**
 * The cumulative link model in which each threshold has its own slopes (Peterson and Harrell 1990).
 */
import { crossProduct } from "../linear/cross-product.ts";
import { dot, type Matrix, multiply, zeroMatrix } from "../linear/matrix.ts";
import type { ConcaveLikelihood } from "./newton.ts";
import { type LatentName, LATENTS, type LevelsProblem, ordinalLikelihood } from "./ordinal.ts";

/**
 * The likelihood of that model. The parameters are each threshold in turn, followed by its slopes.
 */
export function nonParallelLikelihood(
  problem: LevelsProblem,
  name: LatentName,
  offset?: Float64Array,
): ConcaveLikelihood {
  const { codes, levelCount, weights } = problem;
  const { below, above, density, decay } = LATENTS[name];
  const matrix = [weights.map(() => 1), ...problem.matrix];
  const [rows, width, last] = [codes.length, matrix.length, levelCount - 1];
  const start = new Float64Array(width * last);
  ordinalLikelihood({ ...problem, matrix: [] }, name, offset).start
    .forEach((threshold, k) => start[k * width] = threshold);

  function at(parameters: Float64Array) {
    const bounds = Array.from(
      { length: last },
      (_, k) =>
        multiply(matrix, parameters.subarray(k * width, (k + 1) * width), new Float64Array(rows))
          .map((bound, i) => bound - (offset?.[i] ?? 0)),
    );
    // By threshold: each row's pull on it, and its information on it alone and with the next.
    const [pulls, own, withNext] = [0, 1, 2].map(() => zeroMatrix(rows, last));
    let deviance = 0;
    codes.forEach((k, i) => {
      if (!weights[i]) return;
      const [low, high] = [k ? bounds[k - 1][i] : -Infinity, k < last ? bounds[k][i] : Infinity];
      const chance = low + high > 0 ? above(low) - above(high) : below(high) - below(low);
      const [atLow, atHigh] = [
        k ? density(low) / chance : 0,
        k < last ? density(high) / chance : 0,
      ];
      deviance -= 2 * weights[i] * Math.log(chance);
      if (atLow) {
        pulls[k - 1][i] = -weights[i] * atLow;
        own[k - 1][i] = weights[i] * atLow * (atLow + decay(low));
        withNext[k - 1][i] = -weights[i] * atLow * atHigh;
      }
      if (atHigh) {
        pulls[k][i] = weights[i] * atHigh;
        own[k][i] = weights[i] * atHigh * (atHigh - decay(high));
      }
    });

    function information(): Matrix {
      const result = zeroMatrix(start.length, start.length);
      const place = (block: Matrix, k: number, l: number) =>
        block.forEach((column, j) => {
          result[k * width + j].set(column, l * width);
          result[l * width + j].set(column, k * width);
        });
      for (let k = 0; k < last; k++) {
        place(crossProduct(matrix, own[k]), k, k);
        if (k) place(crossProduct(matrix, withNext[k - 1]), k - 1, k);
      }
      return result;
    }
    const score = Float64Array.from(pulls.flatMap((pull) => matrix.map((x) => dot(x, pull))));
    return { deviance, score, information };
  }
  return { start, at };
}
