import { SummaError } from "../../core/errors.ts";
import { check, checkOptions, is } from "../../core/options.ts";
import { isSelection, type Selection } from "../../core/selection.ts";
import { newRow } from "../state/blank.ts";
import { INDENT, styleAt } from "../state/cells.ts";
import type { Row, TableState } from "../state/state.ts";
import { findColumn } from "./columns.ts";
import { inSamePart, stretchesOf } from "./rows.ts";
import { isIndent, pickVariables, restyle } from "./targets.ts";

/** The `row_type` of the row that heads a group of variables. */
export const GROUP_ROW = "variable_group";

/** The headers that a row stands under, from the outermost. A group's row is under its own. */
export const pathOf = ({ group }: Row): string[] => JSON.parse(group ?? "[]");

/** Whether a row is, or stands under, a group's row. */
export function isUnder(row: Row, top: Row): boolean {
  const path = pathOf(row);
  return row.heading === top.heading && pathOf(top).every((name, depth) => name === path[depth]);
}

/** The rows that a new group gathers: its variables', and those of groups that lie inside it. */
function membersOf(rows: readonly Row[], names: ReadonlySet<string>): Set<Row["values"]> {
  const plain = rows.filter(({ values }) => values.row_type !== GROUP_ROW);
  const isChosen = ({ values }: Row) => names.has(values.variable);
  const isMember = (row: Row) => {
    if (row.values.row_type !== GROUP_ROW) return isChosen(row);
    // The row of a stratum stays above all groups of variables.
    if (row.group === row.stratum) return false;
    const under = plain.filter((other) => isUnder(other, row));
    return under.length > 0 && under.every(isChosen);
  };
  return new Set(rows.filter(isMember).map(({ values }) => values));
}

/** Puts a row over some variables, gathers them under it, and indents them. */
export function addVariableGroupHeader(
  state: TableState,
  header: string,
  given: { variables: Selection; indent?: number },
): TableState {
  const action = "call addVariableGroupHeader()";
  check(action, "the header", header, is.text);
  const { variables, indent = INDENT } = checkOptions(action, given, {
    variables: isSelection,
    indent: isIndent,
  });
  check(action, "`variables`", variables, isSelection);
  const names = new Set(pickVariables(state, variables));
  if (!names.size) throw new SummaError(action, "`variables` picks none of the table's.");
  const chosen = membersOf(state.rows, names);
  const isMember = (values: Row["values"]) => chosen.has(values);
  const indented = restyle(
    state,
    ["label"],
    isMember,
    (style) => ({ indent: (style.indent ?? 0) + indent }),
  );

  const rows = stretchesOf(indented.rows, (row, [first]) => inSamePart(row, first)).flatMap(
    (part) => {
      const start = part.findIndex(({ values }) => isMember(values));
      if (start < 0) return part;
      const top = newRow(JSON.stringify([GROUP_ROW, header]), {
        variable: header,
        row_type: GROUP_ROW,
        label: header,
      });
      const others = part.filter(({ values }) => !isMember(values));
      const groupsOver = (row: Row) =>
        others.filter((other) => other.values.row_type === GROUP_ROW && isUnder(row, other));
      const outer = groupsOver(part[start]);
      const pathOver = (row: Row): string[] =>
        JSON.parse(groupsOver(row).at(-1)?.group ?? row.stratum ?? "[]");
      const path = [...pathOver(part[start]), header];
      const indentOf = (row: Row) => styleAt(row, findColumn(state, "label")!).indent ?? 0;
      const styles = new Map(
        outer.slice(-1).map((row) => ["label", { indent: indentOf(row) + indent }]),
      );
      const members = part.filter(({ values }) => isMember(values)).map((row) => (
        { ...row, group: JSON.stringify([...path, ...pathOf(row).slice(pathOver(row).length)]) }
      ));
      const { heading, stratum } = part[0];
      const placed = { ...top, styles, heading, stratum, group: JSON.stringify(path) };
      return others.toSpliced(start, 0, placed, ...members);
    },
  );
  return { ...state, rows };
}
