import { type Codes, inBlocks } from "../../stats/rows.ts";
import { MISSING, MOST_PACKED_LEVELS } from "../columns/column.ts";
import { Dictionary } from "../columns/dictionary.ts";
import { POWERS_OF_TEN } from "../columns/float32.ts";
import type { DecimalMark } from "./numbers.ts";
import { divisorOf, EXACT_DIGITS, putTogether, takeApart } from "./shapes.ts";

/**
 * A column of text whose type is not yet decided. To spare a string for each cell, a row's code is
 * one of these:
 *
 * - `MISSING`, or an index into `texts`.
 * - The mark of a plain decimal such as -1.50, whose value is in `numbers`. The code tells how many
 *   decimals it had, so that its text can be written again.
 * - Once `texts` is long, the mark of one of `shapes`, whose digits are in `numbers`. The first
 *   cell of each shape is among `texts`, so these still show every way the column is written.
 */
export interface Cells {
  readonly kind: "cells";
  readonly codes: Codes;
  readonly texts: readonly string[];
  readonly numbers?: Float64Array;
  readonly shapes?: readonly string[];
  /** The code of an "NA" that the file's quotes show to be text. */
  readonly literalNa?: number;
}

/** The code of a plain whole number. Each decimal place takes one off it. */
export const WHOLE_NUMBER = MISSING - 1;

const MOST_DECIMALS = 100;
/** The code of the first shape. Each further shape takes one off it. */
const FIRST_SHAPE = WHOLE_NUMBER - MOST_DECIMALS - 1;
const TEXTS_BEFORE_SHAPES = 4096;
const MOST_SHAPES = 16_384;
/** A prime, so that the digits of dates spread evenly. */
const RECENT_ROWS = 262_139;

/** Whether a code marks a plain decimal. */
export function isPlain(code: number): boolean {
  return code <= WHOLE_NUMBER && code > FIRST_SHAPE;
}

/** The first row that holds a plain decimal, or -1. */
export function firstPlain({ codes, numbers }: Pick<Cells, "codes" | "numbers">): number {
  if (!numbers) return -1;
  for (let row = 0; row < codes.length; row++) if (isPlain(codes[row])) return row;
  return -1;
}

/** The text of a row that is not missing, as it was written. */
export function textAt({ codes, texts, numbers, shapes }: Cells, row: number): string {
  const code = codes[row];
  if (!numbers || code >= 0) return texts[code];
  if (!shapes || isPlain(code)) return numbers[row].toFixed(WHOLE_NUMBER - code);
  return putTogether(shapes[FIRST_SHAPE - code], numbers[row]);
}

/** The number that a text stands for: `NaN` if it is missing, `undefined` if it does not fit. */
export type Parser = (text: string) => number | undefined;

/** `parseCells` for one column. The parser is not asked about cells that mean missing. */
export type Parse = (parser: Parser, mark?: DecimalMark) => Float64Array | number;

/**
 * The result of reading a column as one type: its values, the row of a cell that does not fit, or
 * the reason why the values cannot be told.
 */
export type ParsedColumn =
  | { readonly values: Float64Array; readonly notes: readonly string[] }
  | { readonly misfit: number }
  | { readonly doubt: string };

/**
 * The number of every cell, or else the index of a row that `parse` cannot read. Given the decimal
 * `mark`, plain decimals that fit it are not parsed again. The result may be `cells.numbers`
 * itself.
 */
export function parseCells(cells: Cells, parse: Parser, mark?: DecimalMark): Float64Array | number {
  const { codes, texts, numbers } = cells;
  const parsed = new Float64Array(texts.length);
  for (let code = 0; code < texts.length; code++) {
    const value = parse(texts[code]);
    if (value === undefined) return codes.indexOf(code);
    parsed[code] = value;
  }
  // The plain decimals are right as they are, so the other rows' values can be written between
  // them.
  if (mark === "." && numbers && !cells.shapes?.length) {
    inBlocks(codes.length, (from, to) => fillFromTexts(numbers, codes, parsed, from, to));
    return numbers;
  }
  const values = new Float64Array(codes.length);
  const divisors = divisorsOf(cells, mark);
  let left = 0;
  inBlocks(codes.length, (from, to) => {
    left += fillKnown(values, codes, numbers ?? values, parsed, divisors, from, to);
  });
  if (!left || !numbers) return values;

  // Days and prices recur, so the last row with like digits often has the answer.
  const lastRows = new Int32Array(cells.shapes?.length ? RECENT_ROWS : 0).fill(-1);
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code >= MISSING || divisors[WHOLE_NUMBER - code]) continue;
    const slot = Math.floor(Math.abs(numbers[row])) % RECENT_ROWS;
    const last = lastRows[slot] ?? -1;
    const isRepeat = last >= 0 && codes[last] === code && numbers[last] === numbers[row];
    const value = isRepeat ? values[last] : parse(textAt(cells, row));
    if (value === undefined) return row;
    values[row] = value;
    lastRows[slot] = row;
  }
  return values;
}

