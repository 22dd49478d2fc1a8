import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { attempt, run } from "../../scripts/lib/commands.ts";
import { jupyterHome } from "../../scripts/lib/jupyter.ts";
import { projectPath, temporaryFolder } from "../../scripts/lib/project.ts";
import { assertCommandWorks } from "./installed-command.ts";
import { npmInstall, packInto, startProject } from "./npm-project.ts";

const LOOPBACK = { hostname: "127.0.0.1", port: 0, onListen() {} };

const program = (specifier, column = "age") =>
  `import { parseCsv, summa, tblSummary } from "${specifier}";
  const table = tblSummary({ age: [1, 2, 6] }, {
    include: ["${column}"],
    type: "continuous",
    statistic: "{mean}",
    digits: 1,
  });
  const html: string = table.toHtml();
  console.log(html.includes("<table"), table.toGrid().body[0][1].text);
  console.log(summa(parseCsv("x\\n1\\n2\\n3").column("x")));`;

/** In `cwd`, the library runs with no permission, and its types catch a misspelt column. */
async function assertUsable(cwd, specifier, flags = []) {
  Deno.writeTextFileSync(join(cwd, "good.ts"), program(specifier));
  const output = await run(["deno", "run", "--check", "--no-prompt", ...flags, "good.ts"], { cwd });
  assert.equal(output, "true 3.0\n2 (1)\n");

  Deno.writeTextFileSync(join(cwd, "misspelt.ts"), program(specifier, "agee"));
  const { code, stderr } = await attempt(["deno", "check", ...flags, "misspelt.ts"], { cwd });
  assert.equal(code, 1);
  assert.match(stderr, /TS\d+.*"agee"/);
}

async function assertInstallable(source) {
  using consumer = temporaryFolder();
  const cwd = consumer.path;
  await startProject(cwd, source);
  await assertUsable(cwd, "@summa/tables");
  await assertCommandWorks(cwd, "node_modules/.bin/summa", "node", "@summa/tables");
  await assertHeavyPackagesLoad(cwd, "@summa/tables");
}

async function assertHeavyPackagesLoad(cwd, specifier) {
  Deno.writeTextFileSync(
    join(cwd, "heavy.ts"),
    `import * as s from "${specifier}";
    const table = s.tblRegression(s.lm("marker ~ age", s.exampleTrial()));
    const [word, excel, svg] = [await table.toDocx(), await table.toXlsx(), await table.plot().toSvg()];
    console.log(word[0], excel[0], svg.includes("<svg"), (await s.readXlsx(excel)).nrow > 0);`,
  );
  assert.equal(await run(["deno", "run", "-A", "heavy.ts"], { cwd }), "80 80 true true\n");
}

Deno.test("the library is imported by path from a folder with no config", async () => {
  using consumer = temporaryFolder();
  await assertUsable(consumer.path, pathToFileURL(projectPath("mod.ts")).href);
});

Deno.test("the first check of a program fetches no package", async () => {
  using consumer = temporaryFolder();
  const cwd = consumer.path;
  Deno.writeTextFileSync(join(cwd, "good.ts"), program(pathToFileURL(projectPath("mod.ts")).href));
  await run(["deno", "check", "good.ts"], { cwd, env: { DENO_DIR: join(cwd, "cache") } });
  assert.deepEqual(readdirSync(join(cwd, "cache", "npm")), []);
});

const EVERY_FORMAT = `const table = s.tblRegression(s.lm("marker ~ age", s.exampleTrial()));
  const plot = table.plot();
  const files = await Promise.all([table.toDocx(), table.toXlsx(), plot.toPng(), table.toPdf()]);
  await s.exampleTrial().save("trial.parquet");
  const { nrow } = await s.readData("trial.parquet");
  await Deno.remove("trial.parquet");
  console.log(...files.map((file) => String.fromCharCode(...file.slice(0, 4)).match(/[A-Z]+/)![0]), nrow);`;
const EVERY_FORMAT_OUTPUT = "PK PK PNG PDF 200\n";
const WORD = `console.log((await s.tblSummary({ x: [1, 2] }).toDocx())[0]);`;
const POLARS = `const frame = await s.exampleTrial().toPolars();`;

const { denoDir } = JSON.parse(await run(["deno", "info", "--json"]));
const filesIn = (folder) => readdirSync(folder, { recursive: true }).sort();
const fetchedIn = (stderr) => (stderr.match(/(?<=^summa: fetching )\S+/gm) ?? []).sort();

