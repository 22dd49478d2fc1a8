/** A table fitted to the width of a page, for Word, RTF and PDF. Lengths are twips. */

import { SummaError } from "../../core/errors.ts";
import { type Cell, type Grid, runsOf } from "../../core/grid.ts";
import type { RichText } from "../../core/rich-text.ts";
import { columnsSpanned, placed, totalWidth } from "../columns.ts";
import { cellRuns, noteRuns } from "../runs.ts";
import type { Block } from "./blocks.ts";
import {
  INDENT_EM,
  measure,
  type Measures,
  NOTE_SCALE,
  PADDING_EM,
  type Ruler,
  SPACE,
  textHeight,
  TWIPS_PER_PIXEL,
  TWIPS_PER_POINT,
} from "./measure.ts";
import { type Room, rowsKeptWithNext } from "./paging.ts";

/** The thickness of the rules around a table. */
export const HEAVY_RULE = 20;
/** The thickness of the rules inside a table. */
export const LIGHT_RULE = 10;

const MOST_COLUMNS = 63;

/** A cell, with the width, spacing and rules that follow from its place in the table. */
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
  /** Whether it is a spanning header, whose rule leaves a gap before that of its neighbour. */
  readonly isUnderlined: boolean;
}

/** A row. Its height is an estimate. */
export interface LaidRow {
  readonly isHeader: boolean;
  readonly keepNext: boolean;
  readonly height: number;
  readonly cells: readonly LaidCell[];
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
  readonly rows: readonly LaidRow[];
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

/** A cell's text, on a line of its own if it stands under a picture. */
function cellText(cell: Cell): RichText {
  return [...cell.graphic && cell.text ? [{ text: "\n" }] : [], ...cellRuns(cell)];
}

/** About how high a table stands, with its caption and notes. */
export function tableHeight(
  { caption, rows, notes, width, padding, points, font }: LaidTable,
): number {
  const heights = [
    caption.length && textHeight(caption, width, points, font) + 2 * SPACE.caption,
    ...rows.map(({ height }) => height),
    ...notes.map((note) =>
      textHeight(note, width - padding, NOTE_SCALE * points, font) + SPACE.note
    ),
  ];
  return heights.reduce((total, height) => total + height);
}

/** Fits a table to the width of a page. Without a `ruler`, the widths of text are estimated. */
export function layOutTable(grid: Grid, room: Room, ruler?: Ruler): LaidTable {
  const { head, body } = grid;
  const measures = measure(grid, room.width, ruler);
  const twips = (ems: number) => Math.round(ems * measures.points * TWIPS_PER_POINT);
  const [padding, font] = [twips(PADDING_EM), grid.fontFamily];
  const heightOf = ({ text, width, indent, gap, graphic, topRule = 0, isUnderlined }: LaidCell) =>
    (graphic?.height ?? 0) * TWIPS_PER_PIXEL + 2 * gap + topRule + (isUnderlined ? SPACE.note : 0) +
    (graphic && !text.length
      ? 0
      : textHeight(text, width - 2 * padding - indent, measures.points, font));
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
    return {
      isHeader,
      keepNext: isHeader || kept[index - head.length],
      height: Math.max(...cells.map(heightOf)),
      cells,
    };
  });
  const caption = runsOf(grid.caption ?? "", grid.richCaption);
  const spare = room.width - measures.width;
  return { ...measures, padding, spare, font, caption, rows, notes: noteRuns(grid) };
}
