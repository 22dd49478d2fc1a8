/** What `methodsText` says of a summary's statistics, denominators and missing values. */
import { countOf } from "../../core/errors.ts";
import { own } from "../../core/options.ts";
import { inWords } from "../../core/prose.ts";
import { tokensOf } from "../../core/template.ts";
import { estimatorOf } from "../../data/survey/design.ts";
import { HIDDEN } from "../../table/state/cells.ts";
import type { MethodFact } from "../../table/state/state.ts";
import { centileOf, isInterpolated } from "../variables/tokens.ts";
import { OVERALL_ROW, type Variable } from "../variables/variable.ts";
import type { Plan } from "./plan.ts";

const STATISTICS: Readonly<Record<string, string>> = {
  median: "the median",
  p50: "the median",
  mean: "the mean",
  sd: "standard deviation",
  var: "variance",
  min: "minimum",
  max: "maximum",
  sum: "sum",
  iqr: "interquartile range",
  IQR: "interquartile range",
  se: "standard error of the mean",
  cv: "coefficient of variation",
  gmean: "the geometric mean",
  gsd: "geometric standard deviation",
  n: "counts",
  N: "denominators",
  p: "percentages",
  n_unweighted: "unweighted counts",
  N_unweighted: "unweighted denominators",
  p_unweighted: "unweighted percentages",
  "mean.std.error": "standard error of the mean",
  "p.std.error": "standard errors",
  deff: "design effect",
};

function nameOf(token: string, tokens: readonly string[]): string {
  const isQuartile = ["p25", "p75"].every((one) => tokens.includes(one)) && /^p[27]5$/.test(token);
  const centile = centileOf(token);
  if (isQuartile) return "quartiles";
  return own(STATISTICS, token) ??
    (centile === undefined ? "the amount of available data" : `percentile ${centile}`);
}

function statisticFact(
  { label, templates }: Variable,
  { measured, method, isOwnToken }: Plan,
): MethodFact {
  const tokens = tokensOf(...templates);
  const names = method.isCustom
    ? `user-defined statistics (${[...new Set(tokens)].join(", ")})`
    : inWords(tokens.map((token) =>
      isOwnToken(token) ? `a user-defined statistic (${token})` : nameOf(token, tokens)
    ));
  return {
    topic: "statistics",
    lead: measured
      ? `Values of ${inWords([measured.label])} were summarised`
      : "Data were summarised",
    text: `by ${names} ${measured ? "within each level of" : "for"} {variables}`,
    variables: [label],
  };
}

function quantileSentence({ groups, quantileType }: Plan): string {
  if (groups.weighting) return "Quantiles were read from the weighted distribution function.";
  return groups.approximate
    ? "Quantiles were approximated by the database."
    : `Quantiles followed definition ${quantileType} of Hyndman and Fan (1996).`;
}

function denominatorSentence({ percent, percentOf, byLabel }: Plan): string {
  if (percentOf) return `Percentages were based on ${percentOf}.`;
  if (byLabel === undefined) {
    const base = percent === "row" ? "the total of each level" : "the total of each variable";
    return `Percentages were based on ${base}.`;
  }
  return {
    column: `Percentages were calculated within each group of ${byLabel}.`,
    row: `Percentages were calculated within each level, across the groups of ${byLabel}.`,
    cell: `Percentages were based on the total over all levels and all groups of ${byLabel}.`,
  }[percent];
}

/** The fact that rows were dropped for lack of a value in any of some columns. */
export function leftOutFact(variables: readonly string[]): MethodFact {
  const text = "Observations were excluded for missing values of {variables}.";
  return { topic: "missing", text, variables };
}

/** The statistics of a summary with their definitions, and its survey design if it has one. */
export function statisticMethods(plan: Plan): MethodFact[] {
  const variables = plan.variables.filter(({ name }) => name !== OVERALL_ROW);
  const tokens = plan.method.isCustom ? [] : tokensOf(...variables.flatMap((one) => one.templates));
  const facts = variables.map((variable) => statisticFact(variable, plan));
  if (tokens.some(isInterpolated)) {
    facts.push({ topic: "statistics", text: quantileSentence(plan) });
  }
  if (tokens.includes("p") || tokens.includes("p_unweighted")) {
    facts.push({ topic: "denominators", text: denominatorSentence(plan) });
  }
  if (plan.groups.weighting) {
    const text = "Estimates used the sampling weights, and any variances came from " +
      `${estimatorOf(plan.groups.weighting.design)}.`;
    facts.push({ topic: "design", text });
  }
  return facts;
}

/** All that a summary computed, and what it did about missing values. */
export function summaryMethods(plan: Plan): MethodFact[] {
  const { variables, summaries, groups, method, measured } = plan;
  const hasGaps = (cells: Plan["summaries"][number]["whole"]) =>
    cells.some(({ N_miss }) => N_miss === HIDDEN || Number(N_miss) > 0);
  const incomplete = variables.filter((_, index) => hasGaps(summaries[index].whole));
  const lacksMeasure = measured &&
    summaries.some(({ levels }) => levels.some(({ byGroup }) => hasGaps(byGroup)));
  const byTreatment = Map.groupBy(
    [...lacksMeasure ? [measured] : [], ...incomplete],
    ({ missing }) => missing === "level",
  );
  const facts = statisticMethods(plan);
  if (groups.imputations) {
    const sets = countOf(groups.imputations.length, "imputed data set");
    facts.push({ topic: "missing", text: `Statistics were averaged over ${sets}.` });
    if (
      !plan.isOwnToken("se") &&
      tokensOf(...variables.flatMap(({ templates }) => templates)).includes("se")
    ) {
      facts.push({ topic: "missing", text: "Standard errors of means followed Rubin's rules." });
    }
  }
  if (groups.leftOut !== 0) facts.push(leftOutFact([plan.byLabel!]));
  // What a user's function does with gaps is unknown.
  for (const [isLevel, treated] of method.isCustom ? [] : byTreatment) {
    const text = isLevel
      ? "Missing values of {variables} were counted as a level in percentages, and left out of " +
        "all other statistics and any tests."
      : "Missing values of {variables} were left out variable by variable " +
        "(available-case analysis).";
    facts.push({ topic: "missing", text, variables: treated.map(({ label }) => label) });
  }
  if (groups.known) {
    const text = "Observations with missing values of {variables} were summarised apart, and " +
      "left out of any comparisons.";
    facts.push({ topic: "missing", text, variables: [plan.byLabel!] });
  }
  const questions = variables.filter(({ question }) => question).map(({ label }) => label);
  if (questions.length) {
    const text = "Each option of {variables} was analysed as a yes/no variable of its own.";
    facts.push({ topic: "denominators", text, variables: questions });
  }
  return facts;
}
