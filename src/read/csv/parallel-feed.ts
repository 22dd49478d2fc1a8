import { spareCores } from "../../core/runtime/threads.ts";
import type { CsvReader, EarlyScan } from "./csv-reader.ts";
import { endsLine } from "./line-blocks.ts";
import { ScanWorker } from "./scan-worker.ts";

interface Queued {
  readonly block: Uint8Array<ArrayBuffer>;
  readonly worker?: ScanWorker;
  readonly early?: Promise<EarlyScan | undefined>;
}

/** A smaller file would be finished before a worker had started. */
const FEWEST_BYTES = 96_000_000;
/** The main thread adds every row to the columns, and could not keep up with more workers. */
const MOST_WORKERS = 3;
/** Enough that a worker never waits for its next block. */
const BLOCKS_PER_WORKER = 4;
/** How many more blocks may wait in the queue for the main thread to scan them. */
const OWN_BLOCKS = 4;

/**
 * Hands a reader the parts of a file, and has workers scan its blocks ahead of their turn. The
 * reader scans those that no worker is free for, so nothing depends on there being any.
 */
export class ParallelFeed {
  #workers: ScanWorker[] | undefined;
  readonly #queue: Queued[] = [];
  readonly #spares: Uint8Array<ArrayBuffer>[] = [];
  #size = 0;

  /** Without `workers`, it starts its own once the file proves large. */
  constructor(private readonly reader: CsvReader, workers?: ScanWorker[]) {
    this.#workers = workers;
  }

  /** Takes the next part of a file, which has about `fileSize` bytes if that is known. */
  async push(part: string | Uint8Array, fileSize = 0): Promise<void> {
    if (!this.#size) this.reader.expect(fileSize);
    this.#size += part.length;
    if (Math.max(fileSize, this.#size) >= FEWEST_BYTES) {
      const length = Math.min(spareCores(), MOST_WORKERS);
      this.#workers ??= Array.from({ length }, () => new ScanWorker());
    }
    for (const block of this.reader.blocksOf(part)) {
      this.#enqueue(block);
      await this.drain(BLOCKS_PER_WORKER * (this.#workers?.length ?? 0) + OWN_BLOCKS);
    }
  }

  /** Hands the reader the queued blocks, in order, until only `left` remain. */
  async drain(left = 0): Promise<void> {
    while (this.#queue.length > left) {
      const { block, worker, early } = this.#queue.shift()!;
      const scanned = await early;
      this.reader.take(block, scanned);
      if (scanned) worker!.reuse(scanned);
      this.#spares.push(new Uint8Array(block.buffer));
    }
  }

  /** Ends the workers. */
  stop(): void {
    for (const worker of this.#workers ?? []) worker.stop();
  }

  #enqueue(given: Uint8Array): void {
    const shape = this.reader.scannedShape;
    const worker = shape && endsLine(given) &&
      this.#workers?.find(({ load }) => load < BLOCKS_PER_WORKER);
    if (!worker && !this.#queue.length) return this.reader.take(given);
    const spare = this.#spares.pop();
    const room = spare && spare.length >= given.length
      ? spare
      : new Uint8Array(given.buffer.byteLength);
    room.set(given);
    const block = room.subarray(0, given.length);
    this.#queue.push(worker ? { block, worker, early: worker.scan(block, shape) } : { block });
  }
}
