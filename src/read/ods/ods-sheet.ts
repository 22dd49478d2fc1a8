// Cells have no addresses. Each follows the last, and a count says how often a row or a cell is
// repeated. Most sheets end in a million blank rows, so only what holds a value is ever repeated.
import { refuseBeyond } from "../../core/limits.ts";
import type { DateSystem } from "../sheets/number-formats.ts";
import type { Run, Script } from "../sheets/rich-text.ts";
import { MOST_ROWS, SheetBuilder } from "../sheets/sheet-builder.ts";
import type { ParsedSheet } from "../sheets/sheet.ts";
import type { Attributes, XmlParts } from "../sheets/xml-parts.ts";
import { type Cell, cellOf } from "./ods-cell.ts";
import type { Styles } from "./ods-styles.ts";
import { isCell, OPEN_DOCUMENT } from "./ods-xml.ts";

/** What the sheets of a workbook share. */
interface Workbook {
  readonly parts: XmlParts;
  readonly styles: Styles;
  readonly dates: DateSystem;
}

/** A cell of the row being read, with the rows and columns that it spans. */
interface Placed {
  readonly cell: Cell | undefined;
  readonly left: number;
  readonly height: number;
  readonly width: number;
}

const MOST_COLUMNS = 2 ** 14;
/**
 * About what a cell takes when it is written out. Each repeated cell counts this much against the
 * limit on bytes.
 */
const CELL_BYTES = 200;

function countIn(attributes: Attributes, name: string): number {
  const count = Number(attributes[name] ?? 1);
  if (Number.isInteger(count) && count >= 0) return count;
  throw new Error(`${name} is "${attributes[name]}"`);
}

/** Gathers the runs of text in a cell's paragraphs. */
class Paragraphs {
  /** The runs so far, or `undefined` before the first paragraph. */
  runs: Run[] | undefined;
  /** The script inside each element that is open. */
  readonly #scripts: (Script | undefined)[] = [];

  constructor(readonly styles: Styles, readonly countBytes: (bytes: number) => void) {}

  open(name: string, attributes: () => Attributes, textBefore: string): void {
    if (this.#scripts.length) this.#add(textBefore);
    else if (name !== "p" && name !== "h") return;
    else if (this.runs) this.#add("\n");
    else this.runs = [];
    const script = name === "span" && this.styles.scriptOfText(attributes()["text:style-name"]);
    this.#scripts.push(script || this.#scripts.at(-1));
    if (name === "tab") this.#add("\t");
    else if (name === "line-break") this.#add("\n");
    else if (name === "s") {
      const count = countIn(attributes(), "text:c");
      this.countBytes(count);
      this.#add(" ".repeat(count));
    }
  }

  close(textBefore: string): void {
    if (this.#scripts.length) this.#add(textBefore);
    this.#scripts.pop();
  }

  #add(text: string): void {
    if (text) this.runs!.push({ text, script: this.#scripts.at(-1) });
  }
}

/** Takes the elements inside one table, and builds its sheet. */
class TableReader {
  readonly builder: SheetBuilder;
  readonly #columnStyles: (string | undefined)[] = [];
  #top = 0;
  #left = 0;
  #row: Attributes = {};
  #placed: Placed[] = [];
  #cell: { attributes: Attributes; paragraphs: Paragraphs } | undefined;
  #repeatedBytes = 0;

  constructor(readonly workbook: Workbook, readonly action: string) {
    this.builder = new SheetBuilder(workbook.dates);
  }

  open(name: string, attributes: () => Attributes, text: string): void {
    if (this.#cell) {
      this.#cell.paragraphs.open(name, attributes, text);
    } else if (isCell(name)) {
      const paragraphs = new Paragraphs(this.workbook.styles, this.#countBytes);
      this.#cell = { attributes: attributes(), paragraphs };
    } else if (name === "table-row") {
      [this.#row, this.#left, this.#placed] = [attributes(), 0, []];
    } else if (name === "table-column") {
      const styles = this.#columnStyles;
      const end = styles.length + countIn(attributes(), "table:number-columns-repeated");
      const style = attributes()["table:default-cell-style-name"];
      while (styles.length < Math.min(end, MOST_COLUMNS)) styles.push(style);
    }
  }

  close(name: string, text: string): void {
    if (!this.#cell) {
      if (name === "table-row") this.#endRow();
    } else if (isCell(name)) {
      this.#endCell(this.#cell.attributes, this.#cell.paragraphs.runs);
      this.#cell = undefined;
    } else {
      this.#cell.paragraphs.close(text);
    }
  }

  readonly #countBytes = (bytes: number): void => {
    const advice = "That counts its repeated cells as if each were written out.";
    refuseBeyond("bytes", this.#repeatedBytes += bytes, this.action, advice);
  };

  #endCell(attributes: Attributes, runs: readonly Run[] | undefined): void {
    const count = countIn(attributes, "table:number-columns-repeated");
    const height = countIn(attributes, "table:number-rows-spanned");
    const width = countIn(attributes, "table:number-columns-spanned");
    const ownStyle = attributes["table:style-name"] ?? this.#row["table:default-cell-style-name"];
    const end = this.#left + count;
    // Repeated cells with no style of their own may lie in columns of different styles.
    while (this.#left < end) {
      const left = this.#left;
      const style = this.workbook.styles.ofCell(ownStyle ?? this.#columnStyles[left]);
      const cell = cellOf(attributes, runs, style);
      if (cell && end > MOST_COLUMNS) throw new Error("a cell lies beyond the last column");
      if (left > end - count) this.#countBytes(CELL_BYTES);
      if (cell || height * width > 1) this.#placed.push({ cell, left, height, width });
      this.#left = cell ? left + 1 : end;
    }
  }

  #endRow(): void {
    const count = countIn(this.#row, "table:number-rows-repeated");
    const [first, end] = [this.#top, this.#top += count];
    if (!this.#placed.length) return;
    if (end > MOST_ROWS) throw new Error("a cell lies beyond the last row");
    this.#countBytes((count - 1) * this.#placed.length * CELL_BYTES);
    const isHidden = (this.#row["table:visibility"] ?? "visible") !== "visible";
    for (let top = first; top < end; top++) {
      if (isHidden) this.builder.hide(top);
      for (const placed of this.#placed) this.#place(top, placed);
    }
  }

  #place(top: number, { cell, left, height, width }: Placed): void {
    if (height * width > 1) {
      this.builder.merge({ top, left, bottom: top + height - 1, right: left + width - 1 });
    }
    if (cell?.isFormula) this.builder.addFormula(top, left, cell.content, cell.style);
    else if (cell) this.builder.add(top, left, cell.content, cell.style);
  }
}

/** Reads the sheet at a position, from 0. `action` completes "Cannot …". */
export function readSheet(workbook: Workbook, position: number, action: string): ParsedSheet {
  const table = new TableReader(workbook, action);
  let closed = 0;
  let isInside = false;
  workbook.parts.visit("content.xml", {
    ...OPEN_DOCUMENT,
    open(name, attributes, text) {
      if (name === "table") isInside = closed === position;
      else if (isInside) table.open(name, attributes, text);
    },
    close(name, text) {
      if (name === "table") [closed, isInside] = [closed + 1, false];
      else if (isInside) table.close(name, text);
    },
    // The pass that listed the sheets has checked the whole part.
    isDone: () => closed > position,
  });
  return table.builder.finish();
}
