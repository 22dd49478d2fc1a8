/** The comparison of two independent risks. */
import { pnorm, qnorm } from "../distributions/distributions.ts";
import { solveIncreasing } from "../distributions/invert.ts";
import { tailArea } from "../test-result.ts";
import { type ScaledEffect, type ScaleName, SCALES } from "./scales.ts";

/** `n` of `N` subjects had the event. */
export interface Risk {
  readonly n: number;
  readonly N: number;
}

/** A group's risk, and that of the group which it is compared with. */
export type Risks = readonly [Risk, Risk];

type Shares = readonly [number, number];

/**
 * The search for the limits of a log ratio stops here. No finite limit of counts lies further out.
 */
const WIDEST_LOG_RATIO = 60;

const sharesOf = ([one, other]: Risks): Shares => [one.n / one.N, other.n / other.N];

/** Whether all or none of a group had the event, so that its risk seems to have no variance. */
export function hasZeroCell(risks: readonly Risk[]): boolean {
  return risks.some(({ n, N }) => n === 0 || n === N);
}

/** The difference of two risks on a scale. It is NaN where that is 0/0 or ∞/∞. */
export function riskEffect(name: ScaleName, risks: Risks): number {
  const [one, other] = sharesOf(risks).map(SCALES[name].of);
  return one - other;
}

/** The delta method's variance of that difference, if the true risks are `shares`. */
function varianceAt(name: ScaleName, risks: Risks, shares: Shares): number {
  const [one, other] = shares.map((p, i) => p * (1 - p) / risks[i].N / SCALES[name].slope(p) ** 2);
  return one + other;
}

/** The effect with Wald's standard error: Katz's of a risk ratio, and Woolf's of an odds ratio. */
export function waldRiskEffect(name: ScaleName, risks: Risks): ScaledEffect {
  return {
    estimate: riskEffect(name, risks),
    standardError: Math.sqrt(varianceAt(name, risks, sharesOf(risks))),
    df: risks[0].N + risks[1].N - 2,
    usesT: false,
  };
}

/**
 * The likeliest pair of risks that have a given effect. Those of a ratio solve a quadratic, whose
 * discriminant is written as a sum of positive terms, so that it keeps its digits.
 */
const RESTRICTED: Readonly<Record<ScaleName, (risks: Risks, effect: number) => Shares>> = {
  identity(risks, difference) {
    const [low, high] = [Math.max(0, -difference), Math.min(1, 1 - difference)];
    const shares = (p: number): Shares => [Math.min(1, Math.max(0, p + difference)), p];
    const descent = (p: number) =>
      shares(p).reduce((sum, share, i) => {
        const { n, N } = risks[i];
        return sum + (N > n ? (N - n) / (1 - share) : 0) - (n ? n / share : 0);
      }, 0);
    if (descent(low) >= 0) return shares(low);
    return shares(descent(high) <= 0 ? high : solveIncreasing(descent, low, high));
  },
  log([one, other], effect) {
    const ratio = Math.exp(effect);
    const [u, v] = [(one.N + other.n) * ratio, one.n + other.N];
    const root = Math.sqrt((u - v) ** 2 + 4 * ratio * (one.N - one.n) * (other.N - other.n));
    const p = 2 * (one.n + other.n) / (u + v + root);
    return [Math.min(1, p * ratio), Math.min(1, p)];
  },
  logit([one, other], effect) {
    const events = one.n + other.n;
    const mixed = one.N * other.N + events * (one.N + other.N - events);
    // `ratio` is the odds of `rest` over the odds of `own`.
    function shareOf(own: Risk, rest: Risk, ratio: number): number {
      const u = (rest.N - events) * ratio;
      const root = Math.sqrt(u * u + (own.N - events) ** 2 + 2 * ratio * mixed);
      const b = u + own.N + events;
      return b > 0 ? 2 * events / (b + root) : (root - b) / (2 * own.N * (ratio - 1));
    }
    return [shareOf(one, other, Math.exp(-effect)), shareOf(other, one, Math.exp(effect))];
  },
};

/** Miettinen and Nurminen's (1985) score statistic for the hypothesis of an effect. */
function scoreStatistic(name: ScaleName, risks: Risks, effect: number): number {
  const fitted = RESTRICTED[name](risks, effect);
  const [one, other] = sharesOf(risks).map((p, i) =>
    (p - fitted[i]) / SCALES[name].slope(fitted[i])
  );
  const total = risks[0].N + risks[1].N;
  return (one - other) / Math.sqrt(varianceAt(name, risks, fitted) * total / (total - 1));
}

/**
 * The score test of no effect, and the effects that such a test does not reject. Unlike Wald's,
 * they exist with a zero cell. The p-value is NaN if all subjects have the same outcome.
 */
export function scoreInterval(
  name: ScaleName,
  risks: Risks,
  confLevel: number,
): { low: number; high: number; p: number } {
  const z = qnorm(tailArea("two.sided", confLevel), { upper: true });
  const [reach, end] = SCALES[name].isRatio ? [WIDEST_LOG_RATIO, Infinity] : [1, 1];
  const estimate = riskEffect(name, risks);
  const limit = (side: number) => {
    if (estimate === side * end) return estimate;
    // At its ends the statistic may be 0/0, though its sign is known.
    const [from, to] = [Math.max(-reach, side * estimate), reach];
    const beyond = (x: number) =>
      x === from
        ? -Infinity
        : x === to
        ? Infinity
        : -side * scoreStatistic(name, risks, side * x) - z;
    return side * solveIncreasing(beyond, from, to);
  };
  const statistic = scoreStatistic(name, risks, 0);
  const p = Number.isNaN(statistic) ? NaN : 2 * pnorm(-Math.abs(statistic));
  return { low: limit(-1), high: limit(1), p };
}
