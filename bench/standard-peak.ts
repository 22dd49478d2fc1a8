// Makes the standard table of as many rows as are named, with p-values if a second argument says
// so, in a process of its own. Prints the processor time, and the peak memory beyond the input.
import process from "node:process";
import { median } from "./median.ts";
import { standardData, standardHtml } from "./standard-data.ts";

/** Exposed by the flag that the workload passes. */
declare const gc: () => void;

const RUNS = 3;

function collect(): void {
  // The second collection waits for the buffers that the first one freed.
  gc();
  gc();
}

/** The most bytes that were resident since the last reset. Linux alone can reset that mark. */
function residentPeak(): number {
  return 1024 * Number(Deno.readTextFileSync("/proc/self/status").match(/VmHWM:\s*(\d+)/)![1]);
}

const pValues = Deno.args[1] === "true";
standardHtml(standardData(100_000).columns, { pValues });
const { columns } = standardData(Number(Deno.args[0]));
collect();
// Freed pages go back to the system in the background, and must not count as input.
await new Promise((resolve) => setTimeout(resolve, 1000));
Deno.writeTextFileSync("/proc/self/clear_refs", "5");
const input = residentPeak();

const times = Array.from({ length: RUNS }, () => {
  const start = process.cpuUsage();
  standardHtml(columns, { pValues });
  const { user, system } = process.cpuUsage(start);
  collect();
  return (user + system) / 1000;
});
console.log(JSON.stringify({ time: median(times), peak: residentPeak() - input }));
