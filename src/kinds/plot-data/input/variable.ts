import { countOf, show, SummaError } from "../../../core/errors.ts";
import { levelText, MILLISECONDS_PER_DAY } from "../../../core/values.ts";
import { categoriesOf, countLevels } from "../../../data/columns/categories.ts";
import { type Column, isNumeric, lengthOf } from "../../../data/columns/column.ts";
import { numericValues } from "../../../data/columns/numbers.ts";
import type { Measure } from "../../../render/plot/chart/chart.ts";
import { spanOf } from "../../../stats/round-bins.ts";
import { FEWEST_CONTINUOUS } from "../../../summary/variables/variable.ts";
import { ACTION } from "./options.ts";

/** The squares of greater numbers overflow. */
const GREATEST = 1e150;

/** A column in the rows that are drawn, none of which is missing or infinite. */
export interface Variable {
  /** The option that named it. */
  readonly role: "x" | "y" | "by" | "facet";
  readonly name: string;
  readonly label: string;
  readonly column: Column;
  /** The data's notes on it, which may say why it is text. */
  readonly notes: readonly string[];
}

/** A variable as categories, in the order of its levels. */
export interface Grouping {
  readonly label: string;
  readonly levels: readonly string[];
  readonly codes: Int32Array;
}

/** A variable as numbers, which must not be written to. */
export interface Measurements {
  readonly values: Float64Array;
  readonly scale: Measure;
  /** What 1 stands for in an option such as `binWidth`: a day, if the values are dates. */
  readonly unit: number;
}

/**
 * Whether a variable is a measurement rather than categories. As in tables, numbers with few
 * distinct values are categories, but here only if they repeat: five rows can make a scatter plot.
 */
export function isMeasurement({ column }: Variable): boolean {
  if (!isNumeric(column)) return false;
  const distinct = countLevels(column, FEWEST_CONTINUOUS);
  return column.kind === "date" || distinct >= FEWEST_CONTINUOUS || 2 * distinct > lengthOf(column);
}

/** Whether a variable can be used as numbers. Booleans count as 0 and 1. */
export function holdsNumbers({ column }: Variable): boolean {
  return isNumeric(column) || column.levels.every((level) => typeof level !== "string");
}

/** A variable's numbers or dates. Throws if it holds text. */
export function measurementsOf(variable: Variable): Measurements {
  const { role, name, label, column, notes } = variable;
  if (!holdsNumbers(variable)) {
    const reason = `this kind needs numbers as \`${role}\`, and ${show(name)} holds text.`;
    throw new SummaError(ACTION, [reason, ...notes].join(" "));
  }
  const values = numericValues(column, name);
  const isDate = isNumeric(column) ? column.kind === "date" : column.levels[0] instanceof Date;
  const unit = isDate ? MILLISECONDS_PER_DAY : 1;
  const { low, high, areWhole: isWhole } = spanOf(values, unit);
  const far = [low, high].find((end) => Math.abs(end) > GREATEST);
  if (far !== undefined) {
    const reason = `${show(name)} holds ${far}, which is too large to compute with.`;
    throw new SummaError(ACTION, `${reason} If it stands for a gap, make it missing.`);
  }
  return { values, unit, scale: { type: isDate ? "date" : "number", label, isWhole } };
}

/** A variable's categories. Throws if there are more than `most`, which could not be told apart. */
export function groupingOf({ role, name, label, column }: Variable, most: number): Grouping {
  if (countLevels(column, most) > most) {
    const remedy = isNumeric(column)
      ? "Make bands of it with `mutate` and `cut`."
      : "Merge levels with `recode`, or keep some with `filter`.";
    const found = `${show(name)} has more than ${countOf(most, "different value")}`;
    throw new SummaError(ACTION, `${found}, too many to tell apart as \`${role}\`. ${remedy}`);
  }
  const { codes, levels } = categoriesOf(column);
  return { label, codes, levels: levels.map(levelText) };
}
