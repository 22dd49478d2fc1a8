// Turns the ordinary rows of a CSV file into codes and numbers. src/read/csv/scanner.ts calls it.
import { areOrdinary, countLines, findBounds, hasMetQuotes } from "./bounds";
import { QUOTE, SPACE } from "./bytes";
import { readColumn } from "./columns";
import { CELL_ENDS, INPUT, MOST_BYTES, ROW_ENDS, UNUSED } from "./memory";

export { CODES, INPUT, NUMBERS } from "./memory";
export { makeRoom, poolEnd, textCount } from "./texts";
// Exported only so that the compiler does not inline them: their caller has too few registers left.
export { readRecentTexts, readShortDecimals } from "./columns";

/** How many bytes the rows of the last scan took. */
export let bytesTaken = 0;
/** How many lines they took. */
export let linesTaken = 0;
let hasUnused = false;

/** How many cells lie between the first of one column and that of the next. */
export function strideOf(width: i32): i32 {
  return MOST_BYTES / width;
}

/** Marks a column as unused. Later scans read only its last row, which may be a row of totals. */
export function passOver(column: i32): void {
  store<u8>(column, 1, UNUSED);
  hasUnused = true;
}

/** Whether a cell is surely not blank. Unicode's spaces start with C2, E1 to E3, or EF in UTF-8. */
function isFilled(bounds: usize): bool {
  let start = load<usize>(bounds, CELL_ENDS) + 1;
  if (start === load<usize>(bounds, CELL_ENDS + 4)) return false;
  if (load<u8>(start) === QUOTE) start++;
  const byte = u32(load<u8>(start));
  return byte > SPACE && byte !== QUOTE && byte !== 0xc2 && byte - 0xe1 > 2 && byte !== 0xef;
}

/**
 * The first row of a batch that may have no value after its first cell, as blanks and footers do.
 */
function firstLoneRow(width: i32, rows: i32): i32 {
  for (let row = 0; row < rows; row++) {
    let column = 1;
    while (column < width && !isFilled(4 * (row * width + column))) column++;
    if (column === width) return row;
  }
  return rows;
}

function endOfRow(row: i32): usize {
  return load<usize>(4 * row, ROW_ENDS) + 1;
}

/**
 * Reads a batch into the scan's result from the row `first` on, and returns how many rows it took.
 */
function readBatch(start: usize, rows: i32, first: i32, width: i32, delimiter: u8): i32 {
  const stride = strideOf(width);
  if (hasUnused && rows && areOrdinary(start, endOfRow(rows - 1), delimiter)) {
    let column = 0;
    for (; column < width; column++) {
      const from = load<u8>(column, UNUSED) ? rows - 1 : 0;
      if (readColumn(column, width, from, rows, first + column * stride) < rows) break;
    }
    if (column === width) return rows;
  }
  for (let column = 0; column < width; column++) {
    rows = readColumn(column, width, 0, rows, first + column * stride);
  }
  return rows;
}

/**
 * Reads rows from a part of the input that ends in a line feed, and returns how many. It stops at a
 * row that may need a rule or an error: one with another width, a stray quote or carriage return, a
 * zero byte, or nothing after its first cell.
 */
export function scan(from: i32, to: i32, width: i32, delimiter: u8): i32 {
  let at = INPUT + from;
  let total = 0;
  for (let found = 0, rows = 0; rows === found; total += rows) {
    found = findBounds(at, INPUT + to, width, delimiter);
    rows = readBatch(at, width > 1 ? firstLoneRow(width, found) : found, total, width, delimiter);
    if (!rows) break;
    at = endOfRow(rows - 1);
  }
  bytesTaken = i32(at - INPUT) - from;
  linesTaken = hasMetQuotes ? countLines(INPUT + from, at) : total;
  return total;
}
