/** How a command writes and ends. */
import process from "node:process";
import { Command, CommanderError } from "npm:commander@14.0.3";
import { listOf, messageOf, show, SummaError } from "../core/errors.ts";
import { linesOf, visible } from "../core/text-width.ts";

/** The first that has `process.getBuiltinModule`. `engines` in package.json names the same. */
export const OLDEST_NODE = "22.3";

/** Writes to standard output. A reader that has seen enough, as `head` has, is no failure. */
export async function print(text: string): Promise<void> {
  try {
    await new Promise<void>((resolve, reject) =>
      process.stdout.write(text, (error) => error ? reject(error) : resolve())
    );
  } catch (cause) {
    if (Object(cause).code === "EPIPE") return;
    throw new SummaError("write to standard output", messageOf(cause), { cause });
  }
}

/** Writes a message to standard error. It may quote the data, so it cannot steer the terminal. */
export function tell(message: string): void {
  process.stderr.write(`${linesOf(message).map(visible).join("\n")}\n`);
}

/** The error for arguments that make no sense, with the way to call the command. */
export function misuse(command: Command, reason: string): SummaError {
  const names = [command.parent?.name(), command.name()].filter(Boolean).join(" ");
  const usage = `Usage: ${names} ${command.usage()}\nFor the options: ${names} --help`;
  return new SummaError(`run ${names}`, `${reason}\n${usage}`);
}

/** The only one of a command's files, if it has any. */
export function onlyFile(command: Command, files: readonly string[]): string | undefined {
  if (files.length <= 1) return files[0];
  throw misuse(
    command,
    `it takes 1 file, not ${files.length}: ${listOf(files.map(show))}. ` +
      "Put commas between columns, and quotes around text with spaces.",
  );
}

/** Commander's "error: unknown option '--bye'\n(Did you mean --by?)", as sentences of ours. */
function reasonOf({ message }: CommanderError): string {
  const [, fault, hint = ""] = /^(?:error: )?(.*?)\.?(?:\n\((.*)\))?$/s.exec(message)!;
  return `${fault.replace(/[^?]$/, "$&.")} ${hint}`.trimEnd();
}

/** A command that throws for a slip, where Commander would print and exit. */
export function newCommand(name: string): Command {
  const command = new Command(name).configureOutput({ outputError() {} }).allowExcessArguments();
  return command.exitOverride((error) => {
    // Help and the version have been printed.
    throw /^commander\.(help|version)/.test(error.code) ? error : misuse(command, reasonOf(error));
  });
}

/** npm installs the command on any Node, and an old one would fail with "… is not a function". */
function refuseOldNode(command: Command): void {
  const { node } = process.versions;
  if (node.localeCompare(OLDEST_NODE, "en", { numeric: true }) >= 0) return;
  const reason = `it needs Deno, or Node ${OLDEST_NODE} or later, and this is Node ${node}.`;
  throw new SummaError(`run ${command.name()}`, reason);
}

/** Runs a command on the arguments of this process. A failure prints its message and no stack. */
export async function runCommand(command: Command): Promise<void> {
  // A failed write is also an event, which with no listener would end the process with a stack.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
    refuseOldNode(command);
    await command.parseAsync(process.argv.slice(2), { from: "user" });
  } catch (error) {
    process.exitCode = error instanceof CommanderError ? error.exitCode : 1;
    if (error instanceof SummaError) tell(error.message);
    else if (!(error instanceof CommanderError)) {
      tell(`Cannot run ${command.name()}: ${messageOf(error)}`);
    }
  }
}
