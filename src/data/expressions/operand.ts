/** The values that the parts of an expression have, and their conversions. */
import { show, SummaError } from "../../core/errors.ts";
import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import { type Codes, inBlocks } from "../../stats/rows.ts";
import {
  type CodedColumn,
  codedColumn,
  type Column,
  isNumeric,
  MISSING,
  storedCodes,
} from "../columns/column.ts";
import { parseIsoDate } from "../columns/dates.ts";
import { holdsTicks, needsOneValue } from "../columns/ticks.ts";
import type { Constant } from "./expression.ts";

/** What there is one value for: the whole frame, each group, or each row. */
export type Extent = "frame" | "group" | "row";

/** The value of an expression. A constant or a group's mean is not repeated for each row. */
export interface Operand {
  readonly column: Column;
  readonly per: Extent;
  /** Whether nothing else holds its numbers, so that the next calculation may write over them. */
  readonly isScratch?: boolean;
  /** Whether it is a value written out in the expression, such as 18, "Male" or NA. */
  readonly isConstant?: boolean;
}

/** The extent that a calculation on these operands has. */
export function finestOf(operands: readonly Pick<Operand, "per">[]): Extent {
  const extents = operands.map(({ per }) => per);
  return extents.includes("row") ? "row" : extents.includes("group") ? "group" : "frame";
}

/** A column of booleans that takes over its codes: 0, 1 or `MISSING`. */
export function booleanColumn(codes: Codes): CodedColumn {
  return codedColumn("boolean", codes, [false, true]);
}

/** A constant as an operand. As in R, a bare `NA` is a boolean. */
export function constantOperand(value: Constant): Operand {
  const column: Column = typeof value === "number"
    ? { kind: "number", values: Float64Array.of(value) }
    : typeof value === "string"
    ? { kind: "text", codes: Int32Array.of(0), levels: [value.normalize()] }
    : booleanColumn(Int8Array.of(value === null ? MISSING : Number(value)));
  return { column, per: "frame", isConstant: true };
}

/** The number that each row's level stands for, with NaN for a missing value. */
export function decode(codes: Codes, numbers: ArrayLike<number>): Float64Array {
  const table = new Float64Array(numbers.length + 1).fill(NaN);
  table.set(numbers, 1);
  const values = new Float64Array(codes.length);
  inBlocks(codes.length, (from, to) => {
    for (let row = from; row < to; row++) values[row] = table[codes[row] - MISSING];
  });
  return values;
}

/** A column as numbers: dates are days since 1970, and booleans 0 and 1. Errors name `term`. */
export function operandNumbers(column: Column, term: string): Float64Array {
  if (isNumeric(column)) {
    const { kind, values } = column;
    return kind === "date" ? values.map((time) => time / MILLISECONDS_PER_DAY) : values;
  }
  if (column.kind === "boolean") return decode(storedCodes(column), [0, 1]);
  if (!column.levels.length) return decode(storedCodes(column), []);
  throw new SummaError(
    `use ${show(term)}`,
    `it has categories, such as ${show(column.levels[0])}, where numbers are needed.`,
  );
}

/** A column as 0 for false, 1 for true, or `MISSING`. As in R, any number but 0 is true. */
export function operandTruths(column: Column, term: string): Codes {
  if (column.kind === "boolean") return storedCodes(column);
  const values = operandNumbers(column, term);
  const truths = new Int8Array(values.length);
  for (let row = 0; row < values.length; row++) {
    truths[row] = Number.isNaN(values[row]) ? MISSING : Number(values[row] !== 0);
  }
  return truths;
}

/** A column as milliseconds since 1970. It must hold dates, or text such as "2021-12-31". */
export function operandTimes(column: Column, term: string): Float64Array {
  const notDate = (value: unknown) =>
    new SummaError(`use ${show(term)}`, `${show(value)} is not a date such as "2021-12-31".`);
  if (column.kind === "date") return column.values;
  if (isNumeric(column) || column.kind === "boolean") {
    const values = operandNumbers(column, term);
    const known = values.find((value) => !Number.isNaN(value));
    if (known === undefined) return values;
    throw notDate(known);
  }
  const times = column.levels.map((level) => {
    const time = level instanceof Date ? level.getTime() : parseIsoDate(String(level));
    if (time === undefined) throw notDate(level);
    return time;
  });
  return decode(storedCodes(column), times);
}

/** Throws if a column has several values in a row. */
export function refuseTicks(column: Column, term: string): void {
  if (holdsTicks(column)) throw needsOneValue(`use ${show(term)}`);
}
