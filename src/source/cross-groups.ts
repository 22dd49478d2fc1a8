import { countOf, listOf, show, SummaError, unknownColumn } from "../core/errors.ts";
import { refuseBeyond } from "../core/limits.ts";
import { joinLevels, levelText, type Value } from "../core/values.ts";
import { type Categories, categoriesOf } from "./categories.ts";
import { type CodedColumn, MISSING } from "./column.ts";
import { columnOf, type Frame, unusedName, withLoaders } from "./frame.ts";
import { memorySource } from "./memory-source.ts";
import type { Groups } from "./source.ts";
import { holdsTicks, needsOneValue } from "./ticks.ts";

/** The groups of some columns, and what there is to say about them. */
export interface CrossedGroups {
  readonly groups: Groups;
  readonly notes: readonly string[];
}

/** Each row's combination, of those that occur, and the levels that make up each. */
interface Combinations {
  readonly codes: Int32Array;
  readonly paths: readonly (readonly Value[])[];
}

/** Splits each combination by one more column, keeping the order of both. */
function splitBy(outer: Combinations, { codes, levels }: Categories): Combinations {
  const keys = Float64Array.from(
    codes,
    (code, row) =>
      code === MISSING || outer.codes[row] === MISSING
        ? NaN
        : outer.codes[row] * levels.length + code,
  );
  const found = categoriesOf({ kind: "number", values: keys });
  const paths = (found.levels as number[]).map((key) => [
    ...outer.paths[Math.floor(key / levels.length)],
    levels[key % levels.length],
  ]);
  return { codes: found.codes, paths };
}

function factorOf(data: Frame, name: string, index: number, names: readonly string[]): Categories {
  if (!data.names.includes(name)) throw unknownColumn("group by", name, data.names);
  const action = `group by ${show(name)}`;
  if (names.indexOf(name) < index) throw new SummaError(action, "`by` names it twice.");
  const column = columnOf(data, name);
  if (holdsTicks(column)) throw needsOneValue(action);
  return categoriesOf(column);
}

/** The first few are named, since there may be far more of them than there are rows. */
function droppedNotes(factors: readonly Categories[], { paths }: Combinations): string[] {
  const possible = factors.reduce((product, { levels }) => product * levels.length, 1);
  const dropped = possible - paths.length;
  if (!dropped) return [];
  const shown = new Set(paths.map(joinLevels));
  const named = factors
    .reduce<Value[][]>(
      (heads, { levels }) =>
        heads.flatMap((head) => levels.map((level) => [...head, level])).slice(0, shown.size + 5),
      [[]],
    )
    .map(joinLevels).filter((path) => !shown.has(path)).slice(0, 5).map(show);
  const more = dropped > named.length ? ", …" : "";
  const verb = dropped === 1 ? "has" : "have";
  return [
    `${countOf(dropped, "combination")} without rows ${verb} no column: ${listOf(named)}${more}.`,
  ];
}

/**
 * A group for each combination of some columns that has rows. With `missingText`, the rows that
 * lack any of them are a last group of that name; without it they are left out.
 */
export function crossGroups(
  data: Frame,
  names: readonly string[],
  missingText?: string,
): CrossedGroups {
  const factors = names.map((name, index) => factorOf(data, name, index, names));
  const [first, ...others] = factors;
  const action = `group by ${names.map(show).join(" and ")}`;
  const start = { codes: first.codes, paths: first.levels.map((level) => [level]) };
  const combinations = others.reduce(splitBy, start);
  const { codes, paths } = combinations;
  refuseBeyond("groups", paths.length, action);
  if (codes.every((code) => code === MISSING)) throw new SummaError(action, "no row has a group.");

  const isNested = others.length > 0;
  const by = isNested ? unusedName(data.names, names.join(" × ")) : names[0];
  const levels = isNested ? paths.map(joinLevels) : first.levels;
  const groupsOf = (column: CodedColumn, paths: Combinations["paths"]): Groups =>
    Object.assign(
      memorySource(withLoaders(data, [[by, () => column]])).groupBy(by),
      isNested && { nesting: { names, paths } },
    );
  const known = groupsOf({ kind: "declared", codes, levels }, paths);
  const notes = droppedNotes(factors, combinations);
  if (missingText === undefined || !known.leftOut) return { groups: known, notes };

  if (levels.map(levelText).includes(missingText)) {
    throw new SummaError(
      "give the rows without a group a column",
      `a group is called ${show(missingText)} already. Set another \`missingText\`.`,
    );
  }
  const filled = codes.map((code) => code === MISSING ? levels.length : code);
  const all = groupsOf(
    { kind: "declared", codes: filled, levels: [...levels, missingText] },
    [...paths, [missingText]],
  );
  return { groups: Object.assign(all, { known }), notes };
}
