import { sum } from "../../stats/sum.ts";
import type { Count, CountLine, CountTable } from "./pattern.ts";

/**
 * Each count of a variable as it is published, and the groups' sizes as its cells add them up. A
 * hidden count is NaN. Cells are rounded and totals are their sums: a total that was rounded by
 * itself could give the cells back, as 10 + 10 + 10 + 10 = 30 does. The hidden cells of a total are
 * rounded together, which says no more of them than the exact total would.
 *
 * `wholeGroup` gives a group's size in the header. A continuous variable's count of a whole group
 * shows that number, so that the two agree.
 */
export function roundedCounts(
  { levels, others, present, missing }: CountTable,
  sizes: CountLine,
  hidden: ReadonlySet<Count>,
  roundTo: number,
  wholeGroup: (group: number) => number | undefined = () => undefined,
): Map<Count, number> {
  const round = (count: number) => Math.round(count / roundTo) * roundTo;
  const published = new Map<Count, number>();
  const publish = (totals: CountLine, parts: readonly CountLine[]) => {
    const byGroup = sizes.slice(0, -1).map((size, group) => {
      const cells = parts.map((line) => line[group]);
      const shown = cells.filter((cell) => !hidden.has(cell)).map(({ value }) =>
        (!levels.length && value === size.value ? wholeGroup(group) : undefined) ?? round(value)
      );
      const unseen = cells.filter((cell) => hidden.has(cell)).map(({ value }) => value);
      return [sum(shown), sum(unseen)];
    });
    const all = [0, 1].map((part) => sum(byGroup.map((sums) => sums[part])));
    [...byGroup, all].forEach(([shown, unseen], column) =>
      published.set(totals[column], hidden.has(totals[column]) ? NaN : shown + round(unseen))
    );
  };
  for (const line of [...levels, others, missing]) publish(line, [line]);
  publish(present, [...levels, others]);
  publish(sizes, [...levels, others, missing]);
  return published;
}
