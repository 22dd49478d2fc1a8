import type { AbortOptions } from "../../core/abort.ts";
import { listOf, show, SummaError } from "../../core/errors.ts";
import { quartileSeparator } from "../../core/format/marks.ts";
import { checkOptions, is, type Rules, toArray } from "../../core/options.ts";
import { bold } from "../../core/rich-text.ts";
import { isPerVariable, type PerVariable } from "../../core/selection.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import type { Source } from "../../engine/source.ts";
import { assembleSummary } from "../../summary/columns/assemble.ts";
import { approximateFootnote } from "../../summary/columns/stat-columns.ts";
import { STANDARD_METHOD } from "../../summary/plan/compute.ts";
import { makePlan, type Plan } from "../../summary/plan/plan.ts";
import { fillSummaryCell } from "../../summary/plan/slots.ts";
import { leftOutNotes, resolveVariantOptions } from "../../summary/plan/variant.ts";
import { EXTENDED_RULES, type ExtendedSummaryOptions } from "../../summary/variables/options.ts";
import { templateLabel } from "../../summary/variables/tokens.ts";
import { isContinuous } from "../../summary/variables/variable.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, dropColumns, type NewColumn } from "../../table/modify/columns.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import { Table } from "../../table/table.ts";
import { buildFrom, type Built, PLAIN_KIND } from "../pending-table.ts";

/**
 * The options of `tblWideSummary`. `digits` in an array run through the tokens of all columns.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblWideSummary, type WideSummaryOptions } from "@summa/tables";
 *
 * const options: WideSummaryOptions<"age"> = { include: "age", statistic: ["{mean}", "{sd}"] };
 * tblWideSummary(exampleTrial(), options);
 * ```
 */
export interface WideSummaryOptions<Name extends string = string, Token extends string = string>
  extends
    Pick<
      ExtendedSummaryOptions<Name, never, Token>,
      "include" | "label" | "digits" | "value" | "sort" | "tokens"
    >,
    AbortOptions {
  /** A template for each column. Default: "{median}" and "{p25}, {p75}", or "{n}" and "{p}%". */
  statistic?: string | readonly string[];
  /** How each variable is summarised. Either all are continuous or none is. */
  type?: PerVariable<"continuous" | "categorical" | "dichotomous", Name>;
}

const ACTION = "build the wide summary";
const { include, label, digits, value, sort, tokens } = EXTENDED_RULES;
const RULES: Rules<WideSummaryOptions> = {
  include,
  label,
  digits,
  value,
  sort,
  tokens,
  signal: is.signal,
  statistic: is.oneOrMany(is.text),
  type: isPerVariable(is.oneOf("continuous", "categorical", "dichotomous")),
};

/** Whether the variables are continuous. Throws if only some are. */
function areContinuous({ variables }: Plan): boolean {
  const [measured, counted] = [true, false].map((wanted) =>
    variables.filter(({ type }) => isContinuous(type) === wanted).map(({ name }) => show(name))
  );
  if (!measured.length || !counted.length) return !counted.length;
  throw new SummaError(
    ACTION,
    `it has continuous variables (${listOf(measured)}) and others (${listOf(counted)}), ` +
      "and its columns fit only one kind. Choose with `include` or `type`.",
  );
}

/** A column that fills its own template from the statistics of the plain summary's only one. */
function statisticColumn(template: string, index: number, plan: Plan): NewColumn {
  const level = templateLabel(template, plan.theme, plan.isOwnToken);
  const variables = plan.variables.map((variable) => ({ ...variable, templates: [template] }));
  const header = heading(bold(level), ...approximateFootnote({ ...plan, variables }));
  return {
    column: newColumn(`stat_${index + 1}`, { header, tokens: { level } }),
    cell({ values, styles }) {
      const style = styles.get("stat_0")!;
      return { value: values.stat_0 && fillSummaryCell(template, style.statistics!), style };
    },
  };
}

/**
 * A summary with a column for each statistic.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblWideSummary } from "@summa/tables";
 *
 * tblWideSummary(exampleTrial(), {
 *   include: ["age", "marker"],
 *   statistic: ["{mean}", "{sd}", "{min}, {max}"],
 * });
 * ```
 */
export function tblWideSummary<Input extends FrameInput, Token extends string = never>(
  data: Input,
  options: WideSummaryOptions<NoInfer<ColumnName<Input>>, Token> = {},
): Built<Input, Table> {
  const { signal, ...given } = checkOptions(ACTION, options as WideSummaryOptions, RULES);
  return buildFrom(
    data,
    PLAIN_KIND,
    { signal },
    (source, theme) => wideTable(source, given, theme),
  );
}

function wideTable(
  source: Source,
  { statistic, ...shared }: WideSummaryOptions,
  theme: ThemeElements,
): Table {
  const ofNumbers = toArray(statistic ?? ["{median}", `{p25}${quartileSeparator(theme)}{p75}`]);
  const ofLevels = toArray(statistic ?? ["{n}", "{p}%"]);
  const plan = makePlan(source, {
    ...resolveVariantOptions(shared, theme),
    continuousStatistic: ofNumbers.join(" "),
    categoricalStatistic: ofLevels.join(" "),
  }, STANDARD_METHOD);
  const columns = (areContinuous(plan) ? ofNumbers : ofLevels).map((template, index) =>
    statisticColumn(template, index, plan)
  );
  const state = dropColumns(addColumns(assembleSummary(plan), columns), ["stat_0"]);
  return new Table(annotate(state, { notes: leftOutNotes(plan) }), undefined);
}
