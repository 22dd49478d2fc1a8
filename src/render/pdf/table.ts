/** A table as strips: the lines of its caption, its rows, and the lines of its notes. */

import type { Grid } from "../../core/grid.ts";
import {
  HEAVY_RULE,
  type LaidCell,
  type LaidRow,
  type LaidTable,
  layOutTable,
  LIGHT_RULE,
} from "../pages/laid-table.ts";
import { leastWidth, NOTE_SCALE, type Ruler, SPACE } from "../pages/measure.ts";
import type { Room } from "../pages/paging.ts";
import { type Canvas, SHARE_BEFORE, toPoints } from "./canvas.ts";
import { graphicBox } from "./graphic.ts";
import { heightOf, type Strip, stripsOf, TIE } from "./paginate.ts";
import type { Box, Line } from "./typesetter.ts";

const SHARE_ABOVE = { top: 0, center: 0.5, bottom: 1 } as const;
/** The share of a page that a repeated caption and header may take. */
const MOST_REPEATED = 0.5;

/** A cell with its picture and its lines, from the top. */
interface FilledCell {
  readonly cell: LaidCell;
  readonly boxes: readonly (Box | Line)[];
}

const stackHeight = (boxes: readonly Box[]) => boxes.reduce((total, box) => total + box.height, 0);

/** Draws a rule whose middle is at `y`. */
function drawRule({ pdf }: Canvas, left: number, y: number, width: number, twips = 0): void {
  if (twips) pdf.rect(left, y - toPoints(twips) / 2, width, toPoints(twips)).fill();
}

function fill(canvas: Canvas, table: LaidTable, cell: LaidCell): FilledCell {
  const { graphic, text } = cell;
  const room = toPoints(cell.width - 2 * table.padding - cell.indent);
  const type = { points: table.points, family: table.font };
  const lines = graphic && !text.length ? [] : canvas.typesetter.lines(text, type, room);
  // The text of a cell with a picture begins with a line break, to get under it.
  const isUnder = graphic && text[0]?.text === "\n";
  const picture = graphic ? [graphicBox(canvas, graphic, room)] : [];
  return { cell, boxes: [...picture, ...isUnder ? lines.slice(1) : lines] };
}

/**
 * Puts the first lines of a row's cells on one baseline, though their fonts may differ in height.
 */
function levelled(cells: readonly FilledCell[]): FilledCell[] {
  const ascents = cells.map(({ cell, boxes: [first] }) =>
    cell.verticalAlign === "top" && "ascent" in first ? first.ascent : 0
  );
  const deepest = Math.max(...ascents);
  return cells.map(({ cell, boxes: [first, ...others] }, index) => {
    const drop = ascents[index] && deepest - ascents[index];
    const draw = (left: number, top: number) => first.draw(left, top + drop);
    return { cell, boxes: [{ width: first.width, height: first.height + drop, draw }, ...others] };
  });
}

function drawCell(
  canvas: Canvas,
  { cell, boxes }: FilledCell,
  { left, height, padding }: Record<"left" | "height" | "padding", number>,
): void {
  const [width, indent, gap] = [cell.width, cell.indent, cell.gap].map(toPoints);
  let y = gap + SHARE_ABOVE[cell.verticalAlign] * (height - 2 * gap - stackHeight(boxes));
  for (const box of boxes) {
    const spare = width - 2 * padding - indent - box.width;
    box.draw(left + padding + indent + SHARE_BEFORE[cell.align] * spare, y);
    y += box.height;
  }
  if (cell.isUnderlined) drawRule(canvas, left + padding, height, width - 2 * padding, LIGHT_RULE);
}

/** Neighbours' rules are drawn as one, since a viewer would show the seams between them. */
function drawRules(
  canvas: Canvas,
  cells: readonly FilledCell[],
  edge: "topRule" | "bottomRule",
  y: number,
): void {
  let [left, width] = [0, 0];
  for (const [index, { cell }] of cells.entries()) {
    width += toPoints(cell.width);
    if (cells[index + 1] && cells[index + 1].cell[edge] === cell[edge]) continue;
    drawRule(canvas, left, y, width, cell[edge]);
    [left, width] = [left + width, 0];
  }
}

/** The first boxes of a cell that fit in a row of some height. */
function boxesWithin({ cell, boxes }: FilledCell, height: number): readonly Box[] {
  let free = height - 2 * toPoints(cell.gap);
  const end = boxes.findIndex((box) => (free -= box.height) < 0);
  return end < 0 ? boxes : boxes.slice(0, end);
}

