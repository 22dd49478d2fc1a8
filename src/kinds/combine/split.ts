import { countOf, show, SummaError } from "../../core/errors.ts";
import { check, checkOptions, is, type Rules, toArray } from "../../core/options.ts";
import { isSelection, type Selection } from "../../core/selection.ts";
import { abbreviationsInUse } from "../../table/layout/source-notes.ts";
import { withRowsKept } from "../../table/modify/remarks.ts";
import { sectionsOf, stretchesOf } from "../../table/modify/rows.ts";
import { pickColumns, pickVariables } from "../../table/modify/targets.ts";
import { display } from "../../table/output/display.ts";
import { gridFor } from "../../table/output/export.ts";
import { bodyValue, distinct } from "../../table/state/cells.ts";
import type { Row, TableState } from "../../table/state/state.ts";
import { Table } from "../../table/table.ts";
import { shownState, stateOf } from "../../table/view.ts";

/**
 * The options of `tblSplit`, which needs one of `variables`, `rowNumbers`, `variableLevel` and
 * `columns`.
 *
 * @example
 * ```ts
 * import type { SplitOptions } from "@summa/tables";
 *
 * const options: SplitOptions = { columns: [["stat_1", "stat_2"], "p.value"] };
 * ```
 */
export interface SplitOptions {
  /** The variables after which a table ends. */
  variables?: Selection;
  /** The rows of `tableBody` after which a table ends, counted from 1. */
  rowNumbers?: number | readonly number[];
  /** A column of `tableBody`: the rows with each of its values make a table. */
  variableLevel?: string;
  /** The columns of each table. Any that are left make a last one. */
  columns?: readonly Selection[];
  /** With `columns`, those that every table has. Default: "label". */
  keys?: Selection;
  /** Which tables list the abbreviations and source notes. A footnote stays with its mark. */
  footnotes?: "all" | "first" | "last";
  /** Which tables have the caption. Default, as for `footnotes`: "all". */
  caption?: "all" | "first" | "last";
}

const ACTION = "split the table";
const WAYS = ["variables", "rowNumbers", "variableLevel", "columns"];
const RULES: Rules<SplitOptions> = {
  variables: isSelection,
  rowNumbers: is.oneOrMany(is.wholeNumber(1)),
  columns: is.array,
  keys: isSelection,
  variableLevel: is.text,
  footnotes: is.oneOf("all", "first", "last"),
  caption: is.oneOf("all", "first", "last"),
};

/** The rows after which a table ends. */
function lastRows(state: TableState, { variables, rowNumbers = [] }: SplitOptions): Row[] {
  if (variables === undefined) {
    return toArray(rowNumbers).map((number) => {
      if (number <= state.rows.length) return state.rows[number - 1];
      const rows = countOf(state.rows.length, "row");
      throw new SummaError(ACTION, `\`rowNumbers\` has ${number}, and the table has ${rows}.`);
    });
  }
  const names = new Set(pickVariables(state, variables));
  return sectionsOf(state.rows).map((rows) => rows.at(-1)!)
    .filter(({ values }) => names.has(values.variable));
}

/** The rows with each value of a column, in the order in which the values first occur. */
function rowsByValue(state: TableState, name: string): Row[][] {
  pickColumns(state, name, "tblSplit");
  return [...Map.groupBy(state.rows, (row) => JSON.stringify(bodyValue(row, name))).values()];
}

function splitRows(state: TableState, options: SplitOptions): TableState[] {
  const ends = new Set(lastRows(state, options));
  const parts = options.variableLevel === undefined
    ? stretchesOf(state.rows, (_, run) => !ends.has(run.at(-1)!))
    : rowsByValue(state, options.variableLevel);
  return parts.length ? parts.map((rows) => withRowsKept(state, rows)) : [state];
}

/**
 * A table for each set of columns. The other columns are hidden rather than dropped, since a merged
 * cell may quote them.
 */
