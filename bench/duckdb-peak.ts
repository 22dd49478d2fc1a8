// Summarises the Parquet file that is named through DuckDB, in a process of its own. Checks the
// quantiles, and prints the time and peak memory. DuckDB spills to the folder of the file.
import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import process from "node:process";
import { DuckDBInstance } from "npm:@duckdb/node-api@2.0.0-r.1";
import { sqlSource, tblSummary } from "../mod.ts";

const PROBABILITIES: Record<string, number> = { p25: 0.25, median: 0.5, p75: 0.75 };

const [path] = Deno.args;
// Left alone, DuckDB allows itself most of the machine's memory.
const settings = { memory_limit: "2GB", temp_directory: join(dirname(path), "spilled") };
const connection = await (await DuckDBInstance.create(":memory:", settings)).connect();
await connection.run(`create view standard as from '${path.replaceAll("'", "''")}'`);
let statements = 0;
async function query(sql: string) {
  statements++;
  return (await connection.runAndReadAll(sql)).getRowObjectsJS();
}

const start = performance.now();
const source = sqlSource({ dialect: "duckdb", query, table: "standard" });
const table = await tblSummary(source, { by: "group" });
table.toHtml();
const time = performance.now() - start;
const measured = { time, statements, peak: process.resourceUsage().maxRSS * 1024 };

// An exact quantile has at most n × p values below it and at least that many up to it. The values
// are continuous, so a neighbour in the order misses this, unless n × p is whole.
const quantiles = table.cards.filter(({ stat_name }) => Object.hasOwn(PROBABILITIES, stat_name));
const checks = quantiles.map(({ variable, group1_level, stat_name, stat }) => {
  const count = (condition: string) =>
    `count(*) filter ("group" = '${group1_level}' and ${variable} ${condition})`;
  const value = `'${stat}'::double`;
  return `${count("is not null")} * ${PROBABILITIES[stat_name]}
    between ${count(`< ${value}`)} and ${count(`<= ${value}`)}`;
});
const [{ exact, rows }] = await query(
  `select [${checks}] as exact, count(*)::double as rows from standard`,
);
assert.deepEqual(exact, quantiles.map(() => true));
console.log(JSON.stringify({ ...measured, rows, checked: quantiles.length }));
