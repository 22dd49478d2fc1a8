import { SummaError } from "../../core/errors.ts";
import { checkOptions, is } from "../../core/options.ts";
import { pchisq } from "../distributions/distributions.ts";
import { yatesCorrection } from "../proportion-interval.ts";
import { sum } from "../sum.ts";
import { toCounts } from "../test-input.ts";
import type { ResultWith } from "../test-result.ts";

/**
 * The options of {@link chisqTest} and {@link mcnemarTest}.
 *
 * @example
 * ```ts
 * import { type ChisqOptions, chisqTest } from "@summa/tables";
 *
 * const options: ChisqOptions = { correct: false };
 * console.log(chisqTest([[20, 10], [10, 20]], options).statistic); // 6.667
 * ```
 */
export interface ChisqOptions {
  /** Apply the continuity correction to a 2 × 2 table. Default: true. */
  readonly correct?: boolean;
}

/**
 * What a chi-squared test returns.
 *
 * @example
 * ```ts
 * import { type ChisqResult, chisqTest } from "@summa/tables";
 *
 * const { statistic, parameter }: ChisqResult = chisqTest([[20, 10], [10, 20]]);
 * console.log(`χ²(${parameter}) = ${statistic}`);
 * ```
 */
export type ChisqResult = ResultWith<"statistic" | "parameter" | "p.value">;

const ACTION = "run a chi-squared test";

/** Below this expected count, the chi-squared approximation is in doubt (Cochran 1954). */
const LEAST_EXPECTED = 5;

/** The result for a statistic that has a chi-squared distribution. */
export function chisqResult(statistic: number, df: number, method: string): ChisqResult {
  return { statistic, parameter: df, "p.value": pchisq(statistic, df, { upper: true }), method };
}

/** Pearson's test of counts against their expectations, each gap narrowed by `correction`. */
export function pearsonTest(
  observed: readonly number[],
  expected: readonly number[],
  { correction, df, method }: { correction: number; df: number; method: string },
): ChisqResult {
  const terms = expected.map((count, i) =>
    (Math.abs(observed[i] - count) - correction) ** 2 / count
  );
  const result = chisqResult(sum(terms), df, method);
  if (expected.every((count) => count >= LEAST_EXPECTED)) return result;
  const warning =
    `An expected count is under ${LEAST_EXPECTED}, so the chi-squared approximation may be incorrect.`;
  return { ...result, warning };
}

/**
 * The counts that independence of rows and columns predicts: row total × column total / total.
 * Empty rows and columns are left out, as the tests leave them out.
 *
 * @example
 * ```ts
 * import { expectedCounts } from "@summa/tables";
 *
 * console.log(expectedCounts([[20, 10], [10, 20]])); // [[15, 15], [15, 15]]
 * ```
 */
export function expectedCounts(table: Iterable<Iterable<number>>): number[][] {
  const counts = toCounts(table, "compute expected counts");
  const columnTotals = (counts[0] ?? []).map((_, j) => sum(counts.map((row) => row[j])));
  const total = sum(columnTotals);
  return counts.map(sum).map((row) => columnTotals.map((column) => row * column / total));
}

/**
 * Pearson's chi-squared test of independence, with Yates's correction in a 2 × 2 table unless
 * `correct` is false. Empty rows and columns are left out.
 *
 * @example
 * ```ts
 * import { chisqTest } from "@summa/tables";
 *
 * console.log(chisqTest([[20, 10], [10, 20], [12, 14]])["p.value"]);
 * ```
 */
export function chisqTest(
  table: Iterable<Iterable<number>>,
  options: ChisqOptions = {},
): ChisqResult {
  const { correct = true } = checkOptions(ACTION, options, { correct: is.boolean });
  const counts = toCounts(table, ACTION);
  const [rows, columns] = [counts.length, counts[0]?.length ?? 0];
  if (rows < 2 || columns < 2) {
    throw new SummaError(
      ACTION,
      `it needs counts in at least 2 rows and 2 columns, and they fill ${rows} × ${columns}.`,
    );
  }
  const expected = expectedCounts(counts).flat();
  const df = (rows - 1) * (columns - 1);
  // All four cells of a 2 × 2 table are equally far from their expectations.
  const correction = correct && df === 1 ? yatesCorrection(counts[0][0] - expected[0]) : 0;
  const method = "Pearson’s Chi-squared test";
  return pearsonTest(counts.flat(), expected, { correction, df, method });
}
