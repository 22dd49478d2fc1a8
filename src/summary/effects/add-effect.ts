import { SummaError } from "../../core/errors.ts";
import { checkOptions, toArray } from "../../core/options.ts";
import { levelText, type Value } from "../../core/values.ts";
import { mapTogether } from "../../engine/remote/answers.ts";
import { byNames, type Groups } from "../../engine/source.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { rowKey } from "../../table/parts/outline.ts";
import type { TableState } from "../../table/state/state.ts";
import { themedPValueFormat } from "../compare/add-p.ts";
import { setUp } from "../compare/choose-tests.ts";
import { missingLevelFootnote } from "../compare/result-columns.ts";
import { refuseOtherDenominators } from "../plan/denominators.ts";
import { leftOutNote, type Plan, scopeOf } from "../plan/plan.ts";
import { leadingRowKey } from "../plan/slots.ts";
import { Comparison, momentsOf, type Setup } from "../tests/comparison.ts";
import { OVERALL_ROW, partsOf, shownName, type Variable } from "../variables/variable.ts";
import { addEffectColumns, type EffectRow } from "./effect-columns.ts";
import { type EffectSetup, effectsOf, type Outcome } from "./estimate.ts";
import { type AddEffectOptions, EFFECT_ACTION, EFFECT_RULES } from "./measures.ts";
import { chooseMeasures, type EffectJob, setUpEffects } from "./setup.ts";

/** A row that gets an effect, with the variable that stands for it. */
interface Part {
  readonly variable: Variable;
  readonly key: string;
  readonly level?: Value;
}

/** A categorical variable is an outcome on each of its levels' rows: that level against the rest. */
function rowsOf(variable: Variable, { variables, summaries }: Plan): Part[] {
  if (variable.type !== "categorical" || variable.question) {
    return partsOf(variable).map((part) => (
      { variable: part, key: leadingRowKey(part), level: part.optionOf?.level }
    ));
  }
  return summaries[variables.indexOf(variable)].levels.map(({ level }) => ({
    variable: { ...variable, value: level },
    key: rowKey(variable.name, "level", levelText(level)),
    level,
  }));
}

function outcomeOf(variable: Variable, setup: Setup, groups: Groups): Outcome {
  if (setup.adjVars.includes(variable.name)) {
    throw new SummaError(EFFECT_ACTION, "it is one of `adjVars`.");
  }
  // A comparison drops the groups of size 0. Effects find groups by their index, so none may go.
  const sizes = groups.sizes.map(() => 1);
  const isMeasured = variable.value === undefined && !groups.weighting;
  const comparison = new Comparison(variable, { ...setup, groups }, sizes, {
    moments: momentsOf(groups, isMeasured ? [variable] : []),
    ranks: new Map(),
  });
  let counts: ReturnType<Comparison["successes"]> | undefined;
  return {
    risks() {
      const { successes, totals } = counts ??= comparison.successes();
      return successes.map((n, group) => ({ n, N: totals[group] }));
    },
    moments: () => comparison.moments(),
    values: () => comparison.values(),
  };
}

/** How the rows that the effects compare differ from those that the table shows. */
function scopeNotes(plan: Plan, jobs: readonly EffectJob[], { adjVars }: EffectSetup): string[] {
  const { groups, percent, summaries } = plan;
  const ofRisks = jobs.some(({ measure }) => measure !== "md");
  return [
    ...adjVars.length ? plan.notesOn?.(adjVars) ?? [] : [],
    ...ofRisks && percent !== "column"
      ? [`The effects compare column percents, and the table shows ${percent} percents.`]
      : [],
    ...summaries.some(({ missingLevel }) => missingLevel)
      ? ["The effects leave out the missing values, which the percents count."]
      : [],
    ...groups.known
      ? [leftOutNote(byNames(groups), groups.known.leftOut, "row", " of the effects")]
      : [],
    ...toArray(plan.method.testCaveat ?? []),
  ];
}

/** Adds each group's effect against a reference group, with its interval and p-value. */
export function addEffect(state: TableState, plan: Plan, given: AddEffectOptions): TableState {
  const options = checkOptions(EFFECT_ACTION, given, EFFECT_RULES);
  const shared = setUp(plan, { adjVars: options.adjVars }, "addEffect");
  const setup = setUpEffects(shared.groups, plan.columnNames, options);
  const variables = plan.variables.filter(({ name }) => name !== OVERALL_ROW);
  const { jobs, notes } = chooseMeasures(variables, scopeOf(plan, "compare"), options);
  refuseOtherDenominators(EFFECT_ACTION, plan, jobs.map(({ variable }) => variable));
  const parts = jobs.flatMap((job) => rowsOf(job.variable, plan).map((part) => ({ job, ...part })));
  const rows = mapTogether(parts, ({ job, variable, key, level }): EffectRow => {
    const name = shownName(variable);
    return {
      ...job,
      ...effectsOf((groups) => outcomeOf(variable, shared, groups), job.measure, setup),
      key,
      name: level === undefined ? name : `${name}: ${levelText(level)}`,
      place: { variable: name, ...level !== undefined && { variable_level: level } },
    };
  });
  const added = addEffectColumns(state, rows, setup, {
    byLabel: plan.byLabel!,
    noun: "row",
    pvalueFun: options.pvalueFun ?? themedPValueFormat(plan, state.theme),
    caveat: missingLevelFootnote(plan),
  });
  return annotate(added, { notes: [...notes, ...scopeNotes(plan, jobs, setup)] });
}
