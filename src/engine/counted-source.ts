import { show } from "../core/errors.ts";
import { limits, refuseBeyond } from "../core/limits.ts";
import { levelText } from "../core/values.ts";
import { categoriesOf } from "../data/columns/categories.ts";
import { columnOfCodes, MISSING } from "../data/columns/column.ts";
import { numericValues } from "../data/columns/numbers.ts";
import { columnOf, Frame, unusedName } from "../data/frame.ts";
import { sum } from "../stats/sum.ts";
import { memorySource } from "./memory-source.ts";
import { changedMeanwhile, type Counts, type Groups, pooledCounts, type Source } from "./source.ts";

/** A frame in which each row stands for as many rows as its column `frequency` says. */
export interface Counted {
  readonly cells: Frame;
  readonly frequency: string;
}

/** Counts by level of `row`, then by level of `col`. On both sides the missing value is first. */
function crossCounts(source: Source, row: string, col: string): number[][] {
  const [ofRow, ofCol] = source.groupBy(undefined).count([row, col]);
  // Groups leave out the rows without a `col`, which are what remains of each level's total.
  const [within] = ofCol.missing[0] < source.nrow ? source.groupBy(col).count([row]) : [];
  const byLevel = new Map(within?.levels.map((level, at) => [levelText(level), within.counts[at]]));
  const known = [within?.missing, ...ofRow.levels.map((level) => byLevel.get(levelText(level)))];
  const table = [ofRow.missing, ...ofRow.counts].map(([total], index) => {
    const counts = known[index] ?? [];
    return [total - sum([...counts]), ...counts];
  });
  const rests = table.map(([rest]) => rest);
  if (rests.some((rest) => rest < 0) || sum(rests) !== ofCol.missing[0]) throw changedMeanwhile();
  return table;
}

/** A row for each pair of values that occurs in two columns, missing ones included. */
export function countPairs(source: Source, row: string, col: string): Counted {
  const whole = source.groupBy(undefined);
  const profiles = whole.profile([row, col], Math.max(limits().levels, limits().groups));
  refuseBeyond("groups", profiles[1].levelCount, `group by ${show(col)}`);
  refuseBeyond("levels", profiles[0].levelCount, `count the values of ${show(row)}`);
  refuseBeyond(
    "cells",
    profiles[0].levelCount * profiles[1].levelCount,
    `tabulate ${show(row)} by ${show(col)}`,
  );
  const pairs = crossCounts(source, row, col).flatMap((counts, first) =>
    counts.flatMap((count, second) =>
      count ? [{ codes: [first + MISSING, second + MISSING], count }] : []
    )
  );
  const columns = new Map(profiles.map(({ name, kind, levels }, side) => {
    const column = columnOfCodes(kind, levels!, Int32Array.from(pairs, ({ codes }) => codes[side]));
    return [name, () => column];
  }));
  const frequency = unusedName(source.names, "frequency");
  const values = Float64Array.from(pairs, ({ count }) => count);
  columns.set(frequency, () => ({ kind: "number", values }));
  const labels = new Map(profiles.map(({ name, label }) => [name, label]));
  return { cells: new Frame({ nrow: pairs.length, columns, labels, notes: [] }), frequency };
}

/** How many rows the cells stand for. */
export function rowCount({ cells, frequency }: Counted): number {
  return sum([...numericValues(columnOf(cells, frequency), frequency)]);
}

function countedGroups(all: Counted, by: string | undefined, ofRows: () => Groups): Groups {
  const { frequency } = all;
  const cellGroups = memorySource(all.cells).groupBy(by);
  const cells = cellGroups.rows();
  const frequencies = numericValues(columnOf(cells, frequency), frequency);
  const groupCodes = by === undefined ? undefined : categoriesOf(columnOf(cells, by)).codes;
  const sizes = cellGroups.sizes.map(() => 0);
  frequencies.forEach((count, cell) => sizes[groupCodes?.[cell] ?? 0] += count);
  const total = sum(sizes);

  const countsOf = (name: string): Counts => {
    const { codes, levels } = categoriesOf(columnOf(cells, name));
    const table = [undefined, ...levels].map(() => sizes.map(() => 0));
    codes.forEach((code, cell) =>
      table[code - MISSING][groupCodes?.[cell] ?? 0] += frequencies[cell]
    );
    const [missing, ...counts] = table;
    return { levels, counts, missing };
  };
  const groupsWith = (
    own: Pick<Groups, "by" | "levels" | "sizes" | "count">,
    raw: () => Groups,
  ) => ({
    ...own,
    total,
    leftOut: rowCount(all) - total,
    pooled: () => pooled,
    profile: (variables, levelLimit) => cellGroups.profile(variables, levelLimit),
    describe: (requests) => requests.length ? raw().describe(requests) : [],
    rank: (variables) => variables.length ? raw().rank(variables) : [],
    rows: (group) => raw().rows(group),
  } satisfies Groups);
  const pooled: Groups = groupsWith(
    { levels: [], sizes: [total], count: (names) => names.map(countsOf).map(pooledCounts) },
    () => ofRows().pooled(),
  );
  return groupsWith(
    { by, levels: cellGroups.levels, sizes, count: (names) => names.map(countsOf) },
    ofRows,
  );
}

/**
 * Counted cells as a source. It answers counts from the cells. For anything else it calls `rows`,
 * which gives the rows that the cells stand for.
 */
export function countedSource(counted: Counted, rows: () => Frame): Source {
  return {
    names: counted.cells.names.filter((name) => name !== counted.frequency),
    nrow: rowCount(counted),
    notesOn: () => [],
    groupBy(by) {
      let ofRows: Groups | undefined;
      return countedGroups(counted, by, () => ofRows ??= memorySource(rows()).groupBy(by));
    },
  };
}
