import { type BucketedRows, forEachSlots } from "./bucket-slots.ts";
import type { Codes } from "./rows.ts";

/**
 * Few enough for the ends of all buckets to stay in the processor's cache while they are filled.
 */
const MOST_BUCKETS = 512;
const FEWEST_IN_BUCKET = 32;
const SAMPLE_SIZE = 512;

function countSlots(slots: Int32Array, tally: Int32Array): void {
  for (let at = 0, count = slots.length; at < count; at++) tally[slots[at]]++;
}

function countInfinite(
  { values, groups }: BucketedRows,
  counts: Int32Array,
  from: number,
  to: number,
): void {
  for (let row = from; row < to; row++) {
    if (Math.abs(values[row]) === Infinity) counts[groups[row]]++;
  }
}

/** Writes each value from `start` on at the cursor of its slot, unless that is negative. */
function copyWanted(
  values: Float64Array,
  slots: Int32Array,
  start: number,
  cursors: Int32Array,
  target: Float64Array,
): void {
  for (let at = 0, count = slots.length; at < count; at++) {
    const slot = slots[at];
    const place = cursors[slot];
    if (place < 0) continue;
    target[place] = values[start + at];
    cursors[slot] = place + 1;
  }
}

/** The least and greatest finite values of an evenly spaced sample. */
function sampledRange(values: Float64Array): [number, number] {
  const step = Math.ceil(values.length / SAMPLE_SIZE);
  let [low, high] = [Infinity, -Infinity];
  for (let row = 0; row < values.length; row += step) {
    if (!Number.isFinite(values[row])) continue;
    low = Math.min(low, values[row]);
    high = Math.max(high, values[row]);
  }
  return [low, high];
}

/** A copy of one bucket's values, to be reordered at will. They come group by group. */
export interface Bucket {
  readonly values: Float64Array;
  /** By group. */
  readonly sizes: Int32Array;
}

/** Each group's part of a bucket. */
export function groupsIn({ values, sizes }: Bucket): Float64Array[] {
  let end = 0;
  return Array.from(sizes, (size) => values.subarray(end, end += size));
}

/**
 * A column's values, counted by group into ascending intervals of equal width. Equal values share
 * a bucket, so a question of order can be settled in each bucket alone.
 */
export class Buckets {
  readonly length: number;
  /** How many infinite values each group has. */
  readonly infinite: Int32Array;
  readonly #rows: BucketedRows;
  /** By bucket, then by group. The last counts the missing values. */
  readonly #tally: Int32Array;

  /** NaN is missing. `groups` has each row's group, from 0. */
  constructor(values: Float64Array, groups: Codes, readonly groupCount: number) {
    const filled = Math.floor(values.length / groupCount / FEWEST_IN_BUCKET);
    const [low, high] = sampledRange(values);
    this.length = Math.max(1, Math.min(MOST_BUCKETS, filled));
    this.infinite = new Int32Array(groupCount);
    const density = this.length / (high - low);
    const scale = high > low && Number.isFinite(density) ? density : 0;
    this.#rows = { values, groups, groupCount, low, scale, last: this.length - 1 };
    this.#tally = new Int32Array(this.length * groupCount + 1);
    forEachSlots(this.#rows, (slots, start, hasInfinite) => {
      countSlots(slots, this.#tally);
      if (hasInfinite) countInfinite(this.#rows, this.infinite, start, start + slots.length);
    });
  }

  /** How many values a bucket has of one group or, without one, of all. */
  size(bucket: number, group?: number): number {
    if (group !== undefined) return this.#tally[bucket * this.groupCount + group];
    let size = 0;
    for (let each = 0; each < this.groupCount; each++) size += this.size(bucket, each);
    return size;
  }

  /** Copies some buckets in one pass over the rows, into `buffer` if there is one. */
  gather(wanted: readonly number[], buffer?: Float64Array): Bucket[] {
    const { groupCount } = this;
    const cursors = new Int32Array(this.#tally.length).fill(-1);
    let length = 0;
    for (const bucket of wanted) {
      for (let slot = bucket * groupCount; slot < (bucket + 1) * groupCount; slot++) {
        cursors[slot] = length;
        length += this.#tally[slot];
      }
    }
    const target = buffer ?? new Float64Array(length);
    const { values } = this.#rows;
    forEachSlots(this.#rows, (slots, start) => copyWanted(values, slots, start, cursors, target));
    let end = 0;
    return wanted.map((bucket) => ({
      values: target.subarray(end, end += this.size(bucket)),
      sizes: this.#tally.subarray(bucket * groupCount, (bucket + 1) * groupCount),
    }));
  }
}
