/** The distributions of the rank correlations of n independent pairs without ties. */
import { pnorm } from "../distributions/distributions.ts";

/** The most pairs for which Spearman's distribution is counted, as in R. */
const MOST_COUNTED = 9;

/**
 * Counts the orders of n ranks by their sum of squared differences from the first order. The
 * counts for each set of ranks that fills the first places come from those of its subsets.
 */
function countSpearman(n: number): Float64Array {
  const most = (n ** 3 - n) / 3;
  const ways = Array.from({ length: 2 ** n }, () => new Int32Array(most + 1));
  const filled = new Uint8Array(2 ** n);
  ways[0][0] = 1;
  for (let used = 1; used < ways.length; used++) {
    const place = (filled[used] = filled[used & (used - 1)] + 1) - 1;
    for (let rank = 0; rank < n; rank++) {
      if (!(used & (1 << rank))) continue;
      const [before, added] = [ways[used ^ (1 << rank)], (rank - place) ** 2];
      for (let sum = added; sum <= most; sum++) ways[used][sum] += before[sum - added];
    }
  }
  return Float64Array.from(ways.at(-1)!);
}

/** The counts by n, which are kept because each cell of a table asks for the same few. */
const spearmanCounts: Float64Array[] = [];

/**
 * The Edgeworth series of Best and Roberts (1975, algorithm AS 89), with its correction for
 * continuity. Each row is the coefficient of one power of 1/n, as a polynomial in x².
 */
const EDGEWORTH = [
  [0.2274, -0.0758],
  [0.2531, 0.1033, -0.0879, 0.0072],
  [0.1745, 0.3932, -0.0151, -0.0831, 0.0131, -0.00046],
];

function polynomial(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);
}

/** P(S ≥ s), for Spearman's S, the sum of the squared differences of the ranks. */
export function spearmanUpperTail(s: number, n: number): number {
  if (s <= 0) return 1;
  if (n <= MOST_COUNTED) {
    const counts = spearmanCounts[n] ??= countSpearman(n);
    const total = (some: Float64Array) => some.reduce((sum, count) => sum + count, 0);
    return total(counts.subarray(s)) / total(counts);
  }
  const x = (6 * (s - 1) / (n ** 3 - n) - 1) * Math.sqrt(n - 1);
  const series = polynomial(EDGEWORTH.map((row) => polynomial(row, x * x)), 1 / n) * x / n;
  return Math.max(0, Math.min(1, pnorm(-x) + series * Math.exp(-x * x / 2)));
}

/**
 * P(T ≤ t), for Kendall's T, the number of concordant pairs. By Kendall's recursion, the m-th row
 * adds from 0 to m − 1 of them, each as likely. The distribution is symmetric, and only its lower
 * half is summed, which keeps the tails precise.
 */
export function kendallLowerTail(t: number, n: number): number {
  const pairsOf = (rows: number) => rows * (rows - 1) / 2;
  if (t < 0) return 0;
  if (2 * t > pairsOf(n)) return 1 - kendallLowerTail(pairsOf(n) - t - 1, n);
  let chances = new Float64Array(t + 1).fill(1, 0, 1);
  let next = new Float64Array(t + 1);
  for (let m = 2; m <= n; m++) {
    const most = pairsOf(m);
    let window = 0;
    for (let k = 0; k <= Math.min(t, most); k++) {
      window += chances[k] - (k < m ? 0 : chances[k - m]);
      next[k] = 2 * k > most ? next[most - k] : window / m;
    }
    [chances, next] = [next, chances];
  }
  return chances.reduce((sum, chance) => sum + chance, 0);
}
