import { join } from "node:path";
import pl from "npm:nodejs-polars@0.25.2";
import { temporaryFolder } from "../../scripts/lib/project.ts";
import { assertSameGrid, assertSameGridAtRandom, DATA_SETS } from "./same-grid.ts";

const CASTS = {
  double: [],
  float: [pl.Float32],
  integer: [pl.Int32],
  bigint: [pl.Int64],
  decimal: [pl.String, pl.Decimal(12, 3)],
  date: [pl.Int64, pl.Datetime("ms"), pl.Date],
  timestamp: [pl.Int64, pl.Datetime("ms"), pl.Datetime("us")],
};

function seriesOf({ name, type, values }) {
  if (!(type in CASTS)) return pl.Series(name, values, type === "text" ? pl.String : pl.Bool);
  const numbers = values.map((value) => value === null ? null : Number(value));
  const doubles = pl.Series(name, numbers, pl.Float64);
  return CASTS[type].reduce((series, to) => series.cast(to), doubles);
}

Deno.test("a scanned Parquet file gives the grid of memory", async (test) => {
  using folder = temporaryFolder();
  const load = (columns) => {
    const file = join(folder.path, `${crypto.randomUUID()}.parquet`);
    pl.DataFrame(columns.map(seriesOf)).writeParquet(file);
    return pl.scanParquet(file);
  };
  // A LazyFrame has no place for `labels` and `levels`.
  for (const [name, dataSet] of Object.entries(DATA_SETS).filter(([, set]) => !set.options)) {
    await test.step(name, () => assertSameGrid(load, dataSet));
  }
  await test.step("random data", () => assertSameGridAtRandom(load));
});
