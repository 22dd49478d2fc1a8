import { show, SummaError } from "../../core/errors.ts";
import type { Design } from "./design.ts";

/** How many rows have a weight above 0. */
export function countRows(weights: Float64Array): number {
  return weights.reduce((count, weight) => weight ? count + 1 : count, 0);
}

/** How many of a design's rows count. Throws if none does. */
export function rowsThatCount({ weights, rows, formula }: Design): number {
  const count = weights ? countRows(weights) : rows.length;
  if (count) return count;
  throw new SummaError(`fit ${show(formula)}`, "all weights are 0, and some must be above.");
}

/** The weight of each row, and how many are not 0. */
export function weightsOf(design: Design): { weights: Float64Array; count: number } {
  const count = rowsThatCount(design);
  return { weights: design.weights ?? new Float64Array(count).fill(1), count };
}
