import { show, SummaError } from "../../core/errors.ts";
import { is, type Rule } from "../../core/options.ts";
import { valueAt } from "../columns/column.ts";
import { columnOf, type Frame } from "../frame.ts";

/** What the numbers of a design's column must be. */
export interface AllowedRange {
  readonly needs: string;
  readonly test: (value: number) => boolean;
}

/** The rule for an option that names a column for each stage. */
export const isStageColumns: Rule = is.oneOrMany({ ...is.text, needs: "a column's name" });

/** The error for a column that cannot play its role in a design. */
export function unusable(name: string, role: string, reason: string): SummaError {
  return new SummaError(`use ${show(name)} as ${role}`, reason);
}

/** A column's numbers, none of which may be missing or out of range. */
export function readDesignNumbers(
  data: Frame,
  name: string,
  role: string,
  range: AllowedRange,
): Float64Array {
  const column = columnOf(data, name);
  const numbers = column.kind === "number"
    ? column.values
    : Float64Array.from(data.column(name), (value) => typeof value === "number" ? value : NaN);
  const row = numbers.findIndex((value) => !range.test(value));
  if (row < 0) return numbers;
  const value = valueAt(column, row);
  const found = value === null ? "is missing" : `holds ${show(value)}`;
  throw unusable(name, role, `row ${row + 1} ${found}, and every row needs ${range.needs}.`);
}

/** What a weight may be. */
const WEIGHT: AllowedRange = {
  needs: "a finite number that is not negative",
  test: (value) => value >= 0 && value < Infinity,
};

/** A column of weights: none missing or negative, and not all zero. It must not be written to. */
export function readWeights(data: Frame, name: string): Float64Array {
  const weights = readDesignNumbers(data, name, "weights", WEIGHT);
  if (weights.some((weight) => weight > 0)) return weights;
  throw unusable(name, "weights", "no row has a weight above 0, and at least one must.");
}
