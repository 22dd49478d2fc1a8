import type { Matrix } from "../linear/matrix.ts";
import { quadraticForm } from "../linear/triangular.ts";
import { type ChisqResult, chisqResult } from "../tests/chisq.ts";

/** Each group's weighted sum of observed less expected events, and the covariance of those sums. */
export interface GroupScores {
  readonly scores: Float64Array;
  readonly covariance: Matrix;
}

/**
 * The chi-squared test that all scores are 0. A group whose score has no variance is left out.
 * Undefined if fewer than two groups remain, or if their covariance is singular.
 */
export function testGroupScores(
  { scores, covariance }: GroupScores,
  method: string,
): ChisqResult | undefined {
  // The scores sum to 0, so one of them is redundant.
  const kept = [...scores.keys()].filter((j) => covariance[j][j] !== 0).slice(1);
  const keptOf = (values: Float64Array) => Float64Array.from(kept, (j) => values[j]);
  const statistic = quadraticForm(kept.map((j) => keptOf(covariance[j])), keptOf(scores));
  if (!kept.length || statistic === undefined) return undefined;
  return chisqResult(statistic, kept.length, method);
}
