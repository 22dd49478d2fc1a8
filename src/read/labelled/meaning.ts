/** Gives the variables of SPSS, Stata and SAS their labels, levels and gaps. */
import { countOf, listOf, show } from "../../core/errors.ts";
import { isPlainObject, own } from "../../core/options.ts";
import { type Column, isNumeric, MISSING, recode, storedCodes } from "../../data/columns/column.ts";
import type { Contents } from "../../data/columns/contents.ts";
import { textColumn } from "../../data/columns/dictionary.ts";
import { membership } from "../../data/columns/grouping.ts";
import { lookAlikes } from "../../data/columns/look-alikes.ts";
import { notesAbout, routineNotes } from "../../data/columns/notes.ts";
import type { ValueOptions } from "../../data/columns/value-options.ts";
import { naturalOrder } from "../../core/natural-order.ts";
import { withSelectorsResolved } from "../../data/input/by-column.ts";
import { typeInputColumns } from "../../data/input/draft.ts";
import { columnNames } from "../../data/input/header.ts";
import { type Markers, markersOf } from "../../data/text/markers.ts";
import type { Code, StoredData, StoredVariable } from "./stored.ts";

/** The options that bear on a file's labelled values. */
export interface LabelledOptions extends ValueOptions {
  readonly valueLabels?: boolean;
}

type ValueLabels = ReadonlyMap<Code, string>;

/**
 * A column without the codes that pass a test, and how many rows had each. It may change `column`.
 */
function withoutCodes(
  column: Column,
  isGap: (code: Code) => boolean,
): { column: Column; counts: Map<Code, number> } {
  const counts = new Map<Code, number>();
  if (isNumeric(column)) {
    const { values } = column;
    for (let row = 0; row < values.length; row++) {
      if (Number.isNaN(values[row]) || !isGap(values[row])) continue;
      counts.set(values[row], (counts.get(values[row]) ?? 0) + 1);
      values[row] = NaN;
    }
    return { column, counts };
  }
  const { sizes } = membership(storedCodes(column), column.levels.length);
  const kept: string[] = [];
  const renumbered = Int32Array.from(column.levels as string[], (text, code) => {
    if (!isGap(text)) return kept.push(text) - 1;
    counts.set(text, sizes[code]);
    return MISSING;
  });
  return {
    column: counts.size ? textColumn(recode(storedCodes(column), renumbered), kept) : column,
    counts,
  };
}

/** The labels that are not blank, in the order of their codes. */
function inCodeOrder(labels: ValueLabels): [Code, string][] {
  const entries = [...labels].map(([code, label]): [Code, string] => [
    typeof code === "string" ? code.normalize() : code,
    label.trim().normalize(),
  ]).filter(([code, label]) => label && String(code).trim());
  if (entries.every(([code]) => typeof code === "number")) {
    return entries.sort(([a], [b]) => Number(a) - Number(b));
  }
  return Array.from(naturalOrder(entries.map(([code]) => String(code))), (at) => entries[at]);
}

/** The column with its labels as levels, unless one of its values has no label. */
function asLevels(column: Column, labels: readonly [Code, string][]): Column | undefined {
  const levels = [...new Set(labels.map(([, label]) => label))];
  const placeOf = new Map(levels.map((level, place) => [level, place]));
  const places = new Map(labels.map(([code, label]) => [code, placeOf.get(label)!]));
  if (!isNumeric(column)) {
    const renumbered = column.levels.map((text) => places.get(text as string));
    if (renumbered.includes(undefined)) return undefined;
    const codes = recode(storedCodes(column), Int32Array.from(renumbered as number[]));
    return { kind: "declared", codes, levels };
  }
  const { values } = column;
  const codes = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const place = Number.isNaN(values[row]) ? MISSING : places.get(values[row]);
    if (place === undefined) return undefined;
    codes[row] = place;
  }
  return { kind: "declared", codes, levels };
}

function gapNote(name: string, kind: string, gaps: NonNullable<StoredVariable["specialMissing"]>) {
  const listed = gaps.map(({ code, label, count }) =>
    `${code}${label ? ` ${show(label)}` : ""} (${countOf(count, "row")})`
  );
  return gaps.length ? [`In ${show(name)}, ${kind} were read as missing: ${listOf(listed)}.`] : [];
}

