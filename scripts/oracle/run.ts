/** `deno task oracle [SUITE…] [--record]`: compares our statistics with R's. See suite.ts. */
import { createHash } from "node:crypto";
import { countOf, messageOf, suggest } from "../../src/core/errors.ts";
import { askR, decodeReply, encodeInput, rVersion } from "./ask-r.ts";
import { type Agreement, compare } from "./compare.ts";
import { record } from "./recording.ts";
import { drawInput, loadSuite, suiteNames } from "./suite.ts";

/** Later versions changed `wilcox.test` with ties; gtsummary's reference tables follow this one. */
const REFERENCE_VERSION = "4.2";
const SHOWN_DISAGREEMENTS = 8;

type Verdict = "agree" | "disagree" | "not run";

const distinctInputs = new Set<string>();

function describe({ compared, relative, byAbsolute, absolute }: Agreement): string {
  const figure = (value: number) => value ? value.toExponential(1) : "0";
  const rest = byAbsolute ? `; ${byAbsolute} by absolute tolerance, worst ${figure(absolute)}` : "";
  return `${String(compared).padStart(5)} compared, worst relative ${figure(relative)}${rest}`;
}

async function runSuite(name: string, shouldRecord: boolean): Promise<Verdict> {
  const suite = await loadSuite(name);
  const inputs = Array.from({ length: suite.cases }, (_, index) => drawInput(name, suite, index));
  const lines = inputs.map(encodeInput);
  const replies = await askR(suite, lines);
  if ("lacking" in replies) {
    console.log(`  NOT RUN: R lacks ${replies.lacking}`);
    return "not run";
  }
  for (const line of lines) distinctInputs.add(createHash("sha1").update(line).digest("hex"));
  if (shouldRecord) record(name, replies);

  const cases = inputs.map((input, index) => ({
    index,
    input,
    reply: decodeReply(replies[index]),
  }));
  const { fields, remarks, disagreements } = await compare(suite, cases);
  console.log(`  ${countOf(cases.length, "case")}`);
  for (const [field, agreement] of fields) {
    console.log(`  ${field.padEnd(14)}${describe(agreement)}`);
    if (!agreement.compared) disagreements.push(`${field} was never compared`);
  }
  for (const [text, count] of [...remarks].sort()) console.log(`  ${count} × ${text}`);
  if (!disagreements.length) return "agree";
  console.log(`  FAILED: ${countOf(disagreements.length, "disagreement")}`);
  for (const text of disagreements.slice(0, SHOWN_DISAGREEMENTS)) console.log(`    ${text}`);
  return "disagree";
}

const known = suiteNames();
const chosen = Deno.args.filter((argument) => argument !== "--record");
const unknown = chosen.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no suite "${unknown}". ${suggest(unknown, known, "suites")}`);
  Deno.exit(2);
}

const version = await rVersion();
const isReference = version.startsWith(`${REFERENCE_VERSION}.`);
console.log(`R ${version}${isReference ? "" : ` (the reference is R ${REFERENCE_VERSION})`}`);

const totals: Record<Verdict, number> = { "agree": 0, "disagree": 0, "not run": 0 };
for (const name of chosen.length ? chosen : known) {
  console.log(`\n${name}`);
  try {
    totals[await runSuite(name, Deno.args.includes("--record"))]++;
  } catch (error) {
    console.log(`  FAILED: ${messageOf(error)}`);
    totals.disagree++;
  }
}
const summary = Object.entries(totals).map(([verdict, count]) => `${count} ${verdict}`).join(", ");
console.log(`\nSuites: ${summary}. ${countOf(distinctInputs.size, "distinct input")}.`);
Deno.exit(totals.disagree || !totals.agree ? 1 : 0);
