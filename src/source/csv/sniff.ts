import { parseNumber } from "../text/numbers.ts";
import { isFilled, splitRows } from "./split-rows.ts";

/** How a file is laid out, as far as its first lines tell. */
export interface Layout {
  readonly delimiter: string;
  /** How many rows stand above the header. */
  readonly skip: number;
  /** Where the header lacks a cell that every row has: R's row names, or a closing delimiter. */
  readonly unnamed?: "first" | "last";
}

// On a tie the earlier wins: commas inside cells are common, and tabs are not.
const DELIMITERS = ["\t", ";", ",", "|"];

/** Whether a cell is a number, with either decimal mark. */
export function isNumber(cell: string): boolean {
  return (parseNumber(cell.trim(), ".") ?? parseNumber(cell.trim(), ",")) !== undefined;
}

function usualWidth(rows: readonly string[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 1;
}

/** A title is a lone first cell, above a row that can be the header of the table below. */
function headerIndex(rows: readonly string[][], width: number): number {
  const first = rows.findIndex((row) => row.some(isFilled));
  const wide = rows.findIndex((row) => row.slice(1).some(isFilled));
  const [header, ...body] = wide < 0 ? [] : rows.slice(wide);
  const fits = body.length > 0 && header.length === width && !header.some(isNumber);
  // Two columns of text under one name may as well have a header with a gap.
  const isClear = width > 2 || wide > 1 || body.some((row) => row.some(isNumber));
  return fits && isClear ? wide : Math.max(first, 0);
}

function unnamedColumn([header, ...body]: string[][], isQuoted: boolean): Layout["unnamed"] {
  if (!body.length || body.some((row) => row.length !== header.length + 1)) return undefined;
  if (!body.some((row) => isFilled(row[header.length]))) return "last";
  const isCounted = body.length > 1 && body.every(([name], index) => name === String(index + 1));
  const isDistinct = new Set(body.map(([name]) => name)).size === body.length;
  return isCounted || (isQuoted && isDistinct) ? "first" : undefined;
}

function tryDelimiter(sample: string, isWhole: boolean, delimiter: string) {
  const { rows, badlyQuoted } = splitRows(sample, delimiter, isWhole);
  const hasText = (row: string[]) => row.some(isFilled);
  const width = usualWidth(rows.filter(hasText));
  const skip = headerIndex(rows, width);
  const table = rows.slice(skip).filter(hasText);
  const unnamed = unnamedColumn(table, /^".*\n"/.test(sample));
  const named = (table[0]?.length ?? 0) + (unnamed ? 1 : 0);
  const share = table.filter((row) => row.length === named).length / table.length;
  // A header that splits counts most, then rows that agree with it, then sound quotes.
  const fit = table[0]?.length > 1 ? 2 + (unnamed ? 1 : share) : Number(width > 1);
  const score = fit && fit - (badlyQuoted < 0 ? 0 : 0.25);
  return { layout: { delimiter, skip, unnamed }, score };
}

/** Works out the layout from the start of a file. `isWhole` says that the sample is all of it. */
export function sniff(sample: string, isWhole: boolean, delimiter?: string): Layout {
  const declared = /^"?sep=(.)"?\n/.exec(sample);
  if (declared) {
    const { layout } = tryDelimiter(
      sample.slice(declared[0].length),
      isWhole,
      delimiter ?? declared[1],
    );
    return { ...layout, skip: layout.skip + 1 };
  }
  if (delimiter) return tryDelimiter(sample, isWhole, delimiter).layout;
  const tried = DELIMITERS.map((candidate) => tryDelimiter(sample, isWhole, candidate));
  const [best] = tried.toSorted((a, b) => b.score - a.score);
  // With one name over lines such as 1,5 the comma is a decimal mark.
  const lines = sample.split("\n").slice(1, isWhole ? undefined : -1);
  const isOneColumn = best.score <= 1 &&
    lines.every((line) => !line.includes(",") || isNumber(line));
  if (best.layout.delimiter === "," && isOneColumn) return tried[DELIMITERS.indexOf("\t")].layout;
  return best.score > 0 ? best.layout : tried[DELIMITERS.indexOf(",")].layout;
}
