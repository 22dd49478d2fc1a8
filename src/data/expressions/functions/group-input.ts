import { codesAt, rowsWhere } from "../../../stats/rows.ts";
import type { Grouping } from "../../../stats/by-group.ts";
import { type Column, MISSING, storedCodes } from "../../columns/column.ts";
import { gatherWithGaps, NO_ROW } from "../../columns/gaps.ts";
import { orderRows, ranksOf } from "../../columns/ranks.ts";
import type { Evaluation } from "../evaluation.ts";
import { type Call, type Expression, nameOf, refusal } from "../expression.ts";

/** The values that an aggregate is taken of, and the group of each. */
export interface GroupInput extends Grouping {
  readonly column: Column;
}

/** An argument that must have a value for each row. */
export function rowValues(call: Call, input: Expression, evaluation: Evaluation): Column {
  const { column, per } = evaluation.operand(input);
  if (per === "row") return column;
  throw refusal(
    call,
    `it needs a value for each row, and ${nameOf(input)} is one value for them all.` +
      (input.kind === "name" ? " Give the summary that replaced that column another name." : ""),
  );
}

/**
 * The rows, group by group, in the order of `orderBy` or else as they stand. Rows in which
 * `orderBy` is missing are left out.
 */
export function rowsInOrder(
  call: Call,
  orderBy: Expression | undefined,
  evaluation: Evaluation,
): Int32Array {
  const key = orderBy && ranksOf(rowValues(call, orderBy, evaluation));
  const rows = orderRows([evaluation.groups, ...key ? [key] : []], evaluation.lengthOf("row"));
  return key ? rows.filter((row) => key.codes[row] !== MISSING) : rows;
}

/** The argument of an aggregate, which can be `x[test]` for the rows in which a test is true. */
export function groupInput(
  call: Call,
  input: Expression,
  evaluation: Evaluation,
  orderBy?: Expression,
): GroupInput {
  const { codes, count } = evaluation.groups;
  const [x, test] = input.kind === "call" && input.name === "["
    ? input.inputs.map(({ value }) => value)
    : [input];
  if (!test && !orderBy) return { column: rowValues(call, x, evaluation), codes, count };
  const tested = test && rowValues(call, test, evaluation);
  if (tested && tested.kind !== "boolean") {
    throw refusal(input, "the brackets must hold a test, such as visit == 1.");
  }
  const truths = tested && storedCodes(tested);
  const isUsed = (row: number) => !truths || truths[row] !== 0;
  const column = evaluation.onlyIn(isUsed, () => rowValues(call, x, evaluation));
  const rows = orderBy
    ? rowsInOrder(call, orderBy, evaluation).filter(isUsed)
    : rowsWhere(codes.length, isUsed);
  // As in R, a row whose test is missing gives a missing value.
  const picks = rows.map((row) => truths?.[row] === MISSING ? NO_ROW : row);
  return { column: gatherWithGaps(column, picks), codes: codesAt(codes, rows), count };
}
