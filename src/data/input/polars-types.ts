// The little of nodejs-polars that summa uses. Importing its own types would make Deno fetch it.

/**
 * A Polars `LazyFrame`, such as a scanned Parquet or CSV file. A builder gives a pending table of it.
 *
 * @example
 * ```ts
 * import { type LazyFrame, tblSummary } from "@summa/tables";
 *
 * const baseline = (patients: LazyFrame) => tblSummary(patients, { by: "arm" }).addP();
 * ```
 */
export interface LazyFrame {
  /** Runs the query. */
  collect(): Promise<unknown>;
  /** The query's plan, in words. */
  describeOptimizedPlan(): string;
}

/** A column's type. */
export interface DataType {
  readonly variant: string;
}

/** A column of a `DataFrame`. */
export interface Series {
  readonly name: string;
  /** It throws for some types, so ask `polarsType`. */
  readonly dtype: DataType;
  readonly length: number;
  alias(name: string): Series;
  /** Polars knows a type by its `variant` alone, so it need not be imported. */
  cast(type: { readonly variant: string; readonly timeUnit?: "ms" | "us" }): Series;
  gather(rows: number[]): Series;
  slice(start: number, length: number): Series;
  sort(): Series;
  toArray(): unknown[];
  toFrame(): Record<"writeIPC" | "writeIPCStream", (sink: unknown) => void>;
  toTypedArray(): unknown;
  unique(): Series;
}

type Unary =
  | "abs"
  | "count"
  | "dropNulls"
  | "floor"
  | "isFinite"
  | "isInfinite"
  | "isNotNull"
  | "log"
  | "max"
  | "mean"
  | "min"
  | "rank"
  | "sort"
  | "sum"
  | "toPhysical"
  | "unique";
type Binary = "div" | "eq" | "fillNan" | "filter" | "gtEq" | "mul" | "neq" | "shift" | "sub";

/** An expression. */
export interface PolarsExpression
  extends
    Record<Unary, () => PolarsExpression>,
    Record<Binary, (other: PolarsExpression | number) => PolarsExpression> {
  readonly dt: { strftime(format: string): PolarsExpression };
  readonly str: { contains(pattern: string): PolarsExpression };
  alias(name: string): PolarsExpression;
  cast(type: DataType): PolarsExpression;
  gather(positions: number[]): PolarsExpression;
}

/** A `LazyFrame`, with the methods that build on it. */
export interface Query {
  collect(): Promise<DataFrame>;
  filter(condition: PolarsExpression): Query;
  groupBy(columns: string[]): { agg(...aggregates: PolarsExpression[]): Query };
  head(rows: number): Query;
  join(
    other: Query,
    options: { on: string[]; how: "left"; nullsEqual: boolean; maintainOrder: "left" },
  ): Query;
  select(...columns: PolarsExpression[]): Query;
  withColumns(...columns: PolarsExpression[]): Query;
}

/** A query's result. */
export interface DataFrame {
  getColumns(): Series[];
  hstack(columns: unknown[]): DataFrame;
  lazy(): Query;
}

/** The package. */
export interface Polars extends Record<"Float64" | "Int32" | "String", DataType> {
  DataFrame(columns: unknown[]): DataFrame;
  Datetime(unit: "ms"): DataType;
  Series(name: string, values: readonly unknown[], type: DataType): unknown;
  col(name: string): PolarsExpression;
  len(): PolarsExpression;
  lit(value: number | null): PolarsExpression;
  nth(index: number): PolarsExpression;
}
