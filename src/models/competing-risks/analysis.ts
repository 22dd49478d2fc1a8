import { translate } from "../../core/language/translate.ts";
import { memoised } from "../../core/memoised.ts";
import { toArray } from "../../core/options.ts";
import { literal } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText, type Value } from "../../core/values.ts";
import type { Frame } from "../../data/frame.ts";
import { incidenceComplement } from "../../stats/survival/cumulative-incidence.ts";
import { tieNearTimes } from "../../stats/survival/near-ties.ts";
import { withSourceNote } from "../../table/modify/captions.ts";
import type { TableState } from "../../table/state/state.ts";
import { withHeadings } from "../../table/parts/headings.ts";
import { type Analysis, curvesByGroup } from "../survival-curves/analysis.ts";
import { assembleCurves, type CurveSet, curveSetOf } from "../survival-curves/assemble.ts";
import { buildCurveData } from "../survival-curves/curve-data.ts";
import type { SurvivalTableOptions } from "../survival-curves/options.ts";
import type { Reading } from "../survival-curves/readings.ts";
import { censoringNotes, findCause, splitEvents } from "../design/causes.ts";

/**
 * The competing causes of a formula's outcome. `analysisOf` takes an index into `causes`, and gives
 * the curves of one minus that cause's incidence.
 *
 * @internal
 */
export interface Incidences {
  readonly causes: readonly Value[];
  readonly notes: readonly string[];
  analysisOf(cause: number): Analysis;
}

/** Reads `Surv(time, status) ~ groups`. A cause's curves are estimated when they are first needed. */
export function analyseIncidences(
  formula: string,
  data: Frame,
  confLevel: number,
  theme: ThemeElements,
): Incidences {
  const read = buildCurveData(formula, data, { takes: ["status"] });
  const { outcome, variables } = read;
  const status = outcome.status!;
  const time = tieNearTimes(outcome.time);
  const notes = Object.freeze([...read.notes, ...censoringNotes(outcome)]);
  const analysisOf = memoised((cause: number): Analysis => {
    const { event, competing } = splitEvents(status, cause);
    const stepsOf = (rows: number[]) =>
      incidenceComplement({
        time: Float64Array.from(rows, (row) => time[row]),
        event: Uint8Array.from(rows, (row) => event[row]),
        competing: Uint8Array.from(rows, (row) => competing[row]),
      }, confLevel);
    return {
      formula,
      variables,
      sample: { time, event },
      cause: { name: status.causes[cause], competing },
      robust: false,
      confLevel,
      confType: "log-log",
      ...curvesByGroup({ formula, variables }, [...time.keys()], stepsOf, theme),
      notes,
    };
  });
  return { causes: status.causes, notes, analysisOf };
}

/**
 * The curves of some causes, as parts of a table. If there are several, each name ends in its
 * cause.
 */
export function causeSets(
  { causes, analysisOf }: Incidences,
  outcomes: Value | readonly Value[],
  theme: ThemeElements,
  relabel: (set: CurveSet) => string = ({ label }) => label,
): CurveSet[] {
  const places = new Set(toArray(outcomes).map((cause) => findCause(causes, cause, "outcomes")));
  return [...places].map((place) => {
    const set = curveSetOf(analysisOf(place), theme);
    const suffix = places.size > 1 ? `: ${levelText(causes[place])}` : "";
    return { ...set, name: set.name + suffix, label: relabel(set) };
  });
}

/** What a plot or a table of one cause shows: "Cumulative incidence: relapse". */
export function incidenceTitle({ cause }: Analysis, theme: ThemeElements): string {
  return `${translate(theme, "Cumulative incidence")}: ${levelText(cause!.name)}`;
}

/** The table of some causes' curves. Several get a heading each, and one alone is named below. */
export function assembleIncidences(
  sets: readonly CurveSet[],
  readings: readonly Reading[],
  theme: ThemeElements,
  options: Pick<SurvivalTableOptions, "statistic" | "labelHeader">,
): TableState {
  const state = assembleCurves(sets, readings, theme, options);
  const titles = new Map(sets.map(({ name, analysis }) => [name, incidenceTitle(analysis, theme)]));
  if (sets.length === 1) return withSourceNote(state, literal(titles.get(sets[0].name)!));
  return withHeadings(state, ({ values }) => titles.get(values.variable)!);
}
