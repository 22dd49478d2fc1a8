import { run } from "../../scripts/lib/commands.ts";
import type { Cost } from "../standard-peak.ts";
import type { Workload } from "../workload.ts";

const ROWS = 10_000_000;
const MOST_GROWTH = 12;
/** Five columns of 8-byte numbers, and six of 4-byte codes. */
const COLUMN_BYTES = ROWS * (5 * 8 + 6 * 4);

async function measure(rows: number): Promise<Cost[]> {
  const command = ["deno", "run", "-A", "--v8-flags=--expose-gc", "bench/standard-peak.ts"];
  return JSON.parse(await run([...command, String(rows)]));
}

function judge(what: string, found: number, limit: number, unit: string): void {
  const verdict = found < limit ? "met" : "MISSED";
  console.log(`  ${what} ${found.toFixed(1)} ${unit}, target under ${limit}: ${verdict}`);
  if (found >= limit) Deno.exitCode = 1;
}

function compare(title: string, small: Cost, large: Cost): void {
  const times = `${Math.round(small.time)} to ${Math.round(large.time)} ms`;
  console.log(`${title}, ${times} of processor time`);
  judge("growth", large.time / small.time, MOST_GROWTH, "times");
  judge("peak memory beyond the input", large.peak / 1e6, 2 * COLUMN_BYTES / 1e6, "MB");
}

async function job(): Promise<number> {
  if (Deno.build.os !== "linux") {
    console.log("Targets NOT CHECKED: only Linux tells the peak memory from a given moment on.");
    return NaN;
  }
  const small = await measure(ROWS / 10);
  const large = await measure(ROWS);
  compare("Without p-values", small[0], large[0]);
  compare("With p-values", small[1], large[1]);
  return large[1].time;
}

export default {
  description: "the standard table of ten million rows with p-values, from arrays to HTML",
  warmUps: 0,
  runs: 1,
  job,
  timeOf: Number,
} satisfies Workload;
