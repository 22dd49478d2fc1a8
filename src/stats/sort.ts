/** Under this length, the built-in sort is as fast. */
const BUCKETS_FROM = 1000;
/** Few enough for the ends of all buckets to stay in the processor's cache. */
const MOST_BUCKETS = 4096;
/** A bucket of at most this many values is left to the final insertion sort. */
const SMALL_BUCKET = 24;
/** Values that this many rounds do not part are too skewed for buckets of equal width. */
const MOST_ROUNDS = 4;

/** Memory that the rounds share: a copy of the values, and the bucket ends of each round. */
interface Workspace {
  readonly copy: Float64Array;
  readonly ends: readonly Uint32Array[];
}

// Consecutive sorts share one workspace, since each large allocation hastens a garbage collection.
// It is held weakly, so that it is freed when they end.
let lastWorkspace: WeakRef<Workspace> | undefined;

function workspaceFor(length: number): Workspace {
  const last = lastWorkspace?.deref();
  if (last && last.copy.length >= length) return last;
  const ends = Array.from({ length: MOST_ROUNDS }, () => new Uint32Array(MOST_BUCKETS));
  const workspace = { copy: new Float64Array(length), ends };
  lastWorkspace = new WeakRef(workspace);
  return workspace;
}

/** Sorts `values[from..to)` roughly: small buckets end up in order, but not the values in each. */
function distribute(
  values: Float64Array,
  from: number,
  to: number,
  round: number,
  workspace: Workspace,
): void {
  const { copy } = workspace;
  let least = Infinity;
  let most = -Infinity;
  for (let i = from; i < to; i++) {
    const value = copy[i] = values[i];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  if (least === most) return;
  const buckets = Math.min(MOST_BUCKETS, 2 * (to - from));
  const scale = (buckets - 1) / (most - least);
  if (round === MOST_ROUNDS || scale === 0 || scale === Infinity) {
    values.subarray(from, to).sort();
    return;
  }

  // Rounding never reverses an order, so neither does the number of a bucket.
  const ends = workspace.ends[round].fill(0, 0, buckets);
  for (let i = from; i < to; i++) ends[((copy[i] - least) * scale) | 0]++;
  for (let bucket = 0, start = from; bucket < buckets; bucket++) {
    const size = ends[bucket];
    ends[bucket] = start;
    start += size;
  }
  for (let i = from; i < to; i++) values[ends[((copy[i] - least) * scale) | 0]++] = copy[i];

  for (let bucket = 0, start = from; bucket < buckets; start = ends[bucket++]) {
    const end = ends[bucket];
    if (end - start > SMALL_BUCKET) distribute(values, start, end, round + 1, workspace);
  }
}

function insertionSort(values: Float64Array): void {
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    let place = i;
    for (; place > 0 && values[place - 1] > value; place--) values[place] = values[place - 1];
    values[place] = value;
  }
}

/**
 * Sorts numbers in place, ascending, and returns them. None may be NaN; −0 and 0 count as equal.
 *
 * A bucket sort: values are dealt into buckets of equal width, and large buckets are dealt again.
 * What a few rounds cannot part, or has no finite range, goes to the built-in sort, so the time is
 * linear as a rule and n log n at worst.
 */
export function sortNumbers(values: Float64Array): Float64Array {
  if (values.length < BUCKETS_FROM) return values.sort();
  distribute(values, 0, values.length, 0, workspaceFor(values.length));
  insertionSort(values);
  return values;
}

/** Each value once, in ascending order. None may be NaN. */
export function distinctValues(values: Float64Array): Float64Array {
  const sorted = sortNumbers(values.slice());
  let count = 0;
  for (let at = 0; at < sorted.length; at++) {
    if (!count || sorted[at] !== sorted[count - 1]) sorted[count++] = sorted[at];
  }
  return sorted.subarray(0, count);
}

/** The distinct values, and each row's place among them, by a bisection that does not branch. */
export function indexValues(values: Float64Array): { distinct: Float64Array; places: Int32Array } {
  const distinct = distinctValues(values);
  const places = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    let place = 0;
    for (let span = distinct.length; span > 1;) {
      const half = span >>> 1;
      place += half & -Number(distinct[place + half] <= value);
      span -= half;
    }
    places[row] = place;
  }
  return { distinct, places };
}
