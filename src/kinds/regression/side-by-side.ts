import { SummaError } from "../../core/errors.ts";
import { bold } from "../../core/rich-text.ts";
import { linesByKey, type TermSection } from "../../models/coefficient-table/sections.ts";
import { dropColumns } from "../../table/modify/columns.ts";
import type { Row, TableState } from "../../table/state/state.ts";
import { Table } from "../../table/table.ts";
import { merge } from "../combine/merge.ts";

const TEST_COLUMNS = ["p.value", "q.value"];
const ROW_COLUMNS = ["variable", "var_type", "var_label", "row_type", "label"];

/** Merges a table's equations. Rows of no equation, such as fit statistics, go with the first. */
export function sideBySide(
  state: TableState,
  { sections }: { readonly sections: readonly TermSection[] },
): Table {
  const equations = [...new Set(sections.flatMap(({ term }) => term?.equation ?? []))];
  if (!equations.length) {
    throw new SummaError(
      "call sideBySide()",
      "the model has one equation, and it needs several, as `multinom` gives. " +
        "`tblMerge` sets tables side by side.",
    );
  }
  const lines = linesByKey(sections);
  const equationOf = ({ key }: Row) => lines.get(key)?.section.term?.equation ?? equations[0];
  const flat = dropColumns(state, ["groupname_col"]);
  const rowsOf = (equation: string) =>
    flat.rows.filter((row) => equationOf(row) === equation)
      .map((row) => ({ ...row, heading: undefined }));
  // If only the first equation has p-values, they are the tests of all equations together.
  const isJoint = flat.columns.some(({ name, hidden }) => name === "p.value" && !hidden) &&
    flat.rows.every((row) =>
      row.values["p.value"] === undefined || equationOf(row) === equations[0]
    );
  const parts = equations.map((equation) =>
    dropColumns({ ...flat, rows: rowsOf(equation) }, isJoint ? TEST_COLUMNS : [])
  );
  if (isJoint) {
    const others = flat.columns.map(({ name }) => name)
      .filter((name) => !TEST_COLUMNS.includes(name) && !ROW_COLUMNS.includes(name));
    parts.push(dropColumns({ ...flat, rows: rowsOf(equations[0]) }, others));
  }
  // A merge joins the cards and methods of its parts, so only one part may have them.
  const tables = parts.map((part, index) =>
    new Table({ ...part, ...index && { cards: [], methods: [] } }, undefined)
  );
  return merge(tables, (_, index) => {
    const title = equations.at(index);
    return { spanner: title === undefined ? [] : bold(title), title };
  });
}
