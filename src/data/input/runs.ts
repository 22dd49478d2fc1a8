// Parquet, Arrow and Polars all hold a column in runs of buffers, which are copied here in bulk.
import { naturalOrder } from "../../core/natural-order.ts";
import { type Codes, inBlocks } from "../../stats/rows.ts";
import { type Column, MISSING, MOST_PACKED_LEVELS, recode } from "../columns/column.ts";
import { Dictionary, textColumn } from "../columns/dictionary.ts";
import { widenFloat32 } from "../columns/float32.ts";
import { encodeTexts } from "./text-bytes.ts";
import { encodeViews, type ShortTexts } from "./text-views.ts";
import type { Values } from "./values.ts";

/** Some rows of a column. */
export interface Run {
  readonly values: Values;
  /**
   * For each row, the position of its value or `MISSING`. Without it, each row has the value
   * at its own position.
   */
  readonly picks?: Int32Array;
  /** The rows that are missing whatever their value, if there are no `picks`. */
  readonly gaps?: Int32Array;
  /** Whether the values are a dictionary, in the order that its writer gave it. */
  readonly isDictionary?: boolean;
}

/** Arrow's bits for the rows that have a value, which may start within a byte. */
export interface Validity {
  readonly bits: Uint8Array;
  readonly offset?: number;
}

const ROWS_SAMPLED = 100;
const HALF = 2 ** 32;
/** Stands for the code of a dictionary's entry until a row uses it. */
const UNUSED = -2;

function gapsOf({ bits, offset = 0 }: Validity, length: number): Int32Array {
  const gaps: number[] = [];
  for (let byte = offset >> 3; 8 * byte < offset + length; byte++) {
    for (let unset = ~bits[byte] & 255; unset; unset &= unset - 1) {
      const row = 8 * byte + 31 - Math.clz32(unset & -unset) - offset;
      if (row >= 0 && row < length) gaps.push(row);
    }
  }
  return new Int32Array(gaps);
}

/** A run of Arrow's, which has a value or a dictionary's key even for a row that is missing. */
export function arrowRun(values: Values, validity?: Validity, dictionary?: Values): Run {
  const gaps = validity && gapsOf(validity, values.length);
  if (!dictionary) return { values, gaps };
  const picks = new Int32Array(doublesOf(values));
  gaps?.forEach((row) => picks[row] = MISSING);
  return { values: dictionary, picks, isDictionary: true };
}

function checkPicks(picks: Int32Array, count: number, from: number, to: number): void {
  for (let at = from; at < to; at++) {
    if (picks[at] < MISSING || picks[at] >= count) {
      throw new Error("a row picks a value that is not there");
    }
  }
}

/** Visits each run with the number of its first row, once it is known to fit the column. */
export function forEachRun(
  runs: Iterable<Run>,
  nrow: number,
  visit: (run: Run, row: number, length: number) => void,
): void {
  let row = 0;
  for (const run of runs) {
    const { values, picks } = run;
    const { length } = picks ?? values;
    if (row + length > nrow) throw new Error("a column has too many rows");
    if (picks) inBlocks(length, (from, to) => checkPicks(picks, values.length, from, to));
    visit(run, row, length);
    row += length;
  }
  if (row < nrow) throw new Error("a column has too few rows");
}

/**
 * Divides 64-bit integers and rounds down, with no slow BigInt: by long division of their 32-bit
 * halves, in which no step is rounded while the divisor is under 2^21.
 */
function divideLongs(values: BigInt64Array | BigUint64Array, divisor: number): Float64Array {
  const { buffer, byteOffset, length } = values;
  const halves = new Uint32Array(buffer, byteOffset, 2 * length);
  const isSigned = values instanceof BigInt64Array;
  const quotients = new Float64Array(length);
  inBlocks(length, (from, to) => {
    for (let at = from; at < to; at++) {
      const high = isSigned ? halves[2 * at + 1] | 0 : halves[2 * at + 1];
      const upper = Math.floor(high / divisor);
      const rest = (high - upper * divisor) * HALF + halves[2 * at];
      quotients[at] = upper * HALF + Math.floor(rest / divisor);
    }
  });
  return quotients;
}

function doublesOf(values: Values, divisor = 1): Float64Array {
  if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
    return divideLongs(values, divisor);
  }
  if (divisor === 1 && ArrayBuffer.isView(values)) {
    return values instanceof Float64Array ? values : new Float64Array(values as never);
  }
  const ticks = BigInt(divisor);
  const doubles = new Float64Array(values.length);
  for (let at = 0; at < doubles.length; at++) {
    const value = values.at(at);
    if (value === null || divisor === 1) {
      doubles[at] = Number(value ?? NaN);
    } else {
      const whole = BigInt(value as bigint);
      doubles[at] = Number(whole / ticks) - Number(whole % ticks < 0n);
    }
  }
  return doubles;
}

function pickNumbers(
  doubles: Float64Array,
  picks: Int32Array,
  target: Float64Array,
  from: number,
  to: number,
): void {
  for (let at = from; at < to; at++) target[at] = picks[at] === MISSING ? NaN : doubles[picks[at]];
}

