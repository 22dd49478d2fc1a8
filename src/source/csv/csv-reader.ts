import { countOf, show, SummaError } from "../../core/errors.ts";
import type { Draft } from "../settle.ts";
import { Decoder } from "./decoder.ts";
import { type Layout, sniff } from "./sniff.ts";
import { isFilled, splitRows } from "./split-rows.ts";
import { TableBuilder } from "./table-builder.ts";

/** How much text is sniffed, and how much is split into rows at a time. */
const CHUNK_SIZE = 65_536;

/** Reads a CSV file chunk by chunk, and holds on to little more than a chunk of its text. */
export class CsvReader {
  readonly #notes: string[] = [];
  readonly #decoder: Decoder;
  #layout: Layout | undefined;
  #table: TableBuilder | undefined;
  #pending = "";
  #splitAt = CHUNK_SIZE;
  #endedInReturn = false;
  #line = 1;
  #skipped = 0;

  /** `action` completes "Cannot …". */
  constructor(private readonly action: string, private readonly delimiter?: string) {
    this.#decoder = new Decoder(action, this.#notes);
  }

  /** Takes the next part of the file, of any size. */
  push(part: string | Uint8Array): void {
    for (let start = 0; start < part.length; start += CHUNK_SIZE) {
      const chunk = part.slice(start, start + CHUNK_SIZE);
      this.#append(typeof chunk === "string" ? chunk : this.#decoder.decode(chunk, false));
      if (this.#pending.length >= this.#splitAt) this.#split(false);
    }
  }

  /** The columns, once the file has ended. */
  finish(): Draft {
    this.#append(this.#decoder.decode(new Uint8Array(), true));
    this.#split(true);
    if (!this.#table) {
      throw new SummaError(this.action, "it is empty, and needs at least a header.");
    }
    return { ...this.#table.finish(this.#notes), delimiter: this.#layout?.delimiter };
  }

  #append(text: string): void {
    if (text === "") return;
    if (text.includes("\0")) throw new SummaError(this.action, "it holds binary data, not text.");
    const rest = this.#endedInReturn && text.startsWith("\n") ? text.slice(1) : text;
    this.#endedInReturn = text.endsWith("\r");
    this.#pending += rest.replace(/\r\n?/g, "\n");
  }

  #split(isLast: boolean): void {
    const text = this.#layout ? this.#pending : this.#pending.replace(/^\ufeff/, "");
    // A very wide file shows its layout only after more than a chunk.
    if (!this.#layout && !isLast && text.split("\n", 4).length < 4) {
      this.#splitAt *= 2;
      return;
    }
    const layout = this.#layout ??= sniff(text, isLast, this.delimiter);
    const { rows, used, badlyQuoted } = splitRows(text, layout.delimiter, isLast);
    const hasQuotes = text.includes('"');
    rows.forEach((cells, index) => {
      if (index === badlyQuoted) {
        throw new SummaError(
          this.action,
          `line ${this.#line} opens a quote that is not closed at the end of its value. ` +
            'A quote inside a quoted value must be doubled ("").',
        );
      }
      this.#take(hasQuotes ? cells.map(unquotePadded) : cells, layout);
      this.#line += 1 + (hasQuotes ? countBreaks(cells) : 0);
    });
    this.#pending = text.slice(used);
    // Waiting for twice the text keeps a quote that never closes from costing quadratic time.
    this.#splitAt = Math.max(CHUNK_SIZE, 2 * this.#pending.length);
  }

  #take(cells: string[], { skip, unnamed, delimiter }: Layout): void {
    if (this.#table) {
      if (this.#table.add(cells)) return;
      throw new SummaError(
        this.action,
        `line ${this.#line} has ${countOf(cells.length, "value")}, and the header has ` +
          `${this.#table.width}. Put quotes round any value that holds ${show(delimiter)}, or ` +
          "set `delimiter` if that is not what parts the values.",
      );
    }
    if (this.#skipped++ < skip) {
      if (cells.some(isFilled) && !cells[0].startsWith("sep=")) {
        this.#notes.push(`Line ${this.#line} was skipped as a title: ${show(cells[0])}.`);
      }
    } else if (cells.some(isFilled)) {
      if (unnamed) cells.splice(unnamed === "first" ? 0 : cells.length, 0, "");
      this.#table = new TableBuilder(cells);
    }
  }
}

/** The parser takes quotes for text when a space precedes them, as in `1, "a"`. */
function unquotePadded(cell: string): string {
  if (!cell.startsWith(" ")) return cell;
  return /^ +"(.*)" *$/.exec(cell)?.[1].replaceAll('""', '"') ?? cell;
}

function countBreaks(cells: readonly string[]): number {
  return cells.reduce(
    (sum, cell) => cell.includes("\n") ? sum + cell.split("\n").length - 1 : sum,
    0,
  );
}
