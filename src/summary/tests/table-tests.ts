import {
  CHISQ_TEST,
  FISHER_TEST,
  MCNEMAR_TEST,
  PROPORTION_TEST,
  RANDOM_INTERCEPT_TEST,
  UNCORRECTED_CHISQ_TEST,
  WIDE_MCNEMAR_TEST,
} from "./counts.ts";
import { COHENS_D, HEDGES_G, PAIRED_COHENS_D, PAIRED_HEDGES_G, SMD } from "./effect-sizes.ts";
import { MARGINAL_MEANS, MIXED_ANCOVA, SURVEY_MARGINAL_MEANS } from "./marginal-means.ts";
import { ANCOVA, ANOVA, ONEWAY_TEST, PAIRED_T_TEST, T_TEST } from "./means.ts";
import {
  POOLED_ANCOVA,
  POOLED_ANOVA,
  POOLED_CHISQ_TEST,
  POOLED_KRUSKAL_TEST,
  POOLED_MARGINAL_MEANS,
  POOLED_RANK_SUM_TEST,
  POOLED_SMD,
  POOLED_T_TEST,
} from "./pooled.ts";
import type { Procedure } from "./procedure.ts";
import { KRUSKAL_TEST, MOOD_TEST, RANK_SUM_TEST, SIGNED_RANK_TEST } from "./ranks.ts";
import {
  SURVEY_ASSOCIATION_TESTS,
  SURVEY_RANK_TESTS,
  SURVEY_SMD,
  SURVEY_T_TEST,
} from "./survey.ts";
import { COCHRAN_ARMITAGE_TEST, JONCKHEERE_TEST } from "./trend.ts";

/** How a table's rows were obtained, which decides how a test is computed. */
export type SamplingKind = "plain" | "survey" | "imputed";

/**
 * How a table names a test.
 *
 * @internal
 */
export interface TestWording {
  /**
   * Each `method` that its results can have, which is the footnote, with the words for it in a
   * methods sentence. In both, {k} is the number of groups.
   */
  readonly footnotes: Readonly<Record<string, string>>;
  /** The footnotes of the forms that are corrected for continuity, unless `correct` is false. */
  readonly corrected?: readonly string[];
  /** What `addDifference` estimates with it, where that is not the test's own name. */
  readonly estimand?: string;
  /** The phrase for that estimate in `addDifferenceRow`. Default: "Mean Difference". */
  readonly rowLabel?: string;
}

/** A test's wording, and its procedure for each kind of table that can run it. */
type TestEntry = TestWording & { readonly [Kind in SamplingKind]?: Procedure };

/**
 * The tests of `addP` and `addDifference`, by gtsummary's names. An entry is all that a new test
 * needs: the type `TestName`, the themes' checks and the phrases to translate follow from it.
 * Entries share no wording: `deno pack` declares a named object as `any`, and drops a spread one.
 */
