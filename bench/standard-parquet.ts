import { DuckDBInstance } from "npm:@duckdb/node-api@2.0.0-r.1";

/** The numeric columns of the standard data. Each is followed by a text column. */
export const NUMBERS = [1, 2, 3, 4, 5].map((index) => `number${index}`);

/** Writes data of the shape of `standardData` to Parquet, with the same rows on every run. */
export async function writeStandardParquet(path: string, rows: number): Promise<void> {
  // Hashes of the row's number, because `random()` depends on how the threads share the rows.
  let stream = 0;
  const bits = () => `hash(32 * row + ${stream++})`;
  const uniform = () => `(((${bits()} >> 11)::bigint::double + 0.5) / 2 ** 53)`;
  const text = (...levels: string[]) =>
    `[${levels.map((level) => `'${level}'`)}][1 + (${bits()} % ${levels.length})::int]`;
  const normal = () => `sqrt(-2 * ln(${uniform()})) * cos(2 * pi() * ${uniform()})`;
  const columns = NUMBERS.flatMap((name, index) => [
    `case when ${uniform()} >= 0.05 then 50 + 10 * ${normal()} end as ${name}`,
    `${text("north", "east", "south", "west")} as text${index + 1}`,
  ]);
  const instance = await DuckDBInstance.create(":memory:", { preserve_insertion_order: "false" });
  const connection = await instance.connect();
  try {
    await connection.run(
      `copy (select ${text("Drug", "Placebo")} as "group", ${columns} from range($rows) as t(row))
       to $path (format parquet)`,
      { rows, path },
    );
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}
