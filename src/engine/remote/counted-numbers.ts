import { numericValues } from "../../data/columns/numbers.ts";
import { histogramsOf } from "../../stats/histogram.ts";
import { type Moments, pooledMoments } from "../../stats/moments.ts";
import { ranksOfCounts, type RankSums } from "../../stats/ranks.ts";
import { sum } from "../../stats/sum.ts";
import type { Counts } from "../source.ts";
import type { Extent } from "./backend.ts";

/**
 * Computes the statistics of a column of booleans or declared levels from the counts of its levels,
 * with no further query.
 */
export class CountedNumbers {
  /** In ascending order, each with its count in each group. */
  readonly #values: readonly { value: number; counts: readonly number[] }[];
  readonly #groups: readonly number[];

  constructor(name: string, { levels, counts, missing }: Counts) {
    const codes = Int32Array.from(levels.keys());
    const numbers = numericValues({ kind: "declared", codes, levels }, name);
    this.#values = counts.map((counts, level) => ({ value: numbers[level], counts }))
      .sort((a, b) => a.value - b.value);
    this.#groups = [...missing.keys()];
  }

  #in(group: number | null): { value: number; count: number }[] {
    return this.#values
      .map(({ value, counts }) => ({
        value,
        count: group === null ? sum([...counts]) : counts[group],
      }))
      .filter(({ count }) => count);
  }

  extents(): Extent[] {
    return this.#groups.map((group) => {
      const values = this.#in(group);
      return {
        present: sum(values.map(({ count }) => count)),
        infinite: sum(values.map(({ value, count }) => Number.isFinite(value) ? 0 : count)),
        least: values[0]?.value ?? NaN,
        greatest: values.at(-1)?.value ?? NaN,
      };
    });
  }

  /** The moments of the values, or of what `transform` makes of them. */
  moments(transform: (value: number) => number = (value) => value): Moments[] {
    return this.#groups.map((group) =>
      pooledMoments(
        this.#in(group).map(({ value, count }) => (
          { count, sum: transform(value) * count, mean: transform(value), variance: 0 }
        )),
      )
    );
  }

  select(group: number | null, position: number): number {
    let seen = 0;
    return this.#in(group).find(({ count }) => (seen += count) > position)!.value;
  }

  histograms(): number[][] {
    const values = this.#values.map(({ value }) => value);
    return histogramsOf(this.#groups.map((group) => (
      { values, weights: this.#values.map(({ counts }) => counts[group]) }
    )));
  }

  ranks(): RankSums {
    return ranksOfCounts([this.#groups.map(() => 0), ...this.#values.map(({ counts }) => counts)]);
  }
}
