// What a CSV file and a sheet have in common.
import type { PlainColumn } from "./plain-column.ts";

const CHARACTERS_PER_BLOCK = 1 << 20;

/** Whether a spreadsheet could take a text for a formula. "--" and "-1.5" are safe. */
export function looksLikeFormula(text: string): boolean {
  return /^[\t\r\n]*[=+\-@＝＋－＠]/.test(text) && !/^([+-]+|[+-]\d+(\.\d+)?)$/.test(text);
}

/**
 * Where to write "NA" in a row with no value at all, since readers skip blank rows. It is the first
 * column that is not text, if any: among text, the mark could be taken for a level.
 */
export function columnToMark(columns: readonly PlainColumn[]): number {
  return Math.max(0, columns.findIndex(({ type, isList }) => type !== "text" && !isList));
}

/** The text of all rows as blocks of UTF-8, since the whole may be longer than a string can be. */
export function* encodedBlocks(
  nrow: number,
  textOf: (row: number) => string,
): Iterable<Uint8Array<ArrayBuffer>> {
  const encoder = new TextEncoder();
  let block = "";
  for (let row = 0; row < nrow; row++) {
    block += textOf(row);
    if (block.length < CHARACTERS_PER_BLOCK && row < nrow - 1) continue;
    yield encoder.encode(block);
    block = "";
  }
}