function fillFromTexts(
  values: Float64Array,
  codes: Codes,
  parsed: Float64Array,
  from: number,
  to: number,
) {
  for (let row = from; row < to; row++) {
    const code = codes[row];
    if (code >= MISSING) values[row] = code === MISSING ? NaN : parsed[code];
  }
}

/**
 * For each code from `WHOLE_NUMBER` down, what to divide a cell's stored number by to get its
 * value. 0 means that the cell must be parsed as text.
 */
function divisorsOf({ shapes = [] }: Cells, mark?: DecimalMark): Float64Array {
  const plainCodes = WHOLE_NUMBER - FIRST_SHAPE;
  const divisors = new Float64Array(plainCodes + shapes.length);
  if (mark) divisors.fill(1, 0, mark === "." ? plainCodes : 1);
  if (mark === ",") divisors.set(shapes.map(divisorOf), plainCodes);
  return divisors;
}

/** Fills in the values that need no text to be made, and returns how many rows are left. */
function fillKnown(
  values: Float64Array,
  codes: Codes,
  numbers: Float64Array,
  parsed: Float64Array,
  divisors: Float64Array,
  from: number,
  to: number,
): number {
  let left = 0;
  for (let row = from; row < to; row++) {
    const code = codes[row];
    if (code >= MISSING) values[row] = code === MISSING ? NaN : parsed[code];
    else if (divisors[WHOLE_NUMBER - code] === 0) left++;
    else values[row] = numbers[row] / divisors[WHOLE_NUMBER - code];
  }
  return left;
}

const [MINUS, POINT, ZERO] = ["-", ".", "0"].map((character) => character.charCodeAt(0));

/** In a `Lexicon`, stands for the code of an entry that is new, or whose cells differ in code. */
export const UNSETTLED = -(2 ** 31);

/** The distinct texts that a reader has found. Each belongs to one column. */
export interface Lexicon {
  readonly texts: readonly string[];
  /** Whether each is a shape, whose cells have their digits among the numbers. */
  readonly areShapes: readonly boolean[];
  /** The code of each among its column's cells, which `pushAll` fills in. */
  readonly codes: Int32Array;
}

/** Collects a column of text cell by cell, in typed arrays that grow. */
export class CellsBuilder {
  readonly #dictionary = new Dictionary("chunks");
  readonly #shapes = new Map<string, number>();
  /** In bytes for as long as the codes fit. */
  #codes: Codes = new Int8Array(16);
  #numbers: Float64Array | undefined;
  #length = 0;

  /** Adds a cell. */
  push(text: string): void {
    this.#makeRoom(1);
    this.#put(this.#length++, text);
  }

