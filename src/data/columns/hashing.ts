/** Numbers distinct values by their hashes. For a million, it is several times as fast as a Map. */
import { inBlocks } from "../../stats/rows.ts";

/** Items that are numbered in the order in which their values first appear. */
export interface Numbering {
  readonly codes: Int32Array;
  /** The first item with each code. */
  readonly firsts: Int32Array;
}

/** Items in buckets by their hash, each bucket in the items' order. */
interface Buckets {
  /** Each item, and then its hash. */
  readonly entries: Int32Array;
  /** Where each bucket ends in `entries`. */
  readonly ends: Int32Array;
}

/** With this many buckets, the table of each fits in the processor's cache. */
const BUCKET_BITS = 8;

/** The FNV-1a hash of nothing, from which `hashWith` starts. */
export const EMPTY_HASH = 0x811c9dc5 | 0;

/** One step of FNV-1a. */
export function hashWith(hash: number, unit: number): number {
  return Math.imul(hash ^ unit, 0x01000193);
}

/** Fibonacci hashing: the high bits of the product depend on all those of the hash. */
function spread(hash: number): number {
  return Math.imul(hash, 0x9e3779b1);
}

function intoBuckets(hashes: Int32Array): Buckets {
  const next = new Int32Array(2 ** BUCKET_BITS + 1);
  for (let item = 0; item < hashes.length; item++) {
    next[(spread(hashes[item]) >>> (32 - BUCKET_BITS)) + 1] += 2;
  }
  for (let bucket = 1; bucket < next.length; bucket++) next[bucket] += next[bucket - 1];
  const entries = new Int32Array(2 * hashes.length);
  for (let item = 0; item < hashes.length; item++) {
    const hash = spread(hashes[item]);
    const at = (next[hash >>> (32 - BUCKET_BITS)] += 2) - 2;
    entries[at] = item;
    entries[at + 1] = hash;
  }
  return { entries, ends: next.subarray(0, -1) };
}

/** For each item of a bucket whose hash came before, writes the first item with it, plus one. */
function linkRepeats(entries: Int32Array, earlier: Int32Array): void {
  const bits = 32 - Math.clz32(entries.length);
  // Open addressing. A slot holds the place of a hash in `entries`, which is never 0.
  const slots = new Int32Array(2 ** bits);
  const mask = slots.length - 1;
  for (let at = 1; at < entries.length; at += 2) {
    const hash = entries[at];
    let slot = (hash << BUCKET_BITS) >>> (32 - bits);
    while (slots[slot] !== 0 && entries[slots[slot]] !== hash) slot = (slot + 1) & mask;
    if (slots[slot] === 0) slots[slot] = at;
    else earlier[entries[at - 1]] = entries[slots[slot] - 1] + 1;
  }
}

/** Numbers items by their values. `valueOf` is asked only about those that share a hash. */
export function numberByHash(
  hashes: Int32Array,
  valueOf: (item: number) => string | number,
): Numbering {
  const { entries, ends } = intoBuckets(hashes);
  // Each item holds its link to an earlier one, and then its code.
  const codes = new Int32Array(hashes.length);
  ends.forEach((end, bucket) => linkRepeats(entries.subarray(ends[bucket - 1] ?? 0, end), codes));

  const firsts = new Int32Array(hashes.length);
  let count = 0;
  // The first item with each of the few values whose hash another value had taken.
  const collided = new Map<string | number, number>();
  const firstAfterCollision = (item: number) => {
    if (!collided.has(valueOf(item))) collided.set(valueOf(item), item);
    return collided.get(valueOf(item))!;
  };
  inBlocks(codes.length, (from, to) => {
    for (let item = from; item < to; item++) {
      let first = codes[item] - 1;
      if (first < 0) first = item;
      else if (valueOf(first) !== valueOf(item)) first = firstAfterCollision(item);
      if (first === item) firsts[count] = item;
      codes[item] = first === item ? count++ : codes[first];
    }
  });
  return { codes, firsts: firsts.subarray(0, count) };
}

/** The FNV-1a hash of a text. */
export function hashOfText(text: string): number {
  let hash = EMPTY_HASH;
  for (let at = 0; at < text.length; at++) hash = hashWith(hash, text.charCodeAt(at));
  return hash;
}

/** Numbers the distinct texts. */
export function numberTexts(texts: readonly string[]): Numbering {
  const hashes = new Int32Array(texts.length);
  inBlocks(texts.length, (from, to) => {
    for (let at = from; at < to; at++) hashes[at] = hashOfText(texts[at]);
  });
  return numberByHash(hashes, (item) => texts[item]);
}
