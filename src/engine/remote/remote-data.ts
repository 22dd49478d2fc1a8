import { isLazyFrame } from "../../data/input/libraries.ts";
import type { LazyFrame } from "../../data/input/polars-types.ts";
import { needsRows, REFUSAL } from "../../data/input/refusals.ts";
import type { Source } from "../source.ts";
import type { Backend, QueryOptions } from "./backend.ts";

/** A backend to query or, for one stratum, a source that shares the whole data's cached answers. */
type Opened = Backend | Source;

// Set by the class, so that builders can reach what users cannot.
let insideOf: (data: RemoteData) => { open: () => Opened; queryOptions: QueryOptions };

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
  /**
   * Always "remote". It keeps this type distinct in the npm package's declarations, which have no
   * private fields.
   */
  readonly location = "remote";
  readonly #open: () => Opened;
  readonly #queryOptions: QueryOptions;

  static {
    insideOf = (data) => ({ open: data.#open, queryOptions: data.#queryOptions });
    Object.defineProperty(this.prototype, REFUSAL, { value: needsRows });
  }

  /**
   * Not for users, who call `sqlSource`. Each table opens its own backend, and so sees fresh data.
   */
  constructor(open: () => Opened, queryOptions: QueryOptions = {}) {
    this.#open = open;
    this.#queryOptions = queryOptions;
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
  return input instanceof RemoteData || isLazyFrame(input);
}

/** Opens the backend or source of some remote data. No query is run yet. */
export function openRemote(data: RemoteData): Opened {
  return insideOf(data).open();
}

/**
 * The query options of a table. A stratum's table is aborted by its own signal, and also by that of
 * `tblStrata`.
 */
export function queryOptionsFor(input: RemoteInput, own: QueryOptions): QueryOptions {
  const { signal } = input instanceof RemoteData
    ? insideOf(input).queryOptions
    : {} as QueryOptions;
  if (!signal) return own;
  return { signal: own.signal ? AbortSignal.any([own.signal, signal]) : signal };
}
