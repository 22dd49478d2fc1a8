// Arrow's views hold a short text in 16 bytes, so that one vector instruction compares two texts.
import { sharedKernel } from "../../core/runtime/kernels.ts";
import type { Values } from "./values.ts";
import { BINARY } from "./views-binary.ts";

interface Kernel extends Record<"BLOCK_ROWS" | "VIEWS" | "CODES", WebAssembly.Global> {
  readonly memory: WebAssembly.Memory;
  reset(rows: number): void;
  lookUp(from: number, to: number): number;
  remember(row: number, code: number): void;
}

/** Texts that are all held in their views. */
export interface ShortTexts extends Values {
  readonly views: Uint8Array;
}

/** The bytes of a view, which start with the length of its text. */
export const VIEW_BYTES = 16;
/** The most bytes of a text that its view holds. */
export const LONGEST_IN_VIEW = 12;

const loadKernel = sharedKernel<Kernel>(BINARY);

/**
 * Whether `encodeViews` can take some texts. `buffers` hold those that are too long for their
 * views, so they must be empty, and the runtime must allow WebAssembly.
 */
export function canEncodeViews(buffers: readonly Uint8Array[]): boolean {
  return buffers.every(({ length }) => !length) && loadKernel() !== undefined;
}

/** Does what `encodeTexts` does, but faster, for the texts that `canEncodeViews` accepts. */
export function encodeViews(
  { views, length }: ShortTexts,
  codes: Int32Array,
  codeAt: (position: number) => number,
): void {
  const kernel = loadKernel()!;
  const blockRows: number = kernel.BLOCK_ROWS.value;
  const blockViews = new Uint8Array(kernel.memory.buffer, kernel.VIEWS.value);
  const blockCodes = new Int32Array(kernel.memory.buffer, kernel.CODES.value);
  kernel.reset(length);
  for (let start = 0; start < length; start += blockRows) {
    const rows = Math.min(blockRows, length - start);
    blockViews.set(views.subarray(VIEW_BYTES * start, VIEW_BYTES * (start + rows)));
    blockCodes.set(codes.subarray(start, start + rows));
    for (let row = 0; (row = kernel.lookUp(row, rows)) < rows; row++) {
      kernel.remember(row, codeAt(start + row));
    }
    codes.set(blockCodes.subarray(0, rows), start);
  }
}
