import { SummaError } from "../core/errors.ts";
import { copyOptions } from "../core/options.ts";
import { activeTheme, underTheme, underThemeUntilDone } from "../core/theme/active.ts";
import type { ThemeElements } from "../core/theme/elements.ts";
import type { FrameInput } from "../data/frame-types.ts";
import { withAnswers } from "../engine/remote/answers.ts";
import type { QueryOptions } from "../engine/remote/backend.ts";
import { isRemote, queryOptionsFor, type RemoteInput } from "../engine/remote/remote-data.ts";
import type { Source } from "../engine/source.ts";
import { Table } from "../table/table.ts";
import { TableView } from "../table/view.ts";
import { openSource } from "./open-source.ts";

/**
 * A table whose numbers are still in a database or a LazyFrame. It has the table's methods, and
 * asks for its numbers once, when it is first awaited or shown. Its outputs are promises.
 *
 * @example
 * ```ts
 * import type { PendingTable, SummaryTable } from "@summa/tables";
 *
 * const finish = (table: PendingTable<SummaryTable>): Promise<string> => table.addP().toHtml();
 * ```
 */
export type PendingTable<Done> =
  & Pick<Promise<Done>, "then" | "catch" | "finally">
  & {
    readonly [Key in Exclude<keyof Done & string, "toString" | "toJSON">]: Done[Key] extends
      (...args: infer Args) => infer Result
      ? (...args: Args) => Result extends Table ? PendingTable<Result> : Promise<Awaited<Result>>
      : Promise<Done[Key]>;
  };

/**
 * What a builder returns: a pending table for remote data, or else the table itself. The first
 * condition makes data of type `any` count as in memory.
 *
 * @internal
 */
export type Built<Input, Done> = unknown extends Input ? Done
  : Input extends RemoteInput ? PendingTable<Done>
  : Done;

const DISPLAY = Symbol.for("Jupyter.display");
const HINT = "PendingTable: `await` it to run its queries and see the table";

/** The methods of a kind of table that give something other than a table. */
type OutputName<Done> = {
  [Key in keyof Done]: Done[Key] extends (...args: never[]) => infer Result
    ? Result extends Table ? never : Key
    : never;
}[keyof Done];

/**
 * A kind of table that can be pending. It must declare the outputs that it has beyond those of its
 * base class, and the type checker holds that list to the class's methods.
 */
export interface PendingKind<Done, Base = Table> {
  readonly table: { readonly prototype: Done };
  readonly outputs: Readonly<Record<Exclude<OutputName<Done>, keyof Base>, true>>;
}

/** Tables with no methods of their own. All methods of `TableView` are outputs, and need no list. */
export const PLAIN_KIND: PendingKind<Table, TableView> = {
  table: Table,
  outputs: { checkStyle: true, inlineText: true, methodsText: true },
};

/** Runs some synchronous work of a pending table under the theme that the table was asked for in. */
export type Step = <Result>(work: () => Result) => Result;

/** What all the steps of one pending table share. */
interface Setting {
  readonly kind: { readonly table: { readonly prototype: object }; readonly outputs: object };
  readonly query: QueryOptions;
}

function isOutput({ kind }: Setting, name: string): boolean {
  return [TableView.prototype, PLAIN_KIND.outputs, kind.outputs].some((all) =>
    Object.hasOwn(all, name)
  );
}

type Methods = Record<string | symbol, (...args: unknown[]) => unknown>;

/** A class's members, with the inherited ones. */
function membersOf(prototype: object): [string, PropertyDescriptor][] {
  if (prototype === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  return [...membersOf(Object.getPrototypeOf(prototype)), ...own];
}

class Pending {
  readonly #start: () => Promise<Methods>;
  #table?: Promise<Methods>;

  /** Gives the pending table a deferred form of each method and getter of the table's class. */
  constructor(setting: Setting, start: () => Promise<unknown>) {
    this.#start = start as () => Promise<Methods>;
    for (const [name, { get }] of membersOf(setting.kind.table.prototype)) {
      if (name in Pending.prototype) continue;
      const value = (...given: unknown[]) => {
        // The method runs later, when the caller may have changed its options.
        const args = copyOptions(given);
        const run = () =>
          this.then((table) => withAnswers(() => table[name](...args), setting.query));
        return isOutput(setting, name) ? run() : new Pending(setting, run);
      };
      const member = get ? { get: () => this.then((table) => table[name]) } : { value };
      Object.defineProperty(this, name, { ...member, configurable: true });
    }
  }

  then<Result>(
    done?: (table: Methods) => Result | PromiseLike<Result>,
    failed?: (reason: unknown) => Result,
  ): Promise<Result> {
    return (this.#table ??= this.#start()).then(done, failed);
  }

  catch(failed: (reason: unknown) => unknown): Promise<unknown> {
    return this.then(undefined, failed);
  }

  finally(settled: () => void): Promise<unknown> {
    return this.then().finally(settled);
  }

  /** Throws, because any placeholder text could end up in a report unnoticed. */
  toString(): never {
    throw new SummaError("turn the table into text", "it is pending. `await` it first.");
  }

  /** Throws, because `JSON.stringify` cannot wait, and would store an empty object. */
  toJSON(): never {
    throw new SummaError("store the table", "it is pending. `await` it first.");
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return HINT;
  }

  [DISPLAY](): Promise<unknown> {
    return this.then((table) => table[DISPLAY]());
  }
}

/**
 * A pending table of a `kind`, which `start` builds when it is first awaited. The work that `start`
 * does through `step` runs under `theme`, even if another theme has been set by then.
 */
export function pendingTable<Done extends Table>(
  kind: PendingKind<Done>,
  query: QueryOptions,
  theme: ThemeElements,
  start: (step: Step) => Promise<Done>,
): PendingTable<Done> {
  const step: Step = (work) => underThemeUntilDone(theme, work);
  return new Pending(
    { kind, query },
    () => underTheme(theme, () => start(step)),
  ) as unknown as PendingTable<
    Done
  >;
}

/**
 * Builds a table of data in memory at once, and of remote data when it is awaited. Either way
 * `build` gets the theme that was active when `buildFrom` was called.
 */
export function buildFrom<Input extends FrameInput, Done extends Table>(
  data: Input,
  kind: PendingKind<Done>,
  own: QueryOptions,
  build: (source: Source, theme: ThemeElements) => Done,
): Built<Input, Done> {
  const theme = activeTheme();
  const source = openSource(data);
  const work = () => build(source(), theme);
  if (!isRemote(data)) return work() as Built<Input, Done>;
  const query = queryOptionsFor(data, own);
  const pending = pendingTable(kind, query, theme, (step) => withAnswers(() => step(work), query));
  return pending as Built<Input, Done>;
}
