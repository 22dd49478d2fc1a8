import { show, SummaError, unknownColumn } from "../../core/errors.ts";
import { checkOptions } from "../../core/options.ts";
import type { Frame } from "../../source/frame.ts";
import type { Source } from "../../source/source.ts";
import { SurveyDesign } from "../../source/survey/design.ts";
import { svydesign } from "../../source/survey/svydesign.ts";
import { weightedSource } from "../../source/weighted-source.ts";
import { SUMMARY_RULES, type SummaryOptions } from "../summary/options.ts";
import { makePlan, type Plan } from "../summary/plan.ts";
import { settle } from "../summary/settings.ts";
import { type SummaryTable, tableOf } from "../summary/summary-table.ts";
import { SURVEY_FAMILY, SURVEY_METHOD } from "./survey-method.ts";

const ACTION = "build the weighted summary";

function planOf(source: Source, options: SummaryOptions): Plan {
  if (options.quantileType !== undefined) {
    throw new SummaError(
      ACTION,
      "`quantileType` is set, and weighted quantiles have one definition.",
    );
  }
  return makePlan(source, settle(options, SURVEY_FAMILY), SURVEY_METHOD);
}

/** The plan of a summary whose design is just a column of weights. */
export function planWithWeights(data: Frame, weights: string, options: SummaryOptions): Plan {
  if (!data.names.includes(weights)) throw unknownColumn("weight by", weights, data.names);
  const source = weightedSource(svydesign(data, { weights }));
  const plan = planOf({ ...source, auxiliary: [weights] }, options);
  const note = `${
    show(weights)
  } is taken as sampling weights of independent rows, not as counts of repeated rows.`;
  return { ...plan, notes: [note, ...plan.notes] };
}

/**
 * `tblSummary` of a survey: its statistics are weighted, and its standard errors, intervals and
 * tests follow the design.
 *
 * @example
 * ```ts
 * import { exampleTrial, svydesign, tblSvysummary } from "@summa/tables";
 *
 * const sample = exampleTrial().mutate({ w: (row) => row.stage === "T1" ? 30 : 10 });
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
  const given = checkOptions(ACTION, options as SummaryOptions, SUMMARY_RULES);
  return tableOf(planOf(weightedSource(design), given));
}
