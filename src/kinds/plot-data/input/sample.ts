import { listOf, show, SummaError, unknownColumn } from "../../../core/errors.ts";
import { styleNumber } from "../../../core/format/style.ts";
import { translate } from "../../../core/language/translate.ts";
import type { ThemeElements } from "../../../core/theme/elements.ts";
import { gather, isNumeric } from "../../../data/columns/column.ts";
import { gapTest } from "../../../data/columns/gaps.ts";
import { holdsTicks, needsOneValue } from "../../../data/columns/ticks.ts";
import { columnOf, type Frame, notesOn } from "../../../data/frame.ts";
import { rowsWhere } from "../../../stats/rows.ts";
import { ACTION, type PlotDataOptions } from "./options.ts";
import type { Variable } from "./variable.ts";

/** The variables of a plot by their roles, in the rows that can be drawn. */
export interface Sample extends Partial<Readonly<Record<Variable["role"], Variable>>> {
  readonly size: number;
  /** The names of its columns. */
  readonly names: readonly string[];
  /** The notes that say how many rows were left out, and why. */
  readonly leftOut: readonly string[];
}

const ROLES = ["x", "y", "by", "facet"] as const;

type RowTest = (row: number) => boolean;

/** An infinite value has no place on an axis, though it can name a group. */
function isInfiniteIn({ role, column }: Variable): RowTest | undefined {
  if (role !== "x" && role !== "y") return undefined;
  return isNumeric(column) ? (row) => Math.abs(column.values[row]) === Infinity : undefined;
}

const REASONS = [
  ["Rows left out for a missing value ({columns}): {count}", ({ column }) => gapTest(column)],
  ["Rows left out for an infinite value ({columns}): {count}", isInfiniteIn],
] as const satisfies [string, (variable: Variable) => RowTest | undefined][];

/** Reads the columns that the options name, and leaves out the rows that lack any of them. */
export function sampleOf(data: Frame, options: PlotDataOptions, theme: ThemeElements): Sample {
  const variables = ROLES.flatMap((role): Variable[] => {
    const name = options[role];
    if (name === undefined) return [];
    if (!data.names.includes(name)) throw unknownColumn("plot", name, data.names);
    const column = columnOf(data, name);
    if (holdsTicks(column)) throw needsOneValue(`plot ${show(name)}`);
    return [{ role, name, label: data.label(name), column, notes: notesOn(data, [name]) }];
  });
  const names = [...new Set(variables.map(({ name }) => name))];
  if (!data.nrow) throw new SummaError(ACTION, "the data has no rows.");

  // The number, from 1, of the first reason for which each row is left out.
  const reasonOf = new Uint8Array(data.nrow);
  const leftOut = REASONS.flatMap(([phrase, testOf], index) => {
    let count = 0;
    const causes = variables.filter((variable) => {
      const test = testOf(variable);
      const rows = test ? rowsWhere(data.nrow, test) : new Int32Array();
      for (const row of rows) {
        if (!reasonOf[row]) count++;
        reasonOf[row] ||= index + 1;
      }
      return rows.some((row) => reasonOf[row] === index + 1);
    });
    const columns = [...new Set(causes.map(({ label }) => label))].join("; ");
    return count ? [translate(theme, phrase, { columns, count: styleNumber(count) })] : [];
  });
  const rows = rowsWhere(data.nrow, (row) => !reasonOf[row]);
  if (!rows.length) {
    const place = `${names.length > 1 ? "all of " : ""}${listOf(names.map(show))}`;
    throw new SummaError(ACTION, `no row has a finite value in ${place}.`);
  }
  const kept = variables.map((variable) => [
    variable.role,
    leftOut.length ? { ...variable, column: gather(variable.column, rows) } : variable,
  ]);
  return { ...Object.fromEntries(kept), size: rows.length, names, leftOut };
}
