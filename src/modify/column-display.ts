import { SummaError } from "../core/errors.ts";
import { check, checkOptions, is } from "../core/options.ts";
import { isSelection } from "../core/selection.ts";
import type { Model, TableColumn } from "../model/model.ts";
import { updateColumns } from "./columns.ts";
import type { CellTarget } from "./options.ts";
import { pickColumns } from "./targets.ts";

/** The rule of `align`. */
export const isAlignment = is.oneOf("left", "center", "right");

/** Hides or shows columns. */
export function setHidden(model: Model, columns: CellTarget["columns"], hidden: boolean): Model {
  const verb = hidden ? "modifyColumnHide" : "modifyColumnUnhide";
  const changed = updateColumns(model, pickColumns(model, columns, verb), () => ({ hidden }));
  if (changed.columns.some((column) => !column.hidden)) return changed;
  throw new SummaError("hide those columns", "the table would show none.");
}

/** Aligns columns, with their headers. */
export function modifyColumnAlignment(
  model: Model,
  given: Pick<CellTarget, "columns"> & { align: TableColumn["align"] },
): Model {
  const { columns, align } = checkOptions("call modifyColumnAlignment()", given, {
    columns: isSelection,
    align: isAlignment,
  });
  check("call modifyColumnAlignment()", "`align`", align, isAlignment);
  return updateColumns(
    model,
    pickColumns(model, columns, "modifyColumnAlignment"),
    () => ({ align }),
  );
}
