import { countOf, listOf, show, SummaError } from "../../core/errors.ts";
import { memoised } from "../../core/memoised.ts";
import { is, type Rule } from "../../core/options.ts";
import { type Categories, categoriesOf } from "../../data/columns/categories.ts";
import { type Column, gather, isNumeric, MISSING, storedCodes } from "../../data/columns/column.ts";
import { gapTest } from "../../data/columns/gaps.ts";
import { Evaluator } from "../../data/expressions/evaluate.ts";
import type { FunctionTable } from "../../data/expressions/evaluation.ts";
import { columnsIn, type Expression } from "../../data/expressions/expression.ts";
import { operandNumbers } from "../../data/expressions/operand.ts";
import { columnOf, type Frame, notesOn } from "../../data/frame.ts";
import { areAllFinite, dropUnusedLevels, rowsWhere } from "../../stats/rows.ts";
import { FORMULA_FUNCTIONS } from "../formula/functions.ts";
import { rememberingAsNumeric } from "../formula/numbered-levels.ts";

/** Some expressions worked out in all rows of the data, and the rows in which none is missing. */
export interface ModelFrame {
  readonly rows: Int32Array;
  /** Which rows were left out, and the notes from reading the columns in use. */
  readonly notes: readonly string[];
  /** Why some rows are not complete: 'missing values in "age"'. */
  readonly gaps: string;
  /** The values of one of the expressions in all rows. */
  inAllRows(expression: Expression): Column;
  /** Its values in the complete rows. */
  inCompleteRows(expression: Expression): Column;
  /** Works out some of the expressions in other data, with the meaning that they have here. */
  inOtherData(other: Frame, expressions: readonly Expression[]): ModelFrame;
}

/** Works out expressions, as R's `model.frame` does. Throws if one is infinite in a complete row. */
export function modelFrame(data: Frame, expressions: readonly Expression[]): ModelFrame {
  return evaluate(data, expressions, {
    ...FORMULA_FUNCTIONS,
    "as.numeric": rememberingAsNumeric(),
  });
}

function evaluate(
  data: Frame,
  expressions: readonly Expression[],
  functions: FunctionTable,
): ModelFrame {
  const { names, nrow } = data;
  const evaluator = new Evaluator(
    { names, nrow, read: (name) => ({ column: columnOf(data, name), per: "row" }) },
    functions,
    true,
  );
  const inAllRows = memoised((expression: Expression) => evaluator.column(expression));
  const isComplete = new Uint8Array(nrow).fill(1);
  const gappy = expressions.filter((expression) =>
    strikeMissing(inAllRows(expression), isComplete)
  );
  evaluator.checkFinite(isComplete);

  const rows = rowsWhere(nrow, (row) => isComplete[row]);
  const leftOut = nrow - rows.length;
  const gaps = `missing values in ${listOf(columnsWithGaps(data, gappy).map(show))}`;
  const notes = [
    ...notesOn(data, expressions.flatMap(columnsIn)),
    ...evaluator.notesWhere(({ kind }, row) =>
      kind === "lost" || kind === "filled" && isComplete[row]
    ).map(({ text }) => text),
  ];
  if (leftOut) {
    notes.push(`${countOf(leftOut, "row")} with ${gaps} ${leftOut > 1 ? "were" : "was"} left out.`);
  }
  const inCompleteRows = memoised((expression: Expression) =>
    leftOut ? gather(inAllRows(expression), rows) : inAllRows(expression)
  );
  return {
    rows,
    notes,
    gaps,
    inAllRows,
    inCompleteRows,
    inOtherData: (other, parts) => evaluate(other, parts, functions),
  };
}

/** The rule of an option or argument that names a column. */
export const isColumnName: Rule = { ...is.text, needs: "the name of a column" };

/** The column that an option names, as a list of one expression or of none. */
export function namedColumn(name: string | undefined): Expression[] {
  return name === undefined ? [] : [{ kind: "name", name }];
}

/** A column as categories in display order, without the levels that do not occur. */
export function usedCategories(column: Column): Categories {
  const categories = categoriesOf(column);
  return dropUnusedLevels(new Int32Array(storedCodes(categories)), categories.levels);
}

/** A column as numbers, none of them below 0. `noun` is what an error calls one, such as "weight". */
export function notNegative(
  column: Column,
  name: string,
  noun: string,
  rows: Int32Array,
): Float64Array {
  const values = operandNumbers(column, name);
  const at = values.findIndex((value) => value < 0);
  if (at < 0) return values;
  throw new SummaError(
    `use ${show(name)}`,
    `the ${noun} in row ${rows[at] + 1} is ${values[at]}, and must not be negative.`,
  );
}

/** Clears the flag of each row in which the column is missing, and says if there was one. */
function strikeMissing(column: Column, isComplete: Uint8Array): boolean {
  const hasGaps = isNumeric(column)
    ? !areAllFinite(column.values) && column.values.includes(NaN)
    : storedCodes(column).includes(MISSING);
  if (!hasGaps) return false;
  const isGap = gapTest(column);
  for (let row = 0; row < isComplete.length; row++) if (isGap(row)) isComplete[row] = 0;
  return true;
}

function columnsWithGaps(data: Frame, expressions: readonly Expression[]): string[] {
  const scratch = new Uint8Array(data.nrow);
  return [...new Set(expressions.flatMap(columnsIn))]
    .filter((name) => strikeMissing(columnOf(data, name), scratch));
}
