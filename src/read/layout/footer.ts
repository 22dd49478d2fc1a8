import { isFilled, isNumber, type Row } from "./rows.ts";

const OPENING =
  /^(-{3,}|={3,}|_{3,}|[*†‡©]|# |((foot)?notes?|sources?|quelle)\s*[:.]|copyright\b)/i;
const FEWEST_WORDS = 3;

/** Whether a row has nothing after its first cell. */
function isLone(row: Row): boolean {
  return !row.some((cell, column) => column > 0 && isFilled(cell));
}

/**
 * Whether a row reads as the first line of notes under a table. A row that was cut off, or that has
 * nothing but a long name, must not: so a plain sentence counts only after a blank row.
 */
export function opensFooter(row: Row, followsGap: boolean): boolean {
  if (!isLone(row)) return false;
  const text = (row[0] ?? "").trim();
  return OPENING.test(text) || followsGap && text.split(/\s+/).length >= FEWEST_WORDS;
}

/**
 * Whether a row can be a further line of notes under a table of `width` columns. Commas in a
 * sentence may have split it into a few cells.
 */
export function continuesFooter(row: Row, width: number): boolean {
  return isLone(row) ? !isNumber(row[0] ?? "") : row.length < width && !row.some(isNumber);
}
