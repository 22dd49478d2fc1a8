import { show, SummaError } from "../core/errors.ts";
import { labelStylePvalue } from "../core/format/label-style.ts";
import type { Formatter } from "../core/format/number-format.ts";
import type { Model, TableColumn } from "../model/model.ts";
import { findColumn } from "./columns.ts";

/** The default format of p-values. */
export function pValueFormat(): Formatter {
  return labelStylePvalue();
}

/** The column of p-values, or of q-values, without which `verb` cannot work. */
export function pValueColumn(model: Model, verb: string, q = false): TableColumn {
  const name = q ? "q.value" : "p.value";
  const column = findColumn(model, name);
  if (column) return column;
  const first = q ? "addQ" : "addP";
  throw new SummaError(
    `call ${verb}()`,
    `the table has no column ${show(name)}. Call ${first}() first.`,
  );
}
