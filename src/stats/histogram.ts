const MOST_BINS = 16;
/** A bin starts this share of its width early, or rounding would decide where 36.2 falls. */
const SLACK = 1e-7;

/** What the bins of some finite values depend on. */
export interface Span {
  readonly low: number;
  readonly high: number;
  readonly areWhole: boolean;
}

/** Where each bin starts. Whole numbers get bins of whole width, or some would hold one more. */
export function binStarts({ low, high, areWhole }: Span): number[] {
  const range = high - low;
  const step = areWhole || !range ? Math.ceil((range + 1) / MOST_BINS) : range / MOST_BINS;
  const length = Math.min(MOST_BINS, Math.floor(range / step) + 1 || 1);
  return Array.from({ length }, (_, bin) => bin ? low + (bin - SLACK) * step : low);
}

/** The weight in equal bins, of the finite values that have any. Without those there is no bin. */
export function histogramOf(values: ArrayLike<number>, weights?: ArrayLike<number>): number[] {
  const weightOf = (row: number) => Number.isFinite(values[row]) ? weights?.[row] ?? 1 : 0;
  let [low, high, areWhole] = [Infinity, -Infinity, true];
  for (let row = 0; row < values.length; row++) {
    if (!(weightOf(row) > 0)) continue;
    low = Math.min(low, values[row]);
    high = Math.max(high, values[row]);
    areWhole &&= Number.isInteger(values[row]);
  }
  if (low > high) return [];
  const starts = binStarts({ low, high, areWhole });
  const bins = starts.map(() => 0);
  for (let row = 0; row < values.length; row++) {
    if (!(weightOf(row) > 0)) continue;
    let bin = starts.length - 1;
    while (values[row] < starts[bin]) bin--;
    bins[bin] += weightOf(row);
  }
  return bins;
}
