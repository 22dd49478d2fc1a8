/** The functions that take each value from one of several expressions. */
import { show } from "../../../core/errors.ts";
import type { Value } from "../../../core/values.ts";
import { type Codes, rowsWhere } from "../../../stats/rows.ts";
import {
  type Column,
  isNumeric,
  lengthOf,
  MISSING,
  recode,
  valueAt,
} from "../../columns/column.ts";
import { firstValueRow, gapTest, gatherWithGaps, NO_ROW } from "../../columns/gaps.ts";
import { partOf, stackColumns } from "../../columns/stack.ts";
import { USE_IS_NA } from "../doubts.ts";
import type { Evaluation, ExpressionFunction, FunctionTable } from "../evaluation.ts";
import {
  argumentsOf,
  type Call,
  type Expression,
  isCallOf,
  listedInputs,
  nameOf,
  refusal,
} from "../expression.ts";
import {
  constantOperand,
  type Extent,
  finestOf,
  type Operand,
  operandNumbers,
  operandTimes,
  operandTruths,
} from "../operand.ts";

/** For each place, the index of the branch that it takes, or `NO_BRANCH`. */
interface Choice {
  readonly branches: Int32Array;
  readonly per: Extent;
}

const NO_BRANCH = -1;

/**
 * The branches' values with one type. Beside numbers booleans are 0 and 1, and beside dates text is
 * a date.
 */
function branchesOfOneType(call: Call, columns: readonly Column[]): Column[] {
  const name = nameOf(call);
  const filled = columns.filter((column) => firstValueRow(column) !== NO_ROW);
  const first = (kind: Column["kind"]) => filled.find((column) => column.kind === kind);
  if (first("date")) {
    return columns.map((column) => ({ kind: "date", values: operandTimes(column, name) }));
  }
  const isText = (column: Column) =>
    !isNumeric(column) && column.levels.some((level) => typeof level === "string");
  const [text, other] = [filled.find(isText), first("number") ?? first("boolean")];
  if (text && other) {
    const [a, b] = [text, other].map((column) => show(valueAt(column, firstValueRow(column))));
    throw refusal(call, `its values must have one type, and it has ${a} and ${b}.`);
  }
  return columns.map((column) =>
    column.kind === "boolean" && first("number")
      ? { kind: "number", values: operandNumbers(column, name) }
      : column
  );
}

/** In each place, the value of the branch that was chosen for it. */
function chosenValues(
  call: Call,
  choice: Choice,
  values: readonly Operand[],
  evaluation: Evaluation,
): Operand {
  const per = finestOf([choice, ...values]);
  const isSingle = values.map((value) => value.per === "frame");
  const columns = branchesOfOneType(
    call,
    values.map((value, at) => isSingle[at] ? value.column : evaluation.spread(value, per)),
  );
  // All the values are put end to end, which gives them one set of levels, and picked from there.
  const pool = stackColumns(
    columns.map((column, at) => partOf(`its value ${at + 1}`, column)),
    `use ${show(nameOf(call))}`,
  );
  let end = 0;
  const starts = columns.map((column) => (end += lengthOf(column)) - lengthOf(column));
  const placeOf = choice.per === per ? undefined : evaluation.placeFinder(choice.per);
  const picks = new Int32Array(evaluation.lengthOf(per));
  for (let at = 0; at < picks.length; at++) {
    const branch = choice.branches[placeOf ? placeOf(at) : at];
    picks[at] = branch === NO_BRANCH ? NO_ROW : starts[branch] + (isSingle[branch] ? 0 : at);
  }
  return { column: gatherWithGaps(pool, picks), per };
}

/** The value of a branch. Blank text is missing, as it is in data. */
function valueOf(branch: Expression, evaluation: Evaluation): Operand {
  const isBlank = branch.kind === "constant" && String(branch.value).trim() === "";
  return isBlank ? constantOperand(null) : evaluation.operand(branch);
}

/** Works out each branch, with doubts only about the rows that take it. */
function branchValues(
  choice: Choice,
  branches: readonly Expression[],
  evaluation: Evaluation,
): Operand[] {
  const placeOf = evaluation.placeFinder(choice.per);
  return branches.map((branch, index) =>
    evaluation.onlyIn(
      (row) => choice.branches[placeOf(row)] === index,
      () => valueOf(branch, evaluation),
    )
  );
}

/** `ifelse`, or dplyr's `if_else`, which has other names for its parameters and one more. */
function twoWay(required: readonly string[], optional: readonly string[] = []): ExpressionFunction {
  return {
    evaluate(call, evaluation) {
      const [test, ...branches] = Object.values(argumentsOf(call, required, optional));
      const { column, per } = evaluation.operand(test);
      const truths = operandTruths(column, nameOf(call));
      const ifMissing = branches.length > 2 ? 2 : NO_BRANCH;
      const choice = { branches: new Int32Array(truths.length), per };
      for (let at = 0; at < truths.length; at++) {
        choice.branches[at] = truths[at] === MISSING ? ifMissing : 1 - truths[at];
      }
      return chosenValues(call, choice, branchValues(choice, branches, evaluation), evaluation);
    },
  };
}

