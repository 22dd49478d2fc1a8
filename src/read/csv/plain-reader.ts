import { countOf, show, SummaError } from "../../core/errors.ts";
import { type Draft, withOnly } from "../../data/input/draft.ts";
import { binaryData } from "../files/decoder.ts";
import { noHeader, titleNotes, unclearHeader } from "../layout/find-header.ts";
import {
  endsWithinHeader,
  headerOf,
  type LayoutOptions,
  overrunNotes,
} from "../layout/header-rows.ts";
import { hasText, type Row } from "../layout/rows.ts";
import { type BodyRow, TableBuilder } from "../layout/table-builder.ts";
import { markQuotedNa, unmarked, withQuotedNa } from "./quoted-na.ts";
import { type CsvLayout, sniff } from "./sniff.ts";
import { splitRows, unquotePadded } from "./split-rows.ts";

/** What the user has said of a file's structure. */
export interface CsvStructure extends LayoutOptions {
  readonly delimiter?: string;
  readonly encoding?: string;
  readonly include?: readonly string[];
}

/** The table that takes a file's rows, and the delimiter between their cells. */
export interface Body {
  readonly table: TableBuilder;
  readonly delimiter: string;
}

/** Up to this length, a row that has not ended is split again whenever it grows. */
const SHORT_ROW = 4096;
/** A very wide file shows its layout only after more than the usual sample. */
const FEWEST_LINES_SNIFFED = 8;
/** Bounds the text that a quote left open can make us hold. */
const LONGEST_ROW = 16_000_000;
/** A first line such as `sep=;`. Excel pads it with delimiters when it saves the file again. */
const SEP_LINE = /^"?sep=(\\t|[^"\n])"?[,;\t| ]*\n/i;
/**
 * This shows under tables, since if the missing name is not the first, columns get the wrong names.
 */
const SHORT_HEADER = "The header is one name short, so the first column was read as row names.";

/**
 * Reads the text of a CSV file by all its rules: titles, the header, footers and faults. It makes a
 * string of every cell, and holds on to little more than the last part of the text.
 */
export class PlainReader {
  #delimiter: string | undefined;
  #layout: CsvLayout | undefined;
  #table: TableBuilder | undefined;
  #pending = "";
  #splitAt: number;
  #endedInReturn = false;
  #line = 1;
  #titleRows = 0;
  /** How many more rows belong to the header, or are dropped under it. */
  #headerRowsLeft = 0;
  #hasGapInHeader = false;
  /** The notes that also show under tables. */
  readonly #warnings: string[] = [];
  /** The latest rows, which `skipLast` drops if no others follow, and how many are not blank. */
  readonly #held: BodyRow[] = [];
  #heldWithText = 0;

  /** `action` completes "Cannot …". The layout is told from `sampleSize` characters. */
  constructor(
    private readonly action: string,
    private readonly given: CsvStructure,
    private readonly notes: string[],
    private readonly sampleSize: number,
  ) {
    this.#delimiter = given.delimiter;
    this.#splitAt = sampleSize;
  }

