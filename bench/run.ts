// Times the workloads whose names contain one of the arguments, or all. Fails on a missed target.
import { basename } from "node:path";
import { filesIn, projectPath } from "../scripts/lib/project.ts";

if (Deno.args.includes("--peers")) {
  const { comparePeers } = await import("./peers/run.ts");
  Deno.exit(await comparePeers(Deno.args) ? 0 : 1);
}

const names = filesIn("bench/workloads", ".ts").map((file) => basename(file, ".ts"));
const unknown = Deno.args.find((part) => !names.some((name) => name.includes(part)));
if (unknown !== undefined) {
  console.error(`Cannot time "${unknown}": the workloads are ${names.join(", ")}.`);
  Deno.exit(1);
}

/** These take minutes or gigabytes, so they run only when they are named in full. */
const SLOW = ["csv-gigabyte", "duckdb-100-million", "ten-million"];

function isChosen(name: string): boolean {
  if (SLOW.includes(name)) return Deno.args.includes(name);
  return !Deno.args.length || Deno.args.some((part) => name.includes(part));
}

console.log(`Deno ${Deno.version.deno}, ${Deno.build.target}`);
for (const name of names) {
  if (!isChosen(name)) continue;
  console.log();
  // A process each, so that no workload inherits the heap or the compiled code of another.
  const args = ["run", "-A", "--v8-flags=--expose-gc", projectPath("bench/measure.ts"), name];
  const { success } = await new Deno.Command(Deno.execPath(), { args }).spawn().status;
  if (!success) Deno.exitCode = 1;
}
