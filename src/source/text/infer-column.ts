import { countOf, show, SummaError } from "../../core/errors.ts";
import { toArray } from "../../core/options.ts";
import type { Value } from "../../core/values.ts";
import { type Column, MISSING, recode } from "../column.ts";
import { parseIsoDate } from "../dates.ts";
import { Dictionary, textColumn } from "../dictionary.ts";
import type { ColumnType } from "../frame-types.ts";
import { lookAlikes } from "../look-alikes.ts";
import { type Cells, textAt, WHOLE_NUMBER } from "./cells.ts";
import { ambiguity, contradiction, decimalMark, type MarkEvidence } from "./decimal-mark.ts";
import { type DecimalMark, isCode, parseNumber } from "./numbers.ts";
import { suspicion } from "./suspects.ts";

/** How a file writes its values. */
export interface TextFormat {
  readonly na?: string | readonly string[];
  readonly decimal?: DecimalMark;
  readonly delimiter?: string;
}

/** All that is known of a column before its cells are looked at. */
export interface Reading extends TextFormat, MarkEvidence {
  readonly type?: ColumnType;
  readonly levels?: readonly Value[];
}

type Parser = (text: string) => number | undefined;

/** Markers that may as well be results: a dipstick reads -, +1 or +2. */
const SIGN_MARKERS = [".", "-"];
/** What is missing among numbers, dates and booleans. Among text, only the first is. */
const MARKERS = ["NA", "N/A", "#N/A", "NaN", "NULL", ...SIGN_MARKERS];
const BOOLEANS = new Map([["false", 0], ["true", 1]]);
const BOOLEANS_ON_REQUEST = new Map([...BOOLEANS, ["no", 0], ["yes", 1], ["f", 0], ["t", 1], [
  "0",
  0,
], ["1", 1]]);

/** Gives a column of text the one type that all its cells fit, or the type that was asked for. */
export function inferColumn(raw: Cells, reading: Reading, notes: string[]): Column {
  const cells = tidy(raw, reading);
  const column = typedColumn(cells, reading, notes);
  if (column.kind === "text") notes.push(...trimmingNotes(raw, column.levels, reading));
  else if (reading.na === undefined) notes.push(...signNotes(cells, reading));
  return column;
}

function trimmingNotes({ texts }: Cells, levels: readonly Value[], { name }: Reading): string[] {
  if (texts.every((text) => text === text.trim())) return [];
  const kept = new Set(levels);
  const merged = lookAlikes(texts.filter((text) => kept.has(text.trim())), (text) => text.trim());
  if (!merged) return [];
  return [
    `In ${
      show(name)
    }, cells that differ only in surrounding white space were read as one level: ${merged}.`,
  ];
}

function signNotes({ codes, texts }: Cells, { name }: Reading): string[] {
  return SIGN_MARKERS.filter((sign) => texts.includes(sign)).map((sign) => {
    const rows = codes.reduce((sum, code) => sum + Number(code >= 0 && texts[code] === sign), 0);
    return `In ${show(name)}, ${show(sign)} was read as missing (${countOf(rows, "row")}). ` +
      'If it is a value, set the column to "text" in `types`.';
  });
}

function typedColumn(cells: Cells, reading: Reading, notes: string[]): Column {
  const markers = new Set(reading.na === undefined ? MARKERS.map((m) => m.toLowerCase()) : []);
  const isMarker = (text: string) => text === "" || markers.has(text.toLowerCase());
  const orMissing = (parse: Parser): Parser => (text) => isMarker(text) ? NaN : parse(text);
  const { type, levels } = reading;
  if (type === "text") return asText(cells, reading, notes);
  if (type) return asRequested(cells, reading, type, orMissing, notes);
  const hasValues = cells.numbers || !cells.texts.every(isMarker);
  // Declared as text, levels such as "1.0" must be matched as they were written.
  if (!hasValues || levels?.some((level) => typeof level === "string")) {
    return asText(cells, reading, notes);
  }
  const numberNotes: string[] = [];
  const mark = decimalMark(cells, reading, numberNotes);
  const parseCount: Parser = (text) => isCode(text) ? undefined : parseNumber(text, mark ?? ".");
  const numbers = parseCells(cells, orMissing(parseCount), mark ?? ".");
  if (typeof numbers !== "number") {
    const doubt = mark ? contradiction(cells, reading) : ambiguity(cells);
    if (!doubt) {
      notes.push(...numberNotes);
      return { kind: "number", values: numbers };
    }
    notes.push(`${show(reading.name)} was read as text: ${doubt}`);
    return asText(cells, reading, notes);
  }
  const booleans = parseCells(cells, orMissing((text) => BOOLEANS.get(text.toLowerCase())));
  if (typeof booleans !== "number") return booleanColumn(booleans);
  const dates = parseCells(cells, orMissing(parseIsoDate));
  if (typeof dates !== "number") return { kind: "date", values: dates };
  const suspect = suspicion(cells, isMarker, mark ?? ".");
  if (suspect) notes.push(`${show(reading.name)} was read as text: ${suspect}`);
  return asText(cells, reading, notes);
}

