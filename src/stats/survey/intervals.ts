import { qbeta, qt } from "../distributions/distributions.ts";
import { solveIncreasing } from "../distributions/invert.ts";
import { distinctValues } from "../sort.ts";
import { DEFAULT_CONF_LEVEL } from "../test-result.ts";
import { meanEstimator, observedDomain, surveyMean } from "./estimates.ts";
import { weightedQuantiles } from "./quantiles.ts";
import type { SurveyVariance } from "./variance.ts";

/** An estimate with its confidence limits. What cannot be estimated is NaN. */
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

/** The methods of R's `svyciprop`. */
export const SURVEY_PROPORTION_METHODS = [
  "logit",
  "xlogit",
  "asin",
  "beta",
  "mean",
  "likelihood",
] as const;

/**
 * A method for the interval of a survey's proportion, as in R's `svyciprop`.
 *
 * @internal
 */
export type SurveyProportionMethod = typeof SURVEY_PROPORTION_METHODS[number];

/** The kinds of interval of R's `svyquantile`. */
export const SURVEY_MEDIAN_METHODS = ["mean", "beta", "xlogit", "asin", "score"] as const;

/**
 * A method for the interval of a survey's median, as in R's `svyquantile`.
 *
 * @internal
 */
export type SurveyMedianMethod = typeof SURVEY_MEDIAN_METHODS[number];

function criticalValue(confLevel: number, df: number): number {
  return df > 0 ? -qt((1 - confLevel) / 2, df) : NaN;
}

function withLimits(estimate: number, [low, high]: readonly number[]): SurveyInterval {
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
  return withLimits(estimate, [estimate - margin, estimate + margin]);
}

/**
 * Woodruff's (1952) interval for the median: the quantiles at the limits, by `method`, of the
 * proportion of values up to it. A limit is NaN where that of the proportion is outside 0 to 1.
 * "score" is Francisco and Fuller's (1991) interval, which takes that proportion at each limit.
 */
export function surveyMedianInterval(
  values: Float64Array,
  design: SurveyVariance,
  { method = "mean", ...options }: SurveyIntervalOptions & {
    readonly method?: SurveyMedianMethod;
  } = {},
): SurveyInterval {
  const { values: observed, variance } = observedDomain(values, design);
  const [median] = weightedQuantiles(observed, variance.weights, [0.5]);
  const shareUpTo = (limit: number) =>
    surveyProportionInterval(observed.map((value) => +(value <= limit)), variance, {
      ...options,
      method: method === "score" ? "mean" : method,
    });
  const below = shareUpTo(median);
  if (method !== "score" || Number.isNaN(below["conf.low"])) {
    const limits = [below["conf.low"], below["conf.high"]];
    return withLimits(median, weightedQuantiles(observed, variance.weights, limits));
  }
  // The limits of the distribution function need not rise with it, so they are followed outwards.
  const distinct = distinctValues(observed);
  let low = distinct.indexOf(median);
  let high = low;
  while (low > 0 && shareUpTo(distinct[low - 1])["conf.high"] >= 0.5) low--;
  while (high < distinct.length - 1 && shareUpTo(distinct[high])["conf.low"] < 0.5) high++;
  return withLimits(median, [distinct[low], distinct[high]]);
}

const logit = (p: number) => Math.log(p / (1 - p));
const expit = (x: number) => 1 / (1 + Math.exp(-x));

/**
 * The interval of a proportion, from an indicator of 0, 1 or NaN, as R's `svyciprop`. "logit",
 * "xlogit" and "asin" are Wald intervals on the log-odds or arcsine-root scale, and "mean" is on
 * the proportion's own. "beta" is Korn and Graubard's (1998) interval, and "likelihood" inverts the
 * likelihood-ratio test with Rao and Scott's (1984) correction.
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
  if (Number.isNaN(t * stdError)) return withLimits(p, [NaN, NaN]);
  const wald = (centre: number, error: number) => [centre - t * error, centre + t * error];
  switch (method) {
    case "mean":
      return withLimits(p, wald(p, stdError));
    case "logit":
      if (p === 0 || p === 1) return withLimits(p, [p, p]);
      return withLimits(p, wald(logit(p), logOddsError(values, variance, p)).map(expit));
    case "likelihood": {
      if (p === 0 || p === 1) return withLimits(p, [NaN, NaN]);
      // R profiles a quasibinomial model, whose dispersion is n / (n − 1).
      const dispersion = values.length / (values.length - 1);
      const reach = t * logOddsError(values, variance, p);
      return withLimits(p, devianceLimits(p, dispersion * p * (1 - p) * reach ** 2));
    }
    case "xlogit":
      return withLimits(p, wald(logit(p), stdError / (p * (1 - p))).map(expit));
    case "asin": {
      const angles = wald(Math.asin(Math.sqrt(p)), stdError / (2 * Math.sqrt(p * (1 - p))));
      return withLimits(p, angles.map((angle) => Math.sin(angle) ** 2));
    }
    case "beta": {
      const shrinkage = criticalValue(confLevel, values.length - 1) /
        criticalValue(confLevel, variance.degreesOfFreedom());
      const size = p * (1 - p) * (shrinkage / stdError) ** 2;
      if (!(size > 0 && size < Infinity)) return withLimits(p, [NaN, NaN]);
      const [yes, no, tail] = [size * p, size * (1 - p), (1 - confLevel) / 2];
      return withLimits(p, [qbeta(tail, yes, no + 1), qbeta(1 - tail, yes + 1, no)]);
    }
  }
}

/** The two proportions at which the mean binomial deviance is `rise` above its least, at `p`. */
function devianceLimits(p: number, rise: number): number[] {
  if (!(rise > 0)) return rise === 0 ? [p, p] : [NaN, NaN];
  const excess = (q: number) =>
    2 * (p * Math.log(p / q) + (1 - p) * Math.log((1 - p) / (1 - q))) - rise;
  return [solveIncreasing((q) => -excess(q), 0, p), solveIncreasing(excess, p, 1)];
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
