import { temporaryFolder } from "../../scripts/lib/project.ts";
import type pl from "npm:nodejs-polars@0.25.2";
import { CASES, writeTask } from "../peers/cases.ts";
import { checkNumbers } from "../peers/contest.ts";
import { polarsNumbers, readDataFrame } from "../peers/with-polars.ts";
import { numbersOf, summaTable } from "../peers/with-summa.ts";
import type { Workload } from "../workload.ts";

const folder = temporaryFolder();
addEventListener("unload", () => folder[Symbol.dispose]());
const task = await writeTask(CASES.find(({ name }) => name === "large-parquet")!, folder.path);

// Polars' quantiles are of type 7.
checkNumbers(
  "Polars",
  await polarsNumbers(readDataFrame(task), task),
  numbersOf(summaTable(readDataFrame(task), task, 7), task),
);

/** The milliseconds of some work on a DataFrame that is new, and whose reading is not timed. */
async function timeOnNewData(work: (data: pl.DataFrame) => unknown): Promise<number> {
  // Polars frees the earlier ones only when the event loop turns.
  await new Promise((resolve) => setTimeout(resolve));
  const data = readDataFrame(task);
  const start = performance.now();
  await work(data);
  return performance.now() - start;
}

export default {
  description: "the standard table as HTML, from a new Polars DataFrame of a million rows",
  warmUps: 2,
  runs: 11,
  job: () => timeOnNewData((data) => summaTable(data, task).toHtml()),
  timeOf: Number,
  target: {
    description: "half the time of hand-written Polars",
    job: () => timeOnNewData((data) => polarsNumbers(data, task)),
    share: 0.5,
  },
} satisfies Workload;
