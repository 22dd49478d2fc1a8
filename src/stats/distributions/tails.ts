import { betaByExpansion, gammaByExpansion, LARGE_SHAPE } from "./expansions.ts";
import { incompleteBeta, incompleteGamma, logGamma } from "./special.ts";

/** Past this shape, the beta's gamma limit errs less near the mean than the rounding of 1 − x. */
const HUGE_SHAPE = 1e7;

function gammaTail(x: number, shape: number, upper: boolean): number {
  // For a large shape stdlib's asymptotic expansion is wrong: by 2% at P(2500, 2495).
  return (shape < LARGE_SHAPE ? incompleteGamma : gammaByExpansion)(x, shape, upper);
}

/** A tail area of the beta distribution. `rest` is 1 − x, which near 1 holds digits that x lacks. */
export function betaTail(x: number, rest: number, a: number, b: number, upper: boolean): number {
  if (x > rest) return betaTail(rest, x, b, a, !upper);
  if (x <= 0) return Number(upper);
  // stdlib underflows too early in the tails, and loses digits when both shapes are large.
  const isNearMean = Math.abs(a * rest - b * x) <= 1;
  if (!isNearMean || Math.min(a, b) >= LARGE_SHAPE) return betaByExpansion(x, rest, a, b, upper);
  if (b > HUGE_SHAPE) return gammaTail(-(b + (a - 1) / 2) * Math.log1p(-x), a, upper);
  return incompleteBeta(x, a, b, upper);
}

/** A tail area of the chi-squared distribution. */
export function chiSquaredTail(x: number, df: number, upper: boolean): number {
  if (x === Infinity) return Number(!upper);
  return x <= 0 || df === Infinity ? Number(upper) : gammaTail(x / 2, df / 2, upper);
}

/** A tail area of the F distribution. */
export function fTail(x: number, df1: number, df2: number, upper: boolean): number {
  if (x <= 0) return Number(upper);
  if (x === Infinity) return Number(!upper);
  if (df1 === Infinity && df2 === Infinity) return x === 1 ? 0.5 : Number(x < 1 === upper);
  if (df2 === Infinity) return chiSquaredTail(x * df1, df1, upper);
  if (df1 === Infinity) return chiSquaredTail(df2 / x, df2, !upper);
  const ratio = df2 / df1;
  return betaTail(x / (x + ratio), ratio / (x + ratio), df1 / 2, df2 / 2, upper);
}

/** Past this, t² nears overflow, and the first term of the tail's series is exact. */
const HUGE_T = 1e100;

/** A tail area of |T|, where T has Student's distribution. */
export function tTail(size: number, df: number, upper: boolean): number {
  if (size < HUGE_T) return fTail(size * size, 1, df, upper);
  const logScale = logGamma((df + 1) / 2) - logGamma(df / 2 + 1) - Math.log(Math.PI) / 2;
  const beyond = Math.exp(logScale + df * Math.log(Math.sqrt(df) / size));
  return upper ? beyond : 1 - beyond;
}
