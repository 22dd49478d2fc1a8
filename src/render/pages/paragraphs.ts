/** Tables, figures and headers as word processors hold them, for Word and RTF to spell. In twips. */

import { SummaError } from "../../core/errors.ts";
import { type Cell, type Grid, runsOf } from "../../core/grid.ts";
import { plainText, type RichText } from "../../core/rich-text.ts";
import { linesOf } from "../../core/text-width.ts";
import { columnsSpanned, placed, totalWidth } from "../columns.ts";
import type { Block, FigureBlock, PictureFrame } from "./blocks.ts";
import {
  INDENT_EM,
  linesFilled,
  measure,
  type Measures,
  PADDING_EM,
  TWIPS_PER_PIXEL,
  TWIPS_PER_POINT,
  USUAL_POINTS,
} from "./measure.ts";
import type { PageOptions } from "./options.ts";
import {
  isHeading,
  type Room,
  rowsKeptWithNext,
  runningParts,
  type RunningText,
  type Section,
  UNBROKEN_ROWS,
} from "./paging.ts";

/** The thickness of the rules around a table. */
export const HEAVY_RULE = 20;
/** The thickness of those inside it. */
export const LIGHT_RULE = 10;

const MOST_COLUMNS = 63;
const LINE_EM = 1.15;
/** Heights are only estimated, so a table that fills more of a page than this may run over. */
const SAFE_SHARE = 0.85;

/** A cell, with all that its place in the table means. */
export interface LaidCell extends Pick<Cell, "span" | "graphic"> {
  readonly width: number;
  /** Its text and its marks. */
  readonly text: RichText;
  readonly align: NonNullable<Cell["align"]>;
  readonly verticalAlign: "top" | "center" | "bottom";
  readonly indent: number;
  /** The space above the text, and below it. */
  readonly gap: number;
  readonly topRule?: number;
  readonly bottomRule?: number;
  /** A spanning header's rule is its paragraph's, which stops short of its neighbour's. */
  readonly isUnderlined: boolean;
}

/** A table with its caption and notes. */
export interface LaidTable extends Measures {
  /** The space on each side of a cell's text. */
  readonly padding: number;
  /** The room that is left at its right. */
  readonly spare: number;
  /** The typeface, if not the usual one. */
  readonly font?: string;
  readonly caption: RichText;
  /** If so, the caption is a row of the header, as nothing else repeats on a table's later pages. */
  readonly repeatsCaption: boolean;
  readonly rows: readonly { isHeader: boolean; keepNext: boolean; cells: LaidCell[] }[];
  readonly notes: readonly RichText[];
}

/** Throws if a table is wider than Word, which also reads RTF, can hold. */
export function checkColumns(action: string, blocks: readonly Block[]): void {
  for (const block of blocks) {
    const count = block.kind === "table" ? columnsSpanned(block.grid.head[0]) : 0;
    if (count <= MOST_COLUMNS) continue;
    throw new SummaError(
      action,
      `the table has ${count} columns, and one in Word holds ${MOST_COLUMNS}. Split it with ` +
        "`tblSplit(table, { columns })` and pass the parts to `saveReport`, or save it as .xlsx.",
    );
  }
}

/** The size of a picture, shrunk to fit its room. */
export function fitted({ width, height }: PictureFrame, room: Partial<Room>): Room {
  const scale = Math.min(
    TWIPS_PER_PIXEL,
    Math.max(TWIPS_PER_PIXEL, room.width ?? Infinity) / width,
    Math.max(TWIPS_PER_PIXEL, room.height ?? Infinity) / height,
  );
  return { width: Math.round(width * scale), height: Math.round(height * scale) };
}

const raised = (marks: readonly string[] = []): RichText =>
  marks.length ? [{ text: marks.join(","), script: "sup" }] : [];

function cellText(cell: Cell): RichText {
  const runs = runsOf(cell.text, cell.rich).map((run) => ({
    ...run,
    bold: run.bold || cell.bold || cell.heads === "rows",
    italic: run.italic || cell.italic,
  }));
  return [...cell.graphic && cell.text ? [{ text: "\n" }] : [], ...runs, ...raised(cell.marks)];
}

function notesOf(grid: Grid): RichText[] {
  return [
    ...grid.footnotes.map((
      { mark, text, rich },
    ) => [...raised([mark]), { text: " " }, ...runsOf(text, rich)]),
    ...grid.sourceNotes.map((text, index) => runsOf(text, grid.richSourceNotes?.[index])),
  ];
}