  /** The table, once its header has been read, if rows may be added to it from outside. */
  get body(): Body | undefined {
    const table = this.#table;
    if (!table || this.#headerRowsLeft || this.given.skipLast) return undefined;
    return { table, delimiter: this.#layout!.delimiter };
  }

  /** Whether all the text so far has gone into the table. */
  get isBetweenRows(): boolean {
    return this.#pending === "" && !this.#endedInReturn;
  }

  /**
   * Whether a row of data has begun but not ended, and is short enough that the next line may end
   * it.
   */
  get isInShortRow(): boolean {
    return this.#table !== undefined && this.#pending !== "" && this.#pending.length < SHORT_ROW;
  }

  /** Takes the next text. */
  push(text: string): void {
    this.#append(text);
    if (this.#pending.length >= this.#splitAt) this.#split(false);
  }

  /** Counts the lines that the scanner read, so that errors give the right line. */
  passLines(count: number): void {
    this.#line += count;
  }

  /** Takes the last of the text, and returns the columns. */
  finish(text: string): Draft {
    this.#append(text);
    this.#split(true);
    if (!this.#table) throw noHeader(this.action, this.given.skip);
    if (this.#headerRowsLeft) throw endsWithinHeader(this.action);
    const whole = this.#table.finish(this.notes, this.#warnings);
    const draft = this.given.include ? withOnly(whole, this.given.include) : whole;
    return { ...draft, columns: withQuotedNa(draft.columns), delimiter: this.#layout?.delimiter };
  }

  #append(text: string): void {
    if (text === "") return;
    if (text.includes("\0")) throw binaryData(this.action);
    const rest = this.#endedInReturn && text.startsWith("\n") ? text.slice(1) : text;
    this.#endedInReturn = text.endsWith("\r");
    this.#pending += rest.replace(/\r\n?/g, "\n");
  }

  #split(isLast: boolean): void {
    const layout = this.#layout ??= this.#findLayout(isLast);
    if (layout) this.#takeRows(layout, isLast);
    const held = this.#pending.length;
    if (held >= LONGEST_ROW) {
      throw this.#pending.includes('"')
        ? this.#openQuote()
        : new SummaError(this.action, `line ${this.#line} has not ended after 16 MB.`);
    }
    // Waiting for twice the text keeps a quote that never closes from costing quadratic time.
    const wait = layout ? (held < SHORT_ROW ? 0 : 2 * held) : Math.max(this.sampleSize, 2 * held);
    this.#splitAt = Math.min(wait, LONGEST_ROW);
  }

  /** The layout, once enough text has come to show it. */
  #findLayout(isLast: boolean): CsvLayout | undefined {
    if (!this.#dropPreamble(isLast)) return undefined;
    const text = this.#pending;
    const lines = text.split("\n", FEWEST_LINES_SNIFFED + 1);
    const hasLines = lines.length > FEWEST_LINES_SNIFFED;
    const isEnough = text.length >= LONGEST_ROW || (hasLines && text.length >= this.sampleSize);
    if (!isLast && !isEnough) return undefined;
    // The same sample however the file was cut into parts.
    const size = Math.max(
      this.sampleSize,
      lines.slice(0, FEWEST_LINES_SNIFFED).join("\n").length + 1,
    );
    const layout = sniff({
      text: text.slice(0, size),
      isWhole: isLast && text.length <= size,
      startsAtHeader: this.given.skip !== undefined,
    }, this.#delimiter);
    if (layout.rivalDelimiter === undefined) return layout;
    throw new SummaError(
      this.action,
      `${show(layout.delimiter)} and ${show(layout.rivalDelimiter)} both split its lines ` +
        "evenly. Set `delimiter` to the one that parts the values.",
    );
  }

  /** Drops a `sep=` line and the lines of `skip`, unparsed. Returns whether all have passed. */
  #dropPreamble(isLast: boolean): boolean {
    let lines = this.given.skip ?? 0;
    if (this.#line === 1) {
      this.#pending = this.#pending.replace(/^\ufeff+/, "");
      const declared = SEP_LINE.exec(this.#pending)?.[1].replace("\\t", "\t");
      this.#delimiter ??= declared;
      if (declared) lines ||= 1;
    }
    for (; this.#line <= lines; this.#line++) {
      const end = this.#pending.indexOf("\n");
      if (end < 0 && isLast) throw noHeader(this.action, lines);
      if (end < 0) return false;
      this.#pending = this.#pending.slice(end + 1);
    }
    return true;
  }

  #takeRows(layout: CsvLayout, isLast: boolean): void {
    const text = this.#pending;
    const { rows, used, badlyQuoted } = splitRows(
      markQuotedNa(text, layout.delimiter),
      layout.delimiter,
      isLast,
    );
    const hasQuotes = text.includes('"');
    rows.forEach((cells, index) => {
      if (index === badlyQuoted) throw this.#openQuote();
      const values = hasQuotes ? cells.map(unquotePadded) : cells;
      if (!this.#table) this.#takeHeading(values.map(unmarked), layout);
      else if (this.#headerRowsLeft) this.#passHeaderRow(values);
      else if (this.given.skipLast) this.#hold(values, this.#table, layout);
      else this.#add(values, this.#line, this.#table, layout);
      this.#line += 1 + (hasQuotes ? countBreaks(cells) : 0);
    });
    this.#pending = text.slice(used);
  }

  /** Holds a row back, and adds those that can no longer be among the last. */
  #hold(cells: readonly string[], table: TableBuilder, layout: CsvLayout): void {
    const held = this.#held;
    held.push({ cells, line: this.#line });
    if (hasText(cells)) this.#heldWithText++;
    while (held.length && (this.#heldWithText > this.given.skipLast! || !hasText(held[0].cells))) {
      const row = held.shift()!;
      if (hasText(row.cells)) this.#heldWithText--;
      this.#add(row.cells, row.line, table, layout);
    }
  }

  #add(cells: Row, line: number, table: TableBuilder, layout: CsvLayout): void {
    const misfit = table.add(cells, line);
    if (misfit) throw this.#ragged(misfit, table.width, layout);
  }

  /** Takes a title or the header. */
  #takeHeading(cells: string[], { skip, rival, hasRowNames, padding, rows }: CsvLayout): void {
    if (this.#titleRows++ < skip || !hasText(cells)) {
      this.notes.push(...titleNotes(cells, this.#line));
      return;
    }
    if (rival !== undefined) {
      const above = this.#line - 1;
      throw unclearHeader(this.action, cells, [above, above + countBreaks(cells) + rival - skip]);
    }
    if (hasRowNames) this.#warnings.push(SHORT_HEADER);
    const names = [...hasRowNames ? [""] : [], ...cells, ...new Array<string>(padding).fill("")];
    const below = rows.slice(1).map((row) => row.map(unquotePadded));
    const header = headerOf([names, ...below], this.given, this.#line - 1);
    this.#headerRowsLeft = header.height - 1;
    this.#table = new TableBuilder(header, this.given, this.action);
  }

  /**
   * Passes over a lower row of the header, which was read with the first, or one of `skipBelow`.
   */
  #passHeaderRow(cells: Row): void {
    if (!hasText(cells)) this.#hasGapInHeader = true;
    else if (--this.#headerRowsLeft === 0 && this.#hasGapInHeader) {
      this.#warnings.push(...overrunNotes(cells, this.#line, this.given));
    }
  }

  #openQuote(): SummaError {
    return new SummaError(
      this.action,
      `line ${this.#line} opens a quote that is not closed at the end of its value. ` +
        'A quote inside a quoted value must be doubled ("").' +
        (this.#table ? "" : " If the line is a title, set `skip`."),
    );
  }

  #ragged({ cells, line }: BodyRow, width: number, { delimiter }: CsvLayout): SummaError {
    return new SummaError(
      this.action,
      `line ${line} has ${countOf(cells.length, "value")}, and the header has ${width}. ` +
        `Put quotes round any value that holds ${show(delimiter)}. Set \`delimiter\` if that is ` +
        "not what parts the values, `skip` if the header stands lower, or `skipLast` if the file " +
        "ends in lines that are not data.",
    );
  }
}

function countBreaks(cells: readonly string[]): number {
  return cells.reduce(
    (sum, cell) => cell.includes("\n") ? sum + cell.split("\n").length - 1 : sum,
    0,
  );
}
