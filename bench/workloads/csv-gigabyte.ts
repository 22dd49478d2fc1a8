import assert from "node:assert/strict";
import { run } from "../../scripts/lib/commands.ts";
import { seededRandom } from "../../src/core/random.ts";
import type { Workload } from "../workload.ts";

const MEGABYTE = 1e6;
const FILE_BYTES = Number(Deno.env.get("CSV_MEGABYTES") ?? 1000) * MEGABYTE;
const ALLOWANCE = 300 * MEGABYTE;
const ROWS_AT_A_TIME = 10_000;

const random = seededRandom(3);
const pick = (texts: readonly string[]) => texts[Math.floor(random() * texts.length)];
const DAYS = Array.from(
  { length: 3650 },
  (_, day) => new Date(Date.UTC(2010, 0, day + 1)).toISOString().slice(0, 10),
);
const SITES = Array.from({ length: 200 }, (_, site) => `University Hospital ${site}`);

/** Each column's type, how a cell is written, and the bytes that a typed cell needs. */
const COLUMNS: Record<string, [type: string, write: (row: number) => string, bytes: number]> = {
  // A code, a pointer, and a string of 16 characters with its header.
  id: ["string", (row) => `PATIENT-${10_000_000 + row}`, 4 + 8 + 32],
  day: ["date", () => pick(DAYS), 8],
  site: ["string", () => pick(SITES), 4],
  arm: ["string", () => pick(["Drug A", "Drug B"]), 4],
  age: ["number", () => String(18 + Math.floor(random() * 70)), 8],
  weight: ["number", () => (50 + random() * 50).toFixed(1), 8],
  marker: ["number", () => String(random() / 3), 8],
  score: ["number", () => (random() * 200 - 100).toPrecision(17), 8],
  risk: ["number", () => String(Math.exp(random())), 8],
};
const columns = Object.values(COLUMNS);

/** Writes the file, and returns how many rows it has. */
async function writeFile(path: string): Promise<number> {
  await Deno.writeTextFile(path, `${Object.keys(COLUMNS)}\n`);
  let rows = 0;
  for (let size = 0; size < FILE_BYTES; rows += ROWS_AT_A_TIME) {
    const line = (_: unknown, row: number) => `${columns.map(([, write]) => write(rows + row))}\n`;
    const text = Array.from({ length: ROWS_AT_A_TIME }, line).join("");
    await Deno.writeTextFile(path, text, { append: true });
    size += text.length;
  }
  return rows;
}

async function job(): Promise<number> {
  const folder = await Deno.makeTempDir();
  try {
    const path = `${folder}/large.csv`;
    const rows = await writeFile(path);
    const read = JSON.parse(await run(["deno", "run", "-A", "bench/read-peak.ts", path]));
    assert.deepEqual([read.nrow, read.types], [rows, columns.map(([type]) => type)]);
    const typed = rows * columns.reduce((sum, [, , bytes]) => sum + bytes, 0);
    const limit = 2 * typed + ALLOWANCE;
    const inMegabytes = (bytes: number) => `${Math.round(bytes / MEGABYTE)} MB`;
    console.log(
      `${rows} rows, ${inMegabytes(typed)} when typed: peak memory ${inMegabytes(read.peak)}, ` +
        `target under ${inMegabytes(limit)}: ${read.peak < limit ? "met" : "MISSED"}`,
    );
    if (read.peak >= limit) Deno.exitCode = 1;
    return read.time;
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

export default {
  description: `readCsv of ${FILE_BYTES / MEGABYTE} MB with ids, dates and 17-digit numbers`,
  warmUps: 0,
  runs: 1,
  job,
  timeOf: Number,
} satisfies Workload;
