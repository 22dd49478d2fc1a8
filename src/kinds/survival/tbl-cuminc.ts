import { SummaError } from "../../core/errors.ts";
import { check, checkOptions, is, type Rules, toArray } from "../../core/options.ts";
import { assign } from "../../core/selection.ts";
import { isLevel } from "../../core/summary-settings.ts";
import { activeTheme } from "../../core/theme/active.ts";
import type { Value } from "../../core/values.ts";
import { assembleIncidences, causeSets } from "../../models/competing-risks/analysis.ts";
import { IncidenceFit } from "../../models/competing-risks/cuminc.ts";
import { type CurveSet, curveSetScope } from "../../models/survival-curves/assemble.ts";
import { estimatesOf } from "../../models/survival-curves/curve-fit.ts";
import { type SurvivalTableOptions, TABLE_RULES } from "../../models/survival-curves/options.ts";
import { incidenceReadings } from "../../models/survival-curves/readings.ts";
import { SurvivalTable } from "./survival-table.ts";

/**
 * The options of `tblCuminc`.
 *
 * @example
 * ```ts
 * import type { IncidenceTableOptions } from "@summa/tables";
 *
 * const options: IncidenceTableOptions = { times: [12, 24], outcomes: ["relapse", "death"] };
 * ```
 */
export interface IncidenceTableOptions extends
  Pick<
    SurvivalTableOptions,
    "statistic" | "label" | "labelHeader" | "estimateFun" | "missing" | "confLevel"
  > {
  /** A column for the incidence at each of these times. */
  times: number | readonly number[];
  /** The causes to show, as values of the status. Default: the first. */
  outcomes?: Value | readonly Value[];
}

const ACTION = "build the table of cumulative incidence";
const { times, statistic, label, labelHeader, estimateFun, missing, confLevel } = TABLE_RULES;
const RULES: Rules<IncidenceTableOptions> = {
  times,
  outcomes: is.oneOrMany(isLevel),
  statistic,
  label,
  labelHeader,
  estimateFun,
  missing,
  confLevel,
};

/**
 * The table of cumulative incidence at some times, from what `cuminc` returns. Its `addP` is Gray's
 * test, and its `addNevent` counts the events of the cause that is shown.
 *
 * @example
 * ```ts
 * import { cuminc, exampleTrial, tblCuminc } from "@summa/tables";
 *
 * const data = exampleTrial().mutate({ status: "death * ifelse(stage == 'T1', 2, 1)" });
 * tblCuminc(cuminc("Surv(months, status) ~ arm", data), { times: [6, 12] }).addNevent().addP();
 * ```
 */
export function tblCuminc(fit: IncidenceFit, options: IncidenceTableOptions): SurvivalTable {
  if (!(fit instanceof IncidenceFit)) {
    throw new SummaError(ACTION, "it needs what cuminc() returns.");
  }
  const given = checkOptions(ACTION, options ?? {}, RULES);
  check(ACTION, "`times`", given.times, times);
  const outcomes = toArray(given.outcomes ?? fit.causes[0]);
  if (!outcomes.length) throw new SummaError(ACTION, "`outcomes` is empty, and needs a cause.");
  const theme = activeTheme();
  const relabel = (set: CurveSet) =>
    assign(given.label, curveSetScope([set])).get(set.name) ?? set.label;
  const sets = causeSets(estimatesOf(fit, given.confLevel), outcomes, theme, relabel);
  const readings = incidenceReadings(given, theme);
  return new SurvivalTable(assembleIncidences(sets, readings, theme, given), { sets, readings });
}
