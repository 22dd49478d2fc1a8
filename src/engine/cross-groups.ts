import { countOf, listOf, show, SummaError, unknownColumn } from "../core/errors.ts";
import { refuseBeyond } from "../core/limits.ts";
import { joinLevels, levelText, type Value } from "../core/values.ts";
import { type Categories, categoriesOf } from "../data/columns/categories.ts";
import { type Column, MISSING } from "../data/columns/column.ts";
import { holdsTicks, needsOneValue } from "../data/columns/ticks.ts";
import { columnOf, type Frame, unusedName } from "../data/frame.ts";
import { combinationsToSplit } from "./combinations.ts";
import type { Groups, Source } from "./source.ts";

const MOST_NAMED = 5;

/** The groups of some columns, with a note on any combinations that have no rows. */
export interface CrossedGroups {
  readonly groups: Groups;
  readonly notes: readonly string[];
}

/** Each row's combination, of those that occur, and the levels that make up each. */
interface Crossing {
  readonly codes: Int32Array;
  readonly paths: readonly (readonly Value[])[];
}

/** Splits each combination by one more column, keeping the order of both. */
function crossWith(outer: Crossing, { codes, levels }: Categories): Crossing {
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

function checkNames(names: readonly string[], columns: readonly string[]): void {
  names.forEach((name, index) => {
    if (!columns.includes(name)) throw unknownColumn("group by", name, columns);
    if (names.indexOf(name) < index) {
      throw new SummaError(`group by ${show(name)}`, "`by` names it twice.");
    }
  });
}

function factorOf(data: Frame, name: string): Categories {
  const column = columnOf(data, name);
  if (holdsTicks(column)) throw needsOneValue(`group by ${show(name)}`);
  return categoriesOf(column);
}

/**
 * A note on the combinations without rows. It names only a few, since they may outnumber the rows.
 */
function droppedNotes(factors: readonly Categories[], { paths }: Crossing): string[] {
  const possible = factors.reduce((product, { levels }) => product * levels.length, 1);
  const dropped = possible - paths.length;
  if (!dropped) return [];
  const shown = new Set(paths.map(joinLevels));
  const named = factors
    .reduce<Value[][]>(
      (heads, { levels }) =>
        heads.flatMap((head) => levels.map((level) => [...head, level])).slice(
          0,
          shown.size + MOST_NAMED,
        ),
      [[]],
    )
    .map(joinLevels).filter((path) => !shown.has(path)).slice(0, MOST_NAMED).map(show);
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
  source: Source,
  names: readonly string[],
  missingText?: string,
): CrossedGroups {
  checkNames(names, source.names);
  const { data, groupBy } = combinationsToSplit(source, names, "group by");
  const factors = names.map((name) => factorOf(data, name));
  const [first, ...others] = factors;
  const action = `group by ${names.map(show).join(" and ")}`;
  const start = { codes: first.codes, paths: first.levels.map((level) => [level]) };
  const crossing = others.reduce(crossWith, start);
  const { codes, paths } = crossing;
  refuseBeyond("groups", paths.length, action);
  if (codes.every((code) => code === MISSING)) throw new SummaError(action, "no row has a group.");

  const isNested = others.length > 0;
  const by = isNested ? unusedName(data.names, names.join(" × ")) : names[0];
  const levels = isNested ? paths.map(joinLevels) : first.levels;
  const groupsOf = (column: Column, paths: Crossing["paths"]): Groups =>
    Object.assign(
      groupBy(by, column),
      isNested && { nesting: { names, paths } },
    );
  const known = groupsOf(
    isNested ? { kind: "declared", codes, levels } : columnOf(data, by),
    paths,
  );
  const notes = droppedNotes(factors, crossing);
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
