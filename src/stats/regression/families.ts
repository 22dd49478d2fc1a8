/** The links and families of generalised linear models (McCullagh and Nelder 1989, chapter 2). */
import { qnorm } from "../distributions/distributions.ts";
import { logGamma } from "../distributions/special.ts";
import { tTail } from "../distributions/tails.ts";

/** Means and slopes stay this far from their bounds, so that no working weight is 0 or infinite. */
const TINY = Number.EPSILON;

const clamp = (p: number): number => p < TINY ? TINY : p > 1 - TINY ? 1 - TINY : p;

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

/** The links, by R's names. */
export const LINKS: Readonly<
  Record<"logit" | "probit" | "cloglog" | "log" | "identity" | "inverse" | "sqrt", Link>
> = {
  logit: {
    predictor: (mu) => Math.log(mu / (1 - mu)),
    mean: (eta) => clamp(1 / (1 + Math.exp(-eta))),
    slope: (_, mu) => mu * (1 - mu),
    limits: [0, 1],
  },
  probit: {
    predictor: (mu) => qnorm(mu),
    mean(eta) {
      // `pnorm` checks its arguments, which is too slow for every row.
      const beyond = tTail(Math.abs(eta), Infinity, true) / 2;
      return clamp(eta < 0 ? beyond : 1 - beyond);
    },
    slope: (eta) => Math.max(Math.exp(-eta * eta / 2) / Math.sqrt(2 * Math.PI), TINY),
    limits: [0, 1],
  },
  cloglog: {
    predictor: (mu) => Math.log(-Math.log1p(-mu)),
    mean: (eta) => clamp(-Math.expm1(-Math.exp(eta))),
    slope: (eta) => Math.max(Math.exp(eta - Math.exp(eta)), TINY),
    limits: [0, 1],
  },
  log: {
    predictor: Math.log,
    mean: (eta) => Math.max(Math.exp(eta), TINY),
    slope: (_, mu) => mu,
    limits: [0, Infinity],
  },
  identity: { predictor: (mu) => mu, mean: (eta) => eta, slope: () => 1 },
  inverse: { predictor: (mu) => 1 / mu, mean: (eta) => 1 / eta, slope: (_, mu) => -mu * mu },
  sqrt: { predictor: Math.sqrt, mean: (eta) => eta > 0 ? eta * eta : NaN, slope: (eta) => 2 * eta },
};

/** A distribution of the outcome y. */
export interface Family {
  variance(mean: number): number;
  /** The deviance of one row of weight 1. NaN for a mean that the family cannot have. */
  deviance(y: number, mean: number): number;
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

const binomial: Family = {
  variance: (mu) => mu * (1 - mu),
  deviance: (y, mu) =>
    mu > 0 && mu < 1 ? 2 * (timesLogRatio(y, mu) + timesLogRatio(1 - y, 1 - mu)) : NaN,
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
