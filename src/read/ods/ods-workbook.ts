// An .ods file (OpenDocument 1.3) has all its sheets in one part, content.xml.
import { SummaError } from "../../core/errors.ts";
import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import { parseIsoDate } from "../../data/columns/dates.ts";
import type { DateSystem } from "../sheets/number-formats.ts";
import { encrypted, type Sheet } from "../sheets/workbook.ts";
import { decodeEntities, type XmlParts } from "../sheets/xml-parts.ts";
import { readSheet } from "./ods-sheet.ts";
import { Styles } from "./ods-styles.ts";
import { isCell, OPEN_DOCUMENT } from "./ods-xml.ts";

const MANIFEST = "META-INF/manifest.xml";

/** Whether a zip is an OpenDocument file of any kind. */
export function isOpenDocument(parts: XmlParts): boolean {
  return !parts.has("_rels/.rels") && (parts.has("content.xml") || parts.has("encrypted-package"));
}

function isEncrypted(parts: XmlParts): boolean {
  let isFound = false;
  if (parts.has(MANIFEST)) {
    parts.visit(MANIFEST, { open: (name) => isFound ||= name === "encryption-data" });
  }
  return isFound;
}

/** The count of days from a day 0. Dates are stored as text, so few cells need it. */
function countingFrom(dayZero = "1899-12-30"): DateSystem {
  const time = parseIsoDate(dayZero);
  if (time === undefined) throw new Error(`its days count from "${dayZero}"`);
  return { serialOf1970: -time / MILLISECONDS_PER_DAY, hasFalseLeapDay: false };
}

/** The sheets of an .ods file. `action` completes "Cannot …". */
export function odsSheets(parts: XmlParts, action: string): Sheet[] {
  if (isEncrypted(parts)) throw encrypted(action);
  const styles = new Styles();
  if (parts.has("styles.xml")) {
    parts.visit("styles.xml", {
      ...OPEN_DOCUMENT,
      open: (name, attributes) => styles.open(name, attributes),
      close: (name) => styles.close(name),
    });
  }
  const workbook = { parts, styles, dates: countingFrom() };
  const tables: { name: string; isHidden: boolean; hasData: boolean }[] = [];
  let isSpreadsheet = false;
  parts.visit("content.xml", {
    ...OPEN_DOCUMENT,
    open(name, attributes) {
      const table = tables.at(-1);
      if (name === "table") {
        const { "table:name": title = "", "table:style-name": style } = attributes();
        const isHidden = styles.hidesSheet(style);
        tables.push({ name: decodeEntities(title), isHidden, hasData: false });
      } else if (table) {
        table.hasData ||= name === "p" || (isCell(name) && "office:value-type" in attributes());
      } else if (name === "null-date") {
        workbook.dates = countingFrom(attributes()["table:date-value"]);
      } else if (name === "spreadsheet") isSpreadsheet = true;
      else styles.open(name, attributes);
    },
    close: (name) => styles.close(name),
  });
  if (!isSpreadsheet) {
    throw new SummaError(action, "it is an OpenDocument file, but not a spreadsheet.");
  }
  return tables.map(({ name, isHidden, hasData }, position) => ({
    name,
    isHidden,
    hasData: () => hasData,
    read: () => readSheet(workbook, position, action),
  }));
}
