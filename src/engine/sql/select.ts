// Exact order statistics without a sort of the rows. The database counts the values into cells,
// which are intervals, and returns only the cell that holds each wanted place. A cell of one value
// is the answer; any other is cut finer in the next round.
import type { Grouped, Place, QueryOptions } from "../remote/backend.ts";
import { changedMeanwhile } from "../source.ts";
import { type Database, numberOf } from "./database.ts";

/** An interval that holds about `count` values, and has values at both ends. */
export interface Range {
  readonly low: number;
  readonly high: number;
  readonly count: number;
}

/** How finely a search divides a range of values in each round. */
export interface Grain {
  /** How many cells of equal width a range is cut into. */
  readonly buckets: number;
  /** In a range with at most this many values, each value is a cell of its own. */
  readonly mostSorted: number;
}

const GRAIN: Grain = { buckets: 16_384, mostSorted: 250_000 };
/**
 * The last round sorts whatever is left. A round narrows a range by about four powers of ten, so
 * values that spread over hundreds of powers would otherwise take very many.
 */
const MOST_ROUNDS = 5;
/** The most ranges in one branch of a statement. Each costs two comparisons for each row. */
const MOST_RANGES = 256;

/** The ranges in order, with those that overlap made one. */
function disjoint(ranges: readonly Range[]): Range[] {
  const merged: Range[] = [];
  for (const range of ranges.toSorted((a, b) => a.low - b.low)) {
    const last = merged.at(-1);
    if (!last || range.low > last.high) merged.push(range);
    else {
      const [high, count] = [Math.max(last.high, range.high), Math.max(last.count, range.count)];
      merged[merged.length - 1] = { low: last.low, high, count };
    }
  }
  return merged;
}

/**
 * The two SQL columns that identify a value's cell. `part` numbers the ranges and the gaps between
 * them, and `fine` divides each range.
 */
function cellKeys(database: Database, ranges: readonly Range[], grain: Grain): string {
  const parts: string[] = [];
  const cuts: string[] = [];
  ranges.forEach(({ low, high, count }, index) => {
    const [from, to] = [database.number(low), database.number(high)];
    const width = (high - low) / grain.buckets;
    const isCut = count > grain.mostSorted && width > 0 && Number.isFinite(width);
    const cut = isCut ? `floor((x - ${from}) / ${database.number(width)})` : "x";
    parts.push(`WHEN x < ${from} THEN ${2 * index} WHEN x <= ${to} THEN ${2 * index + 1}`);
    cuts.push(`WHEN x < ${from} THEN NULL WHEN x <= ${to} THEN ${cut}`);
  });
  return `CASE ${parts.join(" ")} ELSE -1 END AS part, CASE ${cuts.join(" ")} END AS fine`;
}

interface Search {
  readonly place: Place;
  range: Range;
}

/**
 * Splits the searches into branches of a statement: by column, with up to `MOST_RANGES` in each.
 */
function branchesOf(searches: readonly Search[]): Search[][] {
  return [...Map.groupBy(searches, ({ place }) => place.column).values()].flatMap((own) => {
    const starts = disjoint(own.map(({ range }) => range))
      .filter((_, index) => index % MOST_RANGES === 0);
    const partOf = ({ range }: Search) => starts.findLastIndex(({ low }) => low <= range.low);
    return [...Map.groupBy(own, partOf).values()];
  });
}

/** The query for the cell of each search, which it numbers as `t`. Group -1 is all together. */
function cellQuery(
  database: Database,
  searches: readonly Search[],
  grain: Grain,
  index: number,
): string {
  const keys = cellKeys(database, disjoint(searches.map(({ range }) => range)), grain);
  const wanted = searches.map(({ place }, t) => `(${t}, ${place.group ?? -1}, ${place.position})`);
  return `SELECT ${index} AS c, w.t, n, lo, hi, total FROM (
  SELECT g, n, lo, hi, sum(n) OVER (PARTITION BY g) AS total,
    sum(n) OVER (PARTITION BY g ORDER BY lo ASC ROWS UNBOUNDED PRECEDING) AS upto
  FROM (
    SELECT coalesce(g, -1) AS g, sum(n) AS n, min(lo) AS lo, max(hi) AS hi FROM (
      SELECT g, part, fine, count(*) AS n, min(x) AS lo, max(x) AS hi
      FROM (SELECT g, x, ${keys} FROM ${database.present(searches[0].place.column)}) AS keyed
      GROUP BY g, part, fine
    ) AS cells GROUP BY GROUPING SETS ((g, part, fine), (part, fine))
  ) AS pooled
) AS running JOIN (VALUES ${wanted.join(", ")}) AS w (t, g, k)
ON w.g = running.g AND w.k >= upto - n AND w.k < upto`;
}

