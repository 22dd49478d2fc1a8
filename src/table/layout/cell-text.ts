import { messageOf, show, SummaError } from "../../core/errors.ts";
import { labelStyleSigfig } from "../../core/format/label-style.ts";
import { GAP } from "../../core/format/number-format.ts";
import type { Formatter } from "../../core/formatter.ts";
import { fillTemplate, tokensOf } from "../../core/template.ts";
import { levelText, type Value } from "../../core/values.ts";
import { bodyValue, styleAt } from "../state/cells.ts";
import type { Row, TableColumn } from "../state/state.ts";
import { withheldAs } from "../state/withheld.ts";

/** The format of a number that has been given none. */
export const DEFAULT_FORMAT: Formatter = labelStyleSigfig({ digits: 3 });

/** Runs a format that a user may have written, and says where it was if it fails. */
function applyFormat<Input>(
  format: (input: Input) => unknown,
  input: Input,
  row: Row,
  column: string,
) {
  try {
    return String(format(input) ?? "");
  } catch (cause) {
    const action = `format column ${show(column)} in the row ${show(row.values.label)}`;
    throw new SummaError(action, messageOf(cause), { cause });
  }
}

/** A cell's own value as text, before any merge. It is `undefined` for a gap without a symbol. */
export function valueText(row: Row, column: TableColumn): string | undefined {
  const value = bodyValue(row, column.name);
  const { format = DEFAULT_FORMAT, missingSymbol } = styleAt(row, column);
  if (value === undefined) return withheldAs(row, column.name) ?? missingSymbol;
  return typeof value === "number"
    ? applyFormat(format, value, row, column.name)
    : levelText(value as Value);
}

function mergedText(row: Row, pattern: string, columns: ReadonlyMap<string, TableColumn>) {
  if (tokensOf(pattern).every((name) => bodyValue(row, name) === undefined)) return undefined;
  return fillTemplate(pattern, (name) => {
    const column = columns.get(name);
    return (column && valueText(row, column)) ?? GAP;
  });
}

/** A cell's text as its `postFormat` gets it: formatted, then merged. */
export function formattedText(
  row: Row,
  column: TableColumn,
  columns: ReadonlyMap<string, TableColumn>,
): string {
  const { merge } = styleAt(row, column);
  return (merge ? mergedText(row, merge, columns) : undefined) ?? valueText(row, column) ?? "";
}

/** A cell's finished text: formatted, merged, then post-formatted. */
export function cellText(
  row: Row,
  column: TableColumn,
  columns: ReadonlyMap<string, TableColumn>,
): string {
  const { postFormat } = styleAt(row, column);
  const text = formattedText(row, column, columns);
  return postFormat && text ? applyFormat(postFormat, text, row, column.name) : text;
}
