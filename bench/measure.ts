// Times the one workload that is named, and prints its line of the report.
import process from "node:process";
import { median } from "./median.ts";
import type { Job, Limit, Workload } from "./workload.ts";

/** Exposed by the flag that run.ts passes. */
declare const gc: () => void;

/** How many times the cost ten times the size may be. Sorting alone grows a little faster. */
const MOST_GROWTH = 15;

/** The median milliseconds of each job. They take turns, so that a busy spell slows them alike. */
async function medianTimes(jobs: Job[], { warmUps, runs, timeOf }: Workload): Promise<number[]> {
  const times = jobs.map((): number[] => []);
  for (let round = 0; round < warmUps + runs; round++) {
    for (const [index, job] of jobs.entries()) {
      const start = performance.now();
      const result = await job();
      times[index].push(timeOf?.(result) ?? performance.now() - start);
    }
  }
  return times.map((all) => median(all.slice(warmUps)));
}

/** Keeps results from being collected. */
const weighed: unknown[] = [];

/** The megabytes that a job's result holds, on the heap and in typed arrays. */
async function megabytesHeld(job: Job): Promise<number> {
  const inUse = () => {
    // The second collection counts the buffers that the first one freed.
    gc();
    gc();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  // A first result holds on to whatever the next job would free, such as the last copy of a column.
  weighed.push(await job());
  const before = inUse();
  weighed.push(await job());
  return (inUse() - before) / 1e6;
}

function judgeGrowth(unit: string, small: number, large: number): void {
  const isMet = small > 0 && large > small && large / small < MOST_GROWTH;
  const growth = `${small.toFixed(1)} to ${large.toFixed(1)} ${unit}, ${
    (large / small).toFixed(1)
  } times`;
  console.log(`  from ${growth}; target under ${MOST_GROWTH}: ${isMet ? "met" : "MISSED"}`);
  if (!isMet) Deno.exitCode = 1;
}

function milliseconds(time: number): string {
  return `${time.toFixed(time < 10 ? 2 : 0)} ms`;
}

const [name] = Deno.args;
const workload: Workload = (await import(`./workloads/${name}.ts`)).default;
const { description, runs, job, target, tenth } = workload;
const rival = typeof target === "object" ? target : undefined;
// A peer goes first, as it throws if its result is not ours.
const peer = typeof target === "function" ? await target() : undefined;
const other = rival?.job ?? tenth;
const [time, otherTime] = await medianTimes(other ? [job, other] : [job], workload);

function judge({ limit, description }: Limit): void {
  const goal = `under ${milliseconds(limit)}${description ? ` (${description})` : ""}`;
  console.log(`  target ${goal}: ${time < limit ? "met" : "MISSED"}`);
  if (time >= limit) Deno.exitCode = 1;
}

console.log(`${name}: ${description}\n  median ${milliseconds(time)} of ${runs} runs`);
if (typeof target === "number") judge({ limit: target });
else if (rival) judge({ limit: otherTime * (rival.share ?? 1), description: rival.description });
else if (peer && "limit" in peer) judge(peer);
else if (peer) console.log(`  target NOT CHECKED: ${peer.unchecked}`);
if (tenth) {
  judgeGrowth("ms", otherTime, time);
  judgeGrowth("MB", await megabytesHeld(tenth), await megabytesHeld(job));
}
