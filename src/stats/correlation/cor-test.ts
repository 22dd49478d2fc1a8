import { show, SummaError } from "../../core/errors.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { qnorm } from "../distributions/distributions.ts";
import { checkSamples, isNegligible } from "../sample-checks.ts";
import { type NumbersOrColumn, toPairsWithGaps } from "../test-input.ts";
import {
  type Alternative,
  DEFAULT_CONF_LEVEL,
  limitsFor,
  pValueFor,
  type ResultWith,
  tailArea,
  TEST_RULES,
} from "../test-result.ts";
import { completePairs, covariation, orderingOf, type Pairs, toPlaces } from "./coefficients.ts";
import { kendallTest, type RankSettings, spearmanTest, tTails } from "./rank-tests.ts";

/**
 * A coefficient of correlation: Pearson's r, Spearman's ρ or Kendall's τ-b.
 *
 * @example
 * ```ts
 * import { type CorrelationMethod, corTest } from "@summa/tables";
 *
 * const method: CorrelationMethod = "kendall";
 * console.log(corTest([1, 2, 3, 4], [1, 3, 2, 4], { method }).estimate);
 * ```
 */
export type CorrelationMethod = "pearson" | "spearman" | "kendall";

/**
 * The options of {@link corTest}.
 *
 * @example
 * ```ts
 * import { corTest, type CorTestOptions } from "@summa/tables";
 *
 * const options: CorTestOptions = { method: "spearman", alternative: "greater" };
 * console.log(corTest([1, 2, 3, 4, 5], [2, 1, 4, 3, 5], options));
 * ```
 */
export interface CorTestOptions {
  /** Default: "pearson". */
  readonly method?: CorrelationMethod;
  /** "greater" is a positive correlation. Default: "two.sided". */
  readonly alternative?: Alternative;
  /** Default: 0.95 for Pearson's r. A rank correlation has an interval only if this is given. */
  readonly confLevel?: number;
  /**
   * Whether a rank correlation without ties gets its exact p-value. Default: for up to 1,290 pairs
   * in Spearman's test (by a series from 10), and up to 49 in Kendall's.
   */
  readonly exact?: boolean;
  /** Correct a rank correlation's p-value for continuity, where it is not exact. Default: false. */
  readonly continuity?: boolean;
}

/**
 * What {@link corTest} returns. `n` is the number of complete pairs.
 *
 * @example
 * ```ts
 * import { corTest, type CorTestResult } from "@summa/tables";
 *
 * const result: CorTestResult = corTest([1, 2, 3, 4, null], [2, 1, 4, 5, 3]);
 * console.log(result.estimate, result.n);
 * ```
 */
export type CorTestResult = ResultWith<"estimate" | "statistic" | "p.value"> & {
  readonly n: number;
};

const ACTION = "test the correlation";
const LEAST_PAIRS = 3;

/** The rules of {@link CorTestOptions}. */
export const COR_TEST_RULES: Rules<CorTestOptions> = {
  ...TEST_RULES,
  method: is.oneOf("pearson", "spearman", "kendall"),
  exact: is.boolean,
  continuity: is.boolean,
};

function refuseConstant(): never {
  throw new SummaError(ACTION, "it needs values that vary, and one side of the pairs is constant.");
}

function pearsonCorrelationTest(pairs: Pairs, { alternative }: RankSettings) {
  const { samples, correlation: estimate } = covariation(pairs);
  checkSamples(samples, LEAST_PAIRS, ACTION);
  if (samples.some((sample) => isNegligible(Math.sqrt(sample.variance), [sample]))) {
    refuseConstant();
  }
  const n = pairs[0].length;
  const { t, tails } = tTails(estimate, n);
  return { estimate, statistic: t, parameter: n - 2, "p.value": pValueFor(alternative, ...tails) };
}

function ofRanks(test: typeof spearmanTest) {
  return (pairs: Pairs, settings: RankSettings) => {
    const [x, y] = pairs.map(orderingOf);
    if ([x, y].some(({ places, counts }) => counts[places[0]] === places.length)) refuseConstant();
    return test(x, y, settings);
  };
}

/**
 * `zVariance` is the variance of Fisher's z, atanh(r). That of ρ is Bonett and Wright's (2000), and
 * that of τ is Fieller, Hartley and Pearson's (1957).
 */
const METHODS = {
  pearson: {
    name: "Pearson's product-moment correlation",
    test: pearsonCorrelationTest,
    zVariance: (_: number, n: number) => 1 / (n - 3),
  },
  spearman: {
    name: "Spearman's rank correlation rho",
    test: ofRanks(spearmanTest),
    zVariance: (r: number, n: number) => (1 + r * r / 2) / (n - 3),
  },
  kendall: {
    name: "Kendall's rank correlation tau",
    test: ofRanks(kendallTest),
    zVariance: (_: number, n: number) => 0.437 / (n - 4),
  },
};

/** A variable as {@link testPrepared} takes it, for any number of tests. NaN is missing. */
export function prepareVariable(values: Float64Array, method: CorrelationMethod): Float64Array {
  return method === "pearson" ? values : toPlaces(values);
}

/** {@link corTest} of the complete pairs of two prepared variables, with checked options. */
export function testPrepared(pairs: Pairs, options: CorTestOptions): CorTestResult {
  const { method = "pearson", alternative = "two.sided" } = options;
  const { confLevel = method === "pearson" ? DEFAULT_CONF_LEVEL : undefined } = options;
  const n = pairs[0].length;
  if (n < LEAST_PAIRS) {
    throw new SummaError(ACTION, `it needs at least ${LEAST_PAIRS} complete pairs, and has ${n}.`);
  }
  const { name, test, zVariance } = METHODS[method];
  const result = { ...test(pairs, { ...options, alternative }), n, method: name };
  const variance = zVariance(result.estimate, n);
  if (confLevel === undefined || !(variance > 0 && variance < Infinity)) return result;
  const margin = qnorm(tailArea(alternative, confLevel), { upper: true }) * Math.sqrt(variance);
  const z = Math.atanh(result.estimate);
  const limits = limitsFor(alternative, Math.tanh(z - margin), Math.tanh(z + margin), [-1, 1]);
  return { ...result, ...limits };
}

/**
 * Tests whether two variables are correlated, as R's `cor.test` does. A pair with a missing value
 * is left out. An interval needs 4 pairs, and that of Kendall's τ needs 5.
 *
 * @example
 * ```ts
 * import { corTest } from "@summa/tables";
 *
 * const age = [34, 41, 47, 52, 58, 66];
 * const result = corTest(age, [118, 126, 121, null, 139, 144], { method: "spearman" });
 * console.log(result.estimate, result["p.value"]);
 * ```
 */
export function corTest(
  x: NumbersOrColumn,
  y: NumbersOrColumn,
  options: CorTestOptions = {},
): CorTestResult {
  const given = checkOptions(ACTION, options, COR_TEST_RULES);
  const { method = "pearson" } = given;
  const unusable = method === "pearson" && ["exact", "continuity"].find((name) => name in given);
  if (unusable) {
    const reason = `\`${unusable}\` is for "spearman" and "kendall", and \`method\` is ${
      show(method)
    }.`;
    throw new SummaError(ACTION, reason);
  }
  const [first, second] = toPairsWithGaps(x, y, ACTION);
  const pairs = completePairs(prepareVariable(first, method), prepareVariable(second, method));
  return testPrepared(pairs, given);
}
