import { countOf, SummaError } from "../../core/errors.ts";
import { checkOptions, is } from "../../core/options.ts";
import { pnorm } from "../distributions/distributions.ts";
import { forEachRank } from "../ranks.ts";
import { sum } from "../sum.ts";
import { checkCount, type NumbersOrColumn, toItems, toNumbers } from "../test-input.ts";
import { pValueFor, type ResultWith } from "../test-result.ts";

/**
 * The options of {@link jonckheereTest}.
 *
 * @example
 * ```ts
 * import { jonckheereTest, type TrendOptions } from "@summa/tables";
 *
 * const options: TrendOptions = { alternative: "increasing" };
 * console.log(jonckheereTest([[1, 3, 2], [2, 5, 4], [6, 4, 8]], options)["p.value"]);
 * ```
 */
export interface TrendOptions {
  /** The direction of the trend, from the first group to the last. Default: "two.sided". */
  readonly alternative?: "two.sided" | "increasing" | "decreasing";
}

/**
 * The options of {@link cochranArmitageTest}.
 *
 * @example
 * ```ts
 * import { type CochranArmitageOptions, cochranArmitageTest } from "@summa/tables";
 *
 * const doses: CochranArmitageOptions = { scores: [0, 10, 50] };
 * console.log(cochranArmitageTest([2, 5, 11], [30, 30, 30], doses)["p.value"]);
 * ```
 */
export interface CochranArmitageOptions extends TrendOptions {
  /** Each group's place on the scale of the trend. Default: 1, 2, 3 and so on. */
  readonly scores?: readonly number[];
}

/** What each option of the Jonckheere-Terpstra test must be. */
export const TREND_RULES = { alternative: is.oneOf("two.sided", "increasing", "decreasing") };

/** What each option of the Cochran-Armitage test must be. */
export const COCHRAN_ARMITAGE_RULES = {
  ...TREND_RULES,
  scores: {
    needs: "an array of finite numbers",
    test: (value: unknown) => Array.isArray(value) && value.every(Number.isFinite),
  },
};

const COCHRAN_ARMITAGE = "run the Cochran-Armitage test";
const JONCKHEERE = "run the Jonckheere-Terpstra test";
const SIDES = { "two.sided": "two.sided", increasing: "greater", decreasing: "less" } as const;

function normalPValue(z: number, { alternative = "two.sided" }: TrendOptions): number {
  return pValueFor(SIDES[alternative], pnorm(z), pnorm(z, { upper: true }));
}

function checkGroups(sizes: readonly number[], action: string): void {
  const found = sizes.filter(Boolean).length;
  if (found >= 2) return;
  throw new SummaError(action, `it needs at least 2 groups with values, and found ${found}.`);
}

/**
 * Cochran's (1954) and Armitage's (1955) score test for a linear trend in proportions, as R's
 * `prop.trend.test`. The statistic is chi-squared, without a continuity correction.
 *
 * @example
 * ```ts
 * import { cochranArmitageTest } from "@summa/tables";
 *
 * console.log(cochranArmitageTest([2, 5, 11], [30, 30, 30])["p.value"]);
 * ```
 */
export function cochranArmitageTest(
  successes: Iterable<number>,
  totals: Iterable<number>,
  options: CochranArmitageOptions = {},
): ResultWith<"statistic" | "parameter" | "p.value"> {
  const action = COCHRAN_ARMITAGE;
  const [events, sizes] = [successes, totals].map((counts) => toItems(counts, "counts", action));
  const { scores = sizes.map((_, group) => group + 1) } = checkOptions(
    action,
    options,
    COCHRAN_ARMITAGE_RULES,
  );
  for (const count of [...events, ...sizes]) checkCount(count, action);
  for (const [noun, { length }] of [["count", events], ["score", scores]] as const) {
    if (length === sizes.length) continue;
    const found = `${countOf(length, noun)} for ${countOf(sizes.length, "group")}`;
    throw new SummaError(action, `it has ${found}, and needs one for each.`);
  }
  if (events.some((count, group) => count > sizes[group])) {
    throw new SummaError(action, "a group has more successes than its total.");
  }
  checkGroups(sizes, action);
  if (new Set(scores.filter((_, group) => sizes[group])).size < 2) {
    throw new SummaError(action, "it needs scores that vary, and all are equal.");
  }
  const total = sum(sizes);
  const share = sum(events) / total;
  if (share === 0 || share === 1) throw new SummaError(action, "all values are equal.");

  const meanScore = sum(scores.map((score, group) => score * sizes[group])) / total;
  const centred = scores.map((score) => score - meanScore);
  const slope = sum(centred.map((score, group) => score * (events[group] - share * sizes[group])));
  const spread = sum(centred.map((score, group) => score ** 2 * sizes[group]));
  const z = slope / Math.sqrt(share * (1 - share) * spread);
  return {
    statistic: z ** 2,
    parameter: 1,
    "p.value": normalPValue(z, options),
    method: "Cochran-Armitage test for trend",
  };
}

