/** The tests that follow a survey's design. */
export const SURVEY_TEST_NAMES = [
  "svy.t.test",
  "svy.wilcox.test",
  "svy.kruskal.test",
  "svy.median.test",
  "svy.vanderwaerden.test",
  "svy.chisq.test",
  "svy.adj.chisq.test",
  "svy.wald.test",
  "svy.adj.wald.test",
] as const;

/**
 * The name of a test that follows a survey's design.
 *
 * @internal
 */
export type SurveyTestName = typeof SURVEY_TEST_NAMES[number];

/** The tests that tables without weights can run. */
export const TEST_NAMES = [
  "t.test",
  "paired.t.test",
  "wilcox.test",
  "paired.wilcox.test",
  "kruskal.test",
  "oneway.test",
  "aov",
  "mood.test",
  "chisq.test",
  "chisq.test.no.correct",
  "fisher.test",
  "mcnemar.test",
  "prop.test",
  "ancova",
  "lme4",
  "cochran.armitage",
  "jonckheere",
  "smd",
  "cohens_d",
  "hedges_g",
  "paired_cohens_d",
  "paired_hedges_g",
] as const;

/**
 * The name of a test that needs no design.
 *
 * @internal
 */
type UnweightedTestName = typeof TEST_NAMES[number];

/**
 * The name of a test, as gtsummary spells it.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblSummary, type TestName } from "@summa/tables";
 *
 * const age: TestName = "t.test";
 * tblSummary(exampleTrial(), { by: "arm" }).addP({ test: { age } });
 * ```
 */
export type TestName = UnweightedTestName | SurveyTestName;

/** The corrections for multiple testing. */
export const P_ADJUST_METHODS = [
  "fdr",
  "BH",
  "BY",
  "bonferroni",
  "holm",
  "hochberg",
  "hommel",
  "none",
] as const satisfies readonly PAdjustMethod[];

/**
 * A correction for multiple testing. "fdr" and "BH" are both Benjamini and Hochberg's.
 *
 * @example
 * ```ts
 * import { pAdjust, type PAdjustMethod } from "@summa/tables";
 *
 * const method: PAdjustMethod = "bonferroni";
 * console.log(pAdjust([0.01, 0.04], method)); // [0.02, 0.08]
 * ```
 */
export type PAdjustMethod =
  | "fdr"
  | "BH"
  | "BY"
  | "bonferroni"
  | "holm"
  | "hochberg"
  | "hommel"
  | "none";
