import { HASH_MULTIPLIER } from "./node-set.ts";

/** Scores are merged within about 1e-9: over their rounding error, well under the tie tolerance. */
const RESOLUTION = 2 ** 30;
const FREE = -1;

/** Adds up probabilities by score, in a hash table that is used again for each node. */
export class ScoreTally {
  /** A score and its probability in each slot, side by side to share a cache line. */
  #slots = new Float64Array(0);
  #scores = new Float64Array(0);
  #mask = 0;
  size = 0;

  /** Empties the tally. It will grow past `expected` scores if it must. */
  reset(expected: number): void {
    const capacity = 2 ** (33 - Math.clz32(expected + 1));
    if (capacity > this.#scores.length) {
      this.#slots = new Float64Array(2 * capacity);
      this.#scores = new Float64Array(capacity);
    }
    this.#slots.fill(FREE, 0, 2 * capacity);
    this.#mask = capacity - 1;
    this.size = 0;
  }

  add(score: number, probability: number): void {
    const at = this.#find(score);
    if (this.#slots[at] !== FREE) {
      this.#slots[at + 1] += probability;
      return;
    }
    this.#slots[at] = this.#scores[this.size++] = score;
    this.#slots[at + 1] = probability;
    if (2 * this.size > this.#mask) this.#grow();
  }

  /** The distinct scores, ascending, until the next change. */
  sortedScores(): Float64Array {
    return this.#scores.subarray(0, this.size).sort();
  }

  probabilityOf(score: number): number {
    return this.#slots[this.#find(score) + 1];
  }

  #find(score: number): number {
    const key = Math.floor(score * RESOLUTION + 0.5);
    const mask = this.#mask;
    let slot = Math.imul(key, HASH_MULTIPLIER) >>> Math.clz32(mask);
    for (;; slot = (slot + 1) & mask) {
      const held = this.#slots[2 * slot];
      if (held === FREE || Math.floor(held * RESOLUTION + 0.5) === key) return 2 * slot;
    }
  }

  #grow(): void {
    const old = this.#slots.slice(0, 2 * (this.#mask + 1));
    this.reset(this.size);
    for (let at = 0; at < old.length; at += 2) if (old[at] !== FREE) this.add(old[at], old[at + 1]);
  }
}
