import { gramFactor } from "./gram.ts";
import {
  addMultiple,
  dot,
  type Matrix,
  readSlice,
  type SlicedColumn,
  wholeColumn,
  zeroMatrix,
} from "./matrix.ts";

/** Rows that are worked on at a time: 2 KB of each column, so that a block stays in the cache. */
const BLOCK_ROWS = 256;
/** From this many rows, the quicker route through the cross product is tried first. */
const MANY_ROWS = 10_000;

/** The Euclidean length from `start` on. The slower `hypot` takes over where squares would fail. */
function norm(vector: Float64Array, start = 0): number {
  const length = Math.sqrt(dot(vector, vector, start));
  if (length > 1e-140 && length < 1e140) return length;
  return vector.subarray(start).reduce((sum, entry) => entry ? Math.hypot(sum, entry) : sum, 0);
}

/**
 * Applies to column `first` and all after it the Householder reflection that clears that column
 * below `row` (Golub and Van Loan, section 5.1). `length` is the column's norm from `row` on.
 */
function reflect(matrix: Matrix, first: number, row: number, length: number): void {
  // Zeros at the end change no column, which makes a matrix that is nearly triangular cheap.
  let end = matrix[first].length;
  while (matrix[first][end - 1] === 0) end--;
  const mirror = matrix[first].subarray(0, end);
  const signed = mirror[row] < 0 ? -length : length;
  for (let i = row; i < mirror.length; i++) mirror[i] /= signed;
  mirror[row] += 1;
  for (let j = first + 1; j < matrix.length; j++) {
    addMultiple(matrix[j], -dot(mirror, matrix[j], row) / mirror[row], mirror, row);
  }
  mirror.fill(0, row + 1)[row] = -signed;
}

/**
 * Householder QR with limited pivoting, in place: the matrix becomes Qᵀ times itself. Columns keep
 * their order, and one is passed over as aliased when the columns before it leave no more than
 * `tolerance` of its length. Those past the first `count` are only carried along. Returns the
 * indices of the columns that are kept, which together hold R.
 */
export function triangularise(matrix: Matrix, tolerance: number, count = matrix.length): number[] {
  const kept: number[] = [];
  for (let j = 0; j < count; j++) {
    const row = kept.length;
    const remainder = norm(matrix[j], row);
    const length = Math.hypot(norm(matrix[j].subarray(0, row)), remainder);
    if (remainder <= tolerance * length) {
      matrix[j].fill(0, row);
    } else {
      reflect(matrix, j, row, remainder);
      kept.push(j);
    }
  }
  return kept;
}

/**
 * A small matrix S with SᵀS = XᵀWX, and so with the same least-squares problems as X. Unless X is
 * long and well conditioned, that product is never formed. Each block of rows is stacked under the
 * triangle of those before it and reflected into it (sequential tall-skinny QR; Demmel, Grigori,
 * Hoemmen and Langou 2012), so X is read once and never copied whole.
 */
export function condenseRows(matrix: readonly SlicedColumn[], weights?: Float64Array): Matrix {
  const size = matrix.length;
  const rows = matrix[0].length;
  // Few rows stay as they are, so that rounding cannot raise the rank above their number.
  if (rows < size) {
    return matrix.map((x) => wholeColumn(x).map((v, i) => v * Math.sqrt(weights?.[i] ?? 1)));
  }
  const factor = rows >= MANY_ROWS && gramFactor(matrix, weights);
  if (factor) return factor;
  const blockRows = Math.min(rows, Math.max(BLOCK_ROWS, 4 * size));
  const stack = zeroMatrix(size + blockRows, size);
  const scales = new Float64Array(blockRows);
  for (let start = 0; start < rows; start += blockRows) {
    const count = Math.min(blockRows, rows - start);
    for (let i = 0; weights && i < count; i++) scales[i] = Math.sqrt(weights[start + i]);
    for (let j = 0; j < size; j++) {
      const block = readSlice(matrix[j], stack[j].subarray(size, size + count), start);
      if (weights) { for (let i = 0; i < count; i++) block[i] *= scales[i]; }
    }
    // Only rounding noise is dropped here: a column's rank cannot be judged before its last row.
    triangularise(stack, Number.EPSILON ** 2);
  }
  return stack.map((column) => column.slice(0, size));
}
