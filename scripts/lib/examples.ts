import { readdirSync } from "node:fs";
import { join } from "node:path";
import * as library from "../../mod.ts";

/** A program, and the file and line where it starts. */
export interface Example {
  place: string;
  code: string;
}

/** The blocks fenced as `ts` in Markdown or in doc comments. */
function blocksOf(checkout: string, file: string): Example[] {
  let text = Deno.readTextFileSync(join(checkout, file));
  if (file.endsWith(".ts")) text = text.replace(/^ *\* ?/gm, "");
  return Array.from(text.matchAll(/^ *```(?:ts|typescript)\r?\n([^]*?)^ *```/gm), (match) => ({
    place: `${file}:${text.slice(0, match.index).split("\n").length}`,
    code: match[1].replace(/(?<=from )"[^"]*\/mod\.ts"/g, '"@summa/tables"'),
  }));
}

const hasImport = ({ code }: Example) => /^ *import /m.test(code);

const wordsOf = (code: string) => new Set(code.match(/\w+/g));

/**
 * Makes a program of a doc comment's example. One that imports nothing gets `trial`, `table` and
 * the library's names. It gets only those that it mentions, because a release's record holds every
 * table in a top-level variable.
 */
function withPrelude(example: Example): Example {
  if (hasImport(example)) return example;
  let { code } = example;
  if (wordsOf(code).has("table")) {
    code = `const table = tblSummary(trial, { by: "arm" }).addP();\n${code}`;
  }
  if (wordsOf(code).has("trial")) code = `const trial = exampleTrial();\n${code}`;
  const names = [...wordsOf(code)].filter((word) => word in library).sort();
  return { ...example, code: `import { ${names.join(", ")} } from "@summa/tables";\n${code}` };
}

/** In a page, a block that imports nothing continues the one before it. */
function programsOf(checkout: string, page: string): Example[] {
  const programs: Example[] = [];
  for (const block of blocksOf(checkout, page)) {
    if (programs.length && !hasImport(block)) programs.at(-1)!.code += block.code;
    else programs.push(block);
  }
  return programs;
}

function filesOf(checkout: string, folder: string, extension: string, recursive = false): string[] {
  return readdirSync(join(checkout, folder), { recursive, encoding: "utf8" })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name).replaceAll("\\", "/"))
    .sort();
}

/** The README of a checkout and the pages under its docs/. */
export function pagesOf(checkout: string): string[] {
  return [...filesOf(checkout, ".", ".md"), ...filesOf(checkout, "docs", ".md", true)];
}

/** The examples of a checkout: those of its doc comments, and those of its README and docs/. */
export function examplesOf(checkout: string): { inComments: Example[]; inPages: Example[] } {
  const sources = ["mod.ts", ...filesOf(checkout, "src", ".ts", true)];
  return {
    inComments: sources.flatMap((file) => blocksOf(checkout, file)).map(withPrelude),
    inPages: pagesOf(checkout).flatMap((page) => programsOf(checkout, page)),
  };
}
