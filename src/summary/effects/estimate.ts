/** Chooses the method of an effect by the kind of its data, and computes it. */
import { show, SummaError } from "../../core/errors.ts";
import { recover } from "../../core/recover.ts";
import { levelText } from "../../core/values.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { isNumeric } from "../../data/columns/column.ts";
import { holdsTicks, needsOneValue } from "../../data/columns/ticks.ts";
import { columnOf } from "../../data/frame.ts";
import { inEach } from "../../data/imputations.ts";
import { varianceOf } from "../../data/survey/design.ts";
import type { Groups } from "../../engine/source.ts";
import { isStandardised, regressionEffects } from "../../stats/effects/regression.ts";
import {
  hasZeroCell,
  type Risk,
  riskEffect,
  type Risks,
  scoreInterval,
  waldRiskEffect,
} from "../../stats/effects/risks.ts";
import type { ScaledEffect } from "../../stats/effects/scales.ts";
import { meanDifference } from "../../stats/mean-difference.ts";
import type { Moments } from "../../stats/moments.ts";
import { codesAt, rowsWhere, totalsBy, valuesAt } from "../../stats/rows.ts";
import type { TestResult } from "../../stats/test-result.ts";
import {
  type CheckedVariable,
  designColumns,
  predictorColumns,
  selectRows,
} from "../../stats/variables.ts";
import type { Pair } from "../compare/group-pairs.ts";
import { pooledEstimate } from "../tests/pooled.ts";
import { waldResult } from "../tests/wald.ts";
import { EFFECT_ACTION, type EffectMeasure, MEASURES } from "./measures.ts";

/** An outcome in one data set, in each form that a method can need. Only that one is asked for. */
export interface Outcome {
  /** Each group's events, and its rows with a value. */
  risks(): readonly Risk[];
  /** Each group's moments, of a continuous outcome. */
  moments?(): readonly Moments[];
  /** A number for each of the groups' rows: 0 or 1 for a risk, and NaN if it is missing. */
  values(): Float64Array;
}

/** What all the effects of one call share. */
export interface EffectSetup {
  readonly groups: Groups;
  /** Each group, with the one reference. */
  readonly pairs: readonly Pair[];
  readonly adjVars: readonly string[];
  readonly confLevel: number;
  readonly confMethod?: "wald" | "score";
}

/** How an effect was found. "zero cell" is the score method where Wald's was wanted. */
export type EffectMethod =
  | "wald"
  | "score"
  | "zero cell"
  | "welch"
  | "linear"
  | "logistic"
  | "standardised";

/** One group against the reference. The standard error of a ratio is that of its logarithm. */
export interface GroupEffect extends Omit<TestResult, "method"> {
  readonly method: EffectMethod;
}

/** An effect, or the reason why there is none. */
export type Found<Effect = GroupEffect> = Effect | string;

/** An outcome's effects, by pair. */
export interface Effects {
  readonly byPair: readonly Found[];
  /** How many rows have the outcome, but lack a column to adjust for. */
  readonly leftOut: number;
}

const refusal = (reason: string) => new SummaError(EFFECT_ACTION, reason);
const orReason = <Result>(work: () => Result) => recover(work, (reason) => reason);
const nameOf = ({ levels }: Groups, group: number) => show(levelText(levels[group]));

/** Throws unless both groups have values. */
function requireValues(groups: Groups, pair: Pair, sizes: ArrayLike<number>): void {
  const empty = pair.find((group) => !sizes[group]);
  if (empty !== undefined) throw refusal(`there are no values in ${nameOf(groups, empty)}.`);
}

function risksOf(groups: Groups, pair: Pair, all: readonly Risk[]): Risks {
  requireValues(groups, pair, all.map(({ N }) => N));
  return [all[pair[0]], all[pair[1]]];
}

/** Throws if all or none of a group had the event. Wald's method and logistic models then fail. */
function refuseZeroCell(risks: Risks): void {
  if (!hasZeroCell(risks)) return;
  throw refusal(
    "all or none of a group had the event. The score method allows for that, but only without " +
      "`adjVars`, weights or imputations.",
  );
}

function covariateOf(groups: Groups, name: string): CheckedVariable {
  const column = columnOf(groups.rows(), name);
  if (holdsTicks(column)) throw needsOneValue(`adjust for ${show(name)}`);
  return isNumeric(column) ? column.values : categoriesOf(column);
}

/** The effects from one model of all groups, fitted to the complete rows. */
function effectsByRegression(outcome: Outcome, measure: EffectMeasure, setup: EffectSetup) {
  const { groups, pairs, adjVars } = setup;
  const values = outcome.values();
  const { codes } = categoriesOf(columnOf(groups.rows(), groups.by!));
  const covariates = adjVars.map((name) => covariateOf(groups, name));
  const known = rowsWhere(values.length, (row) => codes[row] >= 0 && !Number.isNaN(values[row]));
  const rows = known.filter((row) =>
    covariates.every((x) => x instanceof Float64Array ? !Number.isNaN(x[row]) : x.codes[row] >= 0)
  );
  const [y] = designColumns(valuesAt(values, rows), EFFECT_ACTION);
  const arms = codesAt(codes, rows);
  const sample = groups.weighting && varianceOf(groups.weighting.design).subset(rows);
  // A row with no weight is outside the survey's subpopulation.
  const counted = y.map((_, row) => Number(!sample || sample.weights[row] > 0));
  const [sizes, events] = [counted, y.map((value, row) => value * counted[row])]
    .map((column) => totalsBy(arms, groups.levels.length, column));
  const isBinary = measure !== "md";

  const fitted = pairs.map(([group]) => group).filter((group) => sizes[group]);
  let effects: Found<ScaledEffect>[] | undefined;
  const fit = () =>
    regressionEffects(MEASURES[measure].scale, {
      outcome: y,
      isBinary,
      groups: fitted.map((group) => Float64Array.from(arms, (arm) => Number(arm === group))),
      covariates: covariates.flatMap((x) => predictorColumns(selectRows(x, rows), EFFECT_ACTION)),
      sample,
    });
  const all = Array.from(sizes, (N, group) => ({ n: events[group], N }));
  const byPair = pairs.map((pair) =>
    orReason(() => {
      const risks = risksOf(groups, pair, all);
      if (isBinary) refuseZeroCell(risks);
      return (effects ??= fit())[fitted.indexOf(pair[0])];
    })
  );
  return { byPair, leftOut: known.length - rows.length };
}

