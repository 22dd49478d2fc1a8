import { sum } from "npm:simple-statistics@8.0.0";
import { own } from "../../core/options.ts";
import type { Moments } from "../../stats/moments.ts";
import type { RankSums } from "../../stats/ranks.ts";
import type { Backend, Call, Extent, Field, Place, Split, Tally } from "../remote/backend.ts";
import { changedMeanwhile } from "../remote/tallies.ts";
import { type Database, fieldOf, numberOf, valueOf } from "./database.ts";
import type { Result } from "./dialects.ts";
import { type Grain, type Range, selectApproximately, selectExactly } from "./select.ts";

/** Many different values among this many rows prove that a column has many, without a scan. */
const PROBED_ROWS = 10_000;
/** The most values that are fetched although no row of a group holds them. */
const MOST_UNUSED = 10;
/** Numbers that differ by this share cannot be one level, which has 15 digits. */
const LEVEL_GAP = 2e-14;
/** All that `String.prototype.trim` removes. */
const WHITE_SPACE = "\t\n\v\f\r \u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007" +
  "\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff";

/** What the first scan of a column tells of a group. */
interface Survey extends Extent {
  /** Of the finite values. Without any, the bounds are NaN. */
  readonly finite: Range;
  /** A rough mean of those. */
  readonly centre: number;
}

/** Each group's record, if it has one. */
function byGroup(rows: readonly Result[], { groups }: Split): (Result | undefined)[] {
  const found = new Map(rows.map((row) => [numberOf(row.g), row]));
  return groups.map((_, group) => found.get(group));
}

/** The range that spans the groups' finite values. */
function span(surveys: readonly Survey[]): Range {
  const ranges = surveys.map(({ finite }) => finite).filter(({ count }) => count);
  if (!ranges.length) return { low: 0, high: 0, count: 0 };
  return {
    low: Math.min(...ranges.map(({ low }) => low)),
    high: Math.max(...ranges.map(({ high }) => high)),
    count: sum(ranges.map(({ count }) => count)),
  };
}

/** Answers with SQL. Each batch is one statement, with a branch that reads each column alone. */
export class SqlBackend implements Backend {
  readonly #surveys = new Map<Split, Map<Field, Survey[]>>();

  constructor(
    private readonly database: Database,
    readonly options: Backend["options"],
    readonly approximate: boolean,
    private readonly grain?: Grain,
  ) {}

  async schema(call: Call): Promise<{ fields: Field[]; nrow: number }> {
    const { database } = this;
    const columns = await database.dialect.columns(database.from, (sql) => database.run(sql, call));
    const [row] = await database.run(`SELECT count(*) AS n FROM ${database.from}`, call);
    return { fields: columns.map(fieldOf), nrow: numberOf(row?.n) };
  }

  async distinct(fields: readonly Field[], split: Split, limit: number, call: Call) {
    const found = new Map<Field, number>();
    const ask = async (asked: readonly Field[], rowLimit: string) => {
      const select = (field: Field, index: number) =>
        this.#distinctQuery(field, `${this.database.present(field, split)}${rowLimit}`, index);
      const results = await this.database.runEach(asked, select, call);
      results.forEach(([row], index) => found.set(asked[index], numberOf(row?.n)));
    };
    if (limit < PROBED_ROWS) {
      await ask(fields.filter(({ kind }) => kind !== "text"), ` LIMIT ${PROBED_ROWS}`);
    }
    await ask(fields.filter((field) => (found.get(field) ?? 0) <= limit), "");
    return fields.map((field) => found.get(field)!);
  }

