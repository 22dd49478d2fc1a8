/** Estimates with confidence limits, and their way from the linear predictor to a mean or a ratio. */
import { memoised } from "../../core/memoised.ts";
import { qt } from "../../stats/distributions/distributions.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { slopeAt } from "./link.ts";

/** An estimate with its standard error, and the degrees of freedom of that. */
export interface Uncertain {
  readonly estimate: number;
  readonly "std.error": number;
  readonly df: number;
}

/** An estimate with its standard error and its confidence limits. */
export interface Bounded extends Uncertain {
  readonly "conf.low": number;
  readonly "conf.high": number;
}

/** For any degrees of freedom, how many standard errors a t interval reaches to either side. */
export function tReach(confLevel: number): (df: number) => number {
  return memoised((df: number) => df > 0 ? qt((1 - confLevel) / 2, df, { upper: true }) : NaN);
}

/** An estimate with limits that lie `reach` standard errors to either side of it. */
export function withLimits(found: Uncertain, reach: number): Bounded {
  const margin = reach * found["std.error"];
  return { ...found, "conf.low": found.estimate - margin, "conf.high": found.estimate + margin };
}

/** A linear predictor as a mean: its limits are transformed, and its error is the delta method's. */
export function asMean({ given }: ResolvedFit, found: Bounded): Bounded {
  const estimate = given.inverseLink(found.estimate);
  const slope = slopeAt(given, found.estimate);
  const ends = [found["conf.low"], found["conf.high"]].map((end) => given.inverseLink(end));
  const [low, high] = slope < 0 ? ends.reverse() : ends;
  // A limit on the wrong side has passed a pole of the link, as 1/x has at 0.
  return {
    estimate,
    "std.error": Math.abs(slope) * found["std.error"],
    df: found.df,
    "conf.low": low > estimate ? -Infinity : low,
    "conf.high": high < estimate ? Infinity : high,
  };
}

/** The difference of two logarithms as a ratio, with the delta method's standard error. */
export function asRatio(found: Bounded): Bounded {
  const estimate = Math.exp(found.estimate);
  return {
    ...found,
    estimate,
    "std.error": estimate * found["std.error"],
    "conf.low": Math.exp(found["conf.low"]),
    "conf.high": Math.exp(found["conf.high"]),
  };
}
