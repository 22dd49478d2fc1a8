import { qt } from "./distributions/distributions.ts";
import { leastSquares, unscaledCovariance } from "./linear/least-squares.ts";
import { moments } from "./moments.ts";

/** The mean of y that a line gives at some x, with its limits, which are NaN if n is 2. */
export interface FittedValue {
  readonly estimate: number;
  readonly low: number;
  readonly high: number;
}

/** The least-squares line of y on x, with pointwise t intervals. There is none unless x varies. */
export function fitLine(
  x: Float64Array,
  y: Float64Array,
  confLevel: number,
): ((at: number) => FittedValue) | undefined {
  if (x.every((value) => value === x[0])) return undefined;
  // Centred, or times a few seconds apart would pass for a constant.
  const centre = moments(x).mean;
  const fit = leastSquares([new Float64Array(x.length).fill(1), x.map((at) => at - centre)], y);
  if (fit.kept.length < 2) return undefined;
  const [level, slope] = fit.coefficients;
  const [[ofLevel, ofBoth], [, ofSlope]] = unscaledCovariance(fit);
  const df = x.length - 2;
  const scale = df
    ? qt((1 - confLevel) / 2, df, { upper: true }) * Math.sqrt(fit.residualSumOfSquares / df)
    : NaN;
  return (at) => {
    const offset = at - centre;
    const estimate = level + slope * offset;
    const margin = scale * Math.sqrt(ofLevel + 2 * offset * ofBoth + offset ** 2 * ofSlope);
    return { estimate, low: estimate - margin, high: estimate + margin };
  };
}
