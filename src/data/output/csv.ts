import { type PlainColumn, plainText } from "./plain-column.ts";
import { columnToMark, encodedBlocks, looksLikeFormula } from "./text-rows.ts";

/**
 * Text with any delimiter that a reader may guess, or that it would trim, or take for a comment or
 * a gap.
 */
const NEEDS_QUOTES = /[",;|\t\r\n]|^\s|\s$|^#|^NA$/;

function textField(text: string, isQuoted: boolean): string {
  // A space keeps a formula from running, as the usual apostrophe does, but readers trim it off.
  const safe = looksLikeFormula(text) ? ` ${text}` : text;
  return isQuoted || NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Delimited text (RFC 4180) in UTF-8. A missing value is an empty field. */
export function csvOf(columns: readonly PlainColumn[], nrow: number, delimiter: string): Blob {
  let isAscii = true;
  const field = (text: string, isQuoted = false) => {
    isAscii &&= !/\P{ASCII}/u.test(text);
    return textField(text, isQuoted);
  };
  // Readers guess the delimiter from the header, and a,"b;c" splits at the semicolon as well.
  const quotesNames = columns.some(({ name }) => NEEDS_QUOTES.test(name));
  const header = columns.map(({ name }) => field(name, quotesNames)).join(delimiter);
  const readers = columns.map((column) =>
    column.reader((value) => {
      const text = plainText(value, column);
      return typeof value === "number" ? text : field(text);
    })
  );
  const marked = columnToMark(columns);
  const rows = encodedBlocks(nrow, (row) => {
    const fields = readers.map((read) => read(row));
    if (!fields.some(Boolean)) fields[marked] = "NA";
    return `${fields.join(delimiter)}\r\n`;
  });
  // Without a byte-order mark, Excel would misread all but ASCII.
  return new Blob([isAscii ? "" : "\uFEFF", `${header}\r\n`, ...rows]);
}
