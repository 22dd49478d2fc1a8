// What the types of Polars and Arrow that JavaScript lacks become, and the notes that say so.
import { show } from "../../core/errors.ts";
import { type Column, isNumeric, MISSING, recode } from "../columns/column.ts";

/** The values of a library's column. Its dates are in UTC, and may be given as milliseconds. */
export interface LibraryValues {
  readonly values: readonly unknown[];
  readonly areDates?: boolean;
  /** The order of the levels, if the type has one. */
  readonly order?: readonly unknown[];
  readonly note?: string;
}

/** The note on a column of durations. */
export function durationNote(name: string): string {
  return `${show(name)} holds durations, which were read as numbers of days.`;
}

/** The note on a column of times of day. */
export function timeNote(name: string): string {
  return `${show(name)} holds times of day, which were read as text, such as "13:30:00".`;
}

/** Decimals or wide integers, from their text. All stay text if any is beyond ±2⁵³. */
export function exactNumbers(texts: readonly (string | null)[], name: string): LibraryValues {
  const values = texts.map((text) => text === null ? null : Number(text));
  if (values.every((value) => Math.abs(value ?? 0) <= Number.MAX_SAFE_INTEGER)) return { values };
  const note = `${show(name)} was read as text, because it holds a value that is too large for ` +
    'a number to hold exactly. To round it, set the column to "number" in `types`.';
  return { values: texts, note };
}

/** A text column with its levels in the given order. A value that `order` lacks turns missing. */
export function inOrder(column: Column, order: readonly unknown[]): Column {
  if (column.kind !== "text" || isNumeric(column)) return column;
  const occurring = new Set(column.levels);
  const levels = [...new Set(order.map((level) => String(level).normalize()))]
    .filter((level) => occurring.has(level));
  const codeOf = new Map<unknown, number>(levels.map((level, code) => [level, code]));
  const renumbered = Int32Array.from(column.levels, (level) => codeOf.get(level) ?? MISSING);
  return { kind: "declared", codes: recode(column.codes, renumbered), levels };
}
