import { show, SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { check, is, isPlainObject } from "../../core/options.ts";
import { newRow } from "../state/blank.ts";
import { bodyValue, cellCount, columnsByName, newColumn } from "../state/cells.ts";
import type { BodyRow } from "../state/records.ts";
import type { Row, TableState } from "../state/state.ts";
import { isPValueColumn, pValueFormat } from "./p-values.ts";
import { withRowsKept } from "./remarks.ts";

/**
 * The key under which a record remembers its row while a user's function has it. Spreading the
 * record copies this key too.
 */
const ORIGIN = Symbol("origin");
const REQUIRED = ["variable", "row_type", "label"] as const;

type Returned = BodyRow & { [ORIGIN]?: Row };

const identity = (values: BodyRow) => JSON.stringify(REQUIRED.map((name) => values[name]));

/** A value that a user put in a cell, with `undefined` for every kind of missing. */
export function cellValue(value: unknown, column: string, action: string): unknown {
  if (value === null || Number.isNaN(value)) return undefined;
  if (value instanceof Date) return new Date(value);
  if (typeof value !== "object" && typeof value !== "function" && typeof value !== "symbol") {
    return value;
  }
  throw new SummaError(
    action,
    `column ${show(column)} holds ${show(value)}, and a cell needs text or a number.`,
  );
}

function checkRecords(records: unknown, action: string): asserts records is Returned[] {
  check(action, "the body", records, {
    needs: "an array of records",
    test: (value) => Array.isArray(value) && value.every(isPlainObject),
  });
  (records as Returned[]).forEach((record, index) => {
    for (const name of REQUIRED) {
      check(action, `${show(name)} in row ${index + 1}`, record[name], is.text);
    }
  });
}

/** The names of the records' columns, in the order of the record that has most of them. */
function columnNames(records: readonly Returned[]): string[] {
  return [...new Set(records.map(Object.keys).sort((a, b) => b.length - a.length).flat())];
}

/**
 * The row that each record came from, so that it can keep its styles. A record without `ORIGIN` is
 * matched by its variable, type and label. If its label is new too, it is matched by its other
 * cells, provided that just one unmatched row has them.
 */
function originsOf(state: TableState, records: readonly Returned[]): (Row | undefined)[] {
  const alike = Map.groupBy(state.rows, ({ values }) => identity(values));
  const origins = records.map((record) => record[ORIGIN] ?? alike.get(identity(record))?.shift());
  const remaining = new Set(state.rows).difference(new Set(origins));
  const indexes = new Map<string, Map<string, Row[]>>();
  return records.map((record, index) => {
    if (origins[index]) return origins[index];
    const names = state.columns.map(({ name }) => name)
      .filter((name) => name !== "label" && Object.hasOwn(record, name));
    // An index for each set of names spares every record a search of all the rows.
    const keyOf = (cell: (name: string) => unknown) => names.map(cell).map(show).join();
    const byCells = indexes.get(JSON.stringify(names)) ??
      Map.groupBy(remaining, (row) => keyOf((name) => bodyValue(row, name)));
    indexes.set(JSON.stringify(names), byCells);
    const [found, rival] = (byCells.get(keyOf((name) => record[name])) ?? []).values().filter((
      row,
    ) => remaining.has(row) && names.every((name) => bodyValue(row, name) === record[name]));
    const isEvident = record.row_type !== "level" || names.some((name) => name.startsWith("stat_"));
    return isEvident && !rival && remaining.delete(found) ? found : undefined;
  });
}

/** The table with records for its body. Rows that it had keep their styles; new columns are hidden. */
export function withBody(state: TableState, records: unknown, action: string): TableState {
  checkRecords(records, action);
  refuseBeyond("cells", records.length, action);
  const origins = originsOf(state, records);
  const rows = records.map((record, index): Row => {
    const entries = Object.entries(record).map((
      [name, value],
    ) => [name, cellValue(value, name, action)]);
    const values = Object.fromEntries(entries) as BodyRow;
    const origin = origins[index];
    return origin ? { ...origin, values } : newRow(`${index}${identity(values)}`, values);
  });
  const known = columnsByName(state);
  const columns = !records.length
    ? state.columns
    : columnNames(records).map((name) =>
      known.get(name) ??
        newColumn(name, {
          style: isPValueColumn(name) ? { format: pValueFormat(state.theme) } : {},
        })
    );
  if (columns.every(({ hidden }) => hidden)) {
    throw new SummaError(action, "the new body keeps none of the columns that are shown.");
  }
  refuseBeyond("cells", cellCount({ rows, columns }), action);
  // A row of unknown origin may be an old one under a new label, whose notes must then stay.
  return { ...origins.every(Boolean) ? withRowsKept(state, rows) : state, rows, columns };
}

/** Passes copies of the body's records through a function, and makes its result the body. */
export function modifyTableBody(
  state: TableState,
  change: (body: BodyRow[]) => unknown,
): TableState {
  const action = "call modifyTableBody()";
  check(action, "its argument", change, is.function);
  const records = state.rows.map((row) => {
    const values = Object.fromEntries(
      state.columns.map(({ name }) => [name, bodyValue(row, name)]),
    );
    return { ...values, [ORIGIN]: row } as Returned;
  });
  return withBody(state, change(records), action);
}
