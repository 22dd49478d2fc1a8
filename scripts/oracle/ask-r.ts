/** Passes a suite's inputs to one R process, and reads its replies. */
import { Buffer } from "node:buffer";
import { basename, join } from "node:path";
import { findProgram } from "../lib/commands.ts";
import { projectPath, temporaryFolder } from "../lib/project.ts";
import type { Reply, Suite } from "./suite.ts";

/** The exit code with which driver.R reports packages that it lacks. */
const LACKS_PACKAGES = 3;

function rscript(args: string[]): Promise<Deno.CommandOutput> {
  const program = Deno.env.get("RSCRIPT") ?? "Rscript";
  const path = basename(program) === program ? findProgram(program) : program;
  return new Deno.Command(path, { args, stdin: "null" }).output();
}

/** The version of the R in use, such as "4.2.2". */
export async function rVersion(): Promise<string> {
  return new TextDecoder().decode((await rscript(["-e", "cat(format(getRversion()))"])).stdout);
}

function encode(value: unknown): unknown {
  if (typeof value === "number") return encode([value]);
  if (typeof value !== "object" || value === null) return value;
  if (!(Symbol.iterator in value)) {
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, encode(item)]));
  }
  const items = Array.from(value as Iterable<unknown>, (item) => item ?? null);
  if (items.every((item) => item === null || typeof item === "number")) {
    const doubles = Float64Array.from(items, (item) => item ?? NaN);
    return { $doubles: Buffer.from(doubles.buffer).toString("base64") };
  }
  const isVector = items.every((item) => item === null || typeof item !== "object");
  return isVector ? { $vector: items } : items.map(encode);
}

/** An input as the line that R reads. */
export function encodeInput(input: object): string {
  return JSON.stringify(encode(input));
}

/** A reply as driver.R writes it, and as recordings keep it: JSON has no NaN and no infinity. */
export type RawReply =
  | { readonly error: string }
  | { readonly fields: Record<string, { numbers: string[] } | { texts: (string | null)[] }> };

/** The reply with its numbers parsed. */
export function decodeReply(raw: RawReply): Reply {
  if ("error" in raw) return raw;
  const fields = Object.entries(raw.fields).map(([name, field]) => [
    name,
    "texts" in field
      ? field.texts.map((text) => text ?? NaN)
      : field.numbers.map((digits) => Number(digits.replace("Inf", "Infinity"))),
  ]);
  return { answer: Object.fromEntries(fields) };
}

/** R's reply to each encoded input, or the names of the packages that R lacks. */
export async function askR(
  { r, packages = [] }: Pick<Suite, "r" | "packages">,
  lines: readonly string[],
): Promise<RawReply[] | { lacking: string }> {
  using folder = temporaryFolder();
  const files = ["suite.R", "inputs", "replies"].map((name) => join(folder.path, name));
  await Deno.writeTextFile(files[0], r instanceof URL ? await Deno.readTextFile(r) : `${r}\n`);
  await Deno.writeTextFile(files[1], `${lines.join("\n")}\n`);
  const driver = projectPath("scripts/oracle/driver.R");
  const { code, stderr } = await rscript([driver, ...files, ...packages]);
  if (code !== 0 && code !== LACKS_PACKAGES) {
    throw new Error(`R ended with code ${code}:\n${new TextDecoder().decode(stderr)}`);
  }
  const output = await Deno.readTextFile(files[2]);
  if (code === LACKS_PACKAGES) return { lacking: output };
  return output.trimEnd().split("\n").map((line) => JSON.parse(line));
}
