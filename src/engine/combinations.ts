// Regroups rows by the combinations of their values, by the same rules in memory and for remote
// data.
import { show } from "../core/errors.ts";
import { limits, refuseBeyond } from "../core/limits.ts";
import { type Column, MISSING } from "../data/columns/column.ts";
import { columnOf, unusedName, withLoaders } from "../data/frame.ts";
import { memorySource } from "./memory-source.ts";
import type { Combinations, Groups, Source } from "./source.ts";

/** The combinations of some columns, and of `by`, in the rows of some groups. */
export function combinationsOf(groups: Groups, names: readonly string[]): Combinations {
  if (groups.combinations) return groups.combinations(names);
  const data = groups.rows();
  return {
    data,
    groupBy: (by, column) => memorySource(withLoaders(data, [[by, () => column]])).groupBy(by),
  };
}

/**
 * The combinations of the columns that are to split a source. A column with too many values, such
 * as an identifier, is refused before they are fetched. `verb`, such as "group by", is for that
 * error.
 */
export function combinationsToSplit(
  source: Source,
  names: readonly string[],
  verb: string,
): Combinations {
  const whole = source.groupBy(undefined);
  for (const { name, kind, levelCount } of whole.profile(names, limits().groups)) {
    if (kind !== "declared") refuseBeyond("groups", levelCount, `${verb} ${show(name)}`);
  }
  return combinationsOf(whole, names);
}

/** How many rows some combinations stand for. */
export function countOfRows(
  { counts }: Pick<Combinations, "counts">,
  rows: readonly number[],
): number {
  return counts ? rows.reduce((total, row) => total + counts[row], 0) : rows.length;
}

/** The rows of some groups, in the groups of another column instead. */
export function splitBy(groups: Groups, name: string): Groups {
  const { data, groupBy } = combinationsOf(groups, [name]);
  return groupBy(name, columnOf(data, name));
}

/** The rows behind some combinations of a source, as a source with the columns of `names`. */
export function partOf(
  source: Source,
  { data, groupBy }: Combinations,
  rows: Int32Array,
  names: readonly string[],
): Source {
  const codes = new Int32Array(data.nrow).fill(MISSING);
  for (const row of rows) codes[row] = 0;
  const column: Column = { kind: "declared", codes, levels: ["part"] };
  const part = groupBy(unusedName(data.names, "part"), column).pooled();
  const whole: Groups = { ...part, leftOut: 0, pooled: () => whole };
  return {
    names,
    nrow: whole.total,
    notesOn: source.notesOn,
    groupBy: (by) => by === undefined ? whole : splitBy(whole, by),
  };
}
