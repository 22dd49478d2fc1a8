import { show, SummaError } from "../../core/errors.ts";
import { checkOptions, toArray } from "../../core/options.ts";
import { assign, dataScope, select } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import { activeTheme } from "../../core/theme/active.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { columnsIn, quoteName } from "../../data/expressions/expression.ts";
import { parseFormula } from "../../data/expressions/parse.ts";
import { frameFacts } from "../../data/frame-facts.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import { type Frame, frame } from "../../data/frame.ts";
import { analyse, type Analysis } from "../../models/survival-curves/analysis.ts";
import {
  assembleCurves,
  curveSetOf,
  curveSetScope,
} from "../../models/survival-curves/assemble.ts";
import { estimatesOf } from "../../models/survival-curves/curve-fit.ts";
import { type SurvivalTableOptions, TABLE_RULES } from "../../models/survival-curves/options.ts";
import { readingsOf } from "../../models/survival-curves/readings.ts";
import { SurvivalFit } from "../../models/survival-curves/survfit.ts";
import { SurvivalTable } from "./survival-table.ts";

const refuse = (reason: string) => new SummaError("build the survival table", reason);

function analysesOfFits(fits: readonly unknown[], options: SurvivalTableOptions): Analysis[] {
  if (!fits.every((fit) => fit instanceof SurvivalFit)) {
    throw refuse("the array mixes what survfit() returns with other things.");
  }
  if (options.y !== undefined || options.include !== undefined) {
    throw refuse("`y` and `include` are for data, and a fit has its own formula.");
  }
  const analyses = fits.map((fit) => estimatesOf(fit, options.confLevel));
  if (analyses.some(({ confLevel }) => confLevel !== analyses[0].confLevel)) {
    throw refuse("the fits have different confidence levels. Choose one with `confLevel`.");
  }
  return analyses;
}

function analysesOfData(
  data: Frame,
  y: string,
  options: SurvivalTableOptions,
  theme: ThemeElements,
): Analysis[] {
  const taken = columnsIn(parseFormula(`${y} ~ 1`).left);
  const candidates = data.names.filter((name) => !taken.includes(name)).map((name) => ({ name }));
  const names = select(
    options.include ?? everything(),
    dataScope("include", candidates, frameFacts(data)),
  );
  if (!names.length) throw refuse(`no variable is included. For one curve, fit "${y} ~ 1".`);
  return names.map((name) => analyse(`${y} ~ ${quoteName(name)}`, data, options, theme));
}

function analysesOf(
  input: unknown,
  options: SurvivalTableOptions,
  theme: ThemeElements,
): Analysis[] {
  const items = toArray(input);
  if (items.some((item) => item instanceof SurvivalFit)) {
    return analysesOfFits(items, options);
  }
  if (options.y === undefined) {
    throw refuse(
      'it needs what survfit() returns, or data with a `y` such as "Surv(time, event)".',
    );
  }
  return analysesOfData(frame(input as FrameInput), options.y, options, theme);
}

/**
 * The table of Kaplan-Meier estimates at some times, or of quantiles of the time to an event. It
 * takes what `survfit` returns, an array of such, or data with an outcome `y`.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblSurvfit } from "@summa/tables";
 *
 * tblSurvfit(exampleTrial(), {
 *   y: "Surv(months, death)",
 *   include: ["arm", "grade"],
 *   times: [6, 12],
 *   labelHeader: "**{time} months**",
 * }).addP();
 * ```
 */
export function tblSurvfit(
  input: SurvivalFit | readonly SurvivalFit[] | FrameInput,
  options: SurvivalTableOptions = {},
): SurvivalTable {
  const given = checkOptions("build the survival table", options, TABLE_RULES);
  if ((given.times === undefined) === (given.probs === undefined)) {
    throw refuse("it needs either `times` or `probs`, and not both.");
  }
  if (given.probs !== undefined && given.type !== undefined) {
    throw refuse("`type` is for `times`, and a quantile is the same for every type.");
  }
  const theme = activeTheme();
  const plain = analysesOf(input, given, theme).map((analysis, index) =>
    curveSetOf(analysis, theme, index)
  );
  const repeated = plain.find(({ name }, i) => plain.findIndex((other) => other.name === name) < i);
  if (repeated) {
    throw refuse(`two fits are by ${show(repeated.name)}. Join their tables with tblMerge().`);
  }
  const labels = assign(given.label, curveSetScope(plain));
  const sets = plain.map((set) => ({ ...set, label: labels.get(set.name) ?? set.label }));
  const readings = readingsOf(given, theme);
  return new SurvivalTable(assembleCurves(sets, readings, theme, given), {
    sets,
    readings,
  });
}
