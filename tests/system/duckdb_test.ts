import assert from "node:assert/strict";
import { DuckDBInstance } from "npm:@duckdb/node-api@2.0.0-r.1";
import {
  sqlSource,
  tblContinuous,
  tblLikert,
  tblStrata,
  tblSummary,
  tblWideSummary,
} from "../../mod.ts";
import { displayed, executeNotebook } from "../../scripts/lib/jupyter.ts";
import { projectPath, temporaryFolder } from "../../scripts/lib/project.ts";
import { RemoteData } from "../../src/engine/remote/remote-data.ts";
import { Database } from "../../src/engine/sql/database.ts";
import { DIALECTS } from "../../src/engine/sql/dialects.ts";
import { SqlBackend } from "../../src/engine/sql/sql-backend.ts";
import {
  assertInfiniteDatesAreMissing,
  assertLargeNumbersAreRefused,
  assertPaddingIsTrimmed,
  assertSketchCountsInfinities,
  cellsOf,
  columnOf,
} from "./edge-values.ts";
import { assertSameGrid, DATA_SETS, sameGridSteps, selectOf } from "./same-grid.ts";

const TYPES = {
  double: "DOUBLE",
  float: "FLOAT",
  integer: "INTEGER",
  bigint: "BIGINT",
  decimal: "DECIMAL(20, 3)",
  text: "VARCHAR COLLATE NOCASE",
  boolean: "BOOLEAN",
  date: "DATE",
  timestamp: "TIMESTAMP",
};

const connection = await (await DuckDBInstance.create()).connect();
await connection.run("SET TimeZone = 'Pacific/Auckland'");
const query = async (sql) => (await connection.runAndReadAll(sql)).getRowObjects();
const source = (options) => sqlSource({ dialect: "duckdb", query, ...options });

async function load(columns, options) {
  const names = columns.map(({ name, type }) => `"${name.replaceAll('"', '""')}" ${TYPES[type]}`);
  await query(`CREATE OR REPLACE TABLE t (${names})`);
  await query(`INSERT INTO t ${selectOf(columns, { ...TYPES, text: "VARCHAR" })}`);
  return source({ table: "main.t", ...options });
}

/** A query function that keeps its statements and their results. */
function spy() {
  const results = [];
  return { results, query: async (sql) => results[results.push(await query(sql)) - 1] };
}

const wide = (count, rows) =>
  `SELECT i % 2 AS arm, ${
    Array.from({ length: count }, (_, c) => `sin(i + ${c}) AS x${c}, 'L' || i % 3 AS f${c}`)
  } FROM range(${rows}) AS r (i)`;

Deno.test("DuckDB gives the grid that memory gives", (test) => sameGridSteps(test, load));

Deno.test("and does when quantiles take several rounds", (test) =>
  sameGridSteps(test, async (columns, options) => {
    await load(columns, options);
    const database = new Database(DIALECTS.duckdb, "t AS s", query);
    const grain = { buckets: 3, mostSorted: 2 };
    return new RemoteData(() => new SqlBackend(database, options, false, grain));
  }, 10));

Deno.test("and does when the driver gives numbers as text", () =>
  assertSameGrid(async (columns) => {
    await load(columns, {});
    const query = async (sql) => (await connection.runAndReadAll(sql)).getRowObjectsJson();
    return source({ sql: "SELECT * FROM t -- all of it", query });
  }, DATA_SETS["types of numbers"]));

