import { countOf, show, SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { refuseBeyond } from "../../core/limits.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText, type Value } from "../../core/values.ts";
import type { Frame } from "../../data/frame.ts";
import {
  type Confidence,
  kaplanMeier,
  type SurvivalSample,
  type SurvivalStep,
} from "../../stats/survival/kaplan-meier.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import type { Factor } from "../../stats/variables.ts";
import { readSubjects, tiedTimes } from "../design/intervals.ts";
import { usedCategories } from "../design/model-frame.ts";
import { buildCurveData, type CurveData } from "./curve-data.ts";
import { emptyRiskSetNotes, joinIntervals } from "./late-entry.ts";
import type { SurvfitOptions } from "./options.ts";

/**
 * The Kaplan-Meier curve of one group. It is 1 until its first step.
 *
 * @example
 * ```ts
 * import { exampleTrial, survfit, type SurvivalCurve } from "@summa/tables";
 *
 * const curve: SurvivalCurve = survfit("Surv(months, death) ~ arm", exampleTrial()).curves[0];
 * console.log(curve.label, curve.n, curve.steps.length);
 * ```
 */
export interface SurvivalCurve {
  /** Its levels with commas between them, or "Overall". */
  readonly label: string;
  /** Its level of each variable on the right side of the formula. */
  readonly levels: readonly Value[];
  /** The number of its rows. */
  readonly n: number;
  /** One for each time with an event, censoring or late entry, in order. */
  readonly steps: readonly SurvivalStep[];
}

/**
 * The curves of one formula, with the rows that they were made from.
 *
 * @internal
 */
export interface Analysis extends Confidence {
  readonly formula: string;
  readonly variables: CurveData["variables"];
  readonly sample: SurvivalSample;
  /** Set if the curves are one minus this cause's incidence. `competing` flags the other events. */
  readonly cause?: { readonly name: Value; readonly competing: Uint8Array };
  /** Each row's curve. */
  readonly groups: Factor;
  /** Whether some weights are not whole, and so cannot be counts of people. */
  readonly robust: boolean;
  readonly curves: readonly SurvivalCurve[];
  readonly notes: readonly string[];
}

function takeSample(
  { time, start, event, weights }: SurvivalSample,
  rows: number[],
): SurvivalSample {
  return {
    time: Float64Array.from(rows, (row) => time[row]),
    start: start && Float64Array.from(rows, (row) => start[row]),
    event: Uint8Array.from(rows, (row) => event[row]),
    weights: weights && Float64Array.from(rows, (row) => weights[row]),
  };
}

/** The combinations of levels that occur in some rows. The first variable changes slowest. */
function combine(variables: CurveData["variables"], rows: readonly number[]): Factor {
  return variables.reduce<Factor>((outer, { codes, levels }) => {
    const values = Float64Array.from(rows, (row, i) => outer.codes[i] * levels.length + codes[row]);
    return usedCategories({ kind: "number", values });
  }, { codes: new Int32Array(rows.length), levels: [0] });
}

/** Groups some rows by their levels. `stepsOf` estimates a curve from a group's places in `rows`. */
export function curvesByGroup(
  { formula, variables }: Pick<Analysis, "formula" | "variables">,
  rows: readonly number[],
  stepsOf: (members: number[]) => SurvivalStep[],
  theme: ThemeElements,
): Pick<Analysis, "groups" | "curves"> {
  const groups = combine(variables, rows);
  refuseBeyond("groups", groups.levels.length, `fit ${show(formula)}`);
  const members = groups.levels.map((): number[] => []);
  groups.codes.forEach((code, row) => members[code].push(row));
  const curves = members.map((own) => {
    const levels = variables.map(({ codes, levels }) => levels[codes[rows[own[0]]]]);
    return Object.freeze({
      label: levels.length ? levels.map(levelText).join(", ") : translate(theme, "Overall"),
      levels: Object.freeze(levels),
      n: own.length,
      steps: Object.freeze(stepsOf(own).map((step) => Object.freeze(step))),
    });
  });
  return { groups, curves: Object.freeze(curves) };
}

/** Estimates a curve for each combination of levels that occurs. */
export function analyse(
  formula: string,
  data: Frame,
  options: SurvfitOptions,
  theme: ThemeElements,
): Analysis {
  const { confLevel = DEFAULT_CONF_LEVEL, confType = "log" } = options;
  const read = buildCurveData(formula, data, { weights: options.weights, takes: ["start"] });
  const { outcome, weights, variables, notes } = read;
  const whole = { ...tiedTimes(outcome), event: outcome.event, weights };
  const spells = options.id === undefined
    ? { rows: [...outcome.time.keys()], start: whole.start }
    : joinIntervals(whole, readSubjects(data, options.id, outcome, read.rows), variables);
  // A row without weight would make follow-up look longer than it is.
  const rows = spells.rows.filter((row) => weights?.[row] !== 0);
  if (!rows.length) {
    throw new SummaError(`fit ${show(formula)}`, "all weights are 0, and some must be above it.");
  }
  const weightless = weights?.filter((weight) => weight === 0).length;
  const sample = takeSample({ ...whole, start: spells.start }, rows);
  const robust = weights?.some((weight) => !Number.isInteger(weight)) ?? false;
  if (robust && sample.start) {
    throw new SummaError(
      `fit ${show(formula)}`,
      "with a start, the weights must be whole numbers: there is no robust variance for late entry.",
    );
  }
  const stepsOf = (own: number[]) =>
    kaplanMeier(takeSample(sample, own), { confLevel, confType, robust });
  const { groups, curves } = curvesByGroup({ formula, variables }, rows, stepsOf, theme);
  return {
    formula,
    variables,
    sample,
    robust,
    confLevel,
    confType,
    groups,
    curves,
    notes: Object.freeze([
      ...notes,
      ...sample.start ? curves.flatMap(({ label, steps }) => emptyRiskSetNotes(label, steps)) : [],
      ...weightless ? [`Left out for a weight of 0: ${countOf(weightless, "row")}.`] : [],
      ...robust ? ["The weights are not whole numbers, so the standard errors are robust."] : [],
    ]),
  };
}
