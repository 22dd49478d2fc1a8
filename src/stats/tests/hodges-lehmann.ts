/**
 * The estimates and intervals that go with Wilcoxon's tests (Hodges and Lehmann, 1963; Bauer,
 * 1972).
 *
 * After a shift by d, the statistic counts the pairwise differences, or the Walsh averages, above
 * d. So the estimate is their median, and each limit is the one at which the test starts to reject.
 * Outside the exact test R searches for these steps to 1e-4, and stops anywhere between the two
 * middle values; here they are selected exactly.
 */
import { SummaError } from "../../core/errors.ts";
import { qnorm } from "../distributions/distributions.ts";
import { type PairSums, selectSum } from "../pair-sums.ts";
import { rankSums } from "../ranks.ts";
import { sortNumbers } from "../sort.ts";
import { limitsFor, tailArea, type TestResult } from "../test-result.ts";
import { type Distribution, rankSumDeviation, signedRankDeviation } from "./wilcox-null.ts";
import {
  ACTION,
  signedRankStatistic,
  type WilcoxSettings,
  type WilcoxStatistic,
  zScore,
} from "./wilcox-statistic.ts";

type Location = Pick<TestResult, "estimate" | "conf.low" | "conf.high" | "warning">;

/** The rank of the lower limit among the sums, and the probability beyond each limit. */
interface Cut {
  readonly rank: number;
  readonly tail: number;
}

/** A tail that equals the one asked for must not miss it by rounding. */
const ROUNDING = 10 * Number.EPSILON;
/** As in R, a tail may exceed the one asked for by half before the result says so. */
const TOLERATED_EXCESS = 1.5;
const NO_SPREAD = "There is no confidence interval, because the values do not vary.";

function exactCut(distribution: Distribution, tail: number): Cut {
  let rank = 1;
  while (distribution(rank) < tail - ROUNDING) rank++;
  return { rank, tail: distribution(rank - 1) };
}

function normalCut(count: number, deviation: number, tail: number, correct: boolean): Cut {
  const rank = Math.floor(count / 2 - (correct ? 0.5 : 0) + qnorm(tail) * deviation) + 1;
  return { rank: Math.min(Math.max(rank, 1), count), tail };
}

function checkInfinities({ rows, columns }: PairSums): void {
  const has = (value: number) => rows.includes(value) || columns.includes(value);
  if (has(Infinity) && has(-Infinity)) {
    throw new SummaError(ACTION, "infinite values cancel each other, so there is no estimate.");
  }
}

function medianOf(sums: PairSums, count: number): number {
  const middle = (count + 1) / 2;
  return selectSum(sums, Math.floor(middle)) / 2 + selectSum(sums, Math.ceil(middle)) / 2;
}

/** A warning if the interval, which leaves `tail` beyond each limit, falls short of its level. */
function levelWarning(tail: number, { alternative, confLevel }: WilcoxSettings): Location {
  if (tail <= TOLERATED_EXCESS * tailArea(alternative, confLevel) + ROUNDING) return {};
  const reached = Math.max(0, 1 - tail * (alternative === "two.sided" ? 2 : 1));
  const percent = (level: number) => `${Number((100 * level).toPrecision(4))}%`;
  const found = `There are too few values for a ${percent(confLevel)} confidence interval`;
  return { warning: `${found}: this one has a level of ${percent(reached)}.` };
}

function estimateWithLimits(
  sums: PairSums,
  count: number,
  cut: Cut,
  settings: WilcoxSettings,
): Location {
  const [low, high] = [cut.rank, count + 1 - cut.rank].map((rank) => selectSum(sums, rank));
  return {
    estimate: medianOf(sums, count),
    ...limitsFor(settings.alternative, low, high),
    ...levelWarning(cut.tail, settings),
  };
}

/** The median of the differences x − y, with its interval. Sorts both samples in place. */
export function shiftInterval(
  x: Float64Array,
  y: Float64Array,
  { maximum: count, exact }: WilcoxStatistic,
  settings: WilcoxSettings,
): Location {
  const columns = sortNumbers(y.map((value) => 0 - value));
  const sums = { rows: sortNumbers(x), columns, triangular: false };
  checkInfinities(sums);
  const tail = tailArea(settings.alternative, settings.confLevel);
  if (exact) return estimateWithLimits(sums, count, exactCut(exact, tail), settings);
  if (x[0] === x.at(-1) && columns[0] === columns.at(-1)) {
    return { estimate: x[0] + columns[0], warning: NO_SPREAD };
  }
  // A shift parts the ties between the groups, and leaves those within each.
  const deviation = rankSumDeviation(x.length, y.length, rankSums([x]).ties + rankSums([y]).ties);
  return estimateWithLimits(
    sums,
    count,
    normalCut(count, deviation, tail, settings.correct),
    settings,
  );
}

/**
 * R doubles the tail until the test rejects both the least and the greatest value as the centre.
 */
function reachableTail(sorted: Float64Array, settings: WilcoxSettings): number {
  const { alternative, confLevel } = settings;
  const scoreAt = (centre: number, side: number) =>
    side * zScore(signedRankStatistic(sorted, centre, false), settings);
  const z = Math.min(
    alternative === "less" ? Infinity : scoreAt(sorted[0], 1),
    alternative === "greater" ? Infinity : scoreAt(sorted[sorted.length - 1], -1),
  );
  // For "less", R asks as much of the data as a two-sided interval would.
  const share = alternative === "less" ? 0.5 : 1;
  let tail = tailArea(alternative, confLevel);
  while (tail * share < 1 && z < -qnorm(tail * share)) tail *= 2;
  return tail;
}

/** The median of the Walsh averages, with its interval. Sorts the values in place. */
export function pseudomedianInterval(
  values: Float64Array,
  { maximum: count, exact }: WilcoxStatistic,
  settings: WilcoxSettings,
): Location {
  const { alternative, confLevel, correct } = settings;
  const halves = sortNumbers(values).map((value) => value / 2);
  const sums = { rows: halves, columns: halves, triangular: true };
  checkInfinities(sums);
  if (exact) {
    return estimateWithLimits(
      sums,
      count,
      exactCut(exact, tailArea(alternative, confLevel)),
      settings,
    );
  }
  if (values[0] === values.at(-1)) return { estimate: values[0], warning: NO_SPREAD };

  const tail = reachableTail(values, settings);
  if (tail >= tailArea(alternative, 0)) {
    const warning = "There are too few values for a confidence interval.";
    return { estimate: medianOf(sums, count), warning };
  }
  const deviation = signedRankDeviation(values.length, rankSums([values]).ties);
  return estimateWithLimits(sums, count, normalCut(count, deviation, tail, correct), settings);
}