/** The note on a column that keeps its codes, if any labelled code occurs in it. */
function partlyLabelledNotes(column: Column, name: string, labels: readonly [Code, string][]) {
  const occurring = new Set<unknown>(isNumeric(column) ? [] : column.levels);
  const labelled = new Map(labels);
  if (isNumeric(column)) {
    for (const value of column.values) if (labelled.has(value)) occurring.add(value);
  }
  const listed = labels.filter(([code]) => occurring.has(code))
    .map(([code, label]) => `${show(code)} is ${show(label)}`);
  if (!listed.length) return [];
  return [
    `${show(name)} keeps its ${isNumeric(column) ? "numbers" : "codes"}, since only some have ` +
    `labels: ${listOf(listed)}. List in \`na\` any that mean missing, or label all in \`levels\`.`,
  ];
}

function sharedLabelNotes(name: string, labels: readonly [Code, string][]): string[] {
  const labelOf = new Map(labels.map(([code, label]) => [String(code), label]));
  const shared = lookAlikes([...labelOf.keys()], (code) => labelOf.get(code)!);
  return shared ? [`In ${show(name)}, codes with the same label became one level: ${shared}.`] : [];
}

/**
 * A variable's column with its missing values as gaps and its labels as levels, and the notes on
 * it.
 */
function interpreted(
  variable: StoredVariable,
  name: string,
  markers: Markers,
  usesLabels: boolean,
): { column: Column; notes: string[] } {
  const { valueLabels = new Map<Code, string>(), isUserMissing, specialMissing = [] } = variable;
  const isDate = variable.column.kind === "date";
  const declared = isUserMissing && withoutCodes(variable.column, isUserMissing);
  const userGaps = [...declared?.counts ?? []].map(([code, count]) => (
    { code: show(isDate ? new Date(code) : code), label: valueLabels.get(code), count }
  ));
  const notes = [
    ...variable.notes ?? [],
    ...gapNote(name, "the file's user-missing values", userGaps),
    ...gapNote(name, "special missing values", specialMissing),
  ];
  const known = declared?.column ?? variable.column;
  if (isDate || !valueLabels.size) return { column: known, notes };
  // The option `na` can name a code or its label.
  const isMarked = (code: Code) => markers.has(code) || markers.has(valueLabels.get(code) ?? code);
  const { column } = markers.isEmpty ? { column: known } : withoutCodes(known, isMarked);
  const labels = inCodeOrder(valueLabels)
    .filter(([code]) => !isUserMissing?.(code) && !isMarked(code));
  if (!usesLabels || !labels.length) return { column, notes };
  const levelled = asLevels(column, labels);
  return levelled
    ? { column: levelled, notes: [...notes, ...sharedLabelNotes(name, labels)] }
    : { column, notes: [...notes, ...partlyLabelledNotes(column, name, labels)] };
}

/**
 * Whether `levels` or `types` refers to a column's codes, which must then not be turned into
 * labels.
 */
function asksForCodes({ levels, types }: ValueOptions, name: string): boolean {
  const given = own(levels, name);
  const listsCodes = Array.isArray(given) && given.some((level) => typeof level === "number");
  return listsCodes || isPlainObject(given) || (own(types, name) ?? "text") !== "text";
}

/** The contents of a frame of a file's variables. It takes over their columns. */
export function labelledContents(data: StoredData, given: LabelledOptions): Contents {
  const { valueLabels = true, ...asked } = given;
  const notes = [...routineNotes(data.notes ?? []), ...notesAbout(data.warnings ?? [])];
  const names = columnNames(data.variables.map(({ name }) => name), notes);
  const options = withSelectorsResolved(asked, names);
  const labels = new Map<string, string>();
  const columns = data.variables.map((variable, index) => {
    const name = names[index];
    const label = variable.label?.trim().normalize();
    if (label) labels.set(name, label);
    const usesLabels = valueLabels && !asksForCodes(options, name);
    const meaning = interpreted(variable, name, markersOf(options.na, name), usesLabels);
    notes.push(...notesAbout(meaning.notes, name));
    return meaning.column;
  });
  return typeInputColumns(
    { names, columns, nrow: data.nrow, notes, labels, isFromFile: true },
    options,
  );
}
