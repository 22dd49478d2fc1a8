/** What the contestants are asked to do, and the files from which they all get the same data. */
import { join } from "node:path";
import { type Cell, type Columns, rounded, standardData, writeCsv } from "../standard-data.ts";

/** One table to make, by `group`, with the defaults. */
export interface Case {
  readonly name: string;
  readonly rows: number;
  readonly variables: number;
  readonly pValues: boolean;
  /** The kind of file whose reading is part of the time, if any. */
  readonly from?: "csv" | "parquet";
  /** The decimals of a CSV file's numbers. Without it they have all their 17 digits. */
  readonly decimals?: number;
}

/** A case as a contestant gets it, in JSON, as its only argument. */
export interface Task extends Case {
  /** The file to read, or else each column in turn as doubles: numbers, NaN or indices of levels. */
  readonly file: string;
  readonly names: readonly string[];
  /** The sorted levels of each text column. */
  readonly levels: Readonly<Record<string, readonly string[]>>;
}

/**
 * A table's numbers, by variable: each group's three quartiles and then how many are missing, or
 * each level's count in each group. The p-value comes last.
 */
export type Numbers = Record<string, number[]>;

/** How many variables the standard data has. */
export const STANDARD_VARIABLES = 10;

const STANDARD = { variables: STANDARD_VARIABLES, pValues: false };
const SIZES = { small: 200, medium: 100_000, large: 1_000_000 };

/** All cases, in the order of the report. */
export const CASES: readonly Case[] = [
  ...Object.entries(SIZES).flatMap(([name, rows]) => [
    { ...STANDARD, name, rows },
    { ...STANDARD, name: `${name}-p`, rows, pValues: true },
  ]),
  { ...STANDARD, name: "wide", rows: 5000, variables: 1000 },
  { ...STANDARD, name: "csv", rows: SIZES.medium, from: "csv" },
  { ...STANDARD, name: "large-csv", rows: SIZES.large, from: "csv", decimals: 3 },
  { ...STANDARD, name: "large-csv-17", rows: SIZES.large, from: "csv" },
  { ...STANDARD, name: "large-parquet", rows: SIZES.large, from: "parquet" },
];

/** Wider data is longer standard data, cut into blocks that stand side by side. */
function columnsOf({ rows, variables }: Case): Columns {
  const blocks = variables / STANDARD_VARIABLES;
  const { group, ...long } = standardData(rows * blocks).columns;
  const columns: Columns = { group: group.slice(0, rows) };
  for (let block = 0; block < blocks; block++) {
    for (const [name, values] of Object.entries(long)) {
      columns[block ? `${name}_${block}` : name] = values.slice(block * rows, (block + 1) * rows);
    }
  }
  return columns;
}

/** Writes a case's data into a folder. */
export async function writeTask(given: Case, folder: string): Promise<Task> {
  const columns = columnsOf(given);
  const names = Object.keys(columns);
  const levels = Object.fromEntries(
    names.filter((name) => typeof columns[name][0] === "string")
      .map((name) => [name, [...new Set(columns[name] as string[])].sort()]),
  );
  const file = join(folder, `data.${given.from ?? "bin"}`);
  const task = { ...given, file, names, levels };
  if (given.from === "csv") {
    const cellOf = (value: Cell) =>
      typeof value === "number" ? rounded(value, given.decimals) : value;
    writeCsv(file, columns, { cellOf });
  } else if (given.from === "parquet") {
    (await import("./with-polars.ts")).toDataFrame(columns, task).writeParquet(file, {
      compression: "zstd",
    });
  } else {
    const doubles = new Float64Array(given.rows * names.length);
    names.forEach((name, index) => {
      const encoded = columns[name].map((value) =>
        typeof value === "string" ? levels[name].indexOf(value) : value ?? NaN
      );
      doubles.set(encoded, index * given.rows);
    });
    Deno.writeFileSync(file, new Uint8Array(doubles.buffer));
  }
  return task;
}

/** The plain arrays of a task that is not from a file. */
export function readColumns({ file, names, levels, rows }: Task): Columns {
  const doubles = new Float64Array(Deno.readFileSync(file).buffer);
  return Object.fromEntries(names.map((name, index) => {
    const values = Array.from(doubles.subarray(index * rows, (index + 1) * rows));
    return name in levels
      ? [name, values.map((code) => levels[name][code])]
      : [name, values.map((value) => Number.isNaN(value) ? null : value)];
  }));
}
