/** A sample of R's replies, kept by case number so that tests can replay it without R. */
import { projectPath } from "../lib/project.ts";
import { decodeReply, type RawReply } from "./ask-r.ts";
import type { Case } from "./compare.ts";
import { drawInput, type Suite } from "./suite.ts";

const RECORDED_CASES = 20;

const pathOf = (name: string): string => projectPath("tests/oracle", `${name}.jsonl`);

/** Saves the first replies of a suite, one a line. */
export function record(name: string, replies: readonly RawReply[]): void {
  const lines = replies.slice(0, RECORDED_CASES).map((reply) => `${JSON.stringify(reply)}\n`);
  Deno.writeTextFileSync(pathOf(name), lines.join(""));
}

/** The recorded cases of a suite, with their inputs drawn again. */
export function recordedCases(name: string, suite: Suite): Case[] {
  return Deno.readTextFileSync(pathOf(name)).trimEnd().split("\n").map((line, index) => ({
    index,
    input: drawInput(name, suite, index),
    reply: decodeReply(JSON.parse(line)),
  }));
}
