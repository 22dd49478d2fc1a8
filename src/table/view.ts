import { underTheme } from "../core/theme/active.ts";
import type { Grid } from "../core/grid.ts";
import { layOut } from "../layout/layout.ts";
import type { Model } from "../model/model.ts";
import type { BodyRow, Card } from "../model/records.ts";
import { renderHtml } from "../render/html.ts";
import { renderText } from "../render/text.ts";
import { describeStyling, type TableStyling } from "./styling.ts";

function deepFreeze<Data>(data: Data): Data {
  if (typeof data === "object" && data !== null && !Object.isFrozen(data)) {
    Object.values(Object.freeze(data)).forEach(deepFreeze);
  }
  return data;
}

// Set by the class, so that builders can reach what users cannot.
let readModel: (table: TableView) => Model;

/** A table's model, for a builder that makes one table of others. */
export function modelOf(table: TableView): Model {
  return readModel(table);
}

/** The half of `Table` that holds a model and shows it. */
export class TableView<Context = unknown> {
  readonly #model: Model;
  readonly #context: Context;

  static {
    readModel = (table) => table.#model;
  }

  /** Not for users, who call a builder. `context` is what this kind's own methods need. */
  constructor(model: Model, context: Context) {
    this.#model = model;
    this.#context = context;
  }

  /** Runs `work` under the table's own theme, which the formats that it calls then follow. */
  protected read<Result>(work: (model: Model, context: Context) => Result): Result {
    return underTheme(this.#model.theme, () => work(this.#model, this.#context));
  }

  /** A table of the same kind, with a changed model. */
  protected derive(change: (model: Model, context: Context) => Model): this {
    const Kind = this.constructor as new (model: Model, context: Context) => this;
    return new Kind(this.read(change), this.#context);
  }

  /** A record for each row, with hidden columns and unrounded numbers. */
  get tableBody(): readonly BodyRow[] {
    return Object.freeze(this.#model.rows.map(({ values }) => Object.freeze(values)));
  }

  /** How the table is shown. */
  get tableStyling(): TableStyling {
    return deepFreeze(describeStyling(this.#model));
  }

  /** Every unrounded statistic, in long form. */
  get cards(): readonly Card[] {
    return deepFreeze(this.#model.cards);
  }

  /** What was dropped, skipped or approximated. Shown in a notebook or console, never exported. */
  get notes(): readonly string[] {
    return Object.freeze(this.#model.notes);
  }

  /** The table as it is shown, cell by cell. */
  toGrid(): Grid {
    return structuredClone(this.read(layOut));
  }

  /** An HTML fragment with its own styles and no script. */
  toHtml(): string {
    return renderHtml(this.read(layOut));
  }

  /** Aligned plain text. */
  toText(): string {
    return renderText(this.read(layOut));
  }

  /** The same as `toText`. */
  toString(): string {
    return this.toText();
  }

  /** What `console.log` prints, in Deno and in Node: the text table and its notes. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return renderText(this.read(layOut), this.notes);
  }

  /** What a notebook shows: the table and its notes. */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    const grid = this.read(layOut);
    return {
      "text/html": renderHtml(grid, this.notes),
      "text/plain": renderText(grid, this.notes),
    };
  }
}
