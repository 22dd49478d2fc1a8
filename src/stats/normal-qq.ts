import { qnorm } from "./distributions/distributions.ts";
import { sortedQuantile } from "./quantile.ts";

/** The normal quantile for the value at `index`, from 0, of `count` sorted ones: R's `ppoints`. */
export function normalScore(index: number, count: number): number {
  const offset = count <= 10 ? 3 / 8 : 1 / 2;
  return qnorm((index + 1 - offset) / (count + 1 - 2 * offset));
}

/** The line through the quartiles of sorted values and those of the normal: R's `qqline`. */
export function quartileLine(sorted: Float64Array): { intercept: number; slope: number } {
  const [q1, q3] = [0.25, 0.75].map((p) => sortedQuantile(sorted, p, 7));
  return { intercept: (q1 + q3) / 2, slope: (q3 - q1) / (2 * qnorm(0.75)) };
}
