import { pnorm } from "./distributions.ts";
import { solveIncreasing } from "./invert.ts";

/** Beyond this many standard deviations, a normal tail is lost in rounding. */
const REACH = 9;
const STEP = 1 / 48;
const STEPS = 150;

/** The integral of a function that is smooth inside an interval, by tanh-sinh quadrature. */
function integrate(f: (x: number) => number, from: number, to: number): number {
  if (from >= to) return 0;
  let sum = 0;
  for (let i = -STEPS; i <= STEPS; i++) {
    const share = 1 / (1 + Math.exp(-Math.PI * Math.sinh(i * STEP)));
    sum += f(from + (to - from) * share) * share * (1 - share) * Math.cosh(i * STEP);
  }
  return sum * Math.PI * STEP * (to - from);
}

/**
 * The noncentral t distribution function for df ≥ 1: the mean of Φ(t·S − ncp) over S = √(χ²/df).
 * Unlike the usual series, its cost and its absolute error do not grow with `ncp`.
 */
export function noncentralT(t: number, df: number, ncp: number): number {
  if (t < 0) return 1 - noncentralT(-t, df, -ncp);
  if (t === 0) return pnorm(-ncp);
  const density = (s: number) => Math.exp((df - 1) * Math.log(s) - df * (s - 1) * (s + 1) / 2);
  const [least, most] = [Math.max(0, 1 - REACH / Math.sqrt(df)), 1 + REACH / Math.sqrt(df)];
  // Φ is 0 before `from` and 1 after `to`.
  const [from, to] = [ncp - REACH, ncp + REACH].map((x) => Math.min(most, Math.max(least, x / t)));
  const rising = integrate((s) => pnorm(t * s - ncp) * density(s), from, to);
  return (rising + integrate(density, to, most)) / integrate(density, least, most);
}

/** The noncentralities that put an observed `t` at the edge of either tail of area `tail`. */
export function noncentralityLimits(t: number, df: number, tail: number): [number, number] {
  const reach = REACH * (1 + Math.abs(t) / Math.sqrt(df));
  const at = (area: number) =>
    solveIncreasing((ncp) => area - noncentralT(t, df, ncp), t - reach, t + reach);
  return [at(1 - tail), at(tail)];
}
