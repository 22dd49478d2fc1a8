import { valuesAt } from "./rows.ts";
import { indexValues, sortNumbers } from "./sort.ts";

/** All that the Wilcoxon and Kruskal-Wallis tests need to know of the data. */
export interface RankSums {
  /** How many values each group has. */
  readonly sizes: number[];
  /** The sum of each group's ranks in the pooled sample. Tied values share their mean rank. */
  readonly sums: number[];
  /** Σ t³ − t over the sets of t equal values: 0 when there are no ties. */
  readonly ties: number;
}

/** What a set of `count` equal values adds to {@link RankSums.ties}. */
export function tieTerm(count: number): number {
  return (count - 1) * count * (count + 1);
}

/**
 * Sorts each group in place and merges them. For each distinct value, in ascending order, `visit`
 * gets its mean rank, how often it occurs, and how often in each group (in an array that is
 * reused).
 */
export function forEachRank(
  groups: readonly Float64Array[],
  visit: (rank: number, count: number, counts: Uint32Array) => void,
): void {
  const positions = new Uint32Array(groups.length);
  const counts = new Uint32Array(groups.length);
  let total = 0;
  let current = Infinity;
  for (const group of groups) {
    total += sortNumbers(group).length;
    if (group.length) current = Math.min(current, group[0]);
  }
  for (let below = 0; below < total;) {
    let count = 0;
    let next = Infinity;
    for (let g = 0; g < groups.length; g++) {
      const group = groups[g];
      let position = positions[g];
      while (position < group.length && group[position] === current) position++;
      if (position < group.length && group[position] < next) next = group[position];
      count += counts[g] = position - positions[g];
      positions[g] = position;
    }
    if (count === 0) throw new RangeError("NaN has no rank.");
    visit(below + (count + 1) / 2, count, counts);
    below += count;
    current = next;
  }
}

/** The rank sums of groups that hold no NaN. Sorts each group in place. */
export function rankSums(groups: readonly Float64Array[]): RankSums {
  const sums = new Float64Array(groups.length);
  let ties = 0;
  forEachRank(groups, (rank, count, counts) => {
    for (let g = 0; g < sums.length; g++) sums[g] += rank * counts[g];
    if (count > 1) ties += tieTerm(count);
  });
  return { sizes: groups.map(({ length }) => length), sums: Array.from(sums), ties };
}

/** The rank sums of ordered levels, from their counts by level, then by group. */
export function ranksOfCounts(counts: readonly (readonly number[])[]): RankSums {
  const sizes = counts[0].map(() => 0);
  const sums = [...sizes];
  let [below, ties] = [0, 0];
  for (const row of counts) {
    const tied = row.reduce((sum, count) => sum + count, 0);
    row.forEach((count, group) => {
      sizes[group] += count;
      sums[group] += count * (below + (tied + 1) / 2);
    });
    below += tied;
    ties += tieTerm(tied);
  }
  return { sizes, sums, ties };
}

/**
 * The rank from 1 of each distinct value, from how often each occurs. Ties share their mean rank.
 */
export function ranksOfDistinct(counts: Int32Array): Float64Array {
  const ranks = new Float64Array(counts.length);
  for (let place = 0, below = 0; place < counts.length; below += counts[place++]) {
    ranks[place] = below + (counts[place] + 1) / 2;
  }
  return ranks;
}

/** Each value's rank from 1, as R's `rank`. None may be NaN. */
export function meanRanks(values: Float64Array): Float64Array {
  const { distinct, places } = indexValues(values);
  const counts = new Int32Array(distinct.length);
  for (let row = 0; row < places.length; row++) counts[places[row]]++;
  return valuesAt(ranksOfDistinct(counts), places);
}
