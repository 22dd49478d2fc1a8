import assert from "node:assert/strict";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../scripts/lib/commands.ts";
import { filesIn, projectPath, sourceFiles, temporaryFolder } from "../scripts/lib/project.ts";

/** The blocks fenced as `ts` in Markdown or in doc comments, as `{ place, code }`. */
function blocksOf(file) {
  let text = Deno.readTextFileSync(projectPath(file));
  if (file.endsWith(".ts")) text = text.replace(/^ *\* ?/gm, "");
  return Array.from(text.matchAll(/^ *```(?:ts|typescript)\r?\n([^]*?)^ *```/gm), (match) => ({
    place: `${file}:${text.slice(0, match.index).split("\n").length}`,
    code: match[1].replace(/(?<=from )"[^"]*\/mod\.ts"/g, '"@summa/tables"'),
  }));
}

/** In a page, a block that imports nothing continues the one before it. */
function programsOf(page) {
  const programs = [];
  for (const block of blocksOf(page)) {
    if (programs.length && !/^ *import /m.test(block.code)) programs.at(-1).code += block.code;
    else programs.push(block);
  }
  return programs;
}

/**
 * Type-checks and runs the examples in a scratch folder that holds the notebooks' data files.
 * They share one process, which loads the library once; `deno test --doc` would for each.
 */
async function runExamples(examples) {
  using folder = temporaryFolder();
  for (const name of filesIn("notebooks", ".csv")) {
    copyFileSync(projectPath("notebooks", name), join(folder.path, name));
  }
  const tests = examples.map(({ place, code }) => {
    const file = `${place.replace(/\W/g, "_")}.ts`;
    Deno.writeTextFileSync(join(folder.path, file), `${code}export {};\n`);
    return `Deno.test("${place}", () => run(() => import("./${file}")));`;
  });
  const suite = `import * as library from "@summa/tables";
    async function run(example: () => Promise<unknown>) {
      Reflect.get(library, "resetTheme")?.();
      console.log = console.table = () => {};
      await example();
    }
    ${tests.join("\n")}`;
  Deno.writeTextFileSync(join(folder.path, "suite.ts"), suite);
  const options = ["-A", `--config=${projectPath("deno.json")}`];
  const report = await run(["deno", "test", ...options, "suite.ts"], { cwd: folder.path });
  assert.match(report, new RegExp(`ok \\| ${examples.length} passed`));
}

Deno.test("the examples of the doc comments, the README and docs/ type-check and run", async () => {
  const pages = [...filesIn(".", ".md"), ...filesIn("docs", ".md").map((name) => `docs/${name}`)];
  const inComments = ["mod.ts", ...sourceFiles()].flatMap(blocksOf);
  const inPages = pages.flatMap(programsOf);
  assert.ok(inComments.length > 0 && inPages.length > 0);
  await runExamples([...inComments, ...inPages]);
});

Deno.test("every export of mod.ts has a doc comment with an example", async () => {
  const { nodes } = JSON.parse(await run(["deno", "doc", "--json", "mod.ts"]));
  const [{ symbols }] = Object.values(nodes);
  const isExample = ({ kind, doc }) => kind === "example" && doc.includes("```ts\n");
  const isDocumented = ({ jsDoc }) => jsDoc?.doc && jsDoc.tags?.some(isExample);
  const exported = symbols.filter(({ declarations }) =>
    declarations.some(({ declarationKind }) => declarationKind === "export")
  );
  assert.ok(exported.some(({ name }) => name === "tblSummary"));
  const lacking = exported.filter(({ declarations }) => !declarations.some(isDocumented));
  assert.deepEqual(lacking.map(({ name }) => name), []);
});
