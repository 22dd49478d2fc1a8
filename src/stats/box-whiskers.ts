import { type QuantileType, QUARTILES, sortedQuantile } from "./quantile.ts";

/** How many interquartile ranges a whisker may reach beyond its box (Tukey 1977). */
export const WHISKER_REACH = 1.5;

/** The five numbers of a box plot. Values outside `low` and `high` are its outliers. */
export interface Box {
  readonly low: number;
  readonly q1: number;
  readonly median: number;
  readonly q3: number;
  readonly high: number;
}

/** The box of one or more sorted values. Each whisker ends at the last value within its reach. */
export function boxOf(sorted: Float64Array, type: QuantileType): Box {
  const [q1, median, q3] = QUARTILES.map((p) => sortedQuantile(sorted, p, type));
  // A value on the fence is inside it, whichever way its decimals were rounded.
  const reach = WHISKER_REACH * (q3 - q1) * (1 + 1e-10);
  const low = Math.min(q1, sorted.find((value) => value >= q1 - reach)!);
  const high = Math.max(q3, sorted.findLast((value) => value <= q3 + reach)!);
  return { low, q1, median, q3, high };
}
