/** The baseline: the table's numbers from hand-written Polars, with no formatting and no HTML. */
import pl from "npm:nodejs-polars@0.25.2";
import { pchisq, pnorm } from "../../src/stats/distributions/distributions.ts";
import type { Columns } from "../standard-data.ts";
import type { Numbers, Task } from "./cases.ts";

type Row = Record<string, number>;

const QUARTILES = [0.25, 0.5, 0.75];
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

/** Plain arrays as a DataFrame. Naming the types spares Polars from inferring them. */
export function toDataFrame(columns: Columns, { levels }: Task): pl.DataFrame {
  return pl.DataFrame(
    Object.entries(columns).map(([name, values]) =>
      pl.Series(name, values, name in levels ? pl.String : pl.Float64)
    ),
  );
}

/** The task's file as a DataFrame. */
export function readDataFrame({ file, from }: Task): pl.DataFrame {
  return from === "parquet" ? pl.readParquet(file) : pl.readCSV(file);
}

/** Wilcoxon's test with a continuity correction. The ranks' own variance allows for ties. */
function rankSumTest(rankSum: number, first: number, second: number, variance: number): number {
  const count = first + second;
  const distance = Math.max(0, Math.abs(rankSum - first * (count + 1) / 2) - 0.5);
  return 2 * pnorm(-distance / Math.sqrt(first * second / count * variance));
}

/** Pearson's test of counts that are listed by level, then by group. */
function chiSquaredTest(counts: number[], groups: number): number {
  const terms = counts.map((count, cell) => {
    const inGroup = counts.filter((_, other) => other % groups === cell % groups);
    const start = cell - cell % groups;
    const expected = total(inGroup) * total(counts.slice(start, start + groups)) / total(counts);
    return (count - expected) ** 2 / expected;
  });
  return pchisq(total(terms), (counts.length / groups - 1) * (groups - 1), { upper: true });
}

async function describe(data: pl.DataFrame, names: string[], pValues: boolean): Promise<Numbers> {
  const rankOf = (name: string) => pl.col(`${name} rank`);
  const ranks = pValues ? names.map((name) => pl.col(name).rank().alias(`${name} rank`)) : [];
  const aggregates = names.flatMap((name) => [
    ...QUARTILES.map((p) => pl.col(name).quantile(p, "linear").alias(`${name} ${p}`)),
    pl.col(name).nullCount().alias(`${name} missing`),
    ...pValues
      ? [
        rankOf(name).count().alias(`${name} count`),
        rankOf(name).sum().alias(`${name} sum`),
        rankOf(name).mul(rankOf(name)).sum().alias(`${name} squares`),
      ]
      : [],
  ]);
  const answer = await data.lazy().withColumns(...ranks).groupBy("group").agg(...aggregates)
    .sort("group").collect();
  const groups = answer.toRecords() as Row[];
  return Object.fromEntries(names.map((name) => {
    const each = (stat: string) => groups.map((group) => group[`${name} ${stat}`]);
    const quartiles = groups.flatMap((group) => QUARTILES.map((p) => group[`${name} ${p}`]));
    const numbers = [...quartiles, total(each("missing"))];
    if (!pValues) return [name, numbers];
    const [first, second] = each("count");
    const count = first + second;
    const variance = (total(each("squares")) - total(each("sum")) ** 2 / count) / (count - 1);
    return [name, [...numbers, rankSumTest(each("sum")[0], first, second, variance)]];
  }));
}

async function count(data: pl.DataFrame, name: string, task: Task): Promise<Numbers> {
  const answer = await data.select(name, "group").lazy().groupBy([name, "group"]).agg(
    pl.len().alias("n"),
  )
    .sort([name, "group"]).collect();
  const counts = answer.getColumn("n").toArray() as number[];
  if (task.pValues) counts.push(chiSquaredTest(counts, task.levels.group.length));
  return { [name]: counts };
}

/** The numbers, from lazy queries that all run at once on Polars' threads. */
export async function polarsNumbers(data: pl.DataFrame, task: Task): Promise<Numbers> {
  const variables = task.names.slice(1);
  const parts = await Promise.all([
    describe(data, variables.filter((name) => !(name in task.levels)), task.pValues),
    ...variables.filter((name) => name in task.levels).map((name) => count(data, name, task)),
  ]);
  return Object.assign({}, ...parts);
}