function splitColumns(
  state: TableState,
  { columns = [], keys = "label" }: SplitOptions,
): TableState[] {
  const shared = pickColumns(state, keys, "tblSplit");
  const shown = state.columns.filter(({ name, hidden }) => !hidden && !shared.includes(name))
    .map(({ name }) => name);
  const groups = columns.map((selection, index) => {
    const names = pickColumns(state, selection, "tblSplit").filter((name) => shown.includes(name));
    if (names.length) return names;
    const choices = shown.map(show).join(", ");
    throw new SummaError(ACTION, `part ${index + 1} of \`columns\` needs one of ${choices}.`);
  });
  const taken = new Set(groups.flat());
  const rest = shown.filter((name) => !taken.has(name));
  return (rest.length ? [...groups, rest] : groups).map((names) => ({
    ...state,
    columns: state.columns.map((column) => ({
      ...column,
      hidden: ![...shared, ...names].includes(column.name),
    })),
  }));
}

/** The parts, with the caption and the unmarked notes only where the options want them. */
function placeNotes(
  parts: readonly TableState[],
  { footnotes = "all", caption = "all" }: SplitOptions,
): TableState[] {
  const has = (place: "all" | "first" | "last", index: number) =>
    place === "all" || index === (place === "first" ? 0 : parts.length - 1);
  const notesOf = (index: number): Partial<TableState> => {
    if (footnotes === "all") return {};
    // The part that lists the notes lists those of all parts, such as the others' abbreviations.
    const sources = has(footnotes, index) ? parts : [];
    const lines = distinct(
      sources.flatMap(({ sourceNotes }) => sourceNotes.map(({ text }) => text)),
    );
    return {
      abbreviations: sources.flatMap((part) =>
        abbreviationsInUse(part, gridFor(part)).map(({ text }) => ({ text }))
      ),
      sourceNotes: lines.map((text, at) => ({ id: at + 1, text })),
    };
  };
  return parts.map((part, index) => (
    { ...part, ...notesOf(index), ...!has(caption, index) && { caption: undefined } }
  ));
}

/**
 * Makes a console or notebook show an array as the tables in it. A note that several have is shown
 * once, under the last of them.
 */
function displayed(tables: Table[]): Table[] {
  const joined = (type: string) => {
    const lastWith = new Map(
      tables.flatMap(({ notes }, index) => notes.map((note) => [note, index])),
    );
    return tables.map((table, index) => {
      const notes = table.notes.filter((note) => lastWith.get(note) === index);
      return display({ ...shownState(table), notes })[type];
    }).join("\n\n");
  };
  return Object.defineProperties(tables, {
    [Symbol.for("nodejs.util.inspect.custom")]: { value: () => joined("text/plain") },
    [Symbol.for("Jupyter.display")]: {
      value: () => ({ "text/html": joined("text/html"), "text/plain": joined("text/plain") }),
    },
  });
}

/**
 * Cuts a table of any kind into several, by rows or by columns. Each keeps the caption, its styles
 * and the footnotes that it needs. A notebook or console shows the whole array. Given an array of
 * tables, it cuts each, so a second call cuts the other way.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblSplit, tblSummary } from "@summa/tables";
 *
 * const table = tblSummary(exampleTrial(), { by: "arm", include: ["age", "sex", "stage"] });
 * const [patient, tumour] = tblSplit(table, { variables: "sex" });
 * ```
 */
export function tblSplit(table: Table | readonly Table[], options: SplitOptions): Table[] {
  check(ACTION, "the first argument", table, {
    needs: "a table, or an array of tables",
    test: (value) =>
      toArray(value).length > 0 && toArray(value).every((one) => one instanceof Table),
  });
  const given = checkOptions(ACTION, options, RULES);
  if (WAYS.filter((name) => name in given).length !== 1) {
    throw new SummaError(
      ACTION,
      "it needs just one of `variables`, `rowNumbers`, `variableLevel` and `columns`.",
    );
  }
  if (given.keys !== undefined && !given.columns) {
    throw new SummaError(ACTION, "`keys` needs `columns`.");
  }
  const split = given.columns ? splitColumns : splitRows;
  const parts = toArray(table).flatMap((one) => split(stateOf(one), given));
  return displayed(placeNotes(parts, given).map((state) => new Table(state, undefined)));
}
