import { show } from "../../../core/errors.ts";
import { levelText, type Value } from "../../../core/values.ts";
import { dropUnusedLevels, rowsWhere } from "../../../stats/rows.ts";
import { categoriesOf } from "../../columns/categories.ts";
import {
  type Column,
  isNumeric,
  lengthOf,
  recode,
  storedCodes,
  valueAt,
} from "../../columns/column.ts";
import { gapTest } from "../../columns/gaps.ts";
import { parseIsoDate } from "../../columns/dates.ts";
import { Dictionary, textColumn } from "../../columns/dictionary.ts";
import { parseNumber } from "../../text/numbers.ts";
import type { Evaluation, ExpressionFunction, FunctionTable } from "../evaluation.ts";
import { argumentsOf, nameOf } from "../expression.ts";
import { booleanColumn, decode, operandNumbers, operandTimes, refuseTicks } from "../operand.ts";

type Conversion = (column: Column, name: string, evaluation: Evaluation) => Column;

/**
 * A function that makes one column of another. If it can fail for a value, `needs` says what the
 * value should have been, for the note on those that became missing.
 */
function converting(convert: Conversion, needs?: string): ExpressionFunction {
  return {
    evaluate(call, evaluation) {
      const name = nameOf(call);
      const { column, per } = evaluation.operand(argumentsOf(call, ["x"]).x);
      const converted = convert(column, name, evaluation);
      if (needs) {
        const [was, is] = [gapTest(column), gapTest(converted)];
        const lost = [...rowsWhere(lengthOf(column), (at) => is(at) && !was(at))];
        const describe = (at: number) => `${show(valueAt(column, at))} is not ${needs}`;
        evaluation.doubt({ kind: "lost", name, per }, lost, describe);
      }
      return { column: converted, per };
    },
  };
}

/** Changes the text of each level. Levels that then read the same are merged into the first. */
function ofText(change: (text: string) => string): ExpressionFunction {
  return converting((column, name) => {
    refuseTicks(column, name);
    const categories = categoriesOf(column);
    const dictionary = new Dictionary();
    const renumbered = Int32Array.from(
      categories.levels,
      (level) => dictionary.codeOf(change(levelText(level))),
    );
    const codes = recode(storedCodes(categories), renumbered);
    return column.kind === "declared"
      ? { kind: "declared", codes, levels: dictionary.texts }
      : textColumn(codes, dictionary.texts);
  });
}

function ofDate(part: (date: Date) => number): ExpressionFunction {
  return converting((column, name) => {
    const date = new Date(0);
    const values = operandTimes(column, name).map((time) => {
      date.setTime(time);
      return part(date);
    });
    return { kind: "number", values };
  });
}

function numberIn(level: Value): number {
  const text = levelText(level).trim();
  // "1,500" is a different number in different countries.
  return text.includes(",") ? NaN : parseNumber(text, ".") ?? NaN;
}

/** Levels that are numbers give those numbers. Declared words give their places, as in R. */
export function asNumbers(column: Column, name: string, { notes }: Evaluation): Column {
  if (isNumeric(column) || column.kind === "boolean") {
    return { kind: "number", values: operandNumbers(column, name) };
  }
  refuseTicks(column, name);
  const numbers = column.levels.map(numberIn);
  const byPlace = column.kind === "declared" && numbers.every(Number.isNaN);
  if (byPlace) {
    notes.push(`${name} numbers the levels in their order, from 1 for ${show(column.levels[0])}.`);
  }
  const values = decode(storedCodes(column), byPlace ? numbers.map((_, at) => at + 1) : numbers);
  return { kind: "number", values };
}

/** Dates lose their time of day. */
function asDates(column: Column, name: string): Column {
  const times = column.kind === "text"
    ? decode(storedCodes(column), column.levels.map((level) => parseIsoDate(String(level)) ?? NaN))
    : operandTimes(column, name);
  return { kind: "date", values: times.map((time) => new Date(time).setUTCHours(0, 0, 0, 0)) };
}

function asGaps(column: Column): Column {
  const isGap = gapTest(column);
  const gaps = new Int8Array(lengthOf(column));
  for (let at = 0; at < gaps.length; at++) gaps[at] = Number(isGap(at));
  return booleanColumn(gaps);
}

const FACTOR = converting((column) => ({ ...categoriesOf(column), kind: "declared" }));

/** Declared levels lose those that no row has, and keep their order. Other columns declare none. */
function withUsedLevels(column: Column): Column {
  if (column.kind !== "declared") return column;
  const codes = new Int32Array(storedCodes(column));
  return { kind: "declared", ...dropUnusedLevels(codes, column.levels) };
}

/** The functions that give a value in another type or spelling. */
export const CONVERSIONS: FunctionTable = {
  I: converting((column) => column),
  factor: FACTOR,
  "as.factor": FACTOR,
  droplevels: converting(withUsedLevels),
  "as.numeric": converting(asNumbers, "a number"),
  "as.Date": converting(asDates, 'a date such as "2021-12-31"'),
  "is.na": converting(asGaps),
  tolower: ofText((text) => text.toLowerCase()),
  toupper: ofText((text) => text.toUpperCase()),
  trimws: ofText((text) => text.trim()),
  year: ofDate((date) => date.getUTCFullYear()),
  month: ofDate((date) => date.getUTCMonth() + 1),
  day: ofDate((date) => date.getUTCDate()),
};
