/** Tells which values are the same, without the cost of putting them in order. */
import { numericLevel } from "../../core/values.ts";
import type { Codes } from "../../stats/rows.ts";
import { type Column, isNumeric, MISSING, storedCodes } from "./column.ts";
import { numberByHash } from "./hashing.ts";
import { groupRows, type RowGroups } from "./ranks.ts";
import { wholeNumberCodes } from "./whole-numbers.ts";

/** Codes from 0 to `count - 1` that are equal just where the values are, or `MISSING`. */
export interface Identities {
  readonly codes: Codes;
  /** Some codes may be unused. */
  readonly count: number;
}

/** Whole numbers serve as their own codes if their range is at most this many times the rows. */
const WIDEST_RANGE_PER_ROW = 2;

function hashedNumbers(values: Float64Array): Identities {
  const hashes = new Int32Array(values.length);
  const level = new Float64Array(1);
  const halves = new Int32Array(level.buffer);
  // A missing value passes for 0 until the end. Adding 0 turns -0 into 0, whose bits differ.
  const levelAt = (row: number) => Number.isNaN(values[row]) ? 0 : numericLevel(values[row]) + 0;
  for (let row = 0; row < values.length; row++) {
    level[0] = levelAt(row);
    const high = Math.imul(halves[1], 0x85ebca6b);
    hashes[row] = halves[0] ^ high ^ (high >>> 15);
  }
  const { codes, firsts } = numberByHash(hashes, levelAt);
  for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) codes[row] = MISSING;
  return { codes, count: firsts.length };
}

/**
 * Which rows of a column hold the same value. Fractions are compared to 15 digits, as levels are.
 */
export function identitiesOf(column: Column): Identities {
  if (!isNumeric(column)) return { codes: storedCodes(column), count: column.levels.length };
  const { values } = column;
  return wholeNumberCodes(values, WIDEST_RANGE_PER_ROW * values.length) ?? hashedNumbers(values);
}

/** The combinations of keys that occur, numbered as they first appear. Missing is a value too. */
export function groupsAsTheyAppear(keys: readonly Identities[], nrow: number): RowGroups {
  const { codes, count, firstRows } = groupRows(keys, nrow);
  const renumbered = new Int32Array(count).fill(MISSING);
  let seen = 0;
  for (let row = 0; row < nrow; row++) {
    if (renumbered[codes[row]] === MISSING) {
      firstRows[seen] = row;
      renumbered[codes[row]] = seen++;
    }
    codes[row] = renumbered[codes[row]];
  }
  return { codes, count, firstRows };
}