/** The tests and values of `case_when`. A `.default` is the value of a last test, TRUE. */
function casesOf(call: Call): { test: Expression; value: Expression }[] {
  const { listed, option } = listedInputs(call, ".default");
  const cases = listed.map((pair) => {
    if (pair.kind === "chain" && pair.rest[0].operator === "~") {
      return { test: pair.first, value: pair.rest[0].operand };
    }
    throw refusal(call, `each case must be test ~ value, and one is ${show(nameOf(pair))}.`);
  });
  return option ? [...cases, { test: { kind: "constant", value: true }, value: option }] : cases;
}

/**
 * For each place, the first test that is true, and in `unsure` a 1 if an earlier one was missing.
 */
function firstTrue(tests: readonly Codes[]): { branches: Int32Array; unsure: Uint8Array } {
  const branches = new Int32Array(tests[0].length).fill(NO_BRANCH);
  const unsure = new Uint8Array(branches.length);
  tests.forEach((truths, index) => {
    for (let at = 0; at < branches.length; at++) {
      if (branches[at] !== NO_BRANCH) continue;
      if (truths[at] === 1) branches[at] = index;
      else if (truths[at] === MISSING) unsure[at] = 1;
    }
  });
  return { branches, unsure };
}

/** The texts that an expression can give, in order, if they are all written out in it. */
function writtenTexts(expression: Expression): string[] | undefined {
  if (expression.kind === "group") return writtenTexts(expression.inner);
  if (expression.kind === "constant") {
    const { value } = expression;
    return typeof value === "string" && value.trim() ? [value.normalize()] : [];
  }
  if (expression.kind !== "call") return undefined;
  const branches = expression.name === "case_when"
    ? casesOf(expression).map(({ value }) => value)
    : isCallOf(expression, "ifelse", "if_else")
    ? expression.inputs.slice(1).map(({ value }) => value)
    : undefined;
  const texts = branches?.map(writtenTexts);
  return texts?.every((some) => some !== undefined) ? texts.flat() : undefined;
}

/** A result that is text, with the texts that were written out as its levels. */
function inWrittenOrder(result: Column, texts: readonly string[] = []): Column {
  if (!texts.length || result.kind !== "text" && result.kind !== "declared") return result;
  const levels: Value[] = [...new Set(texts)];
  const renumbered = Int32Array.from(result.levels, (level) => levels.indexOf(level));
  return { kind: "declared", codes: recode(result.codes, renumbered), levels };
}

const CASE_WHEN: ExpressionFunction = {
  evaluate(call, evaluation) {
    const cases = casesOf(call);
    const tests = cases.map(({ test }) => evaluation.operand(test));
    const per = finestOf(tests);
    const { branches, unsure } = firstTrue(
      tests.map((test, at) => operandTruths(evaluation.spread(test, per), nameOf(cases[at].test))),
    );
    const choice = { branches, per };
    const values = branchValues(choice, cases.map(({ value }) => value), evaluation);
    const result = chosenValues(call, choice, values, evaluation);
    const isGap = gapTest(result.column);
    const caught = rowsWhere(
      result.per === per ? branches.length : 0,
      (at) => unsure[at] && !isGap(at),
    );
    evaluation.doubt(
      { kind: "filled", name: nameOf(call), per },
      [...caught],
      (at) =>
        `case_when gives ${
          nameOf(cases[branches[at]].value)
        } because an earlier test is missing. ${USE_IS_NA}`,
    );
    return { ...result, column: inWrittenOrder(result.column, writtenTexts(call)) };
  },
};

const COALESCE: ExpressionFunction = {
  evaluate(call, evaluation) {
    const values = listedInputs(call).listed.map((value) => valueOf(value, evaluation));
    const per = finestOf(values);
    const branches = new Int32Array(evaluation.lengthOf(per)).fill(NO_BRANCH);
    values.forEach((value, index) => {
      const isGap = gapTest(evaluation.spread(value, per));
      for (let at = 0; at < branches.length; at++) {
        if (branches[at] === NO_BRANCH && !isGap(at)) branches[at] = index;
      }
    });
    return chosenValues(call, { branches, per }, values, evaluation);
  },
};

/** The functions that choose. */
export const CHOICES: FunctionTable = {
  ifelse: twoWay(["test", "yes", "no"]),
  if_else: twoWay(["condition", "true", "false"], ["missing"]),
  case_when: CASE_WHEN,
  coalesce: COALESCE,
};
