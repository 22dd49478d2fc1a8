import { type Cell, type Grid, runsOf } from "../../core/grid.ts";
import { plainText, type RichText } from "../../core/rich-text.ts";
import type { Excel } from "../../core/runtime/package-types.ts";
import { textWidth, visible } from "../../core/text-width.ts";
import { spread, totalWidth, widened } from "../columns.ts";
import { markText } from "../marks.ts";
import { ITALIC_MARKS, noteRuns, styledRuns } from "../runs.ts";
import { dividerAbove, LINE_BREAK, pointSize } from "../typeset.ts";
import { type SheetNumber, spreadsheetNumbers } from "./xlsx-number.ts";

/** A cell of a sheet: what it shows, the number that it is if any, and its look. */
export interface SheetCell {
  readonly runs: RichText;
  readonly number?: SheetNumber;
  readonly style: Omit<Excel.CellObject, "value" | "type"> & {
    fontSize: number;
    columnSpan: number;
  };
}

/** A grid laid out as a sheet. A merged cell is followed by a null for each column that it hides. */
export interface Sheet {
  readonly rows: readonly (readonly (SheetCell | null)[])[];
  /** In widths of a digit. */
  readonly widths: readonly number[];
  /** How many rows the caption and the head fill. */
  readonly headRows: number;
  readonly fontFamily: string;
  /** In points. */
  readonly fontSize: number;
}

const LINE_HEIGHT = 1.3;
const NOTE_SCALE = 0.9;
const BOLD_SCALE = 1.1;
const SPACES_PER_INDENT = 4;
// Widths are counted in digits, as a spreadsheet counts them.
const INDENT_WIDTH = 1.5;
const PADDING_WIDTH = 2;
const WIDEST_COLUMN = 50;
/** In points: the most that Excel allows. */
const TALLEST_ROW = 409;

function sheetCell(cell: Cell, style: Partial<Excel.CellObject> & { fontSize: number }): SheetCell {
  // A program that reads the sheet sees no superscripts, and would take 200¹ for 2001.
  const gap = /\d$/.test(cell.text) ? "\xA0" : "";
  const marks: RichText = cell.marks?.length
    ? [{ text: gap + markText(cell), script: "sup", ...ITALIC_MARKS }]
    : [];
  const own = styledRuns(cell).filter((run) => run.text);
  const isAll = (key: "bold" | "italic") => own.length > 0 && own.every((run) => run[key]);
  return {
    runs: [...own, ...marks].map((run) => ({
      ...run,
      text: run.text.split(LINE_BREAK).map(visible).join("\n"),
    })),
    style: {
      align: cell.align ?? "left",
      alignVertical: "center",
      wrap: true,
      columnSpan: cell.span ?? 1,
      ...cell.indent && { indent: Math.ceil(cell.indent / SPACES_PER_INDENT) },
      ...isAll("bold") && { fontWeight: "bold" },
      ...isAll("italic") && { fontStyle: "italic" },
      ...style,
    },
  };
}

/** The width of some of a cell's text. Capitals and a few others are wider than a digit. */
function widthIn({ runs }: SheetCell, text: string): number {
  const width = textWidth(text) + 0.3 * (text.match(/[\p{Lu}mw%@—]/gu)?.length ?? 0);
  return width * (runs.some((run) => run.bold) ? BOLD_SCALE : 1);
}

function marginOf({ style }: SheetCell): number {
  return PADDING_WIDTH + INDENT_WIDTH * (style.indent ?? 0);
}

/** Each column fits its own cells, then widens for the headers that span it. */
function columnWidths(rows: Sheet["rows"]): number[] {
  const cells = rows.flatMap((row) =>
    row.flatMap((cell, start) => {
      if (!cell) return [];
      const lines = plainText(cell.runs).split("\n").map((line) => widthIn(cell, line));
      const width = Math.min(Math.max(...lines) + marginOf(cell), WIDEST_COLUMN);
      return { start, end: start + cell.style.columnSpan, width };
    })
  );
  return widened(rows[0].map(() => PADDING_WIDTH), cells).map(Math.ceil);
}

/** How many lines a cell's text wraps to. */
function lineCount(cell: SheetCell, room: number): number {
  let lines = 0;
  for (const line of plainText(cell.runs).split("\n")) {
    let used = 0;
    lines++;
    for (const word of line.split(/(?= )/)) {
      const width = widthIn(cell, word);
      if (used && used + width > room + 1e-6) [lines, used] = [lines + 1, 0];
      const breaks = Math.max(0, Math.ceil(width / room - 1e-6) - 1);
      [lines, used] = [lines + breaks, used + width - breaks * room];
    }
  }
  return lines;
}

function withHidden(row: readonly SheetCell[]): (SheetCell | null)[] {
  return row.flatMap((cell) => [cell, ...Array<null>(cell.style.columnSpan - 1).fill(null)]);
}

function headRows({ head }: Grid, fontSize: number): Sheet["rows"] {
  return head.map((row, index) =>
    withHidden(row.map((cell) =>
      sheetCell(cell, {
        fontSize,
        alignVertical: "bottom",
        ...index === 0 && { topBorderStyle: "medium" },
        ...(index === head.length - 1 || cell.text) && { bottomBorderStyle: "thin" },
      })
    ))
  );
}

function bodyRows({ head, body, numberMarks }: Grid, fontSize: number): Sheet["rows"] {
  const rectangle = body.map(spread);
  const numbers = spread(head[0]).map((_, column) =>
    spreadsheetNumbers(rectangle.map((row) => row[column]), numberMarks)
  );
  return body.map((row, index) => {
    const style = {
      fontSize,
      ...dividerAbove(body, index) && { topBorderStyle: "thin" } as const,
      ...index === body.length - 1 && { bottomBorderStyle: "medium" } as const,
    };
    return withHidden(row.map((cell) => sheetCell(cell, style)))
      .map((cell, column) => cell && { ...cell, number: numbers[column][index] });
  });
}

/** Places a grid's caption, head, body and notes, and sizes the columns and rows. */
export function layOutSheet(grid: Grid): Sheet {
  const fontSize = pointSize(grid) ?? 11;
  const table = [...headRows(grid, fontSize), ...bodyRows(grid, fontSize)];
  const widths = columnWidths(table);
  const across = (rich: RichText, fontSize: number) =>
    withHidden([sheetCell({ text: plainText(rich), rich, span: widths.length }, { fontSize })]);
  const caption = grid.caption ? [across(runsOf(grid.caption, grid.richCaption), fontSize)] : [];
  const notes = noteRuns(grid, ITALIC_MARKS).map((rich) =>
    across(rich, Math.round(2 * fontSize * NOTE_SCALE) / 2)
  );

  // Excel does not fit a row to a merged cell, so every height is set here.
  const sized = (cell: SheetCell, column: number): SheetCell => {
    const { style } = cell;
    const room = totalWidth(widths.slice(column, column + style.columnSpan)) - marginOf(cell);
    const lines = lineCount(cell, Math.max(1, room) * fontSize / style.fontSize);
    const height = Math.ceil(lines * style.fontSize * LINE_HEIGHT) + (grid.compact ? 0 : 4);
    return { ...cell, style: { ...style, height: Math.min(height, TALLEST_ROW) } };
  };
  return {
    rows: [...caption, ...table, ...notes].map((row) =>
      row.map((cell, column) => cell && sized(cell, column))
    ),
    widths,
    headRows: caption.length + grid.head.length,
    fontFamily: grid.fontFamily ?? "Calibri",
    fontSize,
  };
}
