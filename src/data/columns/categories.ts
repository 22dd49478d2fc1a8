import { naturalOrder } from "../../core/natural-order.ts";
import { numericLevel, type Value } from "../../core/values.ts";
import { type Column, isNumeric, MISSING, type NumericColumn, recode } from "./column.ts";
import { holdsTicks, needsOneValue } from "./ticks.ts";

/** A column seen as categories: indices into `levels`, which are in display order. */
export interface Categories {
  readonly codes: Int32Array;
  readonly levels: readonly Value[];
}

/** A column never changes, and is never the user's own object, so its categories can be kept. */
const categoriesByColumn = new WeakMap<Column, Categories>();

/**
 * Any column as categories. Declared levels keep their order, numbers and dates sort by value,
 * and text sorts naturally.
 */
export function categoriesOf(column: Column): Categories {
  if (column.kind === "boolean" || column.kind === "declared") return column;
  if (holdsTicks(column)) throw needsOneValue("use a column of arrays as categories");
  let categories = categoriesByColumn.get(column);
  if (!categories) {
    categories = isNumeric(column) ? numericCategories(column) : textCategories(column);
    categoriesByColumn.set(column, categories);
  }
  return categories;
}

/** The number of distinct levels. Counting may stop at `limit + 1`. */
export function countLevels(column: Column, limit: number): number {
  if (!isNumeric(column)) return column.levels.length;
  const { values } = column;
  const seen = new Set<number>();
  const levels = new Set<number>();
  for (let row = 0; row < values.length && levels.size <= limit; row++) {
    const value = values[row];
    if (Number.isNaN(value) || seen.has(value)) continue;
    seen.add(value);
    levels.add(numericLevel(value));
  }
  return levels.size;
}

/**
 * Text levels in natural order, and in `ranks` the new code for each old one. Returns `undefined`
 * if they are in order already.
 */
export function sortLevels<Level>(
  levels: readonly Level[],
): { levels: Level[]; ranks: Int32Array } | undefined {
  const order = naturalOrder(levels.map(String));
  if (order.every((code, rank) => code === rank)) return undefined;
  const ranks = new Int32Array(order.length);
  order.forEach((code, rank) => ranks[code] = rank);
  return { levels: order.map((code) => levels[code]), ranks };
}

function textCategories(column: Categories): Categories {
  const sorted = sortLevels(column.levels);
  return sorted ? { codes: recode(column.codes, sorted.ranks), levels: sorted.levels } : column;
}

function numericCategories({ kind, values }: NumericColumn): Categories {
  const codes = new Int32Array(values.length);
  const codeOf = new Map<number, number>(); // A Map stores -0 as 0.
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    let code = Number.isNaN(value) ? MISSING : codeOf.get(value);
    if (code === undefined) codeOf.set(value, code = codeOf.size);
    codes[row] = code;
  }
  const distinct = [...codeOf.keys()];
  const order = distinct.map((_, code) => code).sort((a, b) => distinct[a] - distinct[b]);
  const levels: number[] = [];
  const ranks = new Int32Array(order.length);
  for (const code of order) {
    const level = numericLevel(distinct[code]);
    if (level !== levels.at(-1)) levels.push(level);
    ranks[code] = levels.length - 1;
  }
  return {
    codes: recode(codes, ranks, codes),
    levels: kind === "date" ? levels.map((time) => new Date(time)) : levels,
  };
}
