import { countOf, show, SummaError } from "../../core/errors.ts";
import { recogniseHeader } from "./header-rows.ts";
import { hasText, isFilled, isNumber, isWord, numericColumns, type Row } from "./rows.ts";

/** Where a header stands. */
export interface HeaderPlace {
  /** How many rows stand above it. */
  readonly skip: number;
  /** The `skip` of another row that could equally be the header, so that the user must choose. */
  readonly rival?: number;
}

/** Past this many rows, a row of text after a gap is no longer taken for the header. */
const MOST_TITLE_ROWS = 20;

/** The commonest length of the rows that hold anything. On a tie, the greater. */
export function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows.filter(hasText)) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 1;
}

/** Finds the header, or its first row, among the first rows of a file or a sheet. */
export function findHeader(rows: readonly Row[]): HeaderPlace {
  const place = findNames(rows);
  const { skip, rival = skip } = place;
  // The upper row of a header of several rows has few cells, so it may have been taken for a title.
  const top = [skip - 1, skip, rival - 1].find((index) =>
    hasText(rows[index] ?? []) && recogniseHeader(rows.slice(index))
  );
  if (top !== undefined) return { skip: top };
  return skip > 0 && place.rival === undefined && hasBetterHeaderBelow(rows.slice(skip))
    ? { skip: skip + 1 }
    : place;
}

/** Whether the row under a header with gaps would make a better one: full, and over numbers. */
function hasBetterHeaderBelow([header, next = [], ...body]: readonly Row[]): boolean {
  const numeric = numericColumns(body);
  return header.some((cell, column) => column > 0 && !isFilled(cell)) &&
    next.every((cell) => isWord(cell)) && new Set(next).size === next.length && numeric.length > 0;
}

/** Finds the row of names. Titles fill few of its columns. */
function findNames(rows: readonly Row[]): HeaderPlace {
  const first = Math.max(0, rows.findIndex(hasText));
  const width = usualWidth(rows);
  const filled = rows.map((row) => row.filter(isFilled).length);
  const fullest = filled.reduce(
    (most, count, index) => rows[index].length === width ? Math.max(most, count) : most,
    0,
  );
  const headsNumbers = (index: number) =>
    !rows[index].some(isNumber) && rows.slice(index + 1).some((row) => row.some(isNumber));

  // A block such as "Study, ABC" may fill most columns, but then a blank row sets it apart.
  const afterBlock = filled.slice(0, MOST_TITLE_ROWS).findIndex((count, index) =>
    index > first && filled[index - 1] === 0 && rows[index].length === width &&
    count > Math.max(...filled.slice(0, index)) && headsNumbers(index)
  );
  if (afterBlock >= 0) return { skip: afterBlock };

  // A header may be one cell short, if the rows start with R's row names or end with a delimiter.
  const fits = (row: Row, index: number) =>
    row.length === width ||
    (!row[0].startsWith("#") && (row.length === width - 1 || index === first));
  const wide = rows.findIndex((row, index) => filled[index] > fullest / 2 && fits(row, index));
  if (wide <= first || !rows.slice(wide + 1).some(hasText)) return { skip: first };
  const header = rows[wide];
  const followsGap = filled[wide - 1] === 0;
  if (header.some(isNumber)) {
    // Names such as "country, 2019, 2020" start with a word.
    if (fullest <= 2 || isNumber(header.find(isFilled) ?? "")) return { skip: first };
    return followsGap || rows[wide - 1].length === 1
      ? { skip: wide }
      : { skip: first, rival: wide };
  }
  if (followsGap || rows[wide - 1].length < width - 1) return { skip: wide };
  // With two columns, a row of one cell may be a title, or a header that leaves a column unnamed.
  if (fullest <= 2) {
    const isTitle = isFilled(rows[first][0]) && (wide > first + 1 || headsNumbers(wide));
    return { skip: isTitle ? wide : first };
  }
  const areLone = filled.slice(0, wide).every((count) => count <= 1);
  return areLone || headsNumbers(wide) ? { skip: wide } : { skip: first, rival: wide };
}

/**
 * The error for two rows that could each be the header. `first` is the upper one, and `lines` has
 * the lines of both, counted from 0.
 */
export function unclearHeader(action: string, first: Row, lines: readonly number[]): SummaError {
  const [upper, lower] = lines;
  return new SummaError(
    action,
    `line ${upper + 1} (${show(first.find(isFilled))}) may be a title, or a header that lacks ` +
      `most names. Set \`skip: ${lower}\` if the header is line ${lower + 1}, or ` +
      `\`skip: ${upper}\` if it is line ${upper + 1}.`,
  );
}

/** The note for a line above the header, unless it is blank. */
export function titleNotes(cells: Row, line: number): string[] {
  const title = cells.find(isFilled);
  return title ? [`Line ${line} was skipped as a title: ${show(title)}.`] : [];
}

/** The error for a file in which nothing is left to be the header. */
export function noHeader(action: string, skip = 0): SummaError {
  const found = skip ? `nothing follows the ${countOf(skip, "line")} of \`skip\`` : "it is empty";
  return new SummaError(action, `${found}, and it needs at least a header.`);
}
