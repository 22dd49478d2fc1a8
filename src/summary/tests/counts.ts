import { listOf, show, SummaError } from "../../core/errors.ts";
import { is } from "../../core/options.ts";
import { levelText } from "../../core/values.ts";
import { fisherTest } from "../../stats/fisher/fisher-test.ts";
import { chisqTest } from "../../stats/tests/chisq.ts";
import { mcnemarTest } from "../../stats/tests/mcnemar.ts";
import { propTest } from "../../stats/tests/prop-test.ts";
import { randomInterceptTest } from "../../stats/tests/random-intercept.ts";
import { onPairs } from "./matched-rows.ts";
import { isAlternative, type Procedure, withConfLevel } from "./procedure.ts";

/** Pearson's chi-squared test, by default with Yates's correction of a 2 × 2 table. */
export const CHISQ_TEST: Procedure = {
  allLevels: true,
  manyGroups: true,
  args: { correct: is.boolean },
  run: (comparison, args) => chisqTest(comparison.counts(), args),
};

/** Pearson's chi-squared test without that correction. */
export const UNCORRECTED_CHISQ_TEST: Procedure = {
  allLevels: true,
  manyGroups: true,
  run: (comparison) => chisqTest(comparison.counts(), { correct: false }),
};

/** Fisher's exact test. */
export const FISHER_TEST: Procedure = {
  allLevels: true,
  manyGroups: true,
  args: {
    alternative: isAlternative,
    seed: is.wholeNumber(0),
    replicates: is.wholeNumber(1),
    budget: is.number,
    simulatePValue: is.boolean,
  },
  // Only a 2 × 2 table has an odds ratio, and so a direction.
  hasDirection: ({ estimate }) => estimate !== undefined,
  run: (comparison, args) => fisherTest(comparison.counts(), { confInt: false, ...args }),
};

/** McNemar's test of each pair's two levels. */
export const MCNEMAR_TEST: Procedure = {
  allLevels: true,
  takes: "group",
  args: { correct: is.boolean },
  run(comparison, args) {
    const { codes, levels } = comparison.factor(comparison.variable.name);
    const values = Float64Array.from(codes, (code) => code < 0 ? NaN : code);
    return onPairs(comparison, values, (before, after) => {
      const table = levels.map(() => levels.map(() => 0));
      before.forEach((level, subject) => table[level][after[subject]]++);
      return mcnemarTest(table, args);
    });
  },
};

/**
 * McNemar's test of rows that each hold a pair, in the variable and in `by`. Their levels are
 * matched by name or, if the names differ, in their order.
 */
export const WIDE_MCNEMAR_TEST: Procedure = {
  allLevels: true,
  manyGroups: true,
  args: { correct: is.boolean },
  run(comparison, args) {
    const { variable, setup: { groups }, comparedGroups } = comparison;
    const counts = comparison.counts();
    const [{ levels }] = groups.count([variable.name]);
    const used = [...counts.keys()].filter((level) => counts[level].some(Boolean));
    const ofVariable = used.map((level) => levelText(levels[level]));
    const ofGroups = comparedGroups.map((group) => levelText(groups.levels[group]));
    const names = [...new Set([...ofVariable, ...ofGroups])];
    if (names.length === Math.max(ofVariable.length, ofGroups.length)) {
      const countAt = (first: string, second: string) =>
        counts[used[ofVariable.indexOf(first)]]?.[ofGroups.indexOf(second)] ?? 0;
      return mcnemarTest(names.map((first) => names.map((second) => countAt(first, second))), args);
    }
    if (ofVariable.length !== ofGroups.length) {
      const found = `the variable has ${ofVariable.length} and ${
        show(groups.by)
      } has ${ofGroups.length}`;
      throw new SummaError("compare", `it needs the same levels in both columns, and ${found}.`);
    }
    const matches = ofVariable.map((name, at) => `${show(name)} with ${show(ofGroups[at])}`);
    return {
      ...mcnemarTest(used.map((level) => counts[level]), args),
      warning: `It matches the levels in their order: ${listOf(matches)}.`,
    };
  },
};

/** The score test that the proportions of a dichotomous variable are equal. */
export const PROPORTION_TEST: Procedure = {
  manyGroups: true,
  estimates: "difference",
  args: { alternative: isAlternative, correct: is.boolean },
  hasDirection: ({ parameter }) => parameter === 1,
  run(comparison, args) {
    const { successes, totals } = comparison.successes();
    return propTest(successes, totals, withConfLevel(comparison, args));
  },
};

/** The test of a variable in a logistic model of the group, with an intercept for each cluster. */
export const RANDOM_INTERCEPT_TEST: Procedure = {
  allLevels: true,
  takes: "group",
  isClustered: true,
  run(comparison) {
    const { variable: { name }, setup: { groups, group } } = comparison;
    return randomInterceptTest(
      comparison.factor(groups.by!),
      comparison.term(name),
      comparison.factor(group!),
    );
  },
};
