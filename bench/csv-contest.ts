/** Workloads that set `readCsv` against Polars' reader, on a million rows. */
import assert from "node:assert/strict";
import type pl from "npm:nodejs-polars@0.25.2";
import { readCsv } from "../mod.ts";
import { type Cell, type Columns, writeCsv } from "./standard-data.ts";
import type { Workload } from "./workload.ts";

/** One file, as it is written and as Polars has to be told to read it. */
export interface CsvContest {
  readonly description: string;
  readonly columns: Columns;
  readonly delimiter?: string;
  readonly cellOf: (value: Cell) => Cell;
  readonly polars: (path: string) => pl.DataFrame;
  /** How many times the time of Polars ours may take. */
  readonly share: number;
}

/** A workload that parses every column. It throws unless both readers find the same values. */
export async function csvWorkload(contest: CsvContest): Promise<Workload> {
  const { description, columns, polars, share } = contest;
  const path = Deno.makeTempFileSync({ suffix: ".csv" });
  addEventListener("unload", () => Deno.removeSync(path));
  writeCsv(path, columns, contest);
  const [ours, theirs] = [await readCsv(path), polars(path)];
  assert.deepEqual(ours.names, theirs.columns);
  const plain = (value: unknown) => value instanceof Date ? value.getTime() : value;
  for (const name of ours.names) {
    const expected = theirs.getColumn(name).toArray();
    assert.ok(ours.column(name).every((value, row) => plain(value) === plain(expected[row])), name);
  }
  return {
    description: `readCsv of ${description} (${Math.round(Deno.statSync(path).size / 1e6)} MB)`,
    warmUps: 1,
    runs: 9,
    job: () => readCsv(path),
    target: { description: `${share} times the time of Polars`, job: () => polars(path), share },
  };
}
