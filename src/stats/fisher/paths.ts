import { type Budget, COST } from "./budget.ts";
import type { Arcs, ScoreRange } from "./network.ts";
import { ScoreTally } from "./score-tally.ts";

/**
 * For each node of a stage, the distribution of the score of the paths on one side of it. A node's
 * entries ascend, and end with a score of Infinity for the paths that are extreme for certain.
 * Paths that cannot be extreme are left out.
 */
export interface Paths {
  /** Node `u` has the entries from `start[u]` to `start[u + 1]`. */
  readonly start: number[];
  readonly score: number[];
  /** The probability of this score or a greater one. */
  readonly tail: number[];
}

/** The empty path, at either end of the network. */
export function emptyPath(): Paths {
  return { start: [0, 2], score: [0, Infinity], tail: [1, 0] };
}

/** The first index from `low` whose score is at least `least`, or else `high`. */
function search(scores: readonly number[], low: number, high: number, least: number): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (scores[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The paths to one stage, and how to carry them to the next. */
export interface Extension {
  readonly paths: Paths;
  /** From the new nodes to those of `paths`. */
  readonly arcs: Arcs;
  /** What the other side of each new node can add to a score. */
  readonly beyond: ScoreRange;
  /** For each new node, a probability to add to that of its extreme paths. */
  readonly extreme?: readonly number[];
}

/** How many undecided paths an extension makes, before equal scores are merged. */
export function countPaths({ paths, arcs, beyond }: Extension, threshold: number): number {
  let count = 0;
  for (let node = 0; node < beyond.least.length; node++) {
    for (let arc = arcs.start[node]; arc < arcs.start[node + 1]; arc++) {
      const needed = threshold - arcs.score[arc];
      const last = paths.start[arcs.target[arc] + 1] - 1;
      const first = paths.start[arcs.target[arc]];
      const from = search(paths.score, first, last, needed - beyond.greatest[node]);
      count += search(paths.score, from, last, needed - beyond.least[node]) - from;
    }
  }
  return count;
}

/** Makes the paths one arc longer, merging equal scores and settling those that the bounds can. */
export function extendPaths(extension: Extension, threshold: number, budget: Budget): Paths {
  const { paths: { start, score, tail }, arcs, beyond, extreme } = extension;
  const longer: Paths = { start: [0], score: [], tail: [] };
  const tally = new ScoreTally();
  for (let node = 0; node < beyond.least.length; node++) {
    let certain = extreme?.[node] ?? 0;
    tally.reset(tally.size);
    for (let arc = arcs.start[node]; arc < arcs.start[node + 1]; arc++) {
      const added = arcs.score[arc];
      const probability = arcs.probability[arc];
      const last = start[arcs.target[arc] + 1] - 1;
      const enough = threshold - added - beyond.least[node];
      const tooLow = threshold - added - beyond.greatest[node];
      let i = search(score, start[arcs.target[arc]], last, tooLow);
      for (; score[i] < enough && i < last; i++) {
        tally.add(score[i] + added, probability * (tail[i] - tail[i + 1]));
      }
      certain += probability * tail[i];
      budget.require(COST.score * tally.size);
    }
    budget.spend(COST.score * tally.size);
    append(longer, tally, certain);
  }
  return longer;
}

function append({ start, score, tail }: Paths, tally: ScoreTally, certain: number): void {
  const first = score.length;
  for (const value of tally.sortedScores()) {
    score.push(value);
    tail.push(tally.probabilityOf(value));
  }
  start.push(score.push(Infinity));
  tail.push(certain);
  for (let i = tail.length - 2; i >= first; i--) tail[i] += tail[i + 1];
}

/**
 * The probability that the scores of a path to node `u` of `few` and one to node `v` of `many`
 * add up to `needed` or more. As the first score rises, the least second score falls.
 */
function reach(few: Paths, u: number, many: Paths, v: number, needed: number, budget: Budget) {
  const { score, tail } = many;
  const first = many.start[v];
  const last = few.start[u + 1] - 1;
  let j = many.start[v + 1] - 1;
  let i = few.start[u];
  let sum = 0;
  let comparisons = 0;
  for (; i < last; i++) {
    const least = needed - few.score[i];
    if (score[first] >= least) break;
    // Gallop, as the next place may be near or far.
    let stride = 1;
    for (; j - stride > first && score[j - stride] >= least; stride *= 2) j -= stride;
    j = search(score, Math.max(first, j - stride) + 1, j, least);
    comparisons += 2 * (32 - Math.clz32(stride));
    sum += (few.tail[i] - few.tail[i + 1]) * tail[j];
  }
  budget.spend(COST.comparison * comparisons);
  return sum + few.tail[i] * tail[first];
}

/**
 * The probability of the extreme tables made of a path of `past`, an arc and a path of `future`.
 */
export function joinPaths(
  past: Paths,
  arcs: Arcs,
  future: Paths,
  threshold: number,
  budget: Budget,
): number {
  let sum = 0;
  for (let u = 0; u < past.start.length - 1; u++) {
    for (let arc = arcs.start[u]; arc < arcs.start[u + 1]; arc++) {
      const v = arcs.target[arc];
      const needed = threshold - arcs.score[arc];
      const isPastShorter =
        past.start[u + 1] - past.start[u] <= future.start[v + 1] - future.start[v];
      sum += arcs.probability[arc] *
        (isPastShorter
          ? reach(past, u, future, v, needed, budget)
          : reach(future, v, past, u, needed, budget));
    }
  }
  return sum;
}