  #distinctQuery({ kind }: Field, rows: string, index: number): string {
    const { database } = this;
    const head = `SELECT ${index} AS c, count(*) AS n FROM`;
    const values = `(SELECT DISTINCT x FROM (SELECT x FROM ${rows}) AS probed) AS d`;
    if (kind === "text") {
      return `${head} ${values} WHERE ltrim(x, ${database.dialect.quote(WHITE_SPACE)}) <> ''`;
    }
    const apart = database.number(1 - LEVEL_GAP);
    return `${head} (SELECT x, lag(x) OVER (ORDER BY x) AS p FROM ${values}) AS pairs ` +
      `WHERE p IS NULL OR p <= x - 1 OR p < x * ${apart} AND x >= 0 OR p * ${apart} < x AND x < 0`;
  }

  async count(fields: readonly Field[], split: Split, call: Call): Promise<Tally[][]> {
    const { database } = this;
    const { double, text } = database.dialect;
    const results = await database.runEach(fields, (field, index) => {
      const value = field.kind === "text"
        ? `CAST(NULL AS ${double}) AS v, x AS t`
        : `x AS v, CAST(NULL AS ${text}) AS t`;
      return `SELECT ${index} AS c, g, ${value}, n FROM (${this.#tallyQuery(field, split)}) AS a`;
    }, call);
    return results.map((rows, index) =>
      rows.map(({ g, v, t, n }) => ({
        group: g === null ? null : numberOf(g),
        value: t !== null ? String(t) : v === null ? null : valueOf(fields[index], v),
        count: numberOf(n),
      }))
    );
  }

  /**
   * Nothing bounds the values that only rows without a group hold, which could be names. A few are
   * fetched, as they bear on how the column is read. Many stay behind, and are counted as one.
   */
  #tallyQuery(field: Field, split: Split): string {
    const { database } = this;
    const tallies = `SELECT g, x, count(*) AS n FROM ${database.rows(field, split)} GROUP BY g, x`;
    if (!split.by) return tallies;
    const isFreeText = field.kind === "text" && !own(this.options?.levels, field.name);
    const standIn = isFreeText ? database.dialect.quote("(withheld)") : "NULL";
    return `SELECT g, x, sum(n) AS n FROM (
  SELECT g, n, CASE WHEN unused = 1 AND sum(unused) OVER () > ${MOST_UNUSED}
    THEN ${standIn} ELSE x END AS x
  FROM (
    SELECT g, x, n, CASE WHEN count(g) OVER (PARTITION BY x) = 0 THEN 1 ELSE 0 END AS unused
    FROM (${tallies}) AS tallies
  ) AS marked
) AS masked GROUP BY g, x`;
  }

  async extents(fields: readonly Field[], split: Split, call: Call): Promise<Survey[][]> {
    const { database } = this;
    const known = this.#surveys.get(split) ?? this.#surveys.set(split, new Map()).get(split)!;
    const asked = fields.filter((field) => !known.has(field));
    const finite = `CASE WHEN abs(x) < ${database.number(Infinity)} THEN x END`;
    const results = await database.runEach(
      asked,
      (field, index) =>
        `SELECT ${index} AS c, g, count(*) AS n, min(x) AS smallest, max(x) AS largest, ` +
        "count(f) AS m, min(f) AS lo, max(f) AS hi, sum(f) AS total " +
        `FROM (SELECT g, x, ${finite} AS f FROM ${database.present(field, split)}) AS v GROUP BY g`,
      call,
    );
    asked.forEach((field, index) => {
      const surveys = byGroup(results[index], split).map((row): Survey => {
        const read = (name: string) => row ? valueOf(field, row[name]) : NaN;
        const [present, count] = row ? [numberOf(row.n), numberOf(row.m)] : [0, 0];
        return {
          present,
          infinite: present - count,
          least: read("smallest"),
          greatest: read("largest"),
          finite: { low: read("lo"), high: read("hi"), count },
          centre: count && numberOf(row!.total) / count,
        };
      });
      known.set(field, surveys);
    });
    return fields.map((field) => known.get(field)!);
  }

  /**
   * The corrected two-pass algorithm (Chan, Golub and LeVeque 1983). For the sum, each value is
   * split into whole units, which add up exactly in any order, and a tiny rest (Rump 2009).
   */
  async moments(fields: readonly Field[], split: Split, call: Call): Promise<Moments[][]> {
    const { database } = this;
    const surveys = await this.extents(fields, split, call);
    const results = await database.runEach(fields, (field, index) => {
      const perGroup = (of: (survey: Survey) => number) =>
        `CASE g ${
          surveys[index].map((it, g) => `WHEN ${g} THEN ${database.number(of(it))}`).join(" ")
        } END`;
      const unit = perGroup(({ finite: { low, high, count } }) => {
        const bound = Math.max(-low, high) * count;
        return bound > 1e-290 && bound < 1e290 ? 2 ** (Math.ceil(Math.log2(bound)) - 51) : 1;
      });
      const centre = perGroup(({ centre, finite: { low, high } }) => low === high ? low : centre);
      return `SELECT ${index} AS c, g, count(*) AS n, sum(round(x / u) * u) AS units, ` +
        "sum(x - round(x / u) * u) AS rest, sum(d) AS drift, sum(d * d) AS squares " +
        `FROM (SELECT g, x, ${unit} AS u, x - ${centre} AS d ` +
        `FROM ${database.present(field, split)} AND abs(x) < ${database.number(Infinity)}) AS v ` +
        "GROUP BY g";
    }, call);
    return results.map((rows, index) =>
      byGroup(rows, split).map((row, group) => {
        const { present: count, infinite, least, greatest } = surveys[index][group];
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

  async select(places: readonly Place[], split: Split, call: Call): Promise<number[]> {
    if (this.approximate) return await selectApproximately(this.database, places, split, call);
    const fields = [...new Set(places.map(({ field }) => field))];
    const surveys = await this.extents(fields, split, call);
    const ranges = new Map(fields.map((field, index) => [field, span(surveys[index])]));
    const rangeOf = (field: Field) => ranges.get(field)!;
    return await selectExactly(this.database, places, split, rangeOf, call, this.grain);
  }

  /**
   * With `upto` values up to and including a set of `tied` equal ones, twice their mean rank is
   * 2 upto − tied + 1. That is whole, so the sums are exact.
   */
  async rank(fields: readonly Field[], split: Split, call: Call): Promise<RankSums[]> {
    const { database } = this;
    const wide = (sql: string) => `CAST(${sql} AS ${database.dialect.wide})`;
    const total = (sql: string) => `CAST(sum(${sql}) AS ${database.dialect.text})`;
    const results = await database.runEach(
      fields,
      (field, index) =>
        `SELECT ${index} AS c, g, sum(n) AS n, ${total("n * (2 * upto - tied + 1)")} AS twice,
  ${total("n * (tied * tied - 1)")} AS ties
FROM (
  SELECT g, n, ${wide("sum(n) OVER (ORDER BY x RANGE UNBOUNDED PRECEDING)")} AS upto,
    ${wide("sum(n) OVER (ORDER BY x RANGE BETWEEN CURRENT ROW AND CURRENT ROW)")} AS tied
  FROM (SELECT g, x, count(*) AS n FROM ${database.present(field, split)} GROUP BY g, x) AS cells
) AS ranked GROUP BY g`,
      call,
    );
    return results.map((rows) => {
      const column = (name: string) =>
        byGroup(rows, split).map((row) => row ? numberOf(row[name]) : 0);
      const sums = column("twice").map((twice) => twice / 2);
      return { sizes: column("n"), sums, ties: sum(column("ties")) };
    });
  }
}
