import { show, SummaError } from "../../core/errors.ts";
import type { Design } from "./design.ts";

/** How many rows have a weight above 0. */
export function countRows(weights: Float64Array): number {
  return weights.reduce((count, weight) => weight ? count + 1 : count, 0);
}

/** The weight of each row, and how many are not 0. */
export function weightsOf(design: Design): { weights: Float64Array; count: number } {
  const weights = design.weights ?? new Float64Array(design.rows.length).fill(1);
  const count = design.weights ? countRows(weights) : weights.length;
  if (count) return { weights, count };
  throw new SummaError(`fit ${show(design.formula)}`, "all weights are 0, and some must be above.");
}
