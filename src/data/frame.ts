import type { AbortOptions } from "../core/abort.ts";
import { show, SummaError } from "../core/errors.ts";
import { checkOptions, refuseExtraArguments } from "../core/options.ts";
import type { Selection, Selector } from "../core/selection.ts";
import type { Value } from "../core/values.ts";
import { categoriesOf } from "./columns/categories.ts";
import { type Column, copyOf } from "./columns/column.ts";
import {
  cellAt,
  chosenBy,
  type Contents,
  type Exclusion,
  loaderOf,
  subset,
} from "./columns/contents.ts";
import { countLosses, type Losses } from "./columns/losses.ts";
import type { Note } from "./columns/notes.ts";
import { holdsTicks, optionsOf } from "./columns/ticks.ts";
import type { ValueOptions } from "./columns/value-options.ts";
import type {
  ColumnName,
  DataRow,
  FrameInput,
  InferLevels,
  KnownTypes,
  Labelled,
} from "./frame-types.ts";
import { retyped, typeInputColumns, VALUE_RULES } from "./input/draft.ts";
import { readInput } from "./input/read-input.ts";
import type { PolarsDataFrame, PolarsModule, PolarsStep } from "./output/polars-api.ts";
import { previewHtml, previewText } from "./preview.ts";
import type {
  BoundName,
  BoundTypes,
  JoinedName,
  JoinedTypes,
  LongerName,
  LongerTypes,
  WiderName,
  WiderTypes,
} from "./reshape-types.ts";
import type {
  Makers,
  MutatedTypes,
  NewName,
  OnlyNames,
  PickedName,
  RenamedTypes,
  RowTest,
} from "./verb-types.ts";
import { bindRows } from "./verbs/bind-rows.ts";
import { recordMaker } from "./verbs/callbacks/rows.ts";
import { distinct } from "./verbs/distinct.ts";
import { filter, type FilterOptions } from "./verbs/filter.ts";
import { head } from "./verbs/head.ts";
import { join } from "./verbs/join/join.ts";
import type { JoinKeys, JoinKind, JoinOptions } from "./verbs/join/options.ts";
import { mutate, type MutateOptions } from "./verbs/mutate.ts";
import { pivotLonger, type PivotLongerOptions } from "./verbs/pivot-longer.ts";
import { pivotWider, type PivotWiderOptions } from "./verbs/pivot-wider.ts";
import { recode, type Recoding } from "./verbs/recode.ts";
import { drop, rename, select } from "./verbs/select.ts";
import { sort, type SortOptions } from "./verbs/sort.ts";
import { count, summarise, type SummariseOptions } from "./verbs/summarise.ts";

// Set by the class, so that this file's functions can reach what its users cannot.
let contentsOf: (data: Frame) => Contents;

/**
 * Columns of equal length, with their labels and levels. A frame never changes: its methods return
 * new frames. Make one with `frame` or `readData`.
 *
 * In the methods' examples, the library's names are imported and `trial` is `exampleTrial()`.
 *
 * @example
 * ```ts
 * import { frame } from "@summa/tables";
 *
 * const people = frame({ weight: [70, 82], height: [1.75, 1.8] })
 *   .mutate({ bmi: "weight / height^2" })
 *   .filter("bmi > 25");
 * console.log(people.column("weight")); // [82]
 * ```
 */
export class Frame<Name extends string = string, Known = unknown> {
  /** The names of the columns, in order. */
  readonly names: readonly Name[];
  /** The number of rows. */
  readonly nrow: number;
  /** What was decided, or looked suspect, while the data was read and prepared. */
  readonly notes: readonly string[];
  readonly #contents: Contents;

  static {
    contentsOf = (data) => data.#contents;
  }

  /** Not for users, who call `frame(input)`. */
  constructor(contents: Contents) {
    if (!(contents?.columns instanceof Map)) {
      throw new SummaError("make a Frame with `new`", "call `frame(input)` instead.");
    }
    this.#contents = contents;
    this.names = Object.freeze([...contents.columns.keys()] as Name[]);
    this.nrow = contents.nrow;
    this.notes = Object.freeze(contents.notes.map((note) => note.text));
    Object.freeze(this);
  }

