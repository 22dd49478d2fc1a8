import { checkOptions, is } from "../core/options.ts";
import { bold, plainText } from "../core/rich-text.ts";
import { blankModel } from "../model/blank.ts";
import { heading } from "../model/cells.ts";
import type { Model } from "../model/model.ts";
import { withBody } from "./body.ts";
import { updateColumns } from "./columns.ts";
import { tokensFor } from "./headers.ts";

const HEADERS: Readonly<Record<string, string>> = {
  label: "Column",
  header: "Header",
  hidden: "Hidden",
};

/** A table about a table: each column's name, its header, and the tokens that it offers. */
export function headerNames(model: Model, given: { showHidden?: boolean }): Model {
  const { showHidden } = checkOptions("call showHeaderNames()", given, { showHidden: is.boolean });
  const records = model.columns.filter(({ hidden }) => showHidden || !hidden).map((column) => ({
    variable: column.name,
    row_type: "label",
    label: column.name,
    header: plainText(column.header.text).replaceAll("\n", " "),
    ...showHidden && { hidden: column.hidden ? "yes" : "no" },
    ...Object.fromEntries(
      Object.entries(tokensFor(model, column)).map(([token, text]) => [`{${token}}`, text]),
    ),
  }));
  const table = withBody(blankModel(), records, "call showHeaderNames()");
  const shown = table.columns.map(({ name }) => name).filter((name) =>
    name !== "variable" && name !== "row_type"
  );
  return updateColumns(
    table,
    shown,
    ({ name }) => ({ header: heading(bold(HEADERS[name] ?? name)), hidden: false, align: "left" }),
  );
}
