// The sheet is written as text and packed block by block. The library that writes tables holds an
// object for each cell, which a million rows cannot afford.
import { countOf, show, SummaError } from "../../core/errors.ts";
import type { Fflate } from "../../core/runtime/package-types.ts";
import { loadPackage } from "../../core/runtime/packages.ts";
import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import { SERIAL_OF_1970 } from "../text/dates.ts";
import { type Plain, type PlainColumn, plainText } from "./plain-column.ts";
import { columnToMark, encodedBlocks, looksLikeFormula } from "./text-rows.ts";
import {
  FIXED_PARTS,
  SHEET_PATH,
  sheetEnds,
  STRINGS_PATH,
  stringsEnds,
  STYLES,
} from "./xlsx-parts.ts";

const ACTION = "write Excel";
const INSTEAD = "Save it as .parquet or .csv.";
/** A sheet has one row more, which the header takes. */
const MOST_ROWS = 1_048_575;
const MOST_COLUMNS = 16_384;
const LONGEST_TEXT = 32_767;
/** The largest part that a zip file holds without its 64-bit extension. */
const MOST_BYTES = 2 ** 32 - 1;
/** Excel has no dates before 1900, and counts a 29 February in that year. */
const [FIRST_TIME, END_TIME] = [Date.UTC(1900, 2, 1), Date.UTC(10_000, 0, 1)];
const WIDTHS = { usual: 12, withTime: 20, most: 40 };

function refuseOver(most: number, found: number, noun: string): void {
  if (found <= most) return;
  const reason = `the data has ${countOf(found, noun)}, and a sheet holds ${countOf(most, noun)}.`;
  throw new SummaError(ACTION, `${reason} ${INSTEAD}`);
}

/** The format spells as "_x000D_" what XML would lose, and so must escape that spelling too. */
function escapeText(text: string): string {
  const spelt = (character: string) =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return text.replace(/_(?=x[\da-f]{1,4})|(?![\t\n])[\p{Cc}\uFFFE\uFFFF]/giu, spelt)
    .replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** "A" for 0, "AA" for 26. */
function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + index % 26);
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}

// The next two functions give a cell's XML from after its address. They add any text to `strings`,
// the workbook's list of shared texts.

function textCell(text: string, name: string, strings: string[], style: number = STYLES.plain) {
  if (text.length > LONGEST_TEXT) {
    throw new SummaError(
      ACTION,
      `${show(name)} holds a text of ${countOf(text.length, "character")}, and a cell holds ` +
        `${countOf(LONGEST_TEXT, "character")}. ${INSTEAD}`,
    );
  }
  const index = strings.push(text) - 1;
  return ` s="${looksLikeFormula(text) ? STYLES.quoted : style}" t="s"><v>${index}</v></c>`;
}

function cellOf(value: Plain, column: PlainColumn, strings: string[]): string {
  if (typeof value === "boolean") return ` t="b"><v>${Number(value)}</v></c>`;
  if (typeof value === "number") {
    if (column.type === "number" && Number.isFinite(value)) return `><v>${value}</v></c>`;
    if (column.type === "date" && value >= FIRST_TIME && value < END_TIME) {
      const serial = value / MILLISECONDS_PER_DAY + SERIAL_OF_1970;
      return ` s="${column.hasTimes ? STYLES.time : STYLES.date}"><v>${serial}</v></c>`;
    }
  }
  return textCell(plainText(value, column), column.name, strings);
}

function* sheetOf(columns: readonly PlainColumn[], nrow: number, strings: string[]) {
  const letters = columns.map((_, index) => columnLetters(index));
  const header = columns.map(({ name }) => textCell(name, name, strings, STYLES.header));
  const readers = columns.map((column) => column.reader((it) => cellOf(it, column, strings)));
  const marked = columnToMark(columns);
  const widths = columns.map(({ name, hasTimes }) =>
    Math.min(WIDTHS.most, Math.max(name.length + 2, hasTimes ? WIDTHS.withTime : WIDTHS.usual))
  );
  const [start, end] = sheetEnds(`A1:${letters.at(-1)}${nrow + 1}`, widths);
  yield start;
  yield* encodedBlocks(nrow + 1, (index) => {
    const cells = index ? readers.map((read) => read(index - 1)) : header;
    if (!cells.some(Boolean)) cells[marked] = ' t="e"><v>#N/A</v></c>';
    const placed = cells.map((cell, at) => cell && `<c r="${letters[at]}${index + 1}"${cell}`);
    return `<row r="${index + 1}">${placed.join("")}</row>`;
  });
  yield end;
}

function* stringsOf(strings: readonly string[]) {
  const [start, end] = stringsEnds(strings.length);
  yield start;
  yield* encodedBlocks(
    strings.length,
    (index) => `<si><t xml:space="preserve">${escapeText(strings[index])}</t></si>`,
  );
  yield end;
}

/** A workbook of one sheet, with the names of the columns in its first row. */
export async function xlsxOf(columns: readonly PlainColumn[], nrow: number): Promise<Blob> {
  refuseOver(MOST_ROWS, nrow, "row");
  refuseOver(MOST_COLUMNS, columns.length, "column");
  const { Zip, ZipDeflate, strToU8 } = await loadPackage<typeof Fflate>("fflate");
  const packed: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error: Error | null, chunk: Uint8Array) => {
    if (error) throw error;
    packed.push(chunk as Uint8Array<ArrayBuffer>);
  });
  const add = (path: string, blocks: Iterable<string | Uint8Array>) => {
    const part = new ZipDeflate(path, { level: 1 });
    zip.add(part);
    let size = 0;
    for (const block of blocks) {
      if ((size += block.length) > MOST_BYTES) {
        throw new SummaError(ACTION, `the sheet would take more than 4 GB. ${INSTEAD}`);
      }
      part.push(typeof block === "string" ? strToU8(block) : block);
    }
    part.push(new Uint8Array(), true);
  };
  const strings: string[] = [];
  for (const [path, xml] of Object.entries(FIXED_PARTS)) add(path, [xml]);
  add(SHEET_PATH, sheetOf(columns, nrow, strings));
  add(STRINGS_PATH, stringsOf(strings));
  zip.end();
  return new Blob(packed);
}
