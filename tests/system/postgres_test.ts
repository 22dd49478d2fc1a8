import assert from "node:assert/strict";
import { sqlSource, tblSummary } from "../../mod.ts";
import { startPostgres } from "../../scripts/lib/postgres.ts";
import { sameGridSteps } from "./same-grid.ts";
import { assertFails, assertLoopbackOnly, loaderOf } from "./server-checks.ts";

const dialect = "postgres";
const TYPES = {
  double: "DOUBLE PRECISION",
  float: "REAL",
  integer: "INTEGER",
  bigint: "BIGINT",
  decimal: "NUMERIC(12, 3)",
  text: "TEXT",
  boolean: "BOOLEAN",
  date: "DATE",
  timestamp: "TIMESTAMP",
};

Deno.test("PostgreSQL gives the grid that memory gives", async (test) => {
  await using postgres = await startPostgres();
  const { query } = postgres;
  await query("CREATE TABLE t AS SELECT 7 AS kept");

  await test.step("the server listens on loopback only", () => assertLoopbackOnly(postgres));
  await sameGridSteps(test, loaderOf(dialect, query, TYPES));

  await test.step("the table that names and levels would drop is still there", async () => {
    assert.deepEqual(await query("SELECT * FROM t"), [{ kept: 7 }]);
  });

  await test.step("a column too long to sort is searched", async () => {
    // 7 and 300,001 have no common factor, so these are 0 to 300,000, shuffled.
    const sql = "SELECT i * 7 % 300001 AS x FROM generate_series(0, 300000) AS i";
    const { cards } = await tblSummary(sqlSource({ dialect, query, sql }));
    const stat = (name) => cards.find(({ stat_name }) => stat_name === name).stat;
    assert.deepEqual(["p25", "median", "p75"].map(stat), [75_000, 150_000, 225_000]);
  });

  await test.step("a failed query surfaces with the database's message", async () => {
    await assertFails({ dialect, query, table: "absent" }, /relation "absent" does not exist/);
    // The columns and the count are known before this one fails.
    const sql = "SELECT 1 / (i - 40) AS x FROM generate_series(1, 50) AS i";
    await assertFails({ dialect, query, sql }, /division by zero/);
  });
});
