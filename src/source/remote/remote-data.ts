import { SummaError } from "../../core/errors.ts";
import { hasMethod } from "../input/libraries.ts";
import type { Source } from "../source.ts";
import type { Backend, Call } from "./backend.ts";
import { polarsBackend } from "./polars-backend.ts";
import type { LazyFrame } from "./polars-types.ts";

/** An engine to ask or, for a stratum, a source that draws on the answers of the whole. */
type Opened = Backend | Source;

// Set by the class, so that builders can reach what users cannot.
let insideOf: (data: RemoteData) => { open: () => Opened; call: Call };

/**
 * Rows that stay where they are. A builder gives a pending table of them.
 *
 * @example
 * ```ts
 * import { type RemoteData, tblSummary } from "@summa/tables";
 *
 * const baseline = (patients: RemoteData) => tblSummary(patients, { by: "arm" }).addOverall();
 * ```
 */
export class RemoteData {
  /** Tells the type from others where private fields do not, as in the tarball's declarations. */
  readonly location = "remote";
  readonly #open: () => Opened;
  readonly #call: Call;

  static {
    insideOf = (data) => ({ open: data.#open, call: data.#call });
  }

  /** Not for users, who call `sqlSource`. Each table opens its own backend, and so sees fresh data. */
  constructor(open: () => Opened, call: Call = {}) {
    this.#open = open;
    this.#call = call;
  }
}

/**
 * The inputs that give pending tables.
 *
 * @internal
 */
export type RemoteInput = RemoteData | LazyFrame;

/** Whether an input's rows stay where they are. */
export function isRemote(input: unknown): input is RemoteInput {
  return input instanceof RemoteData || hasMethod<LazyFrame>(input, "describeOptimizedPlan");
}

/** What answers for such an input. It asks nothing yet. */
export function openRemote(input: RemoteInput): Opened {
  return input instanceof RemoteData ? insideOf(input).open() : polarsBackend(input);
}

/** A table's call, which for a stratum also stops with the table of all strata. */
export function callOn(input: RemoteInput, own: Call): Call {
  const { signal } = input instanceof RemoteData ? insideOf(input).call : {} as Call;
  if (!signal) return own;
  return { signal: own.signal ? AbortSignal.any([own.signal, signal]) : signal };
}

/** What a remote source cannot give. It is never turned into a note: the table would mislead. */
export class OutOfReach extends SummaError {}

/** The error for anything that takes the rows themselves. */
export function needsRows(): OutOfReach {
  return new OutOfReach(
    "read the rows",
    "this needs raw rows, and only aggregates leave a database or a LazyFrame. Models, survival " +
      "curves, weights, rates of subjects, codebooks, your own functions, Wilcoxon shifts, and " +
      "paired, adjusted, Mood's and Jonckheere's tests all do. For those, load the rows into " +
      "memory first.",
  );
}
