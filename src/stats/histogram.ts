const MOST_BINS = 16;
/**
 * A bin starts this share of its width early. Otherwise, rounding error would decide the bin of a
 * value that lies on an edge, such as 36.2.
 */
export const EDGE_SLACK = 1e-7;

/** The least and greatest of some finite values, and whether all are whole numbers. */
export interface Span {
  readonly low: number;
  readonly high: number;
  readonly areWhole: boolean;
}

/**
 * Where each bin starts. Whole numbers get bins of whole width, so that every bin covers as many
 * possible values as the others.
 */
export function binStarts({ low, high, areWhole }: Span): number[] {
  const range = high - low;
  const step = areWhole || !range ? Math.ceil((range + 1) / MOST_BINS) : range / MOST_BINS;
  const length = Math.min(MOST_BINS, Math.floor(range / step) + 1 || 1);
  return Array.from({ length }, (_, bin) => bin ? low + (bin - EDGE_SLACK) * step : low);
}

/** Some values, each with a weight or else counted once. */
export interface Weighted {
  readonly values: ArrayLike<number>;
  readonly weights?: ArrayLike<number>;
}

function weightIn({ values, weights }: Weighted, row: number): number {
  return Number.isFinite(values[row]) ? weights?.[row] ?? 1 : 0;
}

/**
 * Each sample's total weight in each bin. All samples share the same bins of equal width. Only
 * finite values with a weight above 0 count, and if there are none, there are no bins.
 */
export function histogramsOf(samples: readonly Weighted[]): number[][] {
  let [low, high, areWhole] = [Infinity, -Infinity, true];
  for (const sample of samples) {
    const { values } = sample;
    for (let row = 0; row < values.length; row++) {
      if (!(weightIn(sample, row) > 0)) continue;
      low = Math.min(low, values[row]);
      high = Math.max(high, values[row]);
      areWhole &&= Number.isInteger(values[row]);
    }
  }
  const starts = low > high ? [] : binStarts({ low, high, areWhole });
  return samples.map((sample) => {
    const { values } = sample;
    const bins = starts.map(() => 0);
    for (let row = 0; row < values.length; row++) {
      const weight = weightIn(sample, row);
      if (!(weight > 0)) continue;
      let bin = starts.length - 1;
      while (values[row] < starts[bin]) bin--;
      bins[bin] += weight;
    }
    return bins;
  });
}