/** The numbers of some runs, with NaN for missing. With a `divisor`, each is rounded down. */
export function numbersOfRuns(runs: Iterable<Run>, nrow: number, divisor = 1): Float64Array {
  const numbers = new Float64Array(nrow);
  let dictionary: Values | undefined;
  let doubles: Float64Array;
  forEachRun(runs, nrow, ({ values, picks, gaps = [], isDictionary }, row, length) => {
    if (values !== dictionary) doubles = doublesOf(values, divisor);
    dictionary = isDictionary ? values : undefined;
    const target = numbers.subarray(row);
    if (picks) inBlocks(length, (from, to) => pickNumbers(doubles, picks, target, from, to));
    else target.set(doubles);
    for (let at = 0; at < gaps.length; at++) target[gaps[at]] = NaN;
  });
  return numbers;
}

/** The times of some runs, whose `unit` is 0 for seconds and one more for each thousandth. */
export function timesOfRuns(runs: Iterable<Run>, nrow: number, unit: number): Float64Array {
  // Finer units are rounded down to the millisecond, before 1970 too.
  if (unit) return numbersOfRuns(runs, nrow, 1000 ** (unit - 1));
  return numbersOfRuns(runs, nrow).map((seconds) => seconds * 1000);
}

/** The column of some runs of floats. Those of 32 bits become the decimals that they stand for. */
export function floatsOfRuns(runs: Iterable<Run>, nrow: number, areFloat32: boolean): Column {
  const values = numbersOfRuns(runs, nrow);
  return { kind: "number", values: areFloat32 ? values.map(widenFloat32) : values };
}

/** The column of some runs of whole numbers, unless a double may have rounded one of them. */
export function integersOfRuns(runs: Iterable<Run>, nrow: number): Column | undefined {
  const values = numbersOfRuns(runs, nrow);
  for (let row = 0; row < nrow; row++) {
    if (Math.abs(values[row]) > Number.MAX_SAFE_INTEGER) return undefined;
  }
  return { kind: "number", values };
}

/** The column of some runs of booleans. As in `frame`, one with no value is a column of numbers. */
export function booleansOfRuns(runs: Iterable<Run>, nrow: number): Column {
  const values = numbersOfRuns(runs, nrow);
  if (values.every(Number.isNaN)) return { kind: "number", values };
  const codes = new Int32Array(nrow);
  for (let row = 0; row < nrow; row++) codes[row] = values[row] >= 0 ? values[row] : MISSING;
  return { kind: "boolean", codes, levels: [false, true] };
}

/** Writes the codes of rows, and returns the first row whose dictionary entry has no code yet. */
function pickCodes(
  known: Int32Array,
  picks: Int32Array,
  target: Int32Array,
  from: number,
  to: number,
): number {
  for (let at = from; at < to; at++) {
    const code = picks[at] === MISSING ? MISSING : known[picks[at]];
    if (code === UNUSED) return at;
    target[at] = code;
  }
  return to;
}

/** The distinct texts of a run's first rows, in their natural order. */
function firstTexts({ values, picks, gaps }: Run): string[] {
  const rows = Array.from(
    { length: Math.min((picks ?? values).length, ROWS_SAMPLED) },
    (_, at) => at,
  );
  const skipped = new Set(gaps?.subarray(0, ROWS_SAMPLED));
  const positions = new Set(rows.map((at) => skipped.has(at) ? MISSING : picks?.[at] ?? at));
  positions.delete(MISSING);
  const texts = [...new Set(Array.from(positions, (at) => values.at(at) as string ?? ""))];
  return Array.from(naturalOrder(texts), (index) => texts[index]);
}

/** The column of some runs of text. An entry of a dictionary becomes a string once, if it is used. */
export function textOfRuns(runs: Iterable<Run>, nrow: number): Column {
  const dictionary = new Dictionary();
  let codes: Codes = new Int8Array(nrow);
  let scratch = new Int32Array();
  let known = { values: [] as Values, codes: new Int32Array() };
  forEachRun(runs, nrow, (run, row, length) => {
    const { values, picks, gaps, isDictionary } = run;
    // Levels that are numbered in their order from the start need no second pass to renumber them.
    if (!row) firstTexts(run).forEach((text) => dictionary.codeOf(text));
    if (length > scratch.length) scratch = new Int32Array(length);
    const target = scratch.fill(0, 0, length).subarray(0, length);
    const codeAt = (position: number) => dictionary.codeOf(values.at(position) as string ?? "");
    if (isDictionary && picks) {
      if (known.values !== values) {
        known = { values, codes: new Int32Array(values.length).fill(UNUSED) };
      }
      inBlocks(length, (from, to) => {
        for (let at = from; (at = pickCodes(known.codes, picks, target, at, to)) < to;) {
          known.codes[picks[at]] = codeAt(picks[at]);
        }
      });
    } else {
      const encoded = picks ? new Int32Array(values.length) : target;
      gaps?.forEach((at) => encoded[at] = MISSING);
      if ("views" in values) encodeViews(values as ShortTexts, encoded, codeAt);
      else encodeTexts(values, encoded, codeAt);
      if (picks) recode(picks, encoded, target);
    }
    const isFull = codes instanceof Int8Array && dictionary.texts.length > MOST_PACKED_LEVELS;
    if (isFull) codes = new Int32Array(codes);
    codes.set(target, row);
  });
  return textColumn(codes, dictionary.texts);
}
