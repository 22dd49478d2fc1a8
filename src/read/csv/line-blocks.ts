const LINE_FEED = 0x0a;

/** Whether some bytes are whole lines. */
export function endsLine(bytes: Uint8Array): boolean {
  return bytes[bytes.length - 1] === LINE_FEED;
}

/**
 * The position after the first line feed from `place` on, or the end of the bytes if there is none.
 */
export function endOfLine(bytes: Uint8Array, place: number): number {
  return bytes.indexOf(LINE_FEED, place) + 1 || bytes.length;
}

/** Gathers chunks of any size into blocks that end with a line, unless one line fills a block. */
export class LineBlocks {
  #buffer = new Uint8Array();
  #length = 0;

  /** `size` is the most bytes of a block. */
  constructor(private readonly size: number) {}

  /** The blocks that a chunk completes. Each is valid only until the next is asked for. */
  *add(chunk: Uint8Array): Iterable<Uint8Array> {
    for (let at = 0; at < chunk.length;) {
      const part = chunk.subarray(at, at += this.size - this.#length);
      const length = this.#length + part.length;
      if (length > this.#buffer.length) {
        const room = Math.min(this.size, Math.max(length, 2 * this.#length));
        this.#buffer = new Uint8Array(this.#buffer.buffer.transfer(room));
      }
      this.#buffer.set(part, this.#length);
      this.#length = length;
      if (length < this.size) return;
      const end = this.#buffer.lastIndexOf(LINE_FEED) + 1 || length;
      yield this.#buffer.subarray(0, end);
      this.#buffer.copyWithin(0, end);
      this.#length -= end;
    }
  }

  /** What is left at the end of the file: its whole lines, and any last line without a break. */
  *rest(): Iterable<Uint8Array> {
    const bytes = this.#buffer.subarray(0, this.#length);
    const end = bytes.lastIndexOf(LINE_FEED) + 1;
    yield* [bytes.subarray(0, end), bytes.subarray(end)].filter(({ length }) => length);
    this.#length = 0;
  }
}
