import { styleExactly } from "../../core/format/exact.ts";
import {
  labelStyleNumber,
  labelStylePercent,
  labelStyleSigfig,
} from "../../core/format/label-style.ts";
import type { Formatter } from "../../core/formatter.ts";
import { translate } from "../../core/language/translate.ts";
import { toArray } from "../../core/options.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import {
  survivalAt,
  survivalQuantile,
  type SurvivalStep,
} from "../../stats/survival/kaplan-meier.ts";
import type { SurvivalTableOptions } from "./options.ts";

/** How a footnote names each type of estimate, and how the methods say that it was made. */
export const QUANTITIES = {
  survival: { name: "Survival probability", method: "Survival was estimated by the" },
  risk: {
    name: "Risk (1 − survival)",
    method: "Risk was estimated as one minus survival, by the",
  },
  cumhaz: {
    name: "Cumulative hazard",
    method: "The cumulative hazard was estimated as minus the logarithm of survival, by the",
  },
  incidence: { name: "Cumulative incidence", method: "Cumulative incidence was estimated by the" },
} as const;

/**
 * What one column reads from each curve.
 *
 * @internal
 */
export interface Reading {
  readonly kind: "time" | "prob";
  readonly value: number;
  /** How a header quotes the value. */
  readonly text: string;
  readonly header: string;
  /** What its estimates are of. A quantile is the same for every type. */
  readonly type?: keyof typeof QUANTITIES;
  /** The format of each statistic that a cell can show. */
  readonly formats: Readonly<Record<string, Formatter>>;
  /** `gap` says why any value is NaN, in words that follow the curve's name. */
  read(steps: readonly SurvivalStep[]): { values: Record<string, number>; gap: string };
}

function intervalFormats(format: Formatter): Reading["formats"] {
  return { estimate: format, "conf.low": format, "conf.high": format };
}

/** A step as a risk, an incidence or a hazard. Each falls as survival rises, so the limits swap. */
export function transformed(step: SurvivalStep, type: Reading["type"] = "survival"): SurvivalStep {
  if (type === "survival") return step;
  const convert = (survival: number) =>
    type !== "cumhaz" ? 1 - survival : survival ? Math.log(1 / survival) : NaN;
  return {
    ...step,
    estimate: convert(step.estimate),
    "std.error": step["std.error"] / (type === "cumhaz" ? step.estimate : 1),
    "conf.low": convert(step["conf.high"]),
    "conf.high": convert(step["conf.low"]),
  };
}

function atTime(
  time: number,
  { type, estimateFun }: Pick<Reading, "type"> & Pick<SurvivalTableOptions, "estimateFun">,
  theme: ThemeElements,
): Reading {
  const text = styleExactly(time, { bigMark: "" });
  const format = estimateFun ?? labelStylePercent({ suffix: "%" });
  const count = labelStyleNumber();
  return {
    kind: "time",
    value: time,
    type: type ?? "survival",
    text,
    header: translate(theme, "Time {time}", { time: text }),
    formats: {
      ...intervalFormats(format),
      "std.error": format,
      "n.risk": count,
      "n.event": count,
      "n.censor": count,
    },
    read(steps) {
      const step = survivalAt(steps, time);
      const { time: _, ...values } = transformed(step, type);
      const end = Number(steps[steps.length - 1].time.toPrecision(6));
      const gap = Number.isNaN(step.estimate)
        ? `has no estimate at time ${time}: its follow-up ends at ${end}.`
        : type === "cumhaz"
        ? `has no finite hazard or limit at time ${time}: its survival or the lower limit is 0.`
        : `has no interval at time ${time}: ${
          type === "incidence" ? "its incidence has reached 1" : "its survival has fallen to 0"
        }.`;
      return { values, gap };
    },
  };
}

function atQuantile(
  prob: number,
  { estimateFun }: SurvivalTableOptions,
  theme: ThemeElements,
): Reading {
  const percent = styleExactly(prob * 100);
  return {
    kind: "prob",
    value: prob,
    text: `${percent}%`,
    header: translate(theme, "{percent}% Percentile", { percent }),
    formats: intervalFormats(estimateFun ?? labelStyleSigfig()),
    read(steps) {
      const { prob: _, ...values } = survivalQuantile(steps, prob);
      const what = Number.isNaN(values.estimate) ? "the" : "a confidence limit of the";
      return { values, gap: `does not reach ${what} ${percent}% percentile.` };
    },
  };
}

/** A reading of cumulative incidence for each of the times. */
export function incidenceReadings(
  { times = [], estimateFun }: Pick<SurvivalTableOptions, "times" | "estimateFun">,
  theme: ThemeElements,
): Reading[] {
  // As in tidycmprsk's tables, an incidence below 1% keeps two figures.
  estimateFun ??= labelStyleSigfig({ scale: 100, suffix: "%" });
  return toArray(times).map((time) => atTime(time, { type: "incidence", estimateFun }, theme));
}

/** A reading for each of the times or probabilities, in the order given. */
export function readingsOf(options: SurvivalTableOptions, theme: ThemeElements): Reading[] {
  return [
    ...toArray(options.times ?? []).map((time) => atTime(time, options, theme)),
    ...toArray(options.probs ?? []).map((prob) => atQuantile(prob, options, theme)),
  ];
}
