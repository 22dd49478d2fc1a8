import { unknownColumn } from "../../core/errors.ts";
import type { Value } from "../../core/values.ts";
import { type Column, gather, valueAt } from "./column.ts";
import { type Note, notesInRows, passOnToAll } from "./notes.ts";
import { holdsTicks, tickedIn } from "./ticks.ts";

/**
 * The rows that one `filter`, `join` or `distinct` took away.
 *
 * @example
 * ```ts
 * import { exampleTrial, type Exclusion } from "@summa/tables";
 *
 * const [step]: readonly Exclusion[] = exampleTrial().filter("age >= 50").exclusions;
 * ```
 */
export interface Exclusion {
  /** The `reason` that was given, or else a description of the step. */
  readonly reason: string;
  /** How many rows there were before the step. */
  readonly before: number;
  /** How many of them it took away. */
  readonly removed: number;
  /** How many of those went because the test, or the key, was missing. */
  readonly missing: number;
}

/**
 * A step that changed the number of rows, or what a row stands for, other than by an exclusion: a
 * pivot, for example.
 */
export interface Reshaping {
  /** The method that did it. */
  readonly verb: string;
  readonly before: number;
  readonly after: number;
  /** How many of the frame's exclusions came before it. */
  readonly place: number;
  /** Whether any rows had been excluded by then. */
  readonly followsExclusions: boolean;
}

/** An exclusion, and in `gaps` the rows that it took away for a missing value. */
export interface Removal {
  readonly exclusion: Exclusion;
  readonly gaps: Int32Array;
}

/** The rows that one step kept, as indices into those that the `previous` step kept. */
export interface RowChoice {
  readonly rows: Int32Array;
  readonly removal?: Removal;
  readonly previous?: RowChoice;
}

/** Gives a column, which may be made on first use. */
export interface Loader {
  (): Column;
  /**
   * Set if the column was taken from an older one: that column as it was first made, and the last
   * choice of rows. From these, `countLosses` counts the excluded rows by the column's values,
   * without keeping the frames between.
   */
  readonly descent?: { readonly origin: () => Column; readonly choice: RowChoice };
}

/** What a frame is made of. */
export interface Contents {
  readonly columns: ReadonlyMap<string, Loader>;
  readonly nrow: number;
  readonly notes: readonly Note[];
  readonly labels: ReadonlyMap<string, string>;
  readonly exclusions?: readonly Exclusion[];
  /** The last reshaping, if any. Counts of rows from before it and after it do not add up. */
  readonly reshaping?: Reshaping;
}

/** The function that gives a column. `verb` says what an unknown column was wanted for. */
export function loaderOf({ columns }: Contents, name: string, verb = "use"): Loader {
  const load = columns.get(name);
  if (!load) throw unknownColumn(verb, name, [...columns.keys()]);
  return load;
}

/** A loader that makes its column on first use, and then lets go of what it was made from. */
export function lazily(make: () => Column): () => Column {
  let pending: (() => Column) | undefined = make;
  let column: Column;
  return () => {
    if (pending) [column, pending] = [pending(), undefined];
    return column;
  };
}

/** A loader of the given rows of a column, which knows where they came from. */
export function descendant(load: Loader, rows: Int32Array, removal?: Removal): Loader {
  const { origin = load, choice: previous } = load.descent ?? {};
  const descent = { origin, choice: { rows, removal, previous } };
  return Object.assign(lazily(() => gather(load(), rows)), { descent });
}

/** The given rows. Each column is gathered on first use. */
export function subset(contents: Contents, rows: Int32Array, removal?: Removal): Contents {
  const columns = new Map<string, Loader>();
  for (const [name, load] of contents.columns) columns.set(name, descendant(load, rows, removal));
  const notes = notesInRows(contents.notes, rows, contents.nrow);
  return { ...contents, columns, nrow: rows.length, notes };
}

/**
 * The same frame, with the notes on some columns extended to every table. It is for columns that
 * choose or weight the rows, since a misreading of those changes every result.
 */
export function chosenBy(contents: Contents, names: Iterable<string>): Contents {
  return { ...contents, notes: passOnToAll(contents.notes, new Set(names)) };
}

/** The record of a step that keeps `kept` rows. Of the others, `gaps` go for a missing value. */
export function removalOf(
  { nrow: before }: Contents,
  kept: number,
  reason: string,
  gaps: Int32Array = new Int32Array(0),
): Removal {
  const exclusion = Object.freeze({ reason, before, removed: before - kept, missing: gaps.length });
  return { exclusion, gaps };
}

/** The given rows, with a record of why the others went. */
export function withExclusion(
  contents: Contents,
  rows: Int32Array,
  reason: string,
  gaps?: Int32Array,
): Contents {
  const removal = removalOf(contents, rows.length, reason, gaps);
  const exclusions = [...contents.exclusions ?? [], removal.exclusion];
  return { ...subset(contents, rows, removal), exclusions };
}

/** Whether any step has ever excluded rows of a frame, even one that it no longer lists. */
export function hasLostRows({ exclusions = [], reshaping }: Partial<Contents>): boolean {
  return exclusions.some(({ removed }) => removed) || reshaping?.followsExclusions === true;
}

/** The result of a verb that was given `before` rows, with the record of that `Reshaping`. */
export function reshaped(
  made: Contents,
  verb: string,
  before: number,
  followsExclusions = hasLostRows(made),
): Contents {
  const place = made.exclusions?.length ?? 0;
  return { ...made, reshaping: { verb, before, after: made.nrow, place, followsExclusions } };
}

/** The value in one row as users get it: for a tick-all-that-apply question, an array. */
export function cellAt(column: Column, row: number): Value | Value[] | null {
  const value = valueAt(column, row);
  return value !== null && holdsTicks(column) ? tickedIn(value) : value;
}
