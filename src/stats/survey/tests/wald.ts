import { countOf, SummaError } from "../../../core/errors.ts";
import { quadraticForm } from "../../linear/triangular.ts";
import type { ResultWith } from "../../test-result.ts";
import type { SurveyVariance } from "../variance.ts";

/** What every design-based test returns. */
export type SurveyTestResult = ResultWith<"statistic" | "parameter" | "p.value">;

/** A pivot under this share of its diagonal entry makes a matrix singular. */
export const SINGULAR = 1e-10;

/** The design's degrees of freedom less those that a test spends. Throws if none is left. */
export function remainingDf(design: SurveyVariance, spent: number, action: string): number {
  const df = design.degreesOfFreedom();
  if (df > spent) return df - spent;
  const found = `the design has ${countOf(Math.max(0, df), "degree")} of freedom`;
  throw new SummaError(action, `${found}, and it needs at least ${spent + 1}.`);
}

/** The error for estimates whose sampling variance is 0, singular or unknown. */
export function noVariance(action: string): SummaError {
  return new SummaError(
    action,
    "the design gives no variance to test against: too few clusters differ in their values.",
  );
}

/** Wald's chi-squared statistic bᵀV⁻¹b, by Cholesky's factor of V. */
export function waldStatistic(
  estimates: Float64Array,
  covariance: readonly number[][],
  action: string,
): number {
  const matrix = covariance.map((row) => Float64Array.from(row));
  const statistic = quadraticForm(matrix, estimates, SINGULAR);
  if (statistic === undefined) throw noVariance(action);
  return statistic;
}