/** A fresh copy of the checkout, a project with a package.json beside it, and an empty cache. */
function besidePackageJson() {
  const folder = temporaryFolder();
  const [checkout, cwd, cache] = ["summa", "study", "cache"].map((name) => join(folder.path, name));
  for (const path of ["mod.ts", "src", "package.json", "deno.json", "deno.lock"]) {
    cpSync(projectPath(path), join(checkout, path), { recursive: true });
  }
  const write = (path, text) => {
    Deno.mkdirSync(dirname(join(cwd, path)), { recursive: true });
    Deno.writeTextFileSync(join(cwd, path), text);
  };
  write("package.json", "{}");
  const specifier = pathToFileURL(join(checkout, "mod.ts")).href;
  // Deno's own cache would move with summa's.
  const env = { XDG_CACHE_HOME: cache, DENO_DIR: denoDir };
  return {
    checkout,
    cwd,
    specifier,
    env,
    write,
    copies: join(cache, "summa", "packages-1", Deno.build.target),
    /** Runs code in which `s` is summa. */
    attempt(code, flags = ["-A"], { file = "study.ts", from = specifier, moreEnv = {} } = {}) {
      write(file, `import * as s from "${from}";\n${code}`);
      return attempt(["deno", "run", ...flags, file], { cwd, env: { ...env, ...moreEnv } });
    },
    [Symbol.dispose]: () => folder[Symbol.dispose](),
  };
}

Deno.test("beside a package.json, a table is checked and made with no permission", async () => {
  using project = besidePackageJson();
  await assertUsable(project.cwd, project.specifier);
});

Deno.test("beside a package.json, each heavy package is fetched once, when needed", async () => {
  using project = besidePackageJson();
  const checkoutBefore = filesIn(project.checkout);

  const word = await project.attempt(WORD);
  assert.equal(word.stdout, "80\n", word.stderr);
  assert.equal(word.stderr, `summa: fetching docx 9.16.2, once, into ${project.copies}\n`);
  assert.deepEqual(readdirSync(project.copies), ["docx@9.16.2"]);

  const first = await project.attempt(EVERY_FORMAT, ["-A", "--check"]);
  assert.equal(first.stdout, EVERY_FORMAT_OUTPUT, first.stderr);
  assert.equal(fetchedIn(first.stderr).length, readdirSync(project.copies).length - 1);

  const second = await project.attempt(EVERY_FORMAT, ["-A", "--deny-run", "--deny-net"]);
  assert.equal(second.stdout, EVERY_FORMAT_OUTPUT, second.stderr);
  assert.deepEqual(fetchedIn(second.stderr), []);

  assert.deepEqual(filesIn(project.cwd), ["package.json", "study.ts"]);
  assert.deepEqual(filesIn(project.checkout), checkoutBefore);
});

Deno.test("beside a package.json, a missing permission is named with the ways out", async () => {
  using project = besidePackageJson();
  const needed = ["--allow-env", "--allow-read", "--allow-write", "--allow-run"];
  for (const [count, flag] of needed.entries()) {
    const { stderr } = await project.attempt(WORD, needed.slice(0, count));
    assert.match(stderr, /SummaError: Cannot load the package docx: beside a package\.json/);
    assert.match(stderr, new RegExp(`needs ${flag} .* -A, or put "nodeModulesDir": "none"`));
  }
  project.write("deno.json", `{ "nodeModulesDir": "none" }`);
  assert.equal((await project.attempt(WORD)).stdout, "80\n");
  assert.ok(!existsSync(project.copies));
  Deno.removeSync(join(project.cwd, "deno.json"));
  assert.equal((await project.attempt(WORD, needed)).stdout, "80\n");
});

Deno.test("runs that fetch at once leave one copy, and clear what an old run left", async () => {
  using project = besidePackageJson();
  for (const name of ["unfinished-old", "unfinished-new"]) {
    Deno.mkdirSync(join(project.copies, name, "node_modules"), { recursive: true });
  }
  Deno.utimeSync(join(project.copies, "unfinished-old"), 0, 0);
  const quietly = `s.setTheme({ "pkgwide-lgl:quiet": true }); ${WORD}`;
  // The package.json is in the folder above these.
  const outcomes = await Promise.all(
    ["a", "b", "c"].map((name) => project.attempt(quietly, ["-A"], { file: `${name}/study.ts` })),
  );
  assert.deepEqual(outcomes, Array(3).fill({ code: 0, stdout: "80\n", stderr: "" }));
  assert.deepEqual(readdirSync(project.copies).sort(), ["docx@9.16.2", "unfinished-new"]);

  Deno.removeSync(join(project.copies, "docx@9.16.2", "node_modules"), { recursive: true });
  assert.match((await project.attempt(WORD)).stderr, /damaged\. Delete \S+docx@9\.16\.2, or/);
});

