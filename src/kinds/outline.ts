import { translator } from "../core/language/translate.ts";
import { bold } from "../core/rich-text.ts";
import { activeTheme } from "../core/theme/active.ts";
import { heading, INDENT, newColumn } from "../model/cells.ts";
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
  const header = heading(bold(translator()("Characteristic")));
  return {
    columns: [
      ...["variable", "var_type", "var_label", "row_type"].map((name) => newColumn(name)),
      newColumn("label", { header, align: "left" }),
    ],
    rows: sections.flatMap((section) =>
      section.rows.map(({ key, rowType, label }) => ({
        key,
        values: {
          variable: section.name,
          var_type: section.type,
          var_label: section.label,
          row_type: rowType,
          label,
        },
        styles: new Map(
          ["level", "missing"].includes(rowType) ? [["label", { indent: INDENT }]] : [],
        ),
      }))
    ),
    sourceNotes: [],
    abbreviations: [],
    tokens,
    cards: [],
    notes: [],
    theme: activeTheme(),
  };
}
