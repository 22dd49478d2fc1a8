import { standardData, standardHtml } from "../standard-data.ts";
import type { Workload } from "../workload.ts";

const { columns } = standardData(200);

export default {
  description: "the standard table of 200 rows, from arrays to HTML",
  warmUps: 20,
  runs: 101,
  job: () => standardHtml(columns),
  target: 5,
} satisfies Workload;
