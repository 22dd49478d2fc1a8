import { refuseExtraArguments } from "../core/options.ts";
import { activeTheme } from "../core/theme/active.ts";
import { withBody } from "../table/modify/body.ts";
import { blankState } from "../table/state/blank.ts";
import type { BodyRow } from "../table/state/records.ts";
import { Table } from "../table/table.ts";

/**
 * A table of your own rows, with every modifier and output. Each record needs `variable`,
 * `row_type` and `label`. Only `label` is shown until `modifyHeader` names other columns.
 *
 * @example
 * ```ts
 * import { createTable } from "@summa/tables";
 *
 * createTable([{ variable: "age", row_type: "label", label: "Age", mean: 47.24 }])
 *   .modifyHeader({ mean: "**Mean**" });
 * ```
 */
export function createTable(body: readonly BodyRow[]): Table {
  refuseExtraArguments("createTable", arguments, 1);
  return new Table(withBody(blankState(activeTheme()), body, "create the table"), undefined);
}
