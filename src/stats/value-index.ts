import { interpolate, quantilePosition, type QuantileType } from "./quantile.ts";
import { selectPositions } from "./select.ts";

const MOST_BUCKETS = 4096;
const FEWEST_IN_BUCKET = 32;
const SAMPLE_SIZE = 512;

/** The bucket of a value. It never falls as the value rises, which is all that exactness needs. */
function bucketOf(value: number, low: number, scale: number, last: number): number {
  const position = (value - low) * scale;
  return position >= last ? last : position > 0 ? position | 0 : 0;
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

/**
 * A column's values counted into narrow buckets, by group. An exact quantile then takes one pass
 * that copies only the bucket that it lies in, and the same counts serve all groups together.
 */
export class ValueIndex {
  /** How many values each group has, and how many of those are infinite. */
  readonly present: readonly number[];
  readonly infinite: readonly number[];
  readonly #values: Float64Array;
  readonly #groups: Int32Array;
  readonly #buckets: number;
  /** Each row's bucket. One past the last is that of missing values. */
  readonly #bucketOfRow: Uint16Array;
  /** By group, then by bucket. */
  readonly #tally: Int32Array;

  /** NaN is missing. `groups` has each row's group, from 0. */
  constructor(values: Float64Array, groups: Int32Array, groupCount: number) {
    const buckets = Math.max(
      1,
      Math.min(MOST_BUCKETS, Math.floor(values.length / groupCount / FEWEST_IN_BUCKET)),
    );
    const [low, high] = sampledRange(values);
    const scale = high > low && Number.isFinite(buckets / (high - low))
      ? buckets / (high - low)
      : 0;
    const bucketOfRow = new Uint16Array(values.length);
    const tally = new Int32Array(groupCount * buckets);
    const infinite = new Int32Array(groupCount);
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (!Number.isFinite(value)) {
        bucketOfRow[row] = buckets;
        if (Number.isNaN(value)) continue;
        infinite[groups[row]]++;
      }
      const bucket = bucketOfRow[row] = bucketOf(value, low, scale, buckets - 1);
      tally[groups[row] * buckets + bucket]++;
    }
    this.#values = values;
    this.#groups = groups;
    this.#buckets = buckets;
    this.#bucketOfRow = bucketOfRow;
    this.#tally = tally;
    this.infinite = [...infinite];
    this.present = this.infinite.map((_, group) =>
      this.#countsOf(group).reduce((sum, count) => sum + count, 0)
    );
  }

  /** Each group's quantiles, which are NaN where it has no value. */
  quantilesByGroup(probabilities: readonly number[], type: QuantileType): number[][] {
    return this.#quantiles(
      this.present.map((_, group) => this.#countsOf(group)),
      probabilities,
      type,
    );
  }

  /** The quantiles of all groups together. */
  pooledQuantiles(probabilities: readonly number[], type: QuantileType): number[] {
    const pooled = new Int32Array(this.#buckets);
    this.#tally.forEach((count, slot) => pooled[slot % this.#buckets] += count);
    return this.#quantiles([pooled], probabilities, type)[0];
  }

  #countsOf(group: number): Int32Array {
    return this.#tally.subarray(group * this.#buckets, (group + 1) * this.#buckets);
  }

  /** `parts` is the bucket counts of each group, or of just one for all groups together. */
  #quantiles(
    parts: readonly Int32Array[],
    probabilities: readonly number[],
    type: QuantileType,
  ): number[][] {
    // Where each wanted bucket's values go in one buffer, in order, so that ranks become positions.
    const cursors = new Int32Array(parts.length * this.#buckets).fill(-1);
    let length = 0;
    const plans = parts.map((counts, part) => {
      const count = counts.reduce((sum, inBucket) => sum + inBucket, 0);
      const positions = count ? probabilities.map((p) => quantilePosition(count, p, type)) : [];
      const ranks = positions.flatMap(({ below, above }) => [below, above]).sort((a, b) => a - b);
      const places = new Map<number, number>();
      const start = length;
      for (let bucket = 0, before = 0, next = 0; next < ranks.length; before += counts[bucket++]) {
        if (ranks[next] >= before + counts[bucket]) continue;
        for (; ranks[next] < before + counts[bucket]; next++) {
          places.set(ranks[next], length - start + ranks[next] - before);
        }
        cursors[part * this.#buckets + bucket] = length;
        length += counts[bucket];
      }
      return { positions, places, start, end: length };
    });

    const buffer = this.#gather(cursors, length, parts.length > 1 ? this.#buckets : 0);
    return plans.map(({ positions, places, start, end }) => {
      if (!positions.length) return probabilities.map(() => NaN);
      const values = buffer.subarray(start, end);
      selectPositions(values, [...places.values()]);
      return positions.map(({ below, above, weight }) =>
        interpolate(values[places.get(below)!], values[places.get(above)!], weight)
      );
    });
  }

  /** The values of the buckets that have a cursor. A `stride` of 0 pools the groups. */
  #gather(cursors: Int32Array, length: number, stride: number): Float64Array {
    const buffer = new Float64Array(length);
    const values = this.#values;
    const groups = this.#groups;
    const bucketOfRow = this.#bucketOfRow;
    const isWanted = new Uint8Array(this.#buckets + 1);
    cursors.forEach((cursor, slot) => isWanted[slot % this.#buckets] |= Number(cursor >= 0));
    for (let row = 0, end = length && values.length; row < end; row++) {
      if (!isWanted[bucketOfRow[row]]) continue;
      const slot = groups[row] * stride + bucketOfRow[row];
      if (cursors[slot] >= 0) buffer[cursors[slot]++] = values[row];
    }
    return buffer;
  }
}
