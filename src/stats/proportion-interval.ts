import { SummaError } from "../core/errors.ts";
import { checkOptions, is } from "../core/options.ts";
import { qbeta, qnorm } from "./distributions/distributions.ts";
import { checkCount } from "./test-input.ts";
import { DEFAULT_CONF_LEVEL, type IntervalResult, limitsFor, tailArea } from "./test-result.ts";

/**
 * How the interval of a proportion is found. Wilson's and Wald's have a continuity correction
 * unless the name says otherwise.
 *
 * @example
 * ```ts
 * import { proportionInterval, type ProportionMethod } from "@summa/tables";
 *
 * const method: ProportionMethod = "exact";
 * console.log(proportionInterval(0, 20, { method })["conf.high"]); // 0.168
 * ```
 */
export type ProportionMethod =
  | "wilson"
  | "wilson.no.correct"
  | "wald"
  | "wald.no.correct"
  | "exact"
  | "agresti.coull"
  | "jeffreys";

/**
 * The options of {@link proportionInterval}.
 *
 * @example
 * ```ts
 * import { proportionInterval, type ProportionIntervalOptions } from "@summa/tables";
 *
 * const options: ProportionIntervalOptions = { method: "jeffreys", confLevel: 0.9 };
 * console.log(proportionInterval(7, 20, options));
 * ```
 */
export interface ProportionIntervalOptions {
  /** Default: "wilson". */
  readonly method?: ProportionMethod;
  /** Default: 0.95. */
  readonly confLevel?: number;
}

type Limits = [low: number, high: number];

const ACTION = "compute the interval of a proportion";

/** Throws unless `successes` of `total` is a proportion. */
export function checkProportion(successes: number, total: number, action: string): void {
  checkCount(successes, action);
  checkCount(total, action);
  if (total === 0) throw new SummaError(action, "it needs observations, and a group has none.");
  if (successes > total) {
    throw new SummaError(
      action,
      `a count cannot exceed its total, and one is ${successes} of ${total}.`,
    );
  }
}

/** Half a count, but no more than the `excess` of a count over its expectation. */
export function yatesCorrection(excess: number): number {
  return Math.min(0.5, Math.abs(excess));
}

/** Wilson's (1927) score limits, with the count moved outwards by `correction`. */
export function scoreLimits(
  successes: number,
  total: number,
  z: number,
  correction: number,
): Limits {
  const limit = (count: number, side: number) =>
    (count + z * z / 2 + side * z * Math.sqrt(count * (1 - count / total) + z * z / 4)) /
    (total + z * z);
  return [
    successes === 0 ? 0 : limit(successes - correction, -1),
    successes === total ? 1 : limit(successes + correction, 1),
  ];
}

function waldLimits(successes: number, total: number, z: number, correction: number): Limits {
  const margin = z * Math.sqrt(successes * (1 - successes / total)) + correction;
  return [(successes - margin) / total, (successes + margin) / total];
}

/** Limits from beta quantiles. `added` is 1 for Clopper and Pearson's, and 0.5 for Jeffreys's. */
function betaLimits(successes: number, total: number, tail: number, added: number): Limits {
  const failures = total - successes;
  return [
    successes === 0 ? 0 : qbeta(tail, successes + 1 - added, failures + added),
    failures === 0 ? 1 : qbeta(tail, successes + added, failures + 1 - added, { upper: true }),
  ];
}

interface Method {
  readonly name: string;
  readonly limits: (successes: number, total: number, z: number, tail: number) => Limits;
}

const METHODS: Record<ProportionMethod, Method> = {
  "wilson": {
    name: "Wilson Confidence Interval with continuity correction",
    // R takes this interval from its test against one half, so at exactly half it is uncorrected.
    limits: (x, n, z) => scoreLimits(x, n, z, yatesCorrection(x - n / 2)),
  },
  "wilson.no.correct": {
    name: "Wilson Confidence Interval without continuity correction",
    limits: (x, n, z) => scoreLimits(x, n, z, 0),
  },
  "wald": {
    name: "Wald Confidence Interval with continuity correction",
    limits: (x, n, z) => waldLimits(x, n, z, 0.5),
  },
  "wald.no.correct": {
    name: "Wald Confidence Interval without continuity correction",
    limits: (x, n, z) => waldLimits(x, n, z, 0),
  },
  "exact": {
    name: "Clopper-Pearson Confidence Interval",
    limits: (x, n, _z, tail) => betaLimits(x, n, tail, 1),
  },
  "agresti.coull": {
    name: "Agresti-Coull Confidence Interval",
    limits: (x, n, z) => waldLimits(x + z * z / 2, n + z * z, z, 0),
  },
  "jeffreys": {
    name: "Jeffreys Interval",
    limits: (x, n, _z, tail) => betaLimits(x, n, tail, 0.5),
  },
};

/** The names of the methods. */
export const PROPORTION_METHODS = Object.keys(METHODS) as readonly ProportionMethod[];

/**
 * A proportion with its two-sided confidence interval, kept within 0 and 1. The methods are defined
 * in Newcombe (1998) and in Brown, Cai and DasGupta (2001).
 *
 * @example
 * ```ts
 * import { proportionInterval } from "@summa/tables";
 *
 * const interval = proportionInterval(7, 10);
 * console.log(interval["conf.low"], interval["conf.high"]); // 0.354 0.919
 * ```
 */
export function proportionInterval(
  successes: number,
  total: number,
  options: ProportionIntervalOptions = {},
): IntervalResult {
  const { method = "wilson", confLevel = DEFAULT_CONF_LEVEL } = checkOptions(ACTION, options, {
    method: is.oneOf(...PROPORTION_METHODS),
    confLevel: is.confidenceLevel,
  });
  checkProportion(successes, total, ACTION);
  const tail = tailArea("two.sided", confLevel);
  const { name, limits } = METHODS[method];
  const [low, high] = limits(successes, total, qnorm(tail, { upper: true }), tail);
  return {
    estimate: successes / total,
    ...limitsFor("two.sided", low, high, [0, 1]),
    method: name,
  };
}
