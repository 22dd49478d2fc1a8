import { incompleteBeta, incompleteGamma } from "./incomplete.ts";
import { logGamma } from "./special.ts";

/** A tail area of the chi-squared distribution. */
export function chiSquaredTail(x: number, df: number, upper: boolean): number {
  if (x === Infinity) return Number(!upper);
  return x <= 0 || df === Infinity ? Number(upper) : incompleteGamma(x / 2, df / 2, upper);
}

/** A tail area of the F distribution. */
export function fTail(x: number, df1: number, df2: number, upper: boolean): number {
  if (x <= 0) return Number(upper);
  if (x === Infinity) return Number(!upper);
  if (df1 === Infinity && df2 === Infinity) return x === 1 ? 0.5 : Number(x < 1 === upper);
  if (df2 === Infinity) return chiSquaredTail(x * df1, df1, upper);
  if (df1 === Infinity) return chiSquaredTail(df2 / x, df2, !upper);
  const ratio = df2 / df1;
  return incompleteBeta(x / (x + ratio), ratio / (x + ratio), df1 / 2, df2 / 2, upper);
}

/** Past this, t² nears overflow, and the first term of the tail's series is exact. */
const HUGE_T = 1e100;

/** A tail area of |T|, where T has Student's distribution. */
export function tTail(size: number, df: number, upper: boolean): number {
  if (size < HUGE_T || df === Infinity) return fTail(size * size, 1, df, upper);
  const logScale = logGamma((df + 1) / 2) - logGamma(df / 2 + 1) - Math.log(Math.PI) / 2;
  const beyond = Math.exp(logScale + df * Math.log(Math.sqrt(df) / size));
  return upper ? beyond : 1 - beyond;
}

/** `pnorm` without its check of the arguments, which is too slow for every row of a model. */
export function normalBelow(z: number): number {
  const beyond = tTail(Math.abs(z), Infinity, true) / 2;
  return z < 0 ? beyond : 1 - beyond;
}
