import { rankBuckets } from "./bucket-ranks.ts";
import { Buckets, groupsIn } from "./buckets.ts";
import { interpolate, quantilePosition, type QuantileType, QUARTILES } from "./quantile.ts";
import type { RankSums } from "./ranks.ts";
import type { Codes } from "./rows.ts";
import { selectPositions } from "./select.ts";

/** The values of one group or, without `group`, of all together. */
interface Sample {
  readonly group?: number;
  readonly count: number;
  /** The order statistics that have been found, by their position from 0. */
  readonly found: Map<number, number>;
}

/** An order statistic, and its position among its sample's values in its bucket. */
interface Sought {
  readonly sample: Sample;
  readonly position: number;
  readonly bucket: number;
  readonly offset: number;
}

function positionsOf({ count }: Sample, probabilities: readonly number[], type: QuantileType) {
  return count ? probabilities.map((p) => quantilePosition(count, p, type)) : [];
}

/**
 * Answers questions of order about a column, by group. A batch of exact quantiles takes one pass
 * that copies only the buckets that they lie in, and ranks take one that copies all.
 */
export class ValueIndex {
  /** How many values each group has, and how many of those are infinite. */
  readonly present: readonly number[];
  readonly infinite: readonly number[];
  readonly #buckets: Buckets;
  readonly #groups: readonly Sample[];
  readonly #pooled: Sample;

  /** NaN is missing. `groups` has each row's group, from 0. */
  constructor(values: Float64Array, groups: Codes, groupCount: number) {
    const buckets = this.#buckets = new Buckets(values, groups, groupCount);
    const sampleOf = (group?: number): Sample => {
      let count = 0;
      for (let bucket = 0; bucket < buckets.length; bucket++) count += buckets.size(bucket, group);
      return { group, count, found: new Map() };
    };
    this.#groups = Array.from({ length: groupCount }, (_, group) => sampleOf(group));
    this.#pooled = groupCount === 1 ? this.#groups[0] : sampleOf();
    this.present = this.#groups.map(({ count }) => count);
    this.infinite = [...buckets.infinite];
  }

  /** Each group's quantiles, which are NaN where it has no value. */
  quantilesByGroup(probabilities: readonly number[], type: QuantileType): number[][] {
    return this.#quantiles(this.#groups, probabilities, type);
  }

  /** The quantiles of all groups together. */
  pooledQuantiles(probabilities: readonly number[], type: QuantileType): number[] {
    return this.#quantiles([this.#pooled], probabilities, type)[0];
  }

  /** The sum of each group's ranks among all. `buffer` must hold all values, and is overwritten. */
  rankSums(buffer?: Float64Array): RankSums {
    const all = Array.from({ length: this.#buckets.length }, (_, bucket) => bucket);
    return rankBuckets(this.#buckets.gather(all, buffer), this.#groups.length);
  }

  #quantiles(
    samples: readonly Sample[],
    probabilities: readonly number[],
    type: QuantileType,
  ): number[][] {
    const needed = samples.flatMap((sample) => this.#locate(sample, probabilities, type));
    if (needed.length) {
      // Most tables go on to ask for the quartiles, which then take no pass of their own.
      const all = [...new Set([...this.#groups, this.#pooled])];
      this.#find([...all.flatMap((sample) => this.#locate(sample, QUARTILES, 2)), ...needed]);
    }
    return samples.map((sample) => {
      if (!sample.count) return probabilities.map(() => NaN);
      return positionsOf(sample, probabilities, type).map(({ below, above, weight }) =>
        interpolate(sample.found.get(below)!, sample.found.get(above)!, weight)
      );
    });
  }

  /** The order statistics that some quantiles need, and that have not been found. */
  #locate(sample: Sample, probabilities: readonly number[], type: QuantileType): Sought[] {
    const { group, found } = sample;
    const positions = positionsOf(sample, probabilities, type)
      .flatMap(({ below, above }) => [below, above]).filter((position) => !found.has(position));
    let [bucket, before] = [0, 0];
    return positions.sort((a, b) => a - b).map((position) => {
      while (position >= before + this.#buckets.size(bucket, group)) {
        before += this.#buckets.size(bucket++, group);
      }
      return { sample, position, bucket, offset: position - before };
    });
  }

  #find(sought: readonly Sought[]): void {
    const byBucket = Map.groupBy(sought, ({ bucket }) => bucket);
    const gathered = this.#buckets.gather([...byBucket.keys()]);
    [...byBucket.values()].forEach((inBucket, index) => {
      const parts = groupsIn(gathered[index]);
      // Selecting among all values mixes the groups, so it comes last.
      const bySample = [...Map.groupBy(inBucket, ({ sample }) => sample)]
        .sort(([a], [b]) => Number(a.group === undefined) - Number(b.group === undefined));
      for (const [{ group, found }, own] of bySample) {
        const values = group === undefined ? gathered[index].values : parts[group];
        selectPositions(values, own.map(({ offset }) => offset));
        for (const { position, offset } of own) found.set(position, values[offset]);
      }
    });
  }
}
