import type { Value } from "../../core/values.ts";
import { checkEntries } from "../../data/input/draft.ts";
import { needsRows } from "../../data/input/refusals.ts";
import type { RankSums } from "../../stats/ranks.ts";
import { sum } from "../../stats/sum.ts";
import { splitBy } from "../combinations.ts";
import {
  type Combinations,
  type Counts,
  type Describe,
  type Description,
  type Groups,
  pooledCounts,
  type Profile,
  type Source,
} from "../source.ts";
import type { Backend, QueryOptions } from "./backend.ts";
import { type Grouping, Ledger, type Subject } from "./ledger.ts";
import { remoteCombinations } from "./remote-combinations.ts";
import { countColumns, profileColumns } from "./remote-levels.ts";
import { describeColumns, histogramsOfColumn, rankColumns } from "./remote-numbers.ts";

class RemoteGroups implements Groups {
  readonly sizes: readonly number[];
  readonly total: number;
  readonly leftOut: number;
  readonly approximate?: boolean;
  readonly #ledger: Ledger;
  readonly #grouping: Grouping;

  /** `outOf` is how many rows the groups were made from. */
  constructor(
    ledger: Ledger,
    grouping: Grouping,
    outOf: number,
    readonly by?: string,
    readonly levels: readonly Value[] = [],
  ) {
    this.#ledger = ledger;
    this.#grouping = grouping;
    this.sizes = grouping.sizes;
    this.total = sum([...grouping.sizes]);
    this.leftOut = outOf - this.total;
    this.approximate = ledger.backend.approximate;
  }

  /** All groups as one. It reuses the answers by group, so an overall column needs few queries. */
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
      histograms: (variable) => {
        const byGroup = this.histograms(variable);
        return [byGroup[0].map((_, bin) => sum(byGroup.map((bins) => bins[bin])))];
      },
      combinations: (names) => this.combinations(names),
      rows: () => this.rows(),
    };
    return pooled;
  }

  profile(variables: readonly string[], levelLimit: number): Profile[] {
    return profileColumns(this.#ledger, this.#subjects(variables), levelLimit);
  }

  describe(requests: readonly Describe[]): Description[][] {
    return this.#describe(requests, [...this.sizes.keys()]);
  }

  count(variables: readonly string[]): Counts[] {
    return countColumns(this.#ledger, this.#subjects(variables));
  }

  rank(variables: readonly string[]): RankSums[] {
    return rankColumns(this.#ledger, this.#subjects(variables));
  }

  histograms(variable: string): number[][] {
    return histogramsOfColumn(this.#ledger, this.#ledger.subject(this.#grouping, variable));
  }

  combinations(names: readonly string[]): Combinations {
    return remoteCombinations(
      this.#ledger,
      this,
      this.#grouping,
      names,
      (grouping, by, levels) => new RemoteGroups(this.#ledger, grouping, this.total, by, levels),
    );
  }

  rows(): never {
    throw needsRows();
  }

  #subjects(names: readonly string[]): Subject[] {
    return names.map((name) => this.#ledger.subject(this.#grouping, name));
  }

  #describe(requests: readonly Describe[], groups: readonly (number | null)[]): Description[][] {
    const columns = this.#subjects(requests.map(({ variable }) => variable));
    return describeColumns(this.#ledger, columns, requests, groups);
  }
}

/** A source that caches a backend's answers. Its methods throw for what has not been fetched. */
export async function remoteSource(backend: Backend, queryOptions: QueryOptions): Promise<Source> {
  const { fields, nrow } = await backend.schema(queryOptions);
  const ledger = new Ledger(backend, fields);
  const { names } = ledger;
  checkEntries(backend.options ?? {}, names);
  const whole = new RemoteGroups(ledger, { by: [], groups: [[[]]], sizes: [nrow] }, nrow);
  return {
    names,
    nrow,
    notesOn: (columns) => ledger.notesOn(columns),
    groupBy: (by) => by === undefined ? whole : splitBy(whole, by),
  };
}
