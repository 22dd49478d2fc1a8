import { countOf, show, SummaError } from "../../core/errors.ts";
import type { Value } from "../../core/values.ts";
import { rowsWhere } from "../../stats/rows.ts";
import { type Column, isNumeric, MISSING, recode } from "../columns/column.ts";
import { Dictionary, recodedTextColumn, textColumn } from "../columns/dictionary.ts";
import { lookAlikes } from "../columns/look-alikes.ts";
import type { ColumnType } from "../columns/value-options.ts";
import {
  type Cells,
  isPlain,
  type Parse,
  parseCells,
  type ParsedColumn,
  textAt,
  WHOLE_NUMBER,
} from "./cells.ts";
import { type DateOrder, parseSerial } from "./dates.ts";
import { decimalMark, type MarkEvidence } from "./decimal-mark.ts";
import { isUsualMarker, type Markers, NOTED_MARKERS } from "./markers.ts";
import type { DecimalMark } from "./numbers.ts";
import { readDates } from "./read-dates.ts";
import { readNumbers } from "./read-numbers.ts";
import { suspicion } from "./suspects.ts";

/** How a file writes its values. */
export interface TextFormat {
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
  readonly delimiter?: string;
}

/** All that is known of a column before its cells are looked at. */
export interface ColumnHints extends TextFormat, MarkEvidence {
  readonly markers: Markers;
  /** How many of the first rows may be part of the header. They have a note already. */
  readonly doubtfulRows?: number;
  readonly type?: ColumnType;
  readonly levels?: readonly Value[];
}

type ParsedType = Exclude<ColumnType, "text">;

const BOOLEANS = new Map([["false", 0], ["true", 1]]);
/** As German and French Excel save them. In lower case they are answers, and stay levels. */
const SHEET_BOOLEANS = new Map([["FALSCH", 0], ["WAHR", 1], ["FAUX", 0], ["VRAI", 1]]);
const BOOLEANS_ON_REQUEST = new Map([
  ...BOOLEANS,
  ...Object.entries({ no: 0, yes: 1, f: 0, t: 1, 0: 0, 1: 1 }),
]);

/**
 * Gives a column of text the one type that all its cells fit, or the type that was asked for.
 * If the cells have `numbers`, their arrays are reused or freed, so that a large file is not held
 * twice. The caller must not read them again.
 */
export function inferColumn(raw: Cells, hints: ColumnHints, notes: string[]): Column {
  const cells = tidy(raw, hints);
  const column = typedColumn(cells, hints, notes);
  if (column.kind === "text") notes.push(...trimmingNotes(raw, column.levels, hints));
  else if (!hints.markers.replacesUsual) notes.push(...markerNotes(cells, hints));
  if (!raw.numbers) return column;
  release(raw.codes);
  if (!isNumeric(column)) {
    release(raw.numbers);
    return column;
  }
  if (column.values === raw.numbers) return column;
  raw.numbers.set(column.values);
  release(column.values);
  return { kind: column.kind, values: raw.numbers };
}

/** Frees an array now. The garbage collector would come only after the next columns are made. */
function release({ buffer }: ArrayBufferView): void {
  (buffer as ArrayBuffer).transfer(0);
}

function trimmingNotes(
  { texts }: Cells,
  levels: readonly Value[],
  { name }: ColumnHints,
): string[] {
  if (texts.every((text) => text === text.trim())) return [];
  const kept = new Set(levels);
  const merged = lookAlikes(texts.filter((text) => kept.has(text.trim())), (text) => text.trim());
  if (!merged) return [];
  return [
    `In ${show(name)}, cells that differ only in surrounding white space were read as one ` +
    `level: ${merged}.`,
  ];
}

function markerNotes({ codes, texts }: Cells, { name }: ColumnHints): string[] {
  return NOTED_MARKERS.filter((sign) => texts.includes(sign)).map((sign) => {
    const isSign = (row: number) => codes[row] >= 0 && texts[codes[row]] === sign;
    const rows = rowsWhere(codes.length, isSign).length;
    return `In ${show(name)}, ${show(sign)} was read as missing (${countOf(rows, "row")}). ` +
      'If it is a value, set the column to "text" in `types`.';
  });
}

function typedColumn(cells: Cells, hints: ColumnHints, notes: string[]): Column {
  const { replacesUsual } = hints.markers;
  const isMarker = (text: string) => text === "" || !replacesUsual && isUsualMarker(text);
  const parse: Parse = (parser, mark) =>
    parseCells(cells, (text) => isMarker(text) ? NaN : parser(text), mark);
  const { name, type, levels } = hints;
  if (type === "text") return asText(cells, hints, notes);
  if (type) return asRequested(cells, hints, type, parse, notes);
  const hasValues = cells.numbers || !cells.texts.every(isMarker);
  // Declared as text, levels such as "1.0" must be matched as they were written.
  if (!hasValues || levels?.some((level) => typeof level === "string")) {
    return asText(cells, hints, notes);
  }
  let doubt: string | undefined;
  for (const kind of ["number", "boolean", "date"] as const) {
    const parsed = readAs(kind, cells, hints, parse);
    if ("values" in parsed) return columnOfParsed(kind, parsed, notes);
    if ("doubt" in parsed) doubt = parsed.doubt;
  }
  doubt ??= suspicion(cells, isMarker, decimalMark(cells, hints, []) ?? ".", hints);
  if (doubt) notes.push(`${show(name)} was read as text: ${doubt}`);
  return asText(cells, hints, notes);
}

