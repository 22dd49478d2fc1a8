/** The gamma function, and the parts that the incomplete gamma and beta functions share. */

/** The shape from which eight terms of Stirling's series are exact to rounding. */
const LARGE_SHAPE = 8;

/** Below this shape, a lower tail can be so near 1 that subtracting it loses the upper tail. */
export const SMALL_SHAPE = 0.5;

/** The coefficients of 1/x, 1/x³, … in Stirling's series for log Γ(x) (DLMF 5.11.1). */
const STIRLING = [
  1 / 12,
  -1 / 360,
  1 / 1260,
  -1 / 1680,
  1 / 1188,
  -691 / 360360,
  1 / 156,
  -3617 / 122400,
];

/** What Stirling's series adds to his formula for log Γ(x). */
function stirlingCorrection(x: number): number {
  return STIRLING.reduceRight((sum, coefficient) => coefficient + sum / (x * x)) / x;
}

/** log Γ(x), or NaN for a negative x: Stirling's series, after raising x by Γ(x + 1) = x Γ(x). */
export function logGamma(x: number): number {
  if (x < 0) return NaN;
  if (x === 1 || x === 2) return 0;
  let [raised, product] = [x, 1];
  while (raised < LARGE_SHAPE) product *= raised++;
  const formula = (raised - 0.5) * Math.log(raised) - raised + Math.log(2 * Math.PI) / 2;
  return formula + stirlingCorrection(raised) - Math.log(product);
}

/**
 * log(Γ(x + step) / Γ(x)), which keeps its digits however small the step: Stirling's series,
 * differenced term by term, after raising x by Γ(x + 1) = x Γ(x).
 */
export function logGammaRatio(x: number, step: number): number {
  const growth = Math.log1p(step / x);
  if (x < LARGE_SHAPE) return logGammaRatio(x + 1, step) - growth;
  const series = STIRLING.reduce(
    (sum, coefficient, k) =>
      sum + coefficient * Math.expm1(-(2 * k + 1) * growth) / x ** (2 * k + 1),
    0,
  );
  return (x - 0.5) * growth + step * (Math.log(x + step) - 1) + series;
}

/** log(xᵃ e⁻ˣ / Γ(a + 1)), arranged so that its huge terms cancel before they are rounded. */
export function logPoissonTerm(x: number, a: number): number {
  if (a < LARGE_SHAPE) return a * Math.log(x) - x - logGamma(a + 1);
  const excess = (x - a) / a;
  const logRatio = excess > -0.5 ? Math.log1p(excess) : Math.log(x / a);
  return a * (logRatio - excess) - stirlingCorrection(a) - Math.log(2 * Math.PI * a) / 2;
}

/** first + n₁/(d₁ + n₂/(d₂ + …)), evaluated forwards (Lentz 1976). `term(k)` is [nₖ, dₖ]. */
export function continuedFraction(first: number, term: (k: number) => [number, number]): number {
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
