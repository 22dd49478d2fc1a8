/** A matrix as its columns, all of one length: `matrix[column][row]`. */
export type Matrix = readonly Float64Array[];

/** A column whose values are worked out when they are needed. */
export interface ComputedColumn {
  readonly length: number;
  /** Fills `target` with the values from the row `start` on. */
  write(target: Float64Array, start: number): void;
}

/** A column that is read a slice of rows at a time. */
export type SlicedColumn = Float64Array | ComputedColumn;

/** Fills `target` with a column's values from the row `start` on, and returns it. */
export function readSlice(column: SlicedColumn, target: Float64Array, start: number): Float64Array {
  if ("write" in column) column.write(target, start);
  else target.set(column.subarray(start, start + target.length));
  return target;
}

/** All the values of a column. */
export function wholeColumn(column: SlicedColumn): Float64Array {
  return "write" in column ? readSlice(column, new Float64Array(column.length), 0) : column;
}

/** Rows that a product takes at a time, so that its vector stays in the cache for all columns. */
const BLOCK_ROWS = 4096;

/** A matrix of zeros whose columns lie side by side in memory. */
export function zeroMatrix(rows: number, columns: number): Matrix {
  const entries = new Float64Array(rows * columns);
  return Array.from({ length: columns }, (_, j) => entries.subarray(j * rows, (j + 1) * rows));
}

/** The sum of `a[i] * b[i]` from `start` on, in two halves that the processor can overlap. */
export function dot(a: Float64Array, b: Float64Array, start = 0): number {
  let even = 0;
  let odd = 0;
  let i = start;
  for (; i + 1 < a.length; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return i < a.length ? even + odd + a[i] * b[i] : even + odd;
}

/** Adds `factor * source` to `target`, from `start` to the end of `source`. */
export function addMultiple(
  target: Float64Array,
  factor: number,
  source: Float64Array,
  start = 0,
): void {
  for (let i = start; i < source.length; i++) target[i] += factor * source[i];
}

/** Writes the product of a matrix and a vector to `product`, and returns it. */
export function multiply(
  matrix: Matrix,
  vector: Float64Array,
  product: Float64Array = new Float64Array(matrix[0].length),
): Float64Array {
  const rows = matrix[0]?.length ?? 0;
  product.fill(0);
  for (let from = 0; from < rows; from += BLOCK_ROWS) {
    const to = Math.min(rows, from + BLOCK_ROWS);
    let j = 0;
    for (; j + 4 <= matrix.length; j += 4) addFour(product, matrix, vector, j, from, to);
    for (; j < matrix.length; j++) addOne(product, matrix[j], vector[j], from, to);
  }
  return product;
}

function addOne(sum: Float64Array, column: Float64Array, factor: number, from: number, to: number) {
  for (let i = from; i < to; i++) sum[i] += factor * column[i];
}

/** Adds multiples of four columns from `j` on, in their order, with one pass over `sum`. */
function addFour(
  sum: Float64Array,
  matrix: Matrix,
  factors: Float64Array,
  j: number,
  from: number,
  to: number,
): void {
  const a = matrix[j], b = matrix[j + 1], c = matrix[j + 2], d = matrix[j + 3];
  const fa = factors[j], fb = factors[j + 1], fc = factors[j + 2], fd = factors[j + 3];
  for (let i = from; i < to; i++) sum[i] = sum[i] + fa * a[i] + fb * b[i] + fc * c[i] + fd * d[i];
}

/** The product of each column with a vector. */
export function multiplyTransposed(matrix: Matrix, vector: Float64Array): Float64Array {
  const product = new Float64Array(matrix.length);
  for (let from = 0; from < vector.length; from += BLOCK_ROWS) {
    const to = Math.min(vector.length, from + BLOCK_ROWS);
    let j = 0;
    for (; j + 4 <= matrix.length; j += 4) addFourDots(product, matrix, vector, j, from, to);
    for (; j < matrix.length; j++) product[j] += dot(vector.subarray(0, to), matrix[j], from);
  }
  return product;
}

function addFourDots(
  sums: Float64Array,
  matrix: Matrix,
  vector: Float64Array,
  j: number,
  from: number,
  to: number,
): void {
  const a = matrix[j], b = matrix[j + 1], c = matrix[j + 2], d = matrix[j + 3];
  let ofA = 0, ofB = 0, ofC = 0, ofD = 0;
  for (let i = from; i < to; i++) {
    const value = vector[i];
    ofA += value * a[i];
    ofB += value * b[i];
    ofC += value * c[i];
    ofD += value * d[i];
  }
  sums[j] += ofA;
  sums[j + 1] += ofB;
  sums[j + 2] += ofC;
  sums[j + 3] += ofD;
}
