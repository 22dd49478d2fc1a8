import { countOf, show } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { oneLine } from "../../core/text-width.ts";
import { MISSING } from "../../data/columns/column.ts";
import { notesAbout, routineNotes } from "../../data/columns/notes.ts";
import type { Draft } from "../../data/input/draft.ts";
import { columnNames } from "../../data/input/header.ts";
import {
  type Cells,
  CellsBuilder,
  type Lexicon,
  textAt,
  WHOLE_NUMBER,
} from "../../data/text/cells.ts";
import { checkLastRow, emptyRowNotes } from "../../data/text/totals.ts";
import { FlagRemover, hasEurostatHeader } from "./eurostat.ts";
import { continuesFooter, opensFooter } from "./footer.ts";
import type { Header, LayoutOptions } from "./header-rows.ts";
import { hasText, isFilled, isNumber, isYear, type Row } from "./rows.ts";

/** A row under the header, and the line on which it starts. */
export interface BodyRow {
  readonly cells: Row;
  readonly line: number;
}

/** Rows as `CellsBuilder.pushAll` takes them, column after column. */
export interface CodedRows {
  readonly rows: number;
  /** How far the first cell of each column lies from that of the one before. */
  readonly stride: number;
  readonly codes: Int32Array;
  readonly numbers: Float64Array;
}

/** The text of a table's cells, column by column. */
export interface BuiltTable extends Draft {
  readonly columns: readonly Cells[];
  /** Which cell of a row the first column holds, from 0. The others hold the cells that follow. */
  readonly firstColumn: number;
}

/** More lines than this are not a footer, but rows of the table. */
const LONGEST_FOOTER = 1000;
const ROW_NUMBERS_NOTE =
  "The first column has no name and only numbers the rows, so it was left out.";

/** Collects the rows under a header, column by column. */
export class TableBuilder {
  /**
   * The columns that `include` leaves out. `addAll` keeps only their last row, to check for totals.
   */
  readonly unused: ReadonlySet<number>;
  readonly #columns: CellsBuilder[];
  /** How many columns, from the left, have had a name or a value so far. */
  #usedWidth: number;
  #nrow = 0;
  /** How many rows of data stood above the latest blank row. */
  #lastGap = -1;
  #emptyRows = 0;

  /** The rows that are a footer if no row of the table follows them. */
  readonly #footer: BodyRow[] = [];
  readonly #flags: FlagRemover | undefined;

  /** `action` completes "Cannot …". */
  constructor(
    private readonly header: Header,
    private readonly options: LayoutOptions & { readonly include?: readonly string[] },
    action: string,
  ) {
    const { names } = header;
    this.#flags = hasEurostatHeader(names) ? new FlagRemover() : undefined;
    refuseBeyond("columns", names.length, action);
    this.#usedWidth = names.findLastIndex(isFilled) + 1;
    this.#columns = names.map(() => new CellsBuilder());
    this.unused = unusedColumns(names, options.include);
  }

  /** How many cells a row must have. */
  get width(): number {
    return this.header.names.length;
  }

  /**
   * Adds a row. Returns a row that has the wrong number of cells, if there is one: this one, or an
   * earlier one that was held back as a footer and is now seen to be data.
   */
  add(cells: Row, line = 0): BodyRow | undefined {
    const footer = this.#footer;
    const isFooter = footer.length
      ? footer.length < LONGEST_FOOTER && continuesFooter(cells, this.#usedWidth)
      : this.#mayHaveFooter() && opensFooter(cells, this.#lastGap === this.#nrow);
    if (isFooter) return void footer.push({ cells, line });
    const misfit = footer.length
      ? footer.splice(0).find((row) => !this.#push(row.cells))
      : undefined;
    return misfit ?? (this.#push(cells) ? undefined : { cells, line });
  }

  /**
   * Whether `addAll` may be called: no row is held back as a footer, and no flags must be removed.
   */
  get acceptsCodedRows(): boolean {
    return !this.#footer.length && !this.#flags;
  }

  /**
   * Adds rows that need no rule: each has the header's width and, if that is more than one, a value
   * after its first cell.
   */
  addAll({ rows, stride, codes, numbers }: CodedRows, lexicon: Lexicon): void {
    this.#columns.forEach((builder, index) => {
      const to = index * stride + rows;
      const from = to - (this.unused.has(index) ? 1 : rows);
      builder.pushAll(codes.subarray(from, to), numbers.subarray(from, to), lexicon);
      if (index >= this.#usedWidth && builder.hasValueFrom(this.#nrow)) this.#usedWidth = index + 1;
    });
    this.#nrow += rows;
  }

  /** Makes room for so many more rows. */
  expect(rows: number): void {
    this.#columns.forEach((builder, index) => {
      if (!this.unused.has(index)) builder.reserve(this.#nrow + rows);
    });
  }

  /** With `skipLast`, the user has said where the data ends. */
  #mayHaveFooter(): boolean {
    return this.options.skipLast === undefined && this.#nrow > 0 && this.#usedWidth > 1;
  }

