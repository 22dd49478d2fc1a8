import { countOf, SummaError } from "../../core/errors.ts";
import { checkOptions } from "../../core/options.ts";
import { pnorm } from "../distributions/distributions.ts";
import { forEachRank, tieTerm } from "../ranks.ts";
import { type NumbersOrColumn, toNumbers } from "../test-input.ts";
import { type Alternative, pValueFor, type ResultWith, TEST_RULES } from "../test-result.ts";

const ACTION = "run Mood's test";
/** The share by which R's p-value may miss that of the permutation variance without a warning. */
const TOLERATED_ERROR = 0.1;

/**
 * The options of {@link moodTest}.
 *
 * @example
 * ```ts
 * import { type MoodOptions, moodTest } from "@summa/tables";
 *
 * const options: MoodOptions = { alternative: "less" };
 * console.log(moodTest([4, 5, 6], [1, 3, 8, 9], options)["p.value"]);
 * ```
 */
export interface MoodOptions {
  /** "less" says that the first group is less spread out. Default: "two.sided". */
  readonly alternative?: Alternative;
}

/**
 * Mood's (1954) test that two groups share a scale, as R's `mood.test`. A value scores the squared
 * distance of its rank from the middle, and tied values share their mean score (Mielke, 1967). The
 * statistic is the first group's sum of scores, standardised. As in R, infinite values are left
 * out.
 *
 * R's variance treats every tie as if it lay at an end of the sample, so with many ties it is too
 * small. The result equals R's, and has a `warning` with the p-value of the permutation variance.
 *
 * @example
 * ```ts
 * import { moodTest } from "@summa/tables";
 *
 * console.log(moodTest([4, 5, 6], [1, 3, 8, 9])["p.value"]);
 * ```
 */
export function moodTest(
  x: NumbersOrColumn,
  y: NumbersOrColumn,
  options: MoodOptions = {},
): ResultWith<"statistic" | "p.value"> {
  const { alternative = "two.sided" } = checkOptions(ACTION, options, {
    alternative: TEST_RULES.alternative,
  });
  const given = [toNumbers(x, ACTION), toNumbers(y, ACTION)];
  const groups = given.map((group) => group.filter(Number.isFinite));
  const [m, n] = groups.map(({ length }) => length);
  const total = m + n;
  if (!m || !n || total < 3) {
    const found = `the groups have ${m} and ${n} finite values`;
    throw new SummaError(ACTION, `${found}, and it needs one in each and 3 in all.`);
  }

  let [sum, squares, lostToTies] = [0, 0, 0];
  forEachRank(groups, (rank, count, counts) => {
    // Twelve times the score's distance from its mean: a whole number, so that no digits cancel.
    const score = 3 * (2 * rank - total - 1) ** 2 + count ** 2 - total ** 2;
    sum += counts[0] * score / 12;
    squares += count * (score / 12) ** 2;
    lostToTies += tieTerm(count) * (count ** 2 - 4 + 15 * (total - count) ** 2);
  });
  const share = m * n / (total * (total - 1));
  const variance = share * (tieTerm(total) * (total ** 2 - 4) - lostToTies) / 180;
  if (squares === 0 || variance <= 0) throw new SummaError(ACTION, "too many values are tied.");

  const pValueOf = (z: number) => pValueFor(alternative, pnorm(z), pnorm(-z));
  const statistic = sum / Math.sqrt(variance);
  const pValue = pValueOf(statistic);
  const byPermutation = pValueOf(sum / Math.sqrt(share * squares));
  const infinite = given[0].length + given[1].length - total;
  const warning = [
    infinite > 0 && `The test leaves out ${countOf(infinite, "infinite value")}.`,
    Math.abs(byPermutation - pValue) > TOLERATED_ERROR * byPermutation &&
    `Ties distort this p-value, as in R: their exact variance gives ${
      byPermutation.toPrecision(2)
    }.`,
  ].filter(Boolean).join(" ");
  return {
    statistic,
    "p.value": pValue,
    method: "Mood two-sample test of scale",
    ...(warning && { warning }),
  };
}
