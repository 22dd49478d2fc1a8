#!/usr/bin/env node
/**
 * The command `summa`. Run it with `--help`.
 *
 * @module
 */
import { summaCommand } from "./src/command/summa.ts";
import { runCommand } from "./src/command/terminal.ts";

// The library lies beside this file, as TypeScript in a checkout and as JavaScript in a package.
const libraryUrl = import.meta.url.replace(/cli(\.[jt]s)$/, "mod$1");

await runCommand(summaCommand(libraryUrl));
