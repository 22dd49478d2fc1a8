import { countOf, listOf, show, SummaError } from "../../core/errors.ts";
import { levelText } from "../../core/values.ts";
import type { TestResult } from "../../stats/test-result.ts";
import {
  COCHRAN_ARMITAGE_RULES,
  type CochranArmitageOptions,
  cochranArmitageTest,
  jonckheereFromCounts,
  jonckheereTest,
  TREND_RULES,
  type TrendOptions,
} from "../../stats/tests/trend.ts";
import type { Comparison } from "./comparison.ts";
import type { Procedure } from "./procedure.ts";

/**
 * Adds a warning if the groups are text with no declared order, and throws if they combine several
 * columns. Text sorts "high" before "low", and a trend along that order means nothing.
 */
function withOrderChecked({ setup: { groups } }: Comparison, result: TestResult): TestResult {
  const { by, levels, nesting } = groups;
  if (nesting) {
    throw new SummaError("compare", "it needs groups in order, and these combine several columns.");
  }
  if (levels.length < 3 || groups.profile([by!], levels.length)[0].kind !== "text") return result;
  const order = listOf(levels.map(levelText));
  return {
    ...result,
    warning: `The order of the groups (${order}) comes only from sorting their names. ` +
      `Declare the \`levels\` of ${show(by)} to set it.`,
  };
}

/** A group without values keeps its place, so that every variable has the same scale. */
function cochranArmitage(comparison: Comparison, options: CochranArmitageOptions): TestResult {
  const { levels } = comparison.setup.groups;
  const { scores = levels.map((_, group) => group + 1) } = options;
  if (scores.length !== levels.length) {
    const found = `${countOf(scores.length, "score")} for ${countOf(levels.length, "group")}`;
    throw new SummaError("compare", `it has ${found}, and needs one for each.`);
  }
  const { successes, totals } = comparison.successes();
  return cochranArmitageTest(successes, totals, {
    ...options,
    scores: comparison.comparedGroups.map((group) => scores[group]),
  });
}

function jonckheere(comparison: Comparison, options: TrendOptions): TestResult {
  const counts = comparison.orderedCounts();
  if (counts) return jonckheereFromCounts(counts, options);
  if (comparison.variable.holdsNumbers) return jonckheereTest(comparison.samples(), options);
  throw new SummaError(
    "compare",
    "it needs numbers or declared `levels`, and the variable holds text.",
  );
}

/** Cochran and Armitage's test for a trend in proportions along the groups. */
export const COCHRAN_ARMITAGE_TEST: Procedure = {
  manyGroups: true,
  args: COCHRAN_ARMITAGE_RULES,
  run: (comparison, args) => withOrderChecked(comparison, cochranArmitage(comparison, args)),
};

/** Jonckheere and Terpstra's test for a trend in ranks along the groups. */
export const JONCKHEERE_TEST: Procedure = {
  manyGroups: true,
  args: TREND_RULES,
  run: (comparison, args) => withOrderChecked(comparison, jonckheere(comparison, args)),
};
