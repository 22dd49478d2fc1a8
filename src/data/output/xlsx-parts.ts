// The XML that every workbook of data has, as ECMA-376, part 1, lays it out.

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

const BOOK_PATH = "xl/workbook.xml";
const STYLES_PATH = "xl/styles.xml";
/** The part that holds the cells. */
export const SHEET_PATH = "xl/worksheets/sheet1.xml";
/** The part that holds the texts of the cells. */
export const STRINGS_PATH = "xl/sharedStrings.xml";

/** The places of the cells' styles. A `quoted` text stays text even after someone edits it. */
export const STYLES = { plain: 0, header: 1, quoted: 2, date: 3, time: 4 } as const;

const contentType = (path: string, kind: string) =>
  `<Override PartName="/${path}" ` +
  `ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;

function relationships(targets: Record<string, string>): string {
  const entries = Object.entries(targets).map(([kind, target], index) =>
    `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${kind}" Target="${target}"/>`
  );
  return `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">` +
    `${entries.join("")}</Relationships>`;
}

const font = (weight: string) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
const style = (format: number, fontId: number, more = "") =>
  `<xf numFmtId="${format}" fontId="${fontId}" fillId="0" borderId="0" ${more}/>`;
const inFolderOfBook = (path: string) => path.replace("xl/", "");

/** The parts that do not depend on the data, by path. */
export const FIXED_PARTS: Readonly<Record<string, string>> = {
  "[Content_Types].xml": `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ' +
    'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    contentType(BOOK_PATH, "sheet.main") + contentType(SHEET_PATH, "worksheet") +
    contentType(STYLES_PATH, "styles") + contentType(STRINGS_PATH, "sharedStrings") + "</Types>",
  "_rels/.rels": relationships({ officeDocument: BOOK_PATH }),
  [BOOK_PATH]: `${DECLARATION}<workbook ${MAIN} xmlns:r="${RELATIONS}">` +
    "<bookViews><workbookView/></bookViews>" +
    '<sheets><sheet name="Data" sheetId="1" r:id="rId1"/></sheets></workbook>',
  "xl/_rels/workbook.xml.rels": relationships({
    worksheet: inFolderOfBook(SHEET_PATH),
    styles: inFolderOfBook(STYLES_PATH),
    sharedStrings: inFolderOfBook(STRINGS_PATH),
  }),
  [STYLES_PATH]: `${DECLARATION}<styleSheet ${MAIN}><numFmts count="2">` +
    '<numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/>' +
    '<numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/></numFmts>' +
    `<fonts count="2">${font("")}${font("<b/>")}</fonts>` +
    '<fills count="2"><fill><patternFill patternType="none"/></fill>' +
    '<fill><patternFill patternType="gray125"/></fill></fills>' +
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
    `<cellStyleXfs count="1">${style(0, 0)}</cellStyleXfs><cellXfs count="5">` +
    style(0, 0, 'xfId="0"') +
    style(0, 1, 'xfId="0" applyFont="1"') +
    style(0, 0, 'xfId="0" quotePrefix="1"') +
    style(164, 0, 'xfId="0" applyNumberFormat="1"') +
    style(165, 0, 'xfId="0" applyNumberFormat="1"') +
    '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/>' +
    "</cellStyles></styleSheet>",
};

/** What stands before and after a sheet's rows. The header stays in view. */
export function sheetEnds(range: string, widths: readonly number[]): [string, string] {
  const columns = widths.map((width, index) =>
    `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`
  );
  return [
    `${DECLARATION}<worksheet ${MAIN}><dimension ref="${range}"/>` +
    '<sheetViews><sheetView workbookViewId="0">' +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' +
    `</sheetView></sheetViews><cols>${columns.join("")}</cols><sheetData>`,
    "</sheetData></worksheet>",
  ];
}

/** What stands before and after the shared texts. */
export function stringsEnds(count: number): [string, string] {
  return [`${DECLARATION}<sst ${MAIN} uniqueCount="${count}">`, "</sst>"];
}
