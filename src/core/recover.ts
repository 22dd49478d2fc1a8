import { messageOf, SummaError } from "./errors.ts";

/**
 * Thrown when a database or another remote source has not fetched an answer yet, or cannot give
 * one. It must never become a note: in the first case the step is run again with the answer, and in
 * the second a table without that part would mislead.
 */
export class OutOfReach extends SummaError {}

/**
 * Runs `work`, and hands the reason why it failed to `onFailure`, which usually makes a gap and a
 * note of it. `OutOfReach` is always thrown on. So is an error that is not a `SummaError`, since
 * that is a bug in summa, unless `callsUserCode` says that it may come from a user's function.
 */
export function recover<Result, Fallback>(
  work: () => Result,
  onFailure: (reason: string, error: unknown) => Fallback,
  { callsUserCode = false }: { callsUserCode?: boolean } = {},
): Result | Fallback {
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfReach) throw error;
    if (error instanceof SummaError) return onFailure(error.reason, error);
    if (callsUserCode) return onFailure(messageOf(error), error);
    throw error;
  }
}
