import { sum } from "npm:simple-statistics@8.0.0";
import { show, SummaError } from "../../core/errors.ts";
import { limits, refuseBeyond } from "../../core/limits.ts";
import { memoised } from "../../core/memoised.ts";
import { own } from "../../core/options.ts";
import type { Value } from "../../core/values.ts";
import { type Moments, pooledMoments } from "../../stats/moments.ts";
import { interpolate, quantilePosition, type QuantileType } from "../../stats/quantile.ts";
import type { RankSums } from "../../stats/ranks.ts";
import { checkEntries } from "../settle.ts";
import {
  type Counts,
  type Describe,
  type Description,
  type Groups,
  pooledCounts,
  type Profile,
  type Source,
} from "../source.ts";
import type { Backend, Extent, Field, Place, Split } from "./backend.ts";
import { Answers, needsRows, OutOfReach } from "./remote-data.ts";
import { changedMeanwhile, CountedNumbers, readTallies, type Tallied } from "./tallies.ts";

/** Fetched with a variable's first quantiles, as most tables go on to ask for them. */
const QUARTILES = [0.25, 0.5, 0.75];

/** What all the groupings of one table share. */
interface Shared {
  readonly backend: Backend;
  readonly nrow: number;
  readonly fields: ReadonlyMap<string, Field>;
  /** By column. */
  readonly notes: Map<string, readonly string[]>;
}

