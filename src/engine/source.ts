import { SummaError } from "../core/errors.ts";
import type { Value } from "../core/values.ts";
import type { Column } from "../data/columns/column.ts";
import type { Frame } from "../data/frame.ts";
import type { SurveyDesign } from "../data/survey/design.ts";
import type { Moments } from "../stats/moments.ts";
import type { QuantileType } from "../stats/quantile.ts";
import type { RankSums } from "../stats/ranks.ts";
import type { Domain } from "../stats/survey/estimates.ts";

/** The facts about a column from which its type of summary is chosen. */
export interface Profile {
  readonly name: string;
  readonly label: string;
  readonly kind: Column["kind"];
  /**
   * How many distinct values it has. Above the limit that was asked for, the count may be inexact.
   */
  readonly levelCount: number;
  /** Those values in order, if they are within the limit. */
  readonly levels?: readonly Value[];
  /** Whether it holds arrays, whose options are then its levels. */
  readonly holdsTicks?: boolean;
}

/** A request for statistics of a column of numbers or dates. */
export interface Describe {
  readonly variable: string;
  readonly probabilities: readonly number[];
  readonly quantileType: QuantileType;
  readonly moments: boolean;
  /** Whether to give the moments of the logarithms too. */
  readonly logMoments?: boolean;
}

/** One group's answer to a `Describe`. */
export interface Description {
  readonly present: number;
  readonly missing: number;
  readonly infinite: number;
  readonly quantiles: readonly number[];
  readonly moments?: Moments;
  /** The moments of the natural logarithms. They mean nothing unless all values are above 0. */
  readonly logMoments?: Moments;
}

/** How often each level of a column occurs in each group. */
export interface Counts {
  readonly levels: readonly Value[];
  /** By level, then by group. */
  readonly counts: readonly (readonly number[])[];
  /** By group. */
  readonly missing: readonly number[];
}

/** The values that occur together in some columns, from which other groups can be made. */
export interface Combinations {
  /**
   * Each combination, at least once. Only the columns that were asked for, and `by`, can be read.
   */
  readonly data: Frame;
  /** How many rows each row of `data` stands for. Without it, one. */
  readonly counts?: ArrayLike<number>;
  /**
   * Groups the rows that `data` stands for by `column`, which has a value for each row of `data`.
   */
  groupBy(by: string, column: Column): Groups;
}

/** What a share is of: its group, its level or the whole variable. */
export type Margin = "column" | "row" | "cell";

/** The extra abilities of groups whose sizes, counts and descriptions are weighted. */
export interface Weighting {
  /** The design of `rows()`, row for row. */
  readonly design: SurveyDesign;
  /** The same groups with each row counted once. */
  readonly unweighted: Groups;
  /** A group's numbers with their design, from which standard errors and intervals follow. */
  numbersIn(variable: string, group: number): Domain;
  /**
   * A level's 0/1 indicator with its design, whose mean is the level's share. It is NaN in rows
   * outside the share's denominator.
   */
  shareIn(variable: string, level: Value, group: number, margin: Margin): Domain;
}

/**
 * Rows split into groups. Each method takes a whole batch of plain requests, so that a source that
 * is costly to ask, such as a database, is asked a few times for a table.
 */
export interface Groups {
  /** The column that splits the rows. Without one there is a single group. */
  readonly by?: string;
  readonly levels: readonly Value[];
  readonly sizes: readonly number[];
  /** The sum of the sizes. */
  readonly total: number;
  /** How many rows belong to no group, because `by` is missing in them. */
  readonly leftOut: number;
  /** If the groups combine several columns: their names, and each group's level of each. */
  readonly nesting?: {
    readonly names: readonly string[];
    readonly paths: readonly (readonly Value[])[];
  };
  /**
   * If the last group holds the rows whose `by` is missing: the other groups, which tests compare.
   */
  readonly known?: Groups;
  readonly weighting?: Weighting;
  /** If sizes and counts are averages over imputations: the same groups in each of them. */
  readonly imputations?: readonly Groups[];
  /** Whether quantiles are estimates, which the table must say. */
  readonly approximate?: boolean;
  /** The same rows as a single group. */
  pooled(): Groups;
  profile(variables: readonly string[], levelLimit: number): Profile[];
  /** By request, then by group. */
  describe(requests: readonly Describe[]): Description[][];
  count(variables: readonly string[]): Counts[];
  /** The sum of each group's ranks among all groups. */
  rank(variables: readonly string[]): RankSums[];
  /** Only for remote data, which has no `rows`: each group's count in each bin of a column. */
  histograms?(variable: string): number[][];
  /** Only for remote data. Call `combinationsOf`, which works for any groups. */
  combinations?(names: readonly string[]): Combinations;
  /** The rows themselves, of one group or of all, for what no aggregate can answer. */
  rows(group?: number): Frame;
}

/** Data that can answer a plan. */
export interface Source {
  readonly names: readonly string[];
  readonly nrow: number;
  /**
   * The columns that describe the sampling, such as weights. A table shows them only on request.
   */
  readonly auxiliary?: readonly string[];
  /** The reason to give for refusing it if it has no rows, where it knows more than that. */
  readonly noRowsReason?: () => string;
  /** The notes from reading the data that concern `columns`, or the data as a whole. */
  notesOn(columns: readonly string[]): string[];
  groupBy(by: string | undefined): Groups;
}

/** The same groups with each row counted once. Groups without weights come back as they are. */
export function unweighted(groups: Groups): Groups {
  return groups.weighting?.unweighted ?? groups;
}

/** The columns that split the rows. */
export function byNames({ by, nesting }: Groups): readonly string[] {
  return nesting?.names ?? (by === undefined ? [] : [by]);
}

/** The counts of all groups together. */
export function pooledCounts({ levels, counts, missing }: Counts): Counts {
  const total = (byGroup: readonly number[]) => [byGroup.reduce((sum, count) => sum + count, 0)];
  return { levels, counts: counts.map(total), missing: total(missing) };
}

/** The error for aggregates that contradict each other. */
export function changedMeanwhile(): SummaError {
  return new SummaError(
    "build the table",
    "the data changed between two queries. Query a snapshot, or within one transaction.",
  );
}
