/**
 * Weighted standardised differences, as gtsummary's: weighted means or shares over the unweighted
 * spread, so that a difference has one scale before and after weighting. Intervals rest on the
 * numbers of rows, where gtsummary's rest on the sums of weights, and take no account of clusters.
 */
import { SummaError } from "../../../core/errors.ts";
import { dot } from "../../linear/matrix.ts";
import { cholesky, solveFactored } from "../../linear/triangular.ts";
import { moments } from "../../moments.ts";
import { rowsWhere, totalsBy, valuesAt } from "../../rows.ts";
import {
  smdFromCounts,
  smdFromMoments,
  type SmdOptions,
  type SmdResult,
  withInterval,
} from "../../smd.ts";
import type { SurveyVariance } from "../variance.ts";
import { checkTwoGroups, groupedDomain, groupMeans, levelsAt } from "./grouped.ts";

const ACTION = "compute a standardised difference";

/** The first group less the second. NaN in `values` and a negative code in `groups` are missing. */
export function svySmd(
  design: SurveyVariance,
  values: Float64Array,
  groups: Int32Array,
  options: SmdOptions = {},
): SmdResult {
  const grouped = groupedDomain(design, values, groups, ACTION);
  const { codes, count } = grouped.groups;
  checkTwoGroups(count, ACTION);
  const { means } = groupMeans(grouped, grouped.domain.weights);
  const [first, second] = Array.from(means, (mean, group) => {
    const rows = rowsWhere(codes.length, (row) => codes[row] === group);
    return { ...moments(valuesAt(grouped.values, rows)), mean };
  });
  return smdFromMoments(first, second, options);
}

/**
 * The Mahalanobis distance between two groups' weighted shares of some levels (Yang and Dalton
 * 2012). A negative code is missing. `signed` is as in `smdFromCounts`.
 */
export function svySmdOfLevels(
  { weights }: SurveyVariance,
  codes: Int32Array,
  groupCodes: Int32Array,
  options: SmdOptions & { readonly signed?: boolean } = {},
): SmdResult {
  const rows = rowsWhere(
    weights.length,
    (row) => codes[row] >= 0 && groupCodes[row] >= 0 && weights[row] > 0,
  );
  const [levels, groups] = [levelsAt(codes, rows), levelsAt(groupCodes, rows)];
  checkTwoGroups(groups.count, ACTION);
  const cells = levels.codes.map((level, at) => groups.codes[at] * levels.count + level);
  const byGroup = (values: Float64Array) => {
    const totals = totalsBy(cells, 2 * levels.count, values);
    return [totals.subarray(0, levels.count), totals.subarray(levels.count)];
  };
  const counts = byGroup(new Float64Array(rows.length).fill(1));
  // The spread is that of the unweighted difference, so the same tables are refused.
  smdFromCounts(Array.from(counts[0], (count, level) => [count, counts[1][level]]), options);

  const [p, q] = counts.map(laterShares);
  const spread = Array.from(
    p,
    (_, i) => p.map((_, j) => ((i === j ? p[i] + q[i] : 0) - p[i] * p[j] - q[i] * q[j]) / 2),
  );
  const upper = cholesky(spread);
  if (!upper) throw new SummaError(ACTION, "the groups share too few rows of any level.");
  const [first, second] = byGroup(valuesAt(weights, rows)).map(laterShares);
  const gaps = first.map((share, level) => share - second[level]);
  const distance = Math.sqrt(dot(gaps, solveFactored(upper, gaps)));
  const sign = options.signed && gaps[0] < 0 ? -1 : 1;
  return withInterval(sign * distance, counts.map(totalOf), options.confLevel);
}

function totalOf(counts: Float64Array): number {
  return counts.reduce((sum, count) => sum + count);
}

/** The shares of all levels but the first, which the others determine. */
function laterShares(counts: Float64Array): Float64Array {
  const total = totalOf(counts);
  return counts.slice(1).map((count) => count / total);
}
