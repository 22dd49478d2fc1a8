// Statistics of remote numbers. Those of booleans and declared levels follow from their counts.
import { binStarts } from "../../stats/histogram.ts";
import { type Moments, pooledMoments } from "../../stats/moments.ts";
import { interpolate, quantilePosition, QUARTILES } from "../../stats/quantile.ts";
import type { RankSums } from "../../stats/ranks.ts";
import { sum } from "../../stats/sum.ts";
import { changedMeanwhile, type Describe, type Description } from "../source.ts";
import type { Answers } from "./answers.ts";
import type { Extent, Place } from "./backend.ts";
import type { CountedNumbers } from "./counted-numbers.ts";
import type { Ledger, Subject } from "./ledger.ts";

/** A group by its number or, as `null`, all groups together. */
type Group = Place["group"];

/** A column's values in one group. */
interface Sample extends Extent {
  readonly column: Subject;
  readonly group: Group;
}

/** Fetched with a variable's first quantiles, as most tables go on to ask for them. */
const USUAL_QUANTILES = { probabilities: QUARTILES, quantileType: 2 } as const;

/** Whether a column's statistics are worked out from the counts of its levels, and not queried. */
function isCounted(ledger: Ledger, column: Subject): boolean {
  return column.field.kind === "text" || ledger.hasFixedLevels(column);
}

/** Asks the backend about numbers and dates, and works out the rest from their counts. */
function answersFor<Answer>(
  ledger: Ledger,
  columns: readonly Subject[],
  answers: Answers<Subject, Answer>,
  fromCounts: (counted: CountedNumbers) => Answer,
  asked: (column: Subject) => Subject = (column) => column,
): Answer[] {
  ledger.tallies.get(columns.filter((column) => isCounted(ledger, column)));
  answers.get(columns.filter((column) => !isCounted(ledger, column)).map(asked));
  return columns.map((column) =>
    isCounted(ledger, column)
      ? fromCounts(ledger.countedNumbers(column))
      : answers.peek(asked(column))!
  );
}

function sampleOf(column: Subject, extents: readonly Extent[], group: Group): Sample {
  // A lone group is all groups, and need not be asked about twice.
  if (group !== null || extents.length === 1) {
    return { ...extents[group ?? 0], column, group: group ?? 0 };
  }
  const filled = extents.filter(({ present }) => present);
  return {
    column,
    group,
    present: sum(filled.map(({ present }) => present)),
    infinite: sum(filled.map(({ infinite }) => infinite)),
    least: Math.min(...filled.map(({ least }) => least)),
    greatest: Math.max(...filled.map(({ greatest }) => greatest)),
  };
}

/**
 * A sample's quantiles, each interpolated between two of its sorted values. `select` is called for
 * each such value that neither the bounds nor the counts give.
 */
function quantilesOf(
  ledger: Ledger,
  { column, group, present: count, least, greatest }: Sample,
  { probabilities, quantileType }: Pick<Describe, "probabilities" | "quantileType">,
  select: (place: Place) => number,
): number[] {
  const at = (position: number) => {
    if (position === 0 || least === greatest) return least;
    if (position === count - 1) return greatest;
    return isCounted(ledger, column)
      ? ledger.countedNumbers(column).select(group, position)
      : select({ column, group, position, count });
  };
  return probabilities.map((p) => {
    if (!count) return NaN;
    const { below, above, weight } = quantilePosition(count, p, quantileType);
    return interpolate(at(below), at(above), weight);
  });
}

function momentsIn(byGroup: readonly Moments[], group: Group): Moments {
  return group === null ? pooledMoments(byGroup) : byGroup[group];
}

/** Implements `Groups.describe` for the given groups. `columns` has one column for each request. */
export function describeColumns(
  ledger: Ledger,
  columns: readonly Subject[],
  requests: readonly Describe[],
  groups: readonly Group[],
): Description[][] {
  if (!groups.length) return requests.map(() => []);
  const extents = answersFor(ledger, columns, ledger.extents, (counted) => counted.extents());
  const wanted = columns.filter((_, index) => requests[index].moments);
  const moments = answersFor(ledger, wanted, ledger.moments, (counted) => counted.moments());
  const logged = columns.filter((_, index) => requests[index].logMoments);
  const logMoments = answersFor(
    ledger,
    logged,
    ledger.moments,
    (counted) => counted.moments(Math.log),
    ledger.logsOf,
  );
  const samplesOf = (index: number, groups: readonly Group[]) =>
    groups.map((group) => sampleOf(columns[index], extents[index], group));

  const [needed, likely]: Place[][] = [[], []];
  requests.forEach((request, index) => {
    if (!request.probabilities.length) return;
    for (const sample of samplesOf(index, groups)) {
      quantilesOf(ledger, sample, request, (place) => needed.push(place));
    }
    for (const sample of samplesOf(index, [...extents[index].keys(), null])) {
      quantilesOf(ledger, sample, USUAL_QUANTILES, (place) => likely.push(place));
    }
  });
  ledger.places.get(needed, likely);

  return requests.map((request, index) => {
    const byGroup = request.moments ? moments[wanted.indexOf(columns[index])] : undefined;
    const ofLogs = request.logMoments ? logMoments[logged.indexOf(columns[index])] : undefined;
    return samplesOf(index, groups).map((sample) => {
      const { column: { split: { sizes } }, group, present, infinite } = sample;
      const missing = (group === null ? sum([...sizes]) : sizes[group]) - present;
      if (missing < 0) throw changedMeanwhile();
      return {
        present,
        missing,
        infinite,
        moments: byGroup && momentsIn(byGroup, group),
        logMoments: ofLogs && momentsIn(ofLogs, group),
        quantiles: quantilesOf(ledger, sample, request, (place) => ledger.places.peek(place)!),
      };
    });
  });
}

/** Implements `Groups.rank`: the sum of each group's ranks, for each column. */
export function rankColumns(ledger: Ledger, columns: readonly Subject[]): RankSums[] {
  return answersFor(ledger, columns, ledger.ranks, (counted) => counted.ranks());
}

/** Implements `Groups.histograms`: each group's count in each bin. */
export function histogramsOfColumn(ledger: Ledger, column: Subject): number[][] {
  if (isCounted(ledger, column)) {
    ledger.tallies.get([column]);
    return ledger.countedNumbers(column).histograms();
  }
  const [span] = ledger.spans.get([column]);
  if (!span) return column.split.sizes.map(() => []);
  const [byGroup] = ledger.cuts.get([{ column, points: binStarts(span) }]);
  return byGroup.map((from) => from.map((count, bin) => count - (from[bin + 1] ?? 0)));
}
