/** The bars that show a column, for all rows or for each group. */
import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import { recode } from "../../data/columns/column.ts";
import { crossTabulate } from "../../data/columns/grouping.ts";
import { type Codes, inBlocks } from "../../stats/rows.ts";
import type { LevelProfile, NumberProfile } from "../profile/profile.ts";

/** Counts in bins or of levels: one series, or one for each group. */
export type Series = readonly (readonly number[])[];

/** A histogram, with the range that it covers. */
export interface Histogram {
  readonly series: Series;
  readonly low: number;
  readonly high: number;
}

/** The most levels that are drawn. */
const MOST_BARS = 12;
/** A bin starts this share of its width early, or rounding would decide where 36.2 falls. */
const SLACK = 1e-7;

/**
 * Counts some rows into bins. `shape` holds the least and the greatest value, the width of a bin
 * and the number of bins.
 */
function countInto(
  counts: Int32Array,
  values: Float64Array,
  groups: Codes | undefined,
  shape: Float64Array,
  from: number,
  to: number,
): void {
  const low = shape[0], high = shape[1], density = 1 / shape[2], bins = shape[3] | 0;
  for (let row = from; row < to; row++) {
    const value = values[row];
    const group = groups ? groups[row] : 0;
    if (!(value >= low && value <= high) || group < 0) continue;
    counts[group * bins + Math.min(bins - 1, (value - low) * density + SLACK | 0)]++;
  }
}

/**
 * Equal bins over a range. Whole numbers and days get bins of whole width, or some would hold one
 * more.
 */
export function histogramOf(
  { type, values, spread }: NumberProfile,
  [low, high]: readonly [number, number],
  by?: LevelProfile,
): Histogram {
  const groupCount = by?.levels.length ?? 1;
  const wanted = Math.max(
    8,
    Math.min(by ? 20 : 40, Math.ceil(1.5 * Math.sqrt(spread.count / groupCount))),
  );
  const isDaily = type === "date" && [low, high].every((time) => time % MILLISECONDS_PER_DAY === 0);
  const unit = isDaily ? MILLISECONDS_PER_DAY : spread.areWhole && type === "number" ? 1 : 0;
  const units = (high - low) / unit + 1;
  const step = unit
    ? unit * (units <= 24 ? 1 : Math.ceil(units / wanted))
    : (high - low) / wanted || 1;
  const bins = unit ? Math.floor((high - low) / step) + 1 : high > low ? wanted : 1;
  const counts = new Int32Array(groupCount * bins);
  const shape = Float64Array.of(low, high, step, bins);
  inBlocks(values.length, (from, to) => countInto(counts, values, by?.codes, shape, from, to));
  const series = Array.from(
    { length: groupCount },
    (_, group) => [...counts.subarray(group * bins, (group + 1) * bins)],
  );
  return { series, low, high };
}

/** The places of the greatest counts, greatest first. */
export function commonest(counts: ArrayLike<number>, most: number): number[] {
  const best: number[] = [];
  for (let at = 0; at < counts.length; at++) {
    if (best.length === most && counts[at] <= counts[best[most - 1]]) continue;
    const place = best.findIndex((other) => counts[other] < counts[at]);
    best.splice(place < 0 ? best.length : place, 0, at);
    best.length = Math.min(best.length, most);
  }
  return best;
}

/**
 * The levels that are drawn: all, in their order, or else the commonest. With `by`, each group's
 * counts.
 */
export function levelBars(
  profile: LevelProfile,
  by?: LevelProfile,
): { shown: number[]; series: Series; totals?: number[] } {
  const { levels, counts, codes } = profile;
  const shown = levels.length <= MOST_BARS ? [...levels.keys()] : commonest(counts, MOST_BARS);
  if (!by || !codes) return { shown, series: [shown.map((code) => counts[code])] };
  // The levels that are not drawn share one more place, since they count in their group's total.
  const places = new Int32Array(levels.length).fill(shown.length);
  shown.forEach((code, place) => places[code] = place);
  const [, ...table] = crossTabulate(
    levels.length <= MOST_BARS ? codes : recode(codes, places),
    shown.length + 1,
    { codes: by.codes!, sizes: by.counts },
  );
  const byGroup = by.levels.map((_, group) => table.map((row) => row[group]));
  return {
    shown,
    series: byGroup.map((counts) => counts.slice(0, -1)),
    totals: byGroup.map((counts) => counts.reduce((sum, count) => sum + count, 0)),
  };
}
