/** What each operator does with operands of each type. */
import { listOf, show, suggest, SummaError } from "../../core/errors.ts";
import { levelKey, levelText, MILLISECONDS_PER_DAY, type Value } from "../../core/values.ts";
import { rowsWhere } from "../../stats/rows.ts";
import { type Column, isNumeric, lengthOf, valueAt } from "../columns/column.ts";
import { LAST_TIME } from "../columns/dates.ts";
import { firstValueRow, gapTest, NO_ROW } from "../columns/gaps.ts";
import { lookOf } from "../columns/look-alikes.ts";
import { holdsTicks, optionsOf, type TickColumn, tickedColumn } from "../columns/ticks.ts";
import { ARITHMETIC, calculate } from "./arithmetic.ts";
import { USE_IS_NA } from "./doubts.ts";
import type { Evaluation } from "./evaluation.ts";
import type { Expression, Link } from "./expression.ts";
import { listedValues } from "./lists.ts";
import { compare, logic, negate } from "./logic.ts";
import {
  booleanColumn,
  type Operand,
  operandNumbers,
  operandTimes,
  operandTruths,
} from "./operand.ts";

const ONE_DAY = Float64Array.of(MILLISECONDS_PER_DAY);

/** A column as numbers to calculate with. Only a formula takes a date for one. */
export function numbersFor(column: Column, name: string, evaluation: Evaluation): Float64Array {
  if (column.kind !== "date" || evaluation.inFormula) return operandNumbers(column, name);
  throw new SummaError(
    `use ${show(name)}`,
    "it has a date where a number is needed. Subtract another date to get days, or use year().",
  );
}

/** A leading `-`, `+` or `!`. */
export function applySign(
  operator: string,
  operand: Expression,
  name: string,
  evaluation: Evaluation,
): Operand {
  const { column, per } = evaluation.operand(operand);
  if (operator === "!") return { column: negate(operandTruths(column, name)), per };
  const numbers = numbersFor(column, name, evaluation);
  const values = operator === "-" ? calculate("*", numbers, Float64Array.of(-1)).values : numbers;
  return { column: { kind: "number", values }, per };
}

/**
 * The days between two dates, or a date some days later or earlier. Any other calculation gives
 * `undefined`.
 */
function dateArithmetic(operator: string, a: Column, b: Column, name: string): Column | undefined {
  const isDays = ({ kind }: Column) => kind === "number" || kind === "boolean";
  if (a.kind !== "date" && b.kind !== "date") return undefined;
  // A column of dates in which all are missing has been read as numbers.
  const mayBeDates = (side: Column) => !isDays(side) || firstValueRow(side) === NO_ROW;
  if (operator === "-" && mayBeDates(a) && mayBeDates(b)) {
    const apart = calculate("-", operandTimes(a, name), operandTimes(b, name)).values;
    return { kind: "number", values: calculate("/", apart, ONE_DAY, apart).values };
  }
  const [date, days] = operator === "+" && isDays(a) ? [b, a] : [a, b];
  if (!isDays(days) || (operator !== "+" && operator !== "-")) return undefined;
  const shift = calculate("*", operandNumbers(days, name), ONE_DAY).values;
  const values = calculate(operator, operandTimes(date, name), shift).values.map(Math.round);
  if (!values.some((time) => Math.abs(time) > LAST_TIME)) return { kind: "date", values };
  throw new SummaError(`use ${show(name)}`, "it gives a date more than 270,000 years away.");
}

/** A note on text that numbers or booleans are compared with, if they can never equal it. */
function typeNotes({ kind }: Column, wanted: readonly Value[], name: string): string[] {
  const canMatch = (text: string) =>
    kind === "number" ? levelText(Number(text)) === text : text === "TRUE" || text === "FALSE";
  const text = wanted.find((value) => typeof value === "string" && !canMatch(value));
  const held = kind === "number" ? "numbers" : "TRUE and FALSE";
  return text === undefined
    ? []
    : [`In ${name}, no row has ${show(text)}: the values are ${held}.`];
}

/** What to write in place of a level that a column lacks. */
function absenceHint(text: string, levels: readonly string[]): string {
  if (!text.trim()) return "Blank text is missing: test with is.na().";
  // A number beside words is a code that labels have replaced, and no slip in spelling one.
  const isNumeral = (one: string) => Number.isFinite(Number(one));
  return isNumeral(text) && levels.length && !levels.some(isNumeral)
    ? `Compare with a level, not a code: ${listOf(levels.map(show))}.`
    : suggest(text, levels, "levels");
}

/**
 * Notes on the levels that a comparison asks for: those that are absent, or spelt otherwise too.
 */
