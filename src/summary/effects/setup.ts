import { show, SummaError } from "../../core/errors.ts";
import type { Formatter } from "../../core/formatter.ts";
import { assign, type Scope, select } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import { byNames, type Groups } from "../../engine/source.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import { columnsToAdjustFor } from "../compare/choose-tests.ts";
import { pairsOf } from "../compare/group-pairs.ts";
import { isContinuous, type Variable } from "../variables/variable.ts";
import type { EffectSetup } from "./estimate.ts";
import { type AddEffectOptions, EFFECT_ACTION, type EffectMeasure, MEASURES } from "./measures.ts";

/** A variable, and the effect that it gets. */
export interface EffectJob {
  readonly variable: Variable;
  readonly measure: EffectMeasure;
  readonly format: Formatter;
}

/** Checks what all the effects of one call share. `columns` are those that it can adjust for. */
export function setUpEffects(
  groups: Groups,
  columns: readonly string[],
  options: AddEffectOptions,
): EffectSetup {
  const { confLevel = DEFAULT_CONF_LEVEL, confMethod } = options;
  const { reference = groups.levels[groups.sizes.findIndex(Boolean)] } = options;
  const adjVars = columnsToAdjustFor(options.adjVars, columns);
  const by = adjVars.find((name) => byNames(groups).includes(name));
  if (by !== undefined) {
    throw new SummaError(`adjust for ${show(by)}`, "it is `by`, whose groups are compared.");
  }
  if (confMethod === "score" && (adjVars.length || groups.weighting || groups.imputations)) {
    throw new SummaError(
      EFFECT_ACTION,
      '`confMethod: "score"` is for crude effects, without weights or imputations.',
    );
  }
  const pairs = pairsOf(groups, reference, "addEffect");
  return { groups, pairs, adjVars, confLevel, confMethod };
}

const fits = ({ variable, measure }: EffectJob) =>
  isContinuous(variable.type) === (measure === "md");

function misfit({ variable: { name, type }, measure }: EffectJob): string {
  const needed = isContinuous(type) ? '"md"' : '"rd", "rr" or "or"';
  return `${show(name)} is ${type}, so its \`measure\` must be ${needed}, not ${show(measure)}.`;
}

/**
 * Each included variable's measure. A measure that does not fit its variable is an error, unless it
 * was given for all variables and fits some: the others are then skipped, with a note.
 */
export function chooseMeasures(
  variables: readonly Variable[],
  scope: Scope,
  options: AddEffectOptions,
): { jobs: EffectJob[]; notes: string[] } {
  const included = new Set(select(options.include ?? everything(), scope));
  const measures = assign(options.measure, scope);
  const formats = assign(options.estimateFun, scope);
  const all = variables.filter(({ name }) => included.has(name)).map((variable): EffectJob => {
    const { name, type } = variable;
    const measure = measures.get(name) ?? (isContinuous(type) ? "md" : "rd");
    return { variable, measure, format: formats.get(name) ?? MEASURES[measure].format() };
  });
  const jobs = all.filter(fits);
  const misfits = all.filter((job) => !fits(job)).map(misfit);
  if (!jobs.length || misfits.length && typeof options.measure !== "string") {
    throw new SummaError(EFFECT_ACTION, misfits[0] ?? "`include` picks no variable.");
  }
  if (options.confMethod && jobs.every(({ measure }) => measure === "md")) {
    throw new SummaError(EFFECT_ACTION, "`confMethod` is for risks, and all effects are of means.");
  }
  return { jobs, notes: misfits.map((reason) => `A variable was skipped: ${reason}`) };
}
