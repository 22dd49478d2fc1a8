import { countOf, show } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { levelText, type Value } from "../../core/values.ts";
import { notesAbout } from "../../data/columns/notes.ts";
import type { ValueOptions } from "../../data/columns/value-options.ts";
import { withSelectorsResolved } from "../../data/input/by-column.ts";
import type { Draft } from "../../data/input/draft.ts";
import { columnOfValues } from "../../data/input/typed-values.ts";
import { splitUnit } from "../../data/text/numbers.ts";
import { hasEurostatHeader, withoutFlag } from "../layout/eurostat.ts";
import { findHeader, noHeader, titleNotes, unclearHeader } from "../layout/find-header.ts";
import {
  endsWithinHeader,
  type Header,
  headerOf,
  type LayoutOptions,
  overrunNotes,
} from "../layout/header-rows.ts";
import { hasText, isNumber, isWord, isYear } from "../layout/rows.ts";
import { TableBuilder } from "../layout/table-builder.ts";
import { addressOf } from "./sheet-builder.ts";
import type { Merge, ParsedSheet, SheetRow } from "./sheet.ts";

const SNIFFED_ROWS = 200;

/** The first and the last row of a header. */
type Tiers = readonly [top: number, bottom: number];

function textOf(value: SheetRow[number]): string {
  return value === undefined ? "" : value === null ? "#N/A" : levelText(value);
}

/** The columns that hold anything, in order. `forEach` passes over the holes. */
function usedColumns(rows: ParsedSheet["rows"], action: string): number[] {
  const used = new Set<number>();
  rows.forEach((row) => row?.forEach((_, column) => used.add(column)));
  refuseBeyond("columns", used.size, action);
  return [...used].sort((a, b) => a - b);
}

const countFilled = (row: SheetRow = []) => Object.keys(row).length;

/** Whether a row names groups of columns, as "Blood pressure" does over "Systolic, Diastolic". */
function isUpperTier({ rows, merges }: ParsedSheet, index: number): boolean {
  const [row, below] = [rows[index], rows[index + 1]];
  const spans = merges.filter(({ top, left, right }) => top === index && right > left);
  if (!row || !below || !spans.length) return false;
  // A lone merged cell at the left edge is a title.
  const edge = below.findIndex((value) => value !== undefined);
  if (countFilled(row) === 1 && row.findIndex((value) => value !== undefined) <= edge) return false;
  // So is a merged key beside its value, as in "Last updated:", "May 2020".
  const isKey = ({ left }: Merge) => left <= edge && textOf(row[left]).trim().endsWith(":");
  if (spans.some(isKey)) return false;
  const reachesDown = merges.some(({ top, bottom }) => top === index && bottom > index);
  const namesEach = ({ left, right }: Merge) => {
    const names = below.slice(left, right + 1).filter((value) => typeof value === "string");
    return new Set(names).size > right - left;
  };
  const isAllText = below.every((value) => typeof value === "string");
  const headsValues = rows[index + 2]?.some((value) => typeof value !== "string") ?? false;
  return reachesDown || (isAllText && headsValues && spans.every(namesEach));
}

/** Finds the rows of the header: one, or several that merged cells tie together. */
function findTiers(sheet: ParsedSheet, action: string, skip?: number): Tiers {
  const { rows } = sheet;
  const first = rows.findIndex((row, index) => row && index >= (skip ?? 0));
  if (first < 0) throw noHeader(action, skip);
  let top = first;
  if (skip === undefined) {
    const sample = rows.slice(first, first + SNIFFED_ROWS);
    const columns = usedColumns(sample, action);
    const texts = Array.from(sample, (row) => columns.map((column) => textOf(row?.[column])));
    // Merged cells are blank but for their first, and would pass for a title or for gaps.
    const upper = texts.findIndex((_, index) => isUpperTier(sheet, first + index));
    const { skip: found, rival } = findHeader(texts);
    const isTiered = upper >= 0 && upper <= (rival ?? found);
    if (rival && !isTiered) {
      throw unclearHeader(action, texts[found], [first + found, first + rival]);
    }
    top += isTiered ? upper : found;
  }
  let bottom = top;
  while (isUpperTier(sheet, bottom)) bottom++;
  const reach = tallestMerge(sheet, top)?.bottom ?? top;
  while (bottom < reach && !isDataUnder(sheet, [top, bottom])) bottom++;
  return [top, bottom];
}

