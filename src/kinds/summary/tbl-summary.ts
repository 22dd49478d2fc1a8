import { checkOptions } from "../../core/options.ts";
import { type ColumnName, frame, type FrameInput } from "../../source/frame.ts";
import { memorySource } from "../../source/memory-source.ts";
import { withThemedLabels } from "./add-stat-label.ts";
import { assemble } from "./assemble.ts";
import { STANDARD_METHOD } from "./compute.ts";
import { SUMMARY_RULES, type SummaryOptions } from "./options.ts";
import { makePlan } from "./plan.ts";
import { settle } from "./settings.ts";
import { SummaryTable } from "./summary-table.ts";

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
  options: SummaryOptions<NoInfer<ColumnName<Input>>> = {},
): SummaryTable<ColumnName<Input>> {
  const given: SummaryOptions = checkOptions(
    "build the summary",
    options as SummaryOptions,
    SUMMARY_RULES,
  );
  const plan = makePlan(memorySource(frame(data)), settle(given), STANDARD_METHOD);
  return new SummaryTable(withThemedLabels(assemble(plan), plan), plan);
}
