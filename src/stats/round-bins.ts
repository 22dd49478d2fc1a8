/** Bins whose edges are round numbers or days of the calendar. Each holds its lower edge. */
import { MILLISECONDS_PER_DAY as DAY } from "../core/values.ts";
import { EDGE_SLACK, type Span } from "./histogram.ts";
import { quantiles } from "./quantile.ts";

const MOST_DEFAULT_BINS = 80;
const MONTH = 365.25 / 12 * DAY;
/** The first Monday of 1970, from which weeks are counted. */
const MONDAY = 4 * DAY;
/** From a second to a week. */
const CLOCK_STEPS = [1, 5, 15, 60, 300, 900, 3600, 3 * 3600, 6 * 3600, 86_400, 7 * 86_400]
  .map((seconds) => 1000 * seconds);

/** The span of one or more finite values. They are whole if all are multiples of `unit`. */
export function spanOf(values: Float64Array, unit = 1): Span {
  let [low, high, areWhole] = [Infinity, -Infinity, true];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < low) low = value;
    if (value > high) high = value;
    areWhole &&= Number.isInteger(value / unit);
  }
  return { low, high, areWhole };
}

/**
 * An upper limit on the bins of a histogram: 1.5 times the greater of Sturges's number and Freedman
 * and Diaconis's. The factor allows for rounding the width up, which leaves about two thirds of
 * them.
 */
export function suitableBinCount(values: Float64Array): number {
  const [low, q1, q3, high] = quantiles(values.slice(), [0, 0.25, 0.75, 1], 7);
  const sturges = Math.log2(values.length) + 1;
  const freedman = q3 > q1 ? (high - low) * Math.cbrt(values.length) / (2 * (q3 - q1)) : 0;
  return Math.min(MOST_DEFAULT_BINS, Math.ceil(1.5 * Math.max(sturges, freedman)));
}

/** The least of 1, 2 or 5 times a power of ten that is not below `least`. */
function roundUp(least: number): number {
  const power = Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((factor) => Number(`${factor}e${power}`))
    .find((step) => step >= least * (1 - EDGE_SLACK))!;
}

/**
 * The multiples of `width`, from `origin`, around a span. The last bin also holds its upper edge,
 * unless the values are whole: it would then hold one more of them than the others do.
 */
export function edgesOfWidth({ low, high, areWhole }: Span, width: number, origin = 0): number[] {
  const first = Math.floor((low - origin) / width + EDGE_SLACK);
  const end = (high - origin) / width;
  const last = areWhole ? Math.floor(end + EDGE_SLACK) + 1 : Math.ceil(end - EDGE_SLACK);
  const length = Math.max(1, last - first) + 1;
  return Array.from({ length }, (_, edge) => origin + (first + edge) * width);
}

/** The edges of about `most` round bins, or fewer. A bin of one whole number is centred on it. */
export function roundEdges(span: Span, most: number): number[] {
  const { low, high, areWhole } = span;
  const least = (high - low) / most;
  if (areWhole && least <= 1 && high < 2 ** 50 && low > -(2 ** 50)) {
    return edgesOfWidth(span, 1, 0.5);
  }
  // Values that differ by rounding alone share a bin that can be seen.
  const size = Math.max(Math.abs(low), Math.abs(high));
  return edgesOfWidth(span, roundUp(least > 1e-14 * size ? least : size / 10));
}

/** As `roundEdges`, for times in UTC: hours, days, weeks from Monday, months, quarters or years. */
export function calendarEdges(span: Span, most: number): number[] {
  const least = Math.max((span.high - span.low) / most, span.areWhole ? DAY : 0);
  const step = CLOCK_STEPS.find((step) => step >= least);
  if (step) return edgesOfWidth({ ...span, areWhole: true }, step, MONDAY);
  const months = [1, 3, 6].find((count) => count * MONTH >= least) ??
    12 * Math.max(1, roundUp(least / (12 * MONTH)));
  const [low, high] = [new Date(span.low), new Date(span.high)]
    .map((date) => 12 * date.getUTCFullYear() + date.getUTCMonth());
  return edgesOfWidth({ low, high, areWhole: true }, months)
    .map((month) => new Date(0).setUTCFullYear(0, month));
}

/** A function that gives the bin of a value which lies within the edges. */
export function binFinder(edges: readonly number[]): (value: number) => number {
  const starts = Float64Array.from(edges.slice(1), (end, bin) => {
    return edges[bin] - EDGE_SLACK * (end - edges[bin]);
  });
  const perUnit = starts.length / (edges.at(-1)! - edges[0]);
  return (value) => {
    // Months differ in length, so the first guess may be a bin out.
    let bin = Math.max(0, Math.min(starts.length - 1, Math.floor((value - edges[0]) * perUnit)));
    while (bin > 0 && value < starts[bin]) bin--;
    while (bin + 1 < starts.length && value >= starts[bin + 1]) bin++;
    return bin;
  };
}

/** How many values fall in each bin. */
export function countInBins(values: Float64Array, edges: readonly number[]): number[] {
  const binOf = binFinder(edges);
  const counts = new Int32Array(edges.length - 1);
  for (let row = 0; row < values.length; row++) counts[binOf(values[row])]++;
  return [...counts];
}
