import { untilAborted } from "../../core/abort.ts";
import { messageOf, show, SummaError } from "../../core/errors.ts";
import { hasNodeModules, loadNodeModule } from "../../core/runtime/node-modules.ts";
import { type Advance, awaitWithProgress } from "../../core/runtime/progress.ts";
import { hasMethod } from "../../data/input/libraries.ts";
import { unpackParts } from "./gzip.ts";

/** Node's `FileHandle`, as far as it is used here. */
interface FileHandle {
  read(to: Uint8Array, at: number, length: number, from: null): Promise<{ bytesRead: number }>;
}

const CHUNK_BYTES = 2 ** 20;

/** A source that is ready to be read. */
interface Opened {
  readonly parts: AsyncIterable<unknown>;
  /** Its bytes, if that is known. */
  readonly size?: number;
  /** Frees what a pending read holds, which ending the iteration would wait for. */
  readonly close?: () => unknown;
}

/** Whether a source is a path or a URL, rather than the contents of a file. */
export function isLocation(source: unknown): source is string | URL {
  return source instanceof URL || (typeof source === "string" && !source.includes("\n"));
}

/** The path, URL or name of a source that has one. */
export function nameOf(source: unknown): string | undefined {
  if (isLocation(source)) return String(source);
  return source instanceof Blob && "name" in source ? String(source.name) : undefined;
}

/** What completes "Cannot …" for a file. `kind` stands in where it has no name. */
export function actionOn(source: unknown, kind: string): string {
  const name = nameOf(source);
  return name === undefined ? `read the ${kind}` : `read ${JSON.stringify(name)}`;
}

/**
 * Hands each chunk or row of a path, URL or stream to `take`, with any gzip undone, and shows the
 * bytes read. `take` also gets the size of the source, if that is known, and must copy any bytes that
 * it keeps. `action` is "read …", and completes "Cannot …".
 */
export async function forEachPart(
  source: unknown,
  action: string,
  signal: AbortSignal | undefined,
  take: (part: unknown, size?: number) => void | Promise<void>,
): Promise<void> {
  let opened: Opened | undefined;
  try {
    const { parts, size } = opened = await open(source, action, signal).catch(failure(action));
    const task = { label: action.replace(/^read/, "Reading"), unit: "bytes", total: size };
    await awaitWithProgress(task, async (advance) => {
      for await (const part of unpackParts(watched(parts, action, signal, advance), action)) {
        await take(part, size);
        signal?.throwIfAborted();
      }
    });
  } finally {
    await opened?.close?.();
    // Whatever error an abort caused on its way, the caller gets its reason.
    signal?.throwIfAborted();
  }
}

/** The parts, counted. An abort also ends the wait for one that never comes. */
async function* watched(
  parts: AsyncIterable<unknown>,
  action: string,
  signal: AbortSignal | undefined,
  advance: Advance,
): AsyncIterable<unknown> {
  let iterator: AsyncIterator<unknown> | undefined;
  try {
    iterator = parts[Symbol.asyncIterator]();
    while (true) {
      const { done, value } = await untilAborted(iterator.next(), signal);
      if (done) return;
      if (typeof value === "string" || value instanceof Uint8Array) advance(value.length);
      yield value;
    }
  } catch (cause) {
    failure(action)(cause);
  } finally {
    const ended = Promise.resolve(iterator?.return?.()).catch(() => undefined);
    if (!signal?.aborted) await ended;
  }
}

function openStream(parts: AsyncIterable<unknown>, signal?: AbortSignal): Opened {
  if (!signal) return { parts };
  if (parts instanceof ReadableStream) {
    return { parts: parts.pipeThrough(new TransformStream(), { signal }) };
  }
  const isNodeStream = hasMethod<{ destroy(): void }>(parts, "destroy");
  return { parts, close: () => isNodeStream && signal.aborted && parts.destroy() };
}

async function* only(bytes: Uint8Array): AsyncIterable<unknown> {
  yield bytes;
}

/** Reads each chunk while the one before is in use. Two buffers take turns, as fresh memory is slow. */
async function* chunksOf(file: FileHandle): AsyncIterable<Uint8Array> {
  let [buffer, other] = [new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES)];
  let reading = file.read(buffer, 0, CHUNK_BYTES, null);
  try {
    for (let length; (length = (await reading).bytesRead); [buffer, other] = [other, buffer]) {
      reading = file.read(other, 0, CHUNK_BYTES, null);
      // It is awaited only after the chunk has been used, and must not count as unhandled till then.
      reading.catch(() => {});
      yield buffer.subarray(0, length);
    }
  } finally {
    await reading.catch(() => {});
  }
}

async function openFile(path: string | URL): Promise<Opened> {
  const { createReadStream, promises } = await loadNodeModule("fs");
  const { size } = await promises.stat(path);
  if (size > CHUNK_BYTES) {
    const file = await promises.open(path);
    return { parts: chunksOf(file), size, close: () => file.close() };
  }
  const parts = createReadStream(path);
  const closed = new Promise<void>((resolve) => parts.once("close", resolve));
  // A pipe has no size, and closes only once its writer answers.
  return { parts, size, close: () => (parts.destroy(), size && closed) };
}

async function open(source: unknown, action: string, signal?: AbortSignal): Promise<Opened> {
  if (hasMethod<AsyncIterable<unknown>>(source, Symbol.asyncIterator)) {
    return openStream(source, signal);
  }
  if (source instanceof Blob) return { ...openStream(source.stream(), signal), size: source.size };
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) {
    return { parts: only(source instanceof ArrayBuffer ? new Uint8Array(source) : source) };
  }
  if (!isLocation(source)) {
    throw new SummaError(
      action,
      `readCsv needs a path, a URL, a File, bytes or a stream, and got ${show(source)}. ` +
        "For the text of a file, use `parseCsv`.",
    );
  }
  const location = String(source);
  if (/^(https?|data|blob):/i.test(location)) {
    const response = await fetch(location, { signal });
    const size = Number(response.headers.get("content-length"));
    if (response.ok) return { parts: response.body ?? new Blob().stream(), size };
    await response.body?.cancel();
    throw new SummaError(action, `the server answered with status ${response.status}.`);
  }
  if (!hasNodeModules()) {
    throw new SummaError(action, "a browser has no paths. Pass a File, or a whole URL.");
  }
  return await openFile(/^file:/i.test(location) ? new URL(location) : location);
}

function failure(action: string): (cause: unknown) => never {
  return (cause) => {
    throw cause instanceof SummaError ? cause : new SummaError(action, explain(cause), { cause });
  };
}

function explain(error: unknown): string {
  const code = error instanceof Error && "code" in error ? error.code : undefined;
  if (code === "ENOENT") return "there is no such file.";
  return code === "EISDIR" ? "it is a folder, not a file." : messageOf(error);
}
