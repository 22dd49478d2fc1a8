import { roundValues } from "../../core/axis.ts";
import { styleExactly } from "../../core/format/exact.ts";
import { styleNumber } from "../../core/format/style.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is, toArray } from "../../core/options.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { FIGURE_RULES, Plot } from "../../render/plot/plot.ts";
import type { Level } from "../../render/plot/survival.ts";
import { survivalAt, type SurvivalStep } from "../../stats/survival/kaplan-meier.ts";
import type { SurvivalCurve } from "./analysis.ts";
import { isTimes } from "./options.ts";

/**
 * The options of `plot` on survival curves.
 *
 * @example
 * ```ts
 * import { exampleTrial, survfit, type SurvivalPlotOptions } from "@summa/tables";
 *
 * const options: SurvivalPlotOptions = { confInt: true, times: [0, 12, 24], xLabel: "Months" };
 * survfit("Surv(months, death) ~ arm", exampleTrial()).plot(options);
 * ```
 */
export interface SurvivalPlotOptions {
  /** "risk" draws 1 − survival, on an axis that ends a little above it. Default: "survival". */
  type?: "survival" | "risk";
  /** Shade the pointwise confidence intervals. Default: false. */
  confInt?: boolean;
  /**
   * Mark the times of censoring. Unless "all", marks that would bury a curve are thinned. Default:
   * true.
   */
  censorMarks?: boolean | "all";
  /** Show the numbers at risk under the axis. Default: true. */
  riskTable?: boolean;
  /** The times of the ticks and of the numbers at risk. */
  times?: number | readonly number[];
  /** Above the plot. */
  title?: string;
  /** Default: "Time". */
  xLabel?: string;
  /** Default: "Survival probability", or "Risk (1 − survival)". */
  yLabel?: string;
  /** The width of the axes, in CSS pixels. Default: 520. */
  width?: number;
  /** Their height. Default: 300. */
  height?: number;
}

const RULES = {
  type: is.oneOf("survival", "risk"),
  confInt: is.boolean,
  censorMarks: is.oneOf(true, false, "all"),
  riskTable: is.boolean,
  times: isTimes,
  ...FIGURE_RULES,
};
const TICK_SPACING = 64;
/** Marks of censoring bury a curve if they have fewer pixels of its axis than this, on average. */
const CROWDED_PITCH = 4;
/** The least distance between the marks that are kept then, in pixels. */
const THINNED_PITCH = 14;

/** The last level in each quarter of a pixel, which keeps the file of a large study small. */
function thinned(levels: readonly Level[], width: number): Level[] {
  const slot = (index: number) => Math.floor(4 * width * levels[index]?.place);
  return levels.filter((_, index) => slot(index) !== slot(index + 1));
}

/** A curve's marks of censoring or, if they would bury it, those that stand clear of each other. */
function uncrowded(marks: readonly Level[], width: number): readonly Level[] {
  if (marks.length * CROWDED_PITCH <= width) return marks;
  let next = Infinity;
  // From the end, so that the last mark, where follow-up stops, is kept.
  return marks.toReversed().filter(({ place }) => {
    if ((next - place) * width < THINNED_PITCH) return false;
    next = place;
    return true;
  }).reverse();
}

/** The end of an axis of risk: the first round value that no curve, or band, passes. */
function riskAxisEnd(curves: readonly SurvivalCurve[], bands: boolean): number {
  let least = 1;
  for (const step of curves.flatMap(({ steps }) => steps)) {
    least = Math.min(least, step.estimate);
    if (bands && step["conf.low"] < least) least = step["conf.low"];
  }
  if (least === 1) return 1;
  const [, step] = roundValues(0, 1 - least, 5);
  return Math.min(1, step * Math.ceil((1 - least) / step - 1e-9));
}

/** The Kaplan-Meier plot of some curves, in the language and marks of `theme`. */
export function plotSurvival(
  curves: readonly SurvivalCurve[],
  given: SurvivalPlotOptions,
  theme: ThemeElements,
): Plot {
  const options = checkOptions("plot the survival curves", given, RULES);
  const { censorMarks = true, riskTable = true, width = 520, height = 300 } = options;
  const asked = [...new Set(toArray(options.times ?? []))].sort((a, b) => a - b);
  const end = Math.max(...curves.map(({ steps }) => steps.at(-1)!.time), ...asked) || 1;
  const times = asked.length ? asked : roundValues(0, end, width / TICK_SPACING);
  const [isRisk, bands] = [options.type === "risk", options.confInt ?? false];
  const top = isRisk ? riskAxisEnd(curves, bands) : 1;
  const heightOf = (survival: number) => isRisk ? (1 - survival) / top : survival;
  const yValues = roundValues(0, top, 5);
  const yDigits = Math.max(1, Math.ceil(-Math.log10(yValues[1]) - 1e-9));
  const start = heightOf(1);
  const levelsOf = (steps: readonly SurvivalStep[]) =>
    thinned(
      steps.map(({ time, estimate, "conf.low": low, "conf.high": high }) => (
        {
          place: time / end,
          estimate: heightOf(estimate),
          low: heightOf(low),
          high: heightOf(high),
        }
      )),
      width,
    );
  const censored = curves.map(({ steps }) =>
    censorMarks ? levelsOf(steps.filter((step) => step["n.censor"])) : []
  );
  const marks = censored.map((all) => censorMarks === "all" ? all : uncrowded(all, width));
  const isThinned = marks.some(({ length }, curve) => length < censored[curve].length);
  const figure = {
    title: options.title,
    width,
    height,
    xLabel: options.xLabel ?? translate(theme, "Time"),
    yLabel: options.yLabel ??
      translate(theme, isRisk ? "Risk (1 − survival)" : "Survival probability"),
    xTicks: times.map((time) => ({ place: time / end, label: styleExactly(time) })),
    yTicks: yValues.map((value) => (
      { place: value / top, label: styleNumber(value, { digits: yDigits }) }
    )),
    bands,
    notes: isThinned ? [translate(theme, "Marks of censoring are thinned.")] : [],
    ...riskTable && { riskHeader: translate(theme, "Number at risk") },
    curves: curves.map(({ label, steps }, curve) => ({
      label,
      levels: [
        { place: 0, estimate: start, low: start, high: start },
        ...levelsOf(steps.filter((step) => step["n.event"] || step === steps.at(-1))),
      ],
      censored: marks[curve],
      atRisk: times.map((time) => styleNumber(survivalAt(steps, time)["n.risk"])),
    })),
  };
  return new Plot(
    figure.yLabel,
    async () => (await import("../../render/plot/survival.ts")).drawSurvival(figure),
  );
}
