import { countOf, show } from "../../core/errors.ts";
import type { Row } from "./rows.ts";

const FLAGGED = /^(-?[\d.]+|:) +([a-z]{1,4})\s*$/;

/** Whether some names are those of a table of Eurostat, whose first is like "unit,geo\time". */
export function hasEurostatHeader([first = ""]: Row): boolean {
  return /^\w+(,\w+)*\\\w+$/.test(first);
}

/** The value in a cell that has a flag, such as "120" in "120 p", where p means provisional. */
export function withoutFlag(cell: string): string | undefined {
  return FLAGGED.exec(cell)?.[1];
}

/** Takes Eurostat's flags off the rows of a table, and counts them for a note. */
export class FlagRemover {
  #count = 0;
  #example = "";

  /** A row without its flags. The first cell names the row, and has none. */
  remove(row: Row): Row {
    return row.map((cell, column) => {
      const value = column && withoutFlag(cell);
      if (value && this.#count++ === 0) this.#example = cell.trim();
      return value || cell.trim();
    });
  }

  /** The note on the flags so far, if there were any. */
  notes(): string[] {
    const values = countOf(this.#count, "value");
    return this.#count
      ? [`Eurostat's flags were left off ${values}, such as ${show(this.#example)}.`]
      : [];
  }
}
