import { show } from "../../core/errors.ts";
import { literal } from "../../core/rich-text.ts";
import { heading } from "../../model/cells.ts";
import type { Model } from "../../model/model.ts";
import { annotate } from "../../modify/annotate.ts";
import { updateColumns } from "../../modify/columns.ts";
import { addOverall } from "../summary/add-overall.ts";
import { assemble } from "../summary/assemble.ts";
import { statisticMethods } from "../summary/methods.ts";
import { isStatColumn } from "../summary/stat-columns.ts";
import type { CrossPlan } from "./plan.ts";

/** Heads each column with its level alone, and spans the levels with their variable's label. */
function withCrossHeaders(model: Model, { columnLabel, marginText }: CrossPlan): Model {
  const names = model.columns.map(({ name }) => name).filter(isStatColumn);
  const headed = updateColumns(model, names, ({ name, tokens }) => {
    const isMargin = name === "stat_0";
    const level = isMargin ? marginText : tokens.level;
    return {
      header: heading(literal(level)),
      tokens: { ...tokens, level },
      spanners: isMargin ? [] : [heading(literal(columnLabel))],
    };
  });
  return updateColumns(headed, ["label"], () => ({ header: heading([]) }));
}

/** Notes on levels that read like the totals or the missing values. */
function namesakeNotes({ rows, columns }: Model): string[] {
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
export function assembleCross(plan: CrossPlan): Model {
  const cells = { ...assemble(plan), methods: [...statisticMethods(plan), ...plan.gapMethods] };
  const totalled = plan.hasTotalColumn ? addOverall(cells, plan, { last: true }) : cells;
  const model = withCrossHeaders(totalled, plan);
  return annotate(model, { notes: namesakeNotes(model) });
}
