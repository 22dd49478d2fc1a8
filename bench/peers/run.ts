/** `deno task bench --peers [CASE...] [--only NAME,NAME] [--limit SECONDS]` */
import { parseArgs } from "node:util";
import { temporaryFolder } from "../../scripts/lib/project.ts";
import { CASES, writeTask } from "./cases.ts";
import { compete, CONTESTANTS, type Name, takesPart } from "./contest.ts";
import { MISSED, report, type Result, timeText } from "./report.ts";
import { expectedNumbers } from "./with-summa.ts";

function refuse(message: string): never {
  console.error(message);
  Deno.exit(1);
}

/** Those of the known names that were asked for, or all. */
function chosen<Known extends string>(asked: string[], known: Known[], kind: string): Known[] {
  const unknown = asked.find((name) => !known.includes(name as Known));
  if (unknown !== undefined) {
    refuse(`Cannot time "${unknown}": the ${kind} are ${known.join(", ")}.`);
  }
  return known.filter((name) => !asked.length || asked.includes(name));
}

/** Prints progress to standard error and the report to standard output. False on a missed target. */
export async function comparePeers(args: string[]): Promise<boolean> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      peers: { type: "boolean" },
      only: { type: "string" },
      limit: { type: "string", default: "120" },
    },
  });
  const limit = 1000 * Number(values.limit);
  if (!(limit > 0)) refuse(`Cannot use the limit "${values.limit}": it must be some seconds.`);
  const cases = chosen(positionals, CASES.map(({ name }) => name), "cases");
  const everyone = Object.keys(CONTESTANTS) as Name[];
  const names = chosen(values.only?.split(",") ?? [], everyone, "contestants");

  const results: Result[] = [];
  for (const given of CASES.filter(({ name }) => cases.includes(name))) {
    using folder = temporaryFolder();
    const task = await writeTask(given, folder.path);
    const expected = await expectedNumbers(task);
    const outcomes: Result["outcomes"] = {};
    for (const name of names.filter((name) => takesPart(name, task))) {
      const contestant = CONTESTANTS[name];
      const outcome = await compete(contestant, task, expected[contestant.quantileType], limit);
      const checked = outcome?.runs ? `, median of ${outcome.runs}; the numbers agree` : "";
      console.error(`${task.name}, ${name}: ${timeText(outcome)}${checked}`);
      outcomes[name] = outcome;
    }
    results.push({ task, outcomes });
  }
  const text = report(results);
  console.log(`\n${text}`);
  return !text.includes(MISSED);
}
