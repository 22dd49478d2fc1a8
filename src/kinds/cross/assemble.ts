import { show } from "../../core/errors.ts";
import { literal } from "../../core/rich-text.ts";
import { addOverall } from "../../summary/columns/add-overall.ts";
import { assembleSummary } from "../../summary/columns/assemble.ts";
import { isStatColumn } from "../../summary/columns/stat-columns.ts";
import { statisticMethods } from "../../summary/plan/methods.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { updateColumns } from "../../table/modify/columns.ts";
import { heading } from "../../table/state/cells.ts";
import type { TableState } from "../../table/state/state.ts";
import type { CrossPlan } from "./plan.ts";

/** Heads each column with its level alone, and spans the levels with their variable's label. */
function withCrossHeaders(state: TableState, { byLabel, marginText }: CrossPlan): TableState {
  const names = state.columns.map(({ name }) => name).filter(isStatColumn);
  const headed = updateColumns(state, names, ({ name, tokens }) => {
    const isMargin = name === "stat_0";
    const level = isMargin ? marginText : tokens.level;
    return {
      header: heading(literal(level)),
      tokens: { ...tokens, level },
      spanners: isMargin ? [] : [heading(literal(byLabel!))],
    };
  });
  return updateColumns(headed, ["label"], () => ({ header: heading([]) }));
}

/** Notes on levels that read like the totals or the missing values. */
function namesakeNotes({ rows, columns }: TableState): string[] {
  const sides = {
    rows: rows.slice(1).map(({ values }) => values.label),
    columns: columns.flatMap(({ tokens }) => tokens.level ?? []),
  };
  return Object.entries(sides).flatMap(([side, labels]) =>
    labels.filter((label, index) => labels.indexOf(label) < index).map((label) =>
      `Two ${side} are called ${show(label)}, and are counted apart. ` +
      "Tell them apart with `marginText` or `missingText`."
    )
  );
}

/** The cross table of a plan. */
export function assembleCross(plan: CrossPlan): TableState {
  const cells = {
    ...assembleSummary(plan),
    methods: [...statisticMethods(plan), ...plan.gapMethods],
  };
  const totalled = plan.hasTotalColumn ? addOverall(cells, plan, { last: true }) : cells;
  const state = withCrossHeaders(totalled, plan);
  return annotate(state, { notes: namesakeNotes(state) });
}
