/**
 * Where the pages of a long table end. Only some readers of RTF repeat a table's header, so the
 * file itself has it on each page, and that needs an estimate of what a page holds. In twips.
 */

import type { Block, Prose } from "../pages/blocks.ts";
import { type LaidTable, layOutTable, tableHeight } from "../pages/laid-table.ts";
import { HEADING_POINTS, LIST_INDENT, textHeight, USUAL_POINTS } from "../pages/measure.ts";
import { isHeading, type Room, type Section } from "../pages/paging.ts";
import { figureSize } from "../pages/pictures.ts";

/** What is filled of a page, so that a reader whose lines are a little taller still fits it. */
const FILLED = 0.97;
/** The most space that any paragraph has around it, and the widest spacing of any lines. */
const [MOST_SPACE, MOST_LEADING] = [400, 1.15];

/** An estimate of the height of a block, which errs on the high side. */
function heightOf(block: Block, room: Room): number {
  const prose = (text: Prose = [], points = USUAL_POINTS, indent = 0) =>
    MOST_LEADING * textHeight(text, room.width - indent, points);
  switch (block.kind) {
    case "table":
      return tableHeight(layOutTable(block.grid, room));
    case "figure":
      return figureSize(block, room).height + prose(block.caption) + MOST_SPACE;
    case "list":
      return block.items.reduce(
        (height, { text, depth }) => height + prose(text, USUAL_POINTS, (depth + 1) * LIST_INDENT),
        MOST_SPACE,
      );
    case "text":
      return prose(block.text, HEADING_POINTS[block.level - 1]) + MOST_SPACE;
  }
}

/** Cuts a table into parts. The first is at most `first` high, and each other one `later`. */
function cut(table: LaidTable, first: number, later: number, repeatsCaption: boolean): LaidTable[] {
  const head = table.rows.filter(({ isHeader }) => isHeader);
  const body = table.rows.slice(head.length);
  const parts: LaidTable[] = [];
  let start = 0;
  do {
    const part = { ...table, caption: repeatsCaption || !start ? table.caption : [], rows: head };
    const bare = tableHeight({ ...part, notes: [] });
    let free = (start ? later : first) - bare;
    let [fitting, end] = [start, 0];
    for (; fitting < body.length; fitting++) {
      const isLast = fitting === body.length - 1;
      free -= body[fitting].height + (isLast ? tableHeight(part) - bare : 0);
      if (free < 0) break;
      if (isLast || !body[fitting].keepNext) end = fitting + 1;
    }
    // Rows that belong together may be more than a page holds.
    end ||= Math.max(fitting, start + 1);
    const rows = [...head, ...body.slice(start, end)];
    parts.push({ ...part, rows, notes: end < body.length ? [] : table.notes });
    start = end;
  } while (start < body.length);
  return parts;
}

/** A block, or the part of a table that stands on one page. */
export type Piece = Exclude<Block, { kind: "table" }> | { kind: "table"; table: LaidTable };

/**
 * Splits a section into runs that each begin a page. A table that fits on a page stays whole. A
 * longer one begins a new page, unless all that is before it fills less than half of the first.
 */
export function paginate({ blocks, room }: Section, repeatsCaption: boolean): Piece[][] {
  const page = FILLED * room.height;
  const runs: Piece[][] = [[]];
  const total = (some: readonly Block[]) =>
    some.reduce((height, block) => height + heightOf(block, room), 0);
  for (const [index, block] of blocks.entries()) {
    if (block.kind !== "table") {
      runs.at(-1)!.push(block);
      continue;
    }
    const table = layOutTable(block.grid, room);
    const before = blocks.slice(0, index);
    const headings = before.slice(before.findLastIndex((other) => !isHeading(other)) + 1);
    let used = total(headings);
    if (used + tableHeight(table) > page && headings.length < index) {
      const run = runs.at(-1)!;
      const all = runs.length > 1 ? Infinity : total(before) + MOST_SPACE;
      if (all < page / 2) used = all;
      else runs.push(run.splice(run.length - headings.length));
    }
    const [first, ...others] = cut(table, page - used, page, repeatsCaption);
    runs.at(-1)!.push({ kind: "table", table: first });
    runs.push(...others.map((table): Piece[] => [{ kind: "table", table }]));
  }
  return runs;
}
