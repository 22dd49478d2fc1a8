import { countOf, listOf } from "../../core/errors.ts";
import type { CellStyle } from "./cell-style.ts";
import { type DateSystem, numberAs } from "./number-formats.ts";
import { flatten, type Run } from "./rich-text.ts";
import type { Merge, ParsedSheet, SheetRow } from "./sheet.ts";

/** An error such as #N/A, as the content of a cell. */
export interface CellError {
  readonly error: string;
}

/** What a file holds for a cell, before its style is applied. `undefined` is nothing. */
export type Content = number | string | boolean | Date | readonly Run[] | CellError | undefined;

/** The most rows that Excel and LibreOffice give a sheet. */
export const MOST_ROWS = 2 ** 20;

const RECALCULATE = "Open the workbook in a spreadsheet program, recalculate it and save it.";

/** A cell's address, such as "B7", from its row and column counted from 0. */
export function addressOf(row: number, column: number): string {
  let letters = "";
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + (rest - 1) % 26) + letters;
  }
  return `${letters}${row + 1}`;
}

/** The cells of a column to which one remark applies. */
interface Tally {
  count: number;
  readonly first: string;
  readonly advice?: string;
}

/** Gives the cells of a sheet their values and notes, by the same rules in every format. */
export class SheetBuilder {
  readonly #dates: DateSystem;
  readonly #rows: ParsedSheet["rows"] = [];
  readonly #merges: Merge[] = [];
  readonly #hiddenRows = new Set<number>();
  readonly #percentages = new Map<number, Set<SheetRow>>();
  readonly #remarks = new Map<number, Map<string, Tally>>();
  /** For each column, the rows of the formulas whose saved result is 0. */
  readonly #zeros = new Map<number, number[]>();
  /** The columns in which some formula has a result other than 0 or "", and so was calculated. */
  readonly #calculated = new Set<number>();

  constructor(dates: DateSystem) {
    this.#dates = dates;
  }

  /** Adds a cell. Blank text is no value. */
  add(row: number, column: number, content: Content, style: CellStyle): void {
    if (typeof content === "string") {
      if (content.trim()) this.#set(row, column, content);
    } else if (typeof content === "number") {
      this.#addNumber(row, column, content, style);
    } else if (typeof content === "boolean" || content instanceof Date) {
      this.#set(row, column, content);
    } else if (content && "error" in content) {
      this.#addMissing(row, column, `The error ${content.error}`);
    } else if (content) {
      const { text, isMarked } = flatten(content, style.script);
      this.add(row, column, text, style);
      const remark = "A number with raised or lowered digits, as in 10⁵, was read as text";
      if (isMarked) this.#remark(row, column, remark);
    }
  }

  /** Adds a formula by the result that was saved with it, which is `undefined` if there is none. */
  addFormula(row: number, column: number, result: Content, style: CellStyle): void {
    if (result === undefined) return this.#addUncalculated(row, column);
    this.add(row, column, result, style);
    if (result === 0) entryOf(this.#zeros, column, () => []).push(row);
    else if (result !== "") this.#calculated.add(column);
  }

  /** Records a block of merged cells. */
  merge(block: Merge): void {
    this.#merges.push(block);
  }

  /** Records that a row is hidden, by hand or by a filter. */
  hide(row: number): void {
    this.#hiddenRows.add(row);
  }

  /** The sheet. `awaitsCalculation` is whether the file asks to be calculated when it is opened. */
  finish({ awaitsCalculation = false } = {}): ParsedSheet {
    if (awaitsCalculation) this.#doubtZeros();
    const hidden = [...this.#hiddenRows].filter((row) => this.#rows[row]).map((row) => row + 1);
    const notesOf = (tallies: Map<string, Tally>) =>
      Array.from(
        tallies,
        ([remark, { count, first, advice = "" }]) =>
          `${remark} (${countOf(count, "cell")}, first at ${first}). ${advice}`.trim(),
      );
    return {
      rows: this.#rows,
      merges: this.#merges,
      percentages: this.#percentages,
      columnNotes: new Map(Array.from(this.#remarks, ([column, all]) => [column, notesOf(all)])),
      notes: hidden.length ? [`Hidden rows were read like the others: ${listOf(hidden)}.`] : [],
    };
  }

  /**
   * Libraries that cannot calculate save 0 for each formula, and ask for a calculation. Some that
   * can calculate ask for one too, so the zeros may be true if any formula has another result.
   */
  #doubtZeros(): void {
    for (const [column, rows] of this.#zeros) {
      if (this.#calculated.has(column)) continue;
      for (const row of rows) {
        if (this.#calculated.size) {
          const remark = "Every formula of a column gives 0, and may never have been calculated";
          this.#remark(row, column, remark, RECALCULATE);
        } else {
          this.#percentages.get(column)?.delete(this.#rows[row]!);
          this.#addUncalculated(row, column);
        }
      }
    }
  }

  #addNumber(row: number, column: number, number: number, { meaning }: CellStyle): void {
    if (Number.isNaN(number)) return this.#addMissing(row, column, "The error #NUM!");
    this.#set(row, column, numberAs(meaning, number, this.#dates));
    if (meaning !== "percent") return;
    entryOf(this.#percentages, column, () => new Set<SheetRow>()).add(this.#rows[row]!);
  }

  #addUncalculated(row: number, column: number): void {
    this.#addMissing(row, column, "A formula with no saved result", RECALCULATE);
  }

  #addMissing(row: number, column: number, cause: string, advice?: string): void {
    this.#set(row, column, null);
    this.#remark(row, column, `${cause} was read as missing`, advice);
  }

  #set(row: number, column: number, value: SheetRow[number]): void {
    (this.#rows[row] ??= [])[column] = value;
  }

  #remark(row: number, column: number, remark: string, advice?: string): void {
    const tallies = entryOf(this.#remarks, column, () => new Map<string, Tally>());
    entryOf(tallies, remark, () => ({ count: 0, first: addressOf(row, column), advice })).count++;
  }
}

function entryOf<Key, Entry>(map: Map<Key, Entry>, key: Key, create: () => Entry): Entry {
  if (!map.has(key)) map.set(key, create());
  return map.get(key)!;
}
