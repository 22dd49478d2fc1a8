import { qnorm } from "../distributions/distributions.ts";
import { indexValues } from "../sort.ts";

/** Right-censored times. `event` is 1 for an event and 0 for censoring. */
export interface SurvivalSample {
  readonly time: Float64Array;
  readonly event: Uint8Array;
  readonly weights?: Float64Array;
  /** If given, a row is at risk only after its start. */
  readonly start?: Float64Array;
}

/** The scales on which an interval can be symmetric. */
export const CONF_TYPES = ["log", "log-log", "plain"] as const;

/** How confidence limits are made. */
export interface Confidence {
  readonly confLevel: number;
  readonly confType: typeof CONF_TYPES[number];
}

/**
 * A survival curve at one time. With weights, the counts are sums of weights. NaN is what cannot be
 * estimated.
 *
 * @example
 * ```ts
 * import { exampleTrial, survfit, type SurvivalStep } from "@summa/tables";
 *
 * const step: SurvivalStep = survfit("Surv(months, death) ~ 1", exampleTrial()).curves[0].steps[0];
 * console.log(step.time, step["n.risk"], step.estimate);
 * ```
 */
export interface SurvivalStep {
  /** In the unit of the data. */
  readonly time: number;
  /** How many were followed up to this time or longer. */
  readonly "n.risk": number;
  /** How many had the event at this time. In a result of the fit's `at`, the total up to it. */
  readonly "n.event": number;
  /** How many were censored at this time. In a result of the fit's `at`, the total up to it. */
  readonly "n.censor": number;
  /** The probability of no event up to and including this time. */
  readonly estimate: number;
  /** The standard error of that probability. */
  readonly "std.error": number;
  /** Its lower confidence limit. */
  readonly "conf.low": number;
  /** Its upper confidence limit. */
  readonly "conf.high": number;
}

/**
 * At each time, the sums of a power of the weights: over its events, over its censored rows, and
 * (`beyond`) over the rows that are at risk then and are followed for longer.
 */
function tally(
  { event, weights }: SurvivalSample,
  { distinct: times, places }: ReturnType<typeof indexValues>,
  power: number,
) {
  const [events, censored, entered, beyond] = [0, 1, 2, 3].map(() =>
    new Float64Array(times.length)
  );
  places.forEach((place, at) => {
    // The places of any starts follow those of the times, as in `timesAndStarts`.
    const row = at % event.length;
    const sums = at > row ? entered : event[row] ? events : censored;
    sums[place] += (weights?.[row] ?? 1) ** power;
  });
  // Summed from the end, so that the last is exactly 0 whatever the weights.
  for (let i = times.length - 1; i > 0; i--) {
    beyond[i - 1] = beyond[i] + events[i] + censored[i] - entered[i - 1];
  }
  return { events, censored, beyond };
}

/** The times, and then any starts. */
export function timesAndStarts(
  { time, start }: Pick<SurvivalSample, "time" | "start">,
): Float64Array {
  if (!start) return time;
  const both = new Float64Array(2 * time.length);
  both.set(time);
  both.set(start, time.length);
  return both;
}

/** The limits of a probability, from how far those of its logarithm lie from their centre. */
function limitsOf(estimate: number, margin: number, type: Confidence["confType"]): number[] {
  if (estimate === 0) return [NaN, NaN];
  if (estimate === 1) return [1, 1];
  return [-margin, margin].map((shift) => {
    if (type === "log-log") return estimate ** Math.exp(shift / Math.log(estimate));
    return Math.min(1, Math.max(0, estimate * (type === "log" ? Math.exp(shift) : 1 + shift)));
  });
}

/**
 * The product-limit estimate of Kaplan and Meier (1958), with a step at each distinct time.
 * The variance of its logarithm is Greenwood's sum G of d / (n (n − d)). With `robust` it is the
 * infinitesimal jackknife's: the sum of each row's squared weighted influence, which is G up to the
 * row's own time, less 1 / (n − d) if that is an event. Weights must be above 0.
 * Each start after 0 has a step too, so that the number at risk is constant between steps. With
 * starts there is no `robust` variance.
 */
