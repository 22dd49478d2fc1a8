import { logGamma } from "../distributions/special.ts";

/** A table counts as no likelier than the observed one up to this relative excess, as in R. */
export const TIE_TOLERANCE = 1e-7;

const TABULATED = 2 ** 20;
/** From here on, Stirling's series up to n⁻³ reaches double precision. */
const STIRLING_FROM = 256;
let logFactorials = new Float64Array(0);

function computeLogFactorial(n: number): number {
  if (n < STIRLING_FROM) return n < 2 ? 0 : logGamma(n + 1);
  // Simulation needs millions of these, and `logGamma` sums eight terms.
  const series = (1 / 12 - 1 / (360 * n * n)) / n;
  return (n + 0.5) * Math.log(n) - n + Math.log(2 * Math.PI) / 2 + series;
}

function tabulate(n: number): number {
  logFactorials = new Float64Array(Math.min(TABULATED, 2 * n + 64));
  for (let i = 0; i < logFactorials.length; i++) logFactorials[i] = computeLogFactorial(i);
  return logFactorials[n];
}

/** log n!, from a table that grows on demand. */
export function logFactorial(n: number): number {
  if (n < logFactorials.length) return logFactorials[n];
  return n < TABULATED ? tabulate(n) : computeLogFactorial(n);
}

/** The sum of some counts. */
export function totalOf(counts: readonly number[]): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

/** Σ log count!. Among tables with the same margins, probability is proportional to exp(−score). */
export function scoreOf(counts: readonly number[]): number {
  return counts.reduce((sum, count) => sum + logFactorial(count), 0);
}

/** All that the test needs of an r × c table. */
export interface Margins {
  /** The totals of the shorter side, ascending. */
  readonly rows: readonly number[];
  /** The totals of the longer side, ascending. */
  readonly columns: readonly number[];
  /** A table is extreme, and counts towards the p-value, when its score is at least this. */
  readonly threshold: number;
}

/** The margins of a table, which do not depend on how it is turned or ordered. */
export function marginsOf(table: readonly (readonly number[])[]): Margins {
  const [rows, columns] = [
    table.map(totalOf),
    table[0].map((_, column) => table.reduce((sum, row) => sum + row[column], 0)),
  ]
    .map((totals) => totals.sort((a, b) => a - b))
    // Of two equal sides, the more lopsided has fewer ways to be partly used.
    .sort((a, b) => a.length - b.length || scoreOf(b) - scoreOf(a));
  return { rows, columns, threshold: totalOf(table.map(scoreOf)) - Math.log1p(TIE_TOLERANCE) };
}
