import { show } from "../core/errors.ts";
import { memoised } from "../core/memoised.ts";
import type { Value } from "../core/values.ts";
import { categoriesOf, countLevels } from "../data/columns/categories.ts";
import { MISSING, storedCodes } from "../data/columns/column.ts";
import {
  crossTabulate,
  type Membership,
  membership,
  rowsOf,
  splitByGroup,
} from "../data/columns/grouping.ts";
import { numericValues } from "../data/columns/numbers.ts";
import { holdsTicks, needsOneValue, optionsOf } from "../data/columns/ticks.ts";
import { columnOf, type Frame, noRowsReason, notesOn, takeRows } from "../data/frame.ts";
import { moments, pooledMoments } from "../stats/moments.ts";
import type { RankSums } from "../stats/ranks.ts";
import { sum } from "../stats/sum.ts";
import { ValueIndex } from "../stats/value-index.ts";
import {
  type Counts,
  type Describe,
  type Description,
  type Groups,
  pooledCounts,
  type Profile,
  type Source,
} from "./source.ts";

class MemoryGroups implements Groups {
  readonly levels: readonly Value[];
  readonly #data: Frame;
  readonly #members: Membership;
  readonly #indexOf = memoised((name: string) =>
    new ValueIndex(this.#numbersOf(name), this.#members.codes, this.sizes.length)
  );
  readonly #momentsOf = memoised((name: string) =>
    splitByGroup(this.#numbersOf(name), this.#members).map(moments)
  );
  readonly #logMomentsOf = memoised((name: string) =>
    splitByGroup(this.#numbersOf(name).map(Math.log), this.#members).map(moments)
  );
  readonly #countsOf = memoised((name: string): Counts => {
    const column = columnOf(this.#data, name);
    if (holdsTicks(column)) throw needsOneValue(`count the levels of ${show(name)}`);
    const categories = categoriesOf(column);
    const { levels } = categories;
    const [missing, ...counts] = crossTabulate(
      storedCodes(categories),
      levels.length,
      this.#members,
    );
    return { levels, counts, missing };
  });

  /** `data` is without the `leftOut` rows, so that their values decide no type and no level. */
  constructor(data: Frame, readonly by: string | undefined, readonly leftOut: number) {
    const categories = by === undefined ? undefined : categoriesOf(columnOf(data, by));
    this.#data = data;
    this.levels = categories?.levels ?? [];
    this.#members = categories
      ? membership(storedCodes(categories), categories.levels.length)
      : { codes: new Int8Array(data.nrow), sizes: [data.nrow] };
  }

  get sizes(): readonly number[] {
    return this.#members.sizes;
  }

  get total(): number {
    return this.#data.nrow;
  }

  /** All groups as one. It reuses the results by group, so an overall column costs little. */
  pooled(): Groups {
    if (this.by === undefined) return this;
    const pooled: Groups = {
      levels: [],
      sizes: [this.total],
      total: this.total,
      leftOut: this.leftOut,
      pooled: () => pooled,
      profile: (variables, levelLimit) => this.profile(variables, levelLimit),
      describe: (requests) => requests.map((request) => [this.#describePooled(request)]),
      count: (variables) => this.count(variables).map(pooledCounts),
      rank: (variables) => new MemoryGroups(this.#data, undefined, this.leftOut).rank(variables),
      rows: () => this.#data,
    };
    return pooled;
  }

  profile(variables: readonly string[], levelLimit: number): Profile[] {
    return variables.map((name) => {
      const column = columnOf(this.#data, name);
      const label = this.#data.label(name);
      if (holdsTicks(column)) {
        const levels = optionsOf(column);
        return {
          name,
          label,
          kind: "declared",
          levelCount: levels.length,
          levels,
          holdsTicks: true,
        };
      }
      const levelCount = countLevels(column, levelLimit);
      const levels = levelCount <= levelLimit ? categoriesOf(column).levels : undefined;
      return { name, label, kind: column.kind, levelCount, levels };
    });
  }

  describe(requests: readonly Describe[]): Description[][] {
    return requests.map(({ variable, probabilities, quantileType, moments, logMoments }) => {
      const index = this.#indexOf(variable);
      return index.quantilesByGroup(probabilities, quantileType).map((quantiles, group) => ({
        present: index.present[group],
        missing: this.sizes[group] - index.present[group],
        infinite: index.infinite[group],
        moments: moments ? this.#momentsOf(variable)[group] : undefined,
        logMoments: logMoments ? this.#logMomentsOf(variable)[group] : undefined,
        quantiles,
      }));
    });
  }

  count(variables: readonly string[]): Counts[] {
    return variables.map((name) => this.#countsOf(name));
  }

  rank(variables: readonly string[]): RankSums[] {
    // One buffer serves them all, so that the peak does not wait on the garbage collector.
    const buffer = new Float64Array(variables.length && this.total);
    return variables.map((name) => this.#indexOf(name).rankSums(buffer));
  }

  rows(group?: number): Frame {
    return group === undefined ? this.#data : takeRows(this.#data, rowsOf(this.#members, group));
  }

  #describePooled(request: Describe): Description {
    const { variable, probabilities, quantileType, moments, logMoments } = request;
    const index = this.#indexOf(variable);
    const present = sum([...index.present]);
    return {
      present,
      missing: this.total - present,
      infinite: sum([...index.infinite]),
      moments: moments ? pooledMoments(this.#momentsOf(variable)) : undefined,
      logMoments: logMoments ? pooledMoments(this.#logMomentsOf(variable)) : undefined,
      quantiles: index.pooledQuantiles(probabilities, quantileType),
    };
  }

  #numbersOf(variable: string): Float64Array {
    return numericValues(columnOf(this.#data, variable), variable);
  }
}

function groupBy(data: Frame, by: string | undefined): Groups {
  if (by === undefined) return new MemoryGroups(data, by, 0);
  const categories = categoriesOf(columnOf(data, by));
  const codes = storedCodes(categories);
  if (!codes.includes(MISSING)) return new MemoryGroups(data, by, 0);
  const kept = rowsOf(membership(codes, categories.levels.length));
  return new MemoryGroups(takeRows(data, kept), by, data.nrow - kept.length);
}

/** A frame as a source. */
export function memorySource(data: Frame): Source {
  return {
    names: data.names,
    nrow: data.nrow,
    noRowsReason: () => noRowsReason(data),
    notesOn: (columns) => notesOn(data, columns),
    groupBy: (by) => groupBy(data, by),
  };
}
