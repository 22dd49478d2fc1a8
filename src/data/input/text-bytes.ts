// Finds the repeats among texts by their bytes, so that few of them need to become strings.
import { inBlocks } from "../../stats/rows.ts";
import { MISSING } from "../columns/column.ts";

/** Texts that become strings one by one. */
export interface Texts {
  readonly length: number;
  readonly at: (index: number) => unknown;
}

/** Texts that lie in some bytes. */
export interface TextBytes extends Texts {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** The texts that were met last, by their hash. Each slot holds the fields below. */
interface Recent {
  readonly view: DataView;
  readonly slots: Int32Array;
  readonly shift: number;
}

/** The most bytes in which `starts` and `ends` can tell a place. */
export const MOST_BYTES = 2 ** 31 - 1;

const [HEAD, TAIL, LENGTH, START, CODE] = [0, 1, 2, 3, 4];
const FIELDS = 5;
const WORD = 4;
const MOST_SLOT_BITS = 14;
const GOLDEN_RATIO = 0x9e3779b1 | 0;
/** The bits of a word that belong to a text of 0 to 4 bytes. */
const MASKS = Int32Array.of(0, 0xff, 0xffff, 0xffffff, -1);

/** Whether some values are texts whose bytes are known. */
export function isTextBytes(values: object): values is TextBytes {
  return "starts" in values;
}

/** The texts of Arrow's two buffers. */
export function arrowTexts(
  texts: Texts,
  bytes: Uint8Array,
  offsets: Int32Array | BigInt64Array,
): Texts | TextBytes {
  if (bytes.length > MOST_BYTES) return texts;
  const bounds = offsets instanceof Int32Array ? offsets : lowHalves(offsets, texts.length + 1);
  return { ...texts, bytes, starts: bounds, ends: bounds.subarray(1) };
}

function lowHalves({ buffer, byteOffset }: BigInt64Array, count: number): Int32Array {
  const halves = new Int32Array(buffer, byteOffset, 2 * count);
  const lows = new Int32Array(count);
  for (let index = 0; index < count; index++) lows[index] = halves[2 * index];
  return lows;
}

function haveSameMiddle(view: DataView, first: number, second: number, length: number): boolean {
  for (let at = WORD; at < length - WORD; at += WORD) {
    if (view.getInt32(first + at, true) !== view.getInt32(second + at, true)) return false;
  }
  return true;
}

function encodeRows(
  { view, slots, shift }: Recent,
  starts: Int32Array,
  ends: Int32Array,
  picks: Int32Array | undefined,
  target: Int32Array,
  codeAt: (position: number) => number,
  from: number,
  to: number,
): void {
  const lastWord = view.byteLength - WORD;
  for (let row = from; row < to; row++) {
    const position = picks ? picks[row] : row;
    if (position === MISSING || starts[position] > lastWord) {
      target[row] = codeAt(position);
      continue;
    }
    const start = starts[position];
    const length = ends[position] - start;
    // The first and last words are all of a short text. Its length takes no branch, since the
    // processor could not foresee it.
    const beyond = length - WORD & ~(length - WORD >> 31);
    const mask = MASKS[length - beyond];
    const head = view.getInt32(start, true) & mask;
    const tail = view.getInt32(start + beyond, true) & mask;
    let hash = Math.imul(head + length, GOLDEN_RATIO);
    for (let at = WORD; at < beyond; at += WORD) {
      hash = Math.imul(hash ^ hash >>> 15 ^ view.getInt32(start + at, true), GOLDEN_RATIO);
    }
    const slot = FIELDS * (Math.imul(hash ^ hash >>> 15 ^ tail, GOLDEN_RATIO) >>> shift);
    // An unused slot has a length of 0, which no used one has.
    const isKnown = slots[slot + LENGTH] === length + 1 && slots[slot + HEAD] === head &&
      slots[slot + TAIL] === tail && haveSameMiddle(view, start, slots[slot + START], length);
    if (!isKnown) {
      slots[slot + HEAD] = head;
      slots[slot + TAIL] = tail;
      slots[slot + LENGTH] = length + 1;
      slots[slot + START] = start;
      slots[slot + CODE] = codeAt(position);
    }
    target[row] = slots[slot + CODE];
  }
}

/** Fills `target` with `codeAt` of each row's position, which is seldom asked twice for one text. */
export function encodeTextBytes(
  { bytes, starts, ends }: TextBytes,
  picks: Int32Array | undefined,
  target: Int32Array,
  codeAt: (position: number) => number,
): void {
  const bits = Math.min(32 - Math.clz32(target.length), MOST_SLOT_BITS);
  const recent = {
    view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
    slots: new Int32Array(FIELDS << bits),
    shift: 32 - bits,
  };
  inBlocks(
    target.length,
    (from, to) => encodeRows(recent, starts, ends, picks, target, codeAt, from, to),
  );
}
