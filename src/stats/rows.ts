/** Picks rows of typed arrays, and works on the codes of their levels. */

/**
 * Level codes from 0, held in bytes if there are few levels. Do not `map` them: the results would
 * be held in bytes too, and could overflow.
 */
export type Codes = Int8Array | Int32Array;

/** How many rows one call of a hot loop takes. */
export const BLOCK_ROWS = 8192;

/**
 * Runs a loop over the rows a block at a time. V8 compiles a short function that is called often
 * far better than one long loop, which it has to replace while it runs.
 */
export function inBlocks(count: number, loop: (from: number, to: number) => void): void {
  for (let from = 0; from < count; from += BLOCK_ROWS) {
    loop(from, Math.min(count, from + BLOCK_ROWS));
  }
}

/** The rows, of `count`, that pass a test. */
export function rowsWhere(count: number, test: (row: number) => unknown): Int32Array {
  const rows = new Int32Array(count);
  let found = 0;
  for (let row = 0; row < count; row++) if (test(row)) rows[found++] = row;
  return rows.subarray(0, found);
}

/** Whether no value is missing or infinite. It is quicker than a search for one such value. */
export function areAllFinite(values: Float64Array): boolean {
  let areFinite = true;
  inBlocks(values.length, (from, to) => areFinite &&= areFiniteIn(values, from, to));
  return areFinite;
}

function areFiniteIn(values: Float64Array, from: number, to: number): boolean {
  // Only for NaN and the infinities is this difference not 0.
  for (let row = from; row < to; row++) if (values[row] - values[row] !== 0) return false;
  return true;
}

/** The values at these rows. */
export function valuesAt(values: ArrayLike<number>, rows: Int32Array): Float64Array {
  const taken = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) taken[at] = values[rows[at]];
  return taken;
}

/** The codes at these rows. */
export function codesAt(codes: Codes, rows: Int32Array): Int32Array {
  const taken = new Int32Array(rows.length);
  for (let at = 0; at < rows.length; at++) taken[at] = codes[rows[at]];
  return taken;
}

/** How many levels some codes from 0 imply: one more than the greatest. */
export function countCodes(codes: Int32Array): number {
  let most = -1;
  for (let row = 0; row < codes.length; row++) most = Math.max(most, codes[row]);
  return most + 1;
}

/** The total of the values under each code, from 0 to `count - 1`. */
export function totalsBy(codes: Int32Array, count: number, values: Float64Array): Float64Array {
  const totals = new Float64Array(count);
  for (let at = 0; at < codes.length; at++) totals[codes[at]] += values[at];
  return totals;
}

/**
 * Renumbers codes in place and in their order, so that each level occurs. A negative code stays.
 * Returns the old code of each level that is left.
 */
export function dropUnusedCodes(codes: Int32Array, levelCount: number): Int32Array {
  const occurs = new Uint8Array(levelCount);
  for (let row = 0, unseen = levelCount; row < codes.length && unseen; row++) {
    if (codes[row] < 0 || occurs[codes[row]]) continue;
    occurs[codes[row]] = 1;
    unseen--;
  }
  const used = rowsWhere(levelCount, (code) => occurs[code]);
  if (used.length === levelCount) return used;

  const renumbered = new Int32Array(levelCount);
  used.forEach((old, code) => renumbered[old] = code);
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] >= 0) codes[row] = renumbered[codes[row]];
  }
  return used;
}

/** The codes, renumbered in place, with just the levels that occur. */
export function dropUnusedLevels<Level>(
  codes: Int32Array,
  levels: readonly Level[],
): { codes: Int32Array; levels: readonly Level[] } {
  const used = dropUnusedCodes(codes, levels.length);
  const areAllUsed = used.length === levels.length;
  return { codes, levels: areAllUsed ? levels : Array.from(used, (code) => levels[code]) };
}
