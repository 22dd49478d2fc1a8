import type { Moments } from "../../stats/moments.ts";
import type { RankSums } from "../../stats/ranks.ts";
import type { FrameOptions } from "../frame-types.ts";

/** A column as its engine declares it. Without a `kind`, no table can use it. */
export interface Field {
  readonly name: string;
  readonly kind?: "number" | "date" | "boolean" | "text";
  /** What the engine calls its type. */
  readonly type: string;
}

/**
 * A value as an engine hands it over. Dates are milliseconds since 1970 in UTC, booleans are 0 and
 * 1, and NaN is `null`. Text is as stored: blanks, accents and order are settled by the caller.
 */
export type Stored = number | string | null;

/** Rows split into groups. Without `by`, all rows are group 0. */
export interface Split {
  readonly by?: Field;
  /** The stored values of `by` that make up each group. Rows with any other are left out. */
  readonly groups: readonly (readonly (number | string)[])[];
}

/** How many rows of a group hold a value. The group of rows that are left out is `null`. */
export interface Tally {
  readonly group: number | null;
  readonly value: Stored;
  readonly count: number;
}

/** The extent of a group's values. The bounds are NaN where it has none. */
export interface Extent {
  readonly present: number;
  readonly infinite: number;
  readonly least: number;
  readonly greatest: number;
}

/** A place among the sorted values of a column, in one group or, with `null`, in all together. */
export interface Place {
  readonly field: Field;
  readonly group: number | null;
  /** From 0, and under `count`. */
  readonly position: number;
  /** How many values there are to choose from. */
  readonly count: number;
}

/** What every request comes with. */
export interface Call {
  readonly signal?: AbortSignal;
}

/**
 * An engine that holds rows and hands over aggregates. Each method answers a batch, which is never
 * empty, in the batch's order. Those that take numbers get only fields of numbers and dates.
 */
export interface Backend {
  readonly options?: Pick<FrameOptions, "labels" | "levels">;
  /** Whether `select` may give a value from near the place that was asked for. */
  readonly approximate?: boolean;
  schema(call: Call): Promise<{ fields: readonly Field[]; nrow: number }>;
  /**
   * How many different values, neither missing nor blank, the rows in any group have. For text
   * it is exact. For other kinds it only has to be on the right side of `limit`.
   */
  distinct(fields: readonly Field[], split: Split, limit: number, call: Call): Promise<number[]>;
  /** Of every row. The values that only rows without a group hold may be counted as one. */
  count(fields: readonly Field[], split: Split, call: Call): Promise<Tally[][]>;
  /** By field, then by group. */
  extents(fields: readonly Field[], split: Split, call: Call): Promise<Extent[][]>;
  /** By field, then by group, as `moments` of stats/moments.ts would give them. */
  moments(fields: readonly Field[], split: Split, call: Call): Promise<Moments[][]>;
  /** The value at each place. */
  select(places: readonly Place[], split: Split, call: Call): Promise<number[]>;
  rank(fields: readonly Field[], split: Split, call: Call): Promise<RankSums[]>;
}