function estimatedHeight(table: Omit<LaidTable, "repeatsCaption">): number {
  const { points, padding } = table;
  const heightOf = (text: RichText, width: number) =>
    linesFilled(plainText(text), width, points) * LINE_EM * points * TWIPS_PER_POINT;
  const rows = table.rows.map(({ cells }) =>
    Math.max(...cells.map(({ text, width, indent, gap, graphic }) =>
      Math.max(
        heightOf(text, width - 2 * padding - indent) + 2 * gap,
        (graphic?.height ?? 0) * TWIPS_PER_PIXEL,
      )
    ))
  );
  const lines = [table.caption, ...table.notes].map((text) => heightOf(text, table.width));
  return [...rows, ...lines].reduce((total, height) => total + height);
}

/** Lays out one of the tables of a section. */
export function layOutTable(
  block: Extract<Block, { kind: "table" }>,
  { room, blocks }: Section,
  { repeatCaption }: PageOptions,
): LaidTable {
  const { grid } = block;
  const { head, body } = grid;
  const measures = measure(grid, room.width);
  const twips = (ems: number) => Math.round(ems * measures.points * TWIPS_PER_POINT);
  const kept = rowsKeptWithNext(grid);
  const rows = [...head, ...body].map((row, index) => {
    const isHeader = index < head.length;
    const isRuled = !isHeader && row[0].heads === "rows";
    const isLast = index === head.length + body.length - 1;
    const cells = placed(row).map(({ cell, start, end }): LaidCell => ({
      span: cell.span,
      graphic: cell.graphic,
      width: totalWidth(measures.columns.slice(start, end)),
      text: cellText(cell),
      align: cell.align ?? "left",
      verticalAlign: isHeader ? "bottom" : cell.graphic ? "center" : "top",
      indent: twips(INDENT_EM * (cell.indent ?? 0)),
      // A picture fills its row, so that a line through a column of them is not broken.
      gap: cell.graphic ? 0 : twips(grid.compact ? 0.05 : isHeader ? 0.3 : 0.2),
      topRule: index === 0 ? HEAVY_RULE : isRuled || cell.ruleAbove ? LIGHT_RULE : undefined,
      bottomRule: isLast ? HEAVY_RULE : index === head.length - 1 ? LIGHT_RULE : undefined,
      isUnderlined: index < head.length - 1 && cell.text !== "",
    }));
    return { isHeader, keepNext: isHeader || kept[index - head.length], cells };
  });
  const caption = runsOf(grid.caption ?? "", grid.richCaption);
  const table = {
    ...measures,
    padding: twips(PADDING_EM),
    spare: room.width - measures.width,
    font: grid.fontFamily,
    caption,
    rows,
    notes: notesOf(grid),
  };
  const beginsPage = blocks.find((other) => !isHeading(other)) === block;
  const mayRunOver = () =>
    (!beginsPage && body.length > UNBROKEN_ROWS) ||
    estimatedHeight(table) > SAFE_SHARE * room.height;
  return { ...table, repeatsCaption: caption.length > 0 && (repeatCaption ?? mayRunOver()) };
}

/** The size of a figure that leaves room on its page for a heading and for its caption. */
export function figureSize(figure: FigureBlock, { width, height }: Room): Room {
  const lines = 4 + linesFilled(plainText(figure.caption ?? []), width, USUAL_POINTS);
  const spare = lines * LINE_EM * USUAL_POINTS * TWIPS_PER_POINT / SAFE_SHARE;
  return fitted(figure, { width, height: Math.max(height / 2, height - spare) });
}

/** A header or a footer as paragraphs, whose pieces are parted by tabs. */
export interface RunningLines {
  readonly align: NonNullable<Cell["align"]>;
  readonly tabs: readonly { side: NonNullable<Cell["align"]>; position: number }[];
  readonly lines: readonly (readonly RunningText[])[];
}

function splitLines(text: RunningText): RunningText[] {
  const lines: RunningText[number][][] = [[]];
  for (const run of text) {
    for (const [index, piece] of linesOf(run.text).entries()) {
      if (index > 0) lines.push([]);
      lines.at(-1)!.push({ ...run, text: piece });
    }
  }
  return lines;
}

/** Lays out a header or a footer. Without text, it has no lines. `action` is for errors. */
export function layOutRunning(
  action: string,
  line: PageOptions["header"],
  { width }: Room,
): RunningLines {
  const parts = runningParts(action, line);
  if (parts.length > 1 && parts[0].side !== "left") parts.unshift({ side: "left", text: [] });
  const columns = parts.map(({ text }) => splitLines(text));
  const length = Math.max(0, ...columns.map((lines) => lines.length));
  return {
    align: parts[0]?.side ?? "left",
    tabs: parts.slice(1).map(({ side }) => ({
      side,
      position: side === "right" ? width : Math.round(width / 2),
    })),
    lines: Array.from({ length }, (_, index) => columns.map((lines) => lines[index] ?? [])),
  };
}