  #push(given: Row): boolean {
    const cells = this.#flags?.remove(given) ?? given;
    // In a file of one column, a blank line is how a missing value is written.
    if (this.width > 1 && !hasText(cells)) {
      if (cells.length > 1) this.#emptyRows++;
      this.#lastGap = this.#nrow;
      return true;
    }
    // Excel leaves out the empty columns past the last name in some rows and not in others.
    if (cells.length > this.width || cells.length < this.#usedWidth) return false;
    if (cells.length > this.#usedWidth) {
      this.#usedWidth = Math.max(this.#usedWidth, cells.findLastIndex(isFilled) + 1);
    }
    const columns = this.#columns;
    for (let index = 0; index < columns.length; index++) columns[index].push(cells[index] ?? "");
    this.#nrow++;
    return true;
  }

  /**
   * The table, less the unnamed columns at either side that are empty or only number the rows.
   * `notes` are routine, and `warnings` also show under tables. The columns in `unused` lack most of
   * their cells, so the caller must leave them out.
   */
  finish(notes: readonly string[], warnings: readonly string[] = []): BuiltTable {
    const { labels = [], note, doubt } = this.header;
    const built = this.#columns.map((builder) => builder.finish());
    const { first, end, hasRowNumbers } = keptColumns(this.header.names, built);
    const [header, columns] = [this.header.names.slice(first, end), built.slice(first, end)];
    const empty = this.width - header.length - Number(hasRowNumbers);
    const all = routineNotes([
      ...notes,
      ...note ? [note] : [],
      ...hasRowNumbers ? [ROW_NUMBERS_NOTE] : [],
      ...empty ? [`Left out ${countOf(empty, "column")} with no name and no value.`] : [],
    ]);
    const names = columnNames(header, all);
    const { remarks, mayEndInSums } = checkLastRow(
      this.#nrow ? built.map(lastText) : [],
      names.length + Number(hasRowNumbers),
      this.#nrow > 1 && this.#lastGap === this.#nrow - 1,
    );
    all.push(...notesAbout([...warnings, ...this.#remarks(header, columns), ...remarks]));
    const labelled = names.map((name, index) =>
      [name, oneLine(labels[first + index] ?? "").trim()] as const
    );
    return {
      names,
      columns,
      nrow: this.#nrow,
      notes: all,
      labels: new Map(labelled.filter(([, label]) => label)),
      mayEndInSums,
      isFromFile: true,
      doubtfulRows: doubt?.rows,
      firstColumn: first,
    };
  }

  *#remarks(header: Row, columns: readonly Cells[]): Iterable<string> {
    yield* emptyRowNotes(this.#emptyRows);
    yield* this.#flags?.notes() ?? [];
    if (this.header.doubt) yield this.header.doubt.note;
    const footer = this.#footer.filter(({ cells }) => hasText(cells));
    if (footer.length) {
      yield `Left out ${countOf(footer.length, "line")} under the table as a footer, from ${
        show(footer[0].cells[0])
      }. If they are data, set \`skipLast: 0\`.`;
    }
    const values = header.filter((name, index) =>
      isNumber(name) && !namesYear(name, columns[index])
    );
    if (values.length >= this.width / 2) {
      yield "The first row was read as the names of the columns, but it looks like data.";
    }
  }
}

/**
 * The range of columns that is left once the unnamed ones that say nothing are cut from each side.
 */
function keptColumns(names: Row, columns: readonly Cells[]) {
  const isBlank = (index: number) => !isFilled(names[index]) && isEmpty(columns[index]);
  let end = names.length;
  while (end > 0 && isBlank(end - 1)) end--;
  const hasRowNumbers = !isFilled(names[0]) && isRowNumbers(columns[0]);
  let first = Number(hasRowNumbers);
  while (first < end && isBlank(first)) first++;
  return { first, end, hasRowNumbers };
}

/** Whether a name is a year, over values that are not years. */
function namesYear(name: string, cells: Cells): boolean {
  const row = cells.codes.findIndex((code) => code !== MISSING);
  return isYear(name) && (row < 0 || !isYear(textAt(cells, row)));
}

/** The columns that need not be parsed: `include` leaves them out, and their names are plain. */
function unusedColumns(header: Row, include?: readonly string[]): Set<number> {
  if (!include) return new Set();
  const names = columnNames(header, []);
  const used = new Set(include);
  // The name of a blank or repeated cell is settled only at the end.
  const isUnused = (name: string, index: number) =>
    name === header[index].trim() && !isNumber(name) && !used.has(name);
  return new Set(names.flatMap((name, index) => isUnused(name, index) ? [index] : []));
}

function lastText(cells: Cells): string {
  const row = cells.codes.length - 1;
  return cells.codes[row] === MISSING ? "" : textAt(cells, row);
}

function isEmpty({ codes }: Cells): boolean {
  return codes.every((code) => code === MISSING);
}

/** Whether a column only numbers the rows, from 1 as R does or from 0 as pandas does. */
function isRowNumbers({ codes, numbers }: Cells): boolean {
  if (!numbers || (numbers[0] !== 0 && numbers[0] !== 1)) return false;
  return codes.every((code, row) => code === WHOLE_NUMBER && numbers[row] === numbers[0] + row);
}
