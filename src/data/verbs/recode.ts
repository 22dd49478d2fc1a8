import { countOf, listOf, show } from "../../core/errors.ts";
import { check, is, isPlainObject, type Rule } from "../../core/options.ts";
import { assign } from "../../core/selection.ts";
import { levelKey, levelText, type Value } from "../../core/values.ts";
import { categoriesOf } from "../columns/categories.ts";
import {
  type Column,
  columnOfCodes,
  isNumeric,
  MISSING,
  recode as renumber,
} from "../columns/column.ts";
import { type Contents, loaderOf } from "../columns/contents.ts";
import { textColumn } from "../columns/dictionary.ts";
import { columnFacts } from "../columns/facts.ts";
import { membership } from "../columns/grouping.ts";
import { notesAbout } from "../columns/notes.ts";
import { holdsTicks, needsOneValue } from "../columns/ticks.ts";
import { columnScope } from "../input/by-column.ts";
import { isUsableLevel, keysInOrder, lookUpIn } from "../input/levels.ts";
import { withColumn } from "./with-column.ts";

/**
 * What each value of a column becomes. `null` makes it missing.
 *
 * @example
 * ```ts
 * import { exampleTrial, type Recoding } from "@summa/tables";
 *
 * const stages: Recoding = { T1: "Early", T2: "Early", T3: "Late", T4: "Late" };
 * exampleTrial().recode({ stage: stages });
 * ```
 */
export type Recoding = { readonly [value: string | number]: string | number | boolean | null };

const isRecoding: Rule = {
  needs: 'a map from values to texts, numbers, booleans or null, such as { 0: "Never" }',
  test: (map) =>
    isPlainObject(map) && !Object.getOwnPropertySymbols(map).length &&
    Object.values(map).every((to) => to === null || !(to instanceof Date) && isUsableLevel(to)),
};

/**
 * The new levels. They follow the column's declared levels if it has any, and otherwise the map's
 * keys, with the values that the map leaves out last.
 */
function levelsAfter(column: Column, map: Recoding, results: readonly (Value | null)[]): Value[] {
  const listed = keysInOrder(map).map((key) => map[key]);
  const all = column.kind === "declared" ? [...results, ...listed] : [...listed, ...results];
  const known = all.flatMap((level) => typeof level === "string" ? level.normalize() : level ?? []);
  return [...Map.groupBy(known, levelKey).values()].map(([first]) => first);
}

/** A column of some levels. Numbers stay numbers, and booleans booleans. Texts keep their order. */
function columnOfLevels(codes: Int32Array, levels: readonly Value[]): Column {
  if (levels.every((level) => typeof level === "number")) {
    return columnOfCodes("number", levels, codes);
  }
  if (!levels.every(is.boolean.test)) {
    return { kind: "declared", codes, levels: levels.map(levelText) };
  }
  return {
    kind: "boolean",
    codes: renumber(codes, Int32Array.from(levels, Number)),
    levels: [false, true],
  };
}

/** A column of the same type, with some of its levels gone. */
function withLevelsLeft(column: Column, codes: Int32Array, levels: readonly Value[]): Column {
  if (column.kind === "text") return textColumn(codes, levels.map(String));
  if (column.kind === "boolean") return columnOfLevels(codes, levels);
  return columnOfCodes(column.kind, levels, codes);
}

/** A note on the values that occur and that a map has nothing for, unless they are new levels. */
function unmappedNotes(
  name: string,
  unmapped: readonly [Value, number][],
  targets: readonly Value[],
): string[] {
  const newLevels = new Set(targets.filter(is.text.test).map(levelKey));
  const kept = unmapped.filter(([level, size]) => size && !newLevels.has(levelKey(level)))
    .map(([level, size]) => `${show(level)} (${countOf(size, "row")})`);
  // A map that only makes gaps is about those values alone.
  if (!kept.length || !targets.length) return [];
  return [
    `In ${show(name)}, values that \`recode\` was not told about were kept as they are: ` +
    `${listOf(kept)}. Give each a new value, or null to make it missing.`,
  ];
}

function recoded(column: Column, name: string, map: Recoding): { column: Column; notes: string[] } {
  if (holdsTicks(column)) throw needsOneValue(`recode ${show(name)}`);
  const old = categoriesOf(column);
  const { sizes } = membership(old.codes, old.levels.length);
  const mapped = old.levels.map(lookUpIn(map));
  const targets = Object.values(map).filter((target) => target !== null);
  // A level that no row has must not keep a column of scores from being numbers.
  const keepsUnused = !targets.length || targets.some(is.text.test);
  const results = mapped.map((result, code) =>
    result !== undefined ? result : sizes[code] || keepsUnused ? old.levels[code] : null
  );
  const levels = levelsAfter(column, map, results);
  const codeOf = new Map(levels.map((level, code) => [levelKey(level), code]));
  const codes = renumber(
    old.codes,
    Int32Array.from(results, (result) => result === null ? MISSING : codeOf.get(levelKey(result))!),
  );
  const made = targets.length
    ? columnOfLevels(codes, levels)
    : withLevelsLeft(column, codes, levels);
  // As levels, numbers have 15 digits. Those that are left alone keep all of theirs.
  if (isNumeric(column) && isNumeric(made)) {
    old.codes.forEach((code, row) => {
      if (mapped[code] === undefined) made.values[row] = column.values[row];
    });
  }
  const unmapped = old.levels.map((level, code): [Value, number] => [level, sizes[code]])
    .filter((_, code) => mapped[code] === undefined);
  return { column: made, notes: unmappedNotes(name, unmapped, targets) };
}

/** Gives the values of some columns, picked by names and selectors, new ones. */
export function recode(contents: Contents, maps: object): Contents {
  check("recode columns", "the argument", maps, is.record);
  const scope = columnScope(columnFacts(contents), "recode");
  let result = contents;
  for (const [name, map] of assign<Recoding>(maps as Record<string, Recoding>, scope)) {
    check(`recode ${show(name)}`, "it", map, isRecoding);
    const { column, notes } = recoded(loaderOf(contents, name)(), name, map);
    result = withColumn(result, name, column, new Set([name]), notesAbout(notes));
  }
  return result;
}
