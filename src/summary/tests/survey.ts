import { varianceOf } from "../../data/survey/design.ts";
import { svyChisqTest, svyQuadraticFormTest } from "../../stats/survey/tests/association.ts";
import { svyRankTest, svyTTest } from "../../stats/survey/tests/location.ts";
import { svySmd, svySmdOfLevels } from "../../stats/survey/tests/smd.ts";
import type { Comparison } from "./comparison.ts";
import { standardisedDifference } from "./effect-sizes.ts";
import { type Procedure, withConfLevel } from "./procedure.ts";

type RankScores = "wilcoxon" | "kruskal" | "median" | "vanderwaerden";
type AssociationStatistic = "F" | "Chisq" | "Wald" | "adjWald" | "exact" | "saddlepoint";

/** What every test starts from: the design, something for each row, and each row's group. */
function sample<Rows>(comparison: Comparison, rows: Rows) {
  const { weighting, by } = comparison.setup.groups;
  return [varianceOf(weighting!.design), rows, comparison.factor(by!).codes] as const;
}

const numbers = (comparison: Comparison) => sample(comparison, comparison.values());

const levels = (comparison: Comparison) =>
  sample(comparison, comparison.factor(comparison.variable.name).codes);

/** Declared levels are ranked in their order. */
function ranked(comparison: Comparison) {
  const { name, value, kind, holdsNumbers } = comparison.variable;
  if (value !== undefined || kind !== "declared" || holdsNumbers) return numbers(comparison);
  return sample(
    comparison,
    Float64Array.from(comparison.factor(name).codes, (code) => code < 0 ? NaN : code),
  );
}

function rankTest(scores: RankScores): Procedure {
  return { manyGroups: true, run: (comparison) => svyRankTest(...ranked(comparison), scores) };
}

function associationTest(statistic: AssociationStatistic): Procedure {
  return {
    manyGroups: true,
    allLevels: true,
    run: (comparison) =>
      statistic === "exact" || statistic === "saddlepoint"
        ? svyQuadraticFormTest(...levels(comparison), statistic)
        : svyChisqTest(...levels(comparison), statistic),
  };
}

/** The design-based t-test. */
export const SURVEY_T_TEST: Procedure = {
  estimates: "difference",
  run: (comparison) => svyTTest(...numbers(comparison), withConfLevel(comparison)),
};

/** The design-based rank tests, by the scores that they give the ranks. */
export const SURVEY_RANK_TESTS: Record<RankScores, Procedure> = {
  wilcoxon: rankTest("wilcoxon"),
  kruskal: rankTest("kruskal"),
  median: rankTest("median"),
  vanderwaerden: rankTest("vanderwaerden"),
};

/** The design-based tests of association, by their statistics. */
export const SURVEY_ASSOCIATION_TESTS: Record<AssociationStatistic, Procedure> = {
  F: associationTest("F"),
  Chisq: associationTest("Chisq"),
  Wald: associationTest("Wald"),
  adjWald: associationTest("adjWald"),
  exact: associationTest("exact"),
  saddlepoint: associationTest("saddlepoint"),
};

/** The standardised mean difference of weighted rows. */
export const SURVEY_SMD: Procedure = {
  estimates: "effect size",
  run: (comparison) =>
    standardisedDifference(comparison, {
      ofMeans: () => svySmd(...numbers(comparison), withConfLevel(comparison)),
      ofLevels: () => svySmdOfLevels(...levels(comparison), withConfLevel(comparison)),
    }),
};
