// Workbooks and JSON give some values a type and leave others as text, often in one column.
import { countOf, show } from "../../core/errors.ts";
import { isPlainObject, own } from "../../core/options.ts";
import { levelText, type Value } from "../../core/values.ts";
import { type Column, isNumeric, lengthOf, MISSING, valueAt } from "../columns/column.ts";
import { type Note, notesAbout } from "../columns/notes.ts";
import type { ValueOptions } from "../columns/value-options.ts";
import { type Cells, CellsBuilder } from "../text/cells.ts";
import { markersOf } from "../text/markers.ts";
import { type Draft, typeColumns } from "./draft.ts";
import { columnFrom } from "./to-column.ts";

type Values = readonly (Value | null)[];

/** The options of a file, with what its layout has shown. */
type Reading = ValueOptions & Pick<Draft, "doubtfulRows">;

function cellsOf(values: Values): Cells {
  const builder = new CellsBuilder();
  for (const value of values) builder.push(value === null ? "" : levelText(value));
  return builder.finish();
}

function inferred(values: Values, name: string, reading: Reading) {
  const { na, decimal, dateOrder, types, doubtfulRows } = reading;
  const draft = {
    names: [name],
    columns: [cellsOf(values)],
    nrow: values.length,
    notes: [],
    doubtfulRows,
  };
  const { columns, notes } = typeColumns(draft, {
    na: isPlainObject(na) ? { [name]: own(na as Record<string, string>, name) } : na,
    decimal,
    dateOrder,
    types: { [name]: own(types, name) },
  });
  return { column: columns.get(name)!(), notes: notes.filter((note) => !note.isAboutLevels) };
}

/** Dates here are in UTC already, so they must not be taken for local midnights. */
function exactColumn(values: Values, name: string, notes: Note[]): Column {
  const isDate = (value: Value | null) => value instanceof Date;
  if (values.some(isDate) && values.every((value) => value === null || isDate(value))) {
    return { kind: "date", values: Float64Array.from(values, (date) => Number(date ?? NaN)) };
  }
  const remarks: string[] = [];
  const column = columnFrom(values, name, remarks);
  notes.push(...notesAbout(remarks, name));
  return column;
}

function countValues(column: Column): number {
  const gaps = isNumeric(column)
    ? column.values.filter(Number.isNaN)
    : column.codes.filter((code) => code === MISSING);
  return lengthOf(column) - gaps.length;
}

/**
 * A column of typed values and text. The text is read by the rules of a CSV file, but apart from
 * the rest: as text, the number 1.234 could be taken for 1234 with a mark between its thousands.
 */
export function columnOfValues(
  given: Values,
  name: string,
  options: Reading,
  notes: Note[],
): Column | Cells {
  const isText = (value: Value | null) => typeof value === "string";
  if (own(options.types, name) === "text" || given.every((v) => v === null || isText(v))) {
    return cellsOf(given);
  }
  const markers = markersOf(options.na, name);
  // Text is left to the rules of a CSV file, which know its decimal mark.
  const isMarked = (value: Value) =>
    typeof value === "string" ? markers.texts.has(value) : markers.has(value);
  const values = given.map((value) => value === null || isMarked(value) ? null : value);
  if (!values.some(isText)) return exactColumn(values, name, notes);
  // Beside the text "5%", a stored 0.05 and a stored 5 may each mean the same.
  if (values.some((value) => isText(value) && value.includes("%"))) {
    return exactColumn(values, name, notes);
  }

  const texts = inferred(values.map((value) => isText(value) ? value : null), name, options);
  const joined = values.map((value, row) => isText(value) ? valueAt(texts.column, row) : value);
  const column = exactColumn(joined, name, []);
  if (column.kind !== "text") {
    const count = countValues(texts.column);
    const remark = `In ${show(name)}, ${countOf(count, column.kind)} had been stored as text.`;
    notes.push(...texts.notes, ...notesAbout(count ? [remark] : [], name));
    return column;
  }
  // Only beside the other values is "n/a" seen to be a gap, or "<5" to be a suspect.
  const whole = inferred(values, name, { ...options, decimal: "." });
  const isGap = (row: number) => valueAt(whole.column, row) === null;
  const areGaps = values.every((value, row) => !isText(value) || isGap(row));
  if (!areGaps && whole.column.kind !== "text") return exactColumn(values, name, notes);
  notes.push(...whole.notes);
  if (!areGaps) return whole.column;
  return exactColumn(values.map((value) => isText(value) ? null : value), name, notes);
}
