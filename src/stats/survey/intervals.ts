import { qbeta, qt } from "../distributions/distributions.ts";
import { DEFAULT_CONF_LEVEL } from "../test-result.ts";
import { meanEstimator, observedDomain, surveyMean } from "./estimates.ts";
import { weightedQuantiles } from "./quantiles.ts";
import type { SurveyVariance } from "./variance.ts";

/** An estimate with its confidence limits. What the design leaves open is NaN. */
export interface SurveyInterval {
  readonly estimate: number;
  readonly "conf.low": number;
  readonly "conf.high": number;
}

/** What every interval takes. */
export interface SurveyIntervalOptions {
  /** Default: 0.95. */
  readonly confLevel?: number;
  /**
   * The degrees of freedom of the t quantile. Default: those of the design that is passed. For
   * means and proportions, gtsummary uses those of the whole table's design in every column.
   */
  readonly df?: number;
}

/** The methods of R's `svyciprop` that summa has. */
export const SURVEY_PROPORTION_METHODS = ["logit", "xlogit", "asin", "beta", "mean"] as const;

/**
 * One of those methods.
 *
 * @internal
 */
export type SurveyProportionMethod = typeof SURVEY_PROPORTION_METHODS[number];

function criticalValue(confLevel: number, df: number): number {
  return df > 0 ? -qt((1 - confLevel) / 2, df) : NaN;
}

function around(estimate: number, [low, high]: readonly number[]): SurveyInterval {
  return { estimate, "conf.low": low, "conf.high": high };
}

/** The mean of the values that are not NaN, ± t standard errors. */
export function surveyMeanInterval(
  values: Float64Array,
  design: SurveyVariance,
  { confLevel = DEFAULT_CONF_LEVEL, df = design.degreesOfFreedom() }: SurveyIntervalOptions = {},
): SurveyInterval {
  const { estimate, stdError } = surveyMean(values, design);
  const margin = criticalValue(confLevel, df) * stdError;
  return around(estimate, [estimate - margin, estimate + margin]);
}

/**
 * Woodruff's (1952) interval for the median: the quantiles at the limits of the proportion of
 * values up to it. A limit is NaN where that of the proportion is outside 0 to 1.
 */
export function surveyMedianInterval(
  values: Float64Array,
  design: SurveyVariance,
  options: SurveyIntervalOptions = {},
): SurveyInterval {
  const { values: observed, variance } = observedDomain(values, design);
  const [median] = weightedQuantiles(observed, variance.weights, [0.5]);
  const below = surveyMeanInterval(observed.map((value) => +(value <= median)), variance, options);
  const limits = [below["conf.low"], below["conf.high"]];
  return around(median, weightedQuantiles(observed, variance.weights, limits));
}

const logit = (p: number) => Math.log(p / (1 - p));
const expit = (x: number) => 1 / (1 + Math.exp(-x));

/**
 * The interval of a proportion, from an indicator of 0, 1 or NaN, as R's `svyciprop`. "logit",
 * "xlogit" and "asin" are Wald intervals on the log-odds or arcsine-root scale, and "mean" is on the
 * proportion's own. "beta" is Korn and Graubard's (1998) interval.
 */
export function surveyProportionInterval(
  indicator: Float64Array,
  design: SurveyVariance,
  options: SurveyIntervalOptions & { readonly method?: SurveyProportionMethod } = {},
): SurveyInterval {
  const { method = "logit", confLevel = DEFAULT_CONF_LEVEL, df = design.degreesOfFreedom() } =
    options;
  const { values, variance } = observedDomain(indicator, design);
  const { estimate: p, stdError } = surveyMean(values, variance);
  const t = criticalValue(confLevel, df);
  if (Number.isNaN(t * stdError)) return around(p, [NaN, NaN]);
  const wald = (centre: number, error: number) => [centre - t * error, centre + t * error];
  switch (method) {
    case "mean":
      return around(p, wald(p, stdError));
    case "logit":
      if (p === 0 || p === 1) return around(p, [p, p]);
      return around(p, wald(logit(p), logOddsError(values, variance, p)).map(expit));
    case "xlogit":
      return around(p, wald(logit(p), stdError / (p * (1 - p))).map(expit));
    case "asin": {
      const angles = wald(Math.asin(Math.sqrt(p)), stdError / (2 * Math.sqrt(p * (1 - p))));
      return around(p, angles.map((angle) => Math.sin(angle) ** 2));
    }
    case "beta": {
      const shrinkage = criticalValue(confLevel, values.length - 1) /
        criticalValue(confLevel, variance.degreesOfFreedom());
      const size = p * (1 - p) * (shrinkage / stdError) ** 2;
      if (!(size > 0 && size < Infinity)) return around(p, [NaN, NaN]);
      const [yes, no, tail] = [size * p, size * (1 - p), (1 - confLevel) / 2];
      return around(p, [qbeta(tail, yes, no + 1), qbeta(1 - tail, yes + 1, no)]);
    }
  }
}

/** The standard error of the log-odds. Unlike the delta method, replicates each take their own. */
function logOddsError(indicator: Float64Array, variance: SurveyVariance, p: number): number {
  const mean = meanEstimator(indicator, variance.weights);
  const [[squared]] = variance.covariance({
    estimate(weights) {
      const isDrawn = (outcome: number) =>
        indicator.some((x, row) => x === outcome && weights[row]);
      if (isDrawn(0) !== isDrawn(1)) return [Infinity];
      return [logit(mean.estimate(weights)[0])];
    },
    influence: () => mean.influence().map((values) => values.map((value) => value / (p * (1 - p)))),
  });
  return Number.isFinite(squared) ? Math.sqrt(squared) : NaN;
}
