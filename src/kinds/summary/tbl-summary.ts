import { SummaError } from "../../core/errors.ts";
import { checkOptions, is } from "../../core/options.ts";
import { type ColumnName, frame, type FrameInput } from "../../source/frame.ts";
import { memorySource } from "../../source/memory-source.ts";
import { SurveyDesign } from "../../source/survey/design.ts";
import { planWithWeights } from "../survey/tbl-svysummary.ts";
import { STANDARD_METHOD } from "./compute.ts";
import { SUMMARY_RULES, type SummaryOptions } from "./options.ts";
import { makePlan } from "./plan.ts";
import { settle } from "./settings.ts";
import { type SummaryTable, tableOf } from "./summary-table.ts";

const ACTION = "build the summary";
const RULES = { ...SUMMARY_RULES, weights: is.text };

/**
 * Summarises each variable, for all rows or by group: the "Table 1" of a paper.
 *
 * @example
 * ```ts
 * import { allContinuous, exampleTrial, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), {
 *   by: "arm",
 *   include: ["age", "sex", "stage"],
 *   statistic: { [allContinuous()]: "{mean} ({sd})" },
 * }).addOverall();
 * ```
 */
export function tblSummary<Input extends FrameInput>(
  data: Input,
  options: SummaryOptions<NoInfer<ColumnName<Input>>> & {
    /** A column of sampling weights, which makes the table that of `tblSvysummary`. */
    weights?: NoInfer<ColumnName<Input>>;
  } = {},
): SummaryTable<ColumnName<Input>> {
  if (data instanceof SurveyDesign) {
    throw new SummaError(ACTION, "the data is a survey design. Call `tblSvysummary` instead.");
  }
  const { weights, ...given } = checkOptions(
    ACTION,
    options as SummaryOptions & { weights?: string },
    RULES,
  );
  return tableOf(
    weights === undefined
      ? makePlan(memorySource(frame(data)), settle(given), STANDARD_METHOD)
      : planWithWeights(frame(data), weights, given),
  );
}
