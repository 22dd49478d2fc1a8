import { type Port, startThread, type Thread } from "../../core/runtime/threads.ts";
import type { EarlyScan } from "./csv-reader.ts";
import { ScannedTexts } from "./scanned-texts.ts";
import { type RowShape, type Scan, type Scanner, scannerModule, startScanner } from "./scanner.ts";

interface Request {
  /** Only in the first request. */
  readonly module?: WebAssembly.Module;
  readonly shape: RowShape;
  readonly block: Uint8Array<ArrayBuffer>;
  /** The buffer of an earlier scan, for the worker to reuse, since allocating a new one is slow. */
  readonly spare: ArrayBuffer;
}

/** The first message has no scan, and says that the worker is ready. */
interface Reply {
  readonly scan?: Scan;
}

/** What runs in the worker. It answers with the scan of each block, packed into one buffer. */
function serve(port: Port<Reply, Request>, start: typeof startScanner): void {
  let scanner: Scanner;
  port.listen(({ module, shape, block, spare }) => {
    scanner ??= start(module!, shape);
    scanner.load(block);
    const scan = scanner.scan(0);
    const cells = scan.rows * shape.width;
    const size = 12 * cells + scan.newTexts.length;
    const buffer = spare.byteLength >= size ? spare : new ArrayBuffer(Math.ceil(1.25 * size));
    const numbers = new Float64Array(buffer, 0, cells);
    const codes = new Int32Array(buffer, 8 * cells, cells);
    const newTexts = new Uint8Array(buffer, 12 * cells, scan.newTexts.length);
    for (let column = 0; column < shape.width; column++) {
      const from = column * scan.stride;
      numbers.set(scan.numbers.subarray(from, from + scan.rows), column * scan.rows);
      codes.set(scan.codes.subarray(from, from + scan.rows), column * scan.rows);
    }
    newTexts.set(scan.newTexts);
    const packed = { ...scan, stride: scan.rows, numbers, codes, newTexts };
    port.send({ scan: packed }, [buffer]);
  });
  port.send({});
}

/** A scanner in another thread. */
export class ScanWorker {
  readonly #texts = new ScannedTexts();
  readonly #thread: Thread<Request, Reply> | undefined;
  /** The callbacks for the scans that have been asked for and not yet answered, in order. */
  readonly #waiting: ((scan?: Scan) => void)[] = [];
  readonly #spares: ArrayBuffer[] = [];
  #isReady = false;
  #hasModule = false;

  constructor() {
    this.#thread = startThread(serve, [startScanner], () => this.stop());
    this.#thread?.listen(({ scan }) => {
      if (scan) this.#waiting.shift()?.(scan);
      else this.#isReady = true;
    });
  }

  /** How many blocks it has yet to scan. Infinite while it is not running. */
  get load(): number {
    return this.#isReady ? this.#waiting.length : Infinity;
  }

  /** The scan of a block, or `undefined` if the worker fails first. */
  scan(block: Uint8Array<ArrayBuffer>, shape: RowShape): Promise<EarlyScan | undefined> {
    const spare = this.#spares.pop() ?? new ArrayBuffer(0);
    return new Promise((resolve) => {
      this.#waiting.push((scan) => resolve(scan && { scan, texts: this.#texts }));
      const module = this.#hasModule ? undefined : scannerModule();
      this.#hasModule = true;
      this.#thread!.send({ module, shape, block, spare }, [spare]);
    });
  }

  /** Takes back the memory of a scan that has been read. */
  reuse({ scan }: EarlyScan): void {
    this.#spares.push(scan.codes.buffer as ArrayBuffer);
  }

  /** Ends the thread. */
  stop(): void {
    this.#isReady = false;
    this.#thread?.stop();
    for (const answer of this.#waiting.splice(0)) answer();
  }
}
