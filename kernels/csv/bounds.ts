// Finds where cells and rows end, 64 bytes at a time, after Langdale and Lemire's simdjson.
import { LINE_FEED, NUL, placesOf, QUOTE, RETURN } from "./bytes";
import { CELL_ENDS, ROW_ENDS } from "./memory";

/**
 * A batch takes about this many bytes, so that it stays in the nearest cache for all its columns.
 */
const BATCH_BYTES: usize = 8192;
const FEWEST_ROWS = 8;

/**
 * Whether any scan has met a quote. Until one has, every row is one line, and none need be counted.
 */
export let hasMetQuotes = false;

/** Each bit becomes the parity of those up to it: set from an opening quote to the closing one. */
function runningParity(bits: u64): u64 {
  for (let shift: u64 = 1; shift < 64; shift <<= 1) bits ^= bits << shift;
  return bits;
}

/**
 * Appends to the list at `target` the address of each byte whose bit is set, where bit 0 is the
 * byte `at`. Returns the new end of the list, past which it may write up to four entries of no
 * meaning.
 */
function appendPlaces(bits: u64, at: usize, target: usize): usize {
  const end = target + 4 * usize(popcnt(bits));
  // Four at a time, since the processor mispredicts the branch that ends a loop.
  do {
    store<usize>(target, at + usize(ctz(bits)));
    store<usize>(target, at + usize(ctz(bits &= bits - 1)), 4);
    store<usize>(target, at + usize(ctz(bits &= bits - 1)), 8);
    store<usize>(target, at + usize(ctz(bits &= bits - 1)), 12);
    bits &= bits - 1;
    target += 16;
  } while (target < end);
  return end;
}

/**
 * Fills `CELL_ENDS` for a batch of the rows from `start`. Returns how many of them, from the first,
 * have `width` cells. Any quote is taken to open or close a quoted cell: a cell with a stray one is
 * refused later, when it is read.
 */
export function findBounds(start: usize, limit: usize, width: i32, delimiter: u8): i32 {
  const delimiters = i8x16.splat(delimiter);
  const lineFeeds = i8x16.splat(LINE_FEED);
  const quotes = i8x16.splat(QUOTE);
  store<usize>(CELL_ENDS, start - 1);
  let cellEnds = CELL_ENDS + 4;
  let rowEnds = ROW_ENDS;
  let quoted: u64 = 0;
  for (let at = start; at < limit; at += 64) {
    if (at - start >= BATCH_BYTES && rowEnds >= ROW_ENDS + 4 * FEWEST_ROWS) break;
    const quotePlaces = inline.always(placesOf(at, quotes));
    quoted = u64(i64(quoted) >> 63);
    if (quotePlaces) {
      quoted ^= runningParity(quotePlaces);
      hasMetQuotes = true;
    }
    const counted = limit - at < 64 ? ~quoted & ((u64(1) << (limit - at)) - 1) : ~quoted;
    const breaks = inline.always(placesOf(at, lineFeeds)) & counted;
    const ends = inline.always(placesOf(at, delimiters)) & counted | breaks;
    cellEnds = inline.always(appendPlaces(ends, at, cellEnds));
    rowEnds = inline.always(appendPlaces(breaks, at, rowEnds));
  }
  const rows = min(i32(rowEnds - ROW_ENDS) / 4, (i32(cellEnds - CELL_ENDS) / 4 - 1) / width);
  for (let row = 0; row < rows; row++) {
    const lastEnd = load<usize>(4 * width * (row + 1), CELL_ENDS);
    if (lastEnd !== load<usize>(4 * row, ROW_ENDS)) return row;
  }
  return rows;
}

/**
 * Whether some rows are free of what `readColumn` would refuse: a zero byte, a carriage return that
 * ends no row, or a quote that neither opens nor closes a cell nor is doubled.
 */
export function areOrdinary(start: usize, end: usize, delimiter: u8): bool {
  const delimiters = i8x16.splat(delimiter), lineFeeds = i8x16.splat(LINE_FEED);
  const quotes = i8x16.splat(QUOTE), returns = i8x16.splat(RETURN);
  let quoted: u64 = 0;
  for (let at = start; at < end; at += 64) {
    const quotePlaces = placesOf(at, quotes);
    quoted = u64(i64(quoted) >> 63) ^ runningParity(quotePlaces);
    const breakFollows = placesOf(at + 1, lineFeeds);
    let odd = placesOf(at, i8x16.splat(NUL)) | placesOf(at, returns) & (quoted | ~breakFollows);
    if (quotePlaces) {
      const mayOpen = placesOf(at - 1, delimiters) | placesOf(at - 1, lineFeeds) |
        placesOf(at - 1, quotes) | u64(at === start);
      const mayClose = placesOf(at + 1, delimiters) | breakFollows | placesOf(at + 1, quotes) |
        placesOf(at + 1, returns);
      odd |= quotePlaces & (quoted & ~mayOpen | ~quoted & ~mayClose);
    }
    if (end - at < 64 ? odd << (64 - (end - at)) : odd) return false;
  }
  return true;
}

/** How many line feeds lie between two places. */
export function countLines(start: usize, end: usize): i32 {
  const lineFeeds = i8x16.splat(LINE_FEED);
  let count = 0;
  for (; start + 64 <= end; start += 64) {
    count += i32(popcnt(inline.always(placesOf(start, lineFeeds))));
  }
  for (; start < end; start++) count += i32(load<u8>(start) === LINE_FEED);
  return count;
}