/** Of the merged cells that start in a row, the one that reaches furthest down. */
function tallestMerge({ merges }: ParsedSheet, row: number): Merge | undefined {
  return merges.filter(({ top }) => top === row).sort((a, b) => b.bottom - a.bottom)[0];
}

/** Whether a cell holds a number or a date. A year does not count, since it may name a column. */
function isMeasured(value: SheetRow[number]): boolean {
  const text = textOf(value);
  return value instanceof Date || isNumber(text) && !isYear(text);
}

/** Whether the row under some tiers has numbers or dates, and only in columns that they name. */
function isDataUnder(sheet: ParsedSheet, tiers: Tiers): boolean {
  const row = sheet.rows[tiers[1] + 1] ?? [];
  return row.some(isMeasured) &&
    mergedNames(sheet, tiers, Object.keys(row).map(Number)).every(Boolean);
}

/** The warnings where merged cells leave it in doubt at which row the data starts. */
function* doubtsAboutTiers(sheet: ParsedSheet, [top, bottom]: Tiers): Iterable<string> {
  const { rows } = sheet;
  const body = rows.slice(bottom + 1, bottom + SNIFFED_ROWS);
  const headsValues = (value: SheetRow[number], column: number) =>
    isWord(textOf(value)) && body.some((row) => isMeasured(row?.[column]));
  const areNames = (row: SheetRow, index: number) =>
    !row.some(isMeasured) && (isUpperTier(sheet, index - 1) || row.every(headsValues));
  for (let index = top + 1; index <= bottom; index++) {
    const row = rows[index];
    if (!row || areNames(row, index)) continue;
    const height = rows.slice(top, index).filter(Boolean).length;
    yield `Merged cells made line ${index + 1} part of the names. If it is data, set ` +
      `\`headerRows: ${height}\`.`;
    break;
  }
  const tallest = tallestMerge(sheet, top);
  if (tallest && tallest.bottom > bottom) {
    yield `The header's cell ${addressOf(top, tallest.left)} is merged down to line ` +
      `${tallest.bottom + 1}, but the rows from line ${bottom + 2} were read as data. If that is ` +
      "wrong, set `headerRows`.";
  }
}

/** A column's name joins the cells above it, each merged cell once. */
function mergedNames(
  { rows, merges }: ParsedSheet,
  [top, bottom]: Tiers,
  columns: number[],
): string[] {
  const near = merges.filter((merge) => merge.top >= top && merge.top <= bottom);
  return columns.map((column) =>
    Array.from(rows.slice(top, bottom + 1), (row, tier) => {
      const merge = near.find(({ top: start, left, right }) =>
        start === top + tier && left <= column && column <= right
      );
      return textOf(row?.[merge?.left ?? column]).trim();
    }).filter(Boolean).join(" ")
  );
}

/** The header that starts in the first row of `tiers`, and the row at which the data starts. */
function readHeader(
  sheet: ParsedSheet,
  tiers: Tiers,
  columns: number[],
  options: LayoutOptions,
  action: string,
): { header: Header; start: number; warnings: string[] } {
  const [top, bottom] = tiers;
  const filled = [...sheet.rows.keys()].filter((index) => index >= top && sheet.rows[index]);
  const textsAt = (index: number) => columns.map((column) => textOf(sheet.rows[index]?.[column]));
  // Rows that merged cells tie together are surely one header, so `headerOf` gets them as one row.
  const places = options.headerRows
    ? filled
    : [bottom, ...filled.filter((index) => index > bottom)];
  const first = options.headerRows ? textsAt(top) : mergedNames(sheet, tiers, columns);
  const header = headerOf([first, ...places.slice(1, SNIFFED_ROWS).map(textsAt)], options, top);
  if (header.height > places.length) throw endsWithinHeader(action);
  const last = places[header.height - 1];
  const hasGap = last - places[0] >= header.height;
  const warnings = hasGap ? overrunNotes(textsAt(last), last + 1, options) : [];
  if (!options.headerRows) warnings.push(...doubtsAboutTiers(sheet, tiers));
  return { header, start: last + 1, warnings };
}

/**
 * Copies a cell that is merged down a column, such as a site, into each row. Returns the note on
 * it.
 */
