// stdlib comes as some hundreds of small packages, so it is loaded by the first call that needs it.
// Node has no `import defer`: scripts/pack.ts makes this a plain import in the tarball.
import defer * as stdlib from "./stdlib.ts";
import { LARGE_SHAPE, largeIncompleteGamma } from "./large-gamma.ts";

/** Past this shape, Wilson and Hilferty's cube root is as accurate as a series, and much faster. */
const HUGE_SHAPE = 1e11;

/** Past this ratio of its shapes, the beta's gamma limit errs less than the rounding of 1 − x. */
const LOPSIDED = 1e7;

/** The natural logarithm of the absolute value of the gamma function. */
export function logGamma(x: number): number {
  return stdlib.gammaln(x);
}

/** The complementary error function. */
export function complementaryError(x: number): number {
  return stdlib.erfc(x);
}

/** The inverse of the complementary error function. */
export function inverseComplementaryError(y: number): number {
  return stdlib.erfcinv(y);
}

/** The regularised incomplete gamma function P(shape, x), or its complement. */
export function incompleteGamma(x: number, shape: number, upper: boolean): number {
  if (shape > HUGE_SHAPE) {
    const z = (Math.expm1(Math.log1p((x - shape) / shape) / 3) + 1 / (9 * shape)) * 3 *
      Math.sqrt(shape);
    return complementaryError((upper ? z : -z) / Math.SQRT2) / 2;
  }
  if (shape >= LARGE_SHAPE) return largeIncompleteGamma(x, shape, upper);
  return stdlib.gammainc(x, shape, true, upper);
}

/** The regularised incomplete beta function Iₓ(a, b), or its complement. */
export function incompleteBeta(x: number, a: number, b: number, upper: boolean): number {
  if (b > LOPSIDED * Math.max(1, a)) {
    return incompleteGamma(-(b + (a - 1) / 2) * Math.log1p(-x), a, upper);
  }
  return stdlib.betainc(x, a, b, true, upper);
}
