import { countOf, show, SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is, own, toArray } from "../../core/options.ts";
import { bold, richKey } from "../../core/rich-text.ts";
import { assign, isPerVariable, type PerVariable } from "../../core/selection.ts";
import { rewriteTemplate } from "../../core/template.ts";
import { addColumns, dropColumns, updateColumns } from "../../table/modify/columns.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import type { Row, TableState } from "../../table/state/state.ts";
import { type Plan, scopeOf } from "../plan/plan.ts";
import { slotsOf } from "../plan/slots.ts";
import { templateLabel } from "../variables/tokens.ts";
import type { Variable } from "../variables/variable.ts";
import { isStatColumn, statisticFootnote } from "./stat-columns.ts";

/**
 * The options of `addStatLabel`.
 *
 * @example
 * ```ts
 * import { type AddStatLabelOptions, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AddStatLabelOptions = { location: "column", label: { age: "Median (IQR)" } };
 * tblSummary(exampleTrial()).addStatLabel(options);
 * ```
 */
export interface AddStatLabelOptions<Name extends string = string> {
  /** After each variable's label (the default), or in a column of their own. */
  location?: "row" | "column";
  /** Other names for the statistics; one for each row of a "continuous2" variable. */
  label?: PerVariable<string | readonly string[], Name>;
}

const ACTION = "add the statistics' labels";
const RULES = { location: is.oneOf("row", "column"), label: isPerVariable(is.oneOrMany(is.text)) };

/** The row of missing values is labelled as a level is: "{N_miss} ({p_miss}%)" as "n (%)". */
const AS_LEVEL = { N_miss: "n", N_obs: "N", p_miss: "p" };

/** What one row gets: a label of its own, words after its label, or text for the column. */
type Change = { label?: string; suffix?: string; statLabel?: string };

function labelsOf(
  variable: Variable,
  given: string | readonly string[] | undefined,
  { theme, isOwnToken }: Plan,
) {
  const labels = toArray(
    given ?? variable.templates.map((template) => templateLabel(template, theme, isOwnToken)),
  );
  if (labels.length === variable.templates.length) return labels;
  const needed = countOf(variable.templates.length, "label");
  throw new SummaError(ACTION, `${show(variable.name)} needs ${needed}, and has ${labels.length}.`);
}

function changesByRow(plan: Plan, options: AddStatLabelOptions, inColumn: boolean) {
  const given = assign(options.label, scopeOf(plan));
  const missingLabel = (template: string) =>
    templateLabel(
      rewriteTemplate(template, (token) => `{${own(AS_LEVEL, token) ?? token}}`),
      plan.theme,
    );
  return new Map(plan.variables.flatMap((variable, index) => {
    const labels = labelsOf(variable, given.get(variable.name), plan);
    return slotsOf(variable, plan.summaries[index], plan).map((slot, at): [string, Change] => {
      if (slot.rowType === "missing") {
        return [slot.key, { statLabel: missingLabel(slot.template!) }];
      }
      if (variable.type === "continuous2") {
        return [slot.key, at ? { label: labels[at - 1] } : {}];
      }
      if (inColumn) return [slot.key, { statLabel: slot.template && labels[0] }];
      return [slot.key, at ? {} : { suffix: labels[0], statLabel: labels[0] }];
    });
  }));
}

/** A row's label without what an earlier call, such as a theme's, put after it. */
function bareLabel({ values: { label, stat_label } }: Row): string {
  const suffix = `, ${stat_label}`;
  return stat_label && label.endsWith(suffix) ? label.slice(0, -suffix.length) : label;
}

/** Moves the names of the statistics from the footnote into the rows. */
export function addStatLabel(
  state: TableState,
  plan: Plan,
  given: AddStatLabelOptions,
): TableState {
  const options = checkOptions(ACTION, given, RULES);
  const inColumn = (options.location ?? state.theme["add_stat_label-arg:location"]) === "column";
  const changes = changesByRow(plan, options, inColumn);

  const rows = state.rows.map((row) => {
    const { label = bareLabel(row), suffix } = changes.get(row.key) ?? {};
    return { ...row, values: { ...row.values, label: suffix ? `${label}, ${suffix}` : label } };
  });
  // Other footnotes stay: the user's, and that of an overall column with statistics of its own.
  const [replaced] = statisticFootnote(plan).map(richKey);
  const unmarked = updateColumns(
    { ...state, rows },
    state.columns.map(({ name }) => name).filter(isStatColumn),
    ({ header: { text, footnotes } }) => ({
      header: heading(text, ...footnotes.filter((footnote) => richKey(footnote) !== replaced)),
    }),
  );
  const column = newColumn("stat_label", {
    header: heading(bold(translate(state.theme, "Statistic"))),
    hidden: !inColumn,
  });
  const cell = (row: Row) => ({ value: changes.get(row.key)?.statLabel });
  return addColumns(dropColumns(unmarked, ["stat_label"]), [{ column, cell }], "label");
}

/** The table with its statistics named in the rows, if the theme asks for that. */
export function withThemedLabels(state: TableState, plan: Plan): TableState {
  return state.theme["tbl_summary-lgl:add_stat_label"] ? addStatLabel(state, plan, {}) : state;
}
