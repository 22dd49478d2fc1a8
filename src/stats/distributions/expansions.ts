/** Series and continued fractions for the regions in which stdlib's functions go wrong. */
import { logGamma } from "./special.ts";

/** The shape from which four terms of Stirling's series are exact to rounding. */
export const LARGE_SHAPE = 50;

/** log(xᵃ e⁻ˣ / Γ(a + 1)), arranged so that its huge terms cancel before they are rounded. */
function logPoissonTerm(x: number, a: number): number {
  if (a < LARGE_SHAPE) return a * Math.log(x) - x - logGamma(a + 1);
  const excess = (x - a) / a;
  const logRatio = excess > -0.5 ? Math.log1p(excess) : Math.log(x / a);
  const square = a * a;
  const stirling = (1 / 12 - (1 / 360 - (1 / 1260 - 1 / (1680 * square)) / square) / square) / a;
  return a * (logRatio - excess) - stirling - Math.log(2 * Math.PI * a) / 2;
}

/** first + n₁/(d₁ + n₂/(d₂ + …)), evaluated forwards (Lentz 1976). `term(k)` is [nₖ, dₖ]. */
function continuedFraction(first: number, term: (k: number) => [number, number]): number {
  let [value, above, below, change] = [first, first, 0, 0];
  for (let k = 1; Math.abs(change - 1) > 2 * Number.EPSILON; k++) {
    const [numerator, denominator] = term(k);
    above = denominator + numerator / above;
    below = 1 / (denominator + numerator * below);
    change = above * below;
    value *= change;
  }
  return value;
}

/**
 * The regularised incomplete gamma function of a large shape `a`: the power series below the mean
 * (DLMF 8.7.1), and Legendre's continued fraction above it.
 */
export function gammaByExpansion(x: number, a: number, upper: boolean): number {
  const leading = Math.exp(logPoissonTerm(x, a));
  if (x >= a) {
    const fraction = continuedFraction(x - a + 1, (k) => [k * (a - k), x - a + 1 + 2 * k]);
    return upper ? a * leading / fraction : 1 - a * leading / fraction;
  }
  let sum = 1;
  for (let k = 1, term = 1; term > sum * Number.EPSILON / 4; k++) {
    term *= x / (a + k);
    sum += term;
  }
  return upper ? 1 - leading * sum : leading * sum;
}

/**
 * The regularised incomplete beta function at `x` = 1 − `y`, by the continued fraction of DiDonato
 * and Morris (1992), which is for x up to the mean.
 */
export function betaByExpansion(
  x: number,
  y: number,
  a: number,
  b: number,
  upper: boolean,
): number {
  const n = a + b;
  const shortfall = a * y - b * x;
  if (shortfall < 0) return betaByExpansion(y, x, b, a, !upper);
  const fraction = continuedFraction(a * (shortfall + 1) / (a + 1), (k) => {
    const part = k * (b - k) * x / (a + 2 * k - 1);
    return [
      part * x * (a + k - 1) * (n + k - 1) / (a + 2 * k - 1),
      k + part + (a + k) * (shortfall + 1 + k * (1 + y)) / (a + 2 * k + 1),
    ];
  });
  const logBinomial = logPoissonTerm(n * x, a) + logPoissonTerm(n * y, b) - logPoissonTerm(n, n);
  const lower = Math.exp(logBinomial + Math.log(a * b / n / fraction));
  return upper ? 1 - lower : lower;
}
