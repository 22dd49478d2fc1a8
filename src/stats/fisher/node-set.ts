/** An odd multiplier that spreads small integers over the high bits: 2³² over the golden ratio. */
export const HASH_MULTIPLIER = 0x9e3779b1 | 0;

/** Numbers the distinct vectors of row totals. Order is ignored, as it changes no probability. */
export class NodeSet {
  size = 0;
  readonly #totals: number[] = [];
  readonly #sorted: number[];
  /** Open addressing: a node's number plus one, or 0 for a free slot. */
  #slots = new Int32Array(16);

  constructor(private readonly width: number) {
    this.#sorted = new Array<number>(width).fill(0);
  }

  /** The ascending totals of a node. */
  totalsOf(node: number): number[] {
    return this.#totals.slice(node * this.width, (node + 1) * this.width);
  }

  /** The number of the node with these totals, which is added if it is new. */
  add(totals: readonly number[]): number {
    const sorted = this.#sorted;
    for (let i = 0; i < sorted.length; i++) {
      let j = i;
      for (; j > 0 && sorted[j - 1] > totals[i]; j--) sorted[j] = sorted[j - 1];
      sorted[j] = totals[i];
    }
    const slot = this.#slotOf(sorted, 0);
    if (this.#slots[slot]) return this.#slots[slot] - 1;
    for (const total of sorted) this.#totals.push(total);
    this.#slots[slot] = ++this.size;
    if (2 * this.size > this.#slots.length) this.#grow();
    return this.size - 1;
  }

  #slotOf(source: readonly number[], offset: number): number {
    const { width } = this;
    const mask = this.#slots.length - 1;
    let hash = 0;
    for (let i = 0; i < width; i++) {
      hash = Math.imul((hash ^ (hash >>> 15)) + source[offset + i], HASH_MULTIPLIER);
    }
    let slot = hash >>> Math.clz32(mask);
    for (; this.#slots[slot]; slot = (slot + 1) & mask) {
      const start = (this.#slots[slot] - 1) * width;
      let i = 0;
      while (i < width && this.#totals[start + i] === source[offset + i]) i++;
      if (i === width) break;
    }
    return slot;
  }

  #grow(): void {
    this.#slots = new Int32Array(4 * this.#slots.length);
    for (let node = 0; node < this.size; node++) {
      this.#slots[this.#slotOf(this.#totals, node * this.width)] = node + 1;
    }
  }
}
