import { checkOptions, is, type Rules } from "../../core/options.ts";
import { isMissingRow } from "../../core/summary-settings.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import { SUMMARY_RULES } from "../../summary/variables/options.ts";
import { buildFrom, type Built } from "../pending-table.ts";
import { assembleCross } from "./assemble.ts";
import { CrossTable } from "./cross-table.ts";
import type { CrossOptions } from "./options.ts";
import { CROSS_ACTION, makeCrossPlan } from "./plan.ts";

const { label, digits, missingText } = SUMMARY_RULES;
const RULES: Rules<CrossOptions> = {
  row: is.text,
  col: is.text,
  label,
  statistic: is.text,
  digits,
  percent: is.oneOf("none", "column", "row", "cell"),
  margin: is.either(is.oneOf(null), is.oneOrMany(is.oneOf("column", "row"))),
  marginText: is.text,
  missing: isMissingRow,
  missingText,
  signal: is.signal,
};

/**
 * Counts the rows of each pair of levels of two variables, with totals.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblCross } from "@summa/tables";
 *
 * tblCross(exampleTrial(), { row: "stage", col: "arm", percent: "column" }).addP();
 * ```
 */
export function tblCross<Input extends FrameInput>(
  data: Input,
  options: CrossOptions<NoInfer<ColumnName<Input>>> = {},
): Built<Input, CrossTable> {
  const { signal, ...given } = checkOptions(CROSS_ACTION, options as CrossOptions, RULES);
  return buildFrom(data, { table: CrossTable, outputs: {} }, { signal }, (source, theme) => {
    const plan = makeCrossPlan(source, given, theme);
    return new CrossTable(assembleCross(plan), plan);
  });
}