export const TABLE_TESTS = {
  "t.test": {
    plain: T_TEST,
    imputed: POOLED_T_TEST,
    footnotes: {
      "Welch Two Sample t-test": "Welch’s t-test",
      "Two Sample t-test": "Student’s t-test",
    },
    estimand: "the difference in means",
  },
  "paired.t.test": {
    plain: PAIRED_T_TEST,
    footnotes: { "Paired t-test": "the paired t-test" },
    estimand: "the mean difference",
  },
  "wilcox.test": {
    plain: RANK_SUM_TEST,
    imputed: POOLED_RANK_SUM_TEST,
    footnotes: {
      "Wilcoxon rank sum test": "the Wilcoxon rank sum test",
      "Wilcoxon rank sum exact test": "the Wilcoxon rank sum exact test",
    },
    corrected: ["Wilcoxon rank sum test"],
    estimand: "the Hodges–Lehmann shift",
    rowLabel: "Median of the Difference",
  },
  "paired.wilcox.test": {
    plain: SIGNED_RANK_TEST,
    footnotes: {
      "Wilcoxon signed rank test": "the Wilcoxon signed rank test",
      "Wilcoxon signed rank test with continuity correction": "the Wilcoxon signed rank test",
      "Wilcoxon signed rank exact test": "the Wilcoxon signed rank exact test",
    },
    corrected: ["Wilcoxon signed rank test with continuity correction"],
    estimand: "the pseudomedian of the differences",
    rowLabel: "Median of the Difference",
  },
  "kruskal.test": {
    plain: KRUSKAL_TEST,
    imputed: POOLED_KRUSKAL_TEST,
    footnotes: { "Kruskal-Wallis rank sum test": "the Kruskal-Wallis rank sum test" },
  },
  "oneway.test": {
    plain: ONEWAY_TEST,
    footnotes: {
      "One-way analysis of means": "one-way analysis of variance",
      "One-way analysis of means (not assuming equal variances)": "Welch’s analysis of variance",
    },
  },
  "aov": {
    plain: ANOVA,
    imputed: POOLED_ANOVA,
    footnotes: { "One-way ANOVA": "one-way analysis of variance" },
  },
  "mood.test": {
    plain: MOOD_TEST,
    footnotes: { "Mood two-sample test of scale": "the Mood two-sample test of scale" },
  },
  "chisq.test": {
    plain: CHISQ_TEST,
    footnotes: { "Pearson’s Chi-squared test": "Pearson’s chi-squared test" },
    corrected: ["Pearson’s Chi-squared test"],
  },
  "chisq.test.no.correct": {
    plain: UNCORRECTED_CHISQ_TEST,
    imputed: POOLED_CHISQ_TEST,
    footnotes: { "Pearson’s Chi-squared test": "Pearson’s chi-squared test" },
  },
  "fisher.test": {
    plain: FISHER_TEST,
    footnotes: {
      "Fisher’s exact test": "Fisher’s exact test",
      "Fisher’s exact test with simulated p-value": "Fisher’s exact test",
    },
  },
  "mcnemar.test": {
    plain: MCNEMAR_TEST,
    footnotes: {
      "McNemar’s Chi-squared test": "McNemar’s chi-squared test",
      "McNemar’s Chi-squared test with continuity correction": "McNemar’s chi-squared test",
    },
    corrected: ["McNemar’s Chi-squared test with continuity correction"],
  },
  "mcnemar.test.wide": {
    plain: WIDE_MCNEMAR_TEST,
    footnotes: {
      "McNemar’s Chi-squared test": "McNemar’s chi-squared test",
      "McNemar’s Chi-squared test with continuity correction": "McNemar’s chi-squared test",
    },
    corrected: ["McNemar’s Chi-squared test with continuity correction"],
  },
  "prop.test": {
    plain: PROPORTION_TEST,
    footnotes: {
      "{k}-sample test for equality of proportions with continuity correction":
        "the {k}-sample test for equality of proportions",
      "{k}-sample test for equality of proportions without continuity correction":
        "the {k}-sample test for equality of proportions",
    },
    corrected: ["{k}-sample test for equality of proportions with continuity correction"],
    estimand: "the difference in proportions",
    rowLabel: "Rate Difference",
  },
  "ancova": {
    plain: ANCOVA,
    imputed: POOLED_ANCOVA,
    footnotes: {
      "ANCOVA": "analysis of covariance",
      "One-way ANOVA": "one-way analysis of variance",
    },
    estimand: "the difference in means",
    rowLabel: "Coefficient",
  },
  "ancova_lme4": {
    plain: MIXED_ANCOVA,
    footnotes: {
      "ANCOVA with random intercept": "random-intercept analysis of covariance",
      "One-way ANOVA with random intercept": "random-intercept analysis of variance",
    },
    estimand: "the difference in means",
    rowLabel: "Coefficient",
  },
  "emmeans": {
    plain: MARGINAL_MEANS,
    survey: SURVEY_MARGINAL_MEANS,
    imputed: POOLED_MARGINAL_MEANS,
    footnotes: {
      "Least-squares mean difference": "the difference of estimated marginal means",
      "Least-squares adjusted mean difference": "the difference of estimated marginal means",
    },
  },
  "lme4": {
    plain: RANDOM_INTERCEPT_TEST,
    footnotes: { "random intercept logistic regression": "random-intercept logistic regression" },
  },
  "cochran.armitage": {
    plain: COCHRAN_ARMITAGE_TEST,
    footnotes: { "Cochran-Armitage test for trend": "the Cochran-Armitage test for trend" },
  },
  "jonckheere": {
    plain: JONCKHEERE_TEST,
    footnotes: { "Jonckheere-Terpstra test for trend": "the Jonckheere-Terpstra test for trend" },
  },
  "svy.t.test": {
    survey: SURVEY_T_TEST,
    footnotes: { "Design-based t-test": "the design-based t-test" },
    estimand: "the difference in means",
  },
  "svy.wilcox.test": {
    survey: SURVEY_RANK_TESTS.wilcoxon,
    footnotes: { "Design-based Kruskal-Wallis test": "the design-based Kruskal-Wallis test" },
  },
  "svy.kruskal.test": {
    survey: SURVEY_RANK_TESTS.kruskal,
    footnotes: { "Design-based Kruskal-Wallis test": "the design-based Kruskal-Wallis test" },
  },
  "svy.median.test": {
    survey: SURVEY_RANK_TESTS.median,
    footnotes: { "Design-based median test": "the design-based median test" },
  },
  "svy.vanderwaerden.test": {
    survey: SURVEY_RANK_TESTS.vanderwaerden,
    footnotes: { "Design-based van der Waerden test": "the design-based van der Waerden test" },
  },
  "svy.chisq.test": {
    survey: SURVEY_ASSOCIATION_TESTS.F,
    footnotes: {
      "Pearson’s χ²: Rao & Scott adjustment":
        "the chi-squared test with Rao and Scott’s adjustment",
    },
  },
  "svy.adj.chisq.test": {
    survey: SURVEY_ASSOCIATION_TESTS.Chisq,
    footnotes: {
      "Pearson’s χ²: Rao & Scott adjustment":
        "the chi-squared test with Rao and Scott’s adjustment",
    },
  },
  "svy.wald.test": {
    survey: SURVEY_ASSOCIATION_TESTS.Wald,
    footnotes: {
      "Design-based Wald test of association": "the design-based Wald test of association",
    },
  },
  "svy.adj.wald.test": {
    survey: SURVEY_ASSOCIATION_TESTS.adjWald,
    footnotes: {
      "Design-based Wald test of association": "the design-based Wald test of association",
    },
  },
  "svy.lincom.test": {
    survey: SURVEY_ASSOCIATION_TESTS.exact,
    footnotes: {
      "Pearson’s χ²: asymptotic exact distribution":
        "the design-based chi-squared test with its exact asymptotic distribution",
    },
  },
  "svy.saddlepoint.test": {
    survey: SURVEY_ASSOCIATION_TESTS.saddlepoint,
    footnotes: {
      "Pearson’s χ²: saddlepoint approximation":
        "the design-based chi-squared test with a saddlepoint approximation",
    },
  },
  "smd": {
    plain: SMD,
    survey: SURVEY_SMD,
    imputed: POOLED_SMD,
    footnotes: { "Standardized Mean Difference": "the standardised mean difference" },
    rowLabel: "Standardized Mean Difference",
  },
  "cohens_d": {
    plain: COHENS_D,
    footnotes: { "Cohen’s d": "Cohen’s d" },
    rowLabel: "Effect Size Estimate",
  },
  "hedges_g": {
    plain: HEDGES_G,
    footnotes: { "Hedges’ g": "Hedges’ g" },
    rowLabel: "Effect Size Estimate",
  },
  "paired_cohens_d": {
    plain: PAIRED_COHENS_D,
    footnotes: { "Cohen’s d": "Cohen’s d" },
    rowLabel: "Effect Size Estimate",
  },
  "paired_hedges_g": {
    plain: PAIRED_HEDGES_G,
    footnotes: { "Hedges’ g": "Hedges’ g" },
    rowLabel: "Effect Size Estimate",
  },
} as const satisfies Record<string, TestEntry>;

/**
 * The entries of all tests.
 *
 * @internal
 */
export type TableTests = typeof TABLE_TESTS;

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
export type TestName = keyof TableTests;

/** A test as one kind of table runs and names it. */
export type TableTest = Procedure & TestWording;

/** The tests that one kind of table can run, by name. */
export function testsFor(sampling: SamplingKind): Record<string, TableTest> {
  return Object.fromEntries(
    Object.entries<TestEntry>(TABLE_TESTS).flatMap(([name, entry]) => {
      const { [sampling]: procedure, footnotes, corrected, estimand, rowLabel } = entry;
      return procedure ? [[name, { ...procedure, footnotes, corrected, estimand, rowLabel }]] : [];
    }),
  );
}
