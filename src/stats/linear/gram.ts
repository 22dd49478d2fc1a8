/**
 * The R of a long matrix's QR decomposition, from its cross product where that costs no accuracy.
 */
import { sharedKernel } from "../../core/runtime/kernels.ts";
import { BINARY } from "./gram-binary.ts";
import { type Matrix, readSlice, type SlicedColumn } from "./matrix.ts";
import { cholesky, invertFactored } from "./triangular.ts";

interface Kernel extends Record<"BLOCK_ROWS" | "TILE" | "STRIDE", WebAssembly.Global> {
  readonly memory: WebAssembly.Memory;
  addBlock(block: number, size: number, weights: number, shifts: number, product: number): void;
}

/** The cross product multiplies rounding errors by about this, which leaves 12 digits or more. */
const MOST_VARIANCE_INFLATION = 1000;
const ROWS_SAMPLED = 500;
const PAGE_BYTES = 65_536;

const loadKernel = sharedKernel<Kernel>(BINARY);

/**
 * Each column's slope on the first column, from a sample of the rows. If the first is an intercept,
 * that is the column's mean. Subtracting it keeps values far from 0, such as years, from making the
 * cross product ill conditioned.
 */
function shiftsOf(matrix: readonly SlicedColumn[], weights?: Float64Array): Float64Array {
  const [first] = matrix;
  const step = Math.ceil(first.length / ROWS_SAMPLED);
  const cell = new Float64Array(1);
  const valueAt = (column: SlicedColumn, row: number) => readSlice(column, cell, row)[0];
  const products = Float64Array.from(matrix, (column) => {
    let sum = 0;
    for (let i = 0; i < first.length; i += step) {
      sum += (weights?.[i] ?? 1) * valueAt(first, i) * valueAt(column, i);
    }
    return sum;
  });
  return products.map((product, j) => j && product / products[0] || 0);
}

/** The upper triangle of XᵀWX, after each column has lost its shift times the first. */
function shiftedProduct(
  kernel: Kernel,
  matrix: readonly SlicedColumn[],
  shifts: Float64Array,
  weights?: Float64Array,
): Matrix {
  const blockRows: number = kernel.BLOCK_ROWS.value;
  const stride = kernel.STRIDE.value / 8;
  const size = kernel.TILE.value * Math.ceil(matrix.length / kernel.TILE.value);
  // In doubles: the block, then its weights, the shifts and the product.
  const weightsAt = size * stride;
  const shiftsAt = weightsAt + blockRows;
  const productAt = shiftsAt + size;
  const length = productAt + size * size;
  const lacking = 8 * length - kernel.memory.buffer.byteLength;
  if (lacking > 0) kernel.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  const memory = new Float64Array(kernel.memory.buffer, 0, length).fill(0);
  memory.set(shifts, shiftsAt);

  const rows = matrix[0].length;
  for (let start = 0; start < rows; start += blockRows) {
    const end = Math.min(rows, start + blockRows);
    if (end - start < blockRows) memory.fill(0, 0, shiftsAt);
    matrix.forEach((column, j) =>
      readSlice(column, memory.subarray(j * stride, j * stride + end - start), start)
    );
    if (weights) memory.set(weights.subarray(start, end), weightsAt);
    else memory.fill(1, weightsAt, shiftsAt);
    kernel.addBlock(0, size, 8 * weightsAt, 8 * shiftsAt, 8 * productAt);
  }
  return matrix.map((_, j) => memory.subarray(productAt + j * size).slice(0, matrix.length));
}

/**
 * An upper triangular R with RᵀR = XᵀWX, by Cholesky's method. Undefined if the columns are nearly
 * dependent, if their squares leave the range of doubles, or if the runtime has no WebAssembly.
 */
export function gramFactor(
  matrix: readonly SlicedColumn[],
  weights?: Float64Array,
): Matrix | undefined {
  const kernel = loadKernel();
  if (!kernel) return undefined;
  const shifts = shiftsOf(matrix, weights);
  const product = shiftedProduct(kernel, matrix, shifts, weights);
  const isInRange = product.every((column, j) => column[j] > 1e-200 && column[j] < 1e200);
  const upper = isInRange && cholesky(product, 1 / MOST_VARIANCE_INFLATION);
  if (!upper) return undefined;
  const inverse = invertFactored(upper);
  if (!inverse.every((column, j) => column[j] * product[j][j] < MOST_VARIANCE_INFLATION)) {
    return undefined;
  }
  // The shifts come back in the first row alone.
  for (let j = 1; j < upper.length; j++) upper[j][0] += shifts[j] * upper[0][0];
  return upper;
}
