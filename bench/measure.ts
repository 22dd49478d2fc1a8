// Times the one workload that is named, and prints its line of the report.
import type { Job, Limit, Workload } from "./workload.ts";

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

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

function milliseconds(time: number): string {
  return `${time.toFixed(time < 10 ? 2 : 0)} ms`;
}

const [name] = Deno.args;
const workload: Workload = (await import(`./workloads/${name}.ts`)).default;
const { description, runs, job, target } = workload;
const rival = typeof target === "object" ? target : undefined;
// A peer goes first, as it throws if its result is not ours.
const peer = typeof target === "function" ? await target() : undefined;
const [time, rivalTime] = await medianTimes(rival ? [job, rival.job] : [job], workload);

function judge({ limit, description }: Limit): void {
  const goal = `under ${milliseconds(limit)}${description ? ` (${description})` : ""}`;
  console.log(`  target ${goal}: ${time < limit ? "met" : "MISSED"}`);
  if (time >= limit) Deno.exitCode = 1;
}

console.log(`${name}: ${description}\n  median ${milliseconds(time)} of ${runs} runs`);
if (typeof target === "number") judge({ limit: target });
else if (rival) judge({ limit: rivalTime, description: rival.description });
else if (peer && "limit" in peer) judge(peer);
else if (peer) console.log(`  target NOT CHECKED: ${peer.unchecked}`);