Deno.test("the fetch asks the user's registry, and a failure leaves nothing", async () => {
  using project = besidePackageJson();
  const asked = [];
  await using registry = Deno.serve(LOOPBACK, (request) => {
    asked.push(decodeURIComponent(new URL(request.url).pathname));
    return new Response(null, { status: 404 });
  });
  const url = `http://127.0.0.1:${registry.addr.port}`;

  const moreEnv = { NPM_CONFIG_REGISTRY: `${url}/environment/` };
  const { stderr } = await project.attempt(WORD, ["-A"], { moreEnv });
  assert.match(stderr, /SummaError: .*could not fetch .*'docx' does not exist.*"nodeModulesDir"/);
  assert.deepEqual(readdirSync(project.copies), []);

  project.write(".npmrc", `@expo-google-fonts:registry=${url}/project/`);
  await project.attempt("await s.tblSummary({ x: [1] }).toPdf();", ["-A"], { file: "a/study.ts" });
  assert.deepEqual(asked, ["/environment/docx", "/project/@expo-google-fonts/arimo"]);
});

Deno.test("beside a package.json, Polars is fetched unless the user has a copy", async () => {
  using project = besidePackageJson();
  const fetched = await project.attempt(`${POLARS} console.log(frame.height);`);
  assert.equal(fetched.stdout, "200\n", fetched.stderr);
  assert.ok(fetchedIn(fetched.stderr).includes("nodejs-polars"));

  // Two copies of Polars cannot use each other's frames.
  await npmInstall(project.cwd, "nodejs-polars@0.26.1");
  const own = await project.attempt(
    `import pl from "nodejs-polars";
    ${POLARS} console.log(frame.filter(pl.col("arm").eq(pl.col("arm"))).height);`,
  );
  assert.equal(own.stdout, "200\n", own.stderr);
});

Deno.test("beside a package.json, the heavy packages load in a notebook", async () => {
  using project = besidePackageJson();
  using home = temporaryFolder();
  const source = `import * as s from "../summa/mod.ts";\n${EVERY_FORMAT}`;
  const cells = [{ cell_type: "code", metadata: {}, outputs: [], execution_count: null, source }];
  const metadata = { kernelspec: { name: "deno", display_name: "Deno" } };
  project.write("a.ipynb", JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 4 }));
  const command = ["jupyter", "nbconvert", "--stdout", "--execute", "--to=notebook", "a.ipynb"];
  const env = { ...project.env, ...await jupyterHome(home.path) };
  const [{ outputs }] = JSON.parse(await run(command, { cwd: project.cwd, env })).cells;
  const printed = (stream) =>
    outputs.filter(({ name }) => name === stream).flatMap(({ text }) => text).join("");
  assert.equal(printed("stdout"), EVERY_FORMAT_OUTPUT);
  assert.ok(fetchedIn(printed("stderr")).includes("docx"));
});

Deno.test("the library is imported by URL, with no config and beside a package.json", async () => {
  using consumer = temporaryFolder();
  await using server = Deno.serve(LOOPBACK, (request) => {
    const { pathname } = new URL(request.url);
    if (!/^\/(mod|src\/.*)\.ts$/.test(pathname)) return new Response(null, { status: 404 });
    const headers = { "content-type": "application/typescript" };
    return new Response(Deno.readFileSync(projectPath(pathname)), { headers });
  });
  const host = `127.0.0.1:${server.addr.port}`;
  const from = `http://${host}/mod.ts`;
  // Deno may have cached what an earlier run served on the same port.
  const reload = `--reload=http://${host}`;
  await assertUsable(consumer.path, from, [`--allow-import=${host}`, reload]);

  using project = besidePackageJson();
  await assertUsable(project.cwd, from, [`--allow-import=${host}`]);
  const { stdout, stderr } = await project.attempt(EVERY_FORMAT, ["-A"], { from });
  assert.equal(stdout, EVERY_FORMAT_OUTPUT, stderr);
});

Deno.test("the library is installed from the tarball of `deno task pack`", async () => {
  using folder = temporaryFolder();
  const tarball = await packInto(folder.path);
  const files = (await run(["tar", "-tzf", tarball])).trim().split("\n").filter((path) =>
    !path.endsWith("/")
  );
  const expected =
    /^package\/((mod|cli|vite|src\/.*)\.(js|d\.ts)|package\.json|README\.md|LICENSE)$/;
  assert.deepEqual(files.filter((file) => !expected.test(file)), []);
  await assertInstallable(tarball);
});

Deno.test("the library is installed from a git URL", async () => {
  // A repository of the files as they are now, so that changes not yet committed are tested too.
  using repository = temporaryFolder();
  const listed = await run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of listed.split("\0").filter((file) => file && existsSync(projectPath(file)))) {
    cpSync(projectPath(file), join(repository.path, file));
  }
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  for (const command of [["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Snapshot"]]) {
    await run(["git", ...identity, ...command], { cwd: repository.path });
  }
  await assertInstallable(`git+${pathToFileURL(repository.path)}`);
});
