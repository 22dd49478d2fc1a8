/** The tests that tables can run. */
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
  "smd",
  "cohens_d",
  "hedges_g",
  "paired_cohens_d",
  "paired_hedges_g",
] as const;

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
export type TestName = typeof TEST_NAMES[number];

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
] as const;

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
export type PAdjustMethod = typeof P_ADJUST_METHODS[number];
