import { standardData, standardHtml } from "../standard-data.ts";
import type { Workload } from "../workload.ts";

const { columns, numeric } = standardData(1_000_000);
const scratch = new Float64Array(numeric[0].length);

function sortNumericColumns(): void {
  for (const column of numeric) {
    scratch.set(column);
    scratch.sort();
  }
}

export default {
  description: "the standard table of a million rows, from arrays to HTML",
  warmUps: 1,
  runs: 7,
  job: () => standardHtml(columns),
  target: { description: "sorting the five numeric columns", job: sortNumericColumns },
} satisfies Workload;