/** The exact value at each place. `finiteRange` spans all the finite values of a column. */
export async function selectExactly(
  database: Database,
  places: readonly Place[],
  finiteRange: (column: Grouped) => Range,
  queryOptions: QueryOptions,
  grain: Grain = GRAIN,
): Promise<number[]> {
  const searches = places.map((place): Search => ({ place, range: finiteRange(place.column) }));
  for (let round = 1, open = searches; open.length; round++) {
    const branches = branchesOf(open);
    const cut = round < MOST_ROUNDS ? grain : { ...grain, mostSorted: Infinity };
    const results = await database.runEach(
      branches,
      (own, index) => cellQuery(database, own, cut, index),
      queryOptions,
    );
    results.forEach((rows, index) => {
      if (rows.length !== branches[index].length) throw changedMeanwhile();
      for (const { t, n, lo, hi, total } of rows) {
        const search = branches[index][numberOf(t)];
        if (numberOf(total) !== search.place.count) throw changedMeanwhile();
        search.range = { low: numberOf(lo), high: numberOf(hi), count: numberOf(n) };
      }
    });
    open = open.filter(({ range }) => range.low !== range.high);
    if (open.length && round === MOST_ROUNDS) throw changedMeanwhile();
  }
  return searches.map(({ range }) => range.low);
}

/** A value near each place among the finite values, from the database's own sketch, in one scan. */
async function selectFromSketch(
  database: Database,
  places: readonly Place[],
  queryOptions: QueryOptions,
): Promise<number[]> {
  if (!places.length) return [];
  // A sketch is asked for a share, which is rounded so that neighbouring places have the same.
  const shareOf = ({ position, count }: Place) => Number(((position + 0.5) / count).toFixed(4));
  const batches = [...Map.groupBy(places, ({ column }) => column)].map(([column, own]) => (
    { column, shares: [...new Set(own.map(shareOf))] }
  ));
  const width = Math.max(...batches.map(({ shares }) => shares.length));
  const results = await database.runEach(batches, ({ column, shares }, index) => {
    const columns = Array.from({ length: width }, (_, at) => {
      const sql = at < shares.length
        ? database.dialect.approximateQuantile!("x", database.number(shares[at]))
        : database.number(0);
      return `${sql} AS q${at}`;
    });
    return `SELECT ${index} AS c, coalesce(g, -1) AS g, ${columns.join(", ")} ` +
      `FROM ${database.finite(column)} GROUP BY GROUPING SETS ((g), ())`;
  }, queryOptions);
  return places.map((place) => {
    const index = batches.findIndex(({ column }) => column === place.column);
    const row = results[index].find(({ g }) => numberOf(g) === (place.group ?? -1));
    if (!row) throw changedMeanwhile();
    return numberOf(row[`q${batches[index].shares.indexOf(shareOf(place))}`]);
  });
}

/**
 * A value near each place. Sketches drop or refuse infinite values, so those are counted instead:
 * `countsAt` tells how many of a place's values are −∞, and how many are finite.
 */
export async function selectApproximately(
  database: Database,
  places: readonly Place[],
  countsAt: (place: Place) => { below: number; finite: number },
  queryOptions: QueryOptions,
): Promise<number[]> {
  const shifted = places.map((place): Place => {
    const { below, finite } = countsAt(place);
    return { ...place, position: place.position - below, count: finite };
  });
  const inside = shifted.filter(({ position, count }) => position >= 0 && position < count);
  const values = await selectFromSketch(database, inside, queryOptions);
  const found = new Map(inside.map((place, index) => [place, values[index]]));
  return shifted.map((place) => found.get(place) ?? (place.position < 0 ? -Infinity : Infinity));
}
