import { logGamma } from "../distributions/special.ts";

/** A table counts as no likelier than the observed one up to this relative excess, as in R. */
export const TIE_TOLERANCE = 1e-7;

const TABULATED = 2 ** 16;
let logFactorials = new Float64Array(0);

function computeLogFactorial(n: number): number {
  if (n >= TABULATED) return logGamma(n + 1);
  const length = Math.min(TABULATED, 2 * n + 64);
  logFactorials = Float64Array.from({ length }, (_, i) => i < 2 ? 0 : logGamma(i + 1));
  return logFactorials[n];
}

/** log n!, from a table that grows on demand. */
export function logFactorial(n: number): number {
  return n < logFactorials.length ? logFactorials[n] : computeLogFactorial(n);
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
