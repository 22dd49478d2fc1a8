/** The styled text of a grid's cells and notes, for formats that write it run by run. */

import { type Cell, type Grid, runsOf } from "../core/grid.ts";
import type { RichText, TextRun } from "../core/rich-text.ts";
import { markText } from "./marks.ts";

/** How a format sets the marks of footnotes, besides raising them. */
type MarkStyle = Pick<TextRun, "italic">;

/** Marks in italics, as LaTeX, Typst and Excel have them. */
export const ITALIC_MARKS: MarkStyle = { italic: true };

/** A cell's text with the cell's own styles in each run. */
export function styledRuns(cell: Cell): RichText {
  return runsOf(cell.text, cell.rich).map((run) => ({
    ...run,
    bold: run.bold || cell.bold || cell.heads === "rows",
    italic: run.italic || cell.italic,
  }));
}

/** A cell's styled text, and then its marks. */
export function cellRuns(cell: Cell, markStyle: MarkStyle = {}): RichText {
  const text = markText(cell);
  return [...styledRuns(cell), ...text ? [{ text, script: "sup", ...markStyle } as const] : []];
}

/** The footnotes, each after its mark, and then the source notes. */
export function noteRuns(grid: Grid, markStyle: MarkStyle = {}): RichText[] {
  return [
    ...grid.footnotes.map(({ mark, text, rich }): RichText => [
      { text: mark, script: "sup", ...markStyle },
      { text: " " },
      ...runsOf(text, rich),
    ]),
    ...grid.sourceNotes.map((text, index) => runsOf(text, grid.richSourceNotes?.[index])),
  ];
}
