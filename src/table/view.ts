import { type AbortOptions, takeSignal, untilAborted } from "../core/abort.ts";
import { messageOf, show, SummaError } from "../core/errors.ts";
import { deepFreeze } from "../core/freeze.ts";
import type { Grid } from "../core/grid.ts";
import { copyOptions, refuseExtraArguments } from "../core/options.ts";
import { activeTheme, underTheme } from "../core/theme/active.ts";
import type { ThemeElements } from "../core/theme/elements.ts";
import type { DocxOptions } from "../render/docx/options.ts";
import type { LatexOptions } from "../render/latex/latex.ts";
import type { PageOptions } from "../render/pages/options.ts";
import type { PdfOptions } from "../render/pdf/options.ts";
import { display, printed } from "./output/display.ts";
import { gridFor } from "./output/export.ts";
import * as formats from "./output/formats.ts";
import { saveTable } from "./output/save.ts";
import { warnOfNotes } from "./output/warn.ts";
import { write } from "./output/write.ts";
import type { BodyRow, Card } from "./state/records.ts";
import type { TableState } from "./state/state.ts";
import { type StoredTable, storeTable } from "./stored/store.ts";
import type { Traits } from "./stored/traits.ts";
import { describeStyling, type TableStyling } from "./styling.ts";

/**
 * What a method does to a table.
 *
 * @internal
 */
type Change<Context> = (state: TableState, context: Context) => TableState;

// Set by the class, so that builders can reach what users cannot.
let readState: (table: TableView) => TableState;
let withState: <Kind extends TableView>(table: Kind, state: TableState) => Kind;

/** The theme's keys for functions from table to table. */
type TableFunctionKey = Extract<
  keyof ThemeElements,
  "pkgwide-fun:pre_conversion" | `${string}-fn:addnl-fn-to-run`
>;

/** What the function that a table's theme has under `key` makes of it, or else the table itself. */
export function afterThemeFunction<Kind extends TableView>(
  table: Kind,
  key: TableFunctionKey,
): Kind {
  const state = stateOf(table);
  const { [key]: change, ...others } = state.theme;
  if (!change) return table;
  let changed: unknown;
  try {
    // Without the key, so that a function that shows or builds a table does not call itself.
    changed = underTheme(
      others,
      () => change(withState(table, { ...state, theme: others }) as never),
    );
  } catch (cause) {
    throw new SummaError(`run "${key}"`, messageOf(cause), { cause });
  }
  if (changed instanceof TableView) return changed as Kind;
  throw new SummaError(`run "${key}"`, `it must return a table, and gave ${show(changed)}.`);
}

/** The state from which a table is shown and written. */
export function shownState(table: TableView): TableState {
  return stateOf(afterThemeFunction(table, "pkgwide-fun:pre_conversion"));
}

/** A table's state, for a builder that makes one table of others. */
export function stateOf(table: TableView): TableState {
  return readState(table);
}

/**
 * The base class of `Table`, with the methods that show and save a table and give its numbers.
 *
 * In the methods' examples, the library's names are imported, `trial` is `exampleTrial()`, and
 * `table` is `tblSummary(trial, { by: "arm" }).addP()`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type TableView, tblSummary } from "@summa/tables";
 *
 * const table: TableView = tblSummary(exampleTrial());
 * console.log(table.toMarkdown(), table.notes);
 * ```
 */
export class TableView<Context = unknown> {
  readonly #state: TableState;
  readonly #context: Context;
  /** The changes made since the table was built, in order, for `rebuild` to repeat. */
  #changes: readonly Change<unknown>[] = [];

  static {
    readState = (table) => table.#state;
    withState = (table, state) => table.#copy(state, table.#changes) as typeof table;
  }

  /** Not for users, who call a builder. `context` is what this kind's own methods need. */
  constructor(state: TableState, context: Context) {
    this.#state = state;
    this.#context = context;
  }

