// Polars and Arrow are known by their shape, so that neither is ever imported.
import { DAY } from "../dates.ts";

interface PolarsSeries {
  readonly dtype: { readonly variant: string };
  toArray(): unknown[];
}

/** A Polars `DataFrame`, as far as summa uses it. */
export interface PolarsFrame {
  getColumns(): readonly { readonly name: string }[];
}

/** An Arrow `Table` or `RecordBatch`, as far as summa uses it. */
export interface ArrowTable {
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
  getChildAt(index: number): unknown;
}

/** Whether a value is an object with a method of this name. */
export function hasMethod<Shape>(value: unknown, method: keyof Shape): value is Shape {
  return value !== null && value !== undefined && typeof (value as Shape)[method] === "function";
}

/** The named columns of a Polars or Arrow table, if the input is one. */
export function libraryColumns(input: unknown): [string, unknown][] | undefined {
  if (hasMethod<PolarsFrame>(input, "getColumns")) {
    return input.getColumns().map((series) => [series.name, series]);
  }
  if (hasMethod<ArrowTable>(input, "getChildAt") && input.schema) {
    return input.schema.fields.map(({ name }, index) => [name, input.getChildAt(index)]);
  }
}

/** The values of a Polars Series, if the input is one. Dates come as a Float64Array of times. */
export function libraryValues(input: unknown, _name: string): unknown[] | Float64Array | undefined {
  if (!hasMethod<PolarsSeries>(input, "toArray") || !input.dtype) return undefined;
  const values = input.toArray();
  if (input.dtype.variant !== "Date") return values;
  return Float64Array.from(values, (day) => day === null ? NaN : Number(day) * DAY);
}