/** A row's rules for page breaks, with its table's padding and the scale that it is shrunk to. */
interface RowSetting extends Omit<Strip, "height" | "draw" | "cut"> {
  readonly padding: number;
  readonly scale: number;
}

/** A row, or a part of one. */
function rowStrip(canvas: Canvas, cells: readonly FilledCell[], setting: RowSetting): Strip {
  const { padding, scale, ...place } = setting;
  const height = Math.max(
    ...cells.map(({ cell, boxes }) => stackHeight(boxes) + 2 * toPoints(cell.gap)),
  );
  return {
    ...place,
    height: height * scale,
    draw(left, top) {
      canvas.pdf.save().translate(left, top).scale(scale);
      drawRules(canvas, cells, "topRule", 0);
      drawRules(canvas, cells, "bottomRule", height);
      let x = 0;
      for (const filled of cells) {
        drawCell(canvas, filled, { left: x, height, padding });
        x += toPoints(filled.cell.width);
      }
      canvas.pdf.restore();
    },
    cut(room) {
      const first = cells.map((one) => ({ ...one, boxes: boxesWithin(one, room / scale) }));
      const rest = cells.map(({ cell, boxes }, index) => ({
        cell,
        boxes: boxes.slice(first[index].boxes.length),
      }));
      if (first.every(({ boxes }) => !boxes.length)) return undefined;
      return [rowStrip(canvas, first, setting), rowStrip(canvas, rest, setting)];
    },
  };
}

/** Measures text in the fonts that will set it. */
function rulerFor({ typesetter }: Canvas, { fontFamily: family }: Grid): Ruler {
  const known = new Map<string, number>();
  return (text, bold) => {
    const key = `${bold} ${text}`;
    if (!known.has(key)) known.set(key, typesetter.width([{ text, bold }], { points: 1, family }));
    return known.get(key)!;
  };
}

/** How a table is to be drawn. `name` is what a note calls it. */
export interface TableSetting {
  readonly name: string;
  readonly room: Room;
  readonly repeatsCaption: boolean;
}

/** A table that fits its room. If wrapping is not enough it is shrunk, with a note. */
export function tableStrips(canvas: Canvas, grid: Grid, setting: TableSetting): Strip[] {
  const { name, room, repeatsCaption } = setting;
  const ruler = rulerFor(canvas, grid);
  const needed = Math.max(room.width, leastWidth(grid, ruler));
  const scale = room.width / needed;
  const table = layOutTable(grid, { ...room, width: needed }, ruler);
  const { points, font: family, rows, notes } = table;
  if (scale < 1) {
    canvas.note(
      `${name} is too wide for its page, so it is shrunk, and its type has ` +
        `${Math.floor(10 * points * scale) / 10} points. Split it with ` +
        "`tblSplit(table, { columns })` and pass the parts to `saveReport`.",
    );
  }
  const [width, padding] = [toPoints(table.width), toPoints(table.padding)];
  const stripOf = ({ cells }: LaidRow, place: Omit<RowSetting, "padding" | "scale">) => {
    const filled = levelled(cells.map((cell) => fill(canvas, table, cell)));
    return rowStrip(canvas, filled, { ...place, padding, scale });
  };
  // The caption and the notes keep their size, as they can wrap.
  const linesOf = (text: LaidTable["caption"], points: number) =>
    text.length ? canvas.typesetter.lines(text, { points, family }, width * scale) : [];

  const space = toPoints(SPACE.caption);
  const caption = stripsOf(linesOf(table.caption, points), space, TIE.firm);
  const head = rows.filter(({ isHeader }) => isHeader)
    .map((row, index) => stripOf(row, { tie: TIE.firm, space: index ? 0 : space }));
  const repeated = [...repeatsCaption ? [[...caption, ...head]] : [], head]
    .find((strips) => heightOf(strips) <= MOST_REPEATED * toPoints(room.height));
  if (!repeated) canvas.note(`${name} has a header of over half a page, which is not repeated.`);
  const closing: Strip = {
    height: 0,
    tie: TIE.none,
    draw: (left, top) => drawRule(canvas, left, top, width * scale, HEAVY_RULE * scale),
  };
  const body = rows.slice(head.length).map((row) =>
    stripOf(row, { tie: row.keepNext ? TIE.wished : TIE.none, repeated, closing })
  );
  const noteLines = notes.flatMap((note, index) =>
    stripsOf(
      linesOf(note, NOTE_SCALE * points),
      toPoints(SPACE.note),
      index < notes.length - 1 ? TIE.wished : TIE.none,
    )
  );
  return [...caption, ...head, ...body, ...noteLines];
}
