/** The links and families of generalised linear models (McCullagh and Nelder 1989, chapter 2). */
import { qnorm } from "../distributions/distributions.ts";
import { logGamma } from "../distributions/special.ts";
import { normalBelow } from "../distributions/tails.ts";

/** Means and slopes stay this far from their bounds, so that no working weight is 0 or infinite. */
const TINY = Number.EPSILON;

/** A link between the mean μ and the linear predictor η. */
export interface Link {
  predictor(mean: number): number;
  /** NaN where η is outside the link's domain. */
  mean(predictor: number): number;
  /** dμ/dη. */
  slope(predictor: number, mean: number): number;
  /** The means that are reached only as η falls, and as it rises, without bound. */
  readonly limits?: readonly [number, number];
}

/** R's name of a link. */
export type LinkName = "logit" | "probit" | "cloglog" | "log" | "identity" | "inverse" | "sqrt";

/** The links. Those whose mean only approaches 0 keep it from falling below `least`. */
function linksAbove(least: number): Readonly<Record<LinkName, Link>> {
  const clamp = (p: number): number => p < least ? least : p > 1 - TINY ? 1 - TINY : p;
  return {
    logit: {
      predictor: (mu) => Math.log(mu / (1 - mu)),
      mean: (eta) => clamp(1 / (1 + Math.exp(-eta))),
      slope: (_, mu) => mu * (1 - mu),
      limits: [0, 1],
    },
    probit: {
      predictor: (mu) => qnorm(mu),
      mean: (eta) => clamp(normalBelow(eta)),
      slope: (eta) => Math.max(Math.exp(-eta * eta / 2) / Math.sqrt(2 * Math.PI), least),
      limits: [0, 1],
    },
    cloglog: {
      predictor: (mu) => Math.log(-Math.log1p(-mu)),
      mean: (eta) => clamp(-Math.expm1(-Math.exp(eta))),
      slope: (eta) => Math.max(Math.exp(eta - Math.exp(eta)), least),
      limits: [0, 1],
    },
    log: {
      predictor: Math.log,
      mean: (eta) => Math.max(Math.exp(eta), least),
      slope: (_, mu) => mu,
      limits: [0, Infinity],
    },
    identity: { predictor: (mu) => mu, mean: (eta) => eta, slope: () => 1 },
    inverse: { predictor: (mu) => 1 / mu, mean: (eta) => 1 / eta, slope: (_, mu) => -mu * mu },
    sqrt: {
      predictor: Math.sqrt,
      mean: (eta) => eta > 0 ? eta * eta : NaN,
      slope: (eta) => 2 * eta,
    },
  };
}

/** The links, by R's names. */
export const LINKS: Readonly<Record<LinkName, Link>> = linksAbove(TINY);

/** A link whose means can go far below the smallest positive outcome, however small that is. */
export function linkFor(name: LinkName, response: Float64Array): Link {
  let smallest = 1;
  for (let i = 0; i < response.length; i++) {
    if (response[i] < smallest && response[i] > 0) smallest = response[i];
  }
  const least = Math.max(1e-8 * smallest, 1e-150);
  return (least < TINY ? linksAbove(least) : LINKS)[name];
}

/** A distribution of the outcome y. */
export interface Family {
  variance(mean: number): number;
  /** The deviance of one row of weight 1. NaN for a mean that the family cannot have. */
  deviance(y: number, mean: number): number;
  /**
   * The weighted sum of the rows' deviances, where there is a quicker way to it than row by row.
   */
  totalDeviance?(response: Float64Array, means: Float64Array, weights: Float64Array): number;
  /** The mean from which the iterations start. */
  start(y: number, weight: number): number;
  /** One row's part of the log-likelihood. A quasi family has none. */
  logLikelihood?(y: number, mean: number, weight: number, totals: Totals): number;
  /** Whether the dispersion is estimated, rather than 1. */
  readonly hasDispersion: boolean;
}

