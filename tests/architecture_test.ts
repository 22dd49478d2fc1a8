import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { run } from "../scripts/lib/commands.ts";
import { projectPath, ROOT, sourceFiles, temporaryFolder } from "../scripts/lib/project.ts";
import { HEAVY_PACKAGES } from "../src/core/runtime/packages.ts";
import { importsInCycles } from "./support/folder-cycles.ts";

/** The folders of src/ that each one may import, types included. */
const MAY_IMPORT = {
  core: [],
  stats: ["core"],
  data: ["core", "stats"],
  read: ["core", "data"],
  engine: ["core", "stats", "data"],
  render: ["core"],
  table: ["core", "stats", "render"],
  models: ["core", "stats", "data", "render", "table"],
  summary: ["core", "stats", "data", "engine", "render", "table", "models"],
  kinds: ["core", "stats", "data", "engine", "render", "table", "models", "summary"],
  explore: ["core", "stats", "data", "render"],
  themes: ["core", "models", "summary"],
  summa: ["core", "stats", "data"],
  command: ["core", "data", "read", "models"],
  vite: ["core"],
};

/** What a user calls, and so where the theme in force may be read. All else is given the theme. */
const READS_THE_THEME = [
  /^src\/(kinds\/proportional-hazards\/cox-zph|models\/competing-risks\/cuminc)\.ts$/,
  /^src\/themes\//,
  /^src\/kinds\/.*(tbl-[a-z]+|tbl-[a-z]+-summary|plot-data|create-table|load-table|pending-table|strata|parts)\.ts$/,
  /^src\/models\/(fitted-model|survival-curves\/survfit)\.ts$/,
  /^src\/(table\/(report|view)|render\/plot\/plot)\.ts$/,
  /^src\/core\/(theme\/active|format\/number-format|runtime\/(progress|package-cache))\.ts$/,
  /^src\/models\/(comparisons\/(anova|emmeans|avg-comparisons)|questions\/anova-of-terms)\.ts$/,
];

