import { SummaError } from "../../core/errors.ts";
import { check, checkOptions, is, type Rules } from "../../core/options.ts";
import type { FrameOptions } from "../../data/columns/value-options.ts";
import { RemoteData } from "../remote/remote-data.ts";
import { Database } from "./database.ts";
import { DIALECTS, quoteIdentifier } from "./dialects.ts";
import { SqlBackend } from "./sql-backend.ts";

/**
 * The options of `sqlSource`. Give either `table` or `sql`.
 *
 * @example
 * ```ts
 * import type { SqlOptions } from "@summa/tables";
 *
 * const where: Omit<SqlOptions, "query"> = { dialect: "postgres", table: "registry.patients" };
 * ```
 */
export interface SqlOptions extends Pick<FrameOptions, "labels" | "levels"> {
  /** The kind of database. */
  dialect: "duckdb" | "postgres" | "trino";
  /** Runs a statement with your own driver, and gives a record for each row. */
  query: (sql: string, call: { signal?: AbortSignal }) => PromiseLike<readonly object[]>;
  /** A table or view: "schema.table", or the parts of its name if one holds a dot. */
  table?: string | readonly string[];
  /** A SELECT statement for the rows. It is run as written, and many times. */
  sql?: string;
  /** Take the database's approximate quantiles, and say so under the table. Not in PostgreSQL. */
  approximate?: boolean;
}

const ACTION = "make the SQL source";
const RULES: Rules<SqlOptions> = {
  dialect: is.oneOf(...Object.keys(DIALECTS)),
  query: is.function,
  table: is.oneOrMany(is.text),
  sql: is.text,
  labels: is.record,
  levels: is.record,
  approximate: is.boolean,
};

function relation({ table, sql }: SqlOptions): string {
  if ((table === undefined) === (sql === undefined)) {
    const found = table === undefined ? "neither" : "both";
    throw new SummaError(ACTION, `it needs either \`table\` or \`sql\`, and has ${found}.`);
  }
  // The line breaks keep a comment at the end from swallowing the bracket.
  if (table === undefined) return `(\n${sql!.trimEnd().replace(/;$/, "")}\n)`;
  const parts = typeof table === "string" ? table.split(".") : table;
  if (parts.length && !parts.includes("")) return parts.map(quoteIdentifier).join(".");
  throw new SummaError(ACTION, "`table` has an empty name, or an empty part.");
}

/**
 * A table or query of a database, as data for `tblSummary` and the other builders that need only
 * aggregates. The database computes, and no rows leave it. Nothing is asked until a table is
 * awaited.
 *
 * @example
 * ```ts
 * import { type SqlOptions, sqlSource, tblSummary } from "@summa/tables";
 *
 * async function baseline(query: SqlOptions["query"]) {
 *   const patients = sqlSource({ dialect: "postgres", query, table: "patients" });
 *   return await tblSummary(patients, { by: "arm" }).addOverall().addP();
 * }
 * ```
 */
export function sqlSource(options: SqlOptions): RemoteData {
  const given = checkOptions(ACTION, options, RULES);
  for (const name of ["dialect", "query"] as const) {
    check(ACTION, `\`${name}\``, given[name], RULES[name]);
  }
  const { labels, levels, query, approximate = false } = given;
  const dialect = DIALECTS[given.dialect];
  if (approximate && !dialect.approximateQuantile) {
    throw new SummaError(
      ACTION,
      `${given.dialect} has no approximate quantiles. Leave out \`approximate\` for exact ones.`,
    );
  }
  const from = `${relation(given)} AS s`;
  return new RemoteData(() =>
    new SqlBackend(new Database(dialect, from, query), { labels, levels }, approximate)
  );
}
