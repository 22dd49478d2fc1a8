/**
 * SPSS's own compression. Eight codes of one byte each stand for the next eight slots, and are
 * followed by those slots that no code can spell.
 */
import type { ByteCursor } from "../files/byte-cursor.ts";
import { SLOT_BYTES } from "./dictionary.ts";

/** Any other code is a whole number plus the file's bias. */
const CODE = { padding: 0, end: 252, literal: 253, spaces: 254, missing: 255 };
const CODES_PER_GROUP = 8;
/** Which kinds of slot a code can fill, as bits. */
const [NUMBER, TEXT] = [1, 2];

/** How many slots some bytecode holds, and whether it stops short of a whole group. */
export function measureBytecode(bytes: Uint8Array): { slots: number; isCut: boolean } {
  let slots = 0;
  let next = 0;
  while (next < bytes.length) {
    const group = next;
    next += CODES_PER_GROUP;
    for (let at = group; at < group + CODES_PER_GROUP && at < bytes.length; at++) {
      const code = bytes[at];
      if (code === CODE.end) return { slots, isCut: false };
      if (code === CODE.literal && (next += SLOT_BYTES) > bytes.length) {
        return { slots, isCut: true };
      }
      if (code !== CODE.padding) slots++;
    }
  }
  return { slots, isCut: next > bytes.length };
}

/** Expands bytecode into rows as an uncompressed file has them. */
export class BytecodeExpander {
  /** The slot that each code stands for. */
  readonly #spelled = new DataView(new ArrayBuffer(256 * SLOT_BYTES));
  readonly #kindsOfCode = new Uint8Array(256).fill(NUMBER);
  readonly #kindOfSlot: Uint8Array;
  #nextCode = 0;
  #groupEnd = 0;
  #nextLiteral = 0;

  /** `holdsText` says for each slot of a row whether it holds text or a number. */
  constructor(
    private readonly data: ByteCursor,
    holdsText: readonly boolean[],
    { bias, systemMissing }: { readonly bias: number; readonly systemMissing: number },
  ) {
    this.#kindOfSlot = Uint8Array.from(holdsText, (isText) => isText ? TEXT : NUMBER);
    for (let code = 0; code < 256; code++) {
      const value = code === CODE.missing ? systemMissing : code - bias;
      this.#spelled.setFloat64(code * SLOT_BYTES, value, data.littleEndian);
      // Some writers pad text with zero bytes, which are also the number 0.
      if (value === 0) this.#kindsOfCode[code] |= TEXT;
    }
    new Uint8Array(this.#spelled.buffer, CODE.spaces * SLOT_BYTES, SLOT_BYTES).fill(0x20);
    this.#kindsOfCode[CODE.spaces] = TEXT;
  }

  /** Fills `rows` with the next ones. `measureBytecode` must have found that many. */
  fill(rows: DataView): void {
    const { bytes, view } = this.data;
    const [spelled, kindOfSlot, kindsOfCode] = [this.#spelled, this.#kindOfSlot, this.#kindsOfCode];
    let [nextCode, groupEnd, nextLiteral] = [this.#nextCode, this.#groupEnd, this.#nextLiteral];
    for (let at = 0, slot = 0, end = rows.byteLength; at < end;) {
      if (nextCode === groupEnd) {
        nextCode = nextLiteral;
        groupEnd = nextLiteral += CODES_PER_GROUP;
      }
      const code = bytes[nextCode++];
      if (code === CODE.padding) continue;
      if (code === CODE.literal) {
        copySlot(view, nextLiteral, rows, at);
        nextLiteral += SLOT_BYTES;
      } else if (kindsOfCode[code] & kindOfSlot[slot]) {
        copySlot(spelled, code * SLOT_BYTES, rows, at);
      } else throw this.data.damaged("its compressed data does not match its variables");
      at += SLOT_BYTES;
      if (++slot === kindOfSlot.length) slot = 0;
    }
    [this.#nextCode, this.#groupEnd, this.#nextLiteral] = [nextCode, groupEnd, nextLiteral];
  }
}

/**
 * Copies 8 bytes as integers, since a copy of text as a float could change the bits of what looks
 * like NaN.
 */
function copySlot(source: DataView, from: number, target: DataView, to: number): void {
  target.setInt32(to, source.getInt32(from, true), true);
  target.setInt32(to + 4, source.getInt32(from + 4, true), true);
}
