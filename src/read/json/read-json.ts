import { type AbortOptions, takeSignal } from "../../core/abort.ts";
import { countOf, listOf, messageOf, show, SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { checkOptions, isPlainObject } from "../../core/options.ts";
import type { Value } from "../../core/values.ts";
import { notesAbout } from "../../data/columns/notes.ts";
import type { ValueOptions } from "../../data/columns/value-options.ts";
import { Frame } from "../../data/frame.ts";
import { withSelectorsResolved } from "../../data/input/by-column.ts";
import { typeColumns, VALUE_RULES } from "../../data/input/draft.ts";
import { columnNames } from "../../data/input/header.ts";
import { columnOfValues } from "../../data/input/typed-values.ts";
import { Decoder } from "../files/decoder.ts";
import { actionOn } from "../files/open-source.ts";
import { type FileSource, readBytes } from "../files/read-bytes.ts";

type NamedColumns = [name: string, values: readonly unknown[]][];

const LONG_INTEGER = /[:,[]\s*-?\d{16,}\s*[,}\]]/;
const isScalar = (value: unknown) => typeof value !== "object" || value === null;

/**
 * Valid JSON in place of the NaN and Infinity that Python writes. The pattern matches strings too,
 * so that these words are left alone within them.
 */
function withoutNanAndInfinity(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  return text.replace(
    /"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|Infinity/g,
    (token) => token === "NaN" ? "null" : token === "Infinity" ? "1e999" : token,
  );
}

/**
 * Parses JSON. A whole number too long to be held exactly is an identifier, and is kept as text.
 */
function parse(written: string): unknown {
  const text = withoutNanAndInfinity(written);
  if (!LONG_INTEGER.test(text)) return JSON.parse(text);
  return JSON.parse(text, (_, value, context?: { source?: string }) => {
    const isLong = typeof value === "number" && !Number.isSafeInteger(value);
    return isLong && /^-?\d+$/.test(context?.source ?? "") ? context!.source : value;
  });
}

function parseLines(text: string, action: string): unknown[] {
  return text.split(/\r\n?|\n/).flatMap((line, index) => {
    if (!line.trim()) return [];
    let record: unknown;
    try {
      record = parse(line);
    } catch (cause) {
      const reason = `line ${index + 1} is not valid JSON: ${show(line)}.`;
      throw new SummaError(action, reason, { cause });
    }
    if (isPlainObject(record)) return [record];
    throw notRecord(action, `line ${index + 1}`, record);
  });
}

