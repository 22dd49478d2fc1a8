import type { ThemeElements } from "../../core/theme/elements.ts";
import { blankState, newRow } from "../state/blank.ts";
import type { Row, TableState } from "../state/state.ts";

/** A variable and its rows. */
export interface Section {
  readonly name: string;
  readonly label: string;
  readonly type?: string;
  readonly rows: readonly {
    readonly key: string;
    readonly rowType: string;
    readonly label: string;
    readonly shows?: Row["shows"];
  }[];
}

/** The start of every table: its label, level and missing rows, with only their labels so far. */
export function outline(
  sections: readonly Section[],
  theme: ThemeElements,
  tokens: TableState["tokens"] = {},
): TableState {
  const rows = sections.flatMap(({ name, type, label: var_label, rows }) =>
    rows.map(({ key, rowType, label, shows }) => ({
      ...newRow(key, { variable: name, var_type: type, var_label, row_type: rowType, label }),
      ...shows && { shows },
    }))
  );
  return { ...blankState(theme, ["variable", "var_type", "var_label", "row_type"]), rows, tokens };
}

/** The key of a variable's row. `which` tells its level rows apart. */
export function rowKey(
  variable: string,
  rowType: "label" | "level" | "missing",
  which?: string | number,
): string {
  return JSON.stringify([variable, rowType, which]);
}
