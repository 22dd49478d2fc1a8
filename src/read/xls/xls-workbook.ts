// An .xls workbook starts with what its sheets share, and says where the records of each begin.
import { SummaError } from "../../core/errors.ts";
import { excelStyles, type ListedStyle } from "../sheets/cell-style.ts";
import { FROM_1900, FROM_1904 } from "../sheets/number-formats.ts";
import type { Script } from "../sheets/rich-text.ts";
import type { Content } from "../sheets/sheet-builder.ts";
import { encrypted, type Sheet } from "../sheets/workbook.ts";
import { isCompoundFile, openCompoundFile } from "./compound-file.ts";
import { RECORD, RecordReader, recordsUpToEof } from "./records.ts";
import { hasData, readSheet, type Workbook } from "./xls-sheet.ts";
import { inCodePage, readSharedStrings, UNICODE } from "./xls-text.ts";

/** A sheet, as the workbook lists it. */
interface ListedSheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** Where its records begin. */
  readonly start: number;
}

const BIFF8 = 0x0600;
/** The types of the BOF record in Excel 2, 3 and 4. */
const OLDER_BOFS = [0x0009, 0x0209, 0x0409];
const LONGEST_BOF = 20;
const SCRIPTS: readonly Script[] = ["baseline", "superscript", "subscript"];
/** Excel skips this number when it counts fonts: they are 0, 1, 2, 3, 5, 6, …. */
const SKIPPED_FONT = 4;
const VISUAL_BASIC_MODULE = 6;

/** Whether bytes are a compound file, or the bare records of a workbook. */
export function isXls(bytes: Uint8Array): boolean {
  const isBof = [RECORD.bof, ...OLDER_BOFS].includes(bytes[0] | bytes[1] << 8);
  return isCompoundFile(bytes) || (isBof && bytes[2] <= LONGEST_BOF && bytes[3] === 0);
}

function workbookStream(bytes: Uint8Array, action: string): Uint8Array {
  if (!isCompoundFile(bytes)) return bytes;
  const streams = openCompoundFile(bytes);
  // An .xlsx file with a password is wrapped in a compound file.
  if (streams.has("encryptedpackage")) throw encrypted(action);
  const read = streams.get("workbook") ?? streams.get("book");
  if (read) return read();
  throw new SummaError(action, "it is a file of Microsoft Office that holds no workbook.");
}

/** Reads the first record, and says whether the workbook is of Excel 97 or later. */
function readIsBiff8(reader: RecordReader, action: string): boolean {
  const type = reader.next();
  if (type === RECORD.bof) return reader.uint16() === BIFF8;
  if (!OLDER_BOFS.includes(type)) throw new Error("its first record is missing");
  throw new SummaError(action, "it is in the format of Excel 4 or older. Save it as .xlsx.");
}

function readWorkbook(stream: Uint8Array, action: string): Workbook & { sheets: ListedSheet[] } {
  const reader = new RecordReader(stream);
  const isBiff8 = readIsBiff8(reader, action);
  const sheets: ListedSheet[] = [];
  const scripts: Script[] = [];
  const codes = new Map<number, string>();
  const cellFormats: ListedStyle[] = [];
  let text = isBiff8 ? UNICODE : inCodePage(1252, action);
  let dates = FROM_1900;
  let strings: Content[] = [];
  for (const type of recordsUpToEof(reader)) {
    if (type === RECORD.filePass) throw encrypted(action);
    if (type === RECORD.codePage && !isBiff8) {
      text = inCodePage(reader.uint16(), action);
    } else if (type === RECORD.date1904) {
      dates = reader.uint16() ? FROM_1904 : FROM_1900;
    } else if (type === RECORD.font) {
      if (scripts.length === SKIPPED_FONT) scripts.push("baseline");
      reader.skip(8);
      scripts.push(SCRIPTS[reader.uint16()] ?? "baseline");
    } else if (type === RECORD.format) {
      codes.set(reader.uint16(), text.string(reader, isBiff8 ? reader.uint16() : reader.uint8()));
    } else if (type === RECORD.xf) {
      cellFormats.push({ font: reader.uint16(), format: reader.uint16() });
    } else if (type === RECORD.sst) {
      strings = readSharedStrings(reader, scripts);
    } else if (type === RECORD.boundSheet) {
      const [start, state, kind] = [reader.uint32(), reader.uint8(), reader.uint8()];
      const name = text.string(reader, reader.uint8());
      if (kind !== VISUAL_BASIC_MODULE) sheets.push({ name, isHidden: (state & 3) !== 0, start });
    }
  }
  const styles = excelStyles(cellFormats, codes, scripts);
  return { stream, text, dates, scripts, styles, strings, sheets };
}

/** The sheets of an .xls file. `action` completes "Cannot …". */
export function xlsSheets(bytes: Uint8Array, action: string): Sheet[] {
  const workbook = readWorkbook(workbookStream(bytes, action), action);
  return workbook.sheets.map(({ name, isHidden, start }) => ({
    name,
    isHidden,
    hasData: () => hasData(workbook, start),
    read: () => readSheet(workbook, start),
  }));
}
