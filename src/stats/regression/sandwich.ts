import { dot, type Matrix, multiply } from "../linear/matrix.ts";
import { countCodes, totalsBy } from "../rows.ts";

/** The sums of each column's rows by cluster. Clusters are codes from 0. */
function sumByCluster(scores: Matrix, clusters: Int32Array): Matrix {
  const count = countCodes(clusters);
  return scores.map((column) => totalsBy(clusters, count, column));
}

/**
 * The sandwich covariance B UᵀU B (Huber 1967; White 1980), with no small-sample factor. `bread`
 * is the inverse information B, and `scores` has a column of U for each coefficient, weights
 * included. With `clusters`, the rows of a cluster are added up first (Liang and Zeger 1986).
 * It is formed as the cross-product of the influences UB, so no variance can be negative.
 */
export function sandwich(bread: Matrix, scores: Matrix, clusters?: Int32Array): Matrix {
  const units = clusters ? sumByCluster(scores, clusters) : scores;
  const influences = bread.map((column) => multiply(units, column));
  return influences.map((a) => Float64Array.from(influences, (b) => dot(a, b)));
}
