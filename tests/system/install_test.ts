import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { attempt, run } from "../../scripts/lib/commands.ts";
import { projectPath, temporaryFolder } from "../../scripts/lib/project.ts";
import { assertCommandWorks } from "./installed-command.ts";
import { npmInstall, packInto, startProject } from "./npm-project.ts";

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

Deno.test("the first check of a program fetches only the packages that the import runs", async () => {
  using consumer = temporaryFolder();
  const cwd = consumer.path;
  Deno.writeTextFileSync(join(cwd, "good.ts"), program(pathToFileURL(projectPath("mod.ts")).href));
  await run(["deno", "check", "good.ts"], { cwd, env: { DENO_DIR: join(cwd, "cache") } });
  const [registry] = readdirSync(join(cwd, "cache", "npm"));
  assert.deepEqual(
    readdirSync(join(cwd, "cache", "npm", registry)).sort(),
    ["get-east-asian-width", "leven", "papaparse"],
  );
});

Deno.test("beside a package.json, the library is imported by path with Deno's own cache", async () => {
  using consumer = temporaryFolder();
  const [cwd, specifier] = [consumer.path, pathToFileURL(projectPath("mod.ts")).href];
  Deno.writeTextFileSync(join(cwd, "package.json"), "{}");
  Deno.writeTextFileSync(join(cwd, "deno.json"), `{ "nodeModulesDir": "none" }`);
  await assertUsable(cwd, specifier);
  await assertHeavyPackagesLoad(cwd, specifier);
});

Deno.test("beside a package.json, the library is imported by path from an installed checkout", async () => {
  using checkout = temporaryFolder();
  for (const path of ["mod.ts", "src", "package.json", "deno.json"]) {
    cpSync(projectPath(path), join(checkout.path, path), { recursive: true });
  }
  await npmInstall(checkout.path, "--ignore-scripts");
  using consumer = temporaryFolder();
  const [cwd, specifier] = [consumer.path, pathToFileURL(join(checkout.path, "mod.ts")).href];
  Deno.writeTextFileSync(join(cwd, "package.json"), "{}");
  await assertUsable(cwd, specifier);
  await assertHeavyPackagesLoad(cwd, specifier);
});

Deno.test("the library is imported by URL from a folder with no config", async () => {
  using consumer = temporaryFolder();
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { pathname } = new URL(request.url);
    if (!/^\/(mod|src\/.*)\.ts$/.test(pathname)) return new Response(null, { status: 404 });
    const headers = { "content-type": "application/typescript" };
    return new Response(Deno.readFileSync(projectPath(pathname)), { headers });
  });
  const host = `127.0.0.1:${server.addr.port}`;
  // Deno may have cached what an earlier run served on the same port.
  const flags = [`--allow-import=${host}`, `--reload=http://${host}`];
  await assertUsable(consumer.path, `http://${host}/mod.ts`, flags);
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
