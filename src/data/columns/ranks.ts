/** Orders and groups rows by the values of some columns. */
import { type Codes, inBlocks } from "../../stats/rows.ts";
import { categoriesOf } from "./categories.ts";
import { type Column, isNumeric, MISSING, storedCodes } from "./column.ts";
import { wholeNumberCodes } from "./whole-numbers.ts";

/** The place of each row's value in a column's order, from 0 to `count - 1`, or `MISSING`. */
export interface Ranks {
  readonly codes: Codes;
  /** Some places may be unused. */
  readonly count: number;
}

/** Rows in groups, which are numbered in the order of their keys. A missing key comes last. */
export interface RowGroups {
  /** The group of each row. */
  readonly codes: Int32Array;
  readonly count: number;
  /** The first row of each group. */
  readonly firstRows: Int32Array;
}

/** A table with a slot for every possible key beats sorting, up to this many slots for each row. */
const SLOTS_PER_ROW = 4;

function mostSlots(nrow: number): number {
  return Math.max(1024, SLOTS_PER_ROW * nrow);
}

/** Ranks in the order in which tables show a column's levels. */
export function ranksOf(column: Column): Ranks {
  const whole = isNumeric(column) &&
    wholeNumberCodes(column.values, mostSlots(column.values.length));
  if (whole) return whole;
  const categories = categoriesOf(column);
  return { codes: storedCodes(categories), count: categories.levels.length };
}

/** A counting sort of all rows, given in any order. Ties keep it, and missing values go last. */
function sortedBy(rows: Int32Array, { codes, count }: Ranks): Int32Array {
  const next = new Int32Array(count + 2);
  for (let at = 0; at < rows.length; at++) next[(codes[at] < 0 ? count : codes[at]) + 1]++;
  for (let rank = 0; rank < count; rank++) next[rank + 1] += next[rank];
  const sorted = new Int32Array(rows.length);
  for (let at = 0; at < rows.length; at++) {
    const code = codes[rows[at]];
    sorted[next[code < 0 ? count : code]++] = rows[at];
  }
  return sorted;
}

/** All rows in the order of the first key, then of the second, and so on. Ties keep their order. */
export function orderRows(keys: readonly Ranks[], nrow: number): Int32Array {
  const rows = new Int32Array(nrow);
  for (let row = 0; row < nrow; row++) rows[row] = row;
  return keys.reduceRight<Int32Array>(sortedBy, rows);
}

function addKey(slots: Int32Array, { codes, count }: Ranks, from: number, to: number): void {
  for (let row = from; row < to; row++) {
    slots[row] = slots[row] * (count + 1) + (codes[row] < 0 ? count : codes[row]);
  }
}

function groupByTable(keys: readonly Ranks[], nrow: number, slotCount: number): RowGroups {
  const codes = new Int32Array(nrow);
  for (const key of keys) inBlocks(nrow, (from, to) => addKey(codes, key, from, to));
  // Each slot holds its first row, and then its group.
  const slots = new Int32Array(slotCount).fill(MISSING);
  for (let row = nrow - 1; row >= 0; row--) slots[codes[row]] = row;
  const firstRows = new Int32Array(Math.min(nrow, slotCount));
  let count = 0;
  for (let slot = 0; slot < slotCount; slot++) {
    if (slots[slot] === MISSING) continue;
    firstRows[count] = slots[slot];
    slots[slot] = count++;
  }
  for (let row = 0; row < nrow; row++) codes[row] = slots[codes[row]];
  return { codes, count, firstRows: firstRows.slice(0, count) };
}

function groupBySorting(keys: readonly Ranks[], nrow: number): RowGroups {
  const order = orderRows(keys, nrow);
  const startsGroup = new Uint8Array(nrow).fill(1, 0, 1);
  for (const { codes } of keys) {
    for (let at = 1; at < nrow; at++) {
      if (codes[order[at]] !== codes[order[at - 1]]) startsGroup[at] = 1;
    }
  }
  const codes = new Int32Array(nrow);
  let count = 0;
  for (let at = 0; at < nrow; at++) codes[order[at]] = (count += startsGroup[at]) - 1;
  return { codes, count, firstRows: order.filter((_, at) => startsGroup[at]) };
}

/** The combinations of keys that occur. With no keys, all rows are one group. */
export function groupRows(keys: readonly Ranks[], nrow: number): RowGroups {
  const slotCount = keys.reduce((product, { count }) => product * (count + 1), 1);
  return slotCount <= mostSlots(nrow)
    ? groupByTable(keys, nrow, slotCount)
    : groupBySorting(keys, nrow);
}
