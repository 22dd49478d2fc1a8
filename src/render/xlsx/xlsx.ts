import { countOf, SummaError } from "../../core/errors.ts";
import { escapeHtml } from "../../core/escape-html.ts";
import type { Grid } from "../../core/grid.ts";
import { plainText, type TextRun } from "../../core/rich-text.ts";
import type { Excel } from "../../core/runtime/package-types.ts";
import { loadPackage } from "../../core/runtime/packages.ts";
import { columnsSpanned, totalWidth } from "../columns.ts";
import type { SheetOptions } from "./options.ts";
import { layOutSheet, type Sheet, type SheetCell } from "./xlsx-sheet.ts";

const LONGEST_TEXT = 32_767;
/** Older versions of Excel show "###" for a longer text in the format for text. */
const LONGEST_IN_TEXT_FORMAT = 255;
/** What an upright page holds with a little shrinking, in digits times points of type. */
const PORTRAIT_WIDTH = 1250;
const MOST_COLUMNS = 16_384;
const MOST_ROWS = 1_048_576;

function checkSize({ head, body }: Grid): void {
  const [height, width] = [head.length + body.length, columnsSpanned(head[0])];
  if (width <= MOST_COLUMNS && height <= MOST_ROWS) return;
  const sizeOf = (rows: number, columns: number) =>
    `${countOf(rows, "row")} and ${countOf(columns, "column")}`;
  throw new SummaError(
    "write Excel",
    `the table has ${sizeOf(height, width)}, and a sheet holds ` +
      `${sizeOf(MOST_ROWS, MOST_COLUMNS)}. Split it with \`tblSplit\`, or save it as .csv.`,
  );
}

/** The file format reads "_x0041_" as "A", unless its first character is escaped likewise. */
function protect(text: string): string {
  return text.replace(/_(?=x[\da-f]{1,4}_)/gi, "_x005F_");
}

/** Whether a cell's text has styles that the cell as a whole cannot carry. */
function isRich({ runs, number, style }: SheetCell): boolean {
  return !number &&
    runs.some(({ script, bold, italic }) =>
      script || !bold !== !style.fontWeight || !italic !== !style.fontStyle
    );
}

function libraryCell(cell: SheetCell): Excel.CellObject {
  const text = plainText(cell.runs);
  if (text.length > LONGEST_TEXT) {
    throw new SummaError(
      "write Excel",
      `a cell has ${text.length} characters, and Excel holds at most ${LONGEST_TEXT}.`,
    );
  }
  if (cell.number) return { ...cell.style, ...cell.number, type: Number };
  // The format for text keeps "=1+1" from running even after someone edits the cell.
  const format = text && text.length <= LONGEST_IN_TEXT_FORMAT ? "@" : undefined;
  return { ...cell.style, type: String, format, value: isRich(cell) ? "" : protect(text) };
}

function runXml({ text, bold, italic, script }: TextRun, family: string, size: number): string {
  const properties = [
    `<rFont val="${escapeHtml(family)}"/>`,
    `<b val="${bold ? 1 : 0}"/><i val="${italic ? 1 : 0}"/><sz val="${size}"/>`,
    script ? `<vertAlign val="${script === "sup" ? "superscript" : "subscript"}"/>` : "",
  ].join("");
  const escaped = protect(text).split("\n").map(escapeHtml).join("\n");
  return `<r><rPr>${properties}</rPr><t xml:space="preserve">${escaped}</t></r>`;
}

/** Fills the cells that were left empty for rich text, which the library cannot write. */
function addRichText(xml: string, { rows, fontFamily }: Sheet): string {
  return xml.replace(/<c (r="([A-Z]+)(\d+)"[^>]*)\/>/g, (empty, attributes, letters, row) => {
    const column = [...letters].reduce((total, letter) => 26 * total + parseInt(letter, 36) - 9, 0);
    const cell = rows[row - 1][column - 1];
    if (!cell || !isRich(cell)) return empty;
    const runs = cell.runs.map((run) => runXml(run, fontFamily, cell.style.fontSize));
    return `<c ${attributes} t="inlineStr"><is>${runs.join("")}</is></c>`;
  });
}

/** Prints the sheet one page wide, on its side if it is a wide one. */
function addPageSetup(xml: string, { widths, fontSize }: Sheet): string {
  const isWide = totalWidth(widths) * fontSize > PORTRAIT_WIDTH;
  const setup = `<pageSetup fitToHeight="0" orientation="${isWide ? "landscape" : "portrait"}"/>`;
  return xml.replace("<sheetViews", '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>$&')
    .replace(/<drawing |<\/worksheet>/, `${setup}$&`);
}

/** Repeats the caption and the head on every printed page. */
function addPrintTitles(xml: string, name: string, { headRows }: Sheet): string {
  const range = `'${escapeHtml(name.replaceAll("'", "''"))}'!$1:$${headRows}`;
  const title = `<definedName name="_xlnm.Print_Titles" localSheetId="0">${range}</definedName>`;
  return xml.replace("<definedNames/>", () => `<definedNames>${title}</definedNames>`);
}

/** A grid as an Excel workbook of one sheet. */
export async function renderXlsx(
  grid: Grid,
  { sheet: name = "Table" }: SheetOptions = {},
): Promise<Uint8Array> {
  checkSize(grid);
  const sheet = layOutSheet(grid);
  const cells = sheet.rows.map((row) => row.map((cell) => cell && libraryCell(cell)));
  const { default: write } = await loadPackage<typeof Excel>("write-excel-file", "/universal");
  const blob = await write(cells, {
    sheet: name,
    columns: sheet.widths.map((width) => ({ width })),
    stickyRowsCount: sheet.headRows,
    showGridLines: false,
  }, {
    fontFamily: sheet.fontFamily,
    fontSize: sheet.fontSize,
    features: [{
      files: {
        transform: {
          "xl/workbook.xml": { transform: (xml: string) => addPrintTitles(xml, name, sheet) },
          "xl/worksheets/sheet{id}.xml": {
            transform: (xml: string) => addPageSetup(addRichText(xml, sheet), sheet),
          },
        },
      },
    }],
  }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
