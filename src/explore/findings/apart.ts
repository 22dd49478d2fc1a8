/** Tells which values of a column lie apart from the rest. */
import { valuesAt } from "../../stats/rows.ts";
import { sortNumbers } from "../../stats/sort.ts";
import { finiteValues, type Spread } from "../profile/numbers.ts";
import { SAMPLE_SIZE, sampleRows } from "../profile/sample.ts";

/** The low end of a column, or the high. */
export type Side = -1 | 1;

/**
 * The least mean spacing that a tail is taken to have. Without it, ties would make any gap look
 * wide.
 */
const LIGHTEST_TAIL = 0.12;
const MOST_OUTLIERS = 10;
/** How many inner spacings a gap is compared with. */
const SPACINGS = 30;
/** In a column with fewer values, none is called an outlier. */
export const FEWEST_VALUES = 12;

/**
 * How many values at one end stand apart. On a log scale, the spacings of a heavy tail, each times
 * its rank, are exponential (Rényi 1953). A spacing is a break if it is far wider than those
 * inside.
 */
function countApart(distances: Float64Array, scale: number, alpha: number): number {
  const logs = distances.map((distance) => Math.log1p(Math.max(0, distance) / scale));
  const spacing = (at: number) => (at + 1) * (logs[at] - logs[at + 1]);
  for (let at = Math.min(MOST_OUTLIERS, Math.floor(logs.length / 5)) - 1; at >= 0; at--) {
    // It must also be far in plain terms: many spreads out, and half as far again as the next.
    if (distances[at] < 4 * scale || distances[at] < 1.5 * distances[at + 1]) continue;
    const count = Math.min(SPACINGS, logs.length - at - 2);
    let total = 0;
    for (let inner = at + 1; inner <= at + count; inner++) total += spacing(inner);
    const ratio = spacing(at) / Math.max(LIGHTEST_TAIL, total / count);
    if ((1 + ratio / count) ** -count < alpha) return at + 1;
  }
  return 0;
}

/**
 * The range of the values that are not far outliers. `alpha` is the chance of a false alarm at each
 * end.
 */
export function usualRange(
  { count, quartiles, lowest, highest }: Spread,
  alpha: number,
): [number, number] {
  const [lower, median, upper] = quartiles;
  if (count < FEWEST_VALUES) return [lowest[0], highest[0]];
  const half = Math.max(FEWEST_VALUES, Math.floor(count / 2));
  const [below, above] = [lowest, highest].map((end, side) => {
    const distances = end.slice(0, half).map((value) => side ? value - median : median - value);
    const known = distances.filter((distance) => distance > 0);
    // Where most values are equal, those that are not give the scale, if there are enough.
    if (upper === lower && known.length < FEWEST_VALUES) return 0;
    const scale = upper - lower || known.at(-1)!;
    return countApart(upper > lower ? distances : known, scale, alpha);
  });
  return [lowest[below], highest[above]];
}

/** The finite values beyond a limit on one side, in order, and the nearest value that is not. */
export function splitAt(
  values: Float64Array,
  limit: number,
  side: Side,
): { outer: Float64Array; rest: number } {
  const outer: number[] = [];
  let rest = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = side * values[row];
    if (!(value > rest)) continue;
    if (value <= side * limit) rest = value;
    else if (value < Infinity) outer.push(values[row]);
  }
  return { outer: Float64Array.from(outer).sort(), rest: side * rest };
}

/**
 * Finds a cluster, which has too many values to be outliers: the limit that separates it from the
 * majority, and its side. The empty stretch between them must be wide against the majority's range
 * and quartiles.
 */
export function clusterLimit(
  values: Float64Array,
  { lowest, highest }: Spread,
): { limit: number; side: Side } | undefined {
  const sample = finiteValues(valuesAt(values, sampleRows(values.length, SAMPLE_SIZE)));
  // A small cluster in many rows may be in the ends alone.
  const sorted = sortNumbers(
    values.length > SAMPLE_SIZE ? Float64Array.from([...sample, ...lowest, ...highest]) : sample,
  );
  let at = 1;
  for (let next = 2; next < sorted.length; next++) {
    if (sorted[next] - sorted[next - 1] > sorted[at] - sorted[at - 1]) at = next;
  }
  const side = 2 * at > sorted.length ? 1 : -1;
  const most = side > 0 ? sorted.subarray(0, at) : sorted.subarray(at);
  const share = most.length / sorted.length;
  if (
    sorted.length - most.length < MOST_OUTLIERS || share < 0.6 || new Set(most).size < FEWEST_VALUES
  ) return undefined;
  const width = sorted[at] - sorted[at - 1];
  const quartileRange = most[3 * most.length >> 2] - most[most.length >> 2];
  const isVoid = width > 0.6 * (most.at(-1)! - most[0]) && width > 3 * quartileRange;
  return isVoid ? { limit: (sorted[at] + sorted[at - 1]) / 2, side } : undefined;
}