function parseDocument(text: string, action: string): unknown {
  try {
    return parse(text);
  } catch (cause) {
    // JSON Lines is often saved as .json.
    if (/^\s*\{.*\}\s*[\r\n]\{/.test(text)) return parseLines(text, action);
    throw new SummaError(
      action,
      `it is not valid JSON: ${messageOf(cause).replace(/\s+/g, " ")}.`,
      { cause },
    );
  }
}

function notRecord(action: string, place: string, found: unknown): SummaError {
  const reason = `${place} must be a record, such as {"age": 47}, and is ${show(found)}.`;
  return new SummaError(action, reason);
}

function fromRecords(records: readonly unknown[], action: string): NamedColumns {
  const columns = new Map<string, unknown[]>();
  records.forEach((record, row) => {
    if (!isPlainObject(record)) throw notRecord(action, `item ${row + 1}`, record);
    for (const [name, value] of Object.entries(record)) {
      if (!columns.has(name)) {
        refuseBeyond("columns", columns.size + 1, action);
        columns.set(name, new Array(records.length));
      }
      columns.get(name)![row] = value;
    }
  });
  return [...columns];
}

function fromRows(
  header: readonly unknown[],
  rows: readonly unknown[][],
  action: string,
): NamedColumns {
  const ragged = rows.findIndex(({ length }) => length !== header.length);
  if (ragged < 0) return header.map((name, at) => [String(name), rows.map((row) => row[at])]);
  throw new SummaError(
    action,
    `row ${ragged + 1} has ${countOf(rows[ragged].length, "value")}, and the header has ` +
      `${countOf(header.length, "name")}.`,
  );
}

/** pandas writes each column as an object, by default, with the row's index for a key. */
function isIndexed(columns: readonly unknown[]): columns is Record<string, unknown>[] {
  if (!columns.every(isPlainObject)) return false;
  const keys = Object.keys(columns[0]).join();
  return /^\d+(,\d+)*$/.test(keys) && columns.every((one) => Object.keys(one).join() === keys);
}

/**
 * Finds the table in parsed JSON: rows under a header, records, columns, or any of these under a
 * key.
 */
function namedColumns(json: unknown, action: string, notes: string[]): NamedColumns {
  const areRows = (rows: unknown): rows is unknown[][] =>
    Array.isArray(rows) && rows.every(Array.isArray);
  if (areRows(json) && json[0]?.every((name) => typeof name === "string")) {
    return fromRows(json[0], json.slice(1), action);
  }
  if (Array.isArray(json)) return fromRecords(json, action);
  const entries = isPlainObject(json) ? Object.entries(json) : [];
  const values = entries.map(([, value]) => value);
  if (isPlainObject(json) && Array.isArray(json.columns) && areRows(json.data)) {
    return fromRows(json.columns, json.data, action);
  }
  if (values.length && isIndexed(values)) {
    return entries.map(([name], index) => [name, Object.values(values[index])]);
  }
  const isColumn = (value: unknown) => Array.isArray(value) && value.every(isScalar);
  const tables = entries.filter(([, value]) =>
    Array.isArray(value) ? value.length > 0 && !value.some(isScalar) : isPlainObject(value) &&
      (entries.length === 1 || Object.values(value).filter(isColumn).length > 1)
  );
  const isWrapped = tables.length === 1 && !values.some((v) => isColumn(v) && v !== tables[0][1]);
  if (!isWrapped && values.every(Array.isArray) && values.some(isColumn)) {
    return entries as NamedColumns;
  }
  if (tables.length === 1) {
    if (entries.length > 1) notes.push(`Read the data under the key ${show(tables[0][0])}.`);
    return namedColumns(tables[0][1], action, notes);
  }
  throw new SummaError(
    action,
    tables.length
      ? `it holds several tables (${listOf(tables.map(([key]) => show(key)))}). ` +
        "Parse it with `JSON.parse`, and pass one to `frame`."
      : "it holds no table. It needs an array of records or an object of columns.",
  );
}

/** Reads JSON, or JSON Lines. Its strings get their types as the cells of a CSV file do. */
export async function readJson(
  source: FileSource,
  options: ValueOptions & AbortOptions,
  hasLines: boolean,
): Promise<Frame> {
  const action = actionOn(source, "JSON data");
  const [signal, others] = takeSignal(action, options);
  const given = checkOptions(action, others, VALUE_RULES);
  const remarks: string[] = [];
  const decoder = new Decoder(action, remarks);
  const utf8 = decoder.toUtf8(await readBytes(source, action, signal), true);
  const text = decoder.toText(utf8, true).replace(/^\ufeff+/, "");
  if (!text.trim()) throw new SummaError(action, "it is empty.");
  const json = hasLines ? parseLines(text, action) : parseDocument(text, action);
  const named = namedColumns(json, action, remarks).filter(([name, values]) => {
    if (values.every(isScalar)) return true;
    remarks.push(`${show(name)} was left out: it holds arrays or objects, not single values.`);
    return false;
  });
  if (!named.length) throw new SummaError(action, "it holds no column of single values.");
  refuseBeyond("columns", named.length, action);
  const nrow = named[0][1].length;
  const uneven = named.find(([, values]) => values.length !== nrow);
  if (uneven) {
    throw new SummaError(
      action,
      `${show(uneven[0])} has ${countOf(uneven[1].length, "value")} and ${show(named[0][0])} ` +
        `has ${nrow}. All columns must have the same length.`,
    );
  }
  const notes = notesAbout(remarks);
  const names = columnNames(named.map(([name]) => name), notes);
  const byName = withSelectorsResolved(given, names);
  const columns = named.map(([, values], index) => {
    const dense = Array.from(values, (value) => (value ?? null) as Value | null);
    return columnOfValues(dense, names[index], byName, notes);
  });
  return new Frame(typeColumns({ names, columns, nrow, notes, isFromFile: true }, given));
}
