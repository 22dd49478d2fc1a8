import type { Field } from "../remote/backend.ts";

/** A record of a result. */
export type Result = Readonly<Record<string, unknown>>;

/** A column's name and the name of its type. */
export type Declared = Pick<Field, "name" | "type">;

/**
 * What differs between databases. A parameter `sql` is an SQL expression, as is what it returns.
 */
export interface Dialect {
  /** The names of the types of doubles, of text, and of whole numbers of 38 digits. */
  readonly double: string;
  readonly text: string;
  readonly wide: string;
  /** The most columns that one statement asks about. */
  readonly columnsAtOnce: number;
  quote(text: string): string;
  /** Casts to text that equals only the very same characters, whatever the column's collation. */
  exactText(sql: string, type: string): string;
  /** Whether text holds anything but white space. */
  isFilled(sql: string): string;
  /** A date or a timestamp as milliseconds since 1970, in UTC if it has no zone. */
  milliseconds(sql: string, type: string): string;
  isNan(sql: string): string;
  /** An aggregate for the value at the share `p` of the sorted values, if the database has one. */
  approximateQuantile?(sql: string, p: string): string;
  /** For a database that can be set to round the floats that it prints. */
  readonly floatDigits?: {
    /** 1 if the connection rounds them, and otherwise 0. */
    readonly areRounded: string;
    /** The same statement, with every digit of its floats. */
    inFull(statement: string): string;
  };
  /** The columns of what follows FROM, which is called `s`. No row is read. */
  columns(from: string, run: (sql: string) => Promise<Result[]>): Promise<Declared[]>;
}

/** A name in double quotes, as all the dialects take it. */
export function quoteIdentifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

const quoteText = (text: string) => `'${text.replaceAll("'", "''")}'`;

/** All that `String.prototype.trim` removes. */
const WHITE_SPACE = "\t\n\v\f\r \u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007" +
  "\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff";

const isFilled = (sql: string) => `ltrim(${sql}, ${quoteText(WHITE_SPACE)}) <> ''`;

const utf8Hex = (text: string) =>
  Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16).padStart(2, "0")).join("");

/** One row of nulls that has the columns, even where the data has no rows. */
const nullRow = (from: string) =>
  `(SELECT e.* FROM (SELECT 1 AS one) AS o LEFT JOIN (SELECT * FROM ${from} LIMIT 0) AS e ON TRUE)`;

const duckdb: Dialect = {
  double: "DOUBLE",
  text: "VARCHAR",
  wide: "HUGEINT",
  columnsAtOnce: 100,
  quote: (text) => `(${text.split("\0").map(quoteText).join(" || chr(0) || ")})`,
  exactText: (sql) => `CAST(${sql} AS VARCHAR) COLLATE "binary"`,
  isFilled,
  // Whole numbers would be divided towards zero under `integer_division`.
  milliseconds: (sql) => `floor(CAST(epoch_us(${sql}) AS DOUBLE) / 1000)`,
  isNan: (sql) => `isnan(${sql})`,
  approximateQuantile: (sql, p) => `approx_quantile(${sql}, CAST(${p} AS FLOAT))`,
  columns: async (from, run) =>
    (await run(`DESCRIBE SELECT * FROM ${from}`)).map((row) => (
      { name: String(row.column_name), type: String(row.column_type) }
    )),
};

const postgres: Dialect = {
  double: "DOUBLE PRECISION",
  text: "TEXT",
  wide: "NUMERIC",
  columnsAtOnce: 100,
  // An escape string means the same whatever `standard_conforming_strings` is.
  quote: (text) => `E${quoteText(text.replaceAll("\\", "\\\\"))}`,
  exactText: (sql) => `CAST(${sql} AS TEXT) COLLATE "C"`,
  // Most encodings lack some kinds of space, so the statement spells them as bytes, in ASCII.
  isFilled: (sql) =>
    `CASE WHEN ${sql} ~ '[!-~]' THEN TRUE ELSE encode(convert_to(${sql}, 'UTF8'), 'hex') ` +
    `!~ '^(${Array.from(WHITE_SPACE, utf8Hex).join("|")})*$' END`,
  milliseconds: (sql) => `floor(extract(epoch FROM ${sql}) * 1000)`,
  isNan: (sql) => `${sql} = 'NaN'`,
  floatDigits: {
    areRounded: "CAST(CAST(current_setting('extra_float_digits') AS INTEGER) < 1 AS INTEGER)",
    // The condition is worked out once, before any row. The setting ends with the transaction.
    inFull: (statement) =>
      `SELECT * FROM (${statement}) AS in_full ` +
      "WHERE (SELECT set_config('extra_float_digits', '3', TRUE)) IS NOT NULL",
  },
  async columns(from, run) {
    const names = (await run(
      `SELECT k.name FROM ${
        nullRow(from)
      } AS summa_row, json_object_keys(row_to_json(summa_row.*)) ` +
        "WITH ORDINALITY AS k (name, place) ORDER BY k.place",
    )).map(({ name }) => String(name));
    if (!names.length) return [];
    // COALESCE turns a domain into its base type.
    const types = names.map((name) => `pg_typeof(COALESCE(s.${quoteIdentifier(name)}, NULL))`);
    const rows = await run(
      "SELECT CASE WHEN t.typtype = 'e' THEN 'enum' ELSE CAST(k.id AS TEXT) END AS type " +
        `FROM ${nullRow(from)} AS s, unnest(ARRAY[${types.join(", ")}]) ` +
        "WITH ORDINALITY AS k (id, place), pg_catalog.pg_type AS t WHERE t.oid = k.id ORDER BY k.place",
    );
    return names.map((name, index) => ({ name, type: String(rows[index].type) }));
  },
};

const trino: Dialect = {
  double: "DOUBLE",
  text: "VARCHAR",
  wide: "DECIMAL(38, 0)",
  // Each column takes a few stages, of which a query may have 150.
  columnsAtOnce: 20,
  quote: quoteText,
  // The padding of a char(n) is no part of its value, but Trino's cast keeps it.
  exactText: (sql, type) =>
    /^char\(/i.test(type) ? `rtrim(CAST(${sql} AS VARCHAR), ' ')` : `CAST(${sql} AS VARCHAR)`,
  isFilled,
  milliseconds(sql, type) {
    const instant = /with time zone/i.test(type)
      ? sql
      : `with_timezone(CAST(${sql} AS TIMESTAMP(6)), 'UTC')`;
    return `floor(round(to_unixtime(${instant}) * 1e6) / 1e3)`;
  },
  isNan: (sql) => `is_nan(${sql})`,
  approximateQuantile: (sql, p) => `approx_percentile(${sql}, ${p})`,
  async columns(from, run) {
    const names = Object.keys((await run(`SELECT * FROM ${nullRow(from)} AS s`))[0]);
    const types = names.map((name, index) => `typeof(s.${quoteIdentifier(name)}) AS t${index}`);
    const [row] = await run(`SELECT ${types.join(", ")} FROM ${nullRow(from)} AS s`);
    return names.map((name, index) => ({ name, type: String(row[`t${index}`]) }));
  },
};

/** The dialects, by name. */
export const DIALECTS = { duckdb, postgres, trino } as const;
