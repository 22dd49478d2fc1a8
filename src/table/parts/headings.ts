import { memoised } from "../../core/memoised.ts";
import { literal } from "../../core/rich-text.ts";
import { addColumns } from "../modify/columns.ts";
import { newColumn } from "../state/cells.ts";
import type { Row, TableState } from "../state/state.ts";

/** The rows under headings, as the parts of a stack are. Neighbours with one title share theirs. */
export function withHeadings(state: TableState, titleOf: (row: Row) => string): TableState {
  const headingOf = memoised(literal);
  const rows = state.rows.map((row) => ({ ...row, heading: headingOf(titleOf(row)) }));
  const column = newColumn("groupname_col");
  return addColumns({ ...state, rows }, [{ column, cell: (row) => ({ value: titleOf(row) }) }]);
}
