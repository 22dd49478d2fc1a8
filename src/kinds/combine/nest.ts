import { plainText } from "../../core/rich-text.ts";
import { findColumn } from "../../table/modify/columns.ts";
import { GROUP_ROW, pathOf } from "../../table/modify/row-groups.ts";
import { stretchesOf } from "../../table/modify/rows.ts";
import { restyle } from "../../table/modify/targets.ts";
import { newRow } from "../../table/state/blank.ts";
import { INDENT, newColumn } from "../../table/state/cells.ts";
import type { Row, TableState } from "../../table/state/state.ts";

/** gtsummary's hidden column that is 1 in the rows of the outer strata, 2 in the next, and else 0. */
export const DEPTH_COLUMN = "tbl_indent_id1";

const depthOf = ({ values }: Row) => Number(values[DEPTH_COLUMN] ?? 0);

/** A part indented within one level of a stratum, under a row with `header` if that is given. */
function under(part: TableState, level: string, header: string | undefined): TableState {
  const indented = restyle(part, ["label"], () => true, ({ indent = 0 }) => (
    { indent: indent + INDENT }
  ));
  const rows = indented.rows.map((row): Row => ({
    ...row,
    values: { ...row.values, [DEPTH_COLUMN]: depthOf(row) && depthOf(row) + 1 },
    heading: undefined,
    group: JSON.stringify([level, ...pathOf(row)]),
    stratum: JSON.stringify([level, ...JSON.parse(row.stratum ?? "[]")]),
  }));
  if (header === undefined) return { ...part, rows };
  const values = { variable: level, row_type: GROUP_ROW, label: header, [DEPTH_COLUMN]: 1 };
  const path = JSON.stringify([level]);
  const top = { ...newRow(JSON.stringify([GROUP_ROW, level]), values), group: path, stratum: path };
  return { ...part, rows: [top, ...rows] };
}

/** A part whose own headings, if it is a stack, are rows: a heading would span the strata's rows. */
function withHeadingsAsRows(part: TableState): TableState {
  const rows = stretchesOf(part.rows, (row, [first]) => row.heading === first.heading)
    .flatMap((rows) => {
      const title = rows[0].heading && plainText(rows[0].heading);
      return title ? under({ ...part, rows }, title, title).rows : rows;
    });
  return { ...part, rows };
}

/**
 * One stratum's table, indented under its `levels`, from the outermost. Each level gets a row with
 * its `header`, but for those that have none since the stratum above shares them.
 */
export function nested(
  part: TableState,
  title: string,
  levels: readonly { level: string; header?: string }[],
): TableState {
  const titled = withHeadingsAsRows(part).rows.map((row) => {
    const name = [title, row.values.groupname_col].filter(Boolean).join(", ");
    return { ...row, values: { ...row.values, groupname_col: name } };
  });
  const columns = findColumn(part, DEPTH_COLUMN)
    ? part.columns
    : [newColumn(DEPTH_COLUMN), ...part.columns];
  return levels.reduceRight(
    (inner, { level, header }) => under(inner, level, header),
    { ...part, columns, rows: titled } as TableState,
  );
}
