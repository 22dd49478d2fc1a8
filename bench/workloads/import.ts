import { run } from "../../scripts/lib/commands.ts";
import type { Workload } from "../workload.ts";

export default {
  description: "importing mod.ts in a new process, with Deno's cache warm",
  warmUps: 2,
  runs: 15,
  job: () => run(["deno", "run", "--no-config", "--allow-read", "bench/time-import.ts"]),
  timeOf: Number,
  target: 150,
} satisfies Workload;
