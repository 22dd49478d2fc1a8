import { leastSquares, unscaledCovariance } from "../linear/least-squares.ts";
import { dot, multiply } from "../linear/matrix.ts";
import { distinctValues } from "../sort.ts";
import { restrictedSplines } from "../splines.ts";
import { interceptColumn } from "../variables.ts";

/** The shares of the distinct places that lie below each knot. */
const KNOTS = [0, 1 / 3, 2 / 3, 1];

/**
 * Fits a natural cubic spline with 4 degrees of freedom to values of a known variance, and gives
 * its height and standard error at any place. Places run from 0 to 1, and at least two must differ.
 */
export function smoothTrend(
  places: Float64Array,
  values: Float64Array,
  variance: number,
): (place: number) => { estimate: number; error: number } {
  const distinct = distinctValues(places);
  const knots = [
    ...new Set(KNOTS.map((share) => distinct[Math.round(share * (distinct.length - 1))])),
  ];
  const splines = restrictedSplines(knots);
  const designAt = (at: Float64Array) => [interceptColumn(at.length), ...splines(at)];
  const fit = leastSquares(designAt(places), values);
  const covariance = unscaledCovariance(fit);
  const coefficients = Float64Array.from(fit.kept, (j) => fit.coefficients[j]);
  return (place) => {
    const design = designAt(Float64Array.of(place));
    const row = Float64Array.from(fit.kept, (j) => design[j][0]);
    const error = Math.sqrt(variance * dot(row, multiply(covariance, row)));
    return { estimate: dot(row, coefficients), error };
  };
}
