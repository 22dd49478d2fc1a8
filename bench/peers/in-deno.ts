// Runs one of the contestants that are written in TypeScript: summa|polars arrays|frame TASK.
import { readData } from "../../mod.ts";
import { type Numbers, readColumns, type Task } from "./cases.ts";
import { numbersOf, summaTable } from "./with-summa.ts";

/** Does the timed work, and returns a way to get its numbers afterwards. */
type Job = () => Promise<() => Numbers>;

const [program, start, json] = Deno.args;
const task: Task = JSON.parse(json);
// Loaded only where it is used, as it would add to summa's memory.
const loadPolars = () => import("./with-polars.ts");

async function summaJob(): Promise<Job> {
  const columns = task.from ? undefined : readColumns(task);
  const data = columns && start === "frame"
    ? (await loadPolars()).toDataFrame(columns, task)
    : columns;
  return async () => {
    const table = summaTable(data ?? await readData(task.file), task);
    table.toHtml();
    return () => numbersOf(table, task);
  };
}

async function polarsJob(): Promise<Job> {
  const { polarsNumbers, readDataFrame, toDataFrame } = await loadPolars();
  const columns = task.from ? undefined : readColumns(task);
  const load = () => columns ? toDataFrame(columns, task) : readDataFrame(task);
  const data = start === "frame" ? load() : undefined;
  return async () => {
    const numbers = await polarsNumbers(data ?? load(), task);
    return () => numbers;
  };
}

const job = await (program === "summa" ? summaJob() : polarsJob());
console.log(JSON.stringify({ version: program === "summa" ? "summa" : "nodejs-polars 0.25.2" }));
for (let run = 0;; run++) {
  const began = performance.now();
  const numbers = await job();
  const milliseconds = performance.now() - began;
  console.log(JSON.stringify({ milliseconds, numbers: run ? undefined : numbers() }));
}
