import { logFactorial } from "./margins.ts";

/**
 * Lower bounds on the score of the columns from each one on, by Lagrangian relaxation. With a
 * price of log(total) on each count in a column in place of the column's constraint, rows no
 * longer interact. Entry `[j][t]` is the least Σ (log x! − x log total) over the ways to share a
 * row total `t` among the columns from `j` on. The terms are convex, so it is the sum of the `t`
 * cheapest increments, and the increments of one more column can be merged in.
 */
export function leastRowCosts(columns: readonly number[], largestRow: number): Float64Array[] {
  const costs = new Array<Float64Array>(columns.length);
  let later = new Float64Array(largestRow).fill(Infinity);
  let increments = new Float64Array(largestRow);
  for (let j = columns.length - 1; j >= 0; j--) {
    const cost = costs[j] = new Float64Array(largestRow + 1);
    for (let t = 0, here = 0; t < largestRow; t++) {
      const increment = Math.log((here + 1) / columns[j]);
      if (increment <= later[t - here]) {
        increments[t] = increment;
        here++;
      } else increments[t] = later[t - here];
      cost[t + 1] = cost[t] + increments[t];
    }
    [later, increments] = [increments, later];
  }
  return costs;
}

/**
 * An upper bound on the score of a table with these ascending margins. Its k largest cells hold
 * no more than its k largest rows, nor its k largest columns, and the score is Schur-convex.
 */
export function greatestScore(rows: ArrayLike<number>, columns: readonly number[]): number {
  let inRows = 0;
  let inColumns = 0;
  let score = 0;
  for (let k = 1; k <= rows.length || inColumns < inRows; k++) {
    const placed = Math.min(inRows, inColumns);
    if (k <= rows.length) inRows += rows[rows.length - k];
    if (k <= columns.length) inColumns += columns[columns.length - k];
    score += logFactorial(Math.min(inRows, inColumns) - placed);
  }
  return score;
}
