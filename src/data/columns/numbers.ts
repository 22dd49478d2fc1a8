import { show, SummaError } from "../../core/errors.ts";
import { type Column, isNumeric } from "./column.ts";

/** A column's numbers, which must not be written to. Booleans count as 0 and 1. NaN is missing. */
export function numericValues(column: Column, name: string): Float64Array {
  if (isNumeric(column)) return column.values;
  if (column.levels.some((level) => typeof level === "string")) {
    throw new SummaError(
      `use ${show(name)} as numbers`,
      "it needs numbers, and the variable holds text.",
    );
  }
  const numbers = column.levels.map(Number);
  return Float64Array.from(column.codes).map((code) => numbers[code] ?? NaN);
}
