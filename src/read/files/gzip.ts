import { messageOf, SummaError } from "../../core/errors.ts";
import { limits, refuseBeyond } from "../../core/limits.ts";
import { joinBytes } from "./decoder.ts";

const MAGIC = [0x1f, 0x8b];

function isGzip(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, index) => bytes[index] === byte);
}

function damaged(action: string, cause: unknown): SummaError {
  const reason = `its gzip data is damaged or cut short (${messageOf(cause)}).`;
  return new SummaError(action, reason, { cause });
}

/** Bytes, unpacked if they are gzip. `action` completes "Cannot …". */
export function unpackBytes(bytes: Uint8Array, action: string): Uint8Array {
  if (!isGzip(bytes)) return bytes;
  // Loads on first use, and without the `await` that parseCsv cannot have.
  const { gunzipSync } = process.getBuiltinModule("node:zlib");
  const { kMaxLength } = process.getBuiltinModule("node:buffer");
  try {
    return gunzipSync(bytes, { maxOutputLength: Math.min(limits().bytes, kMaxLength) });
  } catch (cause) {
    if (cause instanceof RangeError) refuseBeyond("bytes", Infinity, action);
    throw damaged(action, cause);
  }
}

/** The parts of a stream, unpacked as they are asked for if they are the bytes of a gzip file. */
export async function* unpackParts(
  parts: AsyncIterable<unknown>,
  action: string,
): AsyncIterable<unknown> {
  const iterator = parts[Symbol.asyncIterator]();
  let start: Uint8Array = new Uint8Array();
  let next = await iterator.next();
  while (next.value instanceof Uint8Array) {
    start = joinBytes([start, next.value]);
    if (start.length >= MAGIC.length) break;
    next = await iterator.next();
  }
  async function* all(): AsyncIterable<unknown> {
    if (start.length) yield start;
    if (!next.done && !(next.value instanceof Uint8Array)) yield next.value;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  try {
    yield* isGzip(start) ? gunzip(all(), action) : all();
  } finally {
    await iterator.return?.();
  }
}

/** Unlike `DecompressionStream`, zlib reads files of several members, as bgzip writes them. */
async function* gunzip(packed: AsyncIterable<unknown>, action: string): AsyncIterable<unknown> {
  const { createGunzip } = await import("node:zlib");
  const { pipeline } = await import("node:stream");
  // zlib reads ahead, and a source may reuse its buffers.
  async function* copies(): AsyncIterable<unknown> {
    for await (const part of packed) yield part instanceof Uint8Array ? new Uint8Array(part) : part;
  }
  try {
    // The loop over the last stream meets any error, so the callback has nothing to do.
    yield* pipeline(copies(), createGunzip({ chunkSize: 65_536 }), () => {});
  } catch (cause) {
    throw cause instanceof SummaError ? cause : damaged(action, cause);
  }
}
