import { show } from "../../core/errors.ts";
import type { Span } from "../../stats/histogram.ts";
import type { Moments } from "../../stats/moments.ts";
import type { RankSums } from "../../stats/ranks.ts";
import { sum } from "../../stats/sum.ts";
import type {
  Backend,
  Cuts,
  Extent,
  Field,
  Grouped,
  JointTally,
  Place,
  QueryOptions,
  Split,
  Tally,
} from "../remote/backend.ts";
import { changedMeanwhile } from "../source.ts";
import { countDistinct, countJointly, countValues } from "./count.ts";
import { type Database, fieldOf, numberOf, valueOf } from "./database.ts";
import { quoteIdentifier, type Result } from "./dialects.ts";
import { type Grain, type Range, selectApproximately, selectExactly } from "./select.ts";

/** What the first scan of a column tells of a group. */
interface FirstScan extends Extent {
  /** Of the finite values. Without any, the bounds are NaN. */
  readonly finite: Range;
  /** A rough mean of those. */
  readonly centre: number;
  /** How many values are −∞. */
  readonly below: number;
}

/** Each group's record, if it has one. */
function byGroup(rows: readonly Result[], { groups }: Split): (Result | undefined)[] {
  const found = new Map(rows.map((row) => [numberOf(row.g), row]));
  return groups.map((_, group) => found.get(group));
}

/** The range that spans the groups' finite values. */
function rangeOf(scans: readonly FirstScan[]): Range {
  const ranges = scans.map(({ finite }) => finite).filter(({ count }) => count);
  if (!ranges.length) return { low: 0, high: 0, count: 0 };
  return {
    low: Math.min(...ranges.map(({ low }) => low)),
    high: Math.max(...ranges.map(({ high }) => high)),
    count: sum(ranges.map(({ count }) => count)),
  };
}

/** Answers with SQL. Each batch is one statement, with a branch that reads each column alone. */
export class SqlBackend implements Backend {
  readonly #scans = new Map<Grouped, FirstScan[]>();

  constructor(
    private readonly database: Database,
    readonly options: Backend["options"],
    readonly approximate: boolean,
    private readonly grain?: Grain,
  ) {}

  async schema(queryOptions: QueryOptions): Promise<{ fields: Field[]; nrow: number }> {
    const { database } = this;
    const columns = await database.dialect.columns(
      database.from,
      (sql) => database.run(sql, queryOptions),
    );
    return { fields: columns.map(fieldOf), nrow: await database.open(queryOptions) };
  }

  async dateNotes(fields: readonly Field[], queryOptions: QueryOptions): Promise<string[][]> {
    const { database } = this;
    const results = await database.runEach(
      fields,
      (field, index) =>
        `SELECT ${index} AS c FROM ${database.from} WHERE s.${quoteIdentifier(field.name)} ` +
        `IS NOT NULL AND ${database.value(field)} IS NULL LIMIT 1`,
      queryOptions,
    );
    return fields.map(({ name }, index) =>
      results[index].length ? [`In ${show(name)}, infinite dates were read as missing.`] : []
    );
  }

  distinct(
    columns: readonly Grouped[],
    limit: number,
    queryOptions: QueryOptions,
  ): Promise<number[]> {
    return countDistinct(this.database, columns, limit, queryOptions);
  }

  count(columns: readonly Grouped[], queryOptions: QueryOptions): Promise<Tally[][]> {
    return countValues(this.database, columns, this.options, queryOptions);
  }

  countJointly(
    fields: readonly Field[],
    split: Split,
    limit: number,
    queryOptions: QueryOptions,
  ): Promise<JointTally[]> {
    return countJointly(this.database, fields, split, limit, queryOptions);
  }

  async extents(columns: readonly Grouped[], queryOptions: QueryOptions): Promise<FirstScan[][]> {
    const { database } = this;
    const known = this.#scans;
    const asked = columns.filter((column) => !known.has(column));
    const finite = `CASE WHEN abs(x) < ${database.number(Infinity)} THEN x END`;
    const results = await database.runEach(
      asked,
      (column, index) =>
        `SELECT ${index} AS c, g, count(*) AS n, min(x) AS smallest, max(x) AS largest, ` +
        "count(f) AS m, min(f) AS lo, max(f) AS hi, sum(f) AS total, " +
        "count(CASE WHEN f IS NULL AND x < 0 THEN 1 END) AS below " +
        `FROM (SELECT g, x, ${finite} AS f FROM ${database.present(column)}) AS v GROUP BY g`,
      queryOptions,
    );
    asked.forEach((column, index) => {
      const { field, split } = column;
      const scans = byGroup(results[index], split).map((row): FirstScan => {
        const read = (name: string) => row ? valueOf(field, row[name]) : NaN;
        const [present, count] = row ? [numberOf(row.n), numberOf(row.m)] : [0, 0];
        return {
          present,
          infinite: present - count,
          least: read("smallest"),
          greatest: read("largest"),
          finite: { low: read("lo"), high: read("hi"), count },
          centre: count && numberOf(row!.total) / count,
          below: row ? numberOf(row.below) : 0,
        };
      });
      known.set(column, scans);
    });
    return columns.map((column) => known.get(column)!);
  }

