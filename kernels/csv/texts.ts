// Gives each distinct text of a column a code, from 0 up, by its bytes.
import { firstBytes, isDigit, NUL, QUOTE, RETURN, SPACE, ZERO } from "./bytes";
import {
  ENTRIES,
  ENTRY_BYTES,
  MOST_COLUMNS,
  MOST_TEXTS,
  POOL,
  POOL_BYTES,
  RECENT,
  RECENT_BITS,
  SLOT_BITS,
  SLOT_COUNT,
  SLOTS,
  TEXT_COUNTS,
} from "./memory";

/** In the pool, a text has one of these letters before it and a carriage return after it. */
export const BARE: u8 = 0x62;
export const QUOTED: u8 = 0x71;
const SHAPE: u8 = 0x73;

/** In place of a text's code: its row is left to `PlainReader`, which knows all the rules. */
export const REFUSED = -1;

// These follow src/data/text/cells.ts and shapes.ts.
const TEXTS_BEFORE_SHAPES = 4096;
const EXACT_DIGITS = 15;
const LONGEST_SHAPE = 48;
const SHAPE_BYTES = memory.data(LONGEST_SHAPE + 16);

// An entry has a text's first eight bytes, then its length, column and kind, then its place.
const TAG = 8;
const PLACE = 16;

/** How many texts have a code. */
export let textCount = 0;
/** Where the texts in the pool end. */
export let poolEnd = POOL;

/** Forgets the texts if they fill half of their room. Their codes then start from 0 again. */
export function makeRoom(): void {
  if (textCount < MOST_TEXTS / 2 && poolEnd < POOL + POOL_BYTES / 2) return;
  memory.fill(SLOTS, 0, TEXT_COUNTS - SLOTS);
  textCount = 0;
  poolEnd = POOL;
  // A column of few texts meets them all again. Counted twice, they would push it over to shapes.
  for (let column = 0; column < MOST_COLUMNS; column++) {
    if (!takesShapes(column)) store<i32>(TEXT_COUNTS + 4 * column, 0);
  }
}

/** Up to eight of the `length` bytes from `start`, with zeros after them. */
function wordAt(start: usize, length: i32): u64 {
  return load<u64>(start) & firstBytes(min(length, 8));
}

function hashWith(hash: u64, word: u64): u64 {
  return (rotl<u64>(hash, 29) ^ word) * 0x9e3779b97f4a7c15;
}

function haveSameTail(first: usize, second: usize, length: i32): bool {
  for (let at = 8; at < length; at += 8) {
    if (wordAt(first + at, length - at) !== wordAt(second + at, length - at)) return false;
  }
  return true;
}

/** Whether a text has no byte that needs a rule. A quote must be doubled, and within quotes. */
function isOrdinary(start: usize, length: i32, kind: u8): bool {
  for (let at = 0; at < length; at++) {
    const byte = load<u8>(start + at);
    if (byte === RETURN || (byte === NUL && kind !== SHAPE)) return false;
    if (byte !== QUOTE) continue;
    if (kind !== QUOTED || ++at === length || load<u8>(start + at) !== QUOTE) return false;
  }
  return true;
}

function add(start: usize, length: i32, column: i32, kind: u8, slot: i32): i32 {
  const isFull = textCount === MOST_TEXTS || poolEnd + length + 2 > POOL + POOL_BYTES;
  if (isFull || !isOrdinary(start, length, kind)) return REFUSED;
  store<u8>(poolEnd, kind);
  memory.copy(poolEnd + 1, start, length);
  store<u8>(poolEnd + 1 + length, RETURN);
  const entry = ENTRIES + ENTRY_BYTES * textCount;
  store<u64>(entry, wordAt(start, length));
  store<u64>(entry, tagOf(length, column, kind), TAG);
  store<usize>(entry, poolEnd + 1, PLACE);
  store<i32>(4 * column, load<i32>(4 * column, TEXT_COUNTS) + 1, TEXT_COUNTS);
  poolEnd += length + 2;
  store<i32>(4 * slot, ++textCount, SLOTS);
  return textCount - 1;
}

