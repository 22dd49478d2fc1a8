import { SummaError } from "../../core/errors.ts";
import { addColumns, findColumn, refuseTwice } from "../modify/columns.ts";
import type { Row, TableColumn, TableState } from "../state/state.ts";
import { addForest } from "./add-forest.ts";
import { ESTIMATE_COLUMNS, type ForestOptions } from "./positions.ts";

/** The units of a column's estimates, each once. */
const unitsOf = ({ rows }: TableState, { name }: TableColumn) =>
  [...new Set(rows.flatMap(({ styles }) => styles.get(name)?.unit ?? []))].sort();

/** A row with the estimate of the columns that end in `suffix` as its only one. */
function rowOf(row: Row, suffix: string): Row {
  const values = Object.fromEntries(
    ESTIMATE_COLUMNS.map((field) => [field, row.values[field + suffix]]),
  );
  const styles = new Map(
    ESTIMATE_COLUMNS.map((field) => [field, row.styles.get(field + suffix) ?? {}]),
  );
  return { ...row, values: { ...row.values, ...values } as Row["values"], styles };
}

/** Draws some columns of estimates as one long column, so that they share an axis, and cuts it up. */
function addOnOneAxis(
  state: TableState,
  suffixes: readonly string[],
  options: ForestOptions,
): TableState {
  const drawn = addForest({
    ...state,
    columns: ESTIMATE_COLUMNS.flatMap((name) => {
      const column = findColumn(state, name + suffixes[0]);
      return column ? [{ ...column, name }] : [];
    }),
    rows: suffixes.flatMap((suffix) => state.rows.map((row) => rowOf(row, suffix))),
  }, options);
  return suffixes.reduce((state, suffix, part) => {
    const name = `forest${suffix}`;
    refuseTwice(state, name, "addForest");
    const { spanners, subject } = findColumn(state, `estimate${suffix}`)!;
    const column = { ...findColumn(drawn, "forest")!, name, spanners, subject };
    const own = new Map(
      state.rows.map((row, at) => [row, drawn.rows[part * state.rows.length + at]]),
    );
    const cell = (row: Row) => ({ value: undefined, style: own.get(row)!.styles.get("forest") });
    const after = findColumn(state, `conf.high${suffix}`) ? "conf.high" : "estimate";
    return addColumns(state, [{ column, cell }], after + suffix);
  }, state);
}

/**
 * Adds a forest plot after each column of estimates, of which `addEffect` makes several: `forest_2`
 * draws `estimate_2`. Columns in the same units share an axis.
 */
export function addForests(state: TableState, options: ForestOptions): TableState {
  const estimates = state.columns.filter((column) =>
    /^estimate(_\d+)*$/.test(column.name) && !column.origin && unitsOf(state, column).length
  );
  if (estimates.every(({ name }) => name === "estimate")) return addForest(state, options);
  const alike = Map.groupBy(estimates, (column) => JSON.stringify(unitsOf(state, column)));
  if (options?.limits && alike.size > 1) {
    throw new SummaError(
      "draw the forest plots",
      "the columns are in different units, and `limits` needs one for all.",
    );
  }
  return [...alike.values()].reduce(
    (state, columns) =>
      addOnOneAxis(state, columns.map(({ name }) => name.slice("estimate".length)), options),
    state,
  );
}
