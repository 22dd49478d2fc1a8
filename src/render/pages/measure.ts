// Word and LibreOffice size columns in different ways, so the file carries widths of our own.
import type { Cell, Grid } from "../../core/grid.ts";
import { plainText, type RichText } from "../../core/rich-text.ts";
import { linesOf, textWidth, visible } from "../../core/text-width.ts";
import { placed, spread, totalWidth, widened } from "../columns.ts";
import { markText } from "../marks.ts";
import { POINTS_PER_PIXEL } from "../typeset.ts";

/** Word measures in twips, twentieths of a point. */
export const TWIPS_PER_POINT = 20;
/** The size of a CSS pixel. */
export const TWIPS_PER_PIXEL = TWIPS_PER_POINT * POINTS_PER_PIXEL;
/** The space on each side of a cell's text. */
export const PADDING_EM = 0.55;
/** The size of type, unless the theme or the width of a table calls for another. */
export const USUAL_POINTS = 10;
/** The size of the notes under a table, against that of its cells. */
export const NOTE_SCALE = 0.85;
/** The size of headings, from the first level. */
export const HEADING_POINTS: readonly number[] = [15, 13, 11, 10, 10, 10];
/** How far each level of a list is indented, in twips. */
export const LIST_INDENT = 400;
/** The space above a caption and below it, and that above a note, in twips. */
export const SPACE = { caption: 120, note: 50 } as const;
/** What one space of a cell's indent is worth. */
export const INDENT_EM = 0.3;

/** A table that needs smaller type than this to fit an upright page turns the page instead. */
const FAIR_POINTS = 9;
const SMALLEST_POINTS = 8;
const WRAPPED_LABEL_EM = 11;
const LONGEST_STATISTIC_EM = 16;
/**
 * The width of "ELECTROCARDIOGRAM" and its like. A longer word, such as an address, may be broken.
 */
const LONGEST_WORD_EM = 16;
const SLACK_EM = 0.3;
const MARK_SCALE = 0.7;
const BOLD_SCALE = 1.08;
/** Room for a typeface that is wider than Arial. */
const UNKNOWN_FONT_SCALE = 1.12;

/** The height of a line of Arial, and room for that of a taller typeface. */
const [LINE_EM, UNKNOWN_LINE_EM] = [1.15, 1.4];
const BEYOND_ARIAL = /[^\0-\u06ff\u1e00-\u22ff]/;

