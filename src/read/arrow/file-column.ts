// Parquet and Arrow files have the same types, so their readers both end here.
import { countOf, show } from "../../core/errors.ts";
import { type Column, MISSING } from "../../data/columns/column.ts";
import { LAST_TIME } from "../../data/columns/dates.ts";
import { Dictionary, textColumn } from "../../data/columns/dictionary.ts";
import { widenFloat32 } from "../../data/columns/float32.ts";
import type { ArrowVector } from "../../data/input/arrow-values.ts";
import { inOrder } from "../../data/input/library-values.ts";
import { columnFrom } from "../../data/input/to-column.ts";
import { isList, isText, TYPE, type ValueType } from "./types.ts";

/** Values by position. Dates are milliseconds, times count their unit, and decimals lack a point. */
export interface Values {
  readonly length: number;
  at(index: number): unknown;
}

/** Some rows of a column. */
export interface Run {
  readonly values: Values;
  /** For each row, the position of its value or `MISSING`. Without it, a row is a value. */
  readonly picks?: Int32Array;
  /** Whether the values are a dictionary, in the order that its writer gave it. */
  readonly isDictionary?: boolean;
}

/** A column of a file, not yet read. */
export interface FileColumn {
  readonly name: string;
  readonly type: ValueType;
  /** The levels in order, or "dictionary" if that has the order. */
  readonly order?: readonly string[] | "dictionary";
  runs(): Iterable<Run>;
}

/** Visits each row that has a value, with the position of that value in its run. */
function forEachRow(
  runs: Iterable<Run>,
  nrow: number,
  visitorOf: (run: Run) => (row: number, position: number) => void,
): void {
  let row = 0;
  for (const run of runs) {
    const { values, picks } = run;
    const { length } = picks ?? values;
    if (row + length > nrow) throw new Error("a column has too many rows");
    const visit = visitorOf(run);
    for (let index = 0; index < length; index++, row++) {
      const position = picks ? picks[index] : index;
      if (position < MISSING || position >= values.length) throw new Error("a value is absent");
      if (position !== MISSING) visit(row, position);
    }
  }
  if (row < nrow) throw new Error("a column has too few rows");
}

/** Writes `encode` of each value to its row. An entry of a dictionary is encoded once, if used. */
function encodeInto<Target extends Float64Array | Int32Array>(
  target: Target,
  runs: Iterable<Run>,
  encode: (value: never) => number,
): Target {
  const missing = target instanceof Int32Array ? MISSING : NaN;
  let known = { values: [] as Values, encoded: new Float64Array() };
  forEachRow(runs, target.fill(missing).length, ({ values, isDictionary }) => {
    const encodeAt = (position: number) => {
      const value = values.at(position);
      return value === null ? missing : encode(value as never);
    };
    if (!isDictionary) return (row, position) => target[row] = encodeAt(position);
    if (known.values !== values) {
      known = { values, encoded: new Float64Array(values.length).fill(NaN) };
    }
    const { encoded } = known;
    return (row, position) => {
      if (Number.isNaN(encoded[position])) encoded[position] = encodeAt(position);
      target[row] = encoded[position];
    };
  });
  return target;
}

/** A time falls in the millisecond that has begun, also before 1970. */
function millisecondsOf({ typeId, unit = 0 }: ValueType): (time: number | bigint) => number {
  if (typeId === TYPE.date || unit === 1) return Number;
  if (unit === 0) return (seconds) => Number(seconds) * 1000;
  const ticks = 1000n ** BigInt(unit - 1);
  return (time) => Number(BigInt(time) / ticks) - Number(BigInt(time) % ticks < 0n);
}

function readText(column: FileColumn, nrow: number): Column {
  const dictionaries = new Set<Values>();
  let isOrderKnown = true;
  function* watched() {
    for (const run of column.runs()) {
      if (run.isDictionary) dictionaries.add(run.values);
      else if (run.values.length) isOrderKnown = false;
      yield run;
    }
  }
  const dictionary = new Dictionary();
  const runs = column.order === "dictionary" ? watched() : column.runs();
  const codes = encodeInto(new Int32Array(nrow), runs, (text: string) => dictionary.codeOf(text));
  const text = textColumn(codes, dictionary.texts);
  if (!column.order || !isOrderKnown) return text;
  const order = column.order !== "dictionary"
    ? column.order
    : [...dictionaries].flatMap((values) =>
      Array.from({ length: values.length }, (_, index) => values.at(index))
    );
  // A value that the order lacks must not become missing.
  return inOrder(text, [...order, ...dictionary.texts]);
}

/** Values as `frame` takes them from an Arrow table, so that they mean the same there and here. */
function asVector(type: ValueType, values: readonly unknown[]): ArrowVector {
  const child = isList(type) ? type.children![0].type : undefined;
  const option = (value: unknown) =>
    child?.typeId === TYPE.integer && value !== null
      ? Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
      : value;
  const held = child
    ? values.map((list) => list && asVector(child, Array.from(list as unknown[], option)))
    : values;
  return { type, data: [], getChildAt: () => null, [Symbol.iterator]: () => held.values() };
}

/** The slow way, for the rarer types. */
function readByValue(column: FileColumn, nrow: number, notes: string[]): Column {
  const held = new Array<unknown>(nrow).fill(null);
  forEachRow(column.runs(), nrow, ({ values }) => (row, index) => held[row] = values.at(index));
  return columnFrom(asVector(column.type, held), column.name, notes);
}

/** Reads a column of a usable type. What the analyst should know is added to `notes`. */
export function readColumn(column: FileColumn, nrow: number, notes: string[]): Column {
  const { type } = column;
  const doubles = (encode: (value: never) => number) =>
    encodeInto(new Float64Array(nrow), column.runs(), encode);
  if (isText(type)) return readText(column, nrow);
  switch (type.typeId) {
    case TYPE.boolean: {
      const codes = encodeInto(new Int32Array(nrow), column.runs(), Number);
      if (codes.some((code) => code !== MISSING)) {
        return { kind: "boolean", codes, levels: [false, true] };
      }
      // As in `frame`, a column with no value is a column of numbers.
      return { kind: "number", values: new Float64Array(nrow).fill(NaN) };
    }
    case TYPE.float:
      return { kind: "number", values: doubles(type.precision === 1 ? widenFloat32 : Number) };
    case TYPE.date:
    case TYPE.timestamp:
      return {
        kind: "date",
        values: withoutEndlessDates(doubles(millisecondsOf(type)), column, notes),
      };
    case TYPE.integer: {
      const values = doubles(Number);
      const isRounded = values.some((value) => Math.abs(value) > Number.MAX_SAFE_INTEGER);
      if (!isRounded) return { kind: "number", values };
      return readByValue({ ...column, type: { typeId: TYPE.decimal } }, nrow, notes);
    }
    default:
      return readByValue(column, nrow, notes);
  }
}

/** Databases write "infinity" as their largest date, which no `Date` holds. */
function withoutEndlessDates(times: Float64Array, { name }: FileColumn, notes: string[]) {
  const isEndless = (time: number) => Math.abs(time) > LAST_TIME;
  if (!times.some(isEndless)) return times;
  const rows = countOf(times.filter(isEndless).length, "row");
  notes.push(`In ${show(name)}, dates beyond the calendar's range were read as missing (${rows}).`);
  return times.map((time) => isEndless(time) ? NaN : time);
}
