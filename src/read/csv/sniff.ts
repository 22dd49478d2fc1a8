import { findHeader, type HeaderPlace, usualWidth } from "../layout/find-header.ts";
import { hasText, isNumber, type Row } from "../layout/rows.ts";
import { splitRows } from "./split-rows.ts";

/** How a file is laid out, as far as its first lines tell. */
export interface CsvLayout extends HeaderPlace {
  readonly delimiter: string;
  /** Whether each row starts with a name that has no cell in the header, as R writes them. */
  readonly hasRowNames: boolean;
  /** How many empty cells each row has past the header's last. */
  readonly padding: number;
  /** The rows of the sample from the header on, without the blank ones. */
  readonly rows: readonly Row[];
  /** Another delimiter that splits the file equally well, so that the user must choose. */
  readonly rivalDelimiter?: string;
}

/** The start of a file. */
export interface CsvSample {
  readonly text: string;
  readonly isWhole: boolean;
  /** Whether the user has said where the header is, and the text starts there. */
  readonly startsAtHeader: boolean;
}

interface Trial {
  readonly layout: CsvLayout;
  readonly score: number;
}

// On a tie the earlier wins: commas inside cells are common, and tabs are not.
const DELIMITERS = ["\t", ";", ",", "|"];
/** The header of R's `write.table`, whose delimiter is a space. */
const SPACED_HEADER = /^"[^"\n]*"( "[^"\n]*")+$/m;
/** The score of a delimiter that gives every row the header's width. */
const PERFECT = 3;

/**
 * Explains rows that all have more cells than the header: as empty padding, or as R's row names.
 * Names other than 1, 2, 3, … are believed only in a file that looks like R's, with tabs or with
 * quotes. Any other extra cell is a fault, which the reader reports.
 */
function unnamedCells([header, ...body]: string[][], isLikeR: boolean) {
  const extra = body.length ? body[0].length - header.length : 0;
  const isEven = extra > 0 && body.every((row) => row.length === body[0].length);
  if (!isEven) return { hasRowNames: false, padding: 0 };
  if (!body.some((row) => hasText(row.slice(header.length)))) {
    return { hasRowNames: false, padding: extra };
  }
  const isCounted = body.length > 1 && body.every(([name], index) => name === String(index + 1));
  const isDistinct = new Set(body.map(([name]) => name)).size === body.length;
  return { hasRowNames: extra === 1 && (isCounted || (isLikeR && isDistinct)), padding: 0 };
}

function tryDelimiter({ text, isWhole, startsAtHeader }: CsvSample, delimiter: string): Trial {
  const { rows, badlyQuoted } = splitRows(text, delimiter, isWhole);
  const place = startsAtHeader ? { skip: 0 } : findHeader(rows);
  const table = rows.slice(place.skip).filter(hasText);
  const unnamed = unnamedCells(table, delimiter === "\t" || /^".*\n+"/m.test(text));
  const named = table[0]?.length ?? 0;
  const isEven = unnamed.hasRowNames || unnamed.padding > 0;
  const share = isEven ? 1 : table.filter((row) => row.length === named).length / table.length;
  // A header that splits counts most, then rows that agree with it, then sound quotes.
  const fit = named > 1 ? PERFECT - 1 + share : Number(usualWidth(rows) > 1);
  const score = fit && fit - (badlyQuoted < 0 ? 0 : 0.25);
  return { layout: { delimiter, ...place, ...unnamed, rows: table }, score };
}

/**
 * Whether a second delimiter that splits the file evenly could be the true one. It cannot if it is
 * only punctuation within the winner's cells, as the comma is in 1,5 and in "Doe, J".
 */
function isRival(winner: Trial, { layout: { delimiter, skip } }: Trial): boolean {
  if (skip !== winner.layout.skip) return skip < winner.layout.skip;
  const isPunctuated = (cell: string) =>
    isNumber(cell) || !cell.replaceAll(`${delimiter} `, "").includes(delimiter);
  return winner.layout.delimiter !== "\t" &&
    !winner.layout.rows.slice(1).every((row) => row.every(isPunctuated));
}

/** Works out the layout from the start of a file. */
export function sniff(sample: CsvSample, delimiter?: string): CsvLayout {
  if (delimiter) return tryDelimiter(sample, delimiter).layout;
  const candidates = SPACED_HEADER.test(sample.text) ? [...DELIMITERS, " "] : DELIMITERS;
  const tried = candidates.map((candidate) => tryDelimiter(sample, candidate));
  const [best, second] = tried.toSorted((a, b) => b.score - a.score);
  if (second.score === PERFECT && isRival(best, second)) {
    return { ...best.layout, rivalDelimiter: second.layout.delimiter };
  }
  // With one name over lines such as 1,5 the comma is a decimal mark. A tab leaves those lines
  // whole.
  const lines = sample.text.split("\n").slice(1, sample.isWhole ? undefined : -1);
  const isOneColumn = best.score <= 1 &&
    lines.every((line) => !line.includes(",") || isNumber(line));
  if (best.layout.delimiter === "," && isOneColumn) return tried[DELIMITERS.indexOf("\t")].layout;
  return best.score > 0 ? best.layout : tried[DELIMITERS.indexOf(",")].layout;
}
