// The special functions of stdlib. They come as some hundreds of small packages, so each is loaded
// when it is first called. Node has no `import defer`: scripts/pack.ts makes these plain imports.
import defer * as betainc from "npm:@stdlib/math-base-special-betainc@0.2.3";
import defer * as erfc from "npm:@stdlib/math-base-special-erfc@0.2.5";
import defer * as erfcinv from "npm:@stdlib/math-base-special-erfcinv@0.2.4";
import defer * as gammainc from "npm:@stdlib/math-base-special-gammainc@0.3.1";
import defer * as gammaln from "npm:@stdlib/math-base-special-gammaln@0.3.1";

/** The natural logarithm of the absolute value of the gamma function. */
export function logGamma(x: number): number {
  return gammaln.default(x);
}

/** The complementary error function. */
export function complementaryError(x: number): number {
  return erfc.default(x);
}

/** The inverse of the complementary error function. */
export function inverseComplementaryError(y: number): number {
  return erfcinv.default(y);
}

/** The regularised incomplete gamma function P(shape, x), or its complement. */
export function incompleteGamma(x: number, shape: number, upper: boolean): number {
  return gammainc.default(x, shape, true, upper);
}

/** The regularised incomplete beta function Iₓ(a, b), or its complement. */
export function incompleteBeta(x: number, a: number, b: number, upper: boolean): number {
  return betainc.default(x, a, b, true, upper);
}
