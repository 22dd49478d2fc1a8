/** Every phrase that summa puts in a table, in English. */
export const PHRASES = [
  // Summaries
  "Characteristic",
  "Overall",
  "Unknown",
  "Statistic",
  "Abbreviation",
  "Abbreviations",
  "Median",
  "Mean",
  "SD",
  "Variance",
  "Sum",
  "Min",
  "Max",
  "Q1",
  "Q2",
  "Q3",
  "IQR",
  "{percent}% Centile",
  "No. obs.",
  "N Missing",
  "N Non-missing",
  "% Missing",
  "% Non-missing",
  // Comparisons
  "p-value",
  "q-value",
  "Difference",
  "Adjusted Difference",
  "{level}% {CI}",
  "CI",
  "to",
  "Confidence Interval",
  "SE",
  "Standard Error",
  "{method} (Monte Carlo, {replicates} replicates)",
  "False discovery rate correction for multiple testing",
  "Benjamini & Hochberg correction for multiple testing",
  "Benjamini & Yekutieli correction for multiple testing",
  "Bonferroni correction for multiple testing",
  "Holm correction for multiple testing",
  "Hochberg correction for multiple testing",
  "Hommel correction for multiple testing",
  "No correction for multiple testing",
  // Tests
  "Wilcoxon rank sum test",
  "Wilcoxon rank sum exact test",
  "Wilcoxon signed rank test",
  "Wilcoxon signed rank test with continuity correction",
  "Wilcoxon signed rank exact test",
  "Kruskal-Wallis rank sum test",
  "Mood two-sample test of scale",
  "Welch Two Sample t-test",
  "Two Sample t-test",
  "One Sample t-test",
  "Paired t-test",
  "One-way ANOVA",
  "One-way analysis of means",
  "One-way analysis of means (not assuming equal variances)",
  "ANCOVA",
  "Pearson’s Chi-squared test",
  "Fisher’s exact test",
  "Fisher’s exact test with simulated p-value",
  "McNemar’s Chi-squared test",
  "McNemar’s Chi-squared test with continuity correction",
  "{k}-sample test for equality of proportions with continuity correction",
  "{k}-sample test for equality of proportions without continuity correction",
  "random intercept logistic regression",
  "Standardized Mean Difference",
  "Cohen’s d",
  "Hedges’ g",
  "Table {number}",
] as const;

/**
 * A phrase that summa puts in tables, named by its English text.
 *
 * @example
 * ```ts
 * import { type Phrase, themeLanguage } from "@summa/tables";
 *
 * const phrase: Phrase = "Unknown";
 * themeLanguage("en", { phrases: { [phrase]: "Not recorded" }, setTheme: false });
 * ```
 */
export type Phrase = typeof PHRASES[number];

/** All phrases in one language, so that a missing one is a type error. */
export type Catalog = Readonly<Record<Phrase, string>>;
