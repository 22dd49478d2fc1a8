/** The null distributions of Wilcoxon's two statistics. Each is symmetric, from 0 to a maximum. */
import { tieTerm } from "../ranks.ts";

/** P(statistic ≤ q), for a whole number q. */
export type Distribution = (q: number) => number;

/** The distribution with these probabilities from 0 to the middle. */
function mirrored(lowerHalf: Float64Array, maximum: number): Distribution {
  let sum = 0;
  const cumulative = lowerHalf.map((probability) => sum += probability);
  const atMost: Distribution = (q) =>
    q < 0 ? 0 : q < cumulative.length ? cumulative[q] : 1 - atMost(maximum - q - 1);
  return atMost;
}

/**
 * The exact distribution of the Mann-Whitney count for groups of m and n untied values. The orders
 * with count k are the partitions of k into at most m parts of at most n. Their recurrence only
 * adds, which keeps the tails precise, and takes about (mn)² / 2 steps.
 */
export function rankSumDistribution(m: number, n: number): Distribution {
  const [mostParts, largestPart] = [Math.min(m, n), Math.max(m, n)];
  const middle = Math.floor(m * n / 2);
  const ways = Array.from(
    { length: mostParts + 1 },
    () => new Float64Array(middle + 1).fill(1, 0, 1),
  );
  for (let part = 1; part <= largestPart; part++) {
    for (let parts = 1; parts <= mostParts; parts++) {
      const [row, fewer] = [ways[parts], ways[parts - 1]];
      const last = Math.min(middle, part * parts);
      for (let k = part; k <= last; k++) row[k] += fewer[k - part];
    }
  }
  let orders = 1;
  for (let i = 1; i <= mostParts; i++) orders = orders * (largestPart + i) / i;
  return mirrored(ways[mostParts].map((count) => count / orders), m * n);
}

/** The exact distribution of the sum of the ranks 1 to n, when each counts with probability ½. */
export function signedRankDistribution(n: number): Distribution {
  const maximum = n * (n + 1) / 2;
  const ways = new Float64Array(Math.floor(maximum / 2) + 1).fill(1, 0, 1);
  for (let rank = 1; rank <= n; rank++) {
    for (let k = ways.length - 1; k >= rank; k--) ways[k] += ways[k - rank];
  }
  return mirrored(ways.map((count) => count / 2 ** n), maximum);
}

/** The standard deviation of the Mann-Whitney count, given Σ t³ − t over the ties. */
export function rankSumDeviation(m: number, n: number, ties: number): number {
  return Math.sqrt(m * n * (m + n + 1) / 12 * (1 - ties / tieTerm(m + n)));
}

/** The standard deviation of the sum of positive ranks, given Σ t³ − t over the ties. */
export function signedRankDeviation(n: number, ties: number): number {
  return Math.sqrt(n * (n + 1) * (2 * n + 1) / 24 - ties / 48);
}
