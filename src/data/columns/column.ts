import type { Value } from "../../core/values.ts";
import { type Codes, codesAt, dropUnusedLevels, inBlocks, valuesAt } from "../../stats/rows.ts";

/** Numbers, or dates as milliseconds since 1970 in UTC. `NaN` is missing. */
export interface NumericColumn {
  readonly kind: "number" | "date";
  readonly values: Float64Array;
}

/** Indices into `levels`. `MISSING` is missing. */
export interface CodedColumn {
  /**
   * "text" has just the levels that occur; "boolean" always has `false` and `true`; "declared" has
   * the levels that the user gave, used or not.
   */
  readonly kind: "text" | "boolean" | "declared";
  readonly codes: Int32Array;
  readonly levels: readonly Value[];
  /** Set for answers to a tick-all-that-apply question, with any options that were declared. */
  readonly ticks?: { readonly declared?: readonly Value[] };
}

/** A column of a frame. Nothing writes to its arrays once it is made. */
export type Column = NumericColumn | CodedColumn;

/** The code of a missing value. */
export const MISSING = -1;

/** The most levels that codes of one byte can tell apart. */
export const MOST_PACKED_LEVELS = 128;

// The one-byte codes of the columns that have them. They are not a property, or
// `{ ...column, codes }` would carry the old bytes along with its new codes.
const packedCodes = new WeakMap<object, Int8Array>();

/**
 * A column that keeps the given codes, without a copy. One-byte codes take a quarter of the memory
 * and are all that a summary reads, so they are widened only if `codes` is asked for.
 */
export function codedColumn(
  kind: CodedColumn["kind"],
  given: Codes,
  levels: readonly Value[],
): CodedColumn {
  if (given instanceof Int32Array) return { kind, codes: given, levels };
  let wide: Int32Array | undefined;
  const column = {
    kind,
    levels,
    get codes() {
      return wide ??= new Int32Array(given);
    },
  };
  packedCodes.set(column, given);
  return column;
}

/** The column whose value in each row is `levels[codes[row]]`, stored as its `kind` requires. */
export function columnOfCodes(
  kind: Column["kind"],
  levels: readonly Value[],
  codes: Int32Array,
): Column {
  return kind === "number" || kind === "date"
    ? { kind, values: Float64Array.from(codes, (code) => Number(levels[code] ?? NaN)) }
    : { kind, codes, levels };
}

/** A column's codes in one byte or four, as they are stored. Unlike `codes`, it never copies. */
export function storedCodes(column: Pick<CodedColumn, "codes">): Codes {
  return packedCodes.get(column) ?? column.codes;
}

/** Whether a column holds numbers or dates rather than codes. */
export function isNumeric(column: Column): column is NumericColumn {
  return column.kind === "number" || column.kind === "date";
}

/** How many rows a column has. */
export function lengthOf(column: Column): number {
  return isNumeric(column) ? column.values.length : storedCodes(column).length;
}

/** The value in one row, or `null`. A date is a fresh object, so that no caller can change ours. */
export function valueAt(column: Column, row: number): Value | null {
  if (isNumeric(column)) {
    const value = column.values[row];
    if (Number.isNaN(value)) return null;
    return column.kind === "date" ? new Date(value) : value;
  }
  const code = column.codes[row];
  return code === MISSING ? null : copyOf(column.levels[code]);
}

/** A value that is safe to hand out or to keep: dates are the only ones that can be changed. */
export function copyOf(value: Value): Value {
  return value instanceof Date ? new Date(value) : value;
}

/** Writes `renumbered[code]` for each code to `target`, which may be `codes` itself. */
export function recode(codes: Codes, renumbered: Int32Array): Int32Array;
export function recode<To extends Codes>(codes: Codes, renumbered: Int32Array, target: To): To;
export function recode(
  codes: Codes,
  renumbered: Int32Array,
  target: Codes = new Int32Array(codes.length),
): Codes {
  if (codes instanceof Int8Array && target instanceof Int8Array) {
    const byByte = new Int8Array(256).fill(MISSING);
    byByte.set(renumbered.subarray(0, MOST_PACKED_LEVELS));
    inBlocks(codes.length, (from, to) => recodeBytes(codes, byByte, target, from, to));
  } else inBlocks(codes.length, (from, to) => recodeRows(codes, renumbered, target, from, to));
  return target;
}

/** The table has an entry for every byte, so missing values need no branch. */
function recodeBytes(
  codes: Int8Array,
  byByte: Int8Array,
  target: Int8Array,
  from: number,
  to: number,
) {
  for (let row = from; row < to; row++) target[row] = byByte[codes[row] & 0xff];
}

function recodeRows(codes: Codes, renumbered: Int32Array, target: Codes, from: number, to: number) {
  for (let row = from; row < to; row++) {
    const code = codes[row];
    target[row] = code < 0 ? MISSING : renumbered[code];
  }
}

/** A column of the same levels with other codes. Text drops the levels that no longer occur. */
export function withCodes({ kind, levels, ticks }: CodedColumn, codes: Int32Array): Column {
  return {
    kind,
    codes,
    levels,
    ...ticks && { ticks },
    ...kind === "text" && dropUnusedLevels(codes, levels),
  };
}

/** The given rows of a column. */
export function gather(column: Column, rows: Int32Array): Column {
  if (isNumeric(column)) return { kind: column.kind, values: valuesAt(column.values, rows) };
  return withCodes(column, codesAt(storedCodes(column), rows));
}