const pairsIn = (count: number) => count * (count - 1);
const triplesIn = (count: number) => count * (count - 1) * (count - 2);

/** `walk` visits each distinct value in ascending order, with how often each group has it. */
function jonckheere(
  sizes: readonly number[],
  walk: (visit: (counts: ArrayLike<number>) => void) => void,
  options: TrendOptions,
): ResultWith<"statistic" | "p.value"> {
  checkOptions(JONCKHEERE, options, TREND_RULES);
  checkGroups(sizes, JONCKHEERE);
  const smaller = new Float64Array(sizes.length);
  let [statistic, tiedPairs, tiedTriples] = [0, 0, 0];
  walk((counts) => {
    let [inEarlierGroups, tied] = [0, 0];
    for (let group = 0; group < smaller.length; group++) {
      statistic += counts[group] * (inEarlierGroups + tied / 2);
      inEarlierGroups += smaller[group];
      tied += counts[group];
      smaller[group] += counts[group];
    }
    tiedPairs += pairsIn(tied);
    tiedTriples += triplesIn(tied);
  });
  const total = sum([...sizes]);
  const [pairs, triples] = [pairsIn(total), triplesIn(total)];
  if (tiedPairs === pairs) throw new SummaError(JONCKHEERE, "all values are equal.");
  const pairsApart = pairs - sum(sizes.map(pairsIn));
  const triplesApart = triples - sum(sizes.map(triplesIn));
  const variance = pairsApart * (pairs - tiedPairs) / (8 * pairs) +
    (triples && triplesApart * (triples - tiedTriples) / (36 * triples));
  return {
    statistic,
    "p.value": normalPValue((statistic - pairsApart / 4) / Math.sqrt(variance), options),
    method: "Jonckheere-Terpstra test for trend",
  };
}

/** {@link jonckheereTest} of ordered levels, from their counts by level, then by group. */
export function jonckheereFromCounts(
  counts: readonly (readonly number[])[],
  options: TrendOptions = {},
): ResultWith<"statistic" | "p.value"> {
  const sizes = counts[0].map((_, group) => sum(counts.map((row) => row[group])));
  return jonckheere(sizes, (visit) => counts.forEach(visit), options);
}

/**
 * Terpstra's (1952) and Jonckheere's (1954) test for a trend in location over ordered groups. The
 * statistic counts the pairs in which the later group has the larger value, and a tie as a half.
 * The p-value is normal, with Kendall's variance under ties and no continuity correction. It takes
 * one sort of each group and one merge.
 *
 * @example
 * ```ts
 * import { jonckheereTest } from "@summa/tables";
 *
 * console.log(jonckheereTest([[1, 3, 2], [2, 5, 4], [6, 4, 8]]).statistic); // 24
 * ```
 */
export function jonckheereTest(
  groups: Iterable<NumbersOrColumn>,
  options: TrendOptions = {},
): ResultWith<"statistic" | "p.value"> {
  const samples = toItems(groups, "groups", JONCKHEERE).map((group) =>
    toNumbers(group, JONCKHEERE)
  );
  return jonckheere(
    samples.map(({ length }) => length),
    (visit) => forEachRank(samples, (_rank, _count, counts) => visit(counts)),
    options,
  );
}
