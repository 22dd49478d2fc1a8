import { translate } from "../../core/language/translate.ts";
import { check, checkOptions, toArray } from "../../core/options.ts";
import { activeTheme } from "../../core/theme/active.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import { type Frame, frame } from "../../data/frame.ts";
import type { Plot } from "../../render/plot/plot.ts";
import {
  survivalAt,
  type SurvivalQuantile,
  survivalQuantile,
  type SurvivalStep,
} from "../../stats/survival/kaplan-meier.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import {
  estimateTemplate,
  intervalLabel,
  withIntervalAbbreviation,
} from "../../table/parts/estimate-columns.ts";
import { analyse, type Analysis, type SurvivalCurve } from "./analysis.ts";
import { assembleCurves, curveSetOf } from "./assemble.ts";
import { CurveFit, estimatesOf } from "./curve-fit.ts";
import { isProbs, isTimes, SURVFIT_RULES, type SurvfitOptions } from "./options.ts";
import { plotSurvival, type SurvivalPlotOptions } from "./plot.ts";
import { readingsOf } from "./readings.ts";

function medianTable(analysis: Analysis) {
  const theme = activeTheme();
  const sets = [curveSetOf(analysis, theme)];
  const header = `${translate(theme, "Median")} (${intervalLabel(analysis.confLevel, theme)})`;
  const readings = readingsOf({ probs: 0.5 }, theme).map((reading) => ({ ...reading, header }));
  const state = assembleCurves(sets, readings, theme, { statistic: estimateTemplate(theme) });
  return { state: withIntervalAbbreviation(state), sets };
}

/**
 * What `survfit` returns. It never changes, and shows itself as a table of medians.
 *
 * @example
 * ```ts
 * import { exampleTrial, survfit, type SurvivalFit } from "@summa/tables";
 *
 * const fit: SurvivalFit = survfit("Surv(months, death) ~ arm", exampleTrial());
 * console.log(fit.at([6, 12]), fit.quantiles(0.5));
 * ```
 */
export class SurvivalFit extends CurveFit<Analysis> {
  /** One for each combination of levels that occurs. */
  readonly curves: readonly SurvivalCurve[];

  /** Not for users, who call `survfit`. */
  constructor(formula: string, data: Frame, options: SurvfitOptions) {
    const theme = activeTheme();
    super(formula, options.confLevel ?? DEFAULT_CONF_LEVEL, {
      estimate: (confLevel) => analyse(formula, data, { ...options, confLevel }, theme),
      summarise: medianTable,
    });
    this.curves = estimatesOf(this).curves;
    Object.freeze(this);
  }

  /** Each curve at each time. Past its last follow-up the estimate is NaN, unless it is 0. */
  at(times: number | readonly number[]): (SurvivalStep & { readonly curve: string })[] {
    check("read the curves", "`times`", times, isTimes);
    return this.curves.flatMap(({ label, steps }) =>
      toArray(times).map((time) => ({ curve: label, ...survivalAt(steps, time) }))
    );
  }

  /** Each curve's quantiles: by default its median. One that is not reached is NaN. */
  quantiles(
    probs: number | readonly number[] = 0.5,
  ): (SurvivalQuantile & { readonly curve: string })[] {
    check("read the curves", "`probs`", probs, isProbs);
    return this.curves.flatMap(({ label, steps }) =>
      toArray(probs).map((prob) => ({ curve: label, ...survivalQuantile(steps, prob) }))
    );
  }

  /** The Kaplan-Meier curves, with marks of censoring and the numbers at risk. */
  plot(options: SurvivalPlotOptions = {}): Plot {
    return plotSurvival(this.curves, options, activeTheme());
  }
}

/**
 * Estimates Kaplan-Meier curves, as `survfit` of R's survival: one for each combination of the
 * variables on the right side, or a single one for `~ 1`.
 *
 * @example
 * ```ts
 * import { exampleTrial, survfit } from "@summa/tables";
 *
 * console.log(survfit("Surv(months, death) ~ arm", exampleTrial()));
 * ```
 */
export function survfit(
  formula: string,
  data: FrameInput,
  options: SurvfitOptions = {},
): SurvivalFit {
  const given = checkOptions("estimate the survival curves", options, SURVFIT_RULES);
  return new SurvivalFit(formula, frame(data), given);
}
