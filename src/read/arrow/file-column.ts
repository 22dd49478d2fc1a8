// Parquet and Arrow files have the same types, so their readers both end here.
import { countOf, show } from "../../core/errors.ts";
import { type Column, MISSING } from "../../data/columns/column.ts";
import { LAST_TIME } from "../../data/columns/dates.ts";
import { SINGLE_PRECISION, TYPE } from "../../data/input/arrow-type-ids.ts";
import type { ArrowVector } from "../../data/input/arrow-values.ts";
import { inOrder } from "../../data/input/library-values.ts";
import {
  booleansOfRuns,
  floatsOfRuns,
  forEachRun,
  integersOfRuns,
  numbersOfRuns,
  type Run,
  textOfRuns,
  timesOfRuns,
} from "../../data/input/runs.ts";
import { columnFrom } from "../../data/input/to-column.ts";
import type { Values } from "../../data/input/values.ts";
import { isList, isText, type ValueType } from "./types.ts";

/** A column of a file, not yet read. */
export interface FileColumn {
  readonly name: string;
  readonly type: ValueType;
  /** The levels in order, or "dictionary" if that has the order. */
  readonly order?: readonly string[] | "dictionary";
  runs(): Iterable<Run>;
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
  const text = textOfRuns(column.order === "dictionary" ? watched() : column.runs(), nrow);
  if (!column.order || !isOrderKnown || text.kind !== "text") return text;
  const order = column.order !== "dictionary"
    ? column.order
    : [...dictionaries].flatMap((values) =>
      Array.from({ length: values.length }, (_, index) => values.at(index))
    );
  // A value that the order lacks must not become missing.
  return inOrder(text, [...order, ...text.levels]);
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
  forEachRun(column.runs(), nrow, ({ values, picks, gaps }, row, length) => {
    for (let at = 0; at < length; at++) {
      const position = picks ? picks[at] : at;
      if (position !== MISSING) held[row + at] = values.at(position);
    }
    gaps?.forEach((at) => held[row + at] = null);
  });
  return columnFrom(asVector(column.type, held), column.name, notes);
}

/** Reads a column of a usable type. What the analyst should know is added to `notes`. */
export function readColumn(column: FileColumn, nrow: number, notes: string[]): Column {
  const { type } = column;
  if (isText(type)) return readText(column, nrow);
  switch (type.typeId) {
    case TYPE.boolean:
      return booleansOfRuns(column.runs(), nrow);
    case TYPE.float:
      return floatsOfRuns(column.runs(), nrow, type.precision === SINGLE_PRECISION);
    case TYPE.date:
    case TYPE.timestamp: {
      const times = type.typeId === TYPE.date
        ? numbersOfRuns(column.runs(), nrow)
        : timesOfRuns(column.runs(), nrow, type.unit ?? 0);
      return { kind: "date", values: withoutEndlessDates(times, column, notes) };
    }
    case TYPE.integer:
      return integersOfRuns(column.runs(), nrow) ??
        readByValue({ ...column, type: { typeId: TYPE.decimal } }, nrow, notes);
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
