import type { Value } from "../core/values.ts";
import { moments } from "../stats/moments.ts";
import { quantiles } from "../stats/quantile.ts";
import { type RankSums, rankSums } from "../stats/ranks.ts";
import { categoriesOf, countLevels } from "./categories.ts";
import { MISSING } from "./column.ts";
import { columnOf, type Frame, notesOn, takeRows } from "./frame.ts";
import { crossTabulate, type Membership, membership, rowsOf, splitByGroup } from "./grouping.ts";
import { numbersOf } from "./numbers.ts";
import type { Counts, Describe, Description, Groups, Profile, Source } from "./source.ts";

class MemoryGroups implements Groups {
  readonly levels: readonly Value[];
  readonly #data: Frame;
  readonly #members: Membership;
  readonly #counts = new Map<string, Counts>();

  /** `data` is without the `leftOut` rows, so that their values decide no type and no level. */
  constructor(data: Frame, readonly by: string | undefined, readonly leftOut: number) {
    const categories = by === undefined ? undefined : categoriesOf(columnOf(data, by));
    this.#data = data;
    this.levels = categories?.levels ?? [];
    this.#members = categories
      ? membership(categories.codes, categories.levels.length)
      : { codes: new Int32Array(data.nrow), sizes: [data.nrow] };
  }

  get sizes(): readonly number[] {
    return this.#members.sizes;
  }

  get total(): number {
    return this.#data.nrow;
  }

  pooled(): Groups {
    return this.by === undefined ? this : new MemoryGroups(this.#data, undefined, this.leftOut);
  }

  profile(variables: readonly string[], levelLimit: number): Profile[] {
    return variables.map((name) => {
      const column = columnOf(this.#data, name);
      const levelCount = countLevels(column, levelLimit);
      const levels = levelCount <= levelLimit ? categoriesOf(column).levels : undefined;
      return { name, label: this.#data.label(name), kind: column.kind, levelCount, levels };
    });
  }

  describe(requests: readonly Describe[]): Description[][] {
    return requests.map((request) =>
      this.#split(request.variable).map(({ values, infinite }, group) => ({
        present: values.length,
        missing: this.sizes[group] - values.length,
        infinite,
        moments: request.moments ? moments(values) : undefined,
        quantiles: quantiles(values, request.probabilities, request.quantileType),
      }))
    );
  }

  count(variables: readonly string[]): Counts[] {
    return variables.map((name) => {
      if (!this.#counts.has(name)) {
        const { codes, levels } = categoriesOf(columnOf(this.#data, name));
        const [missing, ...counts] = crossTabulate(codes, levels.length, this.#members);
        this.#counts.set(name, { levels, counts, missing });
      }
      return this.#counts.get(name)!;
    });
  }

  rank(variables: readonly string[]): RankSums[] {
    return variables.map((name) => rankSums(this.#split(name).map(({ values }) => values)));
  }

  rows(group?: number): Frame {
    return group === undefined ? this.#data : takeRows(this.#data, rowsOf(this.#members, group));
  }

  #split(variable: string) {
    return splitByGroup(numbersOf(columnOf(this.#data, variable), variable), this.#members);
  }
}

function groupBy(data: Frame, by: string | undefined): Groups {
  if (by === undefined) return new MemoryGroups(data, by, 0);
  const { codes, levels } = categoriesOf(columnOf(data, by));
  if (!codes.includes(MISSING)) return new MemoryGroups(data, by, 0);
  const kept = rowsOf(membership(codes, levels.length));
  return new MemoryGroups(takeRows(data, kept), by, data.nrow - kept.length);
}

/** A frame as a source. */
export function memorySource(data: Frame): Source {
  return {
    names: data.names,
    nrow: data.nrow,
    notesOn: (columns) => notesOn(data, columns),
    groupBy: (by) => groupBy(data, by),
  };
}
