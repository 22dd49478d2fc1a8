// Prints a Table 1 and some `summa` lines for a data file or the example trial, and saves the table.
// Its task passes --no-config, or a first run would also download the packages of the tests.
import { parse, resolve } from "node:path";
import { type Frame, summa, type Table, withTheme } from "../mod.ts";
import { addFlags, flag, text } from "../src/command/flags.ts";
import { runProgram } from "../src/command/program.ts";
import { summaryProgram } from "../src/command/summary.ts";
import { newCommand, onlyFile, runCommand } from "../src/command/terminal.ts";

const SYNTAXES = ["[[M]] ([[SD]])", "[[Md]] ([[Q1]] to [[Q3]])"];
const MOST_SUMMA_COLUMNS = 3;

function printSummaLines(data: Frame, names: string[]): void {
  for (const name of names) {
    for (const syntax of SYNTAXES) {
      const call = `summa(data.column(${JSON.stringify(name)}), "${syntax}")`;
      console.log(`${call}  →  ${summa(data.column(name), syntax)}`);
    }
  }
}

async function demo(file?: string, by = file === undefined ? "arm" : undefined): Promise<void> {
  // `deno task` moves to the project's root, and keeps the user's folder in INIT_CWD.
  Deno.chdir(Deno.env.get("INIT_CWD") ?? ".");

  const flags = by === undefined ? {} : { by: [by], overall: true };
  const constants = await runProgram(summaryProgram(file, flags));
  const data = constants.get("data") as Frame;
  const table = constants.get("table") as Table;

  const numeric = table.tableBody
    .filter((row) => row.row_type === "label" && row.var_type === "continuous")
    .map((row) => String(row.variable))
    .filter((name) => data.column(name).some((value) => typeof value === "number"));
  console.log();
  printSummaLines(data, numeric.slice(0, MOST_SUMMA_COLUMNS));

  // The double extension keeps the demo from overwriting a page of the user's own.
  const path = resolve(`${parse(file ?? "example").name}.summa.html`);
  // Its notes have just been printed.
  await withTheme({ "pkgwide-lgl:quiet": true }, () => table.save(path));
  console.log(`\nWrote the table to ${path}`);
}

const command = newCommand("deno task demo").usage("[FILE] [--by COLUMN]");
addFlags(command, "Options", { by: flag("<column>", text, "the column of the groups") });
await runCommand(command.action(({ by }) => demo(onlyFile(command, command.args), by)));
