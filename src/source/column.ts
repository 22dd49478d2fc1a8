import type { Value } from "../core/values.ts";

/** Numbers, or dates as milliseconds since 1970 in UTC. `NaN` is missing. */
export interface NumericColumn {
  readonly kind: "number" | "date";
  readonly values: Float64Array;
}

/** Indices into `levels`. `MISSING` is missing. */
export interface CodedColumn {
  /**
   * "text" has just the levels that occur; "boolean" always has `false` and `true`; "declared" has
   * the levels that the user gave, used or not.
   */
  readonly kind: "text" | "boolean" | "declared";
  readonly codes: Int32Array;
  readonly levels: readonly Value[];
}

/** A column of a frame. Nothing writes to its arrays once it is made. */
export type Column = NumericColumn | CodedColumn;

/** The code of a missing value. */
export const MISSING = -1;

/** Whether a column holds numbers or dates rather than codes. */
export function isNumeric(column: Column): column is NumericColumn {
  return column.kind === "number" || column.kind === "date";
}