function tagOf(length: i32, column: i32, kind: u8): u64 {
  return u64(column << 8 | kind) << 32 | length;
}

/** The code of a text, which is added if it is new, or `REFUSED`. */
export function codeOfText(start: usize, length: i32, column: i32, kind: u8): i32 {
  const tag = inline.always(tagOf(length, column, kind));
  const head = inline.always(wordAt(start, length));
  let hash = hashWith(tag, head);
  for (let at = 8; at < length; at += 8) {
    hash = hashWith(hash, inline.always(wordAt(start + at, length - at)));
  }
  // Open addressing. A slot holds a text's code plus one.
  let slot = i32(hash >> (64 - SLOT_BITS));
  while (true) {
    const text = load<i32>(4 * slot, SLOTS) - 1;
    if (text < 0) return add(start, length, column, kind, slot);
    const entry = ENTRY_BYTES * text;
    if (load<u64>(entry, ENTRIES) === head && load<u64>(entry, ENTRIES + TAG) === tag) {
      if (length <= 8 || haveSameTail(start, load<usize>(entry, ENTRIES + PLACE), length)) {
        return text;
      }
    }
    slot = (slot + 1) & (SLOT_COUNT - 1);
  }
}

/** The longest cell that `recall` can know. */
export const LONGEST_RECENT = 16;

/**
 * Looks up a cell of 1 to `LONGEST_RECENT` bytes, as it was written, among those met last. If
 * `text` is not `REFUSED`, it stores that as the cell's code instead. Returns the code, or
 * `REFUSED`.
 */
export function recall(start: usize, length: i32, column: i32, text: i32): i32 {
  const head = load<u64>(start) << u64(64 - 8 * min(length, 8));
  const tail = length > 8 ? load<u64>(start + length - 8) : 0;
  const tag = column << 8 | length;
  const entry = ENTRY_BYTES * i32(hashWith(tail + tag, head) >> (64 - RECENT_BITS));
  if (text !== REFUSED) {
    store<u64>(entry, head, RECENT);
    store<u64>(entry, tail, RECENT + 8);
    store<u64>(entry, u64(text) << 32 | tag, RECENT + 16);
    return text;
  }
  const rest = load<u64>(entry, RECENT + 16);
  const difference = load<u64>(entry, RECENT + 8) ^ tail | load<u64>(entry, RECENT) ^ head;
  return !difference && i32(rest) === tag ? i32(rest >> 32) : REFUSED;
}

/**
 * Whether a column has had so many texts that it is stored as shapes. A shape is a text with its
 * digits taken out and kept as a number, so that "P1024" and "P2048" share one.
 */
export function takesShapes(column: i32): bool {
  return load<i32>(TEXT_COUNTS + 4 * column) >= TEXTS_BEFORE_SHAPES;
}

/**
 * The code of a text's shape, as `takeApart` makes it, with its digits written to `target`. For a
 * text that has no shape, or that starts with a space or holds a quote, it is `REFUSED`.
 */
export function codeOfShape(start: usize, length: i32, column: i32, target: usize): i32 {
  if (length > LONGEST_SHAPE || load<u8>(start) === SPACE) return REFUSED;
  let first = 0;
  while (first < length && !isDigit(load<u8>(start + first))) first++;
  if (first === length) return REFUSED;
  let digits: i64 = 0, place: i64 = 1, count = 0;
  for (let at = length - 1; at >= 0; at--) {
    let byte = load<u8>(start + at);
    if (byte === NUL || byte === QUOTE) return REFUSED;
    const digit = u32(byte - ZERO);
    if (digit <= 9 && (at > first || digit > 0) && count++ < EXACT_DIGITS) {
      digits += i64(digit) * place;
      place *= 10;
      byte = NUL;
    }
    store<u8>(SHAPE_BYTES + at, byte);
  }
  store<f64>(target, f64(digits));
  return codeOfText(SHAPE_BYTES, length, column, SHAPE);
}
