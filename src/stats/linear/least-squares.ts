import { dot, type Matrix, zeroMatrix } from "./matrix.ts";
import { condenseRows, triangularise } from "./qr.ts";
import { invertFactored, solveUpper, solveUpperTransposed } from "./triangular.ts";

const RANK_TOLERANCE = 1e-7;

/** How a least-squares problem is posed. */
export interface LeastSquaresOptions {
  /** One for each row, none negative. */
  readonly weights?: Float64Array;
  /**
   * A column is aliased if the columns before it explain all but this share of its length.
   * Default: 1e-7, as in `lm`.
   */
  readonly tolerance?: number;
}

/** A solved least-squares problem. All but `coefficients` speak of the kept columns only. */
export interface LeastSquares {
  /** The indices of the columns that are not aliased, ascending. Their number is the rank. */
  readonly kept: readonly number[];
  /** One for each column of the design; 0 for an aliased one, so that `multiply` gives the fit. */
  readonly coefficients: Float64Array;
  /** The R of the QR decomposition. */
  readonly upper: Matrix;
  /** Qᵀy: each square is the sum of squares that a column explains after those before it. */
  readonly effects: Float64Array;
  /** Weighted, if there are weights. */
  readonly residualSumOfSquares: number;
}

/**
 * Minimises Σ w(y − Xβ)² by Householder QR. Of collinear columns the later ones are aliased, as in
 * R's `lm`. All entries must be finite; none is changed.
 */
export function leastSquares(
  design: Matrix,
  response: Float64Array,
  { weights, tolerance = RANK_TOLERANCE }: LeastSquaresOptions = {},
): LeastSquares {
  const condensed = condenseRows([...design, response], weights);
  const kept = triangularise(condensed, tolerance, design.length);
  const rank = kept.length;
  const upper = kept.map((j) => condensed[j].subarray(0, rank));
  const rotated = condensed[design.length];
  const effects = rotated.subarray(0, rank);
  const coefficients = new Float64Array(design.length);
  solveUpper(upper, effects).forEach((value, k) => coefficients[kept[k]] = value);
  return { kept, coefficients, upper, effects, residualSumOfSquares: dot(rotated, rotated, rank) };
}

/**
 * The rank and residual sum of squares without some columns. `condensed` comes from `condenseRows`,
 * with the response last. It is triangular, so the cost is its size for each column that is
 * dropped.
 */
export function regressWithout(
  condensed: Matrix,
  dropped: readonly number[],
): { rank: number; residualSumOfSquares: number } {
  const columns = condensed.filter((_, j) => !dropped.includes(j));
  const copy = zeroMatrix(columns[0].length, columns.length);
  columns.forEach((column, j) => copy[j].set(column));
  const rank = triangularise(copy, RANK_TOLERANCE, copy.length - 1).length;
  const rotated = copy[copy.length - 1];
  return { rank, residualSumOfSquares: dot(rotated, rotated, rank) };
}

/** (XᵀWX)⁻¹ for the kept columns: times the residual variance, their coefficients' covariance. */
export function unscaledCovariance({ upper }: LeastSquares): Matrix {
  return invertFactored(upper);
}

/** The diagonal of the weighted hat matrix: w‖R⁻ᵀx‖² for each row x. */
export function leverages(matrix: Matrix, upper: Matrix, weights: Float64Array): Float64Array {
  const row = new Float64Array(matrix.length);
  return weights.map((weight, i) => {
    for (let j = 0; j < row.length; j++) row[j] = matrix[j][i];
    const solved = solveUpperTransposed(upper, row);
    return weight * dot(solved, solved);
  });
}
