import { type Arc, suppressionPattern } from "../../stats/cell-suppression.ts";
import { sum } from "../../stats/sum.ts";

/**
 * One count in the table. It is an object so that a set can tell apart two cells of equal value.
 */
export interface Count {
  readonly value: number;
}

/** A row of counts: one for each group and, last, that of all groups. */
export type CountLine = readonly Count[];

/**
 * All the counts of a variable, shown or not. `present` and `missing` add up to the groups' sizes.
 */
export interface CountTable {
  readonly levels: readonly CountLine[];
  /** The values that belong to no shown level, such as the "no" of a dichotomous variable. */
  readonly others: CountLine;
  readonly present: CountLine;
  readonly missing: CountLine;
  /**
   * Of a continuous variable, by column: the numbers of values from which its statistics are shown
   * beside a hidden count. A reader sees on which side of each the count lies.
   */
  readonly thresholds?: readonly (readonly number[])[];
}

/** The counts to hide. */
export interface Pattern {
  readonly hidden: ReadonlySet<Count>;
  /**
   * The groups whose sizes are hidden, each of which could be larger for all a reader can tell.
   * Last comes the column that would change to balance that. It is empty if no size is hidden, and
   * unset if sizes were hidden in no such order, as in a cross table.
   */
  readonly sizeChanges?: readonly number[];
  /** The variables that are safe only if no statistic is shown beside a hidden count. */
  readonly silenced?: ReadonlySet<CountTable>;
}

/** The groups' counts, followed by their total. */
export function lineOf(byGroup: readonly number[]): CountLine {
  return [...byGroup, sum([...byGroup])].map((value) => ({ value }));
}

/**
 * Whether a count is from 1 to `below` − 1. Other counts are hidden only to protect such counts.
 */
export function isSmall(count: number, below: number): boolean {
  return count > 0 && count < below;
}

/**
 * A number of values that a reader cannot rule out for a column: it has as few missing values as
 * the table allows, and each other hidden group has the largest small count. A statistic whose
 * threshold is this high is hidden whatever the count is, since showing it could leave one possible
 * count. The number uses only what the table shows, so hiding by it reveals nothing. `open` has the
 * columns whose sizes are hidden.
 */
export function roomIn(
  { present, missing }: CountTable,
  sizes: CountLine,
  open: readonly number[],
  column: number,
  below: number,
): number {
  const all = sizes.length - 1;
  if (open.includes(all) && open.includes(column)) return 0;
  const gaps = (group: number) => Math.min(missing[group].value, 1);
  const shared = sum(open.filter((group) => group !== all).map((group) => sizes[group].value));
  if (open.includes(column)) return shared - (open.length - 1) * (below - 1) - gaps(column);
  if (column !== all) return sizes[column].value - gaps(column);
  const closed = [...sizes.keys()].filter((group) => group !== all && !open.includes(group));
  const rooms = closed.map((group) => present[group].value && sizes[group].value - gaps(group));
  const haveValues = open.every((group) => present[group].value);
  return sum(rooms) + (haveValues ? shared - sum(open.map(gaps)) : 0);
}

/**
 * The weight of a count's size in the cost of hiding it. It only breaks ties: of two patterns that
 * hide equally many cells, the one with smaller counts wins.
 */
const PREFERENCE = 0.01;

/**
 * How many extra cells a summary may hide in order to hide the same group sizes as other summaries
 * of those groups, which lets them be merged or stacked.
 */
const SPARE_CELLS = 2;

type Link = Arc & { readonly place?: Count };

/**
 * A variable's counts as a network. Each node is a sum that must hold, and each arc is a count that
 * takes part in two sums. Node number `column` is present + missing = size, for that column.
 */
function linksOf(tally: CountTable, sizes: CountLine, below: number, withSizes: boolean): Link[] {
  const all = sizes.length - 1;
  const links: Link[] = [];
  const link = (
    line: CountLine,
    upper: (column: number) => number,
    lower: typeof upper,
    cells = 1,
  ) =>
    line.forEach((place, column) => {
      // Counts flow down the groups' columns, along the rows, and up the column of totals.
      const ends = [upper(column), lower(column)];
      const [from, to] = column === all ? ends.reverse() : ends;
      const count = place.value;
      const cost = cells * (1 + PREFERENCE * count / sizes[all].value);
      if (count) links.push({ from, to, count, cost, secret: isSmall(count, below), place });
    });
  const sizeSum = (column: number) => column;
  const presentSum = (column: number) => sizes.length + column;
  let nodes = 2 * sizes.length;
  const newRowSum = (node = nodes++) => () => node;

  link(tally.present, sizeSum, presentSum, 0);
  link(tally.others, presentSum, newRowSum(), 0);
  link(tally.missing, sizeSum, newRowSum());
  for (const level of tally.levels) link(level, presentSum, newRowSum());
  if (withSizes) link(sizes, newRowSum(), sizeSum);
  return links;
}