/** Trims the texts, and blanks out what `na` lists. */
function tidy(cells: Cells, { na = [] }: Reading): Cells {
  const missing = new Set(toArray(na).map((text) => text.trim().normalize()));
  const texts = cells.texts.map((text) => text.trim())
    .map((text) => missing.has(text) ? "" : text);
  const { numbers } = cells;
  const missingNumbers = new Set([...missing].map((text) => parseNumber(text, ".")));
  if (!numbers || !missing.size) return { ...cells, texts };
  const codes = cells.codes.map((code, row) =>
    code <= WHOLE_NUMBER && missingNumbers.has(numbers[row]) ? MISSING : code
  );
  return { ...cells, texts, codes };
}

/** A number for every cell, or the first row that has none. Plain decimals need a `mark`. */
function parseCells(cells: Cells, parse: Parser, mark?: DecimalMark): Float64Array | number {
  const { codes, texts, numbers } = cells;
  const parsed = new Float64Array(texts.length);
  for (let code = 0; code < texts.length; code++) {
    const value = parse(texts[code]);
    if (value === undefined) return codes.indexOf(code);
    parsed[code] = value;
  }
  const values = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code >= 0) values[row] = parsed[code];
    else if (code === MISSING) values[row] = NaN;
    else if (numbers && (mark === "." || (mark && code === WHOLE_NUMBER))) {
      values[row] = numbers[row];
    } else {
      const value = parse(textAt(cells, row));
      if (value === undefined) return row;
      values[row] = value;
    }
  }
  return values;
}

function booleanColumn(values: Float64Array): Column {
  const codes = Int32Array.from(values, (value) => Number.isNaN(value) ? MISSING : value);
  return { kind: "boolean", codes, levels: [false, true] };
}

function asRequested(
  cells: Cells,
  reading: Reading,
  type: Exclude<ColumnType, "text">,
  orMissing: (parse: Parser) => Parser,
  notes: string[],
): Column {
  const action = `read ${show(reading.name)} as ${type}s`;
  const mark = type === "number" ? decimalMark(cells, reading, notes) : undefined;
  if (type === "number" && !mark) throw new SummaError(action, ambiguity(cells));
  const parsers: Record<typeof type, Parser> = {
    number: (text) => parseNumber(text, mark ?? ".") ?? BOOLEANS.get(text.toLowerCase()),
    boolean: (text) => BOOLEANS_ON_REQUEST.get(text.toLowerCase()),
    date: parseIsoDate,
  };
  const values = parseCells(cells, orMissing(parsers[type]), mark);
  if (typeof values !== "number") {
    return type === "boolean" ? booleanColumn(values) : { kind: type, values };
  }
  const needs = { number: "a number", boolean: "true or false", date: "a date such as 2021-12-31" };
  throw new SummaError(
    action,
    `row ${values + 1} holds ${show(textAt(cells, values))}, which is not ${needs[type]}. ` +
      "Correct it, or list it in readCsv's `na` if it means missing.",
  );
}

function asText(cells: Cells, { name, na, levels }: Reading, notes: string[]): Column {
  const dropsNa = na === undefined && !levels?.includes("NA") && cells.texts.includes("NA");
  const dictionary = new Dictionary();
  const renumbered = Int32Array.from(
    cells.texts,
    (text) => dropsNa && text === "NA" ? MISSING : dictionary.codeOf(text),
  );
  const codes = recode(cells.codes, renumbered);
  let dropped = 0;
  for (let row = 0; row < codes.length; row++) {
    const code = cells.codes[row];
    if (code <= WHOLE_NUMBER) codes[row] = dictionary.codeOf(textAt(cells, row));
    else if (dropsNa && code >= 0 && cells.texts[code] === "NA") dropped++;
  }
  if (dropped && dictionary.texts.length) {
    notes.push(
      `In ${show(name)}, "NA" was read as missing (${countOf(dropped, "row")}). ` +
        "If it is a level, list it in `levels`.",
    );
  }
  return textColumn(codes, dictionary.texts);
}
