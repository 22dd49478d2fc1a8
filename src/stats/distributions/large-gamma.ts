/** The shape from which four terms of Stirling's series are exact to rounding. */
export const LARGE_SHAPE = 50;

/** xᵃ e⁻ˣ / Γ(a + 1), arranged so that its huge factors cancel before they are rounded. */
function leadingTerm(x: number, a: number): number {
  const excess = (x - a) / a;
  const logRatio = excess > -0.5 ? Math.log1p(excess) : Math.log(x / a);
  const square = a * a;
  const stirling = (1 / 12 - (1 / 360 - (1 / 1260 - 1 / (1680 * square)) / square) / square) / a;
  return Math.exp(a * (logRatio - excess) - stirling) / Math.sqrt(2 * Math.PI * a);
}

/** P(a, x) for x < a, by its power series (DLMF 8.7.1). */
function lowerTail(x: number, a: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > sum * Number.EPSILON / 4; k++) sum += term *= x / (a + k);
  return leadingTerm(x, a) * sum;
}

/** Q(a, x) for x ≥ a, by Legendre's continued fraction, evaluated forwards (Lentz 1976). */
function upperTail(x: number, a: number): number {
  let fraction = x - a + 1;
  let [above, below, change] = [fraction, 0, 0];
  for (let k = 1; Math.abs(change - 1) > 2 * Number.EPSILON; k++) {
    const [numerator, denominator] = [k * (a - k), x - a + 1 + 2 * k];
    above = denominator + numerator / above;
    below = 1 / (denominator + numerator * below);
    fraction *= change = above * below;
  }
  return a * leadingTerm(x, a) / fraction;
}

/**
 * The regularised incomplete gamma function for a large shape, in about √shape steps. It stands in
 * for stdlib's, whose asymptotic expansion is wrong there: by 2% at P(2500, 2495).
 */
export function largeIncompleteGamma(x: number, shape: number, upper: boolean): number {
  const smaller = x < shape ? lowerTail(x, shape) : upperTail(x, shape);
  return x < shape === upper ? 1 - smaller : smaller;
}
