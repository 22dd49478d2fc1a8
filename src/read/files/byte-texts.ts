/** Makes a column of the text in a binary file, with no string for each cell. */
import { type Column, MISSING, recode } from "../../data/columns/column.ts";
import { Dictionary, textColumn } from "../../data/columns/dictionary.ts";
import { EMPTY_HASH, hashWith } from "../../data/columns/hashing.ts";

const SPACE = 0x20;

/** Where some text ends without the spaces and zero bytes that pad it. */
export function unpaddedEnd(bytes: Uint8Array, from: number, to: number): number {
  while (to > from && (bytes[to - 1] === SPACE || bytes[to - 1] === 0)) to--;
  return to;
}

/** Some text without the spaces and zero bytes that pad it. */
export function unpadded(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, unpaddedEnd(bytes, 0, bytes.length));
}

/** Where some text ends: at its first zero byte, after which a field may hold anything. */
export function terminatedEnd(bytes: Uint8Array, from: number, to: number): number {
  while (from < to && bytes[from] !== 0) from++;
  return from;
}

/** Some text up to its first zero byte. */
export function terminated(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, terminatedEnd(bytes, 0, bytes.length));
}

/** A variable's texts before they are decoded: a code for each row, and the bytes of each code. */
export interface CodedTexts {
  readonly codes: Int32Array;
  readonly texts: ByteTexts;
}

/**
 * Numbers texts by their bytes, in the order in which they first appear. Each is decoded once, and
 * only at the end, so that the file's encoding can be told from all of them.
 */
export class ByteTexts {
  /** The distinct texts, end to end. That of a code lies between its bound and the next. */
  #pool = new Uint8Array(64);
  readonly #bounds = [0];
  readonly #hashes: number[] = [];
  /** Open addressing over the codes. */
  #slots = new Int32Array(16).fill(MISSING);

  /** The code of the text in a range of bytes, which is copied if it is new. */
  codeOf(bytes: Uint8Array, from: number, to: number): number {
    if (from === to) return MISSING;
    let hash = EMPTY_HASH;
    for (let at = from; at < to; at++) hash = hashWith(hash, bytes[at]);
    hash ^= hash >>> 15;
    const mask = this.#slots.length - 1;
    for (let slot = hash & mask;; slot = (slot + 1) & mask) {
      const code = this.#slots[slot];
      if (code === MISSING) return this.#add(bytes.subarray(from, to), hash);
      if (this.#hashes[code] === hash && this.#matches(code, bytes, from, to)) return code;
    }
  }

  /** The distinct texts, by code. */
  *[Symbol.iterator](): Iterator<Uint8Array> {
    for (let code = 0; code < this.#hashes.length; code++) {
      yield this.#pool.subarray(this.#bounds[code], this.#bounds[code + 1]);
    }
  }

  /** The column of some codes of these texts, which it takes over. */
  toColumn(codes: Int32Array, decode: (bytes: Uint8Array) => string): Column {
    const dictionary = new Dictionary();
    const renumbered = new Int32Array(this.#hashes.length);
    let code = 0;
    for (const text of this) renumbered[code++] = dictionary.codeOf(decode(text));
    return textColumn(recode(codes, renumbered, codes), dictionary.texts);
  }

  #matches(code: number, bytes: Uint8Array, from: number, to: number): boolean {
    const pool = this.#pool;
    let held = this.#bounds[code];
    if (this.#bounds[code + 1] - held !== to - from) return false;
    for (let at = from; at < to; at++) if (bytes[at] !== pool[held++]) return false;
    return true;
  }

  #add(text: Uint8Array, hash: number): number {
    const code = this.#hashes.push(hash) - 1;
    const start = this.#bounds[code];
    const end = start + text.length;
    if (end > this.#pool.length) {
      const larger = new Uint8Array(2 * end);
      larger.set(this.#pool);
      this.#pool = larger;
    }
    this.#pool.set(text, start);
    this.#bounds.push(end);
    if (2 * code >= this.#slots.length) {
      this.#slots = new Int32Array(2 * this.#slots.length).fill(MISSING);
      for (let earlier = 0; earlier < code; earlier++) this.#place(earlier);
    }
    this.#place(code);
    return code;
  }

  #place(code: number): void {
    const mask = this.#slots.length - 1;
    let slot = this.#hashes[code] & mask;
    while (this.#slots[slot] !== MISSING) slot = (slot + 1) & mask;
    this.#slots[slot] = code;
  }
}
