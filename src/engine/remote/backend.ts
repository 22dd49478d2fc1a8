import type { FrameOptions } from "../../data/columns/value-options.ts";
import type { Span } from "../../stats/histogram.ts";
import type { Moments } from "../../stats/moments.ts";
import type { RankSums } from "../../stats/ranks.ts";

/** A column as its engine declares it. Without a `kind`, no table can use it. */
export interface Field {
  readonly name: string;
  readonly kind?: "number" | "date" | "boolean" | "text";
  /** What the engine calls its type. */
  readonly type: string;
  /** What the analyst should know of how that type is read. */
  readonly note?: string;
}

/**
 * A value as an engine hands it over. Dates are milliseconds since 1970 in UTC, booleans are 0 and
 * 1, and NaN is `null`. Text is as stored: the caller deals with blanks, accents and order.
 */
export type StoredValue = number | string | null;

/** Rows split into groups. Without `by`, all rows are group 0. */
export interface Split {
  readonly by: readonly Field[];
  /** The keys of each group: stored values, one for each of `by`. Other rows are left out. */
  readonly groups: readonly (readonly (readonly StoredValue[])[])[];
}

/** A column within groups, which is what most requests are about. */
export interface Grouped {
  readonly field: Field;
  readonly split: Split;
  /** Whether its values are the natural logarithms of the field's, and missing up to 0. */
  readonly logged?: boolean;
}

/** How many rows of a group hold a value. The group of rows that are left out is `null`. */
export interface Tally {
  readonly group: number | null;
  readonly value: StoredValue;
  readonly count: number;
}

/** How many rows of a group hold the same values in several columns. */
export interface JointTally {
  readonly group: number;
  readonly values: readonly StoredValue[];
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
  readonly column: Grouped;
  readonly group: number | null;
  /** The index among the sorted values, from 0 to `count` − 1. */
  readonly position: number;
  /** How many values there are to choose from. */
  readonly count: number;
}

/** Points at which to cut the finite values of each group. */
export interface Cuts {
  readonly column: Grouped;
  readonly points: readonly number[];
}

/**
 * How many rows are sampled first when distinct values are counted. If these already have too many,
 * the full scan is skipped.
 */
export const PROBED_ROWS = 10_000;

/** What every request comes with. */
export interface QueryOptions {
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
  schema(queryOptions: QueryOptions): Promise<{ fields: readonly Field[]; nrow: number }>;
  /** The order of a field's levels, if its type has one. */
  orderOf?(field: Field): Promise<readonly string[] | undefined>;
  /** The notes on each field of dates, from an engine that may hold dates that no `Date` can. */
  dateNotes?(fields: readonly Field[], queryOptions: QueryOptions): Promise<string[][]>;
  /**
   * Counts each column's distinct values, neither missing nor blank, in the rows that have a group.
   * For text the count is exact. For other kinds it need only tell whether there are more than
   * `limit`.
   */
  distinct(
    columns: readonly Grouped[],
    limit: number,
    queryOptions: QueryOptions,
  ): Promise<number[]>;
  /**
   * Counts each value of each column by group, including the rows in no group. Values that occur
   * only in those rows may be counted as one.
   */
  count(columns: readonly Grouped[], queryOptions: QueryOptions): Promise<Tally[][]>;
  /**
   * Counts each combination of the fields' values, in the rows that have a group. It stops at
   * `limit` + 1 tallies.
   */
  countJointly(
    fields: readonly Field[],
    split: Split,
    limit: number,
    queryOptions: QueryOptions,
  ): Promise<JointTally[]>;
  /** The count and bounds of the values, by column and then by group. */
  extents(columns: readonly Grouped[], queryOptions: QueryOptions): Promise<Extent[][]>;
  /** The moments by column and then by group, as `moments` of stats/moments.ts would give them. */
  moments(columns: readonly Grouped[], queryOptions: QueryOptions): Promise<Moments[][]>;
  /** The value at each place. */
  select(places: readonly Place[], queryOptions: QueryOptions): Promise<number[]>;
  rank(columns: readonly Grouped[], queryOptions: QueryOptions): Promise<RankSums[]>;
  /** The `Span` of each column's finite values in all groups together, if it has any. */
  spans(columns: readonly Grouped[], queryOptions: QueryOptions): Promise<(Span | undefined)[]>;
  /** How many of each group's values are at least as great as each point. */
  countFrom(cuts: readonly Cuts[], queryOptions: QueryOptions): Promise<number[][][]>;
}
