import { BLOCK_ROWS, type Codes } from "../../stats/rows.ts";
import { sortLevels } from "./categories.ts";
import { codedColumn, type Column, MISSING, MOST_PACKED_LEVELS, recode } from "./column.ts";
import { hashOfText } from "./hashing.ts";

const RECENT_SLOTS = 256;
/** V8 copies shorter substrings, and lets longer ones point into their parent. */
const SHORTEST_SLICE = 13;
const MOST_LEVELS_SORTED_AT_ONCE = 1000;
// Text below the first combining accent is composed already, which is quicker to see than to redo.
const MAY_COMPOSE = /[\u0300-\uffff]/;

/** A hash that reads only the ends of a text, which must not be empty. */
function recentSlotOf(text: string): number {
  const { length } = text;
  return (text.charCodeAt(0) * 31 + text.charCodeAt(length - 1) * 7 + length) & (RECENT_SLOTS - 1);
}

function encodeRecent(
  source: readonly unknown[],
  codes: Codes,
  recentTexts: readonly string[],
  recentCodes: Int32Array,
  from: number,
  to: number,
): number {
  for (let row = from; row < to; row++) {
    const value = source[row];
    if (typeof value !== "string" || value.length === 0) return row;
    const recent = recentSlotOf(value);
    if (recentTexts[recent] !== value) return row;
    codes[row] = recentCodes[recent];
  }
  return to;
}

/**
 * Numbers texts in the order in which they first appear, with their accents composed (NFC). Blank
 * text is `MISSING`.
 */
export class Dictionary {
  /** The distinct texts, by code. */
  readonly texts: string[] = [];
  // Open addressing over `texts`. A Map takes five times the memory, and holds only 2^24 entries.
  #slots = new Int32Array(16).fill(MISSING);
  // Most text columns have a few levels, which this small table finds without reading all of a
  // text.
  readonly #recentTexts: string[] = new Array<string>(RECENT_SLOTS).fill("");
  readonly #recentCodes = new Int32Array(RECENT_SLOTS).fill(MISSING);

  /**
   * Pass "chunks" if the texts are cut from a file's chunks. They are then copied, or each would
   * keep its whole chunk in memory.
   */
  constructor(private readonly source?: "chunks") {}

  /** The code of a text, which is added if it is new. */
  codeOf(text: string): number {
    if (text.length === 0) return MISSING;
    const recent = recentSlotOf(text);
    if (this.#recentTexts[recent] === text) return this.#recentCodes[recent];
    const known = this.#slots[this.#slotOf(text)];
    const code = known === MISSING ? this.#add(text) : known;
    if (code === MISSING) return MISSING;
    this.#recentTexts[recent] = this.#maySlice(text) ? this.texts[code] : text;
    return this.#recentCodes[recent] = code;
  }

  /**
   * Writes the codes of `source` from a row on, for as long as its texts are among the recent ones.
   * Returns the row at which it stopped.
   */
  encodeRecent(source: readonly unknown[], codes: Codes, from: number): number {
    const to = Math.min(source.length, from + BLOCK_ROWS);
    return encodeRecent(source, codes, this.#recentTexts, this.#recentCodes, from, to);
  }

  /** Where a text is, or would go. The hash's high bits are folded into those that pick a slot. */
  #slotOf(text: string): number {
    const hash = hashOfText(text);
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (slots[slot] !== MISSING && this.texts[slots[slot]] !== text) slot = (slot + 1) & mask;
    return slot;
  }

  #maySlice({ length }: string): boolean {
    return this.source === "chunks" && length >= SHORTEST_SLICE;
  }

  #add(text: string): number {
    const composed = MAY_COMPOSE.test(text) ? text.normalize() : text;
    if (composed !== text) return this.codeOf(composed);
    if (text.trim() === "") return MISSING;
    const code = this.texts.push(this.#maySlice(text) ? unsharedCopy(text) : text) - 1;
    this.#slots[this.#slotOf(text)] = code;
    if (2 * this.texts.length > this.#slots.length) {
      this.#slots = new Int32Array(2 * this.#slots.length).fill(MISSING);
      this.texts.forEach((held, index) => this.#slots[this.#slotOf(held)] = index);
    }
    return code;
  }
}

/** A copy that shares no memory with a text. Joining makes one, where `+` and `slice` do not. */
function unsharedCopy(text: string): string {
  return [text[0], text.slice(1)].join("");
}

/**
 * A text column that takes over `codes`. A few levels are sorted now, in place, which spares a
 * second array later; many wait until a table asks for them. With no levels, it is a column of
 * missing numbers.
 */
export function textColumn(codes: Codes, levels: readonly string[]): Column {
  if (!levels.length) return { kind: "number", values: new Float64Array(codes.length).fill(NaN) };
  const sorted = levels.length > MOST_LEVELS_SORTED_AT_ONCE ? undefined : sortLevels(levels);
  if (sorted) recode(codes, sorted.ranks, codes);
  return codedColumn("text", codes, sorted?.levels ?? levels);
}

/** `textColumn` of some codes once they are renumbered, in one pass and in bytes if they fit. */
export function recodedTextColumn(
  codes: Codes,
  renumbered: Int32Array,
  levels: readonly string[],
): Column {
  if (!levels.length || levels.length > MOST_PACKED_LEVELS) {
    return textColumn(recode(codes, renumbered), levels);
  }
  const sorted = sortLevels(levels);
  const ranks = sorted ? recode(renumbered, sorted.ranks) : renumbered;
  const packed = recode(codes, ranks, new Int8Array(codes.length));
  return codedColumn("text", packed, sorted?.levels ?? levels);
}