Deno.test("edge: no setting of the connection changes a table", async () => {
  // Some of these hold for all connections of an instance.
  const own = await (await DuckDBInstance.create()).connect();
  for (
    const setting of [
      "default_order = 'DESC'",
      "default_null_order = 'NULLS_FIRST'",
      "default_collation = 'nocase.noaccent'",
      "integer_division = true",
      "ieee_floating_point_ops = false",
      "preserve_insertion_order = false",
      "TimeZone = 'America/St_Johns'",
      "Calendar = 'japanese'",
    ]
  ) await own.run(`SET ${setting}`);
  const query = async (sql) => (await own.runAndReadAll(sql)).getRowObjects();
  for (const name of ["gaps and ties", "text", "types of numbers", "dates"]) {
    const { columns, tables } = DATA_SETS[name];
    await assertSameGrid(async () => {
      await query(`CREATE OR REPLACE TABLE t AS ${selectOf(columns, { ...TYPES, text: "TEXT" })}`);
      return source({ table: "t", query });
    }, { columns, tables: tables.slice(0, 4) });
  }
  const sql = columnOf("TIMESTAMP", ["1969-12-31 23:59:59.9995"]);
  const table = await tblSummary(source({ sql, query }), { statistic: "{min}" });
  assert.deepEqual(cellsOf(table), [["x", "1969-12-31"]]);
});

Deno.test("edge: infinite dates, large numbers, padding and sketches of infinite values", async () => {
  const duckdb = { dialect: "duckdb", query };
  for (const type of ["DATE", "TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_NS"]) {
    await assertInfiniteDatesAreMissing(duckdb, type);
  }
  for (const type of ["BIGINT", "HUGEINT", "DECIMAL(20, 0)", "DECIMAL(38, 2)"]) {
    await assertLargeNumbersAreRefused(duckdb, type);
  }
  await assertPaddingIsTrimmed(duckdb);
  await assertSketchCountsInfinities(duckdb);
});

Deno.test("the quartiles of 0 to 999,999 and one far outlier are exact", async () => {
  const sql =
    "SELECT CASE WHEN i = 1000000 THEN 1e30 ELSE i::DOUBLE END AS x FROM range(1000001) r(i);";
  const table = await tblSummary(source({ sql }));
  assert.equal(table.inlineText({ variable: "x" }), "500,000 (250,000, 750,000)");
});

Deno.test("the number of statements does not grow with the variables", async () => {
  const statements = async (count) => {
    const { results, query } = spy();
    await tblSummary(source({ sql: wide(count, 200), query }), { by: "arm" }).addOverall().addP();
    return results.length;
  };
  assert.deepEqual([await statements(1), await statements(30)], [11, 11]);
});

Deno.test("nor does it where each variable has groups of its own, or each pair of groups", async () => {
  const statements = async (count, build) => {
    const { results, query } = spy();
    await build(
      source({ sql: wide(count, 200), query }),
      Array.from({ length: count }, (_, c) => `f${c}`),
    );
    return results.length;
  };
  const builders = [
    (data, include) =>
      tblContinuous(data, { variable: "x0", by: "arm", include }).addOverall().addP(),
    (data, include) => tblContinuous(data, { variable: "x0", include }).addP(),
    (data) =>
      tblSummary(data, { by: ["f0", "arm"] }).addPairwise({ reference: "L0, 0" }).addHistogram(),
  ];
  for (const build of builders) {
    const few = await statements(2, build);
    assert.ok(few < 20, `${few} statements`);
    assert.equal(await statements(12, build), few);
  }
});

Deno.test("what leaves the database does not grow with the rows", async () => {
  const { results, query } = spy();
  const sql = `SELECT *, 'patient ' || x0 AS name FROM (${wide(1, 5000)})`;
  await tblSummary(source({ sql, query }), { by: "arm" }).addOverall().addP();
  assert.ok(results.flat().length < 60);
  assert.doesNotMatch(results.flat().flatMap(Object.values).join(), /patient/);
});

