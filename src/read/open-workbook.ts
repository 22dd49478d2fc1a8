// A workbook's format is told by its content: many a file named .xls is something else.
import { SummaError } from "../core/errors.ts";
import type { Draft } from "../data/input/draft.ts";
import { isOpenDocument, odsSheets } from "./ods/ods-workbook.ts";
import { chooseSheet } from "./sheets/choose-sheet.ts";
import { draftOfSheet } from "./sheets/sheet-table.ts";
import { refusingDamage, type Sheet } from "./sheets/workbook.ts";
import { encodingOfXml, openXmlParts } from "./sheets/xml-parts.ts";
import { isXls, xlsSheets } from "./xls/xls-workbook.ts";
import type { XlsxOptions } from "./read-xlsx.ts";
import { xlsxSheets } from "./xlsx/xlsx-workbook.ts";

const SNIFFED_BYTES = 4096;
const SAVE_AS = "Open it in a spreadsheet program, and save it as .xlsx.";

/** How the files start that pass for workbooks, and what each one is. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/^\s*$/, "it is empty."],
  [/^\s*(?=<)[^]*<(\w+:)?Workbook\s[^>]*office:spreadsheet/, `it is Excel 2003's XML. ${SAVE_AS}`],
  [/^\s*(?=<)[^]*<office:document\s/, `it is a flat OpenDocument file (.fods). ${SAVE_AS}`],
  [
    /^\s*(?=<|MIME-Version:)[^]*<(!doctype html|html|head|meta|style|body|div|table)\b/i,
    `it is a web page (HTML), not a workbook. ${SAVE_AS}`,
  ],
  [/^\s*<\?xml/, "it is an XML file, not a workbook."],
  [/^%PDF-/, "it is a PDF file, not a workbook."],
  [/^([\t\n\r]|\P{Cc})*$/u, "it is text, not a workbook. Use `readCsv`."],
];

function notAWorkbook(bytes: Uint8Array, action: string): SummaError {
  const start = new TextDecoder(encodingOfXml(bytes)).decode(bytes.subarray(0, SNIFFED_BYTES));
  const reason = LOOKALIKES.find(([pattern]) => pattern.test(start))?.[1];
  return new SummaError(action, reason ?? "it is not a workbook (.xlsx, .xls or .ods).");
}

/** The sheets of an .xlsx, .xls or .ods file. `action` completes "Cannot …". */
export async function openWorkbook(bytes: Uint8Array, action: string): Promise<Sheet[]> {
  if (isXls(bytes)) return xlsSheets(bytes, action);
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 0x09;
  if (!isZip) throw notAWorkbook(bytes, action);
  const parts = await openXmlParts(bytes, action);
  return isOpenDocument(parts) ? odsSheets(parts, action) : xlsxSheets(parts, action);
}

/** The table on the sheet that the options name, or else on the first that has any data. */
export async function draftOfWorkbook(
  bytes: Uint8Array,
  action: string,
  options: XlsxOptions,
  signal?: AbortSignal,
): Promise<Draft> {
  const sheets = await refusingDamage(action, () => openWorkbook(bytes, action));
  signal?.throwIfAborted();
  const { cells, notes } = await refusingDamage(action, () => {
    const { sheet, notes } = chooseSheet(sheets, options.sheet, action);
    return { cells: sheet.read(), notes };
  });
  return draftOfSheet(cells, action, options, notes);
}
