/** What the typeset exports, such as LaTeX, Typst and Excel, have in common. */
import type { Cell, Grid } from "../core/grid.ts";
import { textWidth } from "../core/text-width.ts";
import { placed } from "./columns.ts";

/** Unicode's separators of lines and paragraphs break a line too. */
export const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;
/** The width of one space of indent. */
export const SPACE_EM = 0.25;
/** The size of type that graphics are drawn for. They grow and shrink with the text. */
export const PIXELS_PER_EM = 14;
/** The size of a CSS pixel. */
export const POINTS_PER_PIXEL = 0.75;

const WRAP_EM = 17;
const WRAP_CHARACTERS = 42;

/** A length without an exponent or a long tail, which TeX could not read. */
export function decimal(value: number): number {
  return Number(value.toFixed(3));
}

/** The grid's own size of type in whole points, since TeX's default fonts come in no others. */
export function pointSize({ fontSize }: Grid): number | undefined {
  return fontSize ? Math.max(1, Math.round(fontSize * POINTS_PER_PIXEL)) : undefined;
}

/** The width in em at which a cell wraps, if it is long enough to push others off the page. */
export function wrapWidth({ text, span = 1 }: Cell): number | undefined {
  const share = span > 1 ? 1.5 : 1;
  const isLong = text.split(LINE_BREAK).some((line) => textWidth(line) > share * WRAP_CHARACTERS);
  return isLong ? share * WRAP_EM : undefined;
}

/** The columns under each spanning header of a row, from `start` up to but without `end`. */
export function spannedColumns(row: readonly Cell[]): { start: number; end: number }[] {
  return placed(row).filter(({ cell }) => cell.text);
}

/** Whether a row of the body, other than the first, has a rule above it or starts a part. */
export function dividerAbove(body: Grid["body"], index: number): "rule" | "part" | undefined {
  if (index === 0) return undefined;
  if (body[index].some((cell) => cell.ruleAbove)) return "rule";
  return body[index][0]?.heads === "rows" ? "part" : undefined;
}
