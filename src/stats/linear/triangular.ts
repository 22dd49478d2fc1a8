import { dot, type Matrix, zeroMatrix } from "./matrix.ts";

/** Solves Rx = b for an upper triangular R, by back substitution. */
export function solveUpper(upper: Matrix, b: Float64Array): Float64Array {
  const x = b.slice();
  for (let j = upper.length - 1; j >= 0; j--) {
    x[j] /= upper[j][j];
    for (let i = 0; i < j; i++) x[i] -= x[j] * upper[j][i];
  }
  return x;
}

/** Solves Rᵀx = b for an upper triangular R, by forward substitution. */
export function solveUpperTransposed(upper: Matrix, b: Float64Array): Float64Array {
  const x = new Float64Array(b.length);
  upper.forEach((column, j) => x[j] = (b[j] - dot(x, column)) / column[j]);
  return x;
}

/** Solves RᵀRx = b, where R comes from a Cholesky or a QR decomposition. */
export function solveFactored(upper: Matrix, b: Float64Array): Float64Array {
  return solveUpper(upper, solveUpperTransposed(upper, b));
}

/** The inverse of RᵀR, as the product of R⁻¹ and its transpose, so exactly symmetric. */
export function invertFactored(upper: Matrix): Matrix {
  const inverseRows = zeroMatrix(upper.length, upper.length).map((unit, j) => {
    unit[j] = 1;
    return solveUpperTransposed(upper, unit);
  });
  return inverseRows.map((a) => Float64Array.from(inverseRows, (b) => dot(a, b)));
}

/**
 * The Cholesky factor of a symmetric matrix A: the upper triangular R with RᵀR = A, built column
 * by column from A's upper triangle. Undefined unless A is positive definite, with each pivot more
 * than `tolerance` times its diagonal entry.
 */
export function cholesky(symmetric: Matrix, tolerance = 1e-14): Matrix | undefined {
  const upper: Float64Array[] = [];
  for (const [j, column] of symmetric.entries()) {
    const factor = solveUpperTransposed(upper, column);
    const pivot = column[j] - dot(factor, factor);
    if (!(pivot > tolerance * Math.abs(column[j]))) return undefined;
    factor[j] = Math.sqrt(pivot);
    upper.push(factor);
  }
  return upper;
}

/** vᵀA⁻¹v, by the {@link cholesky} factor of a symmetric A. Undefined if A has none. */
export function quadraticForm(
  symmetric: Matrix,
  vector: Float64Array,
  tolerance?: number,
): number | undefined {
  const upper = cholesky(symmetric, tolerance);
  if (!upper) return undefined;
  const standardised = solveUpperTransposed(upper, vector);
  return dot(standardised, standardised);
}
