/**
 * The regularised incomplete gamma and beta functions. docs/reference/methods/distributions.md says
 * why no library is used for them.
 */
import { continuedFraction, logGammaRatio, logPoissonTerm, SMALL_SHAPE } from "./special.ts";

/**
 * A tail from the series e^`logScale` / Γ(a + 1) × (1 + a Σ cₖ / (a + k)), in which c₀ = 1 and
 * `ratio(k)` is cₖ / cₖ₋₁. Every part of its logarithm shrinks with `a`, so both tails keep their
 * digits.
 */
function smallShapeTail(
  a: number,
  logScale: number,
  ratio: (k: number) => number,
  upper: boolean,
): number {
  let sum = 0;
  for (let k = 1, coefficient = 1; Math.abs(coefficient) > Number.EPSILON / 4; k++) {
    coefficient *= ratio(k);
    sum += coefficient / (a + k);
  }
  const logLower = logScale - logGammaRatio(1, a) + Math.log1p(a * sum);
  return upper ? -Math.expm1(logLower) : Math.exp(logLower);
}

/**
 * P(a, x) for a finite x > 0, or its complement: the power series (DLMF 8.7.1) below a + 1, and
 * Legendre's continued fraction from there.
 */
export function incompleteGamma(x: number, a: number, upper: boolean): number {
  const leading = Math.exp(logPoissonTerm(x, a));
  if (x >= a + 1) {
    const fraction = continuedFraction(x - a + 1, (k) => [k * (a - k), x - a + 1 + 2 * k]);
    return upper ? a * leading / fraction : 1 - a * leading / fraction;
  }
  if (a < SMALL_SHAPE) return smallShapeTail(a, a * Math.log(x), (k) => -x / k, upper);
  let sum = 1;
  for (let k = 1, term = 1; term > sum * Number.EPSILON / 4; k++) {
    term *= x / (a + k);
    sum += term;
  }
  return upper ? 1 - leading * sum : leading * sum;
}

/**
 * Iₓ(a, b), or its complement. `y` is 1 − x, which near 1 holds digits that x lacks. It is a
 * continued fraction, or the hypergeometric series (DLMF 8.17.7) where a small shape makes that one
 * slow.
 */
export function incompleteBeta(x: number, y: number, a: number, b: number, upper: boolean): number {
  if (x > y) return incompleteBeta(y, x, b, a, !upper);
  if (x <= 0) return Number(upper);
  if (a < SMALL_SHAPE && b * x < 1) {
    const logScale = a * Math.log(x) + logGammaRatio(b, a);
    return smallShapeTail(a, logScale, (k) => (k - b) * x / k, upper);
  }
  const isAboveMean = a * y < b * x;
  const area = isAboveMean ? betaBelowMean(y, x, b, a) : betaBelowMean(x, y, a, b);
  return isAboveMean === upper ? area : 1 - area;
}

/** Iₓ(a, b) for x up to the mean, by the continued fraction of DiDonato and Morris (1992). */
function betaBelowMean(x: number, y: number, a: number, b: number): number {
  const n = a + b;
  const shortfall = a * y - b * x;
  const fraction = continuedFraction(a * (shortfall + 1) / (a + 1), (k) => {
    const part = k * (b - k) * x / (a + 2 * k - 1);
    return [
      part * x * (a + k - 1) * (n + k - 1) / (a + 2 * k - 1),
      k + part + (a + k) * (shortfall + 1 + k * (1 + y)) / (a + 2 * k + 1),
    ];
  });
  const logBinomial = logPoissonTerm(n * x, a) + logPoissonTerm(n * y, b) - logPoissonTerm(n, n);
  return Math.exp(logBinomial + Math.log(a * b / n / fraction));
}
