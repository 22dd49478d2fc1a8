/** Finds which bucket and group each row falls in. A long column goes through WebAssembly. */
import { sharedKernel } from "../core/runtime/kernels.ts";
import { BLOCK_ROWS, type Codes } from "./rows.ts";
import { BINARY } from "./slots-binary.ts";

/** The rows of a column, and how their values fall into buckets. */
export interface BucketedRows {
  readonly values: Float64Array;
  readonly groups: Codes;
  readonly groupCount: number;
  /** Where the first bucket starts, and how many buckets cover a distance of 1. */
  readonly low: number;
  readonly scale: number;
  readonly last: number;
}

/**
 * Takes the slots of the rows from `start` on, which hold until it returns. A slot is
 * `bucket * groupCount + group`, and that of a missing value comes after all others.
 */
export type TakeSlots = (slots: Int32Array, start: number, hasInfinite: boolean) => void;

interface Kernel extends Record<"BLOCK_ROWS" | "VALUES" | "SLOTS", WebAssembly.Global> {
  readonly memory: WebAssembly.Memory;
  findSlots(low: number, scale: number, last: number, groupCount: number): number;
}

/** A shorter column is done before the kernel is compiled. */
const FEWEST_ROWS = 50_000;

const loadKernel = sharedKernel<Kernel>(BINARY);

/**
 * The kernel's plain twin: writes the slots, and returns whether any value is infinite. A larger
 * value never gets an earlier bucket, so results are exact even if the range is poor.
 */
function findSlots(rows: BucketedRows, slots: Int32Array, start: number): boolean {
  const { values, groups, groupCount, low, scale, last } = rows;
  let hasInfinite = false;
  for (let at = 0; at < slots.length; at++) {
    const value = values[start + at];
    if (Math.abs(value) === Infinity) hasInfinite = true;
    const position = (value - low) * scale;
    const bucket = position >= last ? last : position > 0 ? position | 0 : 0;
    slots[at] = Number.isNaN(value)
      ? (last + 1) * groupCount
      : bucket * groupCount + groups[start + at];
  }
  return hasInfinite;
}

/** Has the kernel do the whole blocks of a long column, and returns the row after them. */
function takeKernelSlots(rows: BucketedRows, take: TakeSlots): number {
  const { values, groups, groupCount, low, scale, last } = rows;
  const kernel = values.length >= FEWEST_ROWS && loadKernel();
  if (!kernel) return 0;
  const size: number = kernel.BLOCK_ROWS.value;
  const block = new Float64Array(kernel.memory.buffer, kernel.VALUES.value, size);
  const slots = new Int32Array(kernel.memory.buffer, kernel.SLOTS.value, size);
  let start = 0;
  for (; start + size <= values.length; start += size) {
    block.set(values.subarray(start, start + size));
    slots.set(groups.subarray(start, start + size));
    take(slots, start, kernel.findSlots(low, scale, last, groupCount) !== 0);
  }
  return start;
}

/** Hands over the slots of all rows, a block at a time and in order. */
export function forEachSlots(rows: BucketedRows, take: TakeSlots): void {
  const { length } = rows.values;
  const done = takeKernelSlots(rows, take);
  const room = new Int32Array(Math.min(BLOCK_ROWS, length - done));
  for (let start = done; start < length; start += BLOCK_ROWS) {
    const slots = length - start < room.length ? room.subarray(0, length - start) : room;
    take(slots, start, findSlots(rows, slots, start));
  }
}
