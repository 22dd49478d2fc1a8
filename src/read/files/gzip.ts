import { joinBytes } from "../../core/bytes.ts";
import { messageOf, SummaError } from "../../core/errors.ts";
import { limits, refuseBeyond } from "../../core/limits.ts";
import { findNodeModule, hasNodeModules, loadNodeModule } from "../../core/runtime/node-modules.ts";

const MAGIC = [0x1f, 0x8b];

/** Whether bytes start as a gzip file does. */
export function isGzip(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, index) => bytes[index] === byte);
}

function damaged(action: string, cause: unknown): SummaError {
  const reason = `its gzip data is damaged or cut short (${messageOf(cause)})${
    hasNodeModules() ? "" : ", or has several members, which a browser cannot unpack"
  }.`;
  return new SummaError(action, reason, { cause });
}

/** Bytes, unpacked if they are gzip. `action` completes "Cannot …". */
export function unpackBytes(bytes: Uint8Array, action: string): Uint8Array {
  if (!isGzip(bytes)) return bytes;
  // Loads on first use, and without the `await` that parseCsv cannot have.
  const [zlib, buffer] = [findNodeModule("zlib"), findNodeModule("buffer")];
  if (!zlib || !buffer) {
    throw new SummaError(action, "it is gzip, which only `await readCsv(…)` can unpack here.");
  }
  try {
    return zlib.gunzipSync(bytes, { maxOutputLength: Math.min(limits().bytes, buffer.kMaxLength) });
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
async function* gunzipWithZlib(packed: AsyncIterable<unknown>): AsyncIterable<unknown> {
  const { createGunzip } = await loadNodeModule("zlib");
  const { pipeline } = await loadNodeModule("stream");
  // The loop over the last stream meets any error, so the callback has nothing to do.
  yield* pipeline(packed, createGunzip({ chunkSize: 65_536 }), () => {});
}

function gunzipInBrowser(packed: AsyncIterator<unknown>): AsyncIterable<unknown> {
  const stream = new ReadableStream({
    async pull(controller) {
      const { done, value } = await packed.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  return stream.pipeThrough(new DecompressionStream("gzip"));
}

async function* gunzip(packed: AsyncIterable<unknown>, action: string): AsyncIterable<unknown> {
  // Both read ahead, and a source may reuse its buffers.
  async function* copies(): AsyncGenerator<unknown> {
    for await (const part of packed) yield part instanceof Uint8Array ? new Uint8Array(part) : part;
  }
  try {
    yield* hasNodeModules() ? gunzipWithZlib(copies()) : gunzipInBrowser(copies());
  } catch (cause) {
    throw cause instanceof SummaError ? cause : damaged(action, cause);
  }
}