Deno.test("values that only rows without a group hold stay in the database", async () => {
  const { results, query: spied } = spy();
  const sql = `SELECT CASE WHEN i < 20 THEN i % 2 END AS arm,
    CASE WHEN i < 20 THEN 'L' || i % 3 ELSE 'patient ' || i END AS remark,
    CASE WHEN i >= 20 THEN 'patient ' || i END AS unseen,
    CASE WHEN i < 20 THEN i % 3 ELSE i END AS dose FROM range(500) r(i)`;
  const build = (data) => tblSummary(data, { by: "arm" }).addOverall().addP().toGrid();
  assert.deepEqual(await build(source({ sql, query: spied })), build(await query(sql)));
  assert.ok(results.flat().length < 60);
  assert.doesNotMatch(results.flat().flatMap(Object.values).join(), /patient/);
});

Deno.test("a test of levels does not fetch the values of a continuous variable", async () => {
  const { results, query } = spy();
  const data = source({ sql: wide(1, 500), query });
  const tested = (type) =>
    tblSummary(data, { by: "arm", include: "x0", type }).addP({ test: "chisq.test" }).toText();
  await assert.rejects(tested("continuous"), /"x0": it is continuous/);
  assert.ok(results.flat().length < 60);
  assert.match(await tested("categorical"), /Chi-squared/);
});

Deno.test("nor does any table that would take the rows out by their values", async () => {
  const { results, query } = spy();
  const sql =
    "SELECT nullif(i % 3, 0) AS arm, sin(i) AS x, cos(i) AS y, 'P' || i AS id FROM range(2000) r(i)";
  const data = source({ sql, query });
  for (
    const [table, message] of [
      [
        tblSummary(data, { by: "arm", byMissing: "column", include: "x" }).addP({
          test: "chisq.test",
        }),
        /"x": it is continuous/,
      ],
      [tblContinuous(data, { variable: "x", by: "arm" }), /"y": it is continuous/],
      [tblSummary(data, { by: ["arm", "id"] }), /"id": it has more than 1,000 groups/],
      [
        tblStrata(data, { strata: "id", tblFun: (part) => tblSummary(part) }),
        /"id": it has more than 1,000 groups/,
      ],
    ]
  ) await assert.rejects(table.toText(), message);
  assert.ok(results.flat().length < 150);
});

Deno.test("the quantiles of hundreds of groups that lie apart are those of memory", async () => {
  const sql = "SELECT i % 150 AS site, i % 150 + sin(i) / 2 AS x FROM range(15000) r(i)";
  const statements = [];
  const database = new Database(
    DIALECTS.duckdb,
    `(${sql}) AS s`,
    (sql) => query(statements[statements.push(sql) - 1]),
  );
  const remote = new RemoteData(() =>
    new SqlBackend(database, {}, false, { buckets: 4096, mostSorted: 50 })
  );
  const build = (data) =>
    tblContinuous(data, { variable: "x", include: "site", digits: 9 }).toGrid();
  assert.deepEqual(await build(remote), build(await query(sql)));
  // Over 256 ranges are searched in several branches, and not as one that holds every value.
  assert.match(statements.at(-1), /UNION ALL/);
});

Deno.test("a Likert table is that of memory", async () => {
  const sql = "SELECT nullif(i % 4, 0) AS clear, i * i % 7 % 3 + 1 AS useful FROM range(40) r(i)";
  const build = (data) => tblLikert(data, { sort: "descending" }).addN();
  const [found, expected] = [await build(source({ sql })), build(await query(sql))];
  assert.deepEqual([found.toGrid(), found.notes], [expected.toGrid(), expected.notes]);
});

Deno.test("zoned timestamps are in UTC, and enums are text", async () => {
  const sql = "SELECT TIMESTAMPTZ '2020-01-01 01:00+02' AS seen, 'b'::ENUM('b', 'a') AS kind";
  const table = await tblSummary(source({ sql }), { statistic: { seen: "{min}" } });
  assert.deepEqual(table.tableBody.flatMap(({ stat_0 }) => stat_0 ?? []), [
    "2019-12-31",
    "1 (100%)",
  ]);
});

Deno.test("a table's name is quoted, part by part", async () => {
  await query(`CREATE TABLE "a.b""; --" AS SELECT 1 AS x`);
  const table = await tblSummary(source({ table: ["main", 'a.b"; --'] }));
  assert.match(table.toText(), /N = 1\b/);
});

