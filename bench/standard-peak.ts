// Makes the standard table of as many rows as are named, without p-values and with them, in a
// process of its own, and prints both costs.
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

/** A table's median milliseconds of processor time, and its peak bytes beyond the input. */
export interface Cost {
  time: number;
  peak: number;
}

async function costOf(job: () => unknown): Promise<Cost> {
  collect();
  // Freed pages go back to the system in the background, and must not count as input.
  await new Promise((resolve) => setTimeout(resolve, 1000));
  Deno.writeTextFileSync("/proc/self/clear_refs", "5");
  const input = residentPeak();
  const times = Array.from({ length: RUNS }, () => {
    const start = process.cpuUsage();
    job();
    const { user, system } = process.cpuUsage(start);
    collect();
    return (user + system) / 1000;
  });
  return { time: median(times), peak: residentPeak() - input };
}

standardHtml(standardData(100_000).columns, { pValues: true });
const { columns } = standardData(Number(Deno.args[0]));
const without = await costOf(() => standardHtml(columns));
const withP = await costOf(() => standardHtml(columns, { pValues: true }));
console.log(JSON.stringify([without, withP]));
