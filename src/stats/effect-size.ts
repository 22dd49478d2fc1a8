import { SummaError } from "../core/errors.ts";
import { checkOptions, is, type Rules } from "../core/options.ts";
import { noncentralityLimits } from "./distributions/noncentral-t.ts";
import { logGamma } from "./distributions/special.ts";
import { meanDifference, momentsOfSamples } from "./mean-difference.ts";
import type { Moments } from "./moments.ts";
import type { NumbersOrColumn } from "./test-input.ts";
import { DEFAULT_CONF_LEVEL, type IntervalResult, tailArea } from "./test-result.ts";

/**
 * The options of {@link cohensD} and {@link hedgesG}.
 *
 * @example
 * ```ts
 * import { cohensD, type EffectSizeOptions } from "@summa/tables";
 *
 * const options: EffectSizeOptions = { pooledSd: false, confLevel: 0.9 };
 * console.log(cohensD([1, 2, 4, 7], [5, 9, 8, 12], options));
 * ```
 */
export interface EffectSizeOptions {
  /** Default: 0.95. */
  readonly confLevel?: number;
  /** Divide by the pooled deviation (the default), or else by the root of the mean variance. */
  readonly pooledSd?: boolean;
  /** Use the differences between values in the same place, and their deviation. Default: false. */
  readonly paired?: boolean;
  /** What to subtract from the mean or the difference first. Default: 0. */
  readonly mu?: number;
}

const RULES: Rules<EffectSizeOptions> = {
  confLevel: is.confidenceLevel,
  pooledSd: is.boolean,
  paired: is.boolean,
  mu: is.number,
};

interface Measure {
  readonly method: string;
  /** What the standardised difference is multiplied by. */
  readonly factor: (df: number) => number;
}

const COHEN: Measure = { method: "Cohen’s d", factor: () => 1 };

const HEDGES: Measure = {
  method: "Hedges’ g",
  factor(df) {
    if (df <= 1) {
      throw new SummaError(
        "compute Hedges’ g",
        "it needs more than 1 degree of freedom, and has 1.",
      );
    }
    return Math.exp(logGamma(df / 2) - logGamma((df - 1) / 2)) / Math.sqrt(df / 2);
  },
};

function fromMoments(
  { method, factor }: Measure,
  a: Moments,
  b: Moments | undefined,
  options: EffectSizeOptions,
): IntervalResult {
  const action = `compute ${method}`;
  const { confLevel = DEFAULT_CONF_LEVEL, pooledSd = true, mu = 0 } = checkOptions(
    action,
    options,
    RULES,
  );
  const { estimate, standardError, df, deviation } = meanDifference(a, b, pooledSd, action);
  const t = (estimate - mu) / standardError;
  const scale = factor(df) * standardError / deviation;
  const [low, high] = noncentralityLimits(t, df, tailArea("two.sided", confLevel));
  return { estimate: t * scale, "conf.low": low * scale, "conf.high": high * scale, method };
}

function fromValues(
  measure: Measure,
  x: NumbersOrColumn,
  y: NumbersOrColumn | undefined,
  options: EffectSizeOptions,
): IntervalResult {
  const action = `compute ${measure.method}`;
  const { paired } = checkOptions(action, options, RULES);
  return fromMoments(measure, ...momentsOfSamples(x, y, paired, action), options);
}

/** {@link cohensD} from the samples' moments. For pairs, `a` describes their differences. */
export function cohensDFromMoments(
  a: Moments,
  b: Moments | undefined,
  options: EffectSizeOptions = {},
): IntervalResult {
  return fromMoments(COHEN, a, b, options);
}

/** {@link hedgesG} from the samples' moments. For pairs, `a` describes their differences. */
export function hedgesGFromMoments(
  a: Moments,
  b: Moments | undefined,
  options: EffectSizeOptions = {},
): IntervalResult {
  return fromMoments(HEDGES, a, b, options);
}

/**
 * Cohen's d: the difference of means, x − y, in standard deviations. The interval inverts the
 * noncentral t distribution (Steiger and Fouladi 1997). Missing values are left out.
 *
 * @example
 * ```ts
 * import { cohensD } from "@summa/tables";
 *
 * console.log(cohensD([1, 2, 4, 7, 3], [5, 9, 8, 4, 12]).estimate); // -1.504
 * ```
 */
export function cohensD(
  x: NumbersOrColumn,
  y?: NumbersOrColumn,
  options: EffectSizeOptions = {},
): IntervalResult {
  return fromValues(COHEN, x, y, options);
}

/**
 * Hedges' (1981) g: {@link cohensD} and its limits, times the exact correction for small-sample
 * bias, Γ(df/2) / (√(df/2) Γ((df − 1)/2)).
 *
 * @example
 * ```ts
 * import { hedgesG } from "@summa/tables";
 *
 * console.log(hedgesG([1, 2, 4, 7, 3], [5, 9, 8, 4, 12]).estimate); // -1.358
 * ```
 */
export function hedgesG(
  x: NumbersOrColumn,
  y?: NumbersOrColumn,
  options: EffectSizeOptions = {},
): IntervalResult {
  return fromValues(HEDGES, x, y, options);
}
