import { listOf, show, SummaError } from "../../core/errors.ts";
import { naturalOrder } from "../../core/natural-order.ts";
import { isIterable } from "../../core/options.ts";
import { levelText, type Value } from "../../core/values.ts";
import type { Codes } from "../../stats/rows.ts";
import { codedColumn, type Column, MISSING, MOST_PACKED_LEVELS } from "../columns/column.ts";
import { asCalendarDays, temporalToDate } from "../columns/dates.ts";
import { Dictionary, textColumn } from "../columns/dictionary.ts";
import { widenFloat32 } from "../columns/float32.ts";
import { isMissing, numberColumn } from "../columns/number-column.ts";
import { tickColumn } from "../columns/ticks.ts";
import { arrowColumn, arrowValues, isArrowVector, unusableArrowType } from "./arrow-values.ts";
import { inOrder, type LibraryValues } from "./library-values.ts";
import { polarsColumn } from "./polars-column.ts";
import { isSeries, polarsValues, unusablePolarsType } from "./polars-values.ts";

const ROWS_SAMPLED = 100;

/**
 * Copies any iterable, typed array, Polars Series or Arrow vector into a column. Text is never
 * read as numbers. What the analyst should know is added to `notes`.
 */
export function columnFrom(values: unknown, name: string, notes: string[] = []): Column {
  if (Array.isArray(values)) return fromArray(values, name, notes);
  if (values instanceof Float32Array) {
    return { kind: "number", values: new Float64Array(values).map(widenFloat32) };
  }
  if (isNumberArray(values)) return numberColumn(values)!;
  const fault = typeFault(values);
  if (fault) throw new SummaError(`read ${show(name)}`, `${fault}. Cast it, or leave it out.`);
  if (isSeries(values)) {
    return polarsColumn(values) ?? fromLibrary(polarsValues(values, name), name, notes);
  }
  if (isArrowVector(values)) {
    return arrowColumn(values) ?? fromLibrary(arrowValues(values, name), name, notes);
  }
  if (isIterable(values)) return fromArray(Array.from(values), name, notes);
  throw new SummaError(
    `read ${show(name)}`,
    `it must be an array or another iterable of values, and is ${show(values)}.`,
  );
}

/** Why no column can hold a Polars Series or an Arrow vector, if none can. */
export function typeFault(values: unknown): string | undefined {
  const type = isSeries(values)
    ? unusablePolarsType(values)
    : isArrowVector(values)
    ? unusableArrowType(values)
    : undefined;
  return type && `its type is ${type}, and a table needs numbers, text, booleans or dates`;
}

function fromLibrary(given: LibraryValues, name: string, notes: string[]): Column {
  const { values, areDates, order, note } = given;
  if (note) notes.push(note);
  if (areDates) return { kind: "date", values: timesOf(values) };
  const column = fromArray(values, name, notes);
  return order ? inOrder(column, order) : column;
}

function isNumberArray(values: unknown): values is ArrayLike<number> {
  return ArrayBuffer.isView(values) && isIterable(values) &&
    !(values instanceof BigInt64Array || values instanceof BigUint64Array);
}

/**
 * The fast path, which assumes that all values have the type of the first. Each loop gives up at a
 * value of another type.
 */
function fromArray(values: readonly unknown[], name: string, notes: string[]): Column {
  const first = values.find((value) => !isMissing(value));
  if (Array.isArray(first)) return tickColumn(values, name, isMissing);
  const column = typeof first === "string"
    ? readText(values)
    : typeof first === "boolean"
    ? readBooleans(values)
    : numberColumn(values);
  return column ?? readAnything(values, name, notes);
}

function readText(source: readonly unknown[]): Column | undefined {
  const dictionary = new Dictionary();
  // Levels that are numbered in their order from the start need no second pass to renumber them.
  const first = [...new Set(source.slice(0, ROWS_SAMPLED))].filter((value) =>
    typeof value === "string"
  );
  for (const index of naturalOrder(first)) dictionary.codeOf(first[index]);
  let codes: Codes = new Int8Array(source.length);
  for (let row = 0; (row = dictionary.encodeRecent(source, codes, row)) < source.length; row++) {
    const value = source[row];
    if (typeof value !== "string" && !isMissing(value)) return undefined;
    const code = typeof value === "string" ? dictionary.codeOf(value) : MISSING;
    if (code >= MOST_PACKED_LEVELS && codes instanceof Int8Array) codes = new Int32Array(codes);
    codes[row] = code;
  }
  return textColumn(codes, dictionary.texts);
}

function readBooleans(source: readonly unknown[]): Column | undefined {
  const codes = new Int8Array(source.length);
  for (let row = 0; row < codes.length; row++) {
    const value = source[row];
    if (typeof value === "boolean") codes[row] = Number(value);
    else if (isMissing(value)) codes[row] = MISSING;
    else return undefined;
  }
  return codedColumn("boolean", codes, [false, true]);
}

/** The slow way, for dates, big integers and mixed types. */
function readAnything(source: readonly unknown[], name: string, notes: string[]): Column {
  const values = Array.from(source, (value, row) => toValue(value, name, row));
  const firstRows = new Map<string, number>();
  values.forEach((value, row) => {
    if (value !== null && !firstRows.has(kindOf(value))) firstRows.set(kindOf(value), row);
  });
  if (firstRows.size > 1) {
    const kinds = [...firstRows].map(([kind, row]) =>
      `${kind} (${show(values[row])} in row ${row + 1})`
    );
    notes.push(`${show(name)} was read as text, because it mixes types: ${listOf(kinds)}.`);
    return fromArray(values.map((value) => value === null ? null : levelText(value)), name, notes);
  }
  if (!firstRows.has("dates")) return fromArray(values, name, notes);
  const times = timesOf(values);
  const mayBeLocal = source.some((value) => value instanceof Date);
  return { kind: "date", values: mayBeLocal ? asCalendarDays(times) : times };
}

function timesOf(dates: readonly unknown[]): Float64Array {
  return Float64Array.from(dates, (date) => Number(date ?? NaN));
}

function kindOf(value: Value): string {
  if (value instanceof Date) return "dates";
  return typeof value === "string" ? "text" : `${typeof value}s`;
}

function toValue(value: unknown, name: string, row: number): Value | null {
  if (isMissing(value)) return null;
  if (typeof value === "number" || typeof value === "string" || typeof value === "boolean") {
    return value;
  }
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? null : value;
  if (typeof value === "bigint" && Number.isSafeInteger(Number(value))) return Number(value);
  const date = temporalToDate(value);
  if (date) return date;
  const needs = typeof value === "bigint"
    ? "which is too large for a number to hold exactly. Convert the column to text or to numbers"
    : "and a value must be a number, text, a boolean or a date";
  throw new SummaError(`read ${show(name)}`, `row ${row + 1} holds ${show(value)}, ${needs}.`);
}
