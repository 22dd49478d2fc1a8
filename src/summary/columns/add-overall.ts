import { countOf, show, SummaError } from "../../core/errors.ts";
import { checkOptions, is, toArray } from "../../core/options.ts";
import { literal } from "../../core/rich-text.ts";
import { assign, type PerVariable } from "../../core/selection.ts";
import { type Digits, SUMMARY_SETTING_RULES } from "../../core/summary-settings.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, findColumn, type NewColumn, refuseTwice } from "../../table/modify/columns.ts";
import type { TableState } from "../../table/state/state.ts";
import { cardsOf } from "../plan/cards.ts";
import { statisticMethods } from "../plan/methods.ts";
import { checkTemplates, type Plan, scopeOf, type Summary } from "../plan/plan.ts";
import { slotsOf } from "../plan/slots.ts";
import { digitsByToken, isDigitsByToken } from "../variables/formats.ts";
import type { Variable } from "../variables/variable.ts";
import { withoutPartPrefix } from "./apa-columns.ts";
import { GROUP_HEADER, isStatColumn, statColumns } from "./stat-columns.ts";

/**
 * The options of `addOverall`.
 *
 * @example
 * ```ts
 * import { type AddOverallOptions, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AddOverallOptions = { last: true, colLabel: "**All** (n = {N})" };
 * tblSummary(exampleTrial(), { by: "arm" }).addOverall(options);
 * ```
 */
export interface AddOverallOptions<Name extends string = string> {
  /** Put the column after the groups rather than before them. */
  last?: boolean;
  /** Its header, in Markdown. Default: "**Overall**\nN = {N}". */
  colLabel?: string;
  /** Other templates than the groups have. */
  statistic?: PerVariable<string | readonly string[], Name>;
  /** Other digits than the groups have. */
  digits?: PerVariable<Digits, Name>;
}

const ACTION = "add the overall column";
const { statistic, digits } = SUMMARY_SETTING_RULES;
const RULES = { last: is.boolean, colLabel: is.text, statistic, digits };

function overallVariables(plan: Plan, options: AddOverallOptions): Variable[] {
  const scope = scopeOf(plan);
  const statistics = assign(options.statistic, scope);
  const digits = assign(
    options.digits,
    scope,
    isDigitsByToken(plan.columnNames, [
      ...statistics.values(),
      ...plan.variables.map(({ templates }) => templates),
    ], plan.options.tokens),
  );
  return plan.variables.map((variable) => {
    const { name } = variable;
    const templates = toArray(statistics.get(name) ?? variable.templates);
    if (templates.length !== variable.templates.length) {
      const rows = variable.templates.length;
      throw new SummaError(
        ACTION,
        `${show(name)} needs ${countOf(rows, "template")}, one for each of its rows.`,
      );
    }
    const ownDigits = digitsByToken(name, digits.get(name), templates, plan.options.tokens);
    const changed = { ...variable, templates, digits: new Map([...variable.digits, ...ownDigits]) };
    checkTemplates(changed, plan.method);
    return changed;
  });
}

/**
 * The overall column with a footnote on each cell that its row's label does not describe. A
 * "continuous2" row is labelled with the groups' statistic, and the column may have another.
 */
function withOwnStatisticsNamed(
  { column, cell }: NewColumn,
  byGroup: Plan,
  overall: Plan,
  summaries: readonly Summary[],
): NewColumn {
  const names = new Map(overall.variables.flatMap((variable, index) => {
    if (variable.type !== "continuous2") return [];
    const shown = slotsOf(byGroup.variables[index], byGroup.summaries[index], byGroup);
    return slotsOf(variable, summaries[index], overall)
      .filter(({ rowType, label }, at) => rowType === "level" && label !== shown[at].label)
      .map(({ key, label }) => [key, label] as const);
  }));
  return {
    column,
    cell(row) {
      const [plain, name] = [cell(row), names.get(row.key)];
      if (!plain || name === undefined) return plain;
      const meaning = { ...plain.style?.meaning, caveats: [name] };
      return { ...plain, style: { ...plain.style, footnotes: [literal(name)], meaning } };
    },
  };
}

/** Returns a table without `by` unchanged, as gtsummary does, with a note that says why. */
export function withoutOverall(state: TableState): TableState {
  return annotate(state, {
    notes: ["No overall column was added: without `by`, the table is one."],
  });
}

/** Adds `stat_0`, for all groups together. */
export function addOverall(state: TableState, plan: Plan, given: AddOverallOptions): TableState {
  const options = checkOptions(ACTION, given, RULES);
  if (plan.groups.by === undefined) return withoutOverall(state);
  refuseTwice(state, "stat_0", "addOverall");
  const variables = overallVariables(plan, options);
  const overall = { ...plan, variables, groups: plan.groups.pooled() };
  const summaries = plan.method.summarise(overall);

  const { colLabel = state.theme[`add_overall.${plan.themeName}-arg:col_label`] ?? GROUP_HEADER } =
    options;
  const added = statColumns(overall, summaries, colLabel);
  // The groups' footnote as it now is, since it may have been replaced or removed.
  const inherited = findColumn(state, "stat_1")?.header.footnotes ?? [];
  if (options.statistic) added[0] = withOwnStatisticsNamed(added[0], plan, overall, summaries);
  else {
    const { column, cell } = added[0];
    added[0] = { column: { ...column, header: { ...column.header, footnotes: inherited } }, cell };
  }

  const names = state.columns.map(({ name }) => name);
  const after = options.last
    ? names.findLast((name) => isStatColumn(withoutPartPrefix(name).replace(/^ci_/, "")))
    : names[names.indexOf("stat_1") - 1];
  return annotate(addColumns(state, added, after), {
    cards: cardsOf(overall, summaries),
    methods: options.statistic ? statisticMethods(overall) : [],
    notes: summaries.flatMap(({ notes }) => notes),
  });
}
