import { translate } from "../../core/language/translate.ts";
import { checkOptions } from "../../core/options.ts";
import { literal } from "../../core/rich-text.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import { isRemote } from "../../engine/remote/remote-data.ts";
import { addOverall, type AddOverallOptions } from "../../summary/columns/add-overall.ts";
import { assembleSummary } from "../../summary/columns/assemble.ts";
import { isStatColumn } from "../../summary/columns/stat-columns.ts";
import { leftOutNotes } from "../../summary/plan/variant.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { withSourceNote } from "../../table/modify/captions.ts";
import { updateColumns } from "../../table/modify/columns.ts";
import type { TableState } from "../../table/state/state.ts";
import { Table } from "../../table/table.ts";
import { buildFrom, type Built } from "../pending-table.ts";
import { addContinuousP, type ContinuousTestOptions } from "./add-p.ts";
import { ACTION, type ContinuousOptions, RULES } from "./options.ts";
import { type ContinuousPlan, makeContinuousPlan } from "./plan.ts";
import { addOverallToRows, hasStatisticRows, withStatisticRows } from "./statistic-rows.ts";

/** Says under a table whose headers count subjects that its statistics are still of rows. */
function explainSizes(state: TableState, { id }: ContinuousPlan): TableState {
  if (id === undefined) return state;
  const phrase = "N is the number of subjects. Statistics are of all their observations.";
  return withSourceNote(state, literal(translate(state.theme, phrase)));
}

/** Says in the footnotes of some columns what their statistics are of. */
function nameMeasured(
  state: TableState,
  { measured }: ContinuousPlan,
  columns: string[],
): TableState {
  return updateColumns(state, columns, ({ header }) => ({
    header: {
      ...header,
      footnotes: header.footnotes.map((text) => [...literal(`${measured.label}: `), ...text]),
    },
  }));
}

/**
 * A table of one continuous variable within the levels of others.
 *
 * In the methods' examples, the library's names are imported and `trial` is `exampleTrial()`.
 *
 * @example
 * ```ts
 * import { type ContinuousTable, exampleTrial, tblContinuous } from "@summa/tables";
 *
 * const table: ContinuousTable = tblContinuous(exampleTrial(), { variable: "age", include: "sex" });
 * ```
 */
export class ContinuousTable<Name extends string = string> extends Table<ContinuousPlan> {
  /**
   * Adds the column `stat_0`, which summarises the continuous variable in all groups of `by`
   * together. It stands before the groups, or after them with `last: true`. `colLabel` is its
   * header, and `statistic` and `digits` default to those of the groups.
   *
   * @example
   * ```ts
   * tblContinuous(trial, { variable: "age", by: "arm", include: "stage" }).addOverall();
   * ```
   */
  addOverall(options: AddOverallOptions<Name> = {}): this {
    return this.derive(
      (state, plan, given) =>
        hasStatisticRows(plan) ? addOverallToRows(state, plan, given) : nameMeasured(
          addOverall(state, plan, given),
          plan,
          given.statistic && plan.groups.by !== undefined ? ["stat_0"] : [],
        ),
      options,
    );
  }

  /**
   * Adds the column `p.value`, from a test of the continuous variable across the levels of each
   * variable in the rows. `test` defaults to Wilcoxon's rank sum test or Kruskal and Wallis's or,
   * in a table with `by`, to a two-way analysis of variance.
   *
   * @example
   * ```ts
   * tblContinuous(trial, { variable: "age", include: "sex" }).addP({ test: "t.test" });
   * ```
   */
  addP(options: ContinuousTestOptions<Name> = {}): this {
    return this.derive(addContinuousP, options, this);
  }
}

/**
 * Summarises one continuous variable within each level of other variables. Of a database or a
 * LazyFrame it gives a `PendingTable`.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblContinuous } from "@summa/tables";
 *
 * tblContinuous(exampleTrial(), { variable: "age", by: "arm", include: ["sex", "stage"] })
 *   .addOverall();
 * ```
 */
export function tblContinuous<Input extends FrameInput>(
  data: Input,
  options: ContinuousOptions<NoInfer<ColumnName<Input>>>,
): Built<Input, ContinuousTable<ColumnName<Input>>> {
  const { signal, ...given } = checkOptions(ACTION, options as ContinuousOptions, RULES);
  return buildFrom(data, { table: ContinuousTable, outputs: {} }, { signal }, (source, theme) => {
    const plan = makeContinuousPlan(source, given, isRemote(data), theme);
    const state = annotate(assembleSummary(plan), { notes: leftOutNotes(plan) });
    const columns = state.columns.map(({ name }) => name).filter(isStatColumn);
    const named = hasStatisticRows(plan)
      ? withStatisticRows(state, plan)
      : nameMeasured(state, plan, columns);
    return new ContinuousTable<ColumnName<Input>>(explainSizes(named, plan), plan);
  });
}
