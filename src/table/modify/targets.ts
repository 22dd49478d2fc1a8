import { show, suggest, SummaError } from "../../core/errors.ts";
import { check, is } from "../../core/options.ts";
import { plainText } from "../../core/rich-text.ts";
import {
  assign,
  type ColumnFacts,
  isSelection,
  type PerVariable,
  type Scope,
  select,
  type Selection,
} from "../../core/selection.ts";
import { bodyValue } from "../state/cells.ts";
import type { BodyRow } from "../state/records.ts";
import type { CellStyle, Row, TableState } from "../state/state.ts";
import { findColumn, updateColumns } from "./columns.ts";

/** The rules of `CellTarget`. */
export const TARGET_RULES = { columns: isSelection, rows: is.function };

/** The rule of an indent, in spaces. */
export const isIndent = is.wholeNumber(0, 100);

/** The error for a name that is not a column of the table. */
export function unknownTableColumn(state: TableState, name: string): SummaError {
  const names = state.columns.map((column) => column.name);
  const [hint, all] = [
    suggest(name, names, "columns"),
    `The columns are ${names.map(show).join(", ")}.`,
  ];
  return new SummaError(
    `use ${show(name)}`,
    `the table has no such column. ${hint.startsWith("Did") ? `${hint} ${all}` : all}`,
  );
}

function kindOf(value: unknown): ColumnFacts["kind"] {
  if (value instanceof Date) return "date";
  return typeof value === "number" ? "number" : typeof value === "boolean" ? "boolean" : "text";
}

function columnScope(state: TableState): Scope {
  const values = (name: string) => state.rows.map((row) => bodyValue(row, name) ?? null);
  return {
    candidates: state.columns,
    unknown: (name) => unknownTableColumn(state, name),
    read: {
      label: (name) => plainText(findColumn(state, name)!.header.text),
      kind: (name) => kindOf(values(name).find((value) => value !== null)),
      values,
    },
  };
}

/** The names of the columns that a selection picks. `verb` is the method that needs them. */
export function pickColumns(
  state: TableState,
  columns: Selection | undefined,
  verb: string,
): string[] {
  check(`call ${verb}()`, "`columns`", columns, isSelection);
  return select(columns!, columnScope(state));
}

/** Each column's setting, from a map of names and selectors. */
export function assignColumns<Setting>(
  state: TableState,
  settings: PerVariable<Setting>,
  verb: string,
): Map<string, Setting> {
  check(`call ${verb}()`, "its argument", settings, is.record);
  return assign(settings, columnScope(state));
}

/** The variables that a selection picks among the table's rows. */
export function pickVariables(state: TableState, variables: Selection): string[] {
  const byName = new Map(
    state.rows.map((
      { values },
    ) => [values.variable, {
      name: values.variable,
      type: values.var_type,
      test: values.test_name,
      label: values.var_label,
    }]),
  );
  const unknown = (name: string) =>
    new SummaError(
      `use ${show(name)}`,
      `the table has no such variable. ${suggest(name, [...byName.keys()], "variables")}`,
    );
  return select(variables, { candidates: [...byName.values()], unknown });
}

/** Whether a user's predicate chooses a row. */
export function chooses(rows: ((row: BodyRow) => unknown) | undefined, row: Row): boolean {
  return !rows || Boolean(rows(Object.freeze(row.values)));
}

/**
 * Changes the style of some cells: those of the chosen rows or, without `rows`, of whole columns,
 * rows that are added later included. `change` gets the style that a cell has so far.
 */
export function restyle(
  state: TableState,
  columns: readonly string[],
  rows: ((row: BodyRow) => unknown) | undefined,
  change: (style: CellStyle) => CellStyle,
): TableState {
  const targets = state.columns.filter(({ name }) => columns.includes(name));
  const restyled = state.rows.map((row) => {
    if (!chooses(rows, row)) return row;
    const styles = new Map(row.styles);
    for (const column of targets) {
      const own = styles.get(column.name);
      if (own || rows) styles.set(column.name, { ...own, ...change({ ...column.style, ...own }) });
    }
    return { ...row, styles };
  });
  const changed = { ...state, rows: restyled };
  return rows
    ? changed
    : updateColumns(changed, columns, ({ style }) => ({ style: { ...style, ...change(style) } }));
}
