import { selectPositions } from "./select.ts";

/**
 * One of Hyndman and Fan's nine definitions of a sample quantile, numbered as in R.
 *
 * @example
 * ```ts
 * import { type QuantileType, summa } from "@summa/tables";
 *
 * const quantileType: QuantileType = 2;
 * summa([1, 2, 3, 10], "[[Q1]], [[Q3]]", { quantileType }); // "1.5, 6.5"
 * ```
 */
export type QuantileType = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

/** The probabilities of the quartiles. */
export const QUARTILES: readonly number[] = [0.25, 0.5, 0.75];

/** A quantile lies `weight` of the way from one order statistic to another, counted from 0. */
export interface QuantilePosition {
  readonly below: number;
  readonly above: number;
  readonly weight: number;
}

/** Hyndman and Fan's constant m. */
function offset(type: QuantileType, p: number): number {
  return [0, 0, -0.5, 0, 0.5, p, 1 - p, (p + 1) / 3, p / 4 + 3 / 8][type - 1];
}

/** Where the `p` quantile of `count` values lies, by Hyndman and Fan (1996). */
export function quantilePosition(count: number, p: number, type: QuantileType): QuantilePosition {
  const exact = count * p + offset(type, p);
  // 100 × 0.29 falls short of 29 in binary, and must still count as a step.
  const onStep = Math.abs(exact - Math.round(exact)) <= 4 * Number.EPSILON * Math.max(1, exact);
  const rank = onStep ? Math.round(exact) : Math.floor(exact);
  const weightOnStep = type === 2 ? 0.5 : type === 3 ? Math.abs(rank % 2) : 0;
  const weight = onStep ? weightOnStep : type <= 3 ? 1 : exact - rank;
  const index = (rank: number) => Math.min(count, Math.max(1, rank)) - 1;
  return {
    below: index(weight < 1 ? rank : rank + 1),
    above: index(weight > 0 ? rank + 1 : rank),
    weight,
  };
}

/** The point between two order statistics. Equal ones, infinite too, give that very value. */
export function interpolate(below: number, above: number, weight: number): number {
  return below === above ? below : (1 - weight) * below + weight * above;
}

/** Sample quantiles by selection, which reorders `values`. They are NaN where there is no value. */
export function quantiles(
  values: Float64Array,
  probabilities: readonly number[],
  type: QuantileType,
): number[] {
  if (!values.length) return probabilities.map(() => NaN);
  const positions = probabilities.map((p) => quantilePosition(values.length, p, type));
  selectPositions(values, positions.flatMap(({ below, above }) => [below, above]));
  return positions.map(({ below, above, weight }) =>
    interpolate(values[below], values[above], weight)
  );
}

/** A quantile of values that are sorted already, and stay so. There must be at least one. */
export function sortedQuantile(sorted: Float64Array, p: number, type: QuantileType): number {
  const { below, above, weight } = quantilePosition(sorted.length, p, type);
  return interpolate(sorted[below], sorted[above], weight);
}
