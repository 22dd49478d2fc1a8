/** Exact inference for Poisson rates, as in R's `poisson.test`. */
import { pbeta, qbeta, qchisq } from "./distributions/distributions.ts";
import { logGamma } from "./distributions/special.ts";

/** A count of events, and the time at risk in which they came. */
export interface Exposure {
  readonly events: number;
  readonly time: number;
}

/** An estimate with its confidence limits. Each is NaN if it cannot be computed. */
export type Limited = Readonly<Record<"estimate" | "conf.low" | "conf.high", number>>;

const UNKNOWN: Limited = { estimate: NaN, "conf.low": NaN, "conf.high": NaN };
/** Probabilities that are equal but for rounding must count as equal. */
const TIE = 1e-7;

/** The events in `per` units of time, with Garwood's (1936) limits. */
export function exactRate({ events, time }: Exposure, per: number, confLevel: number): Limited {
  if (!time) return UNKNOWN;
  const [tail, scale] = [(1 - confLevel) / 2, per / time];
  return {
    estimate: events * scale,
    "conf.low": events && qchisq(tail, 2 * events) / 2 * scale,
    "conf.high": qchisq(tail, 2 * events + 2, { upper: true }) / 2 * scale,
  };
}

/**
 * The probability of a binomial count that is no likelier than `count`, which is below the mean.
 */
function twoSidedFromBelow(count: number, total: number, share: number, rest: number): number {
  const logWeight = (k: number) =>
    k * Math.log(share / rest) - logGamma(k + 1) - logGamma(total - k + 1);
  const bound = logWeight(count) + TIE;
  // Above the mean the probabilities only fall, so halving finds the first that is as unlikely.
  let [first, last] = [Math.ceil(total * share), total + 1];
  while (first < last) {
    const middle = Math.floor((first + last) / 2);
    if (logWeight(middle) <= bound) last = middle;
    else first = middle + 1;
  }
  const upper = first > total ? 0 : pbeta(share, first, total - first + 1);
  return Math.min(1, pbeta(rest, total - count, count + 1) + upper);
}

/**
 * The ratio of a rate to a reference rate. Given their total, the events of the first are binomial,
 * and the limits and the two-sided p-value are that distribution's exact ones.
 */
export function exactRateRatio(
  group: Exposure,
  reference: Exposure,
  confLevel: number,
): Limited & { readonly "p.value": number } {
  const [a, b] = [group.events, reference.events];
  if (!group.time || !reference.time || !(a + b)) return { ...UNKNOWN, "p.value": NaN };
  const [tail, scale] = [(1 - confLevel) / 2, reference.time / group.time];
  const lowestOdds = (these: number, those: number) => {
    const share = these && qbeta(tail, these, those + 1);
    return share / (1 - share);
  };
  const [share, rest] = [group.time, reference.time].map((time) =>
    time / (group.time + reference.time)
  );
  return {
    estimate: a / b * scale,
    "conf.low": lowestOdds(a, b) * scale,
    "conf.high": scale / lowestOdds(b, a),
    "p.value": a < (a + b) * share
      ? twoSidedFromBelow(a, a + b, share, rest)
      : twoSidedFromBelow(b, a + b, rest, share),
  };
}
