import { parseIsoDate } from "../../data/columns/dates.ts";
import { type CellStyle, PLAIN_STYLE } from "../sheets/cell-style.ts";
import type { DateSystem } from "../sheets/number-formats.ts";
import { addressOf, type Content, MOST_ROWS, SheetBuilder } from "../sheets/sheet-builder.ts";
import type { Merge, ParsedSheet } from "../sheets/sheet.ts";
import { isTrue, parseXmlNumber, type XmlParts } from "../sheets/xml-parts.ts";
import { decodeEscapes, NOT_CONTENT, TextCollector } from "./xlsx-text.ts";

/** What the sheets of a workbook share. */
interface Workbook {
  readonly parts: XmlParts;
  readonly strings: readonly Content[];
  readonly styles: readonly CellStyle[];
  readonly dates: DateSystem;
  readonly awaitsCalculation: boolean;
}

/** What the element of a cell holds. */
interface Cell {
  readonly row: number;
  readonly column: number;
  readonly type: string;
  readonly style: CellStyle;
  value?: string;
  inlineText?: Content;
  hasFormula?: boolean;
}

function positionOf(address: string): [row: number, column: number] {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?([1-9]\d*)$/i.exec(address) ?? [];
  if (!letters) throw new Error(`a cell has the address ${address}`);
  let column = 0;
  for (const letter of letters) column = column * 26 + parseInt(letter, 36) - 9;
  return [Number(digits) - 1, column - 1];
}

/** The block that a range such as "A1:B2" names. A single cell is none. */
function blockOf(range = ""): Merge | undefined {
  if (!range.includes(":")) return undefined;
  const [[top, left], [bottom, right]] = range.split(":").map(positionOf);
  return { top, left, bottom, right };
}

function contentOf({ row, column, type, value, inlineText }: Cell, { strings }: Workbook): Content {
  // Some programs write a value both ways. The type says which one counts.
  if (type === "inlineStr" && inlineText) return inlineText;
  if (value === undefined) return inlineText;
  if (type === "str" || type === "inlineStr") return decodeEscapes(value);
  const text = value.trim();
  if (!text) return inlineText;
  if (type === "e") return { error: text };
  if (type === "b") return isTrue(text);
  if (type === "d") {
    const time = parseIsoDate(text);
    return time === undefined ? text : new Date(time);
  }
  const content = type === "s" ? strings[Number(text)] : parseXmlNumber(text);
  if (content !== undefined) return content;
  throw new Error(`${addressOf(row, column)} cannot be read`);
}

/** Knows the cells that an array formula fills, of which only the first holds the formula. */
class ArrayFormulas {
  /** For each column, the block that was last met in it. */
  readonly #blocks: Merge[] = [];

  add(block: Merge): void {
    this.#blocks[block.left] = block;
  }

  /**
   * Whether a cell is in a block. Ask of each cell in order: a column learns from the one to its
   * left.
   */
  fills({ row, column }: Cell): boolean {
    if (!this.#blocks.length) return false;
    const block = [this.#blocks[column], this.#blocks[column - 1]]
      .find((near) => near && row <= near.bottom && column <= near.right);
    if (block) this.#blocks[column] = block;
    return block !== undefined;
  }
}

/** Whether any cell of the sheet in a part has a value. */
export function hasData(parts: XmlParts, path: string): boolean {
  let isFound = false;
  parts.visit(path, {
    close: (name) => isFound ||= name === "v" || name === "is",
    isDone: () => isFound,
  });
  return isFound;
}

/** Reads the sheet in a part. A formula gives the result that was saved with it. */
export function readSheet(workbook: Workbook, path: string): ParsedSheet {
  const builder = new SheetBuilder(workbook.dates);
  const collector = new TextCollector();
  const arrays = new ArrayFormulas();
  let { awaitsCalculation } = workbook;
  let [row, column] = [-1, -1];
  let cell: Cell | undefined;

  function moveTo(position: readonly [row: number, column: number]): void {
    [row, column] = position;
    if (!(Number.isInteger(row) && row >= 0 && row < MOST_ROWS)) {
      throw new Error(`a row has the number ${row + 1}`);
    }
  }

  function addCell(cell: Cell): void {
    const content = contentOf(cell, workbook);
    const isFormula = arrays.fills(cell) || cell.hasFormula;
    if (isFormula) builder.addFormula(row, column, content, cell.style);
    else builder.add(row, column, content, cell.style);
  }

  workbook.parts.visit(path, {
    skipped: NOT_CONTENT,
    open(name, attributes) {
      if (name === "c") {
        const { r: address, t: type = "n", s: style = 0 } = attributes();
        moveTo(address ? positionOf(address) : [row, column + 1]);
        cell = { row, column, type, style: workbook.styles[Number(style)] ?? PLAIN_STYLE };
      } else if (cell && name === "f") {
        cell.hasFormula = true;
        const { t: kind, ref } = attributes();
        const block = kind === "array" && blockOf(ref);
        if (block) arrays.add(block);
      } else if (cell) {
        collector.open(name, attributes);
      } else if (name === "row") {
        const { r: number = row + 2, hidden } = attributes();
        moveTo([Number(number) - 1, -1]);
        if (isTrue(hidden)) builder.hide(row);
      } else if (name === "mergeCell") {
        const block = blockOf(attributes().ref);
        if (block) builder.merge(block);
      } else if (name === "sheetCalcPr") {
        awaitsCalculation ||= isTrue(attributes().fullCalcOnLoad);
      }
    },
    close(name, text) {
      if (!cell) return;
      if (name === "v") cell.value = text;
      else if (name === "is") cell.inlineText = collector.take();
      else if (name !== "c") collector.close(name, text);
      else {
        addCell(cell);
        cell = undefined;
      }
    },
  });
  return builder.finish({ awaitsCalculation });
}