const rootUrl = pathToFileURL(ROOT).href;
const shorten = (url) => url.replace(rootUrl, "");
const folderOf = (path) => path.match(/^src\/([^/]+)\//)?.[1];
const readJson = (path) => JSON.parse(Deno.readTextFileSync(projectPath(path)));

/** Every import that the files reach, as `{ from, to, specifier, atRunTime }`. */
async function importsReachedFrom(files) {
  using folder = temporaryFolder();
  const entry = `${folder.path}/entry.ts`;
  await Deno.writeTextFile(entry, files.map((file) => `import "${rootUrl}${file}";`).join("\n"));
  const { modules } = JSON.parse(await run(["deno", "info", "--json", entry]));
  assert.deepEqual(modules.flatMap(({ error }) => error ?? []), []);
  return modules.filter(({ specifier }) => specifier.startsWith(rootUrl)).flatMap((module) =>
    (module.dependencies ?? []).map(({ specifier, code, type }) => ({
      from: shorten(module.specifier),
      to: shorten((code ?? type).specifier ?? specifier),
      specifier,
      atRunTime: code !== undefined,
    }))
  );
}

const imports = await importsReachedFrom(["mod.ts", ...sourceFiles()]);
const isLocal = ({ specifier }) => specifier.startsWith(".");
const describe = ({ from, to }) => `${from} imports ${to}`;

Deno.test("every source file is in a folder with a rule", () => {
  assert.deepEqual(sourceFiles().filter((file) => !(folderOf(file) in MAY_IMPORT)), []);
});

Deno.test("imports point one way", () => {
  const crossings = imports.filter(isLocal)
    .filter(({ from, to }) => from !== "mod.ts" && folderOf(from) !== folderOf(to))
    // The command is a user of the library.
    .filter(({ from, to }) => folderOf(from) !== "command" || to !== "mod.ts");
  assert.ok(crossings.length > 0);
  const wrong = crossings
    .filter(({ from, to }) => !MAY_IMPORT[folderOf(from)]?.includes(folderOf(to)));
  assert.deepEqual(wrong.map(describe), []);
});

Deno.test("the rules leave no room for a cycle between folders", () => {
  const above = [];
  for (const [folder, allowed] of Object.entries(MAY_IMPORT)) {
    assert.deepEqual(allowed.filter((other) => !above.includes(other)), [], folder);
    above.push(folder);
  }
});

Deno.test("no two folders import each other, at any depth, types included", () => {
  const edges = imports.filter((edge) => isLocal(edge) && edge.from !== "mod.ts");
  assert.ok(edges.some(({ atRunTime }) => !atRunTime));
  assert.deepEqual(importsInCycles(edges).map(describe), []);
});

Deno.test("the search for cycles finds those of siblings, of a parent, and through a third", () => {
  const cyclesIn = (...lines) =>
    importsInCycles(lines.map((line) => line.split(" ")).map(([from, to]) => ({ from, to })))
      .length;
  assert.equal(cyclesIn("a/b/x a/c/x", "a/c/y a/b/y"), 2);
  assert.equal(cyclesIn("a/x a/b/x", "a/b/y a/y"), 2);
  assert.equal(cyclesIn("a/b/x d/x", "d/y a/c/y"), 2);
  assert.equal(cyclesIn("a/x b/x", "b/x c/x", "c/x a/y", "c/x d/x"), 3);
  assert.equal(cyclesIn("a/x a/y", "a/y a/x", "a/x a/b/x", "a/c/x a/x"), 0);
});

Deno.test("the theme in force is read only at the boundary", () => {
  const readers = sourceFiles()
    .filter((file) => /\bactiveTheme\b/.test(Deno.readTextFileSync(projectPath(file))));
  assert.ok(readers.includes("src/kinds/summary/tbl-summary.ts"));
  assert.deepEqual(readers.filter((file) => !READS_THE_THEME.some((rule) => rule.test(file))), []);
});

Deno.test("importing mod.ts needs no module of Node", () => {
  const importsNode = (file) => /^import .*"node:/m.test(Deno.readTextFileSync(projectPath(file)));
  const library = sourceFiles().filter((file) => folderOf(file) !== "command");
  assert.deepEqual(library.filter(importsNode), []);
});

Deno.test("only the command imports a package statically", () => {
  // Beside a package.json Deno fetches none, so an import by path would fail, types included.
  const packages = imports.filter(({ specifier }) => specifier.startsWith("npm:"));
  assert.ok(packages.length > 0);
  assert.deepEqual(packages.filter(({ from }) => folderOf(from) !== "command").map(describe), []);
});

Deno.test("packages are imported by exact version, so that mod.ts needs no config", () => {
  const pinned = /^(node:|(npm:|types\/)@?[^@]+@\d+\.\d+\.\d+(\/|$))/;
  const loose = imports.filter((edge) => !isLocal(edge) && !pinned.test(edge.specifier));
  assert.deepEqual(loose.map(describe), []);
});

Deno.test("package.json lists the packages that the source imports, and the same version", () => {
  const used = imports.flatMap(({ specifier }) =>
    specifier.match(/(?<=^npm:|^types\/)@?[^@]+@[^/]+/) ?? []
  );
  const { name, version, dependencies, peerDependencies } = readJson("package.json");
  const listed = Object.entries({ ...dependencies, ...peerDependencies }).map((entry) =>
    entry.join("@").replace(">=", "")
  );
  const heavy = Object.entries(HEAVY_PACKAGES).map(([name, { version }]) => `${name}@${version}`);
  assert.deepEqual(
    new Set(listed),
    new Set([...used, ...heavy]),
  );
  const config = readJson("deno.json");
  assert.deepEqual([name, version], [config.name, config.version]);
});

Deno.test("Polars is never installed by default", () => {
  const { dependencies, peerDependenciesMeta } = readJson("package.json");
  assert.ok(!("nodejs-polars" in dependencies));
  assert.deepEqual(peerDependenciesMeta, { "nodejs-polars": { optional: true } });
});

Deno.test("the lock file names no registry", () => {
  assert.doesNotMatch(Deno.readTextFileSync(projectPath("deno.lock")), /https?:\/\//);
});

Deno.test("importing mod.ts loads no heavy package", () => {
  const heavy = imports.filter(({ atRunTime, specifier }) =>
    atRunTime && Object.keys(HEAVY_PACKAGES).some((name) => specifier.startsWith(`npm:${name}@`))
  );
  assert.deepEqual(heavy.map(describe), []);
});
