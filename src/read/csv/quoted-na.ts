/**
 * R writes a missing value as NA, and the text "NA" in quotes. The parser drops that difference.
 */
import type { Cells } from "../../data/text/cells.ts";

/**
 * Stands for "NA" in quotes. It has the same length, and no cell can hold it: files with a NUL are
 * refused.
 */
const STAND_IN = "N\0";

/** The text of a file with the stand-in in place of each value that is "NA" in quotes. */
export function markQuotedNa(text: string, delimiter: string): string {
  const isEdge = (character = "\n") => character === "\n" || character === delimiter;
  return text.replaceAll(
    '"NA"',
    (found, at: number) =>
      isEdge(text[at - 1]) && isEdge(text[at + found.length]) ? `"${STAND_IN}"` : found,
  );
}

/** The stand-in if some text that stood in quotes is "NA", or else that text. */
export function markedIfNa(text: string): string {
  return text === "NA" ? STAND_IN : text;
}

/** A cell with "NA" back in place of the stand-in. */
export function unmarked(cell: string): string {
  return cell === STAND_IN ? "NA" : cell;
}

/** The columns with "NA" back in place of the stand-in. It is a level if any has a bare NA too. */
export function withQuotedNa(columns: readonly Cells[]): readonly Cells[] {
  const codes = columns.map(({ texts }) => texts.indexOf(STAND_IN));
  if (codes.every((code) => code < 0)) return columns;
  const hasBare = columns.some(({ texts }) => texts.includes("NA"));
  return columns.map((cells, index) =>
    codes[index] < 0 ? cells : {
      ...cells,
      texts: cells.texts.with(codes[index], "NA"),
      ...hasBare && { literalNa: codes[index] },
    }
  );
}
