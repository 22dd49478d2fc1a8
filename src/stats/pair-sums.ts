/** Order statistics of all the sums of two samples, without forming the sums. */

/** The sums `rows[i] + columns[j]` of two ascending arrays. No sum may be NaN. */
export interface PairSums {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
  /** Take only j ≥ i: each pair of one sample with itself once. */
  readonly triangular: boolean;
}

/** How many sums are at most `limit`, and the nearest sum on each side of it, in one walk. */
function split(
  { rows, columns, triangular }: PairSums,
  limit: number,
): { count: number; below: number; above: number } {
  let [count, below, above] = [0, -Infinity, Infinity];
  let edge = columns.length;
  for (let i = 0; i < rows.length; i++) {
    while (edge > 0 && rows[i] + columns[edge - 1] > limit) edge--;
    const first = triangular ? i : 0;
    const end = Math.max(first, edge);
    count += end - first;
    if (end > first) below = Math.max(below, rows[i] + columns[end - 1]);
    if (end < columns.length) above = Math.min(above, rows[i] + columns[end]);
  }
  return { count, below, above };
}

/**
 * The sum of a given rank, from 1. Bisects the range of values and moves each bound onto a sum, so
 * the result is exact. A step takes linear time and no memory.
 */
export function selectSum(sums: PairSums, rank: number): number {
  const { rows, columns } = sums;
  let low = rows[0] + columns[0];
  let high = rows[rows.length - 1] + columns[columns.length - 1];
  while (low < high) {
    const middle = low / 2 + Math.min(high, Number.MAX_VALUE) / 2;
    const { count, below, above } = split(sums, low < middle && middle < high ? middle : low);
    if (count >= rank) high = below;
    else low = above;
  }
  return low;
}
