import { countOf, SummaError } from "../../core/errors.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { seededRandom } from "../../core/random.ts";
import { toCounts } from "../test-input.ts";
import {
  type Alternative,
  DEFAULT_CONF_LEVEL,
  type ResultWith,
  TEST_RULES,
} from "../test-result.ts";
import { exactPValue } from "./exact.ts";
import { marginsOf, totalOf } from "./margins.ts";
import { defaultReplicates, simulatedPValue } from "./monte-carlo.ts";
import { conditionalOddsRatio, oddsRatioInterval, twoByTwo, twoByTwoPValue } from "./two-by-two.ts";

/**
 * The options of {@link fisherTest}.
 *
 * @example
 * ```ts
 * import { type FisherOptions, fisherTest } from "@summa/tables";
 *
 * const options: FisherOptions = { alternative: "greater", confLevel: 0.9 };
 * console.log(fisherTest([[3, 1], [1, 3]], options));
 * ```
 */
export interface FisherOptions {
  /** For a 2 × 2 table: "less" says that the odds ratio is under 1. Default: "two.sided". */
  alternative?: Alternative;
  /** The level of the odds ratio's interval. Default: 0.95. */
  confLevel?: number;
  /** Whether a 2 × 2 table gets that interval. Default: true. */
  confInt?: boolean;
  /** The steps that an exact p-value beyond 2 × 2 may take. Default: 400 million. */
  budget?: number;
  /** Whether to simulate without trying for an exact p-value, beyond 2 × 2. Default: false. */
  simulatePValue?: boolean;
  /** How many tables a simulation draws. Default: 100,000, or fewer beyond 100 cells. */
  replicates?: number;
  /** The same seed gives the same simulated p-value. Default: 1. */
  seed?: number;
}

const RULES: Rules<FisherOptions> = {
  ...TEST_RULES,
  confInt: is.boolean,
  budget: is.wholeNumber(0),
  simulatePValue: is.boolean,
  replicates: is.wholeNumber(1),
  seed: is.wholeNumber(0),
};

const METHOD = "Fisher’s exact test";
const ACTION = `run ${METHOD}`;
const DEFAULT_BUDGET = 400_000_000;
const LARGEST_TOTAL = 1e10;

function toTestableCounts(table: Iterable<Iterable<number>>): number[][] {
  const counts = toCounts(table, ACTION);
  const [rows, columns] = [counts.length, counts[0]?.length ?? 0];
  if (rows < 2 || columns < 2) {
    const found = `${countOf(rows, "row")} and ${countOf(columns, "column")}`;
    throw new SummaError(ACTION, `it needs counts in 2 rows and 2 columns, and found ${found}.`);
  }
  const total = totalOf(counts.map(totalOf));
  if (total > LARGEST_TOTAL) {
    const most = countOf(LARGEST_TOTAL, "observation");
    throw new SummaError(ACTION, `it takes up to ${most}, and the table has ${total}.`);
  }
  return counts;
}

/**
 * Fisher's exact test of independence in a table of counts, without its empty rows and columns.
 * The two-sided p-value is the probability, given the margins, of a table no likelier than this.
 *
 * A 2 × 2 table also gets the conditional maximum-likelihood odds ratio and its exact interval. A
 * larger one is exact by a network algorithm within a `budget` of work. Past that, the p-value is
 * a seeded Monte Carlo estimate: `method` says so, and `replicates` is set.
 *
 * @example
 * ```ts
 * import { fisherTest } from "@summa/tables";
 *
 * console.log(fisherTest([[1, 19], [6, 14]]).estimate);
 * console.log(fisherTest([[1, 3, 10, 6], [2, 3, 10, 7], [1, 6, 14, 12]])["p.value"]);
 * ```
 */
export function fisherTest(
  table: Iterable<Iterable<number>>,
  options: FisherOptions = {},
): ResultWith<"p.value"> {
  const {
    alternative = "two.sided",
    confLevel = DEFAULT_CONF_LEVEL,
    confInt = true,
    budget = DEFAULT_BUDGET,
    simulatePValue = false,
    replicates,
    seed = 1,
  } = checkOptions(ACTION, options, RULES);
  const counts = toTestableCounts(table);

  if (counts.length === 2 && counts[0].length === 2) {
    const cells = twoByTwo(counts);
    const limits = confInt && oddsRatioInterval(cells, alternative, confLevel);
    return {
      estimate: conditionalOddsRatio(cells),
      "p.value": Math.min(1, twoByTwoPValue(cells, alternative)),
      ...(limits && { "conf.low": limits[0], "conf.high": limits[1] }),
      method: METHOD,
    };
  }

  const margins = marginsOf(counts);
  const exact = simulatePValue ? undefined : exactPValue(margins, budget);
  const caveat = alternative !== "two.sided" &&
    { warning: "the p-value is two-sided, as only a 2 × 2 table has a one-sided test." };
  if (exact !== undefined) return { "p.value": Math.min(1, exact), method: METHOD, ...caveat };
  const tables = replicates ?? defaultReplicates(margins);
  return {
    "p.value": simulatedPValue(margins, tables, seededRandom(seed)),
    replicates: tables,
    method: `${METHOD} with simulated p-value`,
    ...caveat,
  };
}
