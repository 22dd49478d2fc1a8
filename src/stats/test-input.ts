import { countOf, show, SummaError } from "../core/errors.ts";
import { isIterable } from "../core/options.ts";
import type { Value } from "../core/values.ts";

/**
 * The values that a test takes: an array, a typed array or any other iterable. `null`, `undefined`
 * and `NaN` are missing.
 *
 * @example
 * ```ts
 * import { type Numbers, tTest } from "@summa/tables";
 *
 * const change: Numbers = [1.2, null, 0.4, 2.1];
 * console.log(tTest(change).estimate);
 * ```
 */
export type Numbers = Iterable<number | null | undefined>;

/**
 * `Numbers`, or what a frame's `column` returns. The type of a column from a file is unknown until
 * the program runs, so a test throws then if the column holds anything but numbers.
 *
 * @internal
 */
export type NumbersOrColumn = Numbers | readonly (Value | null)[];

/** The items of an iterable. `needs` says what it should hold. */
export function toItems<Item>(items: Iterable<Item>, needs: string, action: string): Item[] {
  if (isIterable(items)) return Array.from(items);
  throw new SummaError(action, `it needs an array of ${needs}, and was given ${show(items)}.`);
}

/** The values in their places, with NaN for a missing one. Not to be written to. */
export function toNumbersWithGaps(x: NumbersOrColumn, action: string): Float64Array {
  if (x instanceof Float64Array) return x;
  return new Float64Array(
    toItems<unknown>(x, "numbers", action).map((value) => {
      if (typeof value === "number" || value === null || value === undefined) return value ?? NaN;
      throw new SummaError(action, `it needs numbers, and one value is ${show(value)}.`);
    }),
  );
}

/** A copy of the values that are not missing. */
export function toNumbers(x: NumbersOrColumn, action: string): Float64Array {
  const values = toNumbersWithGaps(x, action);
  const present = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) present[count++] = values[i];
  }
  return present.subarray(0, count);
}

/** Two samples of one length, with NaN for a missing value. Not to be written to. */
export function toPairsWithGaps(
  x: NumbersOrColumn,
  y: NumbersOrColumn,
  action: string,
): [Float64Array, Float64Array] {
  const [first, second] = [x, y].map((side) => toNumbersWithGaps(side, action));
  if (first.length === second.length) return [first, second];
  throw new SummaError(
    action,
    `pairs need samples of one length, and these have ${first.length} and ${second.length}.`,
  );
}

/** `x − y` for each pair in which neither value is missing. */
export function toDifferences(
  x: NumbersOrColumn,
  y: NumbersOrColumn,
  action: string,
): Float64Array {
  const [first, second] = toPairsWithGaps(x, y, action);
  return first.map((value, i) => value - second[i])
    .filter((_, i) => !Number.isNaN(first[i]) && !Number.isNaN(second[i]));
}

/** Throws unless the value is a whole number that is not negative. */
export function checkCount(count: number, action: string): void {
  if (!Number.isInteger(count) || count < 0) {
    throw new SummaError(action, `counts must be whole numbers from 0, and one is ${show(count)}.`);
  }
}

/** A checked copy of a table of counts, with its empty rows and columns. */
export function toCountGrid(table: Iterable<Iterable<number>>, action: string): number[][] {
  const rows = toItems(table, "rows of counts", action)
    .map((row) => toItems(row, "counts for each row", action));
  for (const row of rows) {
    if (row.length !== rows[0].length) {
      const found = `the first row has ${countOf(rows[0].length, "count")}`;
      throw new SummaError(action, `${found} and another ${row.length}; all need the same number.`);
    }
    for (const count of row) checkCount(count, action);
  }
  return rows;
}

/** A checked copy of a table of counts, without its empty rows and columns. */
export function toCounts(table: Iterable<Iterable<number>>, action: string): number[][] {
  const rows = toCountGrid(table, action).filter((row) => row.some((count) => count > 0));
  const isUsed = rows[0]?.map((_, column) => rows.some((row) => row[column] > 0));
  return rows.map((row) => row.filter((_, column) => isUsed[column]));
}
