import { MISSING } from "../column.ts";
import { Dictionary } from "../dictionary.ts";

/**
 * A column of text whose type is not yet decided. A code is an index into `texts`, or `MISSING`,
 * or marks a plain decimal such as -1.50. That is kept in `numbers`, with no string, and its code
 * tells how many decimals it had, so that its text can still be had back.
 */
export interface Cells {
  readonly kind: "cells";
  readonly codes: Int32Array;
  readonly texts: readonly string[];
  readonly numbers?: Float64Array;
}

/** The code of a plain whole number. Each decimal place takes one off it. */
export const WHOLE_NUMBER = MISSING - 1;

/** The text of a row that is not missing, as it was written. */
export function textAt({ codes, texts, numbers }: Cells, row: number): string {
  const code = codes[row];
  return numbers && code <= WHOLE_NUMBER ? numbers[row].toFixed(WHOLE_NUMBER - code) : texts[code];
}

const EXACT_DIGITS = 15;
const MOST_DECIMALS = 30;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const [MINUS, POINT, ZERO] = ["-", ".", "0"].map((character) => character.charCodeAt(0));

/** Collects a column of text cell by cell, in typed arrays that grow. */
export class CellsBuilder {
  readonly #dictionary = new Dictionary();
  #codes = new Int32Array(16);
  #numbers: Float64Array<ArrayBuffer> | undefined;
  #length = 0;

  /** Adds a cell. */
  push(text: string): void {
    if (this.#length === this.#codes.length) this.#grow();
    if (!this.#storeDecimal(text)) this.#codes[this.#length] = this.#dictionary.codeOf(text);
    this.#length++;
  }

  /** The cells so far. */
  finish(): Cells {
    return {
      kind: "cells",
      codes: this.#codes.subarray(0, this.#length),
      texts: this.#dictionary.texts,
      numbers: this.#numbers?.subarray(0, this.#length),
    };
  }

  /** Up to 15 digits and their power of ten are exact, so the quotient is correctly rounded. */
  #storeDecimal(text: string): boolean {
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
    this.#numbers ??= new Float64Array(this.#codes.length);
    this.#numbers[this.#length] = value;
    this.#codes[this.#length] = WHOLE_NUMBER - decimals;
    return true;
  }

  /** A transfer frees the old array at once, where a copy would wait for the garbage collector. */
  #grow(): void {
    const length = Math.ceil(this.#codes.length * 1.5);
    this.#codes = new Int32Array(this.#codes.buffer.transfer(length * 4));
    this.#numbers &&= new Float64Array(this.#numbers.buffer.transfer(length * 8));
  }
}