/** Sums over the rows, from which a likelihood takes its dispersion. */
export interface Totals {
  readonly deviance: number;
  readonly count: number;
  readonly weight: number;
}

const timesLogRatio = (y: number, mu: number): number => y ? y * Math.log(y / mu) : 0;

/** `timesLogRatio` of 1 − y and 1 − μ, in a form that keeps the digits of a tiny y and μ. */
const ofNonEvents = (y: number, mu: number): number =>
  y < 1 ? (1 - y) * Math.log1p((mu - y) / (1 - mu)) : 0;

/** Rounds halves to the even number, as R does. */
const roundEven = (x: number): number => x % 1 === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);

const gaussian: Family = {
  variance: () => 1,
  deviance: (y, mu) => (y - mu) * (y - mu),
  start: (y) => y,
  logLikelihood: (_y, _mu, weight, { deviance, count }) =>
    -(Math.log(2 * Math.PI * deviance / count / weight) + 1) / 2,
  hasDispersion: true,
};

const binomialDeviance = (y: number, mu: number): number =>
  mu > 0 && mu < 1 ? 2 * (timesLogRatio(y, mu) + ofNonEvents(y, mu)) : NaN;

/**
 * Logarithms take most of a fit's time. So for unweighted 0/1 rows, the probabilities are
 * multiplied together, and one logarithm is taken of each long product.
 */
function totalBinomialDeviance(
  response: Float64Array,
  means: Float64Array,
  weights: Float64Array,
): number {
  let total = 0;
  let product = 1;
  for (let i = 0; i < response.length; i++) {
    const y = response[i], mu = means[i];
    if (weights[i] === 1 && y * (1 - y) === 0 && mu > 1e-3 && mu < 1 - 1e-3) {
      product *= Math.abs(1 - y - mu);
      if (product > 1e-200) continue;
      total -= 2 * Math.log(product);
      product = 1;
    } else if (weights[i]) total += weights[i] * binomialDeviance(y, mu);
  }
  return total - 2 * Math.log(product);
}

const binomial: Family = {
  variance: (mu) => mu * (1 - mu),
  deviance: binomialDeviance,
  totalDeviance: totalBinomialDeviance,
  start: (y, weight) => (weight * y + 0.5) / (weight + 1),
  logLikelihood(y, mu, weight) {
    const [trials, events] = [roundEven(weight), roundEven(weight * y)];
    const others = trials - events;
    const ways = events && others
      ? logGamma(trials + 1) - logGamma(events + 1) - logGamma(others + 1)
      : 0;
    return ways + events * Math.log(mu) + others * Math.log1p(-mu);
  },
  hasDispersion: false,
};

const poisson: Family = {
  variance: (mu) => mu,
  deviance: (y, mu) => mu > 0 ? 2 * (timesLogRatio(y, mu) - (y - mu)) : NaN,
  start: (y) => y + 0.1,
  logLikelihood: (y, mu, weight) => weight * (y * Math.log(mu) - mu - logGamma(y + 1)),
  hasDispersion: false,
};

const gamma: Family = {
  variance: (mu) => mu * mu,
  deviance: (y, mu) => 2 * ((y - mu) / mu - Math.log(y / mu)),
  start: (y) => y,
  logLikelihood(y, mu, weight, totals) {
    const shape = totals.weight / totals.deviance;
    const scaled = shape * y / mu;
    return weight * (shape * Math.log(scaled) - scaled - Math.log(y) - logGamma(shape));
  },
  hasDispersion: true,
};

const quasi = (family: Family): Family => ({
  ...family,
  logLikelihood: undefined,
  hasDispersion: true,
});

/** The families, by R's names. */
export const FAMILIES: Readonly<
  Record<"gaussian" | "binomial" | "poisson" | "Gamma" | "quasibinomial" | "quasipoisson", Family>
> = {
  gaussian,
  binomial,
  poisson,
  Gamma: gamma,
  quasibinomial: quasi(binomial),
  quasipoisson: quasi(poisson),
};
