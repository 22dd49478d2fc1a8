import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { run } from "../scripts/lib/commands.ts";
import { examplesOf } from "../scripts/lib/examples.ts";
import { projectPath, ROOT, temporaryFolder } from "../scripts/lib/project.ts";
import { memoised } from "../src/core/memoised.ts";

/**
 * Type-checks and runs the examples in a scratch folder that holds the notebooks' data files.
 * They share one process, which loads the library once; `deno test --doc` would for each.
 */
async function runExamples(examples) {
  using folder = temporaryFolder();
  const filter = (path) => !path.endsWith(".ipynb");
  cpSync(projectPath("notebooks"), folder.path, { recursive: true, filter });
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
  const { inComments, inPages } = examplesOf(ROOT);
  assert.ok(inComments.length > 0 && inPages.length > 0);
  await runExamples([...inComments, ...inPages]);
});

/** What `deno doc` says of the symbols of mod.ts. It is asked once for all the tests. */
const documentedSymbols = memoised(async () => {
  const { nodes } = JSON.parse(await run(["deno", "doc", "--json", "mod.ts"]));
  return Object.values(nodes)[0].symbols;
});

const isExample = ({ kind, doc }) => kind === "example" && doc.includes("```ts\n");

Deno.test("every export of mod.ts has a doc comment with an example", async () => {
  const symbols = await documentedSymbols();
  const isDocumented = ({ jsDoc }) => jsDoc?.doc && jsDoc.tags?.some(isExample);
  const exported = symbols.filter(({ declarations }) =>
    declarations.some(({ declarationKind }) => declarationKind === "export")
  );
  assert.ok(exported.some(({ name }) => name === "tblSummary"));
  const lacking = exported.filter(({ declarations }) => !declarations.some(isDocumented));
  assert.deepEqual(lacking.map(({ name }) => name), []);
});

Deno.test("every public method of a table or a frame has an example that calls it", async () => {
  const classes = new Map(
    (await documentedSymbols()).flatMap(({ name, declarations }) =>
      declarations.filter(({ kind }) => kind === "class").map(({ def }) => [name, def])
    ),
  );
  const isTable = (name) =>
    name === "TableView" || classes.has(name) && isTable(classes.get(name).extends);
  const checked = [...classes.keys()].filter((name) => name === "Frame" || isTable(name));
  for (const name of ["Frame", "TableView", "Table", "SummaryTable"]) {
    assert.ok(checked.includes(name), name);
  }

  // Methods under a symbol are called by consoles and notebooks, not by users.
  const isPublic = ({ name, accessibility = "public" }) =>
    accessibility === "public" && !name.startsWith("[");
  const isDocumented = ({ name, kind, jsDoc }) => {
    const use = new RegExp(kind === "getter" ? `(\\.|\\[")${name}\\b` : `\\.${name}\\(`);
    return jsDoc?.doc && jsDoc.tags?.some((tag) => isExample(tag) && use.test(tag.doc));
  };
  // One example serves all the overloads of a method.
  const lacking = checked.flatMap((owner) =>
    [...Map.groupBy((classes.get(owner).methods ?? []).filter(isPublic), ({ name }) => name)]
      .filter(([, overloads]) => !overloads.some(isDocumented)).map(([name]) => `${owner}.${name}`)
  );
  assert.deepEqual(lacking, []);
});
