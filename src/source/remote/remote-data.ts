import { untilAborted } from "../../core/abort.ts";
import { SummaError } from "../../core/errors.ts";
import { awaitWithProgress } from "../../core/progress.ts";
import { hasMethod } from "../input/libraries.ts";
import type { Backend, Call } from "./backend.ts";
import { polarsBackend } from "./polars-backend.ts";
import type { LazyFrame } from "./polars-types.ts";

// Set by the class, so that builders can reach what users cannot.
let openerOf: (data: RemoteData) => () => Backend;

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
  readonly #open: () => Backend;

  static {
    openerOf = (data) => data.#open;
  }

  /** Not for users, who call `sqlSource`. Each table opens its own backend, and so sees fresh data. */
  constructor(open: () => Backend) {
    this.#open = open;
  }
}

/** The inputs that give pending tables. */
export type RemoteInput = RemoteData | LazyFrame;

/** The backend of an input whose rows stay where they are, if it is one. It asks nothing yet. */
export function remoteSourceOf(input: unknown): Backend | undefined {
  if (input instanceof RemoteData) return openerOf(input)();
  if (hasMethod<LazyFrame>(input, "describeOptimizedPlan")) return polarsBackend(input);
  return undefined;
}

/** What a remote source cannot give. It is never turned into a note: the table would mislead. */
export class OutOfReach extends SummaError {}

/** A batch that has to be fetched, after which the work that asked for it can be run again. */
export class Unanswered extends OutOfReach {
  constructor(readonly fetch: (call: Call) => Promise<void>) {
    super(
      "change the table",
      "that takes another query, and the table was already awaited. Call the method before `await`.",
    );
  }
}

/** The error for anything that takes the rows themselves. */
export function needsRows(): OutOfReach {
  return new OutOfReach(
    "read the rows",
    "this needs raw rows, and only aggregates leave a database or a LazyFrame. Such data works " +
      "with tblSummary, tblCross, tblWideSummary and tblLikert, but not with other builders, " +
      "weights, paired, adjusted or Mood's tests, pairwise or trend tests of ranks, Wilcoxon " +
      "shifts, histograms of numbers or your own functions. For those, load the rows into " +
      "memory first.",
  );
}

/** Runs synchronous work until it has all its answers, fetching each batch that it lacks. */
export function withAnswers<Result>(work: () => Result, call: Call): Promise<Result> {
  return awaitWithProgress({ label: "Querying the data", unit: "answered" }, async (advance) => {
    while (true) {
      call.signal?.throwIfAborted();
      try {
        return work();
      } catch (error) {
        if (!(error instanceof Unanswered)) throw error;
        await untilAborted(error.fetch(call), call.signal);
        advance();
      }
    }
  });
}

/** The answers to one kind of request, by key. */
export class Answers<Request, Answer> {
  readonly #known = new Map<unknown, Answer>();

  constructor(
    private readonly fetch: (requests: Request[], call: Call) => Promise<readonly Answer[]>,
    private readonly keyOf: (request: Request) => unknown = (request) => request,
  ) {}

  /** The answer, if it has been fetched. */
  peek(request: Request): Answer | undefined {
    return this.#known.get(this.keyOf(request));
  }

  /** Throws `Unanswered` unless all are known. `likely` are fetched along, to spare a later trip. */
  get(requests: readonly Request[], likely: readonly Request[] = []): Answer[] {
    const isNew = (request: Request) => !this.#known.has(this.keyOf(request));
    if (!requests.some(isNew)) return requests.map((request) => this.peek(request)!);
    const batch = new Map(
      [...requests, ...likely].filter(isNew).map((request) => [this.keyOf(request), request]),
    );
    throw new Unanswered(async (call) => {
      const answers = await this.fetch([...batch.values()], call);
      [...batch.keys()].forEach((key, index) => this.#known.set(key, answers[index]));
    });
  }
}
