/** R writes a missing value as NA, and the text "NA" in quotes. The parser drops that difference. */
import type { Cells } from "../../data/text/cells.ts";

/** Stands for "NA" in quotes. It is as long, and no file that is read holds a NUL. */
const STAND_IN = "N\0";

/** Text in which each value that is "NA" in quotes can be told after parsing. */
export function markQuotedNa(text: string, delimiter: string): string {
  const isEdge = (character = "\n") => character === "\n" || character === delimiter;
  return text.replaceAll(
    '"NA"',
    (found, at: number) =>
      isEdge(text[at - 1]) && isEdge(text[at + found.length]) ? `"${STAND_IN}"` : found,
  );
}

/** The cell for some text that stood in quotes. */
export function markedIfNa(text: string): string {
  return text === "NA" ? STAND_IN : text;
}

/** A cell as it was written. */
export function unmarked(cell: string): string {
  return cell === STAND_IN ? "NA" : cell;
}

/** The columns as they were written. The quoted "NA" is a level if the file also has bare ones. */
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