/**
 * Marks the numbers of values that cannot rise or fall by one without crossing a threshold. A
 * reader can rule such a change out, since it would change which statistics are shown.
 */
function withinThresholds(
  links: readonly Link[],
  tally: CountTable,
  room: (column: number) => number,
): Link[] {
  const binding = new Map(
    tally.thresholds?.map((thresholds, column) => [
      tally.present[column],
      thresholds.filter((threshold) => threshold < room(column)),
    ]),
  );
  return links.map((link) => {
    const thresholds = binding.get(link.place!) ?? [];
    const [cannotFall, cannotRise] = [0, 1].map((step) => thresholds.includes(link.count + step));
    return { ...link, cannotFall, cannotRise };
  });
}

function solve(links: readonly Link[]): Count[] | undefined {
  return suppressionPattern(links)?.flatMap((arc) => links[arc].place ?? []);
}

/**
 * A pattern that hides the sizes of the groups `open`. A reader must be unable to rule out that any
 * of them has one more row, and that `partner` has one less (or one more, if it is the column of
 * totals). Every variable must allow each such change, or it would give the sizes away.
 */
function solveTogether(
  tallies: readonly CountTable[],
  sizes: CountLine,
  below: number,
  open: readonly number[],
  partner: number,
): Pattern | undefined {
  // Each change is an arc that can only rise. All start at `partner`, so no cycle uses two.
  const changes = open.filter((group) => group !== partner)
    .map((to): Link => ({ from: partner, to, count: 1, cost: 0, secret: true }));
  if (open.length && !changes.length) return undefined;
  const sizeChanges = open.length ? [...open, partner] : [];
  const columns = [...new Set(sizeChanges)];
  const hidden = [columns.map((column) => sizes[column])];
  const silenced = new Set<CountTable>();
  for (const tally of tallies) {
    const links = [...changes, ...linksOf(tally, sizes, below, false)];
    const room = (column: number) => roomIn(tally, sizes, columns, column, below);
    const bounded = tally.thresholds && solve(withinThresholds(links, tally, room));
    const found = bounded ?? solve(links);
    if (!found) return undefined;
    if (tally.thresholds && !bounded) silenced.add(tally);
    hidden.push(found);
  }
  return { hidden: new Set(hidden.flat()), sizeChanges, silenced };
}

/** The counts to hide in a cross table, where a margin is a cell like any other. */
export function hiddenInCross(
  [tally]: readonly CountTable[],
  sizes: CountLine,
  below: number,
): Pattern {
  // Hiding a column of totals always works, since then any count could be larger.
  const hidden = new Set(solve(linksOf(tally, sizes, below, true))!);
  return { hidden, sizeChanges: sizes.some((size) => hidden.has(size)) ? undefined : [] };
}

/**
 * A pattern that chooses the sizes to hide mainly from the sizes themselves, and not to hide the
 * fewest cells. Most tables of the same groups then hide the same sizes.
 */
function withSharedSizes(tallies: readonly CountTable[], sizes: CountLine, below: number): Pattern {
  const all = sizes.length - 1;
  const groups = [...sizes.keys()].filter((column) => column !== all && sizes[column].value);
  // If no count of a group is above 1, its size would reveal that each hidden one is 1.
  const hasOnlyOnes = (group: number) =>
    tallies.some(({ levels, others, missing }) =>
      [...levels, others, missing].every((line) => line[group].value <= 1)
    );
  const open = groups.filter((group) => isSmall(sizes[group].value, below) || hasOnlyOnes(group));
  const bySize = groups.filter((group) => !hasOnlyOnes(group))
    .sort((a, b) => sizes[a].value - sizes[b].value);
  const isOpen = (group: number) => open.includes(group);
  // Small groups cannot cover for each other if they are small even together.
  const areFew = isSmall(sum(open.map((group) => sizes[group].value)), below);
  const partners = open.length && !isSmall(sizes[all].value, below)
    ? [areFew ? undefined : bySize.findLast(isOpen), bySize.find((group) => !isOpen(group))]
    : [];
  for (const partner of partners.filter((group) => group !== undefined)) {
    const pattern = solveTogether(tallies, sizes, below, open, partner);
    if (pattern) return pattern;
  }
  return solveTogether(tallies, sizes, below, open, all)!;
}

/**
 * The counts to hide in a summary, chosen as if every total were shown, so that adding one later is
 * safe. A single variable of counts is a cross table, and takes that pattern where it spares enough
 * cells.
 */
export function hiddenInSummary(
  tallies: readonly CountTable[],
  sizes: CountLine,
  below: number,
): Pattern {
  const shared = withSharedSizes(tallies, sizes, below);
  if (tallies.length !== 1 || tallies[0].thresholds) return shared;
  const least = hiddenInCross(tallies, sizes, below);
  const cells = [...tallies[0].levels, tallies[0].missing, sizes].flat();
  const cellsOf = ({ hidden }: Pattern) => cells.filter((count) => hidden.has(count)).length;
  return cellsOf(shared) > cellsOf(least) + SPARE_CELLS ? least : shared;
}
