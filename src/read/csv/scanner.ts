/** Runs the WebAssembly of kernels/csv, which reads ordinary rows with no string for each cell. */
import { compileKernel } from "../../core/runtime/kernels.ts";
import type { CodedRows } from "../layout/table-builder.ts";
import { BINARY } from "./scanner-binary.ts";

/** The most bytes of one scan. */
export const BLOCK_BYTES = 2 ** 20;
const MOST_COLUMNS = 2 ** 16;

/** What a scanner must know of a file. */
export interface RowShape {
  readonly width: number;
  readonly delimiter: string;
  /** The columns of which a scan need read only the last row. */
  readonly unused?: ReadonlySet<number>;
}

/** The ordinary rows at the start of some bytes. A code from 0 up is an index in `ScannedTexts`. */
export interface Scan extends CodedRows {
  /** How many bytes and lines the rows took. */
  readonly bytes: number;
  readonly lines: number;
  /**
   * The texts that the scanner had not met, as `ScannedTexts` reads them, and the first one's code.
   */
  readonly newTexts: Uint8Array;
  readonly firstNewText: number;
}

/** Scans the blocks of one file, and numbers its texts across them. */
export interface Scanner {
  readonly shape: RowShape;
  /** Takes a block of whole lines of UTF-8. */
  load(block: Uint8Array): void;
  /**
   * Reads the block from the start of a row. The arrays of the result are valid until the next
   * scan.
   */
  scan(from: number): Scan;
}

type Globals =
  | "INPUT"
  | "CODES"
  | "NUMBERS"
  | "bytesTaken"
  | "linesTaken"
  | "textCount"
  | "poolEnd";

interface Kernel extends Record<Globals, WebAssembly.Global> {
  readonly memory: WebAssembly.Memory;
  makeRoom(): void;
  passOver(column: number): void;
  strideOf(width: number): number;
  scan(from: number, to: number, width: number, delimiter: number): number;
}

/** The compiled kernel, if the runtime allows it. */
export const scannerModule: () => WebAssembly.Module | undefined = compileKernel(BINARY);

/** A scanner, unless the runtime or the shape of the rows allows none. */
export function scannerFor(shape: RowShape): Scanner | undefined {
  const module = shape.delimiter <= "\x7f" && shape.width <= MOST_COLUMNS && scannerModule();
  try {
    return module ? startScanner(module, shape) : undefined;
  } catch {
    // There was no room for its memory, which takes gigabytes of addresses.
    return undefined;
  }
}

/** A worker gets the text of this function, so it may use nothing else of this file. */
export function startScanner(module: WebAssembly.Module, shape: RowShape): Scanner {
  const kernel = new WebAssembly.Instance(module).exports as unknown as Kernel;
  const { buffer } = kernel.memory;
  const stride = kernel.strideOf(shape.width);
  shape.unused?.forEach((column) => kernel.passOver(column));
  let length = 0;
  return {
    shape,
    load(block) {
      new Uint8Array(buffer).set(block, kernel.INPUT.value);
      length = block.length;
    },
    scan(from) {
      kernel.makeRoom();
      const firstNewText = kernel.textCount.value;
      const poolStart = kernel.poolEnd.value;
      return {
        rows: kernel.scan(from, length, shape.width, shape.delimiter.charCodeAt(0)),
        stride,
        codes: new Int32Array(buffer, kernel.CODES.value, stride * shape.width),
        numbers: new Float64Array(buffer, kernel.NUMBERS.value, stride * shape.width),
        bytes: kernel.bytesTaken.value,
        lines: kernel.linesTaken.value,
        newTexts: new Uint8Array(buffer, poolStart, kernel.poolEnd.value - poolStart),
        firstNewText,
      };
    },
  };
}
