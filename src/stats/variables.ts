import { countOf, show, SummaError } from "../core/errors.ts";
import { howToRaise, limits } from "../core/limits.ts";
import { naturalOrder } from "../core/natural-order.ts";
import { isPlainObject } from "../core/options.ts";
import { levelText, type Value } from "../core/values.ts";
import { type Matrix, zeroMatrix } from "./linear/matrix.ts";
import { moments } from "./moments.ts";
import { codesAt, dropUnusedLevels, valuesAt } from "./rows.ts";
import { isNegligible } from "./sample-checks.ts";
import { toItems, toNumbersWithGaps } from "./test-input.ts";

/**
 * Categories in a stated order.
 *
 * @example
 * ```ts
 * import { ancova, type Factor } from "@summa/tables";
 *
 * const arm: Factor = { codes: Int32Array.of(0, 0, 1, 1, -1), levels: ["Placebo", "Drug"] };
 * console.log(ancova([5, 6, 2, 4, 9], arm).estimate); // Placebo − Drug
 * ```
 */
export interface Factor {
  /** Each row's place among the levels, or -1 if it is missing. */
  readonly codes: Int32Array;
  /** The categories, in order. */
  readonly levels: readonly Value[];
}

/**
 * One variable of a model: numbers, or categories given as text, booleans or a {@link Factor}.
 * `null`, `undefined` and `NaN` are missing.
 *
 * @example
 * ```ts
 * import { ancova, type ModelVariable } from "@summa/tables";
 *
 * const site: ModelVariable = ["north", "south", "north", "south", null];
 * console.log(ancova([5, 7, 2, 3, 9], ["A", "A", "B", "B", "B"], { covariates: [site] }));
 * ```
 */
export type ModelVariable = Iterable<number | string | boolean | null | undefined> | Factor;

/**
 * A {@link ModelVariable}, or what a frame's `column` returns.
 *
 * @internal
 */
export type VariableOrColumn = ModelVariable | readonly (Value | null)[];

/** A variable in the form that models work on. */
export type CheckedVariable = Float64Array | Factor;

const isMissing = (value: unknown) => value === null || value === undefined || Number.isNaN(value);

function encode(values: ArrayLike<unknown>, levels: readonly Value[]): Factor {
  const places = new Map<unknown, number>(levels.map((level, code) => [level, code]));
  const codes = new Int32Array(values.length).map((_, row) => places.get(values[row]) ?? -1);
  return { codes, levels };
}

function isFactor(value: unknown): value is Factor {
  if (!isPlainObject(value)) return false;
  const { codes, levels } = value;
  return codes instanceof Int32Array && Array.isArray(levels) &&
    codes.every((code) => code >= -1 && code < levels.length);
}

function toVariable(input: VariableOrColumn, action: string): CheckedVariable {
  if (input instanceof Float64Array || isFactor(input)) return input;
  const values = toItems<unknown>(
    input,
    "values, or codes (an Int32Array) within their levels",
    action,
  );
  const present = values.filter((value) => !isMissing(value)) as Value[];
  const [first] = present;
  const stray = present.find((value) => typeof value !== typeof first);
  if (stray !== undefined) {
    const found = `a variable holds both ${show(first)} and ${show(stray)}`;
    throw new SummaError(action, `${found}, and needs values of one kind.`);
  }
  const hasLevels = typeof first === "string" || typeof first === "boolean";
  if (!hasLevels) return toNumbersWithGaps(values as Value[], action);
  const levels = [...new Set(present)];
  return encode(values, naturalOrder(levels.map(levelText)).map((index) => levels[index]));
}

function entriesOf(variable: CheckedVariable): Float64Array | Int32Array {
  return variable instanceof Float64Array ? variable : variable.codes;
}

/** The given rows of a variable. A factor loses the levels that do not occur in them. */
export function selectRows<Kind extends CheckedVariable>(variable: Kind, rows: Int32Array): Kind;
export function selectRows(variable: CheckedVariable, rows: Int32Array): CheckedVariable {
  if (variable instanceof Float64Array) return valuesAt(variable, rows);
  return dropUnusedLevels(codesAt(variable.codes, rows), variable.levels);
}

/** Checks the variables of a model, and keeps the rows in which none is missing. */
export function completeRows(
  inputs: readonly VariableOrColumn[],
  action: string,
): CheckedVariable[] {
  const variables = inputs.map((input) => toVariable(input, action));
  const lengths = variables.map((variable) => entriesOf(variable).length);
  if (new Set(lengths).size > 1) {
    throw new SummaError(action, `the variables need one length, and have ${lengths.join(", ")}.`);
  }
  let rows = new Int32Array(lengths[0]).map((_, row) => row);
  for (const variable of variables) {
    rows = variable instanceof Float64Array
      ? rows.filter((row) => !Number.isNaN(variable[row]))
      : rows.filter((row) => variable.codes[row] >= 0);
  }
  if (rows.length === 0) throw new SummaError(action, "no row has a value for every variable.");
  return variables.map((variable) => selectRows(variable, rows));
}

/** A variable without gaps as categories, of which numbers come in ascending order. */
export function asFactor(variable: CheckedVariable): Factor {
  if (!(variable instanceof Float64Array)) return variable;
  return encode(variable, [...new Set(variable)].sort((a, b) => a - b));
}

/** A variable's columns in a design: its numbers, or an indicator of each level but the first. */
export function designColumns(variable: CheckedVariable, action: string): Matrix {
  if (variable instanceof Float64Array) {
    if (variable.every(Number.isFinite)) return [variable];
    throw new SummaError(action, "a value is infinite, and a model needs finite numbers.");
  }
  const { codes, levels } = variable;
  // Past this a factor is most likely an identifier, and its columns would exhaust the memory.
  const { terms } = limits();
  if (levels.length > terms) {
    const found = `a variable has ${countOf(levels.length, "level")}`;
    throw new SummaError(
      action,
      `${found}, and a model takes at most ${terms}. ${howToRaise("terms")}`,
    );
  }
  const indicators = zeroMatrix(codes.length, levels.length - 1);
  codes.forEach((code, row) => {
    if (code > 0) indicators[code - 1][row] = 1;
  });
  return indicators;
}

/**
 * The {@link designColumns} of a predictor in a model with an intercept. Numbers are centred, since
 * values far from 0, such as times, would pass for a constant and be dropped. Numbers that differ
 * only by rounding give no column.
 */
export function predictorColumns(variable: CheckedVariable, action: string): Matrix {
  const columns = designColumns(variable, action);
  if (!(variable instanceof Float64Array)) return columns;
  const sample = moments(variable);
  const centred = variable.map((value) => value - sample.mean);
  return centred.every((deviation) => isNegligible(Math.abs(deviation), [sample])) ? [] : [centred];
}

/** The column of ones that gives a design its intercept. */
export function interceptColumn(rows: number): Float64Array {
  return new Float64Array(rows).fill(1);
}
