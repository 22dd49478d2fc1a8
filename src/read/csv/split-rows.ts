/** Text cut into rows of cells. */
export interface SplitRows {
  readonly rows: string[][];
  /** How much of the text the rows took. */
  readonly used: number;
  /** The first row whose quotes are wrong, or -1. */
  readonly badlyQuoted: number;
}

const QUOTE = 0x22;

/** Where a character next stands, or the length of the text if it does not. */
function nextOf(text: string, character: string, from: number): number {
  const at = text.indexOf(character, from);
  return at < 0 ? text.length : at;
}

/** The next quote that is not one of a doubled pair, or the length of the text. */
function nextLoneQuote(text: string, from: number): number {
  let at = nextOf(text, '"', from);
  while (at + 1 < text.length && text.charCodeAt(at + 1) === QUOTE) at = nextOf(text, '"', at + 2);
  return at;
}

/**
 * Where a cell ends if this quote closes it, or else -1. A closing quote is the last of the text,
 * or has only white space between it and a delimiter or line break.
 */
function endAfterQuote(text: string, quote: number, delimiter: string): number {
  if (quote + 1 === text.length) return text.length;
  for (let at = quote + 1; at < text.length; at++) {
    if (text[at] === delimiter || text[at] === "\n") return at;
    if (text[at].trim()) break;
  }
  return -1;
}

/**
 * Splits text whose lines end in "\n", by RFC 4180, at a delimiter of one character. Unless
 * `isLast`, the unfinished last row is left.
 *
 * A quote is special only in a cell that starts with one. There, a quote that is neither doubled
 * nor closing is kept, and makes the row badly quoted. So does a cell that is never closed, which
 * takes the rest of the text as it stands.
 */
export function splitRows(text: string, delimiter: string, isLast: boolean): SplitRows {
  const rows: string[][] = [];
  let cells: string[] = [];
  let [used, badlyQuoted] = [0, -1];
  // Each is kept until it is passed, so that no stretch of the text is searched twice.
  let [nextDelimiter, nextBreak] = [-1, -1];
  for (let start = 0, end = 0; used < text.length; start = end + 1) {
    if (start < text.length && text.charCodeAt(start) === QUOTE) {
      let quote = nextLoneQuote(text, start + 1);
      while ((end = endAfterQuote(text, quote, delimiter)) < 0) {
        if (badlyQuoted < 0) badlyQuoted = rows.length;
        if (quote === text.length) break;
        quote = nextLoneQuote(text, quote + 1);
      }
      const cell = text.slice(start + 1, quote);
      cells.push(end >= 0 && cell.includes('"') ? cell.replaceAll('""', '"') : cell);
      if (end < 0) end = text.length;
    } else {
      if (nextDelimiter < start) nextDelimiter = nextOf(text, delimiter, start);
      if (nextBreak < start) nextBreak = nextOf(text, "\n", start);
      end = Math.min(nextDelimiter, nextBreak);
      cells.push(text.slice(start, end));
    }
    if (end === text.length && !isLast) break;
    if (end === text.length || text[end] === "\n") {
      rows.push(cells);
      cells = [];
      used = Math.min(end + 1, text.length);
    }
  }
  return { rows, used, badlyQuoted: badlyQuoted < rows.length ? badlyQuoted : -1 };
}

/**
 * A cell without the quotes that `splitRows` leaves on when a space precedes them, as in `1, "a"`.
 */
export function unquotePadded(cell: string): string {
  if (!cell.startsWith(" ")) return cell;
  return /^ +"(.*)" *$/.exec(cell)?.[1].replaceAll('""', '"') ?? cell;
}
