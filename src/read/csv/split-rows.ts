// Evaluated on first use. Node has no `import defer`: scripts/pack.ts makes this a plain import.
import defer * as papaparse from "npm:papaparse@5.7.2";

/** Text cut into rows of cells. */
export interface SplitRows {
  readonly rows: string[][];
  /** How much of the text the rows took. */
  readonly used: number;
  /** The first row whose quotes are wrong, or -1. */
  readonly badlyQuoted: number;
}

interface Parsed {
  readonly data: string[][];
  readonly errors: readonly { readonly row: number }[];
  readonly meta: { readonly cursor: number };
}

/** Splits text whose lines end in "\n". Unless `isLast`, the unfinished last row is left. */
export function splitRows(text: string, delimiter: string, isLast: boolean): SplitRows {
  const parser = new papaparse.default.Parser({ delimiter, newline: "\n" });
  const { data: rows, errors, meta }: Parsed = parser.parse(text, 0, !isLast);
  const badlyQuoted = errors.find(({ row }) => row < rows.length)?.row ?? -1;
  // The last line break ends a row, and does not start another.
  if (isLast && badlyQuoted < 0 && text.endsWith("\n")) rows.pop();
  return { rows, used: meta.cursor, badlyQuoted };
}

/**
 * A cell without the quotes that the parser leaves on when a space precedes them, as in `1, "a"`.
 */
export function unquotePadded(cell: string): string {
  if (!cell.startsWith(" ")) return cell;
  return /^ +"(.*)" *$/.exec(cell)?.[1].replaceAll('""', '"') ?? cell;
}
