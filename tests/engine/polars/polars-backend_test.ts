import assert from "node:assert/strict";
import { join } from "node:path";
import pl from "npm:nodejs-polars@0.25.2";
import { tblSummary } from "../../../mod.ts";
import { temporaryFolder } from "../../../scripts/lib/project.ts";
import { seededRandom } from "../../../src/core/random.ts";

const ROWS = 150;
const random = seededRandom(9);
const draw = (next) => Array.from({ length: ROWS }, next);
const pick = (...values) => draw(() => values[Math.floor(random() * values.length)]);
const withGaps = (next) => draw(() => random() < 0.1 ? null : next());
const whole = (size) => Math.round((random() - 0.5) * size);
const doubles = (name, values) => pl.Series(name, values, pl.Float64);

const data = pl.DataFrame([
  pl.Series("arm", pick("x'; drop table t; --", 'a"b', "é", "e\u0301", " ", null), pl.String),
  doubles('a"b', withGaps(() => random() < 0.1 ? NaN : random() * 100)),
  doubles("^x$", withGaps(() => whole(30))),
  pl.Series("*", pick("*", "^a.*$", "", "\ufeff", "\u0085", null), pl.String),
  doubles("group", pick(0.1 + 0.2, 0.3, 0, -0, NaN, 7, null)),
  doubles("value", withGaps(() => random() < 0.03 ? Infinity : whole(99) / 4)),
  doubles("single", withGaps(() => whole(999) / 100)).cast(pl.Float32),
  doubles("long", withGaps(() => whole(1e12))).cast(pl.Int64),
  doubles("day", withGaps(() => whole(9000))).cast(pl.Int32).cast(pl.Date),
  doubles("time", withGaps(() => whole(1e15))).cast(pl.Int64).cast(pl.Datetime("us")),
  pl.Series("flag", pick(true, false, null), pl.Bool),
  pl.Series("kind", pick("b", "a10", "a2", null), pl.String).cast(pl.Categorical),
  doubles("empty", pick(null)),
]);

async function assertSameGrid(build, frame = data, lazy = frame.lazy()) {
  assert.deepEqual((await build(lazy)).toGrid(), build(frame).toGrid());
}

Deno.test("a LazyFrame gives the grid of memory, by each kind of column", async () => {
  await assertSameGrid((rows) => tblSummary(rows));
  for (const by of ["arm", "*", "group", "flag", "kind"]) {
    await assertSameGrid((rows) => tblSummary(rows, { by }).addOverall());
  }
});

Deno.test("a LazyFrame gives the quantiles and moments of memory, under each definition", async () => {
  const include = ['a"b', "^x$", "value", "single", "long"];
  const statistic = "{min} {p10} {p25} {median} {p90} {max} {mean} {sd} {sum}";
  for (let quantileType = 1; quantileType <= 9; quantileType++) {
    await assertSameGrid((rows) =>
      tblSummary(rows, { by: "arm", include, statistic, quantileType, digits: 2 }).addOverall()
    );
  }
});

Deno.test("a LazyFrame gives the p-values of memory", async () => {
  const include = ['a"b', "^x$", "value", "single", "day", "time", "kind"];
  for (const by of ["arm", "flag"]) {
    await assertSameGrid((rows) => tblSummary(rows, { by, include }).addP());
  }
});

Deno.test("a LazyFrame's median is that of arithmetic by hand", async () => {
  const lazy = pl.DataFrame({ x: [10, 1, null, 3, 2] }).lazy();
  const table = await tblSummary(lazy, { type: "continuous", digits: 1 });
  assert.equal(table.toGrid().body[0][1].text, "2.5 (1.5, 6.5)");
});

Deno.test("a scanned Parquet file gives the grid of memory", async () => {
  using folder = temporaryFolder();
  const file = join(folder.path, "rows.parquet");
  data.writeParquet(file);
  const build = (rows) => tblSummary(rows, { by: "arm" }).addOverall();
  await assertSameGrid(build, data, pl.scanParquet(file));
});

Deno.test("only the columns of the table are read, and a fault has the message of Polars", async () => {
  using folder = temporaryFolder();
  const file = join(folder.path, "rows.csv");
  await Deno.writeTextFile(file, `good,bad\n${"1,1\n".repeat(500)}0,oops\n`);
  const lazy = pl.scanCSV(file, { inferSchemaLength: 10, ignoreErrors: false });
  const table = await tblSummary(lazy, { include: ["good"] });
  assert.equal(table.toGrid().body[0][1].text, "500 (100%)");
  await assert.rejects(async () => await tblSummary(lazy), /Cannot query the LazyFrame: .*oops/s);
});

Deno.test("a LazyFrame's Int64 past 2^53 is refused", async () => {
  const lazy = pl.readCSV("id\n9007199254740993\n").lazy();
  await assert.rejects(async () => await tblSummary(lazy), /"id": .* too large/);
});

Deno.test("a LazyFrame gives the geometric statistics of memory, and its gaps", async () => {
  const include = ['a"b', "^x$", "value", "flag", "empty"];
  const options = { by: "kind", include, type: "continuous", statistic: "{gmean} {gsd} {se} {cv}" };
  await assertSameGrid((rows) => tblSummary(rows, options).addOverall());
});
