import { countOf, SummaError } from "../../core/errors.ts";
import { checkOptions, is, isIterable, type Rules, toArray } from "../../core/options.ts";
import { pnorm, qnorm } from "../distributions/distributions.ts";
import { checkProportion, scoreLimits, yatesCorrection } from "../proportion-interval.ts";
import { sum } from "../sum.ts";
import {
  type Alternative,
  DEFAULT_CONF_LEVEL,
  limitsFor,
  pValueFor,
  tailArea,
  TEST_RULES,
} from "../test-result.ts";
import { type ChisqResult, pearsonTest } from "./chisq.ts";

/**
 * The options of {@link propTest}.
 *
 * @example
 * ```ts
 * import { propTest, type PropTestOptions } from "@summa/tables";
 *
 * const options: PropTestOptions = { p: 0.2, alternative: "greater" };
 * console.log(propTest(15, 50, options)["p.value"]);
 * ```
 */
export interface PropTestOptions {
  /** Default: "two.sided". A test is one-sided only for one proportion or a difference of two. */
  readonly alternative?: Alternative;
  /** Default: 0.95. */
  readonly confLevel?: number;
  /** Apply Yates's continuity correction to one or two samples. Default: true. */
  readonly correct?: boolean;
  /** Each sample's proportion under the null hypothesis. Default: 0.5 for one, equal for more. */
  readonly p?: number | readonly number[];
}

const ACTION = "run a test of proportions";

const RULES: Rules<PropTestOptions> = {
  ...TEST_RULES,
  correct: is.boolean,
  p: is.oneOrMany({ ...is.confidenceLevel, needs: "a number between 0 and 1" }),
};

interface Sample {
  readonly successes: number;
  readonly total: number;
  /** The proportion under the null hypothesis. */
  readonly p: number;
}

function toSamples(
  successes: number | Iterable<number>,
  totals: number | Iterable<number>,
  p: PropTestOptions["p"],
): Sample[] {
  const [counts, sizes] = [successes, totals].map((x) =>
    typeof x !== "number" && isIterable(x) ? [...x] : [x]
  );
  const given = p === undefined ? undefined : toArray(p);
  if (counts.length === 0) throw new SummaError(ACTION, "it needs a sample, and has none.");
  for (const [name, { length }] of [["total", sizes], ["`p`", given ?? counts]] as const) {
    if (length !== counts.length) {
      const found = `${length} for ${countOf(counts.length, "count")}`;
      throw new SummaError(ACTION, `it needs one ${name} for each count, and has ${found}.`);
    }
  }
  counts.forEach((count, i) => checkProportion(count, sizes[i], ACTION));
  const common = counts.length === 1 ? 0.5 : sum(counts) / sum(sizes);
  if (!given && (common === 0 || common === 1)) {
    throw new SummaError(ACTION, "it needs both outcomes, and every observation has the same one.");
  }
  return counts.map((count, i) => ({ successes: count, total: sizes[i], p: given?.[i] ?? common }));
}

/** Wald's limits for the difference of two proportions. */
function differenceLimits(samples: Sample[], z: number, correction: number): [number, number] {
  const shares = samples.map(({ successes, total }) => successes / total);
  const variance = sum(shares.map((share, i) => share * (1 - share) / samples[i].total));
  const margin = z * Math.sqrt(variance) + sum(samples.map(({ total }) => correction / total));
  return [shares[0] - shares[1] - margin, shares[0] - shares[1] + margin];
}

function scoreTest(samples: Sample[], correction: number, areCompared: boolean): ChisqResult {
  const k = samples.length;
  const hypothesis = areCompared
    ? "test for equality of proportions"
    : "test for given proportions";
  const name = `${k}-sample ${k === 1 ? "proportions test" : hypothesis}`;
  return pearsonTest(
    samples.flatMap(({ successes, total }) => [successes, total - successes]),
    samples.flatMap(({ total, p }) => [total * p, total * (1 - p)]),
    {
      correction,
      df: areCompared ? k - 1 : k,
      method: `${name} ${correction ? "with" : "without"} continuity correction`,
    },
  );
}

/**
 * The chi-squared (score) test that proportions are equal, or equal to `p`. One sample also gets
 * its proportion with Wilson's interval, and two get p₁ − p₂ with Wald's (Newcombe 1998).
 *
 * @example
 * ```ts
 * import { propTest } from "@summa/tables";
 *
 * const result = propTest([28, 33], [95, 98]);
 * console.log(result.estimate, result["conf.low"], result["conf.high"], result["p.value"]);
 * ```
 */
export function propTest(
  successes: number | Iterable<number>,
  totals: number | Iterable<number>,
  options: PropTestOptions = {},
): ChisqResult {
  const { alternative = "two.sided", confLevel = DEFAULT_CONF_LEVEL, correct = true, p } =
    checkOptions(ACTION, options, RULES);
  const samples = toSamples(successes, totals, p);
  const [first, second] = samples;
  if (samples.length > 2 || (second && p !== undefined)) {
    if (alternative !== "two.sided") {
      throw new SummaError(ACTION, "a one-sided test needs one sample, or two and no `p`.");
    }
    return scoreTest(samples, correct && samples.length === 2 ? 0.5 : 0, p === undefined);
  }

  const share = first.successes / first.total;
  const estimate = second ? share - second.successes / second.total : share;
  const excess = second
    ? estimate / (1 / first.total + 1 / second.total)
    : first.successes - first.total * first.p;
  const correction = correct ? yatesCorrection(excess) : 0;
  const result = scoreTest(samples, correction, second !== undefined);
  const signedRoot = Math.sign(excess) * Math.sqrt(result.statistic);
  const z = qnorm(tailArea(alternative, confLevel), { upper: true });
  const [low, high] = second
    ? differenceLimits(samples, z, correction)
    : scoreLimits(first.successes, first.total, z, correction);
  return {
    estimate,
    ...result,
    "p.value": pValueFor(alternative, pnorm(signedRoot), pnorm(-signedRoot)),
    ...limitsFor(alternative, low, high, [second ? -1 : 0, 1]),
  };
}
