import assert from "node:assert/strict";
import { join } from "node:path";
import { run } from "../../scripts/lib/commands.ts";
import { temporaryFolder } from "../../scripts/lib/project.ts";
import { NUMBERS, writeStandardParquet } from "../standard-parquet.ts";
import type { Workload } from "../workload.ts";

const GIGABYTE = 1e9;
const LIMIT = 4 * GIGABYTE;
const ROWS = Number(Deno.env.get("DUCKDB_ROWS") ?? 1e8);
/** Three quartiles of each column, in two groups. */
const QUANTILES = 3 * NUMBERS.length * 2;

async function job(): Promise<number> {
  using folder = temporaryFolder();
  const path = join(folder.path, "standard.parquet");
  await writeStandardParquet(path, ROWS);
  const { time, statements, peak, rows, checked } = JSON.parse(
    await run(["deno", "run", "-A", "bench/duckdb-peak.ts", path]),
  );
  assert.deepEqual([rows, checked], [ROWS, QUANTILES]);
  const inGigabytes = (bytes: number) => `${(bytes / GIGABYTE).toFixed(2)} GB`;
  console.log(
    `${inGigabytes((await Deno.stat(path)).size)} of Parquet, ${statements} statements, ` +
      `${checked} quantiles found exact: peak memory ${inGigabytes(peak)}, ` +
      `target under ${inGigabytes(LIMIT)}: ${peak < LIMIT ? "met" : "MISSED"}`,
  );
  if (peak >= LIMIT) Deno.exitCode = 1;
  return time;
}

export default {
  description: `the standard table of ${ROWS.toLocaleString("en")} rows of Parquet, through DuckDB`,
  warmUps: 0,
  runs: 1,
  job,
  timeOf: Number,
} satisfies Workload;