export function kaplanMeier(
  sample: SurvivalSample,
  { confLevel, confType, robust = false }: Confidence & { readonly robust?: boolean },
): SurvivalStep[] {
  const index = indexValues(timesAndStarts(sample));
  const { events, censored, beyond } = tally(sample, index, 1);
  const squares = robust ? tally(sample, index, 2) : undefined;
  const z = qnorm((1 + confLevel) / 2);
  let [estimate, greenwood, ofDeparted] = [1, 0, 0];
  const steps = Array.from(index.distinct, (time, i) => {
    const survivors = beyond[i] + censored[i];
    const atRisk = survivors + events[i];
    if (events[i]) {
      estimate *= survivors / atRisk;
      greenwood += events[i] / (atRisk * survivors);
    }
    let variance = greenwood;
    if (squares) {
      ofDeparted += squares.events[i] * (greenwood - 1 / survivors) ** 2 +
        squares.censored[i] * greenwood ** 2;
      variance = ofDeparted + squares.beyond[i] * greenwood ** 2;
    }
    const [low, high] = limitsOf(estimate, z * Math.sqrt(variance), confType);
    return {
      time,
      "n.risk": atRisk,
      "n.event": events[i],
      "n.censor": censored[i],
      estimate,
      "std.error": estimate ? estimate * Math.sqrt(variance) : NaN,
      "conf.low": low,
      "conf.high": high,
    };
  });
  return sample.start && steps[0].time === 0 ? steps.slice(1) : steps;
}

const AT_START = { estimate: 1, "std.error": 0, "conf.low": 1, "conf.high": 1 };
const UNKNOWN = { estimate: NaN, "std.error": NaN, "conf.low": NaN, "conf.high": NaN };

/** A curve at any time. Past its last follow-up it is unknown, unless it has fallen to 0. */
export function survivalAt(steps: readonly SurvivalStep[], time: number): SurvivalStep {
  // A time that was computed, such as 0.1 + 0.2, must not miss its step by a rounding error.
  const slack = 1e-12 * time;
  const passed = steps.filter((step) => step.time <= time + slack);
  const next = steps.find((step) => step.time >= time - slack);
  const latest = passed.at(-1) ?? AT_START;
  const total = (count: "n.event" | "n.censor") =>
    passed.reduce((sum, step) => sum + step[count], 0);
  return {
    time,
    "n.risk": next?.["n.risk"] ?? 0,
    "n.event": total("n.event"),
    "n.censor": total("n.censor"),
    ...next || latest.estimate === 0
      ? {
        estimate: latest.estimate,
        "std.error": latest["std.error"],
        "conf.low": latest["conf.low"],
        "conf.high": latest["conf.high"],
      }
      : UNKNOWN,
  };
}

/**
 * The time by which a share of a group has had the event. NaN is what was not reached.
 *
 * @example
 * ```ts
 * import { exampleTrial, survfit, type SurvivalQuantile } from "@summa/tables";
 *
 * const fit = survfit("Surv(months, death) ~ 1", exampleTrial());
 * const [quartile]: SurvivalQuantile[] = fit.quantiles(0.25);
 * ```
 */
export interface SurvivalQuantile {
  /** The share: 0.5 for the median. */
  readonly prob: number;
  /** The time. */
  readonly estimate: number;
  /** Its lower confidence limit. */
  readonly "conf.low": number;
  /** Its upper confidence limit. */
  readonly "conf.high": number;
}

const LEVEL_TOLERANCE = Math.sqrt(Number.EPSILON);

/**
 * Where the curve and its limits fall to 1 − `prob` (Brookmeyer and Crowley 1982). Where one runs
 * along that level, it is the middle of that stretch. A limit can rise again and cross twice: as in
 * R, the step that ends nearest under the level counts.
 */
export function survivalQuantile(steps: readonly SurvivalStep[], prob: number): SurvivalQuantile {
  // Censoring moves a robust limit by a rounding error, which must not count as a fall.
  const falls = steps.filter((step) => step["n.event"] > 0);
  const crossing = (field: "estimate" | "conf.low" | "conf.high") => {
    const highestUnder = (level: number) =>
      falls.reduce<SurvivalStep | undefined>(
        (best, step) => step[field] < level && step[field] > (best?.[field] ?? -1) ? step : best,
        undefined,
      );
    const reached = highestUnder(1 - prob + LEVEL_TOLERANCE);
    const left = highestUnder(1 - prob - LEVEL_TOLERANCE) ?? steps[steps.length - 1];
    return reached ? (reached.time + left.time) / 2 : NaN;
  };
  return {
    prob,
    estimate: crossing("estimate"),
    "conf.low": crossing("conf.low"),
    "conf.high": crossing("conf.high"),
  };
}
