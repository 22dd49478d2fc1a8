import type { Graphic } from "./graphic.ts";
import { literal, plainText, type TextRun } from "./rich-text.ts";

/**
 * One cell of a grid, with every style resolved.
 *
 * @example
 * ```ts
 * import { type Cell, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const corner: Cell = tblSummary(exampleTrial()).toGrid().head[0][0];
 * ```
 */
export interface Cell {
  /** Plain text. "\n" is a line break. */
  text: string;
  /** The same text with its inner styles. Ignored if it no longer spells `text`. */
  rich?: readonly TextRun[];
  /** The marks of its footnotes. */
  marks?: string[];
  /** How it differs from its header, such as "HR" under "OR". Formats without footnotes show it. */
  caveat?: string;
  /** Set in bold. */
  bold?: boolean;
  /** Set in italics. */
  italic?: boolean;
  /** The indent in spaces, 4 for each level. */
  indent?: number;
  /** Where the text stands. */
  align?: "left" | "center" | "right";
  /** How many columns it covers, if more than one. */
  span?: number;
  /** "row" if it is its row's label, and "rows" if it is a heading over the rows below. */
  heads?: "row" | "rows";
  /** A picture, above any text. A format that has none shows the text alone. */
  graphic?: Graphic;
  /** Whether a rule runs along its top. */
  ruleAbove?: boolean;
}

/**
 * A table as it is shown. Every output is drawn from it.
 *
 * @example
 * ```ts
 * import { exampleTrial, type Grid, tblSummary } from "@summa/tables";
 *
 * const grid: Grid = tblSummary(exampleTrial()).toGrid();
 * grid.body.map((row) => row.map((cell) => cell.text));
 * ```
 */
export interface Grid {
  /** The title, as plain text. */
  caption?: string;
  /** The caption with its styles. */
  richCaption?: readonly TextRun[];
  /** Spanning rows from the top, then the columns' own headers. */
  head: Cell[][];
  /** The rows. */
  body: Cell[][];
  /** The footnotes, in the order in which a reader meets their marks. */
  footnotes: { mark: string; text: string; rich?: readonly TextRun[] }[];
  /** The abbreviations, then other unmarked notes, as plain text. */
  sourceNotes: string[];
  /** The source notes with their styles. */
  richSourceNotes?: (readonly TextRun[])[];
  /** Whether cells have less padding. */
  compact?: boolean;
  /** The size of type in CSS pixels, if not the format's own. */
  fontSize?: number;
  /** The typeface, if not the format's own. */
  fontFamily?: string;
  /** The marks that its numbers are written with. */
  numberMarks?: { decimalMark: string; bigMark: string };
  /** What heads the names of stacked parts, in a format that gives them a column. */
  groupHeader?: string;
}

/** The styled form of some text of a grid. The plain form wins where someone has changed it. */
export function runsOf(text: string, rich: readonly TextRun[] | undefined): readonly TextRun[] {
  return rich && plainText(rich) === text ? rich : literal(text);
}
