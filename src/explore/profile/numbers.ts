/** What a column of numbers or dates holds, in time linear in its rows. */
import { moments } from "../../stats/moments.ts";
import { interpolate, quantilePosition, QUARTILES } from "../../stats/quantile.ts";
import { codesAt, inBlocks, rowsWhere } from "../../stats/rows.ts";
import { selectPositions } from "../../stats/select.ts";
import { sortNumbers } from "../../stats/sort.ts";
import { SAMPLE_SIZE } from "./sample.ts";

/** How many values are kept from each end. The test for outliers compares their spacings. */
export const TAIL = 48;
/** In a large column, counting stops at this many different values. */
const MOST_COUNTED = 2000;

/** The shape of some finite numbers. */
export interface Spread {
  readonly count: number;
  readonly mean: number;
  readonly sd: number;
  /** The three quartiles, of type 2 as in summa's tables. */
  readonly quartiles: readonly number[];
  /** The `TAIL` least values, from the least up. */
  readonly lowest: Float64Array;
  /** The `TAIL` greatest values, from the greatest down. */
  readonly highest: Float64Array;
  readonly areWhole: boolean;
  /** How often each value occurs, unless there are too many to count. */
  readonly tally?: Tally;
}

/** The different values in rising order, and how often each occurs. */
export interface Tally {
  readonly values: ArrayLike<number>;
  readonly counts: ArrayLike<number>;
}

function copyFinite(
  values: Float64Array,
  out: Float64Array,
  kept: number,
  from: number,
  to: number,
): number {
  for (let row = from; row < to; row++) {
    const value = out[kept] = values[row];
    kept += +(value - value === 0);
  }
  return kept;
}

/** A copy of the finite values. */
export function finiteValues(values: Float64Array): Float64Array {
  const out = new Float64Array(values.length);
  let kept = 0;
  inBlocks(values.length, (from, to) => kept = copyFinite(values, out, kept, from, to));
  return out.subarray(0, kept);
}

function tallyOfSorted(sorted: Float64Array): Tally {
  const values = new Float64Array(sorted.length);
  const counts = new Int32Array(sorted.length);
  let distinct = 0;
  for (let at = 0; at < sorted.length; at++) {
    if (!at || sorted[at] !== sorted[at - 1]) values[distinct++] = sorted[at];
    counts[distinct - 1]++;
  }
  return { values: values.slice(0, distinct), counts: counts.slice(0, distinct) };
}

/**
 * Counts whole numbers of a narrow range in a table, and others in a map for as long as they are
 * few.
 */
function tallyOfMany(
  known: Float64Array,
  low: number,
  high: number,
  areWhole: boolean,
): Tally | undefined {
  if (areWhole && high - low <= 2 * known.length) {
    const table = new Int32Array(high - low + 1);
    for (let at = 0; at < known.length; at++) table[known[at] - low]++;
    const places = rowsWhere(table.length, (place) => table[place]);
    return {
      values: new Float64Array(places).map((place) => place + low),
      counts: codesAt(table, places),
    };
  }
  const counts = new Map<number, number>();
  for (let at = 0; at < known.length; at++) {
    if (counts.set(known[at], (counts.get(known[at]) ?? 0) + 1).size > MOST_COUNTED) {
      return undefined;
    }
  }
  const values = Float64Array.from(counts.keys()).sort();
  return { values, counts: Array.from(values, (value) => counts.get(value)!) };
}

function allWhole(values: Float64Array): boolean {
  for (let at = 0; at < values.length; at++) {
    if (Math.floor(values[at]) !== values[at]) return false;
  }
  return true;
}

/** The spread of at least one finite number. It reorders them. */
export function spreadOf(known: Float64Array): Spread {
  const count = known.length;
  const { mean, variance } = moments(known);
  const areWhole = allWhole(known);
  const positions = QUARTILES.map((p) => quantilePosition(count, p, 2));
  const isSmall = count <= SAMPLE_SIZE;
  if (isSmall) sortNumbers(known);
  else {
    selectPositions(known, [
      TAIL,
      ...positions.flatMap(({ below, above }) => [below, above]),
      count - TAIL,
    ]);
  }
  const lowest = known.slice(0, TAIL).sort();
  const highest = known.slice(-TAIL).sort().reverse();
  return {
    count,
    mean,
    sd: Math.sqrt(variance),
    quartiles: positions.map(({ below, above, weight }) =>
      interpolate(known[below], known[above], weight)
    ),
    lowest,
    highest,
    areWhole,
    tally: isSmall ? tallyOfSorted(known) : tallyOfMany(known, lowest[0], highest[0], areWhole),
  };
}
