// Reads the cells of one column of a batch. Most columns are short numbers or a few levels, and
// each of those has a loop with no calls in it, whose values all stay in registers.
import { QUOTE, RETURN } from "./bytes";
import { NOT_PLAIN, readDecimal, readShortDecimal } from "./decimals";
import { CELL_ENDS, CODES, NUMBERS } from "./memory";
import {
  BARE,
  codeOfShape,
  codeOfText,
  LONGEST_RECENT,
  QUOTED,
  recall,
  REFUSED,
  takesShapes,
} from "./texts";

const MISSING = -1;

// In this file, `bounds` is the offset in `CELL_ENDS` of the end of the cell before the one meant,
// and `step` is how far that offset moves from row to row. `cell` is an index in `CODES` and
// `NUMBERS`. `isLast` is whether the column is the last, whose cells may end in a carriage return.

function startOf(bounds: usize): usize {
  return load<usize>(bounds, CELL_ENDS) + 1;
}

function endOf(bounds: usize, isLast: bool): usize {
  const end = load<usize>(bounds, CELL_ENDS + 4);
  return isLast ? end - usize(load<u8>(end - 1) === RETURN) : end;
}

/** Reads cells while they are empty or short decimals, and returns the one at which it stopped. */
export function readShortDecimals(
  bounds: usize,
  step: usize,
  cell: i32,
  limit: i32,
  isLast: bool,
): i32 {
  for (; cell < limit; cell++, bounds += step) {
    const end = inline.always(endOf(bounds, isLast));
    const length = i32(end - startOf(bounds));
    if (u32(length) > 8) break;
    const code = length
      ? inline.always(readShortDecimal(end, length, NUMBERS + 8 * cell))
      : MISSING;
    if (code === NOT_PLAIN) break;
    store<i32>(4 * cell, code, CODES);
  }
  return cell;
}

/** Reads cells while they are empty or recent texts, and returns the one at which it stopped. */
export function readRecentTexts(
  bounds: usize,
  step: usize,
  cell: i32,
  limit: i32,
  column: i32,
): i32 {
  for (; cell < limit; cell++, bounds += step) {
    const start = startOf(bounds);
    const length = i32(load<usize>(bounds, CELL_ENDS + 4) - start);
    if (length > LONGEST_RECENT) break;
    const code = length ? inline.always(recall(start, length, column, REFUSED)) : MISSING;
    if (length && code === REFUSED) break;
    store<i32>(4 * cell, code, CODES);
  }
  return cell;
}

/**
 * Reads the rows of a batch from `from` up to `rows` in one column. `first` is the index in `CODES`
 * of that column's row 0. Returns the first row that it refused, or else `rows`.
 */
export function readColumn(column: i32, width: i32, from: i32, rows: i32, first: i32): i32 {
  const isLast = column === width - 1;
  const hasShapes = takesShapes(column);
  const step = 4 * width;
  for (let cell = first + from, limit = first + rows; cell < limit;) {
    const bounds = 4 * column + step * (cell - first);
    const written = startOf(bounds);
    const isQuoted = load<u8>(written) === QUOTE;
    const start = written + usize(isQuoted);
    const end = inline.always(endOf(bounds, isLast)) - usize(isQuoted);
    if (isQuoted && load<u8>(end) !== QUOTE) return cell - first;
    const length = i32(end - start);
    if (length <= 0) {
      store<i32>(4 * cell++, MISSING, CODES);
      continue;
    }

    const target = NUMBERS + 8 * cell;
    const decimal = inline.always(readDecimal(start, end, target));
    if (decimal < 0) {
      store<i32>(4 * cell++, decimal, CODES);
      if (length <= 8 && !isQuoted) {
        cell = readShortDecimals(bounds + step, step, cell, limit, isLast);
      }
      continue;
    }
    const shape = hasShapes && decimal === NOT_PLAIN
      ? codeOfShape(start, length, column, target)
      : REFUSED;
    const code = shape === REFUSED
      ? codeOfText(start, length, column, isQuoted ? QUOTED : BARE)
      : shape;
    if (code === REFUSED) return cell - first;
    store<i32>(4 * cell++, code, CODES);
    const writtenLength = i32(load<usize>(bounds, CELL_ENDS + 4) - written);
    if (shape !== REFUSED || writtenLength > LONGEST_RECENT) continue;
    recall(written, writtenLength, column, code);
    cell = readRecentTexts(bounds + step, step, cell, limit, column);
  }
  return rows;
}
