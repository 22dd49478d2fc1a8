import { checkOptions, is } from "../../core/options.ts";
import { literal } from "../../core/rich-text.ts";
import { checkTokens } from "../../core/template.ts";
import { sum } from "../../stats/sum.ts";
import { addColumns, refuseTwice } from "../../table/modify/columns.ts";
import { fillHeader } from "../../table/modify/header-text.ts";
import { rowKey } from "../../table/parts/outline.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import type { Row, TableState } from "../../table/state/state.ts";
import type { Plan } from "../plan/plan.ts";
import { fillSummaryCell } from "../plan/slots.ts";
import { formatsOf } from "../variables/formats.ts";
import { asUnweighted, missingStatistics, templateLabel } from "../variables/tokens.ts";

/**
 * The options of `addN` on a summary.
 *
 * @example
 * ```ts
 * import { type AddNOptions, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AddNOptions = { statistic: "{N_miss} ({p_miss}%)", colLabel: "**Missing**" };
 * tblSummary(exampleTrial()).addN(options);
 * ```
 */
export interface AddNOptions {
  /** A template of `{N_nonmiss}` (the default), `{N_miss}`, `{N_obs}`, `{p_miss}`, `{p_nonmiss}`. */
  statistic?: string;
  /** The header, in Markdown. Default: "**N**". */
  colLabel?: string;
  /** Name the statistic in a footnote. */
  footnote?: boolean;
  /** Put the column last rather than after the labels. */
  last?: boolean;
}

const ACTION = "add the N column";
const RULES = { statistic: is.text, colLabel: is.text, footnote: is.boolean, last: is.boolean };

/** Adds `n`: how many values each variable has, in all groups together. */
export function addN(state: TableState, plan: Plan, options: AddNOptions): TableState {
  const { statistic = "{N_nonmiss}", colLabel = "**N**", footnote, last } = checkOptions(
    ACTION,
    options,
    RULES,
  );
  checkTokens(ACTION, statistic, plan.missingTokens);
  refuseTwice(state, "n", "addN");

  // Suppressed counts may be hidden or rounded, so their total is asked for rather than added up.
  const pooled = plan.hiddenAs === undefined
    ? undefined
    : plan.method.summarise({ ...plan, groups: plan.groups.pooled() });
  const cells = new Map(plan.variables.map((variable, index) => {
    const total = (token: string) =>
      sum(plan.summaries[index].whole.map((values) => Number(values[token])));
    const values = pooled?.[index].whole[0] ?? {
      ...missingStatistics(total("N_obs"), total("N_miss")),
      ...plan.groups.weighting &&
        asUnweighted(missingStatistics(total("N_obs_unweighted"), total("N_miss_unweighted"))),
    };
    const formats = formatsOf(variable, plan);
    return [rowKey(variable.name, "label"), {
      value: fillSummaryCell(statistic, { values, formats }),
    }];
  }));
  const header = heading(
    fillHeader(colLabel, state.tokens),
    literal(footnote ? templateLabel(statistic, state.theme) : ""),
  );
  const added = { column: newColumn("n", { header }), cell: (row: Row) => cells.get(row.key) };
  return addColumns(state, [added], last ? undefined : "label");
}
