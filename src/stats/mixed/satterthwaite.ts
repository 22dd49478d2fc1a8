import { symmetricEigen } from "../linear/eigen.ts";
import { addMultiple, dot, type Matrix } from "../linear/matrix.ts";
import { cholesky, solveFactored } from "../linear/triangular.ts";
import type { LinearMixedSolution } from "./linear.ts";

/**
 * Wald's statistic that the `tested` coefficients are 0, beyond what the `ignored` ones explain,
 * with its denominator degrees of freedom. No column may be aliased.
 */
export function satterthwaiteTest(
  solution: LinearMixedSolution,
  tested: readonly number[],
  ignored: readonly number[],
): { chiSquared: number; df: number } {
  const { coefficients, covariance } = solution;
  const among = (j: number) => Float64Array.from(ignored, (i) => covariance[j][i]);
  const upper = cholesky(ignored.map(among));
  if (!upper) return { chiSquared: NaN, df: NaN };
  const contrasts: Matrix = tested.map((j) => {
    const contrast = coefficients.map((_, i) => Number(i === j));
    solveFactored(upper, among(j)).forEach((share, at) => contrast[ignored[at]] = -share);
    return contrast;
  });
  return testContrasts(solution, contrasts);
}

/**
 * Wald's statistic that some contrasts of the coefficients are all 0, with its denominator degrees
 * of freedom. Those of independent contrasts are combined so that F has the right mean (Fai and
 * Cornelius 1996), as in lmerTest.
 */
export function testContrasts(
  { coefficients, covariance, kept, degreesOf }: Pick<
    LinearMixedSolution,
    "coefficients" | "covariance" | "kept" | "degreesOf"
  >,
  contrasts: Matrix,
): { chiSquared: number; df: number } {
  const apply = (contrast: Float64Array, values: Float64Array) =>
    kept.reduce((sum, j) => sum + contrast[j] * values[j], 0);
  const joint = contrasts.map((one) => {
    const product = Float64Array.from(covariance, (column) => apply(one, column));
    return Float64Array.from(contrasts, (other) => apply(other, product));
  });
  const estimates = Float64Array.from(contrasts, (one) => apply(one, coefficients));

  let chiSquared = 0;
  const degrees = symmetricEigen(joint).map(({ value, vector }) => {
    chiSquared += dot(vector, estimates) ** 2 / value;
    const contrast = new Float64Array(coefficients.length);
    vector.forEach((share, at) => addMultiple(contrast, share, contrasts[at]));
    return degreesOf(contrast);
  });
  const least = Math.min(...degrees);
  if (Math.max(...degrees) - least < 1e-6) return { chiSquared, df: least };
  if (least <= 2) return { chiSquared, df: 2 };
  const mean = degrees.reduce((sum, df) => sum + df / (df - 2), 0);
  return { chiSquared, df: 2 * mean / (mean - degrees.length) };
}
