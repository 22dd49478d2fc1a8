// stdlib comes as some hundreds of small packages, so it is loaded by the first call that needs it.
// Node has no `import defer`: scripts/pack.ts makes this a plain import in the tarball.
import defer * as stdlib from "./stdlib.ts";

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

/** The regularised incomplete gamma function P(shape, x), or its complement. See tails.ts. */
export function incompleteGamma(x: number, shape: number, upper: boolean): number {
  return stdlib.gammainc(x, shape, true, upper);
}

/** The regularised incomplete beta function Iₓ(a, b), or its complement. See tails.ts. */
export function incompleteBeta(x: number, a: number, b: number, upper: boolean): number {
  return stdlib.betainc(x, a, b, true, upper);
}
