/**
 * The hypotheses of an ANOVA table as contrasts of the coefficients. Satterthwaite's degrees of
 * freedom depend on the rows in which a hypothesis is written, so these are the ones that lmerTest's
 * `show_tests` prints.
 */
import { leastSquares } from "../../stats/linear/least-squares.ts";
import { type Matrix, multiply } from "../../stats/linear/matrix.ts";
import { expressIn } from "../../stats/linear/span.ts";

/** That each of some of `size` coefficients is 0. */
export function eachIsZero(tested: readonly number[], size: number): Matrix {
  return tested.map((j) => new Float64Array(size).fill(1, j, j + 1));
}

/**
 * That the `tested` columns add nothing, by least squares, to all but the `ignored` ones: their rows
 * in the triangular factor of the matrix, scaled to a diagonal of 1.
 */
export function addsNothing(
  matrix: Matrix,
  tested: readonly number[],
  ignored: readonly number[],
): Matrix {
  const later = [...tested, ...ignored];
  const order = [...[...matrix.keys()].filter((j) => !later.includes(j)), ...later];
  const { upper } = leastSquares(order.map((j) => matrix[j]), matrix[0]);
  return tested.map((j) => {
    const row = order.indexOf(j);
    return Float64Array.from(matrix, (_, k) => {
      const column = order.indexOf(k);
      return column < row ? 0 : upper[column]?.[row] / upper[row]?.[row];
    });
  });
}

/** The same hypothesis in rows that each have a 1 for one `tested` coefficient, and 0 for the others. */
export function solvedFor(contrasts: Matrix, tested: readonly number[]): Matrix {
  const own = contrasts.map((contrast) => Float64Array.from(tested, (j) => contrast[j]));
  const shares = expressIn(own, eachIsZero([...tested.keys()], tested.length));
  return shares.every((row) => row !== undefined)
    ? shares.map((row) => multiply(contrasts, row))
    : contrasts;
}
