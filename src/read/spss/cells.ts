/** Picks each variable's values from the rows of an SPSS file. */
import { ByteTexts, type CodedTexts, unpaddedEnd } from "../files/byte-texts.ts";
import { SLOT_BYTES, type Variable, WIDEST_SEGMENT } from "./dictionary.ts";
import type { Batch } from "./rows.ts";

/** A variable's numbers, or the codes of its texts. */
export type Cells = Float64Array | CodedTexts;

/**
 * Finite numbers of this magnitude or more are SPSS's own and not data: the usual system-missing
 * value, and LOWEST and HIGHEST, which stand for the open ends of a range.
 */
const RESERVED_SIZE = 1.7976931348623155e308;
const SEGMENT_BYTES = 256;

function pickNumbers(batch: Batch, offset: number, values: Float64Array, missing: number): void {
  const { rows: { view, littleEndian }, rowBytes, from, to } = batch;
  for (let row = from, at = offset; row < to; row++, at += rowBytes) {
    const value = view.getFloat64(at, littleEndian);
    const size = Math.abs(value);
    values[row] = value === missing || (size >= RESERVED_SIZE && size < Infinity) ? NaN : value;
  }
}

/**
 * Copies the segments of a very long text into `joined`, without the byte of padding after each.
 */
function joinedBytes(bytes: Uint8Array, start: number, joined: Uint8Array): Uint8Array {
  for (let filled = 0; filled < joined.length; filled += WIDEST_SEGMENT, start += SEGMENT_BYTES) {
    const length = Math.min(WIDEST_SEGMENT, joined.length - filled);
    joined.set(bytes.subarray(start, start + length), filled);
  }
  return joined;
}

function pickTexts(
  batch: Batch,
  offset: number,
  width: number,
  { codes, texts }: CodedTexts,
): void {
  const { rows: { bytes }, rowBytes, from, to } = batch;
  const joined = width > WIDEST_SEGMENT ? new Uint8Array(width) : undefined;
  for (let row = from, at = offset; row < to; row++, at += rowBytes) {
    const source = joined ? joinedBytes(bytes, at, joined) : bytes;
    const start = joined ? 0 : at;
    codes[row] = texts.codeOf(source, start, unpaddedEnd(source, start, start + width));
  }
}

/** The cells of each variable. */
export function readCells(
  variables: readonly Variable[],
  { nrow, batches }: { readonly nrow: number; readonly batches: Iterable<Batch> },
  systemMissing: number,
): Cells[] {
  const all = variables.map(({ width }): Cells =>
    width ? { codes: new Int32Array(nrow), texts: new ByteTexts() } : new Float64Array(nrow)
  );
  for (const batch of batches) {
    variables.forEach(({ slot, width }, index) => {
      const cells = all[index];
      if (cells instanceof Float64Array) {
        pickNumbers(batch, slot * SLOT_BYTES, cells, systemMissing);
      } else pickTexts(batch, slot * SLOT_BYTES, width, cells);
    });
  }
  return all;
}
