import { SummaError } from "../../core/errors.ts";
import { leastSquares } from "../linear/least-squares.ts";
import { dot } from "../linear/matrix.ts";
import { type Moments, pooledMoments } from "../moments.ts";
import { compensatedSum } from "../sum.ts";
import { dropUnusedLevels, rowsWhere } from "../rows.ts";
import type { TestResult } from "../test-result.ts";
import { designColumns, interceptColumn } from "../variables.ts";
import { fResult } from "./oneway.ts";

const ACTION = "run a two-way ANOVA";

/** Residuals whose squares are this small beside the outcome's are rounding error. */
const EXACT_FIT = 1e-26;

/**
 * The F test of the additive model `y ~ first + second` against the mean alone. It tests both
 * factors at once. `cells` are by level of the first, then by each of the `width` levels of the
 * second. Fitting the cells' means, weighted by their sizes, equals fitting the rows.
 */
export function twoWayAnova(cells: readonly Moments[], width: number): TestResult {
  const filled = rowsWhere(cells.length, (cell) => cells[cell].count);
  const column = (of: (cell: Moments) => number) =>
    Float64Array.from(filled, (cell) => of(cells[cell]));
  const [means] = designColumns(column(({ mean }) => mean), ACTION);
  const terms = [filled.map((cell) => cell / width), filled.map((cell) => cell % width)]
    .map((codes) => designColumns(dropUnusedLevels(codes, cells.map((_, level) => level)), ACTION));
  if (terms.some((columns) => !columns.length)) {
    throw new SummaError(ACTION, "a factor has complete rows in 1 level, and needs at least 2.");
  }
  const whole = pooledMoments(cells);
  const { effects, kept, residualSumOfSquares } = leastSquares(
    [interceptColumn(means.length), ...terms.flat()],
    means.map((mean) => mean - whole.mean),
    { weights: column(({ count }) => count) },
  );
  const within = column(({ count, variance }) => count > 1 ? variance * (count - 1) : 0);
  const residual = residualSumOfSquares + compensatedSum(within);
  const roundingError = EXACT_FIT * whole.count * (whole.mean ** 2 + whole.variance);
  const [parameter, parameter2] = [kept.length - 1, whole.count - kept.length];
  if (!parameter2 || residual <= roundingError) {
    throw new SummaError(ACTION, "the model leaves no variation to test against.");
  }
  const statistic = dot(effects, effects, 1) / parameter / (residual / parameter2);
  return fResult(statistic, parameter, parameter2, "Two-way ANOVA");
}
