import { type Codes, inBlocks } from "./rows.ts";

/**
 * Few enough for the ends of all buckets to stay in the processor's cache while they are filled.
 */
const MOST_BUCKETS = 512;
const FEWEST_IN_BUCKET = 32;
const SAMPLE_SIZE = 512;

/** The rows of a column, and how their values fall into buckets. */
interface Rows {
  readonly values: Float64Array;
  readonly groups: Codes;
  readonly groupCount: number;
  /** Where the first bucket starts, and how many buckets cover a distance of 1. */
  readonly low: number;
  readonly scale: number;
  readonly last: number;
}

/**
 * The bucket of a value. A larger value never gets an earlier bucket, so results are exact even if
 * the sampled range is poor.
 */
function bucketOf(value: number, low: number, scale: number, last: number): number {
  const position = (value - low) * scale;
  return position >= last ? last : position > 0 ? position | 0 : 0;
}

function countBlock(rows: Rows, tally: Int32Array, infinite: Int32Array, from: number, to: number) {
  const { values, groups, groupCount, low, scale, last } = rows;
  for (let row = from; row < to; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    if (Math.abs(value) === Infinity) infinite[groups[row]]++;
    tally[bucketOf(value, low, scale, last) * groupCount + groups[row]]++;
  }
}

/** Writes each value at the cursor of its bucket and group, unless that is negative. */
function copyBlock(
  rows: Rows,
  cursors: Int32Array,
  target: Float64Array,
  from: number,
  to: number,
) {
  const { values, groups, groupCount, low, scale, last } = rows;
  for (let row = from; row < to; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    const slot = bucketOf(value, low, scale, last) * groupCount + groups[row];
    const place = cursors[slot];
    if (place < 0) continue;
    target[place] = value;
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
  readonly #rows: Rows;
  /** By bucket, then by group. */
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
    this.#tally = new Int32Array(this.length * groupCount);
    inBlocks(
      values.length,
      (from, to) => countBlock(this.#rows, this.#tally, this.infinite, from, to),
    );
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
    inBlocks(
      this.#rows.values.length,
      (from, to) => copyBlock(this.#rows, cursors, target, from, to),
    );
    let end = 0;
    return wanted.map((bucket) => ({
      values: target.subarray(end, end += this.size(bucket)),
      sizes: this.#tally.subarray(bucket * groupCount, (bucket + 1) * groupCount),
    }));
  }
}
