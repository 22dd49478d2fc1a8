import { listOf, show } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { type Column, columnOfCodes, MISSING } from "../../data/columns/column.ts";
import { Frame } from "../../data/frame.ts";
import { needsRows } from "../../data/input/refusals.ts";
import { sum } from "../../stats/sum.ts";
import { changedMeanwhile, type Combinations, type Groups } from "../source.ts";
import type { JointTally, StoredValue } from "./backend.ts";
import type { Grouping, Ledger, Subject } from "./ledger.ts";
import { countColumns } from "./remote-levels.ts";
import type { Tallied } from "./tallies.ts";

/** How often each combination of the columns' values occurs in each group. */
function jointTalliesOf(
  ledger: Ledger,
  { sizes }: Grouping,
  columns: readonly Subject[],
  tallied: readonly Tallied[],
): readonly JointTally[] {
  if (!columns.length) {
    return sizes.flatMap((count, group) => count ? [{ group, values: [], count }] : []);
  }
  if (columns.length === 1) return tallied[0].tallies;
  const [tallies] = ledger.jointTallies.get([columns]);
  const names = listOf(columns.map(({ field }) => show(field.name)));
  refuseBeyond("cells", tallies.length, `count the combinations of ${names}`);
  if (sum(tallies.map(({ count }) => count)) !== sum([...sizes])) throw changedMeanwhile();
  return tallies;
}

function columnOfValues({ kind, levels, codeOf }: Tallied, values: readonly StoredValue[]): Column {
  if (!values.every((value) => codeOf.has(value))) throw changedMeanwhile();
  return columnOfCodes(kind, levels, Int32Array.from(values, (value) => codeOf.get(value)!));
}

/**
 * The combinations of some columns' values within `groups`, whose split is `grouping`. They are
 * held as a small frame, so the code for data in memory can regroup them. `groupBy` then describes
 * each new group to the backend by the stored values of its combinations.
 */
export function remoteCombinations(
  ledger: Ledger,
  groups: Groups,
  grouping: Grouping,
  names: readonly string[],
  groupsOf: (grouping: Grouping, by: string, levels: Groups["levels"]) => Groups,
): Combinations {
  const columns = names.map((name) => ledger.subject(grouping, name));
  const tallied = countColumns(ledger, columns);
  const tallies = jointTalliesOf(ledger, grouping, columns, tallied);

  const known = new Map(names.map((name, at) => [
    name,
    columnOfValues(tallied[at], tallies.map(({ values }) => values[at])),
  ]));
  if (groups.by !== undefined && !known.has(groups.by)) {
    const codes = Int32Array.from(tallies, ({ group }) => group);
    known.set(groups.by, { kind: "declared", codes, levels: groups.levels });
  }
  const loaderOf = (name: string) => () => {
    if (!known.has(name)) throw needsRows();
    return known.get(name)!;
  };
  const all = [...new Set([...ledger.names, ...known.keys()])];
  return {
    data: new Frame({
      nrow: tallies.length,
      columns: new Map(all.map((name) => [name, loaderOf(name)])),
      labels: new Map(all.map((name) => [name, ledger.labelOf(name)])),
      notes: [],
    }),
    counts: tallies.map(({ count }) => count),
    groupBy(by, column) {
      const { codes, levels } = categoriesOf(column);
      const keys = levels.map((): StoredValue[][] => []);
      const sizes = levels.map(() => 0);
      tallies.forEach(({ group, values, count }, row) => {
        if (codes[row] === MISSING) return;
        for (const key of grouping.groups[group]) keys[codes[row]].push([...key, ...values]);
        sizes[codes[row]] += count;
      });
      const fields = [...grouping.by, ...columns.map(({ field }) => field)];
      return groupsOf(ledger.grouping({ by: fields, groups: keys, sizes }), by, levels);
    },
  };
}
