import { SummaError } from "../../core/errors.ts";
import { checkOptions, is } from "../../core/options.ts";
import { type ColumnName, frame, type FrameInput } from "../../source/frame.ts";
import { SurveyDesign } from "../../source/survey/design.ts";
import { type Abortable, buildFrom, type Built, isSignal } from "../pending-table.ts";
import { planWithWeights } from "../survey/tbl-svysummary.ts";
import { STANDARD_METHOD } from "./compute.ts";
import { SUMMARY_RULES, type SummaryOptions } from "./options.ts";
import { makePlan } from "./plan.ts";
import { settle } from "./settings.ts";
import { SummaryTable, tableOf } from "./summary-table.ts";

const ACTION = "build the summary";
const RULES = { ...SUMMARY_RULES, weights: is.text, signal: isSignal };

/**
 * Summarises each variable, for all rows or by group: the "Table 1" of a paper. Of a
 * database or a LazyFrame it gives a `PendingTable`.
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
  options: SummaryOptions<NoInfer<ColumnName<Input>>> & Abortable & {
    /** A column of sampling weights, which makes the table that of `tblSvysummary`. */
    weights?: NoInfer<ColumnName<Input>>;
  } = {},
): Built<Input, SummaryTable<ColumnName<Input>>> {
  if (data instanceof SurveyDesign) {
    throw new SummaError(ACTION, "the data is a survey design. Call `tblSvysummary` instead.");
  }
  const { weights, signal, ...given } = checkOptions(
    ACTION,
    options as SummaryOptions & Abortable & { weights?: string },
    RULES,
  );
  if (weights !== undefined) {
    const table = tableOf(planWithWeights(frame(data), weights, given));
    return table as Built<Input, SummaryTable<ColumnName<Input>>>;
  }
  return buildFrom(
    data,
    SummaryTable,
    { signal },
    (source) => tableOf<ColumnName<Input>>(makePlan(source, settle(given), STANDARD_METHOD)),
  );
}