function spellingNotes(column: Column, choices: readonly Operand[], name: string): string[] {
  const wanted = choices.flatMap(({ column }) => valueAt(column, 0) ?? []);
  if (column.kind === "date") return [];
  if (isNumeric(column) || column.kind === "boolean") return typeNotes(column, wanted, name);
  const texts = wanted.map(levelKey);
  const levels = column.levels.map(levelText);
  const absent = texts.filter((text) => !levels.includes(text));
  const passedOver = column.kind === "text" ? levels.filter((level) => !texts.includes(level)) : [];
  return [
    ...absent.length
      ? [`In ${name}, no row has ${listOf(absent.map(show))}. ${absenceHint(absent[0], levels)}`]
      : [],
    ...texts.filter((text) => !absent.includes(text)).flatMap((text) => {
      const alike = passedOver.find((level) => lookOf(level) === lookOf(text));
      return alike ? `In ${name}, rows with ${show(alike)} do not count as ${show(text)}.` : [];
    }),
  ];
}

/** `"option" %in% answers`: whether each respondent ticked an option. */
function hasTicked(
  option: Value,
  answers: TickColumn,
  name: string,
  { notes }: Evaluation,
): Operand {
  const options = optionsOf(answers).map(levelText);
  if (!options.includes(levelKey(option))) {
    notes.push(`In ${name}, no row has ${show(option)}. ${suggest(option, options, "options")}`);
  }
  return { column: tickedColumn(answers, option), per: "row" };
}

/** Compares two operands, and refuses a date beside a number, as in `seen > 2013-06-01`. */
export function compared(
  operator: string,
  left: Operand,
  right: Operand,
  name: string,
  evaluation: Evaluation,
): Operand {
  const { a, b, per } = evaluation.paired(left, right);
  const other = a.kind === "date" ? b : b.kind === "date" ? a : undefined;
  const isNumber = other?.kind === "number" && other.values.some((value) => !Number.isNaN(value));
  if (isNumber && !evaluation.inFormula) {
    throw new SummaError(
      `use ${show(name)}`,
      'it compares a date with a number. Write the date in quotes, as "2021-12-31", or use year().',
    );
  }
  return { column: compare(operator, a, b, name), per };
}

/** Refuses a comparison with NA, and notes one with a level that no row has, on either side. */
function checkConstant(left: Operand, right: Operand, name: string, { notes }: Evaluation): void {
  const [constant, other] = right.isConstant ? [right, left] : [left, right];
  if (!constant.isConstant) return;
  if (gapTest(constant.column)(0)) {
    throw new SummaError(`use ${show(name)}`, "nothing compares with NA. Test with is.na().");
  }
  notes.push(...spellingNotes(other.column, [constant], name));
}

/** `%in%`. As in R, a missing value is among the choices only if they include `NA`. */
function isAmong(left: Operand, list: Expression, name: string, evaluation: Evaluation): Operand {
  const { column, per } = left;
  const answers = list.kind === "name" && per === "frame"
    ? evaluation.operand(list).column
    : undefined;
  const option = answers && valueAt(column, 0);
  if (answers && option != null && holdsTicks(answers)) {
    return hasTicked(option, answers, name, evaluation);
  }
  const choices = listedValues(list, name, evaluation);
  const found = new Int8Array(lengthOf(column));
  for (const choice of choices) {
    const matches = compared("==", left, choice, name, evaluation).column;
    const truths = operandTruths(matches, name);
    for (let at = 0; at < found.length; at++) if (truths[at] === 1) found[at] = 1;
  }
  evaluation.notes.push(...spellingNotes(column, choices, name));
  const gaps = [...rowsWhere(found.length, gapTest(column))];
  const listsNa = choices.some(({ column }) => gapTest(column)(0));
  if (listsNa) gaps.forEach((at) => found[at] = 1);
  else {
    const describe = () => `${name} is FALSE for a missing value. ${USE_IS_NA}`;
    evaluation.doubt({ kind: "filled", name, per }, gaps, describe);
  }
  return { column: booleanColumn(found), per };
}

/** The value of `left`, an operator and its right side. Messages call the whole chain `name`. */
export function applyOperator(
  left: Operand,
  { operator, operand }: Link,
  name: string,
  evaluation: Evaluation,
): Operand {
  if (operator === "%in%") return isAmong(left, operand, name, evaluation);
  if (operator === ":" || operator === "~") {
    const where = evaluation.inFormula ? "inside a function" : "here";
    throw new SummaError(`use ${show(name)}`, `${where}, "${operator}" has no meaning.`);
  }
  const right = evaluation.operand(operand);
  if (operator !== "&" && operator !== "|" && !(operator in ARITHMETIC)) {
    checkConstant(left, right, name, evaluation);
    return compared(operator, left, right, name, evaluation);
  }
  const { a, b, per } = evaluation.paired(left, right);
  if (operator === "&" || operator === "|") {
    return { column: logic(operator, operandTruths(a, name), operandTruths(b, name)), per };
  }
  const dated = evaluation.inFormula ? undefined : dateArithmetic(operator, a, b, name);
  if (dated) return { column: dated, per };
  const [x, y] = [numbersFor(a, name, evaluation), numbersFor(b, name, evaluation)];
  const describe = (x: number, y: number) => `${x} ${operator} ${y}`;
  const isSpare = (side: Operand) => side.isScratch && side.per === per;
  const into = isSpare(left) ? x : isSpare(right) ? y : undefined;
  return evaluation.checked(name, per, calculate(operator, x, y, into), describe);
}