/** Reads a column as one type. If `types` asks for it, more spellings are taken, such as "yes". */
function readAs(kind: ParsedType, cells: Cells, hints: ColumnHints, parse: Parse): ParsedColumn {
  const isRequested = hints.type === kind;
  if (kind === "boolean") {
    const spellings = isRequested ? BOOLEANS_ON_REQUEST : BOOLEANS;
    const values = parse((text) => spellings.get(text.toLowerCase()) ?? SHEET_BOOLEANS.get(text));
    return typeof values === "number" ? { misfit: values } : { values, notes: [] };
  }
  if (kind === "number") {
    const withBooleans: Parse = (parser, mark) =>
      parse((text) => parser(text) ?? BOOLEANS.get(text.toLowerCase()), mark);
    return readNumbers(cells, hints, isRequested ? withBooleans : parse, isRequested);
  }
  const parsed = readDates(cells, hints, parse);
  const values = isRequested && "misfit" in parsed && parse(parseSerial);
  if (!(values instanceof Float64Array)) return parsed;
  const note = `The numbers of ${show(hints.name)} were read as a spreadsheet's dates, in ` +
    "which 44561 is 2021-12-31.";
  return { values, notes: [note] };
}

/** Trims the texts, and blanks out what `na` lists. */
function tidy(cells: Cells, hints: ColumnHints): Cells {
  const { markers } = hints;
  const trimmed = cells.texts.map((text) => text.trim());
  const mark = markers.numbers.size ? decimalMark({ ...cells, texts: trimmed }, hints, []) : ".";
  const texts = trimmed.map((text) => markers.hasText(text, mark) ? "" : text);
  const tidied = { ...cells, texts, shapes: cells.shapes?.map((shape) => shape.trim()) };
  const { numbers } = cells;
  const listsDigits = markers.numbers.size || [...markers.texts].some((text) => /\d/.test(text));
  if (!numbers || !listsDigits) return tidied;
  // Beside decimal commas, a plain 9.999 is a whole number.
  const isListed = (code: number, row: number) =>
    isPlain(code) && (mark !== "," || code === WHOLE_NUMBER)
      ? markers.allNumbers.has(numbers[row])
      : markers.hasText(textAt(tidied, row), mark);
  const codes = cells.codes.map((code, row) =>
    code <= WHOLE_NUMBER && isListed(code, row) ? MISSING : code
  );
  return { ...tidied, codes };
}

function columnOfParsed(
  kind: ParsedType,
  { values, notes: remarks }: Extract<ParsedColumn, { values: unknown }>,
  notes: string[],
): Column {
  notes.push(...remarks);
  if (kind !== "boolean") return { kind, values };
  const codes = new Int32Array(values.length).map((_, row) =>
    values[row] >= 0 ? values[row] : MISSING
  );
  return { kind, codes, levels: [false, true] };
}

function asRequested(
  cells: Cells,
  hints: ColumnHints,
  type: ParsedType,
  parse: Parse,
  notes: string[],
): Column {
  const action = `read ${show(hints.name)} as ${type}s`;
  const parsed = readAs(type, cells, hints, parse);
  if ("values" in parsed) return columnOfParsed(type, parsed, notes);
  if ("doubt" in parsed) throw new SummaError(action, parsed.doubt);
  const row = parsed.misfit;
  const needs = { number: "a number", boolean: "true or false", date: "a date such as 2021-12-31" };
  throw new SummaError(
    action,
    `row ${row + 1} holds ${show(textAt(cells, row))}, which is not ${needs[type]}. ` +
      "Correct it, or list it in `na` if it means missing.",
  );
}

function asText(cells: Cells, { name, markers, levels }: ColumnHints, notes: string[]): Column {
  const dropsNa = !markers.replacesUsual && !levels?.includes("NA") && cells.texts.includes("NA");
  const dictionary = new Dictionary();
  const isGap = (code: number) => dropsNa && cells.texts[code] === "NA" && code !== cells.literalNa;
  const renumbered = Int32Array.from(
    cells.texts,
    (text, code) => isGap(code) ? MISSING : dictionary.codeOf(text),
  );
  const { codes: given, numbers } = cells;
  const dropped = dropsNa && cells.literalNa === undefined
    ? rowsWhere(given.length, (row) => given[row] >= 0 && isGap(given[row])).length
    : 0;
  if (dropped && (dictionary.texts.length || given.some((code) => code <= WHOLE_NUMBER))) {
    notes.push(
      `In ${show(name)}, "NA" was read as missing (${countOf(dropped, "row")}). ` +
        "If it is a level, list it in `levels`.",
    );
  }
  if (!numbers) return recodedTextColumn(given, renumbered, dictionary.texts);
  const codes = recode(given, renumbered);
  for (let row = 0; row < codes.length; row++) {
    if (given[row] <= WHOLE_NUMBER) codes[row] = dictionary.codeOf(textAt(cells, row));
  }
  return textColumn(codes, dictionary.texts);
}
