import { SummaError } from "../../core/errors.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { type RankSums, rankSums } from "../ranks.ts";
import { type NumbersOrColumn, toDifferences, toNumbers } from "../test-input.ts";
import {
  type Alternative,
  DEFAULT_CONF_LEVEL,
  type ResultWith,
  TEST_RULES,
} from "../test-result.ts";
import { pseudomedianInterval, shiftInterval } from "./hodges-lehmann.ts";
import {
  ACTION,
  rankSumStatistic,
  signedRankStatistic,
  wilcoxPValue,
  type WilcoxSettings,
  type WilcoxStatistic,
} from "./wilcox-statistic.ts";

/**
 * The options of {@link wilcoxTest}.
 *
 * @example
 * ```ts
 * import { type WilcoxOptions, wilcoxTest } from "@summa/tables";
 *
 * const options: WilcoxOptions = { confInt: true, confLevel: 0.9 };
 * console.log(wilcoxTest([1, 2, 4, 7], [3, 5, 9, 11], options)["conf.low"]);
 * ```
 */
export interface WilcoxOptions {
  /** Default: "two.sided". */
  readonly alternative?: Alternative;
  /** The location, or the shift of `x` from `y`, under the null hypothesis. Default: 0. */
  readonly mu?: number;
  /** Test the differences `x[i] − y[i]`. Default: false. */
  readonly paired?: boolean;
  /**
   * Use the exact distribution, unless there are ties or zeros. Default: under 50 values a sample.
   */
  readonly exact?: boolean;
  /** Correct the normal approximation for continuity. Default: true. */
  readonly correct?: boolean;
  /**
   * Add the Hodges-Lehmann estimate and its interval. Where the data is too scant for the level,
   * the result has a `warning`, and an interval of a lower level or none. Default: false.
   */
  readonly confInt?: boolean;
  /** Default: 0.95. */
  readonly confLevel?: number;
}

const RULES: Rules<WilcoxOptions> = {
  ...TEST_RULES,
  mu: is.number,
  paired: is.boolean,
  exact: is.boolean,
  correct: is.boolean,
  confInt: is.boolean,
};

type ResolvedOptions = WilcoxOptions & WilcoxSettings & { readonly mu: number };

function resolveWilcoxOptions(options: WilcoxOptions): ResolvedOptions {
  const given = checkOptions(ACTION, options, RULES);
  return {
    alternative: "two.sided",
    mu: 0,
    correct: true,
    confLevel: DEFAULT_CONF_LEVEL,
    ...given,
  };
}

function resultOf(
  name: "rank sum" | "signed rank",
  statistic: WilcoxStatistic,
  settings: ResolvedOptions,
): ResultWith<"statistic" | "p.value"> {
  // gtsummary names the correction for the signed rank test only.
  const namesCorrection = name === "signed rank" && settings.correct;
  const approximate = namesCorrection ? "test with continuity correction" : "test";
  return {
    statistic: statistic.value,
    "p.value": wilcoxPValue(statistic, settings),
    method: `Wilcoxon ${name} ${statistic.exact ? "exact test" : approximate}`,
  };
}

function signedRankTest(
  values: Float64Array,
  settings: ResolvedOptions,
): ResultWith<"statistic" | "p.value"> {
  const { mu, exact, confInt } = settings;
  const statistic = signedRankStatistic(values, mu, exact);
  const result = resultOf("signed rank", statistic, settings);
  if (!confInt) return result;
  const ranked = values.filter((value) => value !== mu);
  return { ...result, ...pseudomedianInterval(ranked, statistic, settings) };
}

/** The rank sum test of {@link wilcoxTest} from the rank sums of two groups. */
export function wilcoxFromRanks(
  ranks: RankSums,
  options: Pick<WilcoxOptions, "alternative" | "exact" | "correct"> = {},
): ResultWith<"statistic" | "p.value"> {
  const settings = resolveWilcoxOptions(options);
  if (settings.mu !== 0 || settings.paired || settings.confInt) {
    throw new SummaError(ACTION, "`mu`, `paired` and `confInt` need the values, not their ranks.");
  }
  return resultOf("rank sum", rankSumStatistic(ranks, settings.exact), settings);
}

/**
 * Wilcoxon's (1945) rank sum test of two samples, which is Mann and Whitney's, or his signed rank
 * test of one sample or of pairs, as `wilcox.test` of R 4.2. It is exact for samples of under 50
 * values with no ties and no zero differences. Otherwise it uses the normal approximation, with the
 * variance corrected for ties. Zero differences are dropped.
 *
 * @example
 * ```ts
 * import { wilcoxTest } from "@summa/tables";
 *
 * const result = wilcoxTest([1.1, 2.4, 4.2, 7.5], [3.3, 5.1, 9.8, 11.6], { confInt: true });
 * console.log(result["p.value"], result.estimate);
 * ```
 */
export function wilcoxTest(
  x: NumbersOrColumn,
  y?: NumbersOrColumn | null,
  options: WilcoxOptions = {},
): ResultWith<"statistic" | "p.value"> {
  const settings = resolveWilcoxOptions(options);
  const { mu, paired, exact, confInt } = settings;
  if (y === undefined || y === null) {
    if (paired) throw new SummaError(ACTION, "a paired test needs 2 samples, and was given 1.");
    return signedRankTest(toNumbers(x, ACTION), settings);
  }
  if (paired) {
    // Infinity minus infinity is missing.
    const differences = toNumbers(toDifferences(x, y, ACTION), ACTION);
    if (!differences.length) throw new SummaError(ACTION, "there are no complete pairs.");
    return signedRankTest(differences, settings);
  }
  const [first, second] = [toNumbers(x, ACTION), toNumbers(y, ACTION)];
  const shifted = mu === 0 ? first : first.map((value) => value - mu);
  const statistic = rankSumStatistic(rankSums([shifted, second]), exact);
  const result = resultOf("rank sum", statistic, settings);
  return confInt ? { ...result, ...shiftInterval(first, second, statistic, settings) } : result;
}

/**
 * Wilcoxon's signed rank test of the differences `x[i] − y[i]`: {@link wilcoxTest} with `paired`.
 * Pairs with a missing value are left out.
 *
 * @example
 * ```ts
 * import { pairedWilcoxTest } from "@summa/tables";
 *
 * console.log(pairedWilcoxTest([12, 15, 11, 18], [10, 11, 12, 13])["p.value"]);
 * ```
 */
export function pairedWilcoxTest(
  x: NumbersOrColumn,
  y: NumbersOrColumn,
  options: Omit<WilcoxOptions, "paired"> = {},
): ResultWith<"statistic" | "p.value"> {
  return wilcoxTest(x, y, { ...resolveWilcoxOptions(options), paired: true });
}