  /**
   * How many rows each `filter`, `join` and `distinct` took away, and why, from the first.
   *
   * @example
   * ```ts
   * const [{ reason, removed }] = trial.filter("age >= 50", { reason: "Under 50" }).exclusions;
   * ```
   */
  get exclusions(): readonly Exclusion[] {
    return (this.#contents.exclusions ?? []).map((exclusion) => ({ ...exclusion }));
  }

  // Row types are taken from `this`, so that a frame of known types still passes for a `Frame`.

  /**
   * Returns the values of the column `name` as a new array, with `null` for those that are missing.
   *
   * @example
   * ```ts
   * const ages = trial.column("age");
   * ```
   */
  column<Chosen extends Name, K>(
    this: Frame<string, K>,
    name: Chosen,
  ): DataRow<Chosen, K>[Chosen][] {
    const column = loaderOf(this.#contents, name)();
    const values = Array.from({ length: this.nrow }, (_, row) => cellAt(column, row));
    return values as DataRow<Chosen, K>[Chosen][];
  }

  /**
   * Returns the numbers of the column `name`, without the missing values. Booleans count as 0 and
   * 1. Throws if the column holds anything else.
   *
   * @example
   * ```ts
   * Math.max(...trial.numbers("age"));
   * ```
   */
  numbers(name: Name): number[] {
    const values: unknown[] = this.column(name).filter((value) => value !== null);
    const other = values.find((value) => typeof value !== "number" && typeof value !== "boolean");
    if (other === undefined) return values.map(Number);
    throw new SummaError(
      `take the numbers of ${show(name)}`,
      `it holds ${show(other)}, which is not a number.`,
    );
  }

  /**
   * Returns the levels that were declared for the column `name`, or else its distinct values, in
   * the order in which tables show them.
   *
   * @example
   * ```ts
   * trial.levels("arm"); // ["Placebo", "Drug"]
   * ```
   */
  levels(name: Name): Value[] {
    const column = loaderOf(this.#contents, name)();
    return (holdsTicks(column) ? optionsOf(column) : categoriesOf(column).levels).map(copyOf);
  }

  /**
   * Returns what tables call the column `name`: its label or, if it has none, its name.
   *
   * @example
   * ```ts
   * trial.label("age"); // "Age, years"
   * ```
   */
  label(name: Name): string {
    loaderOf(this.#contents, name); // Throws if there is no such column.
    return this.#contents.labels.get(name) ?? name;
  }

  /**
   * Returns a record for each row, by column name, with `null` for missing values.
   *
   * @example
   * ```ts
   * const [first] = trial.rows();
   * ```
   */
  rows<N extends string, K>(this: Frame<N, K>): DataRow<N, K>[] {
    const recordAt = recordMaker(this.#contents);
    return Array.from({ length: this.nrow }, (_, row) => recordAt(row) as DataRow<N, K>);
  }

  /**
   * Returns a frame of the rows in which `test` is true. It is an expression, which leaves out the
   * rows in which it is missing, or a function of a row and its index.
   *
   * @example
   * ```ts
   * const younger = trial.filter("age < 50", { reason: "Aged 50 or over" });
   * ```
   */
  filter<N extends string, K>(
    this: Frame<N, K>,
    test: RowTest<N, K>,
    options: FilterOptions<NoInfer<N>> = {},
  ): Frame<N, K> {
    refuseExtraArguments("filter", arguments, 2);
    return new Frame(filter(this.#contents, test, options).kept);
  }

  /**
   * Returns a frame with columns added or replaced. `makers` maps each column's name to an
   * expression, a function of a row and its index, or an array with a value for each row. They run
   * in order, so each can use the columns made before it. A replaced column keeps its label.
   *
   * `options` gives columns `labels`, `levels` and `types`, as in `frame`.
   *
   * @example
   * ```ts
   * const withYears = trial.mutate({ years: "months / 12" }, { labels: { years: "Years" } });
   * ```
   */
  mutate<N extends string, K, Made extends Record<string, unknown>, Levels = unknown>(
    this: Frame<N, K>,
    makers: Makers<N, K, Made>,
    options: MutateOptions<NoInfer<N | (keyof Made & string)>> & InferLevels<Levels> = {},
  ): Frame<N | (keyof Made & string), Labelled<MutatedTypes<K, Made>, Levels>> {
    refuseExtraArguments("mutate", arguments, 2);
    return new Frame(mutate(this.#contents, makers, options));
  }

  /**
   * Returns a frame in which some columns have new values. `maps` says, by name or selector, what
   * each value becomes. Texts become levels in the order of the old values, and `null` is missing.
   * A value that a map leaves out is kept, with a note.
   *
   * @example
   * ```ts
   * const merged = trial.recode({ grade: { I: "Low", II: "High", III: "High" } });
   * ```
   */
  recode<N extends string, K, Maps extends { readonly [name: string | symbol]: Recoding }>(
    this: Frame<N, K>,
    maps: Maps & OnlyNames<Maps, N>,
  ): Frame<N, symbol extends keyof Maps ? unknown : Omit<K, keyof Maps>> {
    refuseExtraArguments("recode", arguments, 1);
    return new Frame(recode(this.#contents, maps));
  }

  /**
   * Returns a frame with a row for each group of `by`, in the order of its levels, and a column for
   * each of the `expressions`. Their aggregates pass over missing values.
   *
   * @example
   * ```ts
   * const means = trial.summarise({ n: "n()", age: "mean(age)" }, { by: "arm" });
   * ```
   */
  summarise<N extends string, K, New extends string, const By extends Selection<N> = never>(
    this: Frame<N, K>,
    expressions: Readonly<Record<New, string>>,
    options: SummariseOptions<By> = {},
  ): Frame<PickedName<N, By> | New, Omit<K, New>> {
    refuseExtraArguments("summarise", arguments, 2);
    return new Frame(summarise(this.#contents, expressions, options));
  }

  /**
   * Returns a frame with a row for each combination of the named columns, and its number of rows,
   * `n`. Missing values make a group of their own, which comes last.
   *
   * @example
   * ```ts
   * const sizes = trial.count("arm", "grade");
   * ```
   */
  count<const Chosen extends Selection<Name>[]>(
    ...names: Chosen
  ): Frame<PickedName<Name, Chosen> | "n", Omit<Known, "n"> & { n: number }> {
    return new Frame(count(this.#contents, names.flat()));
  }

  /**
   * Returns a frame of just the named columns, in the order given. Pass the names one by one or as
   * an array.
   *
   * @example
   * ```ts
   * const baseline = trial.select("arm", "age", "sex");
   * ```
   */
  select<Chosen extends Name>(...names: (Chosen | readonly Chosen[])[]): Frame<Chosen, Known>;
  /** Returns a frame of the columns that some names and selectors pick. */
  select(...names: Selection<Name>[]): Frame<Name, Known>;
  select(...names: Selection[]): Frame<string, Known> {
    return new Frame(select(this.#contents, names.flat()));
  }

  /**
   * Returns a frame without the columns that some names and selectors pick.
   *
   * @example
   * ```ts
   * const fewer = trial.drop("marker", startsWith("re"));
   * ```
   */
  drop<Chosen extends Name = never>(
    ...names: (Chosen | Selector | readonly (Chosen | Selector)[])[]
  ): Frame<string extends Chosen ? Name : Exclude<Name, Chosen>, Known> {
    return new Frame(drop(this.#contents, names.flat()));
  }

  /**
   * Returns a frame in which some columns have new names. Each key is an old name.
   *
   * @example
   * ```ts
   * const renamed = trial.rename({ arm: "treatment" });
   * ```
   */
  rename<N extends string, K, const Names extends Readonly<Record<string, string>>>(
    this: Frame<N, K>,
    names: Names & OnlyNames<Names, string extends keyof Names ? string : N>,
  ): Frame<NewName<N, Names>, RenamedTypes<K, Names>> {
    refuseExtraArguments("rename", arguments, 1);
    return new Frame(rename(this.#contents, names));
  }

  /**
   * Returns a frame with its rows in the order of some columns, as tables order their levels. Ties
   * keep their order, and missing values go last.
   *
   * @example
   * ```ts
   * const oldestFirst = trial.sort(["arm", "age"], { descending: "age" });
   * ```
   */
  sort<N extends string, K>(
    this: Frame<N, K>,
    names: Selection<NoInfer<N>>,
    options: SortOptions<NoInfer<N>> = {},
  ): Frame<N, K> {
    refuseExtraArguments("sort", arguments, 2);
    return new Frame(sort(this.#contents, names, options));
  }

  /**
   * Returns a frame without repeated rows. Given names, it has just those columns, with each of
   * their combinations once.
   *
   * @example
   * ```ts
   * const combinations = trial.distinct("arm", "grade");
   * ```
   */
  distinct<const Chosen extends Selection<Name>[]>(
    ...names: Chosen
  ): Frame<Chosen extends readonly [] ? Name : PickedName<Name, Chosen>, Known> {
    return new Frame(distinct(this.#contents, names.flat()));
  }

  /**
   * Returns a frame of the first `count` rows, by default 6.
   *
   * @example
   * ```ts
   * const oldest = trial.sort("age", { descending: true }).head(3);
   * ```
   */
  head(count = 6): Frame<Name, Known> {
    refuseExtraArguments("head", arguments, 1);
    return new Frame(head(this.#contents, count));
  }

  /**
   * Returns a frame in which each row has the columns of the rows of `other` with the same keys.
   * `other` is anything that `frame` takes. A missing key matches nothing. Rows without a match get
   * a note, and keys that repeat in both frames are refused unless `relationship` allows them.
   *
   * @example
   * ```ts
   * const doses = [{ arm: "Drug", dose: 20 }, { arm: "Placebo", dose: 0 }];
   * const withDose = trial.join(doses, { by: "arm" });
   * ```
   */
  join<
    N extends string,
    K,
    Other extends FrameInput,
    const By extends JoinKeys<N, ColumnName<Other>> | undefined = undefined,
    How extends JoinKind = "left",
  >(
    this: Frame<N, K>,
    other: Other,
    options: JoinOptions<By, How> = {},
  ): Frame<
    JoinedName<N, ColumnName<Other>, By, How>,
    JoinedTypes<N, K, ColumnName<Other>, KnownTypes<Other>, By, How>
  > {
    refuseExtraArguments("join", arguments, 2);
    return new Frame(join(this.#contents, contentsOf(frame(other)), options as JoinOptions));
  }

  /**
   * Returns a frame with a row for each value of `columns`, which are names or selectors. One new
   * column holds the values, and another the names of their columns, as levels in the order given.
   *
   * @example
   * ```ts
   * const scores = frame({ id: [1, 2], before: [7, 5], after: [4, 5] })
   *   .pivotLonger(["before", "after"], { namesTo: "time", valuesTo: "score" });
   * ```
   */
  pivotLonger<
    N extends string,
    K,
    const Columns extends Selection<N>,
    NamesTo extends string = "name",
    ValuesTo extends string = "value",
  >(
    this: Frame<N, K>,
    columns: Columns,
    options: PivotLongerOptions<NamesTo, ValuesTo> = {},
  ): Frame<
    LongerName<N, Columns, NoInfer<NamesTo | ValuesTo>>,
    LongerTypes<K, Columns, NamesTo, ValuesTo>
  > {
    refuseExtraArguments("pivotLonger", arguments, 2);
    return new Frame(pivotLonger(this.#contents, columns, options));
  }

  /**
   * Returns a frame with a row for each `id` and a column for each value of `namesFrom`, filled
   * from `valuesFrom`. Throws if two rows would fill the same cell.
   *
   * @example
   * ```ts
   * const wide = frame({ id: [1, 1, 2], time: ["before", "after", "before"], score: [7, 4, 5] })
   *   .pivotWider({ id: "id", namesFrom: "time", valuesFrom: "score" });
   * ```
   */
  pivotWider<N extends string, K, const Options extends PivotWiderOptions<N>>(
    this: Frame<N, K>,
    options?: Options & Record<Exclude<keyof Options, keyof PivotWiderOptions>, never>,
  ): Frame<WiderName<N, Options>, WiderTypes<N, K, Options>> {
    refuseExtraArguments("pivotWider", arguments, 1);
    return new Frame(pivotWider(this.#contents, options === undefined ? {} : options));
  }

  /**
   * Returns a frame of these rows and then those of `others`, each of which is anything that
   * `frame` takes. Columns are matched by name, and one that a frame lacks is missing in its rows.
   *
   * @example
   * ```ts
   * const both = frame({ site: ["North"], age: [47] }).bindRows({ site: ["South"], age: [61] });
   * ```
   */
  bindRows<N extends string, K, Others extends FrameInput[]>(
    this: Frame<N, K>,
    ...others: Others
  ): Frame<N | BoundName<Others[number]>, BoundTypes<Frame<N, K> | Others[number]>> {
    return new Frame(bindRows([this, ...others].map((part) => contentsOf(frame(part)))));
  }

  /**
   * Returns a copy as a `DataFrame` of nodejs-polars, with `null` for missing values. It has no
   * labels or level orders: `withPolars` keeps those. For Polars' full types, write
   * `toPolars<pl.DataFrame>()`.
   *
   * @example
   * ```ts
   * const df = await trial.toPolars();
   * console.log(df.groupBy("arm").len().toRecords());
   * ```
   */
  async toPolars<DataFrame extends object = PolarsDataFrame>(): Promise<NoInfer<DataFrame>> {
    refuseExtraArguments("toPolars", arguments, 0);
    const { toPolars } = await import("./output/polars.ts");
    return await toPolars(this.#contents) as DataFrame;
  }

  /**
   * Returns the frame that `step` makes in nodejs-polars. It gets the data and the package, may be
   * async, and returns a `DataFrame` or a `LazyFrame`. Columns that keep their names keep their
   * labels and notes, and their levels if these still cover the values. For Polars' full types,
   * annotate the step: `(df: pl.DataFrame) => …`.
   *
   * @example
   * ```ts
   * const ranked = await trial.withPolars((df, pl) =>
   *   df.withColumns(pl.col("age").rank().over("arm").alias("rank"))
   * );
   * ```
   */
  async withPolars<DataFrame extends object = PolarsDataFrame, Module = PolarsModule>(
    step: PolarsStep<DataFrame, Module>,
  ): Promise<Frame> {
    refuseExtraArguments("withPolars", arguments, 1);
    const { withPolars } = await import("./output/polars.ts");
    return new Frame(await withPolars(this.#contents, step as PolarsStep<unknown, unknown>));
  }

  /**
   * Writes the data to a file, in the format that its extension names: .csv or .tsv (also with
   * .gz), .xlsx or .parquet. Only Parquet keeps types, labels, levels and notes.
   *
   * @example
   * ```ts
   * await trial.save("cohort.parquet");
   * ```
   */
  async save(path: string | URL, options: AbortOptions = {}): Promise<void> {
    const { saveData } = await import("./output/save.ts");
    await saveData(this.#contents, path, options);
  }

  /**
   * Returns a preview of the frame as aligned text: its first rows and columns, and its notes.
   *
   * @example
   * ```ts
   * const preview = trial.toString();
   * ```
   */
  toString(): string {
    return previewText(this.#contents);
  }

  /** Makes `console.log` print a preview of the frame, in Deno and in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return previewText(this.#contents);
  }

  /** Makes a notebook show a preview of the frame. */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return { "text/html": previewHtml(this.#contents), "text/plain": previewText(this.#contents) };
  }
}

/**
 * Copies data into a `Frame`. Input that is all text gets its types as a CSV file does, and takes
 * `decimal` and `dateOrder`.
 *
 * @example
 * ```ts
 * import { frame } from "@summa/tables";
 *
 * const trial = frame([{ age: 47, dose: "high" }, { age: null, dose: "low" }], {
 *   labels: { age: "Age, years" },
 *   levels: { dose: ["low", "high"] },
 * });
 * console.log(trial);
 * ```
 */
export function frame<Input extends FrameInput, Levels = unknown>(
  input: Input,
  options?: ValueOptions<NoInfer<ColumnName<Input>>> & InferLevels<Levels>,
): Frame<ColumnName<Input>, Labelled<KnownTypes<Input>, Levels>>;
export function frame(input: FrameInput, options: ValueOptions = {}): Frame {
  const given = checkOptions("read the data", options, VALUE_RULES);
  if (input instanceof Frame) {
    return Object.keys(given).length
      ? new Frame(retyped(contentsOf(input), given, input.names))
      : input;
  }
  // Such an array would be read as records, with columns called "names" and "nrow".
  if (Array.isArray(input) && input[0] instanceof Frame) {
    throw new SummaError(
      "read an array of frames as one",
      "put them end to end with `first.bindRows(...others)`.",
    );
  }
  return new Frame(typeInputColumns(readInput(input), given));
}

/** The frame that `filter` gives, and the numbers of the rows that it kept. */
export function filterRows<N extends string, K>(
  data: Frame<N, K>,
  test: RowTest<N, K>,
  options: FilterOptions<N>,
): { data: Frame<N, K>; rows: Int32Array } {
  const { kept, rows } = filter(contentsOf(data), test, options);
  return { data: new Frame(kept), rows };
}

/** A frame's own column, which must not be written to. */
export function columnOf(data: Frame, name: string): Column {
  return loaderOf(contentsOf(data), name)();
}

/** The steps that gave a frame its rows: its exclusions, and its last reshaping. */
export function historyOf(data: Frame): Pick<Contents, "exclusions" | "reshaping"> {
  return contentsOf(data);
}

/** Why an empty frame is refused. No table will show the notes of the filter that emptied it. */
export function noRowsReason(data: Frame): string {
  const causes = contentsOf(data).notes.filter((note) => note.explainsNoRows);
  return ["the data has no rows.", ...causes.map((note) => note.text)].join(" ");
}

/** The rows of a frame, and those that it has lost, counted by the values of a column. */
export function lossesBy(data: Frame, name: string): Losses {
  return countLosses(loaderOf(contentsOf(data), name, "group by"));
}

/**
 * The notes of a frame that concern any of these columns, or the whole file. `bearsOn` can rule a
 * note out for one of its columns.
 */
export function notesOn(
  data: Frame,
  columns: readonly string[],
  bearsOn: (note: Note, column: string) => boolean = () => true,
): string[] {
  const used = new Set(columns);
  const isRelevant = (note: Note) =>
    !note.columns.length || note.columns.some((name) => used.has(name) && bearsOn(note, name));
  return contentsOf(data).notes
    .filter((note) => !note.isRoutine && isRelevant(note))
    .map((note) => note.text);
}

/**
 * The frame with the notes on some columns, such as a survey's weights, extended to every table.
 */
export function withNotesOnAllTables<N extends string, K>(
  data: Frame<N, K>,
  names: readonly string[],
): Frame<N, K> {
  const contents = contentsOf(data);
  const hasNotes = contents.notes.some(({ columns }) =>
    columns.some((name) => names.includes(name))
  );
  return hasNotes ? new Frame(chosenBy(contents, names)) : data;
}

/** The frame with a note that every table of it shows. */
export function withNote<N extends string, K>(data: Frame<N, K>, text: string): Frame<N, K> {
  const contents = contentsOf(data);
  return new Frame({ ...contents, notes: [...contents.notes, { text, columns: [] }] });
}

/** The given rows of a frame. Each column is gathered on first use. */
export function takeRows<Name extends string>(data: Frame<Name>, rows: Int32Array): Frame<Name> {
  return new Frame(subset(contentsOf(data), rows));
}

/** A frame with some columns added or replaced. */
export function withLoaders(
  data: Frame,
  loaders: Iterable<readonly [string, () => Column]>,
): Frame {
  const contents = contentsOf(data);
  return new Frame({ ...contents, columns: new Map([...contents.columns, ...loaders]) });
}

/** A name for a derived column: `wanted`, with ′ appended until it is not taken. */
export function unusedName(taken: readonly string[], wanted: string): string {
  return taken.includes(wanted) ? unusedName(taken, `${wanted}′`) : wanted;
}
