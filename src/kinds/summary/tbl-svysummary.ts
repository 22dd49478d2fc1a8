import { SummaError } from "../../core/errors.ts";
import { checkOptions } from "../../core/options.ts";
import { activeTheme } from "../../core/theme/active.ts";
import { SurveyDesign } from "../../data/survey/design.ts";
import { weightedSource } from "../../engine/weighted-source.ts";
import { planSurvey } from "../../summary/survey/survey-plan.ts";
import { SUMMARY_RULES, type SummaryOptions } from "../../summary/variables/options.ts";
import type { SummaryTable } from "./summary-table.ts";
import { themedSummary } from "./tbl-summary.ts";

const ACTION = "build the weighted summary";
// Weighted quantiles have one definition.
const { quantileType: _, ...RULES } = SUMMARY_RULES;

/**
 * `tblSummary` of a survey: its statistics are weighted, and its standard errors, intervals and
 * tests follow the design.
 *
 * @example
 * ```ts
 * import { exampleTrial, svydesign, tblSvysummary } from "@summa/tables";
 *
 * const sample = exampleTrial().mutate({ w: 'ifelse(stage == "T1", 30, 10)' });
 * tblSvysummary(svydesign(sample, { strata: "stage", weights: "w" }), {
 *   by: "arm",
 *   include: ["age", "grade"],
 *   statistic: { age: "{mean} ({mean.std.error})", grade: "{n_unweighted} ({p}%)" },
 * }).addP();
 * ```
 */
export function tblSvysummary<Name extends string>(
  design: SurveyDesign<Name>,
  options: Omit<SummaryOptions<NoInfer<Name>>, "quantileType"> = {},
): SummaryTable<Name> {
  if (!(design instanceof SurveyDesign)) {
    throw new SummaError(ACTION, "it needs a design. Make one of the data with `svydesign`.");
  }
  const given = checkOptions(ACTION, options as Omit<SummaryOptions, "quantileType">, RULES);
  return themedSummary(planSurvey(weightedSource(design), given, activeTheme()));
}
