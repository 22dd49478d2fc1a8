import { translate } from "../../core/language/translate.ts";
import { bold } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { heading, INDENT, newColumn } from "./cells.ts";
import type { BodyRow } from "./records.ts";
import type { Row, TableState } from "./state.ts";

/** A table without rows. Of its columns only `label` is shown. */
export function blankState(
  theme: ThemeElements,
  hidden: readonly string[] = ["variable", "row_type"],
): TableState {
  const header = heading(bold(translate(theme, "Characteristic")));
  return {
    columns: [
      ...hidden.map((name) => newColumn(name)),
      newColumn("label", { header, align: "left" }),
    ],
    rows: [],
    sourceNotes: [],
    abbreviations: [],
    tokens: {},
    cards: [],
    notes: [],
    methods: [],
    theme,
  };
}

/** A row, indented if it stands under a variable's label. */
export function newRow(key: string, values: BodyRow): Row {
  const isUnderLabel = values.row_type === "level" || values.row_type === "missing";
  return { key, values, styles: new Map(isUnderLabel ? [["label", { indent: INDENT }]] : []) };
}