  /** Runs `work` under the table's own theme, which the formats that it calls then follow. */
  protected read<Result>(work: (state: TableState, context: Context) => Result): Result {
    return underTheme(this.#state.theme, () => work(this.#state, this.#context));
  }

  /**
   * A table of the same kind, with a changed state. The change is kept for `rebuild`, so it must
   * take the user's arguments through `args`, which are copied.
   */
  protected derive<Args extends unknown[]>(
    change: (state: TableState, context: Context, ...args: Args) => TableState,
    ...args: Args
  ): this {
    const copies = copyOptions(args);
    const kept: Change<Context> = (state, context) => change(state, context, ...copies);
    // A change is kept without its type, which would tie a table to exactly its own context.
    return this.#copy(this.read(kept), [...this.#changes, kept as Change<unknown>]);
  }

  #copy(state: TableState, changes: readonly Change<unknown>[]): this {
    const Kind = this.constructor as new (state: TableState, context: Context) => this;
    const copy = new Kind(state, this.#context);
    copy.#changes = changes;
    return copy;
  }

  /** Calls `derive` with a change that needs only the state, and not the context. */
  protected modify<Args extends unknown[]>(
    change: (state: TableState, ...args: Args) => TableState,
    ...args: Args
  ): this {
    return this.derive((state, _, ...copies) => change(state, ...copies), ...args);
  }

  /** Builds the table anew with `start`, and repeats on it every change that this one has had. */
  protected rebuild(start: (context: Context) => TableView<Context>): this {
    const fresh = this.read((_, context) => start(context));
    return this.#changes.reduce((table, change) => table.derive(change), fresh) as this;
  }

  /** What a stored table must know of this kind, if any method that all tables have differs here. */
  protected traits(): Traits | undefined {
    return undefined;
  }

  /**
   * The table's rows as read-only records by column name, with the hidden columns. Estimates and
   * p-values are unrounded numbers; a summary's `stat_` columns hold the text that is shown.
   *
   * @example
   * ```ts
   * table.tableBody.find((row) => row.variable === "age")?.["p.value"];
   * ```
   */
  get tableBody(): readonly BodyRow[] {
    return Object.freeze(this.#state.rows.map(({ values }) => Object.freeze(values)));
  }

  /**
   * A read-only description of how the table is shown: its columns, headers, cell styles, footnotes
   * and caption.
   *
   * @example
   * ```ts
   * table.tableStyling.columns.filter(({ hidden }) => !hidden).map(({ name }) => name);
   * ```
   */
  get tableStyling(): TableStyling {
    return deepFreeze(describeStyling(this.#state));
  }

  /**
   * Every statistic behind the table, unrounded, with one record for each variable, group, level
   * and statistic.
   *
   * @example
   * ```ts
   * table.cards.filter((card) => card.variable === "age" && card.stat_name === "median");
   * ```
   */
  get cards(): readonly Card[] {
    return deepFreeze(this.#state.cards);
  }

  /**
   * Messages about what was dropped, skipped or approximated in making the table. A notebook or
   * console shows them under the table, and exports leave them out.
   *
   * @example
   * ```ts
   * for (const note of table.notes) console.log(note);
   * ```
   */
  get notes(): readonly string[] {
    return Object.freeze(this.#state.notes);
  }

  /**
   * Returns the table as it is shown, as rows of cells with their finished text, styles and
   * footnote marks. Use it to write a format of your own. The grid is a copy that you may change.
   *
   * @example
   * ```ts
   * table.toGrid().body.map((cells) => cells.map(({ text }) => text));
   * ```
   */
  toGrid(): Grid {
    refuseExtraArguments("toGrid", arguments, 0);
    return structuredClone(gridFor(shownState(this)));
  }

  /**
   * Returns the table as an HTML fragment with its own styles and no script. `inlineStyles: true`
   * puts the styles on each element, for mail and for pasting into Word.
   *
   * @example
   * ```ts
   * const html = table.toHtml({ inlineStyles: true });
   * ```
   */
  toHtml(options: { inlineStyles?: boolean } = {}): string {
    return write(formats.html, shownState(this), options);
  }

  /**
   * Returns the table as a Markdown pipe table. `flavor` is "github", the default, or "pandoc".
   *
   * @example
   * ```ts
   * const markdown = table.toMarkdown({ flavor: "pandoc" });
   * ```
   */
  toMarkdown(options: { flavor?: "github" | "pandoc" } = {}): string {
    return write(formats.markdown, shownState(this), options);
  }

  /**
   * Returns the table as LaTeX, which needs the package booktabs. By default it is a piece to
   * `\input`, and with `standalone` a whole document. `longtable` lets it run over pages, and
   * `label` is its key for `\ref`.
   *
   * @example
   * ```ts
   * const latex = table.toLatex({ longtable: true, label: "tab:baseline" });
   * ```
   */
  toLatex(options: LatexOptions = {}): string {
    return write(formats.latex, shownState(this), options);
  }

  /**
   * Returns the table as Typst source.
   *
   * @example
   * ```ts
   * const typst = table.toTypst();
   * ```
   */
  toTypst(): string {
    refuseExtraArguments("toTypst", arguments, 0);
    return write(formats.typst, shownState(this), {});
  }

  /**
   * Returns the table's headers and body as CSV, in which no cell can run as a spreadsheet's
   * formula.
   *
   * @example
   * ```ts
   * const csv = table.toCsv();
   * ```
   */
  toCsv(): string {
    refuseExtraArguments("toCsv", arguments, 0);
    return write(formats.csv, shownState(this), {});
  }

  /**
   * Returns a record for each row, whose keys are the columns' headers and whose values are the
   * text that is shown. For unrounded numbers, use `tableBody` or `cards`.
   *
   * @example
   * ```ts
   * console.table(table.toRecords());
   * ```
   */
  toRecords(): Record<string, string>[] {
    refuseExtraArguments("toRecords", arguments, 0);
    return write(formats.records, shownState(this), {});
  }

  /**
   * Returns the table in the format that `loadTable` reads, and is what `JSON.stringify` calls. It
   * holds the cells, styles, unrounded numbers and cards, also of hidden columns, but not the data.
   *
   * @example
   * ```ts
   * const { format, version } = table.toJSON(); // "summa-table", 1
   * await Deno.writeTextFile("table-1.summa.json", JSON.stringify(table));
   * ```
   */
  toJSON(): StoredTable {
    const shown = afterThemeFunction(this, "pkgwide-fun:pre_conversion");
    return shown.read((state) => storeTable(state, shown.traits()));
  }

  /**
   * Returns the bytes of a Word document that holds the table, which stays editable. The options
   * set its pages, `template` is a Word file whose styles it takes, and `signal` aborts the call.
   *
   * @example
   * ```ts
   * const bytes = await table.toDocx({ pageSize: "Letter" });
   * ```
   */
  async toDocx(options: DocxOptions & AbortOptions = {}): Promise<Uint8Array> {
    const [signal, others] = takeSignal("write Word", options);
    return await untilAborted(write(formats.docx, shownState(this), others), signal);
  }

  /**
   * Returns an RTF document that holds the table, with the look and the pages that it has in Word.
   * The text is all ASCII, whatever the table's script. It is synchronous, and so takes no `signal`.
   *
   * @example
   * ```ts
   * const rtf = table.toRtf({ pageSize: "Letter", footer: "Page {page} of {pages}" });
   * ```
   */
  toRtf(options: PageOptions = {}): string {
    return write(formats.rtf, shownState(this), options);
  }

  /**
   * Returns the bytes of a PDF that holds the table, with the look and the page options that it has
   * in Word, and with its fonts embedded. `fonts` adds scripts beyond Latin, Greek, Cyrillic and
   * Hebrew, and `signal` aborts the call.
   *
   * @example
   * ```ts
   * const bytes = await table.toPdf({ pageSize: "Letter", footer: "Page {page} of {pages}" });
   * ```
   */
  async toPdf(options: PdfOptions & AbortOptions = {}): Promise<Uint8Array> {
    const [signal, others] = takeSignal("write PDF", options);
    return await untilAborted(write(formats.pdf, shownState(this), others), signal);
  }

  /**
   * Returns the bytes of an Excel workbook with the table on one sheet. `sheet` is the sheet's
   * name, by default "Table". `signal` aborts the call.
   *
   * @example
   * ```ts
   * const bytes = await table.toXlsx({ sheet: "Baseline" });
   * ```
   */
  async toXlsx(options: { sheet?: string } & AbortOptions = {}): Promise<Uint8Array> {
    const [signal, others] = takeSignal("write Excel", options);
    return await untilAborted(write(formats.xlsx, shownState(this), others), signal);
  }

  /**
   * Writes the table to a file, in the format that the extension of `path` names: .docx, .rtf,
   * .pdf, .xlsx, .html, .tex, .typ, .md, .csv, .json or .txt. It takes the options of that format's
   * method. A failure, or an abort through `signal`, leaves an existing file whole.
   * The table's notes are printed to standard error, once, unless the theme is quiet.
   *
   * @example
   * ```ts
   * await table.save("table-1.docx", { landscape: true });
   * ```
   */
  async save(
    path: string | URL,
    options:
      & AbortOptions
      & (DocxOptions | PdfOptions | LatexOptions | { sheet?: string } | {
        flavor?: "github" | "pandoc";
      } | {
        inlineStyles?: boolean;
      }) = {},
  ): Promise<void> {
    const [signal, others] = takeSignal("save the table", options);
    const isQuiet = activeTheme()["pkgwide-lgl:quiet"];
    await saveTable(shownState(this), path, others, signal);
    if (!isQuiet) warnOfNotes([this.#state], path);
  }

  /**
   * Returns the table as plain text with aligned columns, for a terminal or a log.
   *
   * @example
   * ```ts
   * console.log(table.toText());
   * ```
   */
  toText(): string {
    refuseExtraArguments("toText", arguments, 0);
    return write(formats.text, shownState(this), {});
  }

  /**
   * Returns the table as plain text with aligned columns, so that a table can stand in a template
   * string.
   *
   * @example
   * ```ts
   * const text = table.toString();
   * ```
   */
  toString(): string {
    return this.toText();
  }

  /** What `console.log` prints, in Deno and in Node: the text table and its notes. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return printed(shownState(this));
  }

  /** What a notebook shows: the table and its notes. */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return display(shownState(this));
  }
}
