/**
 * Times one contestant in a process of its own. It prints a line of JSON with its `version` once it
 * has its data, then one with the `milliseconds` of each run, until it is stopped. The first run
 * also gives its `numbers`. It exits with 3 if it lacks a package.
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { projectPath } from "../../scripts/lib/project.ts";
import { median } from "../median.ts";
import type { Case, Numbers, Task } from "./cases.ts";

/** A program that makes the table. */
export interface Contestant {
  readonly title: string;
  readonly command: readonly string[];
  /** The definition of quantiles that it uses by default. */
  readonly quantileType: 2 | 7;
}

/** How a contestant fared. Over the limit, `milliseconds` is the limit: a lower bound. */
export interface Outcome {
  readonly milliseconds: number;
  readonly isOverLimit: boolean;
  readonly runs: number;
  /** The process's peak, data included, where the system tells it. */
  readonly megabytes?: number;
  /** The same when its first table was done. */
  readonly firstMegabytes?: number;
  readonly version?: string;
}

const LACKS_PACKAGES = 3;
const TOLERANCE = 1e-8;
const MOST_RUNS = 301;

const script = (name: string) => projectPath("bench/peers", name);
const inDeno = (...args: string[]) => [Deno.execPath(), "run", "-A", script("in-deno.ts"), ...args];

/** The contestants, by the names that `--only` takes. */
export const CONTESTANTS = {
  "summa": { title: "summa", command: inDeno("summa", "arrays"), quantileType: 2 },
  "gtsummary": {
    title: "gtsummary",
    command: [Deno.env.get("RSCRIPT") ?? "Rscript", script("with-gtsummary.R")],
    quantileType: 2,
  },
  "tableone": {
    title: "tableone",
    command: [Deno.env.get("PYTHON") ?? "python3", script("with-tableone.py")],
    quantileType: 7,
  },
  "polars": { title: "Polars", command: inDeno("polars", "arrays"), quantileType: 7 },
  "summa-frame": {
    title: "summa from a DataFrame",
    command: inDeno("summa", "frame"),
    quantileType: 2,
  },
  "polars-frame": {
    title: "Polars from a DataFrame",
    command: inDeno("polars", "frame"),
    quantileType: 7,
  },
} as const satisfies Record<string, Contestant>;

/** The name of a contestant. */
export type Name = keyof typeof CONTESTANTS;

/** Whether a contestant runs a case. Only summa and Polars read Parquet without another package. */
export function takesPart(name: Name, { from }: Case): boolean {
  if (from === "parquet") return name === "summa" || name === "polars";
  return !(from && name.endsWith("-frame"));
}

/** Throws unless each number is the expected one, to eight digits. */
export function checkNumbers(title: string, found: Numbers | undefined, expected: Numbers): void {
  for (const [variable, ours] of Object.entries(expected)) {
    const theirs = found?.[variable] ?? [];
    const agrees = theirs.length === ours.length &&
      ours.every((value, index) => Math.abs(value - theirs[index]) <= TOLERANCE * Math.abs(value));
    if (!agrees) throw new Error(`For ${variable}, ${title} has ${theirs} and summa has ${ours}.`);
  }
}

/**
 * Jobs get ten seconds, which spans several rounds of garbage collection, and five runs. None starts
 * again after twenty seconds.
 */
function isEnough(times: number[]): boolean {
  const spent = times.reduce((sum, time) => sum + time, 0);
  return times.length >= MOST_RUNS || spent > (times.length < 5 ? 20_000 : 10_000);
}

/** The most memory that a live process has had. Only Linux tells. */
async function peakMegabytes(pid: number | undefined): Promise<number | undefined> {
  const status = await Deno.readTextFile(`/proc/${pid}/status`).catch(() => "");
  const kibibytes = /VmHWM:\s*(\d+)/.exec(status)?.[1];
  return kibibytes === undefined ? undefined : Number(kibibytes) * 1024 / 1e6;
}

/** The outcome, or `undefined` if the contestant is not installed. `limit` is for each run, in ms. */
export async function compete(
  { title, command: [program, ...args] }: Contestant,
  task: Task,
  expected: Numbers,
  limit: number,
): Promise<Outcome | undefined> {
  const child = spawn(program, [...args, JSON.stringify(task)], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (!await once(child, "spawn").catch(() => false)) return undefined;
  const exit = once(child, "exit");
  const lines = createInterface({ input: child.stdout });
  const times: number[] = [];
  let version: string | undefined;
  let firstMegabytes: number | undefined;
  let isOverLimit = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    for await (const line of lines) {
      clearTimeout(timer);
      const message = JSON.parse(line);
      version ??= message.version;
      if (message.milliseconds !== undefined) {
        if (!times.length) {
          firstMegabytes = await peakMegabytes(child.pid);
          checkNumbers(title, message.numbers, expected);
        }
        times.push(message.milliseconds);
      }
      if (isEnough(times)) break;
      timer = setTimeout(() => {
        isOverLimit = true;
        lines.close();
      }, limit);
    }
    if (!isOverLimit && !isEnough(times)) {
      const [code] = await exit;
      if (code === LACKS_PACKAGES) return undefined;
      throw new Error(`${title} stopped with code ${code} on the case "${task.name}".`);
    }
    return {
      milliseconds: times.length ? median(times) : limit,
      isOverLimit: !times.length,
      runs: times.length,
      megabytes: await peakMegabytes(child.pid),
      firstMegabytes,
      version,
    };
  } finally {
    clearTimeout(timer);
    child.kill("SIGKILL");
    await exit;
  }
}