/** Arial's widths, rounded up by class. */
const LETTER_EMS: readonly (readonly [RegExp, number])[] = [
  [/[ .,:;!'|/\\[\]fijltI]/, 0.28],
  [/[()\-r{}"*`]/, 0.36],
  [/[\da-ln-vx-z]/, 0.56],
  [/[%mwM]/, 0.89],
  [/[W@—…]/, 1.02],
  [/\p{Lu}/u, 0.74],
];

function emsOf(text: string): number {
  let ems = 0;
  for (const letter of visible(text)) {
    const known = LETTER_EMS.find(([pattern]) => pattern.test(letter));
    ems += known?.[1] ?? (textWidth(letter) > 1 ? 1.05 : 0.62);
  }
  return ems;
}

/** About how high a text stands in a space `width` twips wide, in Arial or some other `font`. */
export function textHeight(rich: RichText, width: number, points: number, font?: string): number {
  const text = plainText(rich);
  const scale = (font ? UNKNOWN_FONT_SCALE : 1) * (rich.some((run) => run.bold) ? BOLD_SCALE : 1);
  const em = points * TWIPS_PER_POINT;
  const room = Math.max(1, width / em / scale);
  let lines = 0;
  for (const line of linesOf(text)) {
    let filled = 0;
    for (const word of line.split(" ")) {
      const ems = emsOf(word);
      if (filled && filled + ems > room) [lines, filled] = [lines + 1, 0];
      // A word that is longer than a line is broken.
      lines += Math.floor(ems / room);
      filled += ems % room + emsOf(" ");
    }
    lines++;
  }
  return lines * em * (font || BEYOND_ARIAL.test(text) ? UNKNOWN_LINE_EM : LINE_EM);
}

/** Gives the width of one line of text, in ems. */
export type Ruler = (text: string, isBold: boolean) => number;

/**
 * A ruler that estimates, for Word, RTF and SVG, whose fonts are those of the program that opens
 * them.
 */
export function estimator({ fontFamily }: Pick<Grid, "fontFamily"> = {}): Ruler {
  const scale = fontFamily ? UNKNOWN_FONT_SCALE : 1;
  return (text, isBold) => emsOf(text) * scale * (isBold ? BOLD_SCALE : 1);
}

/**
 * Where text may wrap: "tight" at any space, "readable" in headers and long text, "roomy" nowhere.
 */
type Fit = "tight" | "readable" | "roomy";

function cellEms(cell: Cell, fit: Fit, isHeader: boolean, ruler: Ruler): number {
  const isBold = !!(cell.bold || cell.rich?.some((run) => run.bold));
  const widest = (breaks: RegExp) =>
    Math.max(...cell.text.split(breaks).map((text) => ruler(text, isBold)));
  const line = widest(/[\r\n]/);
  const word = Math.min(widest(/[ \r\n]/), LONGEST_WORD_EM);
  const unbroken = isHeader ? 0 : cell.heads ? WRAPPED_LABEL_EM : LONGEST_STATISTIC_EM;
  const text =
    { tight: word, readable: Math.max(word, Math.min(line, unbroken)), roomy: line }[fit];
  const marks = MARK_SCALE * ruler(markText(cell), false);
  return text + marks + INDENT_EM * (cell.indent ?? 0);
}

function neededWidths(grid: Grid, fit: Fit, points: number, ruler: Ruler): number[] {
  const em = points * TWIPS_PER_POINT;
  const cells = [...grid.head, ...grid.body].flatMap((row, index) =>
    placed(row).map(({ cell, start, end }) => {
      const text = (cellEms(cell, fit, index < grid.head.length, ruler) + SLACK_EM) * em;
      const picture = (cell.graphic?.width ?? 0) * TWIPS_PER_PIXEL;
      return { start, end, width: Math.max(text, picture) + 2 * PADDING_EM * em };
    })
  );
  return widened(spread(grid.head[0]).map(() => 0), cells);
}

/** The size of type that a table asks for, to Word's half point. */
function ownPoints({ fontSize }: Grid): number {
  if (!fontSize) return USUAL_POINTS;
  return Math.max(1, Math.round(2 * fontSize * TWIPS_PER_PIXEL / TWIPS_PER_POINT) / 2);
}

function fitsIn(grid: Grid, room: number, points: number, ruler: Ruler): boolean {
  return totalWidth(neededWidths(grid, "readable", points, ruler)) <= room;
}

/** Whether a table needs more than `room` twips to keep each statistic on a line, in fair type. */
export function isWiderThan(grid: Grid, room: number): boolean {
  return !fitsIn(grid, room, grid.fontSize ? ownPoints(grid) : FAIR_POINTS, estimator(grid));
}

/** The twips that a table needs to break no word, in the smallest type that it may have. */
export function leastWidth(grid: Grid, ruler: Ruler): number {
  const points = grid.fontSize ? ownPoints(grid) : SMALLEST_POINTS;
  return Math.ceil(totalWidth(neededWidths(grid, "tight", points, ruler)));
}

function fittedWidths(grid: Grid, room: number, points: number, ruler: Ruler): number[] {
  let narrower: number[] = [];
  for (const fit of ["tight", "readable", "roomy"] as const) {
    const wider = neededWidths(grid, fit, points, ruler);
    if (totalWidth(wider) > room) {
      const share = (room - totalWidth(narrower)) / (totalWidth(wider) - totalWidth(narrower));
      return wider.map((width, column) => share * width + (1 - share) * (narrower[column] ?? 0));
    }
    narrower = wider;
  }
  // A very narrow table would squeeze the notes under it.
  const stretch = Math.max(1, room / 2 / totalWidth(narrower));
  return narrower.map((width) => width * stretch);
}

/** The size of a table's type, and the widths of its columns and of itself in twips. */
export interface Measures {
  readonly points: number;
  readonly columns: readonly number[];
  readonly width: number;
}

/**
 * Fits a table in `room` twips. Unless the theme sets its size, type shrinks before statistics
 * wrap.
 */
export function measure(grid: Grid, room: number, ruler: Ruler = estimator(grid)): Measures {
  let points = ownPoints(grid);
  while (!grid.fontSize && points > SMALLEST_POINTS && !fitsIn(grid, room, points, ruler)) points--;
  const columns = fittedWidths(grid, room, points, ruler).map(Math.floor);
  return { points, columns, width: totalWidth(columns) };
}
