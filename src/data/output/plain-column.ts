// Other programs have no declared levels, and want one type in a column.
import { show, SummaError } from "../../core/errors.ts";
import { isoDate, levelText, MILLISECONDS_PER_DAY, type Value } from "../../core/values.ts";
import { type Column, isNumeric, MISSING, storedCodes } from "../columns/column.ts";
import { LAST_TIME } from "../columns/dates.ts";
import { holdsTicks, optionsOf, tickedIn } from "../columns/ticks.ts";
import type { ColumnType } from "../columns/value-options.ts";

/** A value in another program. Dates are milliseconds since 1970, and ticked options an array. */
export type Plain = number | string | boolean | readonly (number | string | boolean)[];

/** A column as it is handed to a file or to Polars. */
export interface PlainColumn {
  readonly name: string;
  /** The type of the values or, in a list, of the options. Levels of several types are text. */
  readonly type: ColumnType;
  readonly isList: boolean;
  /** Whether it holds dates of which any is not at midnight. */
  readonly hasTimes: boolean;
  /** A function that gives `convert` of a row's value. Each level is converted only once. */
  reader<Result>(convert: (value: Plain) => Result): (row: number) => Result | null;
}

function typeOfValue(value: Value): ColumnType {
  if (value instanceof Date) return "date";
  return typeof value === "string" ? "text" : typeof value as ColumnType;
}

/** The type that all of a column's values or options have, or else text. */
export function plainType(column: Column): ColumnType {
  if (isNumeric(column)) return column.kind;
  if (column.kind === "text" && !holdsTicks(column)) return "text";
  const values = holdsTicks(column) ? column.levels.flatMap(tickedIn) : column.levels;
  const [type = "text", other] = new Set(
    (values.length || !holdsTicks(column) ? values : optionsOf(column)).map(typeOfValue),
  );
  return other || (type === "date" && holdsTicks(column)) ? "text" : type;
}

function hasTimesOfDay(column: Column, name: string): boolean {
  const times = isNumeric(column) ? column.values : Float64Array.from(column.levels, Number);
  const row = times.findIndex((time) => Math.abs(time) > LAST_TIME);
  if (row >= 0) {
    throw new SummaError(`write ${show(name)}`, `row ${row + 1} is beyond the range of dates.`);
  }
  return times.some((time) => Math.abs(time % MILLISECONDS_PER_DAY) > 0);
}

/** A column as other programs take it. */
export function plainColumn(column: Column, name: string): PlainColumn {
  const type = plainType(column);
  const plain = (value: Value) =>
    type === "text" ? levelText(value) : value instanceof Date ? value.getTime() : value;
  return {
    name,
    type,
    isList: holdsTicks(column),
    hasTimes: type === "date" && hasTimesOfDay(column, name),
    reader(convert) {
      if (isNumeric(column)) {
        // As in a `Date`, a time has no fraction of a millisecond and no negative zero.
        const values = type === "date"
          ? column.values.map((time) => Math.trunc(time) + 0)
          : column.values;
        return (row) => Number.isNaN(values[row]) ? null : convert(values[row]);
      }
      const codes = storedCodes(column);
      const levels = column.levels.map((level) =>
        convert(holdsTicks(column) ? tickedIn(level).map(plain) : plain(level))
      );
      return (row) => codes[row] === MISSING ? null : levels[codes[row]];
    },
  };
}

/** A column's values, with `null` for those that are missing. */
export function plainValues(
  column: PlainColumn,
  nrow: number,
  convert: (value: Plain) => unknown = (value) => value,
): unknown[] {
  const read = column.reader(convert);
  const values = new Array<unknown>(nrow);
  for (let row = 0; row < nrow; row++) values[row] = read(row);
  return values;
}

/** A value as text from which it can be read back exactly. Ticked options are a JSON array. */
export function plainText(value: Plain, { type, hasTimes }: PlainColumn): string {
  if (typeof value === "object") return JSON.stringify(value);
  if (typeof value !== "number") return levelText(value);
  if (type === "date") return hasTimes ? new Date(value).toISOString() : isoDate(value);
  if (!Number.isFinite(value)) return value > 0 ? "Inf" : "-Inf";
  // Written in full, so large a number would be read as an identifier.
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential();
  return Object.is(value, -0) ? "-0" : String(value);
}