/** The effects that have a standard error, in one data set. */
function scaledEffects(
  outcome: Outcome,
  measure: EffectMeasure,
  setup: EffectSetup,
): { byPair: Found<ScaledEffect>[]; leftOut: number } {
  const { groups, pairs, adjVars } = setup;
  if (adjVars.length || groups.weighting) return effectsByRegression(outcome, measure, setup);
  const crude = (pair: Pair): ScaledEffect => {
    if (measure !== "md") {
      const risks = risksOf(groups, pair, outcome.risks());
      refuseZeroCell(risks);
      return waldRiskEffect(MEASURES[measure].scale, risks);
    }
    const moments = outcome.moments!();
    requireValues(groups, pair, moments.map(({ count }) => count));
    const difference = meanDifference(moments[pair[0]], moments[pair[1]], false, EFFECT_ACTION);
    return { ...difference, usesT: true };
  };
  return { byPair: pairs.map((pair) => orReason(() => crude(pair))), leftOut: 0 };
}

function methodOf(measure: EffectMeasure, { groups, adjVars }: EffectSetup): EffectMethod {
  const isAdjusted = adjVars.length > 0;
  if (isStandardised(MEASURES[measure].scale, measure !== "md", isAdjusted)) return "standardised";
  if (isAdjusted) return measure === "md" ? "linear" : "logistic";
  return measure === "md" && !groups.weighting ? "welch" : "wald";
}

function waldEffect(
  { estimate, standardError, df, usesT, warning }: ScaledEffect,
  confLevel: number,
): Omit<TestResult, "method"> {
  const spread = { variance: standardError ** 2, df: usesT ? df : Infinity };
  return { ...waldResult({ estimate, ...spread }, confLevel), warning };
}

function scoreEffect(measure: EffectMeasure, risks: Risks, setup: EffectSetup): GroupEffect {
  const { scale } = MEASURES[measure];
  const estimate = riskEffect(scale, risks);
  const same = `${risks[0].n ? "all" : "none"} in both groups had the event`;
  if (Number.isNaN(estimate)) throw refusal(`${same}.`);
  const { low, high, p } = scoreInterval(scale, risks, setup.confLevel);
  return {
    method: setup.confMethod === "score" ? "score" : "zero cell",
    estimate,
    "conf.low": low,
    "conf.high": high,
    ...Number.isNaN(p) ? { warning: `There is no p-value, as ${same}.` } : { "p.value": p },
  };
}

/** The effects on their scale, pooled if there are imputations. */
function effectsOnScale(
  outcomeIn: (groups: Groups) => Outcome,
  measure: EffectMeasure,
  setup: EffectSetup,
): Effects {
  const { groups, pairs, confLevel } = setup;
  const method = methodOf(measure, setup);
  if (groups.imputations) {
    const each = inEach(
      groups.imputations,
      (groups) => scaledEffects(outcomeIn(groups), measure, { ...setup, groups }),
    );
    const pool = (at: number) =>
      pooledEstimate(
        inEach(each, ({ byPair: { [at]: found } }) => {
          if (typeof found === "string") throw refusal(found);
          return found;
        }),
        confLevel,
      );
    return {
      byPair: pairs.map((_, at) => orReason(() => ({ ...pool(at), method }))),
      leftOut: Math.max(...each.map(({ leftOut }) => leftOut)),
    };
  }
  const outcome = outcomeIn(groups);
  const { byPair, leftOut } = scaledEffects(outcome, measure, setup);
  const takesScore = method === "wald" && !groups.weighting;
  return {
    leftOut,
    byPair: byPair.map((found, at) => {
      if (takesScore && (typeof found === "string" || setup.confMethod === "score")) {
        return orReason(() =>
          scoreEffect(measure, risksOf(groups, pairs[at], outcome.risks()), setup)
        );
      }
      return typeof found === "string" ? found : { ...waldEffect(found, confLevel), method };
    }),
  };
}

/**
 * Each pair's effect on an outcome. A pair that cannot be estimated gets a reason, and the others
 * go on.
 */
export function effectsOf(
  outcomeIn: (groups: Groups) => Outcome,
  measure: EffectMeasure,
  setup: EffectSetup,
): Effects {
  const { byPair, leftOut } = recover(
    () => effectsOnScale(outcomeIn, measure, setup),
    (reason): Effects => ({ byPair: setup.pairs.map(() => reason), leftOut: 0 }),
  );
  const { fromScale } = MEASURES[measure];
  const shown = (effect: GroupEffect): GroupEffect => ({
    ...effect,
    estimate: fromScale(effect.estimate!),
    "conf.low": fromScale(effect["conf.low"]!),
    "conf.high": fromScale(effect["conf.high"]!),
  });
  return {
    byPair: byPair.map((found) => typeof found === "string" ? found : shown(found)),
    leftOut,
  };
}
