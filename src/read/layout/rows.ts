/** Questions about the first rows of a file or a sheet, as text. */
import { isUsualMarker } from "../../data/text/markers.ts";
import { parseNumber } from "../../data/text/numbers.ts";

/** The cells of a row. */
export type Row = readonly string[];

/** Whether a cell holds more than spaces. */
export function isFilled(cell = ""): boolean {
  return cell.trim() !== "";
}

/** Whether any cell of a row holds more than spaces. */
export function hasText(row: Row): boolean {
  return row.some((cell) => isFilled(cell));
}

/** Whether a cell is a number, with either decimal mark. */
export function isNumber(cell: string): boolean {
  return (parseNumber(cell.trim(), ".") ?? parseNumber(cell.trim(), ",")) !== undefined;
}

/** Whether a cell is a year from 1800 to 2199. */
export function isYear(cell: string): boolean {
  return /^(1[89]|2[01])\d\d$/.test(cell.trim());
}

/** Whether a cell holds something that is neither a number nor a mark for a missing one. */
export function isWord(cell = ""): boolean {
  return isFilled(cell) && !isNumber(cell) && !isUsualMarker(cell.trim());
}

/** The columns in which these rows have numbers and no words. */
export function numericColumns(rows: readonly Row[]): number[] {
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  return Array.from({ length: width }, (_, column) => column).filter((column) =>
    rows.some((row) => isNumber(row[column] ?? "")) && !rows.some((row) => isWord(row[column]))
  );
}
