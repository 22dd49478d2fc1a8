/** The columns of the data that a model's right side reads, and data in which they are set. */
import { show, suggest, SummaError } from "../../core/errors.ts";
import { indexOfLevel, levelText, type Value } from "../../core/values.ts";
import { type Column, gather, isNumeric } from "../../data/columns/column.ts";
import { columnOf, type Frame, takeRows, withLoaders } from "../../data/frame.ts";
import type { Design, EncodedRows } from "../design/design.ts";
import { usedCategories } from "../design/model-frame.ts";
import { sourceOf } from "./requirements.ts";

/** A column that a model reads. */
export interface Input {
  readonly name: string;
  readonly label: string;
  /** Its values in the rows that the model was fitted to. */
  readonly column: Column;
  /** Of a factor, or of numbers with two values: each level, and a row of `column` that has it. */
  readonly levels?: readonly { readonly value: Value; readonly row: number }[];
}

function hasOverTwoValues(values: Float64Array): boolean {
  const second = values.find((value) => value !== values[0]);
  return values.some((value) => value !== values[0] && value !== second);
}

/** The columns that a design reads, in the formula's order. */
export function inputsOf(action: string, design: Design): Input[] {
  const { data, variables } = sourceOf(action, design);
  return [...new Set(variables.flatMap(({ columns }) => columns))].map((name) => {
    const input = {
      name,
      label: data.label(name),
      column: gather(columnOf(data, name), design.rows),
    };
    const roles = variables.filter(({ columns }) => columns.includes(name)).map(({ role }) => role);
    const isCovariate = isNumeric(input.column) && !roles.includes("factor") &&
      (roles.every((role) => role === "offset") || hasOverTwoValues(input.column.values));
    if (isCovariate) return input;
    const { codes, levels } = usedCategories(input.column);
    return { ...input, levels: levels.map((value, code) => ({ value, row: codes.indexOf(code) })) };
  });
}

/** The input of that name. Throws if the model has none. */
export function findInput(action: string, inputs: readonly Input[], name: string): Input {
  const found = inputs.find((input) => input.name === name);
  if (found) return found;
  const hint = suggest(name, inputs.map((input) => input.name), "predictors");
  throw new SummaError(action, `${show(name)} is not a predictor of the model. ${hint}`);
}

/** The index of a level that the option `reference` names. */
export function findLevel(action: string, { name, levels = [] }: Input, level: Value): number {
  const values = levels.map(({ value }) => value);
  const index = indexOfLevel(values, level);
  if (index >= 0) return index;
  const hint = suggest(levelText(level), values.map(levelText), "levels");
  throw new SummaError(
    action,
    `\`reference\` is ${show(level)}, which is no level of ${show(name)}. ${hint}`,
  );
}

/** Encodes some rows of a design's data with other values in some columns. None may be lost. */
export function encodeWith(
  action: string,
  design: Design,
  rows: Int32Array,
  columns: readonly (readonly [name: string, column: Column])[],
): EncodedRows & { readonly data: Frame } {
  const base: Frame = takeRows(sourceOf(action, design).data, rows);
  const data = withLoaders(base, columns.map(([name, column]) => [name, () => column]));
  const encoded = design.encode(data);
  if (encoded.rows.length === rows.length) return { ...encoded, data };
  throw new SummaError(action, "a term of the formula has no value where the predictors are set.");
}

/** The labels of the inputs that are numbers, and of those that have levels, each as one list. */
export function heldLabels(inputs: readonly Input[]): { numbers: string; factors: string } {
  const labels = (hasLevels: boolean) =>
    inputs.filter(({ levels }) => !!levels === hasLevels).map(({ label }) => label).join(", ");
  return { numbers: labels(false), factors: labels(true) };
}

/** How a reference grid treats some inputs: "Age held at the mean and equal weights for …". */
export function heldInWords(inputs: readonly Input[]): string {
  const { numbers, factors } = heldLabels(inputs);
  return [
    numbers && `${numbers} held at the mean`,
    factors && `equal weights for the levels of ${factors}`,
  ].filter(Boolean).join(" and ");
}
