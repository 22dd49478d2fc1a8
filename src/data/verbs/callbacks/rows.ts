import { type SummaError, unknownColumn } from "../../../core/errors.ts";
import type { Column } from "../../columns/column.ts";
import { cellAt, type Contents } from "../../columns/contents.ts";

/** A column, and what a callback has done with it. */
interface WatchedColumn {
  readonly name: string;
  readonly load: () => Column;
  /** Set once the callback has read it. */
  column: Column | undefined;
  /** The last call in which the callback read a missing cell of it. */
  lastGap: number;
}

/** A row whose cells are not yet fetched. Its state is private, so that it has no keys. */
class LazyRow {
  readonly #index: number;
  /** Dates and arrays, so that reading a cell twice gives the same object. */
  #objects: Map<Column, unknown> | undefined;

  constructor(index: number) {
    this.#index = index;
  }

  static cell(row: LazyRow, column: Column): unknown {
    const kept = row.#objects?.get(column);
    if (kept) return kept;
    const value = cellAt(column, row.#index);
    if (typeof value === "object" && value) (row.#objects ??= new Map()).set(column, value);
    return value;
  }

  /** `console.log` looks behind a proxy, where it would find no cells. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return Object.defineProperties({}, Object.getOwnPropertyDescriptors(this));
  }
}

/**
 * Makes the rows that a callback gets. They act as plain records, but tell which cells were read
 * and which of those were missing, and throw for a column that is not there.
 */
export class WatchedRows {
  /** The columns that have been read so far. */
  readonly read: WatchedColumn[] = [];
  /** Whether a missing cell has been read since the last row was made. */
  hasReadGap = false;
  /** The last error that was thrown for an unknown column. */
  refusal: SummaError | undefined;
  readonly #contents: Contents;
  readonly #columns = new Map<string | symbol, WatchedColumn>();
  #call = -1;
  #makeRow: (index: number) => object;

  /**
   * `verb` says what an unknown column was wanted for. `fields` is given if the callback does
   * nothing with a row but use those properties during its call.
   */
  constructor(contents: Contents, private readonly verb: string, fields?: readonly string[]) {
    this.#contents = contents;
    for (const [name, load] of contents.columns) {
      this.#columns.set(name, { name, load, column: undefined, lastGap: -1 });
    }
    this.#makeRow = fields?.every((name) => this.#columns.has(name))
      ? this.#sharedRow(fields)
      : this.#lazyRows();
  }

  /**
   * The row for the next call. A callback may keep earlier rows: cells that it reads from those
   * also count for this call.
   */
  next(): object {
    this.hasReadGap = false;
    return this.#makeRow(++this.#call);
  }

  /** The names of the columns in which the present call has read a missing cell. */
  gaps(): string[] {
    return this.read.filter(({ lastGap }) => lastGap === this.#call).map(({ name }) => name);
  }

  /** The fastest way: one object for all calls, with a getter for each field and nothing else. */
  #sharedRow(fields: readonly string[]): () => object {
    const row = {};
    for (const name of fields) {
      const watched = this.#columns.get(name)!;
      let value: unknown;
      let valueCall = -1;
      Object.defineProperty(row, name, {
        get: () => {
          if (valueCall === this.#call) return value;
          valueCall = this.#call;
          value = cellAt(watched.column ?? this.#open(watched), valueCall);
          return this.#seen(watched, value);
        },
        set: (given) => {
          value = given;
          valueCall = this.#call;
        },
      });
    }
    return () => row;
  }

  /** Rows that fetch a cell when it is read, until the callback lists or changes a row's keys. */
  #lazyRows(): (index: number) => object {
    const fill = (row: object): object => {
      if (!(row instanceof LazyRow)) return row;
      Object.setPrototypeOf(row, Object.prototype);
      for (const { name, load } of this.#columns.values()) {
        const value = LazyRow.cell(row, load());
        Object.defineProperty(row, name, {
          value,
          writable: true,
          enumerable: true,
          configurable: true,
        });
      }
      this.#makeRow = this.#wholeRows();
      return row;
    };
    const handler: ProxyHandler<object> = {
      get: (row, name) => {
        if (!(row instanceof LazyRow)) return this.#property(row, name);
        const watched = this.#columns.get(name);
        if (watched) {
          return this.#seen(watched, LazyRow.cell(row, watched.column ?? this.#open(watched)));
        }
        return typeof name === "symbol" ? Reflect.get(row, name) : this.#property({}, name);
      },
      has: (row, name) =>
        row instanceof LazyRow ? this.#columns.has(name) || name in Object.prototype : name in row,
      getPrototypeOf: (row) =>
        row instanceof LazyRow ? Object.prototype : Reflect.getPrototypeOf(row),
      ownKeys: (row) => Reflect.ownKeys(fill(row)),
      getOwnPropertyDescriptor: (row, name) => Reflect.getOwnPropertyDescriptor(fill(row), name),
      set: (row, name, value) => Reflect.set(fill(row), name, value),
      defineProperty: (row, name, how) => Reflect.defineProperty(fill(row), name, how),
      deleteProperty: (row, name) => Reflect.deleteProperty(fill(row), name),
      preventExtensions: (row) => Reflect.preventExtensions(fill(row)),
      setPrototypeOf: (row, parent) => Reflect.setPrototypeOf(fill(row), parent),
    };
    return (index) => new Proxy(new LazyRow(index), handler);
  }

  /** Rows that hold every cell from the start, which is quicker than filling each. */
  #wholeRows(): (index: number) => object {
    const recordAt = recordMaker(this.#contents);
    const handler: ProxyHandler<object> = { get: (row, name) => this.#property(row, name) };
    return (index) => new Proxy(recordAt(index), handler);
  }

  #property(record: object, name: string | symbol): unknown {
    if (typeof name === "string" && !(name in record) && name !== "toJSON") {
      throw this.refusal = unknownColumn(this.verb, name, [...this.#contents.columns.keys()]);
    }
    const value = Reflect.get(record, name);
    const watched = this.#columns.get(name);
    if (watched && !watched.column) this.#open(watched);
    return watched ? this.#seen(watched, value) : value;
  }

  #open(watched: WatchedColumn): Column {
    watched.column = watched.load();
    this.read.push(watched);
    return watched.column;
  }

  #seen(watched: WatchedColumn, value: unknown): unknown {
    if (value === null) {
      watched.lastGap = this.#call;
      this.hasReadGap = true;
    }
    return value;
  }
}

/** A function that makes the plain record of a row. It loads every column. */
export function recordMaker({ columns }: Contents): (index: number) => Record<string, unknown> {
  const names = [...columns.keys()];
  const loaded = [...columns.values()].map((load) => load());
  // Spreading this makes own properties, so that even `__proto__` can then be assigned.
  const blank: Record<string, unknown> = Object.fromEntries(names.map((name) => [name, null]));
  return (index) => {
    const row = { ...blank };
    for (let at = 0; at < names.length; at++) row[names[at]] = cellAt(loaded[at], index);
    return row;
  };
}