  /**
   * The corrected two-pass algorithm (Chan, Golub and LeVeque 1983). For the sum, each value is
   * split into whole units, which add up exactly in any order, and a tiny rest (Rump 2009).
   */
  async moments(columns: readonly Grouped[], queryOptions: QueryOptions): Promise<Moments[][]> {
    const { database } = this;
    const scans = await this.extents(columns, queryOptions);
    const results = await database.runEach(columns, (column, index) => {
      const perGroup = (of: (scan: FirstScan) => number) =>
        `CASE g ${
          scans[index].map((it, g) => `WHEN ${g} THEN ${database.number(of(it))}`).join(" ")
        } END`;
      const unit = perGroup(({ finite: { low, high, count } }) => {
        const bound = Math.max(-low, high) * count;
        return bound > 1e-290 && bound < 1e290 ? 2 ** (Math.ceil(Math.log2(bound)) - 51) : 1;
      });
      const centre = perGroup(({ centre, finite: { low, high } }) => low === high ? low : centre);
      return `SELECT ${index} AS c, g, count(*) AS n, sum(round(x / u) * u) AS units, ` +
        "sum(x - round(x / u) * u) AS rest, sum(d) AS drift, sum(d * d) AS squares " +
        `FROM (SELECT g, x, ${unit} AS u, x - ${centre} AS d ` +
        `FROM ${database.finite(column)}) AS v GROUP BY g`;
    }, queryOptions);
    return results.map((rows, index) =>
      byGroup(rows, columns[index].split).map((row, group) => {
        const { present: count, infinite, least, greatest } = scans[index][group];
        if (numberOf(row?.n ?? 0) !== count - infinite) throw changedMeanwhile();
        if (!row || infinite) {
          // Any infinite value is at an end, and decides the sum.
          const total = count && least + greatest;
          return { count, sum: total, mean: total / count, variance: NaN };
        }
        const total = numberOf(row.units) + numberOf(row.rest);
        const squares = Math.max(0, numberOf(row.squares) - numberOf(row.drift) ** 2 / count);
        const variance = count < 2 ? NaN : squares / (count - 1);
        return { count, sum: total, mean: total / count, variance };
      })
    );
  }

  async select(places: readonly Place[], queryOptions: QueryOptions): Promise<number[]> {
    const columns = [...new Set(places.map(({ column }) => column))];
    const scans = await this.extents(columns, queryOptions);
    if (this.approximate) {
      const countsAt = ({ column, group }: Place) => {
        const all = scans[columns.indexOf(column)];
        const own = group === null ? all : [all[group]];
        return { below: sum(own.map(({ below }) => below)), finite: rangeOf(own).count };
      };
      return await selectApproximately(this.database, places, countsAt, queryOptions);
    }
    const ranges = new Map(columns.map((column, index) => [column, rangeOf(scans[index])]));
    return await selectExactly(
      this.database,
      places,
      (column) => ranges.get(column)!,
      queryOptions,
      this.grain,
    );
  }

  /**
   * With `upto` values up to and including a set of `tied` equal ones, twice their mean rank is
   * 2 upto − tied + 1. That is whole, so the sums are exact.
   */
  async rank(columns: readonly Grouped[], queryOptions: QueryOptions): Promise<RankSums[]> {
    const { database } = this;
    const wide = (sql: string) => `CAST(${sql} AS ${database.dialect.wide})`;
    const total = (sql: string) => `CAST(sum(${sql}) AS ${database.dialect.text})`;
    const results = await database.runEach(
      columns,
      (column, index) =>
        `SELECT ${index} AS c, g, sum(n) AS n, ${total("n * (2 * upto - tied + 1)")} AS twice,
  ${total("n * (tied * tied - 1)")} AS ties
FROM (
  SELECT g, n, ${wide("sum(n) OVER (ORDER BY x ASC RANGE UNBOUNDED PRECEDING)")} AS upto,
    ${wide("sum(n) OVER (ORDER BY x ASC RANGE BETWEEN CURRENT ROW AND CURRENT ROW)")} AS tied
  FROM (SELECT g, x, count(*) AS n FROM ${database.present(column)} GROUP BY g, x) AS cells
) AS ranked GROUP BY g`,
      queryOptions,
    );
    return results.map((rows, index) => {
      const column = (name: string) =>
        byGroup(rows, columns[index].split).map((row) => row ? numberOf(row[name]) : 0);
      const sums = column("twice").map((twice) => twice / 2);
      return { sizes: column("n"), sums, ties: sum(column("ties")) };
    });
  }

  async spans(
    columns: readonly Grouped[],
    queryOptions: QueryOptions,
  ): Promise<(Span | undefined)[]> {
    const results = await this.database.runEach(
      columns,
      (column, index) =>
        `SELECT ${index} AS c, min(x) AS lo, max(x) AS hi, ` +
        `count(CASE WHEN x <> floor(x) THEN 1 END) AS n FROM ${this.database.finite(column)}`,
      queryOptions,
    );
    return results.map(([{ lo, hi, n }]) =>
      lo === null ? undefined : { low: numberOf(lo), high: numberOf(hi), areWhole: !numberOf(n) }
    );
  }

  async countFrom(cuts: readonly Cuts[], queryOptions: QueryOptions): Promise<number[][][]> {
    const { database } = this;
    const results = await database.runEach(cuts, ({ column, points }, index) => {
      const cases = points.map((point, at) => `WHEN x >= ${database.number(point)} THEN ${at}`);
      return `SELECT ${index} AS c, g, bin, count(*) AS n FROM (SELECT g, CASE ${
        cases.reverse().join(" ")
      } END AS bin ` +
        `FROM ${database.finite(column)}) AS binned GROUP BY g, bin`;
    }, queryOptions);
    return cuts.map(({ column, points }, index) => {
      const counts = column.split.groups.map(() => points.map(() => 0));
      for (const { g, bin, n } of results[index]) {
        for (let at = 0; at <= numberOf(bin); at++) counts[numberOf(g)][at] += numberOf(n);
      }
      return counts;
    });
  }
}
