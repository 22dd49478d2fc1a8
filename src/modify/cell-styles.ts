import { show, SummaError } from "../core/errors.ts";
import type { Formatter } from "../core/format/number-format.ts";
import { check, checkOptions, is } from "../core/options.ts";
import { everything } from "../core/selectors.ts";
import { INDENT, valueAt } from "../model/cells.ts";
import type { CellStyle, Model } from "../model/model.ts";
import type { ByColumn, CellTarget } from "./options.ts";
import { assignColumns, isIndent, pickColumns, restyle, TARGET_RULES } from "./targets.ts";

/** Gives cells a style. `verb` is the method that was called. */
export function setStyle(model: Model, target: CellTarget, style: CellStyle, verb: string): Model {
  const { columns, rows } = checkOptions(`call ${verb}()`, target, TARGET_RULES);
  return restyle(model, pickColumns(model, columns, verb), rows, () => style);
}

/** Takes bold or italics from cells: by default from all. */
export function removeEmphasis(
  model: Model,
  target: CellTarget,
  emphasis: "bold" | "italic",
  verb: string,
): Model {
  return setStyle(
    model,
    { columns: everything(), ...checkOptions(`call ${verb}()`, target, TARGET_RULES) },
    { [emphasis]: false },
    verb,
  );
}

/** Emphasises the labels of variables, or else of the rows under them. */
export function emphasiseLabels(
  model: Model,
  rows: "labels" | "levels",
  emphasis: "bold" | "italic",
): Model {
  const types = rows === "labels" ? ["label"] : ["level", "missing"];
  return restyle(
    model,
    ["label"],
    ({ row_type }) => types.includes(row_type),
    () => ({ [emphasis]: true }),
  );
}

/** Indents cells by a number of spaces. */
export function modifyIndent(model: Model, given: CellTarget & { indent?: number }): Model {
  const rules = { ...TARGET_RULES, indent: isIndent };
  const { indent = INDENT, ...target } = checkOptions("call modifyIndent()", given, rules);
  return setStyle(model, target, { indent }, "modifyIndent");
}

/** Sets the formats of columns' numbers. */
export function modifyFmtFun(
  model: Model,
  formats: ByColumn<Formatter>,
  given: Pick<CellTarget, "rows">,
): Model {
  const { rows } = checkOptions("call modifyFmtFun()", given, { rows: is.function });
  const assigned = assignColumns(model, formats, "modifyFmtFun");
  const cells = [...assigned.keys()].flatMap((name) => model.rows.map((row) => valueAt(row, name)));
  const holds = (type: "string" | "number") => cells.map((cell) => typeof cell).includes(type);
  if (holds("string") && !holds("number")) {
    throw new SummaError(
      `format ${[...assigned.keys()].map(show).join(", ")}`,
      "the cells hold text, and a format needs numbers. Use `digits` or modifyPostFmtFun().",
    );
  }
  return [...assigned].reduce((model, [column, format]) => {
    check("call modifyFmtFun()", "each format", format, is.function);
    return restyle(model, [column], rows, () => ({ format }));
  }, model);
}

/** Passes cells' finished text through a function. */
export function modifyPostFmtFun(
  model: Model,
  postFormat: (text: string) => string,
  target: CellTarget,
): Model {
  check("call modifyPostFmtFun()", "the first argument", postFormat, is.function);
  return setStyle(model, target, { postFormat }, "modifyPostFmtFun");
}

/** Sets what stands in cells without a value. */
export function modifyMissingSymbol(
  model: Model,
  missingSymbol: string,
  target: CellTarget,
): Model {
  check("call modifyMissingSymbol()", "the symbol", missingSymbol, is.text);
  return setStyle(model, target, { missingSymbol }, "modifyMissingSymbol");
}
