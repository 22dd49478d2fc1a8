// The option `levels`: an array of a column's levels, or a map from its codes to their labels.
import { listOf, show, SummaError } from "../../core/errors.ts";
import { isPlainObject, type Rule } from "../../core/options.ts";
import { levelKey, type Value } from "../../core/values.ts";
import { categoriesOf } from "../columns/categories.ts";
import { type Column, copyOf, MISSING, recode } from "../columns/column.ts";
import { declareOptions, holdsTicks, mapOptions } from "../columns/ticks.ts";
import type { FrameOptions } from "../columns/value-options.ts";
import { parseNumber } from "../text/numbers.ts";

type Levels = NonNullable<NonNullable<FrameOptions["levels"]>[string]>;
type ValueLabels = Exclude<Levels, readonly Value[]>;

/** Whether a value can be a level. */
export function isUsableLevel(level: unknown): boolean {
  if (typeof level === "string") return level.trim() !== "";
  if (typeof level === "number" || level instanceof Date) return !Number.isNaN(Number(level));
  return typeof level === "boolean";
}

/** The rule of one column's entry in `levels`. */
export const isLevels: Rule = {
  needs: "an array of numbers, texts, booleans or dates, none of them missing, or a map from " +
    'codes to texts, such as { 1: "Control" }',
  test: (levels) =>
    Array.isArray(levels) ? levels.every(isUsableLevel) : isPlainObject(levels) &&
      Reflect.ownKeys(levels).every((code) =>
        [code, levels[code]].every((text) => typeof text === "string" && isUsableLevel(text))
      ),
};

function areLabels(levels: Levels): levels is ValueLabels {
  return !Array.isArray(levels);
}

/** The value that a map's key stands for. Keys are always text, so "1" is 1 and "true" is true. */
function codeOf(key: string): Value {
  if (key === "true" || key === "false") return key === "true";
  return Number.isFinite(Number(key)) && String(Number(key)) === key ? Number(key) : key;
}

/** The values that a column may hold before it gets these levels. */
export function expectedValues(levels: Levels): readonly Value[] {
  return areLabels(levels) ? Object.keys(levels).map(codeOf) : levels;
}

/** A column with the levels that the user gave. They match by their text, so that 1 finds "1". */
export function declareLevels(column: Column, name: string, levels: Levels): Column {
  const action = `set \`levels\` for ${show(name)}`;
  if (areLabels(levels)) return labelCodes(column, name, action, levels);
  const positions = new Map<string, number>();
  levels.forEach((level, position) => {
    if (positions.has(levelKey(level))) {
      throw new SummaError(action, `${show(level)} is listed twice.`);
    }
    positions.set(levelKey(level), position);
  });
  if (holdsTicks(column)) return declareOptions(column, action, levels);
  const positionOf = (value: Value) => positions.get(levelKey(value));
  const known = `levels (${listOf(levels.map(show))})`;
  return withLevels(column, levels.map(copyOf), positionOf, action, known);
}

/** The keys of a map from codes, in the codes' order if all are numbers, and else as written. */
export function keysInOrder(map: object): string[] {
  // An object lists 1 and 2 before -1 and 0.5, however it was written.
  const keys = Object.keys(map);
  const areNumbers = keys.every((key) => parseNumber(key, ".") !== undefined);
  return areNumbers ? keys.sort((a, b) => parseNumber(a, ".")! - parseNumber(b, ".")!) : keys;
}

/** Finds what a map from codes has for a value. A boolean answers to "true", "TRUE" and 1. */
export function lookUpIn<Entry>(
  map: Readonly<Record<string, Entry>>,
): (value: Value) => Entry | undefined {
  const entries = new Map(Object.entries(map).map(([key, entry]) => [levelKey(key), entry]));
  return (value) => {
    const spellings = typeof value === "boolean" ? [value, String(value), Number(value)] : [value];
    return spellings.map((one) => entries.get(levelKey(one))).find((entry) => entry !== undefined);
  };
}

function labelCodes(column: Column, name: string, action: string, labels: ValueLabels): Column {
  const keys = keysInOrder(labels);
  const levels = [...new Set(keys.map((key) => labels[key].normalize()))];
  const ofLabel = new Map(levels.map((label, position) => [label, position]));
  const positionOf = lookUpIn(
    Object.fromEntries(keys.map((key) => [key, ofLabel.get(labels[key].normalize())])),
  );
  const known = `labelled codes (${listOf(keys.map(codeOf).map(show))})`;
  if (!holdsTicks(column)) return withLevels(column, levels, positionOf, action, known);
  const labelled = mapOptions({ ...column, ticks: {} }, name, (option) => {
    const position = positionOf(option);
    if (position !== undefined) return levels[position];
    throw new SummaError(action, `${show(option)} is ticked, and is not among the ${known}.`);
  });
  return declareOptions(labelled, action, levels);
}

/** `known` describes the values that have a position among the levels, for the error on another. */
function withLevels(
  column: Column,
  levels: readonly Value[],
  positionOf: (value: Value) => number | undefined,
  action: string,
  known: string,
): Column {
  const { codes, levels: values } = categoriesOf(column);
  const renumbered = Int32Array.from(values, (value) => positionOf(value) ?? MISSING);
  const stray = codes.findIndex((code) => code !== MISSING && renumbered[code] === MISSING);
  if (stray < 0) return { kind: "declared", codes: recode(codes, renumbered), levels };
  throw new SummaError(
    action,
    `row ${stray + 1} holds ${show(values[codes[stray]])}, which is not among the ${known}. ` +
      "Add it to them, or make it missing.",
  );
}