  /**
   * Adds cells whose plain decimals have been read. Their codes are those of `Cells`, except that
   * one from 0 up is an entry of the lexicon.
   */
  pushAll(codes: Int32Array, numbers: Float64Array, lexicon: Lexicon): void {
    this.#makeRoom(codes.length);
    const start = this.#length;
    const least = translate(codes, lexicon.codes, this.#codes.subarray(start));
    if (
      least < MISSING && (least > UNSETTLED || this.#numbers || firstPlain({ codes, numbers }) >= 0)
    ) {
      this.#madeNumbers().set(numbers, start);
    }
    this.#length += codes.length;
    if (least > UNSETTLED) return;
    for (let at = 0; at < codes.length; at++) {
      if (codes[at] >= 0) this.#settle(start + at, lexicon, codes[at], numbers[at]);
    }
  }

  /** Makes room for so many cells in all, which spares growing by steps. */
  reserve(length: number): void {
    if (length <= this.#codes.length) return;
    this.#codes = lengthened(this.#codes, length, this.#length);
    this.#numbers &&= lengthened(this.#numbers, length, this.#length);
  }

  /** Whether any cell from a row on is not missing. */
  hasValueFrom(row: number): boolean {
    return this.#codes.subarray(row, this.#length).some((code) => code !== MISSING);
  }

  /** The cells so far. */
  finish(): Cells {
    return {
      kind: "cells",
      codes: this.#codes.subarray(0, this.#length),
      texts: this.#dictionary.texts,
      numbers: this.#numbers?.subarray(0, this.#length),
      shapes: [...this.#shapes.keys()],
    };
  }

  #put(row: number, text: string): void {
    if (!this.#storeDecimal(row, text) && !this.#storeShaped(row, text)) {
      const code = this.#dictionary.codeOf(text);
      // Shapes come only after more texts than this, so their codes fit too.
      if (code >= MOST_PACKED_LEVELS && this.#codes instanceof Int8Array) {
        this.#codes = new Int32Array(this.#codes);
      }
      this.#codes[row] = code;
    }
  }

  /**
   * Stores a cell of a lexicon's entry. If the entry's other cells would get the same code, the
   * lexicon keeps it for them.
   */
  #settle(row: number, { texts, areShapes, codes }: Lexicon, entry: number, digits: number): void {
    const known = codes[entry];
    if (known >= MISSING) this.#codes[row] = known;
    else if (known !== UNSETTLED) this.#store(row, known, digits);
    else {
      this.#put(row, areShapes[entry] ? putTogether(texts[entry], digits) : texts[entry]);
      const code = this.#codes[row];
      if (areShapes[entry] ? code <= FIRST_SHAPE : code >= MISSING) codes[entry] = code;
    }
  }

  /**
   * Stores a text if it is a plain decimal. Up to 15 digits and their power of ten are exact in a
   * double, so their quotient is correctly rounded.
   */
  #storeDecimal(row: number, text: string): boolean {
    const start = text.charCodeAt(0) === MINUS ? 1 : 0;
    let point = text.length;
    let digits = 0;
    for (let index = start; index < text.length; index++) {
      const digit = text.charCodeAt(index) - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === POINT - ZERO && index < point && index < text.length - 1) point = index;
      else return false;
    }
    const whole = point - start;
    const decimals = Math.max(0, text.length - point - 1);
    if (whole === 0 || decimals > MOST_DECIMALS) return false;
    // A leading zero, or the sign of -0, would not come back from the number.
    if ((whole > 1 && text.charCodeAt(start) === ZERO) || (start && digits === 0)) return false;
    const isShort = decimals <= EXACT_DIGITS && digits < POWERS_OF_TEN[EXACT_DIGITS];
    const value = isShort ? (start ? -digits : digits) / POWERS_OF_TEN[decimals] : Number(text);
    // A longer whole number may be an identifier, and a longer fraction must come back as written.
    if (!isShort && (decimals === 0 || value.toFixed(decimals) !== text)) return false;
    return this.#store(row, WHOLE_NUMBER - decimals, value);
  }

  #storeShaped(row: number, text: string): boolean {
    const parts = this.#dictionary.texts.length >= TEXTS_BEFORE_SHAPES && takeApart(text);
    if (!parts) return false;
    const index = this.#shapes.get(parts.shape);
    if (index !== undefined) return this.#store(row, FIRST_SHAPE - index, parts.digits);
    if (this.#shapes.size < MOST_SHAPES) this.#shapes.set(parts.shape, this.#shapes.size);
    return false;
  }

  #store(row: number, code: number, value: number): true {
    this.#madeNumbers()[row] = value;
    this.#codes[row] = code;
    return true;
  }

  #madeNumbers(): Float64Array {
    return this.#numbers ??= new Float64Array(this.#codes.length);
  }

  #makeRoom(count: number): void {
    const needed = this.#length + count;
    if (needed > this.#codes.length) this.reserve(Math.ceil(needed * 1.5));
  }
}

/** An array with room for `length` entries, in place of one that has `used` of them. */
function lengthened<List extends Codes | Float64Array>(
  list: List,
  length: number,
  used: number,
): List {
  const Type = list.constructor as new (from: number | ArrayBuffer) => List;
  // Growing in place never holds a long column twice, but it writes zeros over all of the new room.
  if (length < 4 * used) {
    return new Type((list.buffer as ArrayBuffer).transfer(length * list.BYTES_PER_ELEMENT));
  }
  const longer = new Type(length);
  longer.set(list);
  return longer;
}

/** Copies codes, with those from 0 up looked up in `known`. Returns the least that it wrote. */
function translate(codes: Int32Array, known: Int32Array, target: Codes): number {
  let least = 0;
  for (let at = 0, count = codes.length; at < count; at++) {
    let code = codes[at];
    if (code >= 0) code = known[code];
    target[at] = code;
    if (code < least) least = code;
  }
  return least;
}
