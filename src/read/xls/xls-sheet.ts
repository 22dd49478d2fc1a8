import { type CellStyle, PLAIN_STYLE } from "../sheets/cell-style.ts";
import type { DateSystem } from "../sheets/number-formats.ts";
import type { Script } from "../sheets/rich-text.ts";
import { type CellError, type Content, SheetBuilder } from "../sheets/sheet-builder.ts";
import type { ParsedSheet } from "../sheets/sheet.ts";
import { RECORD, RecordReader, recordsUpToEof } from "./records.ts";
import { readRuns, type TextFormat } from "./xls-text.ts";

/** What the sheets of a workbook share. */
export interface Workbook {
  readonly stream: Uint8Array;
  readonly text: TextFormat;
  readonly dates: DateSystem;
  /** The script of each font. */
  readonly scripts: readonly Script[];
  readonly styles: readonly CellStyle[];
  readonly strings: readonly Content[];
}

const ERRORS: Readonly<Record<number, string>> = {
  0x00: "#NULL!",
  0x07: "#DIV/0!",
  0x0f: "#VALUE!",
  0x17: "#REF!",
  0x1d: "#NAME?",
  0x24: "#NUM!",
  0x2a: "#N/A",
};
const ROW_IS_HIDDEN = 0x20;
const CALCULATE_ON_LOAD = 0x02;
/**
 * A formula's result is a double, unless its top 16 bits are all set. Then its type comes first.
 */
const RESULT = { string: 0, boolean: 1, error: 2 };
/** Each cell of a MulRk record has the number of its style, and an RK number. */
const RK_CELL_BYTES = 6;

const errorOf = (code: number): CellError => ({ error: ERRORS[code] ?? `with code ${code}` });

const scratch = new DataView(new ArrayBuffer(8));

function doubleOf(high: number, low: number): number {
  scratch.setUint32(0, high);
  scratch.setUint32(4, low);
  return scratch.getFloat64(0);
}

/** An RK number is a 30-bit integer or the top of a double, and may count hundredths. */
function readRk(reader: RecordReader): number {
  const bits = reader.uint32();
  const number = bits & 2 ? bits >> 2 : doubleOf(bits & ~3, 0);
  return bits & 1 ? number / 100 : number;
}

function readLabel(reader: RecordReader, { text }: Workbook): string {
  return text.string(reader, reader.uint16());
}

/** How the content is read from each type of record that holds one cell and no formula. */
const CONTENTS: Readonly<Record<number, (reader: RecordReader, workbook: Workbook) => Content>> = {
  [RECORD.number]: (reader) => reader.float64(),
  [RECORD.rk]: readRk,
  [RECORD.label]: readLabel,
  [RECORD.labelSst](reader, { strings }) {
    const content = strings[reader.uint32()];
    if (content === undefined) throw new Error("a cell's text is missing");
    return content;
  },
  [RECORD.rString](reader, workbook) {
    const label = readLabel(reader, workbook);
    return readRuns(reader, label, workbook.text.runField(reader), workbook.text, workbook.scripts);
  },
  [RECORD.boolErr](reader) {
    const [value, isError] = [reader.uint8(), reader.uint8()];
    return isError ? errorOf(value) : value !== 0;
  },
};

const isFormula = (type: number) => type === RECORD.formula || type === RECORD.oldFormula;

/** A formula's saved result. It is `undefined` for text, which follows in a record of its own. */
function readResult(reader: RecordReader): Content {
  const [low, high] = [reader.uint32(), reader.uint32()];
  if (high >>> 16 !== 0xffff) return doubleOf(high, low);
  const [type, value] = [low & 0xff, low >>> 16 & 0xff];
  if (type === RESULT.string) return undefined;
  return type === RESULT.boolean ? value !== 0 : type === RESULT.error ? errorOf(value) : "";
}

function openSheet({ stream }: Workbook, start: number): RecordReader {
  const reader = new RecordReader(stream, start);
  if (reader.next() !== RECORD.bof) throw new Error("a sheet is not where it is said to be");
  return reader;
}

/** Whether any cell has a value in the sheet whose records begin at `start`. */
export function hasData(workbook: Workbook, start: number): boolean {
  for (const type of recordsUpToEof(openSheet(workbook, start))) {
    if (type in CONTENTS || type === RECORD.mulRk || isFormula(type)) return true;
  }
  return false;
}

/** Reads the sheet whose records begin at `start`. A formula gives the result saved with it. */
export function readSheet(workbook: Workbook, start: number): ParsedSheet {
  const reader = openSheet(workbook, start);
  const builder = new SheetBuilder(workbook.dates);
  const readStyle = () => workbook.styles[reader.uint16()] ?? PLAIN_STYLE;
  let awaitsCalculation = false;
  /** The formula whose text is yet to come. */
  let waiting: { row: number; column: number; style: CellStyle } | undefined;

  function endWait(text?: string): void {
    if (waiting) builder.addFormula(waiting.row, waiting.column, text, waiting.style);
    waiting = undefined;
  }

  function readFormula(): void {
    endWait();
    const [row, column, style] = [reader.uint16(), reader.uint16(), readStyle()];
    const result = readResult(reader);
    if (result === undefined) waiting = { row, column, style };
    else builder.addFormula(row, column, result, style);
    if (reader.uint16() & CALCULATE_ON_LOAD) awaitsCalculation = true;
  }

  function readRkCells(): void {
    const row = reader.uint16();
    for (let column = reader.uint16(); reader.left >= RK_CELL_BYTES; column++) {
      const style = readStyle();
      builder.add(row, column, readRk(reader), style);
    }
  }

  function readMerges(): void {
    for (let count = reader.uint16(); count > 0; count--) {
      const [top, bottom] = [reader.uint16(), reader.uint16()];
      builder.merge({ top, bottom, left: reader.uint16(), right: reader.uint16() });
    }
  }

  for (const type of recordsUpToEof(reader)) {
    if (type in CONTENTS) {
      const [row, column, style] = [reader.uint16(), reader.uint16(), readStyle()];
      builder.add(row, column, CONTENTS[type](reader, workbook), style);
    } else if (type === RECORD.row) {
      const row = reader.uint16();
      reader.skip(10);
      if (reader.uint8() & ROW_IS_HIDDEN) builder.hide(row);
    } else if (type === RECORD.mulRk) readRkCells();
    else if (isFormula(type)) readFormula();
    else if (type === RECORD.string) endWait(readLabel(reader, workbook));
    else if (type === RECORD.mergeCells) readMerges();
    else if (type === RECORD.uncalced) awaitsCalculation = true;
  }
  endWait();
  return builder.finish({ awaitsCalculation });
}