function fillDown({ rows, merges, percentages }: ParsedSheet, start: number): string[] {
  const tall = merges.filter(({ top, bottom, left }) =>
    top >= start && bottom > top && rows[top]?.[left] !== undefined
  );
  for (const { top, bottom, left } of tall) {
    const shown = percentages.get(left);
    rows.slice(top + 1, bottom + 1).forEach((row) => {
      if (!row) return;
      row[left] = rows[top]![left];
      if (shown?.has(rows[top]!)) shown.add(row);
    });
  }
  const count = countOf(tall.length, "merged cell");
  return tall.length ? [`The value of ${count} was repeated in each row that it spans.`] : [];
}

/** The figure of a percentage that was typed as text. */
function figureOf(value: Value | null): string | undefined {
  const { unit, figure } = splitUnit(typeof value === "string" ? value.trim() : "");
  return unit === "%" && isNumber(figure) ? figure : undefined;
}

/**
 * The values of a column. Percentages become plain numbers, 7 for 7%, as in a CSV file. If the
 * column also has numbers that are not percentages, and so may be on another scale, they keep the
 * sign "%".
 */
function valuesOf(
  { percentages }: ParsedSheet,
  body: readonly SheetRow[],
  column: number,
  name: string,
  remarks: string[],
): (Value | null)[] {
  const values = body.map((row) => row[column] ?? null);
  const shown = percentages.get(column);
  const example = shown && body.find((row) => shown.has(row))?.[column];
  if (!shown || example === undefined) return values;
  const isMixed = values.some((value, row) =>
    !shown.has(body[row]) && /\d/.test(String(value)) && figureOf(value) === undefined
  );
  if (isMixed) return values.map((value, row) => shown.has(body[row]) ? `${value}%` : value);
  remarks.push(
    `In ${show(name)}, the sign "%" was left off: "${example}%" was read as ${example}.`,
  );
  return values.map((value) => figureOf(value) ?? value);
}

/** Where the last `skipLast` rows with a value begin, but not above the first row of data. */
function endOfData({ rows }: ParsedSheet, start: number, skipLast = 0): number {
  let end = rows.length;
  while (skipLast && end > start) {
    if (hasText(Object.values(rows[--end] ?? []).map(textOf))) skipLast--;
  }
  return end;
}

/** The table in a sheet, by the rules of a CSV file for titles, names, empty rows and totals. */
export function draftOfSheet(
  sheet: ParsedSheet,
  action: string,
  options: ValueOptions & LayoutOptions,
  remarks: readonly string[],
): Draft {
  const [top, bottom] = findTiers(sheet, action, options.skip);
  const titles = sheet.rows.slice(0, top)
    .flatMap((row = [], index) => titleNotes(Object.values(row).map(textOf), index + 1));
  const end = endOfData(sheet, bottom + 1, options.skipLast);
  const columns = usedColumns(sheet.rows.slice(top, end), action);
  const { header, start, warnings } = readHeader(sheet, [top, bottom], columns, options, action);
  warnings.push(...fillDown(sheet, start), ...sheet.notes);
  const builder = new TableBuilder(header, options, action);
  const body: SheetRow[] = [];
  // The builder counts a blank row if it has more than one cell, so two will do for any width.
  const blank = columns.slice(0, 2).map(() => "");
  for (const row of sheet.rows.slice(start, end)) {
    builder.add(row ? columns.map((column) => textOf(row[column])) : blank);
    if (row || columns.length === 1) body.push(row ?? []);
  }
  const { firstColumn, ...draft } = builder.finish([...remarks, ...titles], warnings);
  // The builder leaves out a footer.
  body.length = draft.nrow;
  const kept = columns.slice(firstColumn);
  const notes = [...draft.notes];
  const byName = withSelectorsResolved(options, draft.names);
  const typed = draft.names.map((name, index) => {
    const found = [...sheet.columnNotes.get(kept[index]) ?? []];
    const shown = valuesOf(sheet, body, kept[index], name, found);
    const values = index > 0 && hasEurostatHeader(header.names)
      ? shown.map((value) => typeof value === "string" ? withoutFlag(value) ?? value : value)
      : shown;
    notes.push(...notesAbout(found, name));
    return columnOfValues(values, name, { ...byName, doubtfulRows: draft.doubtfulRows }, notes);
  });
  return { ...draft, columns: typed, notes };
}
