/** The width of a bracket, relative to its ends, at which rounding error takes over. */
const RESOLUTION = 2 * Number.EPSILON;

/**
 * Where an increasing function crosses zero between `low` and `high`: false position with the
 * Illinois rule, and a bisection whenever three steps have not halved the bracket.
 */
export function solveIncreasing(f: (x: number) => number, low: number, high: number): number {
  let [below, above] = [f(low), f(high)];
  let lastSign = 0;
  let width = high - low;
  for (let step = 1; high - low > RESOLUTION * Math.max(-low, high); step++) {
    let x = low + (high - low) * (below / (below - above));
    const isSlow = step % 3 === 0 && high - low > width / 2;
    if (step % 3 === 0) width = high - low;
    if (isSlow || !(low < x && x < high)) x = low + (high - low) / 2;
    if (x === low || x === high) break;
    const value = f(x);
    if (value === 0) return x;
    if (value < 0) [low, below, above] = [x, value, lastSign < 0 ? above / 2 : above];
    else [high, above, below] = [x, value, lastSign > 0 ? below / 2 : below];
    lastSign = Math.sign(value);
  }
  return low + (high - low) / 2;
}

/**
 * The quantile of a distribution on (0, `most`), from its tail areas. It works in the smaller tail
 * and on the scale of log probability, and first finds the quantile's order of magnitude.
 */
export function invertTail(
  area: (x: number, upper: boolean) => number,
  p: number,
  upper: boolean,
  most = Infinity,
): number {
  if (p > 0.5) return invertTail(area, 1 - p, !upper, most);
  if (p === 0) return upper ? most : 0;
  const excess = (x: number) => (upper ? -1 : 1) * Math.log(area(x, upper) / p);
  let [low, high] = [Number.MIN_VALUE, Math.min(most, Number.MAX_VALUE)];
  while (high > 2 * low) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    if (excess(middle) < 0) low = middle;
    else high = middle;
  }
  if (low === Number.MIN_VALUE) return 0;
  return excess(high) < 0 ? most : solveIncreasing(excess, low, high);
}
