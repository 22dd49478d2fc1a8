/** The command `summa`: its subcommands, where their data comes from, and whether they run. */
import { fstatSync, type Stats, statSync } from "node:fs";
import { sep } from "node:path";
import process from "node:process";
import { isatty } from "node:tty";
import { fileURLToPath } from "node:url";
import type { Command } from "npm:commander@14.0.3";
import { show, SummaError } from "../core/errors.ts";
import { VERSION } from "../core/version.ts";
import { EXPLORE, exploreProgram } from "./explore.ts";
import { addFlags, adviceOn, type Flags, type Given, toggle } from "./flags.ts";
import { MODEL, MODEL_TABLE, modelProgram } from "./model.ts";
import { type Code, programText, runProgram, STANDARD_INPUT } from "./program.ts";
import { type DataInput, OUTPUT, PREPARING, READING, STYLE, SURVEY } from "./steps.ts";
import { SUMMARY, summaryProgram } from "./summary.ts";
import { misuse, newCommand, onlyFile, print } from "./terminal.ts";

const PACKAGE = "@summa/tables";

const INPUT = { example: toggle("use a simulated trial in place of a file"), ...READING };

type SharedFlags = Given<typeof INPUT & typeof OUTPUT>;

function sourceOf(command: Command, files: readonly string[]): DataInput {
  const file = onlyFile(command, files);
  if (command.opts<SharedFlags>().example) {
    if (file === undefined) return undefined;
    throw misuse(command, `--example stands in place of a file, and it also got ${show(file)}.`);
  }
  // Waiting for the keyboard would look like a hang.
  if (file === undefined && isatty(0)) {
    throw misuse(command, "it needs a file, data on standard input, or --example.");
  }
  return file === undefined || file === "-" ? STANDARD_INPUT : file;
}

function statsOf(file: string | Code): Stats | undefined {
  try {
    return typeof file === "string" ? statSync(file) : fstatSync(0);
  } catch {
    // Reading or saving will say what is wrong with it.
    return undefined;
  }
}

/** Throws if a table would be saved over its data, under whatever name. */
function protectData(source: DataInput, outputs: readonly string[] = []): void {
  const data = source === undefined ? undefined : statsOf(source);
  const clash = data?.ino && outputs.find((path) => {
    const file = statsOf(path);
    return file?.ino === data.ino && file.dev === data.dev;
  });
  if (clash) throw new SummaError(`save ${show(clash)}`, "it is the file of the data.");
}

/** How a program in the working folder imports summa: by name if it is installed there. */
function specifierOf(libraryUrl: string): string {
  const project = libraryUrl.match(`^(file:.*?/)node_modules/(.*/)?${PACKAGE}/`)?.[1];
  const isInProject = project && (process.cwd() + sep).startsWith(fileURLToPath(project));
  return isInProject ? PACKAGE : libraryUrl;
}

/** The command. `libraryUrl` is where a printed program finds summa. */
export function summaCommand(libraryUrl: string): Command {
  const summa = newCommand("summa")
    .description("Summary statistics and publication-ready tables, from a file of data.")
    .usage("<explore|summary|model> [file] [options]")
    .enablePositionalOptions()
    .version(VERSION, "-v, --version", "print the version")
    .addHelpText(
      "after",
      `
The file may be CSV, Excel, SPSS, Stata, SAS, JSON, Parquet or Arrow. Without one, the data
comes from standard input.

Examples:
  summa explore trial.sav
  summa summary trial.sav --by arm --p -o table1.docx
  summa model trial.sav "response ~ arm + age" --family binomial --exponentiate
  summa summary --example --by arm --code`,
    );

  function add(name: string, usage: string, description: string, groups: Record<string, Flags>) {
    const command = newCommand(name).usage(`${usage} [options]`).description(description);
    const all = { ...groups, Output: OUTPUT, "Preparing the data": PREPARING, Reading: INPUT };
    for (const [heading, flags] of Object.entries(all)) addFlags(command, heading, flags);
    summa.addCommand(command);
    return command;
  }

  async function perform(
    command: Command,
    files: string[],
    program: (source: DataInput) => Code[],
  ) {
    const { code, output } = command.opts<SharedFlags>();
    const source = sourceOf(command, files);
    const statements = program(source);
    protectData(source, output);
    if (code) return await print(programText(statements, specifierOf(libraryUrl)));
    try {
      await runProgram(statements);
    } catch (error) {
      const advice = error instanceof SummaError && adviceOn(command, error.message);
      if (advice) error.message += `\n${advice}`;
      throw error;
    }
  }

  add("explore", "[file]", "describe unknown data, and find its slips", { Report: EXPLORE })
    .action((given, command) =>
      perform(command, command.args, (source) => exploreProgram(source, given))
    );

  const tables = { Style: STYLE, "Survey design": SURVEY };
  add("summary", "[file]", "make a Table 1", { Table: SUMMARY, ...tables })
    .action((given, command) =>
      perform(command, command.args, (source) => summaryProgram(source, given))
    );

  add("model", "[file] <formula>", "fit a model, and make its table", {
    Model: MODEL,
    Table: MODEL_TABLE,
    ...tables,
  }).action((given, command: Command) => {
    const formula = command.args.at(-1);
    // With no quotes, the shell cuts a formula into words and makes its ~ a folder.
    if (!formula?.includes("~") || command.args.length > 2) {
      throw misuse(command, 'its last argument must be a formula in quotes, such as "y ~ x + z".');
    }
    const files = command.args.slice(0, -1);
    return perform(command, files, (source) => modelProgram(source, formula, given));
  });

  return summa.configureHelp({
    subcommandTerm: (command) => `${command.name()} ${command.usage()}`,
  });
}
