import { blankModel, newRow } from "../model/blank.ts";
import type { Model } from "../model/model.ts";

/** A variable and its rows. */
export interface Section {
  readonly name: string;
  readonly label: string;
  readonly type?: string;
  readonly rows: readonly {
    readonly key: string;
    readonly rowType: string;
    readonly label: string;
  }[];
}

/** The frame of every table: label, level and missing rows, with only their labels shown so far. */
export function outline(sections: readonly Section[], tokens: Model["tokens"] = {}): Model {
  const rows = sections.flatMap(({ name, type, label: var_label, rows }) =>
    rows.map(({ key, rowType, label }) =>
      newRow(key, { variable: name, var_type: type, var_label, row_type: rowType, label })
    )
  );
  return { ...blankModel(["variable", "var_type", "var_label", "row_type"]), rows, tokens };
}
