/**
 * The negative binomial model, whose variance is μ + μ²/θ, by maximum likelihood (Lawless 1987).
 */
import { solveIncreasing } from "../distributions/invert.ts";
import { logGamma, logGammaRatio } from "../distributions/special.ts";
import { FAMILIES, type Family } from "./families.ts";
import { type GlmProblem, type GlmSolution, solveGlm } from "./irls.ts";

/** A fit of both the coefficients and θ. */
export interface NegativeBinomialSolution {
  /** Infinite if the counts vary no more than Poisson's. */
  readonly theta: number;
  /** Its standard error, with the means held. */
  readonly thetaError: number;
  readonly logLik: number;
  /** The generalised linear model at that θ, and its solution. */
  readonly problem: GlmProblem;
  readonly solution: GlmSolution;
}

const MOST_ROUNDS = 200;
/** The rounds after which the steps are shortened, and shortened again. */
const PATIENCE = 15;
/** The rounds end when no mean moves by this share of its standard deviation, nor θ of itself. */
const TOLERANCE = 1e-8;
/** Where θ is this many times the largest mean, the variance cannot be told from Poisson's. */
const AS_POISSON = 1e6;
/** From here on, the terms below of the series for ψ are exact to rounding (DLMF 5.11.2). */
const LARGE_ARGUMENT = 30;
const DIGAMMA_SERIES = [1 / 12, -1 / 120, 1 / 252, -1 / 240];

/** ψ(x + step) − ψ(x), differenced term by term so that it keeps its digits at a large x. */
function digammaRise(x: number, step: number): number {
  const first = step / (x * (x + step));
  if (x < LARGE_ARGUMENT) return first + digammaRise(x + 1, step);
  const growth = Math.log1p(step / x);
  return DIGAMMA_SERIES.reduce(
    (sum, coefficient, k) =>
      sum - coefficient * Math.expm1(-(2 * k + 2) * growth) / x ** (2 * k + 2),
    growth + first / 2,
  );
}

function familyAt(theta: number): Family {
  if (theta === Infinity) return FAMILIES.poisson;
  return {
    variance: (mu) => mu + mu * mu / theta,
    deviance: (y, mu) =>
      mu > 0
        ? 2 * ((y && y * Math.log(y / mu)) - (y + theta) * Math.log1p((y - mu) / (mu + theta)))
        : NaN,
    start: FAMILIES.poisson.start,
    hasDispersion: false,
  };
}

/** The likelihood as a function of θ. Gamma functions are taken once for each distinct count. */
class ThetaLikelihood {
  readonly #problem: GlmProblem;
  readonly #weightOfCount = new Map<number, number>();

  constructor(problem: GlmProblem) {
    this.#problem = problem;
    problem.response.forEach((y, i) =>
      this.#weightOfCount.set(y, (this.#weightOfCount.get(y) ?? 0) + problem.weights[i])
    );
  }

  score(theta: number, means: Float64Array): number {
    const { response, weights } = this.#problem;
    let sum = 0;
    for (const [y, weight] of this.#weightOfCount) sum += weight * digammaRise(theta, y);
    for (let i = 0; i < means.length; i++) {
      if (!weights[i]) continue;
      const mu = means[i];
      sum += weights[i] * ((mu - response[i]) / (mu + theta) - Math.log1p(mu / theta));
    }
    return sum;
  }

  logLik(theta: number, means: Float64Array): number {
    const { response, weights } = this.#problem;
    const isPoisson = theta === Infinity;
    let sum = 0;
    for (const [y, weight] of this.#weightOfCount) {
      const rise = isPoisson ? 0 : logGammaRatio(theta, y) - y * Math.log(theta);
      sum += weight * (rise - logGamma(y + 1));
    }
    means.forEach((mu, i) => {
      if (!weights[i]) return;
      const y = response[i];
      const rest = isPoisson ? mu : (y + theta) * Math.log1p(mu / theta);
      sum += weights[i] * (y * Math.log(mu) - rest);
    });
    return sum;
  }

  /** The root of the score that lies uphill from `start`, or infinity if there is none. */
  best(means: Float64Array, start: number): number {
    const { weights } = this.#problem;
    const most = AS_POISSON * means.reduce((max, mu, i) => weights[i] && mu > max ? mu : max, 0);
    const fall = (theta: number) => -this.score(theta, means);
    let [low, high] = [Math.min(start, most), Math.min(start, most)];
    while (fall(low) > 0) [low, high] = [low / 2, low];
    while (fall(high) < 0) {
      if (high > most) return Infinity;
      [low, high] = [high, 2 * high];
    }
    return solveIncreasing(fall, low, high);
  }

  /** From the curvature, by a central difference of the score. */
  standardError(theta: number, means: Float64Array): number {
    const step = 1e-4 * theta;
    const fall = this.score(theta - step, means) - this.score(theta + step, means);
    return Math.sqrt(2 * step / fall);
  }
}

/**
 * Fits θ and the coefficients in turn, from the solution of a Poisson problem. The two are
 * orthogonal, so a few rounds are enough. Some count with weight must be above 0.
 */
export function solveNegativeBinomial(
  poisson: GlmProblem,
  start: GlmSolution,
): NegativeBinomialSolution {
  const likelihood = new ThetaLikelihood(poisson);
  let [problem, solution, theta] = [poisson, start, 1];
  let [from, converged] = [start.coefficients, false];
  for (let round = 0; round < MOST_ROUNDS && !converged; round++) {
    const [before, { means }] = [theta, solution];
    theta = likelihood.best(means, theta);
    const family = familyAt(theta);
    problem = { ...poisson, family };
    const next = solveGlm(problem, from);
    if (!next?.converged) break;
    solution = next;
    // Fisher scoring can hop across the maximum for ever, so later rounds go only part of the way.
    const share = 1 / Math.min(Math.ceil((round + 1) / PATIENCE), 4);
    from = from.map((value, j) => value + share * (next.coefficients[j] - value));
    // A large θ is known only roughly, and then matters little.
    const isStill = theta === before ||
      Math.abs(Math.log(theta / before)) < TOLERANCE * (1 + theta);
    converged = isStill &&
      next.means.every((mu, i) =>
        !poisson.weights[i] || (mu - means[i]) ** 2 < TOLERANCE ** 2 * family.variance(mu)
      );
  }
  return {
    theta: converged ? theta : NaN,
    thetaError: converged && theta < Infinity
      ? likelihood.standardError(theta, solution.means)
      : NaN,
    logLik: converged ? likelihood.logLik(theta, solution.means) : NaN,
    problem,
    solution: { ...solution, converged },
  };
}
