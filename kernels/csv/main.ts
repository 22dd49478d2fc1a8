// Turns the ordinary rows of a CSV file into codes and numbers. src/read/csv/scanner.ts calls it.
import { countLines, findBounds, hasMetQuotes } from "./bounds";
import { QUOTE, SPACE } from "./bytes";
import { MISSING, readColumn } from "./columns";
import { CELL_ENDS, CODES, INPUT, MOST_BYTES, ROW_ENDS } from "./memory";

export { CODES, INPUT, NUMBERS } from "./memory";
export { makeRoom, poolEnd, textCount } from "./texts";
// Or the compiler would fold each into its one caller, which has too few registers left for it.
export { readRecentTexts, readShortDecimals } from "./columns";

/** How many bytes the rows of the last scan took. */
export let bytesTaken = 0;
/** How many lines they took. */
export let linesTaken = 0;

/** How many cells lie between the first of one column and that of the next. */
export function strideOf(width: i32): i32 {
  return MOST_BYTES / width;
}

/** Whether a byte starts a character that is surely no space, by UTF-8's ranges. */
function startsVisible(byte: u32): bool {
  return byte > SPACE && byte !== 0xc2 && byte - 0xe1 > 2 && byte !== 0xef;
}

/** The first row of a batch that may have no value after its first cell, as blanks and footers do. */
function firstLoneRow(width: i32, rows: i32, first: i32): i32 {
  const stride = strideOf(width);
  for (let row = 0; row < rows; row++) {
    let column = 1;
    for (; column < width; column++) {
      if (load<i32>(4 * (first + row + column * stride), CODES) === MISSING) continue;
      const start = load<usize>(4 * (row * width + column), CELL_ENDS) + 1;
      if (startsVisible(load<u8>(start + usize(load<u8>(start) === QUOTE)))) break;
    }
    if (column === width) return row;
  }
  return rows;
}

/**
 * Reads rows from a part of the input that ends in a line feed, and returns how many. It stops at a
 * row that may need a rule or an error: one with another width, a stray quote or carriage return, a
 * zero byte, or nothing after its first cell.
 */
export function scan(from: i32, to: i32, width: i32, delimiter: u8): i32 {
  const stride = strideOf(width);
  let at = INPUT + from;
  let total = 0;
  for (let found = 0, rows = 0; rows === found; total += rows) {
    rows = found = findBounds(at, INPUT + to, width, delimiter);
    for (let column = 0; column < width; column++) {
      rows = readColumn(column, width, rows, total + column * stride);
    }
    if (width > 1) rows = firstLoneRow(width, rows, total);
    if (!rows) break;
    at = load<usize>(4 * (rows - 1), ROW_ENDS) + 1;
  }
  bytesTaken = i32(at - INPUT) - from;
  linesTaken = hasMetQuotes ? countLines(INPUT + from, at) : total;
  return total;
}