Deno.test("approximate quantiles are near, and the table says so", async () => {
  const sql = "SELECT i % 2 AS arm, i / 1000 AS x FROM range(100000) r(i)";
  const table = await tblSummary(source({ sql, approximate: true }), { by: "arm" }).addOverall();
  const medians = table.cards.filter(({ stat_name }) => stat_name === "median");
  assert.deepEqual(medians.map(({ stat }) => Math.round(stat)), [50, 50, 50]);
  assert.match(table.toText(), /quantiles are approximate/);
  assert.doesNotMatch(await tblSummary(source({ sql })).toText(), /approximate/);
  const data = source({ sql, approximate: true });
  const means = tblSummary(data, { by: "arm", statistic: "{mean}" });
  assert.doesNotMatch(await means.toText(), /approximate/);
  const marked = [
    table.addStatLabel(),
    await means.addOverall({ statistic: "{p10}" }),
    await means.addOverall({ statistic: "{iqr}" }),
    await means.addOverall({ statistic: "{p2.5}" }),
    await tblWideSummary(data, { include: "x" }),
  ];
  for (const one of marked) assert.match(JSON.stringify(one.toGrid().footnotes), /approximate/);
});

Deno.test("what cannot be summarised is an error that names the cause", async () => {
  const cases = [
    [{ table: "nowhere" }, /Cannot query the database: Catalog Error: .*nowhere/],
    [{ sql: "SELECT CAST('v' || i AS INT) AS x FROM range(3) r(i)" }, /Conversion Error/],
    [{ sql: "SELECT [1] AS x" }, /"x": its type is INTEGER\[\]/],
    [{ sql: "SELECT 9007199254740993 AS x" }, /too large for a number/],
    [{ sql: "SELECT 1 AS x WHERE false" }, /no rows/],
    [{ sql: "SELECT 'a' AS x", levels: { x: ["b"] } }, /a row holds "a"/],
    [{ sql: "SELECT 1 AS x", labels: { y: "Y" } }, /no such column/],
    [{ table: "t", query: () => ({ rows: [] }) }, /must give an array/],
  ];
  for (const [options, message] of cases) {
    await assert.rejects(tblSummary(source(options)).toText(), { name: "SummaError", message });
  }
});

Deno.test("rows that arrive between two statements are an error", async () => {
  await query(`CREATE OR REPLACE TABLE live AS ${wide(1, 50)}`);
  const growing = async (sql) => {
    await query("INSERT INTO live VALUES (0, 0.5, 'L1')");
    return await query(sql);
  };
  await assert.rejects(
    tblSummary(source({ table: "live", query: growing }), { by: "arm" }).toText(),
    /the data changed/,
  );
});

Deno.test("a pending table shows itself in a notebook", async () => {
  using folder = temporaryFolder();
  const code = `import { DuckDBInstance } from "npm:@duckdb/node-api@2.0.0-r.1";
    import { sqlSource, tblSummary } from "${new URL("../../mod.ts", import.meta.url)}";
    const connection = await (await DuckDBInstance.create()).connect();
    const query = async (sql) => (await connection.runAndReadAll(sql)).getRowObjects();
    tblSummary(sqlSource({ dialect: "duckdb", query, sql: "FROM range(101)" })).addN()`;
  const notebook = JSON.parse(Deno.readTextFileSync(projectPath("notebooks/quickstart.ipynb")));
  const cell = notebook.cells.find(({ cell_type }) => cell_type === "code");
  const path = `${folder.path}/pending.ipynb`;
  Deno.writeTextFileSync(
    path,
    JSON.stringify({ ...notebook, cells: [{ ...cell, source: [code] }] }),
  );
  assert.match(displayed(await executeNotebook(path), "text/html").join(), /50 \(25, 75\)/);
});
