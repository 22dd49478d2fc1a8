import { countOf, show, SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { isIterable, isPlainObject } from "../../core/options.ts";
import { isNumeric, lengthOf } from "../columns/column.ts";
import { type Note, notesAbout } from "../columns/notes.ts";
import { checkLastRow, emptyRowNotes } from "../text/totals.ts";
import type { Draft } from "./draft.ts";
import { columnNames } from "./header.ts";
import { hasMethod, libraryColumns } from "./libraries.ts";
import { refuseUnlessRows } from "./refusals.ts";
import { columnFrom, typeFault } from "./to-column.ts";

type Named = [name: string, values: unknown][];
type TextColumns = [name: string, cells: (string | undefined)[]][];

const ACTION = "read the data";
/** `frame` has no `skipLast`. */
const DROP_BY_HAND = "drop it first, as with `rows.slice(0, -1)`";
/** Records with no more names than this are spared a pass to count them. */
const FEW_COLUMNS = 50;

/** Copies whatever `frame` takes into columns. */
export function readInput(input: unknown): Draft {
  refuseUnlessRows(input);
  const notes: Note[] = [];
  const typed = libraryColumns(input);
  const all = typed ? usableColumns(typed, notes) : plainColumns(input, notes);
  refuseBeyond("columns", all.length, ACTION);
  const isUntyped = !typed && all.every(([, values]) => isAllText(values));
  const areTextRows = isUntyped && isIterable(input) && !(input instanceof Map);
  const { named, mayEndInSums } = areTextRows
    ? asRowsOfFile(all as TextColumns, notes)
    : { named: all, mayEndInSums: false };
  const given = named.map(([name]) => name);
  const names = given.length > new Set(given).size ? columnNames(given, notes) : given;
  const columns = names.map((name, index) => {
    const remarks: string[] = [];
    const column = columnFrom(named[index][1], name, remarks);
    notes.push(...notesAbout(remarks, name));
    return column;
  });
  const nrow = columns.length ? lengthOf(columns[0]) : 0;
  const uneven = columns.findIndex((column) => lengthOf(column) !== nrow);
  if (uneven >= 0) {
    throw new SummaError(
      ACTION,
      `${show(names[uneven])} has ${countOf(lengthOf(columns[uneven]), "value")} and ` +
        `${show(names[0])} has ${countOf(nrow, "value")}. All columns must have the same length.`,
    );
  }
  return {
    names,
    columns: columns.map((column) =>
      isUntyped && !isNumeric(column)
        ? { kind: "cells", codes: column.codes, texts: column.levels.map(String) }
        : column
    ),
    nrow,
    notes,
    mayEndInSums,
    lastRowAdvice: DROP_BY_HAND,
  };
}

/** The columns of Polars or Arrow, less those of a type that no table can use, which get a note. */
function usableColumns(named: Named, notes: Note[]): Named {
  const usable = named.filter(([name, values]) => {
    const fault = typeFault(values);
    if (fault) notes.push(...notesAbout([`${show(name)} was left out: ${fault}.`]));
    return !fault;
  });
  // With nothing left, the first column's error says why.
  return usable.length ? usable : named;
}

/** Drops blank rows and notes a row of totals, as `parseCsv` does, in rows from another parser. */
function asRowsOfFile(all: TextColumns, notes: Note[]): { named: Named; mayEndInSums: boolean } {
  // In a file of one column, a blank line is how a missing value is written.
  const isBlank = (row: number) =>
    all.length > 1 && all.every(([, cells]) => cells[row]?.trim() === "");
  const blanks = new Set<number>();
  const nrow = all[0]?.[1].length ?? 0;
  for (let row = 0; row < nrow; row++) if (isBlank(row)) blanks.add(row);
  const named: TextColumns = blanks.size
    ? all.map(([name, cells]) => [name, Array.from(cells).filter((_, row) => !blanks.has(row))])
    : all;
  const last = named.map(([, cells]) => cells.at(-1) ?? "");
  const followsGap = nrow - blanks.size > 1 && blanks.has(nrow - 2) && !blanks.has(nrow - 1);
  const { remarks, mayEndInSums } = checkLastRow(last, named.length, followsGap, DROP_BY_HAND);
  notes.push(...notesAbout([...emptyRowNotes(blanks.size), ...remarks]));
  return { named, mayEndInSums };
}

/** A `null` shows that the data has types already; `undefined` is only a key that a record lacks. */
function isAllText(values: unknown): boolean {
  if (!Array.isArray(values)) return false;
  for (let row = 0; row < values.length; row++) {
    if (typeof values[row] !== "string" && values[row] !== undefined) return false;
  }
  return true;
}

function plainColumns(input: unknown, notes: Note[]): Named {
  if (input instanceof Map) return [...input].map(([name, values]) => [String(name), values]);
  if (isIterable(input) && !ArrayBuffer.isView(input)) {
    const rows = Array.isArray(input) ? input : Array.from(input);
    return Array.isArray(rows[0]) ? fromMatrix(rows, notes) : fromRecords(rows);
  }
  if (hasMethod<AsyncIterable<unknown>>(input, Symbol.asyncIterator)) {
    throw new SummaError(ACTION, "it is a stream. Read it first, with `await readCsv(stream)`.");
  }
  if (isPlainObject(input)) return Object.entries(input);
  const hint = typeof input === "string" || input instanceof URL || ArrayBuffer.isView(input)
    ? " For a file use `await readCsv(path)`, and for CSV text or bytes `parseCsv(text)`."
    : "";
  throw new SummaError(
    ACTION,
    "it must be records, an object of columns, rows under a header, a Polars DataFrame or an " +
      `Arrow table, and is ${show(input)}.${hint}`,
  );
}

function fromRecords(records: readonly unknown[]): Named {
  const columns = new Map<string, unknown[]>();
  for (let row = 0; row < records.length; row++) {
    const record = checkRecord(records[row], row);
    for (const name of Object.keys(record)) {
      let values = columns.get(name);
      if (!values) {
        if (columns.size === FEW_COLUMNS) checkWidth(records);
        columns.set(name, values = new Array(records.length));
      }
      values[row] = record[name];
    }
  }
  return [...columns];
}

/** Counts the names first, since records that each have their own would fill the memory with gaps. */
function checkWidth(records: readonly unknown[]): void {
  const names = new Set<string>();
  for (let row = 0; row < records.length; row++) {
    for (const name of Object.keys(checkRecord(records[row], row))) names.add(name);
    refuseBeyond("columns", names.size, ACTION);
  }
}

function checkRecord(record: unknown, row: number): Record<string, unknown> {
  if (typeof record === "object" && record !== null && Object.keys(record).length) {
    if (!Array.isArray(record)) return record as Record<string, unknown>;
  }
  if (isPlainObject(record)) return record;
  throw new SummaError(
    ACTION,
    `row ${row + 1} must be a record, such as { age: 47 }, and is ${show(record)}.`,
  );
}

function fromMatrix([header, ...rows]: readonly unknown[][], notes: Note[]): Named {
  refuseBeyond("columns", header.length, ACTION);
  const unfit = header.findIndex((name) => typeof name !== "string");
  if (unfit >= 0) {
    throw new SummaError(
      ACTION,
      `the first row must hold the names of the columns, and holds ${show(header[unfit])}.`,
    );
  }
  rows.forEach((cells, row) => {
    if (Array.isArray(cells) && cells.length === header.length) return;
    const found = Array.isArray(cells)
      ? `has ${countOf(cells.length, "value")}`
      : `is ${show(cells)}`;
    throw new SummaError(
      ACTION,
      `row ${row + 1} ${found}, and the header has ${countOf(header.length, "name")}.`,
    );
  });
  return columnNames(header.map(String), notes)
    .map((name, index) => [name, rows.map((cells) => cells[index])]);
}
