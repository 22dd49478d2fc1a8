import { show, SummaError } from "../../core/errors.ts";
import { check, checkOptions, is } from "../../core/options.ts";
import type { Selection } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import { tokensOf } from "../../core/template.ts";
import { distinct, styleAt } from "../state/cells.ts";
import type { TableState } from "../state/state.ts";
import { findColumn, updateColumns } from "./columns.ts";
import type { CellTarget } from "./options.ts";
import { pickColumns, restyle } from "./targets.ts";

/** Shows a template of columns in the first column that it names, and hides the others. */
export function modifyColumnMerge(
  state: TableState,
  merge: string,
  given: Pick<CellTarget, "rows">,
): TableState {
  check("call modifyColumnMerge()", "the pattern", merge, is.text);
  const { rows } = checkOptions("call modifyColumnMerge()", given, { rows: is.function });
  const names = pickColumns(state, tokensOf(merge), "modifyColumnMerge");
  if (!names.length) {
    throw new SummaError(`merge by ${show(merge)}`, "it names no column in braces.");
  }
  const merged = restyle(state, [names[0]], rows, () => ({ merge }));
  // The headers that disappear may have footnotes, such as the names of the tests.
  const sources = names.map((name) => findColumn(state, name)!)
    .filter(({ hidden }, index) => !index || !hidden);
  const footnotes = distinct(sources.flatMap(({ header }) => header.footnotes));
  const testNames = sources.flatMap(({ testNames = [] }) => testNames);
  return updateColumns(
    merged,
    names,
    ({ name, header }) =>
      name === names[0]
        ? { hidden: false, header: { ...header, footnotes }, ...testNames.length && { testNames } }
        : { hidden: true },
  );
}

/** Undoes the merges into some columns: by default all. What a merge hid stays hidden. */
export function removeColumnMerge(
  state: TableState,
  columns: Selection = everything(),
): TableState {
  return restyle(
    state,
    pickColumns(state, columns, "removeColumnMerge"),
    undefined,
    () => ({ merge: undefined }),
  );
}

/** Whether a shown column's merge quotes this column. */
export function isMergedIn(state: TableState, name: string): boolean {
  return state.columns.some((column) =>
    !column.hidden &&
    state.rows.some((row) => tokensOf(styleAt(row, column).merge ?? "").includes(name))
  );
}
