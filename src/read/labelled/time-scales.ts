/** Turns the numbers that a file counts time in into dates, times of day or days. */
import { show } from "../../core/errors.ts";
import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import { type Column, MISSING, type NumericColumn } from "../../data/columns/column.ts";
import { LAST_TIME } from "../../data/columns/dates.ts";
import { Dictionary, textColumn } from "../../data/columns/dictionary.ts";
import { durationNote, timeNote } from "../../data/input/library-values.ts";
import { clockText } from "../../data/text/clock-text.ts";
import type { Code, StoredVariable } from "./stored.ts";

/** A variable that still holds the numbers of its file. The functions here overwrite its column. */
export interface NumericVariable extends StoredVariable {
  readonly column: NumericColumn;
}

/** From a stored number to milliseconds. */
export type TimeScale = (stored: number) => number;

/** The variable with one more note. */
export function withNote(variable: StoredVariable, note: string): StoredVariable {
  return { ...variable, notes: [...variable.notes ?? [], note] };
}

/**
 * Converts a variable's column, and with it the codes of its value labels and its user-missing
 * values, so that they still match. The column goes last, since `makeColumn` may overwrite the
 * numbers.
 */
function converted(
  variable: NumericVariable,
  convert: (stored: number) => Code,
  makeColumn: (values: Float64Array) => Column,
): StoredVariable {
  const { column: { values }, valueLabels, isUserMissing } = variable;
  const labels = Array.from(valueLabels ?? [], ([code, label]) => [Number(code), label] as const);
  // A range of user-missing values has no form in text, so those that are in use are listed.
  const gaps = isUserMissing && new Set(
    [...new Set(values.filter(isUserMissing)), ...labels.map(([code]) => code)]
      .filter(isUserMissing).map(convert),
  );
  return {
    ...variable,
    valueLabels: new Map(labels.map(([code, label]) => [convert(code), label])),
    isUserMissing: gaps && ((code) => gaps.has(code)),
    column: makeColumn(values),
  };
}

function rescaled(variable: NumericVariable, kind: NumericColumn["kind"], scale: TimeScale) {
  return converted(variable, scale, (values) => {
    for (let row = 0; row < values.length; row++) values[row] = scale(values[row]);
    return { kind, values };
  });
}

/**
 * Dates, from a scale that counts from 1970. If any number is too large for a date, all stay
 * numbers.
 */
export function asDates(
  variable: NumericVariable,
  scale: TimeScale,
  note?: string,
): StoredVariable {
  const { name, column: { values } } = variable;
  const stray = values.find((value) =>
    !Number.isNaN(value) && !(Math.abs(scale(value)) <= LAST_TIME)
  );
  if (stray !== undefined) {
    const reason = `${show(name)} has the format of a date but keeps its numbers, since ` +
      `${stray} is too large for a date.`;
    return withNote(variable, reason);
  }
  // Adding 0 turns −0 into 0.
  const dates = rescaled(variable, "date", (stored) => Math.round(scale(stored)) + 0);
  return note ? withNote(dates, note) : dates;
}

/** Lengths of time, in days. */
export function asDurations(variable: NumericVariable, scale: TimeScale): StoredVariable {
  const days = rescaled(variable, "number", (stored) => scale(stored) / MILLISECONDS_PER_DAY);
  return withNote(days, durationNote(variable.name));
}

/** Times of day as text, unless a value that is not missing lies outside the day. */
export function asTimesOfDay(
  variable: NumericVariable,
  scale: TimeScale,
): StoredVariable | undefined {
  const isOutside = (value: number) =>
    (value < 0 || scale(value) >= MILLISECONDS_PER_DAY) && !variable.isUserMissing?.(value);
  if (variable.column.values.some(isOutside)) return undefined;
  const textOf = (stored: number) => clockText(scale(stored));
  const times = converted(variable, textOf, (values) => {
    const dictionary = new Dictionary();
    const codes = new Int32Array(values.length);
    values.forEach((value, row) => {
      codes[row] = Number.isNaN(value) ? MISSING : dictionary.codeOf(textOf(value));
    });
    return textColumn(codes, dictionary.texts);
  });
  return withNote(times, timeNote(variable.name));
}
