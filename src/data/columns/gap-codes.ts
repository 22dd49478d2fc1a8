/** Numbers such as -99 and 999 that stand for missing values. */
import { countOf, listOf, show } from "../../core/errors.ts";
import { inBlocks, rowsWhere } from "../../stats/rows.ts";
import type { Column } from "./column.ts";
import { gapTest } from "./gaps.ts";
import { type Note, withHeirs } from "./notes.ts";

/**
 * The usual codes: -1 to -9; 97 to 99, 999, 9998, 99.9 and the like; and 77, 88, 777 and so on,
 * which mean "refused" and "not asked". Any may be negative.
 */
const CODE = /^(-[1-9]|-?(9[789]|9{2,}\d|9{2,}\.9+|7{2,}|8{2,}))$/;
const FEWEST_OTHERS = 3;

/** Whether a number is one of those that stand for missing values in some data. */
export function looksLikeGapCode(value: number): boolean {
  return CODE.test(String(value));
}

/** The least and the greatest of the values strictly between two bounds. A bound of NaN is none. */
function rangeOf(values: Float64Array, [floor, ceiling]: readonly number[]): [number, number] {
  const range = Float64Array.of(Infinity, -Infinity);
  inBlocks(values.length, (from, to) => widen(range, values, floor, ceiling, from, to));
  return [range[0], range[1]];
}

function widen(
  range: Float64Array,
  values: Float64Array,
  floor: number,
  ceiling: number,
  from: number,
  to: number,
): void {
  let least = range[0];
  let most = range[1];
  for (let row = from; row < to; row++) {
    const value = values[row];
    if (value <= floor || value >= ceiling) continue;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  range[0] = least;
  range[1] = most;
}

function isFar(code: number, [least, most]: readonly number[]): boolean {
  // No quantity that is never negative has a value of -99.
  if (code <= -77 && least >= 0) return true;
  const distance = code < 0 ? least - code : code - most;
  // Real ages and percentages reach 99, so a short code must be further out.
  return distance > (Math.abs(code) < 100 ? 2 : 1) * Math.max(most - least, 2);
}

/** The codes for missing values that lie far outside a column's other values, with their counts. */
export function gapCodesIn(values: Float64Array): Map<number, number> {
  const candidates: number[] = [];
  let range: [number, number];
  // Peels codes off both ends, until `range` is that of the other values.
  for (let found = true, bounds = [NaN, NaN]; found;) {
    range = rangeOf(values, bounds);
    bounds = range.map((end, side) => looksLikeGapCode(end) ? end : bounds[side]);
    const codes = [...new Set(range)].filter(looksLikeGapCode);
    candidates.push(...codes);
    found = codes.length > 0;
  }
  // Those that lie near the rest are values, and widen the range that the others must be far from.
  for (let near; (near = candidates.find((code) => !isFar(code, range))) !== undefined;) {
    candidates.splice(candidates.indexOf(near), 1);
    range = [Math.min(range![0], near), Math.max(range![1], near)];
  }
  const counts = new Map(candidates.map((code) => [code, 0]));
  if (!counts.size) return counts;
  let others = 0;
  for (const value of values) {
    if (counts.has(value)) counts.set(value, counts.get(value)! + 1);
    else if (!Number.isNaN(value)) others++;
  }
  return others >= FEWEST_OTHERS && range![0] <= range![1] ? counts : new Map();
}

/** A note on the codes for missing values that a column of numbers seems to have. */
export function gapCodeNotes(column: Column, name: string): Note[] {
  if (column.kind !== "number") return [];
  const { values } = column;
  const counts = gapCodesIn(values);
  if (!counts.size) return [];
  const codes = [...counts.keys()].sort((a, b) => a - b);
  const listed = codes.map((code) => `${code} (${countOf(counts.get(code)!, "row")})`);
  const option = `na: { ${JSON.stringify(name)}: [${codes.join(", ")}] }`;
  const text = `In ${show(name)}, ${listOf(listed)} ${codes.length > 1 ? "lie" : "lies"} far ` +
    `from the other values. If that means missing, set \`${option}\`.`;
  const rows = rowsWhere(values.length, (row) => counts.has(values[row])).slice();
  return [{ text, columns: [name], rows, isAboutCodes: true }];
}

/** The notes, less those on suspected gap codes whose rows are all missing in the new `column`. */
export function withoutMended(notes: readonly Note[], name: string, column: Column): Note[] {
  if (!notes.some(({ isAboutCodes }) => isAboutCodes)) return [...notes];
  const isGap = gapTest(column);
  const isMended = ({ isAboutCodes, rows }: Note) =>
    isAboutCodes && rows && Array.from(rows).every(isGap);
  return withHeirs(notes, (own, note) => own === name && isMended(note) ? [] : [own]);
}
