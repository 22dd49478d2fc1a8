import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ROOT } from "./project.ts";

/** Where a command runs (the checkout by default), and what is added to its environment. */
export interface CommandOptions {
  cwd?: string;
  env?: Record<string, string>;
}

/** What a finished command left. */
export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

/** The full path of the first of these programs that is on PATH. */
export function findProgram(...names: string[]): string {
  const folders = Deno.env.get("PATH")?.split(delimiter) ?? [];
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
  if (path) return path;
  throw new Error(`Cannot find ${names[0]}: it is not on PATH. See docs/contributing.md.`);
}

/** Runs a command to its end. "deno" is the running Deno, which `npx` need not put on PATH. */
export async function attempt(
  [program, ...args]: string[],
  { cwd = ROOT, env }: CommandOptions = {},
): Promise<Outcome> {
  const path = program === "deno" ? Deno.execPath() : findProgram(program);
  const options = { args, cwd, env: { NO_COLOR: "1", ...env }, stdin: "null" } as const;
  const { code, stdout, stderr } = await new Deno.Command(path, options).output();
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** The standard output of a command that must succeed. */
export async function run(command: string[], options?: CommandOptions): Promise<string> {
  const { code, stdout, stderr } = await attempt(command, options);
  if (code === 0) return stdout;
  throw new Error(`\`${command.join(" ")}\` ended with code ${code}:\n${stdout}${stderr}`);
}
