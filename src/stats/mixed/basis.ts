import { leastSquares } from "../linear/least-squares.ts";
import { addMultiple, dot, type Matrix, multiply } from "../linear/matrix.ts";
import { solveUpper } from "../linear/triangular.ts";

/**
 * Orthogonal columns with a mean square of 1. A search on them is the same in any unit or origin.
 */
export interface Basis {
  readonly columns: Matrix;
  /** The indices of the original columns that are not aliased. */
  readonly kept: readonly number[];
  /** For each original column, its coefficient as a combination of those of the basis. */
  readonly contrasts: Matrix;
  /** The log determinant of the map from the basis to the kept columns. */
  readonly logScale: number;
}

/** The basis of what a matrix spans in the rows that have weight. */
export function basisOf(matrix: Matrix, weights?: Float64Array): Basis {
  const total = weights?.reduce((sum, weight) => sum + weight) ?? matrix[0].length;
  const { kept, upper } = leastSquares(matrix, matrix[0], { weights });
  const scaled = upper.map((column) => column.map((entry) => entry / Math.sqrt(total)));
  const inverse = scaled.map((column, j) => solveUpper(scaled, column.map((_, i) => +(i === j))));
  return {
    columns: inverse.map((shares, j) =>
      multiply(kept.slice(0, j + 1).map((k) => matrix[k]), shares)
    ),
    kept,
    contrasts: matrix.map((_, j) => {
      const at = kept.indexOf(j);
      return Float64Array.from(inverse, (shares) => at < 0 ? NaN : shares[at]);
    }),
    logScale: scaled.reduce((sum, column, j) => sum + Math.log(Math.abs(column[j])), 0),
  };
}

/**
 * Coefficients of a basis and their covariance, for the original columns. NaN for an aliased one.
 */
export function fromBasis(
  { contrasts }: Basis,
  coefficients: Float64Array,
  covariance: Matrix,
): { coefficients: Float64Array; covariance: Matrix } {
  return {
    coefficients: Float64Array.from(contrasts, (contrast) => dot(contrast, coefficients)),
    covariance: contrasts.map((contrast) => {
      const product = multiply(covariance, contrast);
      return Float64Array.from(contrasts, (other) => dot(other, product));
    }),
  };
}

/** A combination of the original coefficients, as a combination of those of the basis. */
export function contrastInBasis(basis: Basis, contrast: Float64Array): Float64Array {
  const inBasis = new Float64Array(basis.columns.length);
  for (const j of basis.kept) addMultiple(inBasis, contrast[j], basis.contrasts[j]);
  return inBasis;
}
