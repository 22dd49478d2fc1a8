/**
 * A design's matrix is made on first use. Most of a large fit's time would go into fresh memory for
 * the columns of factors, which a fitter that passes over the rows only once does not need.
 */
import { type Matrix, type SlicedColumn, wholeColumn } from "../../stats/linear/matrix.ts";
import type { Design, Outcome } from "./design.ts";

const SLICED = Symbol("the columns of the matrix, in slices");

/** A design whose `matrix` is these columns. */
export function withLazyMatrix<Kind extends Outcome["kind"]>(
  columns: readonly SlicedColumn[],
  rest: Omit<Design<Kind>, "matrix">,
): Design<Kind> {
  let matrix: Matrix | undefined;
  return Object.defineProperties(rest, {
    matrix: { get: () => matrix ??= columns.map(wholeColumn), enumerable: true },
    // Not enumerable, so that a copy with another matrix does not inherit it.
    [SLICED]: { value: columns },
  }) as Design<Kind>;
}

/** The columns of a design's matrix, without making those that are not yet made. */
export function slicedMatrix(
  design: Design & { [SLICED]?: SlicedColumn[] },
): readonly SlicedColumn[] {
  return design[SLICED] ?? design.matrix;
}
