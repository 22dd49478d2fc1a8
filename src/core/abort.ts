import { check, is } from "./options.ts";

/**
 * The option that every asynchronous call takes.
 *
 * @example
 * ```ts
 * import { type AbortOptions, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AbortOptions = { signal: new AbortController().signal };
 * await tblSummary(exampleTrial()).save("table.html", options);
 * ```
 */
export interface AbortOptions {
  /** Stops the call, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Splits the signal from the other options. If it is already aborted, throws its reason. */
export function takeSignal<Options extends AbortOptions>(
  action: string,
  options: Options,
): [signal: AbortSignal | undefined, others: Omit<Options, "signal">] {
  check(action, "the options", options, is.record);
  const { signal, ...others } = options;
  if (signal !== undefined) check(action, "`signal`", signal, is.signal);
  signal?.throwIfAborted();
  return [signal, others];
}

/**
 * Settles as `work` does, or rejects as soon as the signal aborts. That does not stop the work, so
 * work that holds a resource must free it itself.
 */
export async function untilAborted<Result>(
  work: Result | PromiseLike<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  if (!signal) return await work;
  const { promise: aborted, reject } = Promise.withResolvers<never>();
  const stop = () => reject(signal.reason);
  if (signal.aborted) stop();
  signal.addEventListener("abort", stop);
  try {
    return await Promise.race([aborted, work]);
  } finally {
    signal.removeEventListener("abort", stop);
  }
}
