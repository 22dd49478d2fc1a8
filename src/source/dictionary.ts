import { sortText } from "./categories.ts";
import { type Column, MISSING } from "./column.ts";

const RECENT_SLOTS = 256;
const MOST_LEVELS_SORTED_AT_ONCE = 1000;
// Text below the first combining accent is composed already, which is quicker to see than to redo.
const MAY_COMPOSE = /[\u0300-\uffff]/;

/**
 * Numbers texts in the order in which they first appear, with their accents composed (NFC). Blank
 * text is `MISSING`.
 */
export class Dictionary {
  /** The distinct texts, by code. */
  readonly texts: string[] = [];
  readonly #codes = new Map<string, number>();
  // Most text columns have a few levels, which this small table finds faster than the Map does.
  readonly #recentTexts: string[] = new Array<string>(RECENT_SLOTS).fill("");
  readonly #recentCodes = new Int32Array(RECENT_SLOTS).fill(MISSING);

  /** The code of a text, which is added if it is new. */
  codeOf(text: string): number {
    const { length } = text;
    if (length === 0) return MISSING;
    const hash = text.charCodeAt(0) * 31 + text.charCodeAt(length - 1) * 7 + length;
    const slot = hash & (RECENT_SLOTS - 1);
    if (this.#recentTexts[slot] === text) return this.#recentCodes[slot];
    this.#recentTexts[slot] = text;
    return this.#recentCodes[slot] = this.#codes.get(text) ?? this.#add(text);
  }

  #add(text: string): number {
    const composed = MAY_COMPOSE.test(text) ? text.normalize() : text;
    let code = MISSING;
    if (composed !== text) code = this.#codes.get(composed) ?? this.#add(composed);
    else if (text.trim() !== "") code = this.texts.push(text) - 1;
    this.#codes.set(text, code);
    return code;
  }
}

/**
 * A text column that takes over `codes`. A few levels are sorted now, in place, which spares a
 * second array later; many wait until a table asks for them. With no levels, it is a column of
 * missing numbers.
 */
export function textColumn(codes: Int32Array, levels: readonly string[]): Column {
  if (!levels.length) return { kind: "number", values: new Float64Array(codes.length).fill(NaN) };
  if (levels.length > MOST_LEVELS_SORTED_AT_ONCE) return { kind: "text", codes, levels };
  return { kind: "text", ...sortText({ codes, levels }, codes) };
}
