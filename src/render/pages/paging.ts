/** How blocks lie on pages, in every format that has them. Lengths are twips. */

import type { Grid } from "../../core/grid.ts";
import type { Block } from "./blocks.ts";
import { isWiderThan, TWIPS_PER_PIXEL } from "./measure.ts";
import type { PageOptions } from "./options.ts";
import { figureSize } from "./pictures.ts";

/** The size of a page as it stands upright, and its margins whichever way it lies. */
export interface Paper {
  readonly width: number;
  readonly height: number;
  readonly margin: Readonly<Record<"top" | "right" | "bottom" | "left", number>>;
}

const margin = { top: 1440, right: 1440, bottom: 1440, left: 1440 };

/** The papers that `pageSize` names. */
export const PAPERS: Readonly<Record<NonNullable<PageOptions["pageSize"]>, Paper>> = {
  A4: { width: 11906, height: 16838, margin },
  Letter: { width: 12240, height: 15840, margin },
};

/** The space inside a page's margins. */
export interface Room {
  readonly width: number;
  readonly height: number;
}

function roomOn({ width, height, margin }: Paper, isLandscape: boolean): Room {
  return {
    width: (isLandscape ? height : width) - margin.left - margin.right,
    height: (isLandscape ? width : height) - margin.top - margin.bottom,
  };
}

/** A run of blocks that begins on a new page, and whose pages all have one orientation. */
export interface Section {
  readonly isLandscape: boolean;
  readonly room: Room;
  readonly blocks: Block[];
}

/** Whether a block is a heading, which stays with what follows it. */
export const isHeading = (block: Block): boolean => block.kind === "text" && block.level > 0;

/** Below this share of its size, a figure's text is too small to read in print. */
const LEAST_FIGURE_SCALE = 0.7;

function needsLandscape(block: Block, paper: Paper): boolean {
  if (block.kind === "table") return isWiderThan(block.grid, roomOn(paper, false).width);
  if (block.kind !== "figure") return false;
  const scaleOn = (isLandscape: boolean) =>
    figureSize(block, roomOn(paper, isLandscape)).width / (block.width * TWIPS_PER_PIXEL);
  return scaleOn(false) < LEAST_FIGURE_SCALE && scaleOn(true) > scaleOn(false);
}

/**
 * Splits blocks where pages change their orientation, and before each table if `tablesOnNewPages`
 * says so.
 */
export function sectionsOf(
  blocks: readonly Block[],
  { landscape, pageSize = "A4", tablesOnNewPages }: PageOptions,
  paper: Paper = PAPERS[pageSize],
): Section[] {
  const sections: Section[] = [];
  const headings: Block[] = [];
  const add = (isLandscape: boolean, beginsPage: boolean, ...more: Block[]) => {
    if (beginsPage || sections.at(-1)?.isLandscape !== isLandscape) {
      sections.push({ isLandscape, room: roomOn(paper, isLandscape), blocks: [] });
    }
    sections.at(-1)!.blocks.push(...headings.splice(0), ...more);
  };
  for (const block of blocks) {
    if (isHeading(block)) headings.push(block);
    else {
      const beginsPage = block.kind === "table" && tablesOnNewPages === true;
      add(landscape ?? needsLandscape(block, paper), beginsPage, block);
    }
  }
  if (headings.length) add(landscape ?? false, false);
  return sections;
}

/** A table of no more rows than this moves to the next page rather than break. */
export const UNBROKEN_ROWS = 15;

/**
 * For each row of the body, whether the next (or, after the last, the notes) must share its page. A
 * variable stays with its rows unless they are too many. Even then, a page never ends on a heading
 * or a label, nor begins with the last row.
 */
export function rowsKeptWithNext({ body, footnotes, sourceNotes }: Grid): boolean[] {
  const indents = body.map(([label]) => label.indent ?? 0);
  const kept = body.map(([label], row) =>
    body.length <= UNBROKEN_ROWS || row === body.length - 2 || label.heads === "rows"
  );
  for (const [row, indent] of indents.entries()) {
    let last = row;
    while (indents[last + 1] > indent) last++;
    if (last - row < UNBROKEN_ROWS) kept.fill(true, row, last);
    else kept[row] = kept[last - 1] = true;
  }
  return kept.fill(footnotes.length + sourceNotes.length > 0, -1);
}
