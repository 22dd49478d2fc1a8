import type { AbortOptions } from "../../core/abort.ts";
import { show, SummaError, unknownColumn } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { memoised } from "../../core/memoised.ts";
import { check, checkOptions, is, type Rules, toArray } from "../../core/options.ts";
import { OutOfReach } from "../../core/recover.ts";
import { literal } from "../../core/rich-text.ts";
import { assign, dataScope, type PerVariable, select } from "../../core/selection.ts";
import { everything, not } from "../../core/selectors.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import { isRemote } from "../../engine/remote/remote-data.ts";
import { sourceFacts } from "../../engine/source-facts.ts";
import type { Groups, Source } from "../../engine/source.ts";
import { addOverall, type AddOverallOptions } from "../../summary/columns/add-overall.ts";
import { assembleSummary } from "../../summary/columns/assemble.ts";
import { isStatColumn } from "../../summary/columns/stat-columns.ts";
import { STANDARD_METHOD } from "../../summary/plan/compute.ts";
import { makePlan } from "../../summary/plan/plan.ts";
import { leftOutNotes, resolveVariantOptions } from "../../summary/plan/variant.ts";
import { SUMMARY_RULES, type SummaryOptions } from "../../summary/variables/options.ts";
import { FEWEST_CONTINUOUS, guessType } from "../../summary/variables/variable.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { withSourceNote } from "../../table/modify/captions.ts";
import { updateColumns } from "../../table/modify/columns.ts";
import type { TableState } from "../../table/state/state.ts";
import { Table } from "../../table/table.ts";
import { buildFrom, type Built } from "../pending-table.ts";
import { addContinuousP, type ContinuousPlan, type ContinuousTestOptions } from "./add-p.ts";
import { cellMethod } from "./cell-method.ts";
import {
  addOverallToRows,
  hasStatisticRows,
  joinTemplates,
  withStatisticRows,
} from "./statistic-rows.ts";
import { countSubjects } from "./subjects.ts";

/**
 * The options of `tblContinuous`. `statistic`, `digits` and `value` go by the variables of `include`.
 *
 * @example
 * ```ts
 * import { type ContinuousOptions, exampleTrial, tblContinuous } from "@summa/tables";
 *
 * const options: ContinuousOptions<"age" | "stage"> = { variable: "age", include: "stage" };
 * tblContinuous(exampleTrial(), options);
 * ```
 */
export interface ContinuousOptions<Name extends string = string>
  extends
    Pick<SummaryOptions<Name>, "by" | "include" | "label" | "digits" | "value">,
    AbortOptions {
  /** The column of numbers or dates that every cell summarises. */
  variable: Name;
  /** The column that names each row's subject. Headers then count subjects, rather than rows. */
  id?: Name;
  /**
   * The template of a cell, or an array of them for several rows in each level. Default:
   * "{median} ({p25}, {p75})".
   */
  statistic?: PerVariable<string | readonly string[], Name>;
}

const ACTION = "build the continuous summary";
const { by, include, label, digits, value, statistic } = SUMMARY_RULES;
const RULES: Rules<ContinuousOptions> = {
  by,
  include,
  label,
  digits,
  value,
  variable: is.text,
  id: is.text,
  signal: is.signal,
  statistic,
};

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
 * Throws if a selector picks a continuous column of remote data for the rows. Each of its values
 * would be a row, and so would leave the database.
 */
function refuseUnnamed(
  source: Source,
  groups: Groups,
  include: readonly (string | symbol)[],
): void {
  if (include.every((item) => typeof item === "string")) return;
  const profiles = groups.profile(source.names, FEWEST_CONTINUOUS);
  const candidates = profiles.map((profile) => ({ name: profile.name, type: guessType(profile) }));
  const chosen = select(include, dataScope("summarise", candidates, sourceFacts(source)));
  const unnamed = profiles.find(({ name, kind, levelCount }) =>
    (kind === "number" || kind === "date") && levelCount >= FEWEST_CONTINUOUS &&
    chosen.includes(name) && !include.includes(name) && name !== groups.by
  );
  if (!unnamed) return;
  throw new OutOfReach(
    `make a row for each value of ${show(unnamed.name)}`,
    "it is continuous, so every value would leave the database or the LazyFrame. " +
      "Name the variables that you want in `include`.",
  );
}

function makeContinuousPlan(
  source: Source,
  given: ContinuousOptions,
  staysRemote: boolean,
  theme: ThemeElements,
): ContinuousPlan {
  const { variable, id, statistic, ...shared } = given;
  const { by, label } = shared;
  check(ACTION, "`variable`", variable, is.text);
  if (variable === by) {
    throw new SummaError(ACTION, `${show(by)} is both \`variable\` and \`by\`, which must differ.`);
  }
  if (id !== undefined && !source.names.includes(id)) {
    throw unknownColumn("count by", id, source.names);
  }
  const alone = resolveVariantOptions({ by, label, include: variable, type: "continuous" }, theme);
  const whole = makePlan(source, alone, STANDARD_METHOD);
  const [measured] = whole.variables;

  const include = toArray(shared.include ?? everything()).filter((item) => item !== variable)
    .map((item) =>
      typeof item === "string" ? item : not(not(item), variable, ...toArray(id ?? []))
    );
  if (staysRemote) refuseUnnamed(source, whole.groups, include);
  const columns = dataScope(
    "summarise",
    source.names.map((name) => ({ name })),
    sourceFacts(source),
  );
  const values = assign(shared.value, columns);
  const type = Object.fromEntries(
    source.names.map((name) => [name, values.has(name) ? "dichotomous" : "categorical"] as const),
  );
  const templates = statistic === undefined ? {} : { statistic: joinTemplates(statistic) };
  const plan = makePlan(source, {
    ...resolveVariantOptions({ ...shared, ...templates, include, type }, alone.theme),
    categoricalStatistic: alone.continuousStatistic,
  }, cellMethod(measured));
  // The cells are in the unit of the continuous variable, whatever the rows' variables hold.
  const { kind, decimals } = measured;
  return {
    ...plan,
    measured,
    ...id !== undefined && { id, countSizes: memoised((groups) => countSubjects(groups, id)) },
    variables: plan.variables.map((row) => ({ ...row, kind, decimals })),
    notes: [...source.notesOn([variable]), ...plan.notes, ...leftOutNotes(whole)],
  };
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
