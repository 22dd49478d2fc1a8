import { show } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is, type Rules, toArray } from "../../core/options.ts";
import { literal } from "../../core/rich-text.ts";
import { heading } from "../../model/cells.ts";
import type { Model } from "../../model/model.ts";
import { annotate } from "../../modify/annotate.ts";
import { updateColumns } from "../../modify/columns.ts";
import { type ColumnName, frame, type FrameInput } from "../../source/frame.ts";
import { addOverall } from "../summary/add-overall.ts";
import { assemble } from "../summary/assemble.ts";
import { SUMMARY_RULES } from "../summary/options.ts";
import { isStatColumn } from "../summary/stat-columns.ts";
import { CrossTable } from "./cross-table.ts";
import type { CrossOptions } from "./options.ts";
import { ACTION, type CrossPlan, makeCrossPlan } from "./plan.ts";

const { label, digits, missing, missingText } = SUMMARY_RULES;
const RULES: Rules<CrossOptions> = {
  row: is.text,
  col: is.text,
  label,
  statistic: is.text,
  digits,
  percent: is.oneOf("none", "column", "row", "cell"),
  margin: is.either(is.oneOf(null), is.oneOrMany(is.oneOf("column", "row"))),
  marginText: is.text,
  missing,
  missingText,
};

/** Heads each column with its level alone, and spans the levels with their variable's label. */
function withCrossHeaders(model: Model, { columnLabel }: CrossPlan, marginText: string): Model {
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
): CrossTable {
  const given = checkOptions(ACTION, options as CrossOptions, RULES);
  const { margin = ["column", "row"], marginText = translate("Total") } = given;
  const has = (side: string) => toArray<string | null>(margin).includes(side);
  const plan = makeCrossPlan(frame<FrameInput>(data), given, has("row") ? marginText : undefined);
  const cells = assemble(plan);
  const totalled = has("column") ? addOverall(cells, plan, { last: true }) : cells;
  const model = withCrossHeaders(totalled, plan, marginText);
  return new CrossTable(annotate(model, { notes: namesakeNotes(model) }), plan);
}
