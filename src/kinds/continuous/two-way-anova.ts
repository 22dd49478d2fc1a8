import { SummaError } from "../../core/errors.ts";
import { pf } from "../../stats/distributions/distributions.ts";
import { leastSquares } from "../../stats/linear/least-squares.ts";
import { dot } from "../../stats/linear/matrix.ts";
import {
  completeRows,
  designColumns,
  interceptColumn,
  type ModelVariable,
} from "../../stats/linear/variables.ts";
import type { TestResult } from "../../stats/test-result.ts";

const ACTION = "run a two-way ANOVA";

/** Residuals whose squares are this small beside the outcome's are rounding error. */
const EXACT_FIT = 1e-26;

/**
 * The F test of the additive model `y ~ first + second` against the mean alone, fitted by
 * Householder QR to the complete rows. It tests both factors at once.
 */
export function twoWayAnova(
  y: Float64Array,
  first: ModelVariable,
  second: ModelVariable,
): Partial<TestResult> {
  const [values, ...factors] = completeRows([y, first, second], ACTION);
  const [outcome] = designColumns(values, ACTION);
  const terms = factors.map((factor) => designColumns(factor, ACTION));
  if (terms.some((columns) => !columns.length)) {
    throw new SummaError(ACTION, "a factor has complete rows in 1 level, and needs at least 2.");
  }
  const roundingError = EXACT_FIT * dot(outcome, outcome);
  const { effects, kept, residualSumOfSquares } = leastSquares(
    [interceptColumn(outcome.length), ...terms.flat()],
    outcome,
  );
  const [parameter, parameter2] = [kept.length - 1, outcome.length - kept.length];
  if (!parameter2 || residualSumOfSquares <= roundingError) {
    throw new SummaError(ACTION, "the model leaves no variation to test against.");
  }
  const statistic = dot(effects, effects, 1) / parameter / (residualSumOfSquares / parameter2);
  const p = pf(statistic, parameter, parameter2, { upper: true });
  return { statistic, parameter, parameter2, "p.value": p, method: "Two-way ANOVA" };
}
