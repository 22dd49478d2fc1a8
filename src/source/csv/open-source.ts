import { messageOf, show, SummaError } from "../../core/errors.ts";
import { hasMethod } from "../input/libraries.ts";

/** The chunks or rows of a path, URL or stream. `action` completes "Cannot …". */
export async function* partsOf(source: unknown, action: string): AsyncIterable<unknown> {
  try {
    yield* await open(source, action);
  } catch (cause) {
    if (cause instanceof SummaError) throw cause;
    throw new SummaError(action, explain(cause), { cause });
  }
}

async function open(source: unknown, action: string): Promise<AsyncIterable<unknown> | never[]> {
  if (hasMethod<AsyncIterable<unknown>>(source, Symbol.asyncIterator)) return source;
  if (typeof source === "string" ? source.includes("\n") : !(source instanceof URL)) {
    throw new SummaError(
      action,
      `readCsv needs a path, a URL or a stream, and got ${show(source)}. ` +
        "For the text or the bytes of a file, use `parseCsv`.",
    );
  }
  const location = String(source);
  if (/^(https?|data|blob):/i.test(location)) {
    const response = await fetch(location);
    if (response.ok) return response.body ?? [];
    await response.body?.cancel();
    throw new SummaError(action, `the server answered with status ${response.status}.`);
  }
  const { createReadStream } = await import("node:fs");
  return createReadStream(/^file:/i.test(location) ? new URL(location) : location);
}

function explain(error: unknown): string {
  const code = error instanceof Error && "code" in error ? error.code : undefined;
  if (code === "ENOENT") return "there is no such file.";
  return code === "EISDIR" ? "it is a folder, not a file." : messageOf(error);
}
