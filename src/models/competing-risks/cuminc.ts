import { roundValues } from "../../core/axis.ts";
import { SummaError } from "../../core/errors.ts";
import { check, checkOptions, is, toArray } from "../../core/options.ts";
import { recover } from "../../core/recover.ts";
import { isLevel } from "../../core/summary-settings.ts";
import { activeTheme } from "../../core/theme/active.ts";
import type { Value } from "../../core/values.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import { type Frame, frame } from "../../data/frame.ts";
import type { Plot } from "../../render/plot/plot.ts";
import { survivalAt, type SurvivalStep } from "../../stats/survival/kaplan-meier.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import { CurveFit, estimatesOf } from "../survival-curves/curve-fit.ts";
import { CURVE_TESTS } from "../survival-curves/curve-tests.ts";
import { isTimes } from "../survival-curves/options.ts";
import { plotSurvival, type SurvivalPlotOptions } from "../survival-curves/plot.ts";
import { incidenceReadings, transformed } from "../survival-curves/readings.ts";
import {
  analyseIncidences,
  assembleIncidences,
  causeSets,
  type Incidences,
  incidenceTitle,
} from "./analysis.ts";
import { findCause } from "../design/causes.ts";

/** The most times at which a fit shows itself. */
const SHOWN_TIMES = 4;

/** Every cause at some round times, up to the end of the shortest follow-up. */
function overviewTable(incidences: Incidences) {
  const theme = activeTheme();
  const sets = causeSets(incidences, incidences.causes, theme);
  const end = Math.min(...sets[0].analysis.curves.map(({ steps }) => steps.at(-1)!.time));
  const times = end ? roundValues(0, end, SHOWN_TIMES).slice(1) : 0;
  return { state: assembleIncidences(sets, incidenceReadings({ times }, theme), theme, {}), sets };
}

/**
 * What `cuminc` returns. It never changes, and shows itself as a table of every cause.
 *
 * @example
 * ```ts
 * import { cuminc, exampleTrial, type IncidenceFit } from "@summa/tables";
 *
 * const data = exampleTrial().mutate({ status: "death * ifelse(stage == 'T1', 2, 1)" });
 * const fit: IncidenceFit = cuminc("Surv(months, status) ~ arm", data);
 * console.log(fit.at(12), fit.tests(), fit.plot({ outcome: 2 }));
 * ```
 */
export class IncidenceFit extends CurveFit<Incidences> {
  /** The values of the status, without that of censoring. */
  readonly causes: readonly Value[];

  /** Not for users, who call `cuminc`. */
  constructor(formula: string, data: Frame, confLevel: number) {
    const theme = activeTheme();
    super(formula, confLevel, {
      estimate: (level) => analyseIncidences(formula, data, level, theme),
      summarise: overviewTable,
    });
    this.causes = Object.freeze([...estimatesOf(this).causes]);
    Object.freeze(this);
  }

  /** Each cause's incidence in each group at each time. Past follow-up it is NaN, unless it is 1. */
  at(
    times: number | readonly number[],
  ): (SurvivalStep & { readonly outcome: Value; readonly curve: string })[] {
    check("read the curves", "`times`", times, isTimes);
    return this.causes.flatMap((outcome, place) =>
      estimatesOf(this).analysisOf(place).curves.flatMap(({ label, steps }) =>
        toArray(times).map((time) => (
          { outcome, curve: label, ...transformed(survivalAt(steps, time), "incidence") }
        ))
      )
    );
  }

  /** Gray's test of each cause, if there are groups. One that the events cannot support is NaN. */
  tests(): { outcome: Value; statistic: number; df: number; "p.value": number }[] {
    return this.causes.flatMap((outcome, place) => {
      const analysis = estimatesOf(this).analysisOf(place);
      if (!analysis.variables.length) return [];
      const test = recover(() => CURVE_TESTS.gray.run(analysis, 0), () => undefined);
      const { statistic = NaN, parameter: df = NaN, "p.value": p = NaN } = test ?? {};
      return { outcome, statistic, df, "p.value": p };
    });
  }

  /** The curves of one `outcome`, by default the first cause, with the numbers at risk. */
  plot(options: Omit<SurvivalPlotOptions, "type"> & { outcome?: Value } = {}): Plot {
    const action = "plot the cumulative incidence";
    check(action, "the options", options, is.record);
    const { outcome = this.causes[0], ...others } = options;
    check(action, "`outcome`", outcome, isLevel);
    if ("type" in others) throw new SummaError(action, "`type` is for the curves of survfit().");
    const analysis = estimatesOf(this).analysisOf(findCause(this.causes, outcome, "outcome"));
    const theme = activeTheme();
    const yLabel = others.yLabel ?? incidenceTitle(analysis, theme);
    return plotSurvival(analysis.curves, { ...others, type: "risk", yLabel }, theme);
  }
}

/**
 * Estimates the cumulative incidence of each of several competing events, as `cuminc` of R's
 * tidycmprsk. In `Surv(time, status)`, a status of 0, or its first level, is censoring.
 *
 * @example
 * ```ts
 * import { cuminc, exampleTrial } from "@summa/tables";
 *
 * const data = exampleTrial().mutate({ status: "death * ifelse(stage == 'T1', 2, 1)" });
 * console.log(cuminc("Surv(months, status) ~ arm", data));
 * ```
 */
export function cuminc(
  formula: string,
  data: FrameInput,
  options: { confLevel?: number } = {},
): IncidenceFit {
  const { confLevel = DEFAULT_CONF_LEVEL } = checkOptions(
    "estimate the cumulative incidence",
    options,
    { confLevel: is.confidenceLevel },
  );
  return new IncidenceFit(formula, frame(data), confLevel);
}
