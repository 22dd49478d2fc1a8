import { SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is, type Rules, toArray } from "../../core/options.ts";
import { isPerVariable } from "../../core/selection.ts";
import { everything, not } from "../../core/selectors.ts";
import { activeTheme } from "../../core/theme/active.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import { frame, withLoaders } from "../../data/frame.ts";
import { columnFrom } from "../../data/input/to-column.ts";
import { memorySource } from "../../engine/memory-source.ts";
import { assembleSummary } from "../../summary/columns/assemble.ts";
import { makePlan, splitSource } from "../../summary/plan/plan.ts";
import { SUMMARY_RULES } from "../../summary/variables/options.ts";
import { resolveSummaryOptions, type SummarySettings } from "../../summary/variables/settings.ts";
import { isKnownToken, MISSING_TOKENS } from "../../summary/variables/tokens.ts";
import { OVERALL_ROW } from "../../summary/variables/variable.ts";
import { SummaryTable } from "../summary/summary-table.ts";
import { customMethod } from "./custom-method.ts";
import type { CustomSummaryOptions } from "./options.ts";
import { completeOverallRow } from "./overall-row.ts";

const ACTION = "build the custom summary";
const { percent: _percent, quantileType: _quantileType, layout: _layout, ...SHARED_RULES } =
  SUMMARY_RULES;
const RULES: Rules<CustomSummaryOptions> = {
  ...SHARED_RULES,
  statFns: isPerVariable(is.function),
  overallRow: is.boolean,
  overallRowLast: is.boolean,
  overallRowLabel: is.text,
};

const FLAVOUR = {
  themeName: "tbl_summary",
  variantName: "tbl_custom_summary",
  missingTokens: MISSING_TOKENS,
} as const;

/**
 * A summary whose statistics come from your own functions.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblCustomSummary } from "@summa/tables";
 *
 * tblCustomSummary(exampleTrial(), {
 *   by: "arm",
 *   include: ["stage", "grade"],
 *   statFns: ({ data }) => ({ oldest: Math.max(...data.numbers("age")) }),
 *   statistic: "{oldest}",
 *   overallRow: true,
 * });
 * ```
 */
export function tblCustomSummary<Input extends FrameInput>(
  data: Input,
  options: CustomSummaryOptions<NoInfer<ColumnName<Input>>>,
): SummaryTable<ColumnName<Input>> {
  const given = checkOptions(ACTION, options as CustomSummaryOptions, RULES);
  const theme = activeTheme();
  const {
    statFns,
    overallRow,
    overallRowLast,
    overallRowLabel = translate(theme, "Overall"),
    ...shared
  } = given;
  if (!statFns || !shared.statistic) {
    throw new SummaError(ACTION, "it needs `statFns` and `statistic`.");
  }

  let rows = frame<FrameInput>(data);
  if (overallRow) {
    const allTrue = columnFrom(Array(rows.nrow).fill(true), OVERALL_ROW);
    rows = withLoaders(rows, [[OVERALL_ROW, () => allTrue]]);
    const others = toArray(shared.include ?? everything()).map((item) =>
      typeof item === "string" ? item : not(not(item), OVERALL_ROW)
    );
    shared.include = overallRowLast ? [...others, OVERALL_ROW] : [OVERALL_ROW, ...others];
  }
  const source = memorySource(rows);
  const resolved: SummarySettings = {
    ...resolveSummaryOptions(shared, theme, FLAVOUR),
    isOwnToken: (token) => !isKnownToken(token),
  };
  const groups = splitSource(source, shared.by);
  const { settings, functions, notes } = overallRow
    ? completeOverallRow(source, groups, resolved, statFns)
    : { settings: resolved, functions: statFns, notes: [] };
  const planned = makePlan(source, settings, customMethod(functions, rows.names), groups);
  // Set last, so that a `label` meant for every variable does not reach this row.
  const variables = planned.variables.map((variable) =>
    variable.name === OVERALL_ROW ? { ...variable, label: overallRowLabel } : variable
  );
  const plan = { ...planned, variables, notes: [...planned.notes, ...notes] };
  return new SummaryTable(assembleSummary(plan), plan);
}
