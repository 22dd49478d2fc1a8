import { show, SummaError } from "../../core/errors.ts";
import { limits } from "../../core/limits.ts";
import { memoised } from "../../core/memoised.ts";
import { own } from "../../core/options.ts";
import type { Span } from "../../stats/histogram.ts";
import type { Moments } from "../../stats/moments.ts";
import type { RankSums } from "../../stats/ranks.ts";
import { Answers } from "./answers.ts";
import type { Backend, Cuts, Extent, Field, Grouped, JointTally, Place, Split } from "./backend.ts";
import { CountedNumbers } from "./counted-numbers.ts";
import { readTallies, type Tallied } from "./tallies.ts";

/** A split with the sizes of its groups. `Ledger.grouping` gives equal ones the same object. */
export interface Grouping extends Split {
  readonly sizes: readonly number[];
}

/**
 * A column within a grouping. `Ledger.subject` gives equal ones the same object, so that it can be
 * the key of cached answers.
 */
export interface Subject extends Grouped {
  readonly split: Grouping;
}

/** Numbers objects by identity, for use in keys of text. */
function numbering(): (item: object) => number {
  let count = 0;
  return memoised(() => count++);
}

/**
 * The cache of all the answers that one table has had from its backend. All the table's groupings
 * share it, so their requests can be fetched together.
 */
export class Ledger {
  /** The notes from reading each column's values, by the column's name. */
  readonly #notes = new Map<string, readonly string[]>();
  readonly #dateNotes = new Answers<Field, string[]>((fields, queryOptions) =>
    this.backend.dateNotes!(fields, queryOptions)
  );
  readonly tallies: Answers<Subject, Tallied>;
  readonly jointTallies: Answers<readonly Subject[], JointTally[]>;
  /** The counts of distinct values, with a cache for each limit that they were counted up to. */
  readonly distinct: (limit: number) => Answers<Subject, number>;
  /** The counts of different texts, which are exact, and so good for any limit. */
  readonly textCounts: Map<Subject, number> = new Map();
  readonly extents: Answers<Subject, Extent[]>;
  readonly moments: Answers<Subject, Moments[]>;
  readonly ranks: Answers<Subject, RankSums>;
  readonly places: Answers<Place, number>;
  readonly spans: Answers<Subject, Span | undefined>;
  readonly cuts: Answers<Cuts, number[][]>;
  /** A column's statistics from its counts. Its tallies must have been fetched. */
  readonly countedNumbers: (column: Subject) => CountedNumbers = memoised((column) =>
    new CountedNumbers(column.field.name, this.tallies.peek(column)!)
  );
  /** The logarithms of a column, as a subject of their own. */
  readonly logsOf: (column: Subject) => Subject = memoised((column) => ({
    ...column,
    logged: true,
  }));
  /** The fields whose values have been counted, and those described as numbers, in any grouping. */
  readonly #counted = new Set<Field>();
  readonly #measured = new Set<Field>();
  readonly #fields: ReadonlyMap<string, Field>;
  readonly #groupings = new Map<string, Grouping>();
  readonly #subjects = memoised((split: Grouping) =>
    memoised((field: Field): Subject => ({ field, split }))
  );

  constructor(readonly backend: Backend, fields: readonly Field[]) {
    const idOf = numbering();
    this.#fields = new Map(fields.map((field) => [field.name, field]));
    this.tallies = new Answers(async (columns, queryOptions) => {
      const counts = await backend.count(columns, queryOptions);
      const orders = await Promise.all(columns.map(({ field }) => backend.orderOf?.(field)));
      return counts.map((tallies, index) => {
        const { field, split } = columns[index];
        const tallied = readTallies(field, tallies, split.sizes, backend, orders[index]);
        this.#counted.add(field);
        // A count by groups may leave out some values, so its notes never replace earlier ones.
        if (!split.by.length || !this.#notes.has(field.name)) {
          this.#notes.set(field.name, tallied.notes);
        }
        return tallied;
      });
    });
    this.jointTallies = new Answers(async (requests, queryOptions) => {
      const answers = [];
      for (const columns of requests) {
        const fields = columns.map(({ field }) => field);
        answers.push(
          await backend.countJointly(fields, columns[0].split, limits().cells, queryOptions),
        );
      }
      return answers;
    }, (columns) => columns.map(idOf).join());
    this.distinct = memoised((limit) =>
      new Answers((columns, queryOptions) => backend.distinct(columns, limit, queryOptions))
    );
    this.extents = new Answers((columns, queryOptions) => {
      for (const { field } of columns) this.#measured.add(field);
      return backend.extents(columns, queryOptions);
    });
    this.moments = new Answers((columns, queryOptions) => backend.moments(columns, queryOptions));
    this.ranks = new Answers((columns, queryOptions) => backend.rank(columns, queryOptions));
    this.places = new Answers(
      (places, queryOptions) => backend.select(places, queryOptions),
      ({ column, group, position }) => `${idOf(column)} ${group} ${position}`,
    );
    this.spans = new Answers((columns, queryOptions) => backend.spans(columns, queryOptions));
    this.cuts = new Answers(
      (cuts, queryOptions) => backend.countFrom(cuts, queryOptions),
      ({ column }) => column,
    );
  }

  /** The names of all columns. */
  get names(): string[] {
    return [...this.#fields.keys()];
  }

  /**
   * The first grouping seen that equals `given`. A builder that runs again makes new objects, which
   * would miss the answers that are cached by identity.
   */
  grouping(given: Grouping): Grouping {
    // As text, or an infinite key would be written as a missing one.
    const key = JSON.stringify(given, (_, value) => typeof value === "number" ? `${value}` : value);
    return this.#groupings.get(key) ?? this.#groupings.set(key, given).get(key)!;
  }

  /** The column `name` within a grouping. Throws if a table cannot use the column's type. */
  subject(split: Grouping, name: string): Subject {
    const field = this.#fields.get(name)!;
    if (field.kind) return this.#subjects(split)(field);
    throw new SummaError(
      `read ${show(name)}`,
      `its type is ${field.type}, and a table needs numbers, text, booleans or dates. ` +
        "Cast it, or name the other variables in `include`.",
    );
  }

  /**
   * Whether a column was described as numbers and never counted, so each row may have its own
   * value.
   */
  isContinuous({ field }: Subject): boolean {
    return this.#measured.has(field) && !this.#counted.has(field);
  }

  /** The notes on how some columns were read, in the order of the data's columns. */
  notesOn(names: readonly string[]): string[] {
    const used = new Set(names);
    const fields = [...this.#fields.values()].filter(({ name }) => used.has(name));
    if (this.backend.dateNotes) this.#dateNotes.get(fields.filter(({ kind }) => kind === "date"));
    return fields.flatMap((field) => [
      ...field.note ? [field.note] : [],
      ...this.#dateNotes.peek(field) ?? [],
      ...this.#notes.get(field.name) ?? [],
    ]);
  }

  labelOf(name: string): string {
    return own(this.backend.options?.labels, name) ?? name;
  }

  /** Whether a column's levels are few by its type, or because the user listed them. */
  hasFixedLevels({ field: { kind, name } }: Subject): boolean {
    return kind === "boolean" || own(this.backend.options?.levels, name) !== undefined;
  }
}
