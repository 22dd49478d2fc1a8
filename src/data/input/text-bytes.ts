// Finds the repeats among texts by their bytes, so that few of them need to become strings.
import { viewOf } from "../../core/bytes.ts";
import { inBlocks } from "../../stats/rows.ts";
import { MISSING } from "../columns/column.ts";
import type { Values } from "./values.ts";

/** Texts that lie in some bytes, and become strings one by one. */
export interface TextBytes extends Values {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** The longest `bytes` that the 32-bit `starts` and `ends` can point into. */
export const MOST_BYTES = 2 ** 31 - 1;

const MOST_SLOT_BITS = 14;
const SLOT_FIELDS = 5;

/** Adds Arrow's bytes and offsets to some texts, unless there are too many bytes. */
export function arrowTexts(
  texts: Values,
  bytes: Uint8Array,
  offsets: Int32Array | BigInt64Array,
): Values | TextBytes {
  if (bytes.length > MOST_BYTES) return texts;
  const bounds = offsets instanceof Int32Array ? offsets : lowHalves(offsets, texts.length + 1);
  return { ...texts, bytes, starts: bounds, ends: bounds.subarray(1) };
}

function takeEven(source: Int32Array, target: Int32Array, from: number, to: number): void {
  for (let at = from; at < to; at++) target[at] = source[at << 1];
}

function lowHalves({ buffer, byteOffset }: BigInt64Array, count: number): Int32Array {
  const halves = new Int32Array(buffer, byteOffset, 2 * count);
  const lows = new Int32Array(count);
  inBlocks(count, (from, to) => takeEven(halves, lows, from, to));
  return lows;
}

/** Whether two texts agree between their first and last four bytes. */
function haveSameMiddle(view: DataView, first: number, second: number, length: number): boolean {
  for (let at = 4; at < length - 4; at += 4) {
    if (view.getInt32(first + at, true) !== view.getInt32(second + at, true)) return false;
  }
  return true;
}

function hashMiddle(view: DataView, start: number, length: number): number {
  let hash = 0;
  for (let at = 4; at < length - 4; at += 4) {
    hash = Math.imul(hash ^ hash >>> 15 ^ view.getInt32(start + at, true), 0x2c1b3c6d);
  }
  return hash;
}

/**
 * Writes the codes of texts that are in `slots`, and returns the position of the first that is not.
 * A slot holds the length, the first and last four bytes, the start and the position of a text.
 */
function encodeRepeats(
  view: DataView,
  { starts, ends }: TextBytes,
  slots: Int32Array,
  shift: number,
  codes: Int32Array,
  from: number,
  to: number,
): number {
  const lastWord = view.byteLength - 4;
  for (let at = from; at < to; at++) {
    if (codes[at] === MISSING) continue;
    const start = starts[at];
    const length = ends[at] - start | 0;
    if (length === 0) {
      codes[at] = MISSING;
      continue;
    }
    if (start > lastWord) return at;
    // The bytes past a short text are shifted out, since a branch would often be mispredicted.
    const beyond = length - 4 & ~(length - 4 >> 31);
    const excess = 4 - length + beyond << 3;
    const head = view.getInt32(start, true) << excess;
    const tail = view.getInt32(start + beyond, true) << excess;
    const middle = length > 8 ? hashMiddle(view, start, length) : 0;
    const hash = Math.imul(head ^ length ^ middle, 0x2c1b3c6d);
    const slot = SLOT_FIELDS * (Math.imul(hash ^ hash >>> 15 ^ tail, 0x297a2d39) >>> shift) | 0;
    if (
      slots[slot] === length && slots[slot + 1] === head && slots[slot + 2] === tail &&
      (length <= 8 || haveSameMiddle(view, start, slots[slot + 3], length))
    ) {
      codes[at] = codes[slots[slot + 4]];
      continue;
    }
    slots[slot] = length;
    slots[slot + 1] = head;
    slots[slot + 2] = tail;
    slots[slot + 3] = start;
    return slots[slot + 4] = at;
  }
  return to;
}

/** A function that writes the codes of repeats, and returns the position of the next new text. */
function repeatEncoder(
  texts: Values | TextBytes,
  codes: Int32Array,
): (from: number, to: number) => number {
  if (!("bytes" in texts)) return (from) => from;
  const shift = Math.max(Math.clz32(texts.length), 32 - MOST_SLOT_BITS);
  const slots = new Int32Array(SLOT_FIELDS << 32 - shift);
  const view = viewOf(texts.bytes);
  return (from, to) => encodeRepeats(view, texts, slots, shift, codes, from, to);
}

/**
 * Writes `codeAt` of each text to `codes`, except where that is `MISSING` already. Where the bytes
 * are known, it is seldom asked twice for the same text.
 */
export function encodeTexts(
  texts: Values,
  codes: Int32Array,
  codeAt: (position: number) => number,
): void {
  const encodeFrom = repeatEncoder(texts, codes);
  inBlocks(texts.length, (from, to) => {
    for (let at = from; (at = encodeFrom(at, to)) < to; at++) {
      if (codes[at] !== MISSING) codes[at] = codeAt(at);
    }
  });
}
