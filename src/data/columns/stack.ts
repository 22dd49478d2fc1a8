/** Puts columns end to end, with one type and one set of levels. */
import { listOf, show, SummaError } from "../../core/errors.ts";
import { levelKey, type Value } from "../../core/values.ts";
import { type Categories, categoriesOf } from "./categories.ts";
import {
  type CodedColumn,
  type Column,
  isNumeric,
  lengthOf,
  MISSING,
  recode,
  storedCodes,
  valueAt,
} from "./column.ts";
import { firstValueRow, NO_ROW } from "./gaps.ts";
import { numberTexts } from "./hashing.ts";
import { levelNotes } from "./look-alikes.ts";
import { type Note, notesAbout } from "./notes.ts";
import { holdsTicks, optionsOf, type TickColumn } from "./ticks.ts";

/** The rows that one frame or column gives to a stacked column. */
export interface Part {
  /** What a message calls it, such as "frame 2". */
  readonly source: string;
  readonly nrow: number;
  /** Without a column, the values of these rows are missing. */
  readonly column?: Column;
}

type ValueType = "numbers" | "dates" | "booleans" | "text" | "arrays";

/** A whole column as a part, which messages call `source`. */
export function partOf(source: string, column: Column): Part {
  return { source, column, nrow: lengthOf(column) };
}

function typeOf(column: Column): ValueType {
  if (isNumeric(column)) return `${column.kind}s`;
  if (column.kind === "boolean") return "booleans";
  if (column.kind === "text") return column.ticks ? "arrays" : "text";
  const { levels } = column;
  if (levels.every((level) => typeof level === "number")) return "numbers";
  if (levels.every((level) => typeof level === "boolean")) return "booleans";
  return levels.every((level) => level instanceof Date) ? "dates" : "text";
}

function describe(source: string, column: Column): string {
  const value = valueAt(column, firstValueRow(column))!;
  return `${source} holds ${typeOf(column)} (such as ${holdsTicks(column) ? value : show(value)})`;
}

/**
 * Throws if the parts' values differ in type. A column of another type that holds no value is left
 * out of its part.
 */
function withOneType(parts: readonly Part[], action: string): Part[] {
  const given = parts.flatMap(({ source, column }) => column ? [{ source, column }] : []);
  const filled = given.filter(({ column }) => firstValueRow(column) !== NO_ROW);
  // A column with no values is read as numbers by default, so any other type is better evidence.
  const typical = filled[0] ?? given.find(({ column }) => column.kind !== "number") ?? given[0];
  const type = typeOf(typical.column);
  const odd = filled.find(({ column }) => typeOf(column) !== type);
  if (odd) {
    const remedy = type === "arrays" || holdsTicks(odd.column)
      ? "Answers to a tick-all-that-apply question go only with other such answers."
      : "Give them one type, with the option `types` where the data is read or in `mutate`.";
    const [first, second] = [typical, odd].map(({ source, column }) => describe(source, column));
    throw new SummaError(action, `${first}, and ${second}. ${remedy}`);
  }
  return parts.map((part) =>
    part.column && typeOf(part.column) !== type ? { ...part, column: undefined } : part
  );
}

function totalRows(parts: readonly Part[]): number {
  return parts.reduce((total, { nrow }) => total + nrow, 0);
}

function stackValues(parts: readonly Part[]): Float64Array {
  const values = new Float64Array(totalRows(parts));
  let start = 0;
  for (const { column, nrow } of parts) {
    if (column && isNumeric(column)) values.set(column.values, start);
    else values.fill(NaN, start, start + nrow);
    start += nrow;
  }
  return values;
}

/** The levels of some lists, each once, and the new code of every level in each list. */
function mergeLevels(lists: readonly (readonly Value[])[], areTexts: boolean) {
  const all = ([] as Value[]).concat(...lists);
  const { codes, firsts } = numberTexts(areTexts ? all as string[] : all.map(levelKey));
  const levels = new Array<Value>(firsts.length);
  for (let code = 0; code < firsts.length; code++) levels[code] = all[firsts[code]];
  let end = 0;
  return { levels, renumbered: lists.map(({ length }) => codes.subarray(end, end += length)) };
}

function stackCodes(parts: readonly Part[], kind: CodedColumn["kind"]): CodedColumn {
  const categories = parts.map(({ column }): Categories | undefined =>
    column && (kind === "declared" ? categoriesOf(column) : column as CodedColumn)
  );
  const declared = parts.flatMap(({ column }) =>
    column?.kind === "declared" ? [column.levels] : []
  );
  const { levels, renumbered } = mergeLevels(
    [...declared, ...categories.map((part) => part?.levels ?? [])],
    kind === "text",
  );
  const codes = new Int32Array(totalRows(parts));
  let end = 0;
  categories.forEach((part, index) => {
    const stretch = codes.subarray(end, end += parts[index].nrow);
    if (part) recode(storedCodes(part), renumbered[declared.length + index], stretch);
    else stretch.fill(MISSING);
  });
  return { kind, codes, levels };
}

function stackTicks(parts: readonly Part[], columns: readonly TickColumn[]): TickColumn {
  const stacked = { ...stackCodes(parts, "text"), ticks: {} };
  const declared = columns.flatMap(({ ticks }) => ticks.declared ?? []);
  if (!declared.length) return stacked;
  return {
    ...stacked,
    ticks: { declared: mergeLevels([declared, optionsOf(stacked)], false).levels },
  };
}

/**
 * The parts as one column. Declared levels come first, in the order in which the parts give them. A
 * part with no values takes the type of the others, and any other difference of type is refused.
 */
export function stackColumns(given: readonly Part[], action: string): Column {
  const parts = withOneType(given, action);
  const columns = parts.flatMap(({ column }) => column ?? []);
  const [first] = columns;
  if (columns.every(holdsTicks)) return stackTicks(parts, columns);
  if (columns.some(({ kind }) => kind === "declared")) return stackCodes(parts, "declared");
  return isNumeric(first)
    ? { kind: first.kind, values: stackValues(parts) }
    : stackCodes(parts, first.kind);
}

/** Notes on levels that stacking made doubtful: look-alikes, undeclared ones and changed orders. */
export function stackNotes(parts: readonly Part[], stacked: Column, name: string): Note[] {
  if (stacked.kind !== "declared") return levelNotes(stacked, name);
  const codeOf = new Map(stacked.levels.map((level, code) => [levelKey(level), code]));
  const orders = parts.flatMap(({ source, column }) =>
    column?.kind === "declared"
      ? [{ source, codes: column.levels.flatMap((level) => codeOf.get(levelKey(level)) ?? []) }]
      : []
  );
  const declared = new Set(orders.flatMap(({ codes }) => codes));
  const added = stacked.levels.filter((_, code) => !declared.has(code));
  const reordered = orders.find(({ codes }) => codes.some((code, at) => code < codes[at - 1]));
  const texts = [];
  if (added.length) {
    texts.push(
      `In ${show(name)}, values that were not among the declared levels were put after them: ` +
        `${listOf(added.map(show))}.`,
    );
  }
  if (reordered) {
    texts.push(
      `The levels of ${show(name)} are now ${listOf(stacked.levels.map(show))}, which is not ` +
        `their order in ${reordered.source}. Declare the same \`levels\` for all.`,
    );
  }
  return notesAbout(texts, name);
}
