/**
 * Sparse symmetric positive definite matrices (Davis 2006, chapter 4), eliminated in their order.
 */

/**
 * Where the lower triangle of a Cholesky factor is not 0. A matrix of this pattern is one array of
 * entries, in which column `j` runs from its diagonal at `starts[j]` up to `starts[j + 1]`.
 */
export interface SparsePattern {
  readonly starts: Int32Array;
  /** Each entry's row, ascending within a column. */
  readonly rows: Int32Array;
}

/** The pattern of a factor, from the rows below the diagonal in each column of its matrix. */
export function factorPattern(below: readonly Iterable<number>[]): SparsePattern {
  const columns = below.map((rows) => new Set(rows));
  const starts = new Int32Array(columns.length + 1);
  const rows: number[] = [];
  columns.forEach((column, j) => {
    const sorted = Int32Array.from(column).sort();
    rows.push(j);
    for (const row of sorted) rows.push(row);
    starts[j + 1] = rows.length;
    // Eliminating a column fills in the column of its first row below the diagonal.
    for (let at = 1; at < sorted.length; at++) columns[sorted[0]].add(sorted[at]);
  });
  return { starts, rows: Int32Array.from(rows) };
}

/** The index of an entry that the pattern has, on either side of the diagonal. */
export function entryAt({ starts, rows }: SparsePattern, i: number, j: number): number {
  const row = Math.max(i, j);
  let low = starts[Math.min(i, j)];
  let high = starts[Math.min(i, j) + 1] - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rows[middle] < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Turns a matrix into its LDLᵀ in place, with D on the diagonal. Returns its log determinant. */
export function factorSparse({ starts, rows }: SparsePattern, entries: Float64Array): number {
  let logDeterminant = 0;
  for (let j = 0; j + 1 < starts.length; j++) {
    const pivot = entries[starts[j]];
    const end = starts[j + 1];
    logDeterminant += Math.log(pivot);
    for (let a = starts[j] + 1; a < end; a++) {
      const multiplier = entries[a] / pivot;
      for (let b = a, at = starts[rows[a]]; b < end; b++, at++) {
        while (rows[at] !== rows[b]) at++;
        entries[at] -= multiplier * entries[b];
      }
      entries[a] = multiplier;
    }
  }
  return logDeterminant;
}

/** Solves LDLᵀx = b. */
export function solveSparse(
  { starts, rows }: SparsePattern,
  factor: Float64Array,
  b: Float64Array,
): Float64Array {
  const x = b.slice();
  for (let j = 0; j < x.length; j++) {
    for (let a = starts[j] + 1; a < starts[j + 1]; a++) x[rows[a]] -= factor[a] * x[j];
  }
  for (let j = x.length - 1; j >= 0; j--) {
    x[j] /= factor[starts[j]];
    for (let a = starts[j] + 1; a < starts[j + 1]; a++) x[j] -= factor[a] * x[rows[a]];
  }
  return x;
}

/** The entries of the inverse of LDLᵀ that lie in the pattern, by Takahashi's recurrence. */
export function invertSparse({ starts, rows }: SparsePattern, factor: Float64Array): Float64Array {
  const inverse = new Float64Array(factor.length);
  for (let j = starts.length - 2; j >= 0; j--) {
    const end = starts[j + 1];
    let diagonal = 1 / factor[starts[j]];
    for (let a = starts[j] + 1; a < end; a++) {
      let at = starts[rows[a]];
      let entry = inverse[a] - factor[a] * inverse[at++];
      for (let b = a + 1; b < end; b++, at++) {
        while (rows[at] !== rows[b]) at++;
        inverse[b] -= factor[a] * inverse[at];
        entry -= factor[b] * inverse[at];
      }
      inverse[a] = entry;
      diagonal -= factor[a] * entry;
    }
    inverse[starts[j]] = diagonal;
  }
  return inverse;
}
