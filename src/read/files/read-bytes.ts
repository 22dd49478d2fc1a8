import { show, SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { isGzip } from "./gzip.ts";
import { forEachPart, isLocation } from "./open-source.ts";

/**
 * A path, a URL, a `File` or `Blob`, or the bytes of a file.
 *
 * @example
 * ```ts
 * import { type FileSource, readXlsx } from "@summa/tables";
 *
 * const readBaseline = (workbook: FileSource) => readXlsx(workbook, { sheet: "Baseline" });
 * ```
 */
export type FileSource = string | URL | Blob | Uint8Array | ArrayBuffer;

/** A server may overstate a size, so no more than this is set aside on its word. */
const MOST_BYTES_RESERVED = 2 ** 28;

/** Whether a value is one of the things that a `FileSource` can be. */
export function isFileSource(source: unknown): source is FileSource {
  return isLocation(source) ||
    [Blob, Uint8Array, ArrayBuffer].some((type) => source instanceof type);
}

/** All of a file or of a stream of bytes, as `readBytes` gives it. */
export async function collectBytes(
  source: FileSource | AsyncIterable<Uint8Array>,
  action: string,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  let bytes = new Uint8Array(0);
  let size = 0;
  await forEachPart(source, action, signal, (part, expected = 0) => {
    const chunk = part as Uint8Array;
    const end = size + chunk.length;
    refuseBeyond("bytes", end, action);
    // Growing in place keeps the file from being held twice.
    if (end > bytes.length) {
      const room = end <= expected && expected <= MOST_BYTES_RESERVED
        ? expected
        : Math.ceil(end * 1.25);
      bytes = new Uint8Array(bytes.buffer.transfer(room));
    }
    bytes.set(chunk, size);
    size = end;
  });
  return new Uint8Array(bytes.buffer.transfer(size));
}

/** All of a file, with any gzip undone. It stops as soon as the limit on bytes is passed. */
export async function readBytes(
  source: FileSource,
  action: string,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) {
    refuseBeyond("bytes", source.byteLength, action);
    const bytes = source instanceof ArrayBuffer ? new Uint8Array(source) : source;
    if (!isGzip(bytes)) return bytes;
  }
  if (isFileSource(source)) return await collectBytes(source, action, signal);
  throw new SummaError(action, `it needs a path, a URL, a File or bytes, and got ${show(source)}.`);
}