class RemoteGroups implements Groups {
  readonly by?: string;
  readonly total: number;
  readonly leftOut: number;
  readonly approximate?: boolean;
  readonly tallies: Answers<Field, Tallied>;
  readonly #shared: Shared;
  readonly #distinct: (limit: number) => Answers<Field, number>;
  /** Exact, and so good for any limit. */
  readonly #textCounts = new Map<Field, number>();
  readonly #extents: Answers<Field, Extent[]>;
  readonly #moments: Answers<Field, Moments[]>;
  readonly #ranks: Answers<Field, RankSums>;
  readonly #places: Answers<Place, number>;
  readonly #counted = memoised((field: Field) =>
    new CountedNumbers(field.name, this.tallies.peek(field)!)
  );

  constructor(
    shared: Shared,
    split: Split,
    readonly levels: readonly Value[],
    readonly sizes: readonly number[],
  ) {
    const { backend } = shared;
    this.#shared = shared;
    this.by = split.by?.name;
    this.total = sum([...sizes]);
    this.leftOut = shared.nrow - this.total;
    this.approximate = backend.approximate;
    this.tallies = new Answers(async (fields, call) =>
      (await backend.count(fields, split, call)).map((tallies, index) => {
        const tallied = readTallies(fields[index], tallies, sizes, backend);
        const { name } = fields[index];
        // A count by groups may withhold values, so the notes of a count of all rows stand.
        if (!split.by || !shared.notes.has(name)) shared.notes.set(name, tallied.notes);
        return tallied;
      })
    );
    this.#distinct = memoised((limit) =>
      new Answers((fields, call) => backend.distinct(fields, split, limit, call))
    );
    this.#extents = new Answers((fields, call) => backend.extents(fields, split, call));
    this.#moments = new Answers((fields, call) => backend.moments(fields, split, call));
    this.#ranks = new Answers((fields, call) => backend.rank(fields, split, call));
    this.#places = new Answers(
      (places, call) => backend.select(places, split, call),
      ({ field, group, position }) => `${group} ${position} ${field.name}`,
    );
  }

  pooled(): Groups {
    if (this.by === undefined) return this;
    const pooled: Groups = {
      levels: [],
      sizes: [this.total],
      total: this.total,
      leftOut: this.leftOut,
      approximate: this.approximate,
      pooled: () => pooled,
      profile: (variables, levelLimit) => this.profile(variables, levelLimit),
      describe: (requests) => this.#describe(requests, [null]),
      count: (variables) => this.count(variables).map(pooledCounts),
      rank: (variables) =>
        this.rank(variables).map(({ sizes, sums, ties }) => (
          { sizes: [sum(sizes)], sums: [sum(sums)], ties }
        )),
      rows: () => this.rows(),
    };
    return pooled;
  }

  /** Values are fetched only once it is known that they are few. */
  profile(variables: readonly string[], levelLimit: number): Profile[] {
    const fields = variables.map((name) => this.#field(name));
    const open = fields.filter((field) => field.kind !== "boolean" && !this.#isDeclared(field));
    const many = this.#withMoreThan(levelLimit, open);
    this.tallies.get(fields.filter((field) => !many.has(field)));
    return fields.map((field) => {
      const { name } = field;
      const label = own(this.#shared.backend.options?.labels, name) ?? name;
      if (many.has(field)) return { name, label, kind: field.kind!, levelCount: many.get(field)! };
      const { kind, levels } = this.tallies.peek(field)!;
      const levelCount = levels.length;
      const shown = levelCount <= levelLimit ? levels : undefined;
      return { name, label, kind, levelCount, levels: shown };
    });
  }

  describe(requests: readonly Describe[]): Description[][] {
    return this.#describe(requests, [...this.sizes.keys()]);
  }

  count(variables: readonly string[]): Counts[] {
    const fields = variables.map((name) => this.#field(name));
    const unseen = fields.filter((field) => !this.tallies.peek(field));
    // Counting a continuous variable, as a test of levels does, would fetch every row's value.
    const measured = unseen.find((field) => this.#extents.peek(field));
    if (measured) {
      throw new OutOfReach(
        `count the values of ${show(measured.name)}`,
        "it is continuous, so every value would leave the database or the LazyFrame. " +
          'Choose a test of numbers, or give it the type "categorical".',
      );
    }
    for (const [{ name }, count] of this.#withMoreThan(limits().levels, unseen)) {
      refuseBeyond("levels", count, `count the values of ${show(name)}`);
    }
    return this.tallies.get(fields);
  }

  rank(variables: readonly string[]): RankSums[] {
    const fields = variables.map((name) => this.#field(name));
    return this.#numeric(fields, this.#ranks, (counted) => counted.ranks());
  }

  rows(): never {
    throw needsRows();
  }

  /** The fields that have more values than the limit, each with its count. */
  #withMoreThan(limit: number, fields: readonly Field[]): Map<Field, number> {
    const asked = fields.filter((field) => !this.#textCounts.has(field));
    const found = new Map(this.#distinct(limit).get(asked).map((count, at) => [asked[at], count]));
    for (const [field, count] of found) {
      if (field.kind === "text") this.#textCounts.set(field, count);
    }
    const counts = fields.map((field) =>
      [field, found.get(field) ?? this.#textCounts.get(field)!] as const
    );
    return new Map(counts.filter(([, count]) => count > limit));
  }

  #field(name: string): Field {
    const field = this.#shared.fields.get(name)!;
    if (field.kind) return field;
    throw new SummaError(
      `read ${show(name)}`,
      `its type is ${field.type}, and a table needs numbers, text, booleans or dates. ` +
        "Cast it, or name the other variables in `include`.",
    );
  }

  #isDeclared({ name }: Field): boolean {
    return own(this.#shared.backend.options?.levels, name) !== undefined;
  }

  #isCounted(field: Field): boolean {
    return field.kind === "text" || field.kind === "boolean" || this.#isDeclared(field);
  }

  /** Asks the backend about numbers and dates, and works out the rest from their counts. */
  #numeric<Answer>(
    fields: readonly Field[],
    answers: Answers<Field, Answer>,
    fromCounts: (counted: CountedNumbers) => Answer,
  ): Answer[] {
    this.tallies.get(fields.filter((field) => this.#isCounted(field)));
    answers.get(fields.filter((field) => !this.#isCounted(field)));
    return fields.map((field) => answers.peek(field) ?? fromCounts(this.#counted(field)));
  }

  /** `groups` are those to describe, where `null` is all together. */
  #describe(requests: readonly Describe[], groups: readonly (number | null)[]): Description[][] {
    const fields = requests.map(({ variable }) => this.#field(variable));
    const extents = this.#numeric(fields, this.#extents, (counted) => counted.extents());
    const wanted = fields.filter((_, index) => requests[index].moments);
    const moments = new Map(
      this.#numeric(wanted, this.#moments, (counted) => counted.moments())
        .map((byGroup, index) => [wanted[index], byGroup]),
    );
    const extentOf = (index: number, group: number | null) =>
      group === null ? pooledExtent(extents[index]) : extents[index][group];

    /** Each quantile lies between two places, of which those at the ends are known already. */
    const quantiles = (
      index: number,
      group: number | null,
      { probabilities, quantileType }: {
        probabilities: readonly number[];
        quantileType: QuantileType;
      },
      select: (place: Place) => number,
    ) => {
      const field = fields[index];
      const { present: count, least, greatest } = extentOf(index, group);
      const at = (position: number) => {
        if (position === 0 || least === greatest) return least;
        if (position === count - 1) return greatest;
        return this.#isCounted(field)
          ? this.#counted(field).select(group, position)
          : select({ field, group, position, count });
      };
      return probabilities.map((p) => {
        if (!count) return NaN;
        const { below, above, weight } = quantilePosition(count, p, quantileType);
        return interpolate(at(below), at(above), weight);
      });
    };

    const [needed, likely]: Place[][] = [[], []];
    const everyGroup = [...this.sizes.keys(), ...this.by === undefined ? [] : [null]];
    requests.forEach((request, index) => {
      if (!request.probabilities.length) return;
      const usual = { probabilities: QUARTILES, quantileType: 2 } as const;
      for (const group of groups) quantiles(index, group, request, (place) => needed.push(place));
      for (const group of everyGroup) quantiles(index, group, usual, (place) => likely.push(place));
    });
    this.#places.get(needed, likely);

    return requests.map((request, index) =>
      groups.map((group) => {
        const { present, infinite } = extentOf(index, group);
        const missing = (group === null ? this.total : this.sizes[group]) - present;
        if (missing < 0) throw changedMeanwhile();
        const byGroup = request.moments ? moments.get(fields[index]) : undefined;
        return {
          present,
          missing,
          infinite,
          moments: byGroup && (group === null ? pooledMoments(byGroup) : byGroup[group]),
          quantiles: quantiles(index, group, request, (place) => this.#places.peek(place)!),
        };
      })
    );
  }
}

function pooledExtent(extents: readonly Extent[]): Extent {
  const filled = extents.filter(({ present }) => present);
  return {
    present: sum(filled.map(({ present }) => present)),
    infinite: sum(filled.map(({ infinite }) => infinite)),
    least: Math.min(...filled.map(({ least }) => least)),
    greatest: Math.max(...filled.map(({ greatest }) => greatest)),
  };
}

function sourceOf(backend: Backend, fields: readonly Field[], nrow: number): Source {
  const names = fields.map(({ name }) => name);
  checkEntries(backend.options ?? {}, names);
  const byName = new Map(fields.map((field) => [field.name, field]));
  const shared: Shared = { backend, nrow, fields: byName, notes: new Map() };
  const whole = new RemoteGroups(shared, { groups: [[]] }, [], [nrow]);
  const groupBy = memoised((name: string) => {
    const by = byName.get(name)!;
    const [{ levels, counts, stored }] = whole.tallies.get([by]);
    return new RemoteGroups(shared, { by, groups: stored }, levels, counts.map(([size]) => size));
  });
  return {
    names,
    nrow,
    notesOn: (columns) => {
      const used = new Set(columns);
      return names.flatMap((name) => used.has(name) && shared.notes.get(name) || []);
    },
    groupBy: (by) => by === undefined ? whole : groupBy(by),
  };
}

/**
 * A backend as a source, which keeps every answer. The function, and the source's methods, throw
 * `Unanswered` for what has not been fetched, so they are called within `withAnswers`.
 */
export function remoteSource(backend: Backend): () => Source {
  const sources = new Answers<Backend, Source>(async (_, call) => {
    const { fields, nrow } = await backend.schema(call);
    return [sourceOf(backend, fields, nrow)];
  });
  return () => sources.get([backend])[0];
}
