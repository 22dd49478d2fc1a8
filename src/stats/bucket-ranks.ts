import { type Bucket, groupsIn } from "./buckets.ts";
import { type RankSums, rankSums, tieTerm } from "./ranks.ts";

/** With this many cells for each value, most values have a cell to themselves. */
const CELLS_PER_VALUE = 2;
/** Values that need more moves each than this are too lumpy for cells of equal width. */
const MOST_MOVES_PER_VALUE = 4;
/** A larger bucket is lumpy too, and would not fit the processor's cache. */
const LARGEST_BUCKET = 1 << 20;

/** Ranks small buckets one after another, in memory that they share. */
class Ranker {
  readonly #sorted: Float64Array;
  /** The group of each sorted value. */
  readonly #groups: Int32Array;
  readonly #cellOfValue: Int32Array;
  readonly #cursors: Int32Array;

  constructor(capacity: number) {
    this.#sorted = new Float64Array(capacity);
    this.#groups = new Int32Array(capacity);
    this.#cellOfValue = new Int32Array(capacity);
    this.#cursors = new Int32Array(CELLS_PER_VALUE * capacity);
  }

  /** The rank sums within a bucket. A large or lumpy one falls back on the general `rankSums`. */
  rank(bucket: Bucket): RankSums {
    const { length } = bucket.values;
    const isSorted = length <= this.#sorted.length && this.#deal(bucket) &&
      this.#sortWithinCells(length);
    return isSorted ? this.#sums(bucket) : rankSums(groupsIn(bucket));
  }

  /** A counting sort into cells of equal width. False if the values have no finite range. */
  #deal({ values, sizes }: Bucket): boolean {
    const sorted = this.#sorted, groups = this.#groups, cellOfValue = this.#cellOfValue;
    let least = Infinity;
    let most = -Infinity;
    for (let at = 0; at < values.length; at++) {
      if (values[at] < least) least = values[at];
      if (values[at] > most) most = values[at];
    }
    const cells = CELLS_PER_VALUE * values.length;
    const scale = most === least ? 0 : (cells - 1) / (most - least);
    if (!Number.isFinite(most - least) || !Number.isFinite(scale)) return false;

    const cursors = this.#cursors.fill(0, 0, cells);
    for (let at = 0; at < values.length; at++) {
      cursors[cellOfValue[at] = ((values[at] - least) * scale) | 0]++;
    }
    for (let cell = 0, start = 0; cell < cells; cell++) {
      const size = cursors[cell];
      cursors[cell] = start;
      start += size;
    }
    for (let group = 0, at = 0; group < sizes.length; group++) {
      for (const end = at + sizes[group]; at < end; at++) {
        const place = cursors[cellOfValue[at]]++;
        sorted[place] = values[at];
        groups[place] = group;
      }
    }
    return true;
  }

  /** An insertion sort, which orders the values within each cell. False if it gives up. */
  #sortWithinCells(length: number): boolean {
    const sorted = this.#sorted, groups = this.#groups;
    let moves = MOST_MOVES_PER_VALUE * length;
    for (let at = 1; at < length; at++) {
      const value = sorted[at];
      if (sorted[at - 1] <= value) continue;
      const group = groups[at];
      let place = at;
      do {
        sorted[place] = sorted[place - 1];
        groups[place] = groups[place - 1];
      } while (--place > 0 && sorted[place - 1] > value);
      sorted[place] = value;
      groups[place] = group;
      if ((moves -= at - place) < 0) return false;
    }
    return true;
  }

  #sums({ values: { length }, sizes }: Bucket): RankSums {
    const sums = new Float64Array(sizes.length);
    const ties = addRanks(this.#sorted, this.#groups, length, sums);
    return { sizes: Array.from(sizes), sums: Array.from(sums), ties };
  }
}

/** Adds each value's rank to its group's sum, and returns the term for ties. */
function addRanks(
  sorted: Float64Array,
  groups: Int32Array,
  length: number,
  sums: Float64Array,
): number {
  let ties = 0;
  for (let first = 0, end = 1; first < length; end++) {
    while (end < length && sorted[end] === sorted[first]) end++;
    const rank = (first + end + 1) / 2;
    ties += tieTerm(end - first);
    for (; first < end; first++) sums[groups[first]] += rank;
  }
  return ties;
}

/** The rank sums of all the values of some buckets, which are in ascending order. */
export function rankBuckets(buckets: readonly Bucket[], groupCount: number): RankSums {
  const lengths = buckets.map(({ values }) => values.length);
  const ranker = new Ranker(Math.max(0, ...lengths.filter((length) => length <= LARGEST_BUCKET)));
  const sizes = new Array<number>(groupCount).fill(0);
  const sums = [...sizes];
  let [below, ties] = [0, 0];
  for (const bucket of buckets) {
    if (!bucket.values.length) continue;
    const within = ranker.rank(bucket);
    within.sizes.forEach((size, group) => {
      sizes[group] += size;
      sums[group] += within.sums[group] + below * size;
    });
    below += bucket.values.length;
    ties += within.ties;
  }
  return { sizes, sums, ties };
}
