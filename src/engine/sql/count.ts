// Counts of levels, in SQL.
import { own } from "../../core/options.ts";
import {
  type Backend,
  type Field,
  type Grouped,
  type JointTally,
  PROBED_ROWS,
  type QueryOptions,
  type Split,
  type StoredValue,
  type Tally,
} from "../remote/backend.ts";
import { type Database, numberOf, valueOf } from "./database.ts";

/** The most values that are fetched although no row of a group holds them. */
const MOST_UNUSED = 10;
/** Numbers that differ by this share cannot be one level, which has 15 digits. */
const LEVEL_GAP = 2e-14;

/** The query that counts distinct values. Numbers so near that they may be one level count once. */
function distinctQuery(database: Database, { kind }: Field, rows: string, index: number): string {
  const head = `SELECT ${index} AS c, count(*) AS n FROM`;
  const values = `(SELECT DISTINCT x FROM (SELECT x FROM ${rows}) AS probed) AS d`;
  if (kind === "text") {
    return `${head} ${values} WHERE ${database.dialect.isFilled("x")}`;
  }
  const apart = database.number(1 - LEVEL_GAP);
  return `${head} (SELECT x, lag(x) OVER (ORDER BY x ASC) AS p FROM ${values}) AS pairs ` +
    `WHERE p IS NULL OR p <= x - 1 OR p < x * ${apart} AND x >= 0 OR p * ${apart} < x AND x < 0`;
}

/** Implements `Backend.distinct`: how many distinct values each column has. */
export async function countDistinct(
  database: Database,
  columns: readonly Grouped[],
  limit: number,
  queryOptions: QueryOptions,
): Promise<number[]> {
  const found = new Map<Grouped, number>();
  const ask = async (asked: readonly Grouped[], rowLimit: string) => {
    const select = (column: Grouped, index: number) =>
      distinctQuery(database, column.field, `${database.present(column)}${rowLimit}`, index);
    const results = await database.runEach(asked, select, queryOptions);
    results.forEach(([row], index) => found.set(asked[index], numberOf(row?.n)));
  };
  if (limit < PROBED_ROWS) {
    await ask(columns.filter(({ field }) => field.kind !== "text"), ` LIMIT ${PROBED_ROWS}`);
  }
  await ask(columns.filter((column) => (found.get(column) ?? 0) <= limit), "");
  return columns.map((column) => found.get(column)!);
}

/**
 * The query that counts a column's values by group. Values that occur only in rows without a group
 * may be many, and may be people's names. A few are fetched, as they bear on how the column is
 * read; more than that are counted as one.
 */
function tallyQuery(database: Database, column: Grouped, options: Backend["options"]): string {
  const { field, split } = column;
  const tallies = `SELECT g, x, count(*) AS n FROM ${database.rows(column)} GROUP BY g, x`;
  if (!split.by.length) return tallies;
  const isFreeText = field.kind === "text" && !own(options?.levels, field.name);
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

function storedOf(field: Field, value: unknown): StoredValue {
  if (value === null) return null;
  return field.kind === "text" ? String(value) : valueOf(field, value);
}

/** Implements `Backend.count`: how often each value occurs in each group. */
export async function countValues(
  database: Database,
  columns: readonly Grouped[],
  options: Backend["options"],
  queryOptions: QueryOptions,
): Promise<Tally[][]> {
  const { double, text } = database.dialect;
  const results = await database.runEach(columns, (column, index) => {
    const value = column.field.kind === "text"
      ? `CAST(NULL AS ${double}) AS v, x AS t`
      : `x AS v, CAST(NULL AS ${text}) AS t`;
    return `SELECT ${index} AS c, g, ${value}, n FROM (${
      tallyQuery(database, column, options)
    }) AS a`;
  }, queryOptions);
  return results.map((rows, index) =>
    rows.map(({ g, v, t, n }) => ({
      group: g === null ? null : numberOf(g),
      value: storedOf(columns[index].field, t === null ? v : t),
      count: numberOf(n),
    }))
  );
}

/** Implements `Backend.countJointly`: how often each combination of values occurs in each group. */
export async function countJointly(
  database: Database,
  fields: readonly Field[],
  split: Split,
  limit: number,
  queryOptions: QueryOptions,
): Promise<JointTally[]> {
  const values = fields.map((field, at) => `${database.value(field)} AS x${at}`).join(", ");
  const keys = ["g", ...fields.map((_, at) => `x${at}`)].join(", ");
  const rows = await database.run(
    `SELECT ${keys}, count(*) AS n ` +
      `FROM (SELECT ${database.group(split)} AS g, ${values} FROM ${database.from}) AS r ` +
      `WHERE g IS NOT NULL GROUP BY ${keys}${Number.isFinite(limit) ? ` LIMIT ${limit + 1}` : ""}`,
    queryOptions,
  );
  return rows.map((row) => ({
    group: numberOf(row.g),
    values: fields.map((field, at) => storedOf(field, row[`x${at}`])),
    count: numberOf(row.n),
  }));
}
