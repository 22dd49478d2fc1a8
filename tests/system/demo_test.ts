import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../../scripts/lib/commands.ts";
import { projectPath, temporaryFolder } from "../../scripts/lib/project.ts";

function demo(cwd, ...args) {
  const task = ["deno", "task", "--quiet", `--config=${projectPath("deno.json")}`, "demo"];
  // The task that runs these tests has set INIT_CWD already, and Deno would keep that one.
  return attempt([...task, ...args], { cwd, env: { INIT_CWD: cwd } });
}

function folderWithCsv() {
  const folder = temporaryFolder();
  const rows = Array.from({ length: 11 }, (_, index) => `${index + 1},${index < 4 ? "a" : "b"}`);
  Deno.writeTextFileSync(join(folder.path, "my data.csv"), ["dose,site", ...rows].join("\n"));
  return folder;
}

Deno.test("the demo needs no arguments", async () => {
  using folder = temporaryFolder();
  const { code, stdout } = await demo(folder.path);
  assert.equal(code, 0);
  assert.match(stdout, /Overall.*Placebo.*Drug/);
  assert.deepEqual(readdirSync(folder.path), ["example.summa.html"]);
});

Deno.test("the demo reads and writes where the user stands", async () => {
  using folder = folderWithCsv();
  const { code, stdout } = await demo(folder.path, "my data.csv", "--by", "site");
  const page = join(folder.path, "my data.summa.html");
  assert.equal(code, 0);
  assert.match(stdout, /N = 11\b.*N = 4.*N = 7/);
  // The numbers 1 to 11 have mean 6 and variance 11.
  assert.match(stdout, /"dose".* 6 \(3\.32\)/);
  assert.ok(stdout.includes(page));
  assert.match(Deno.readTextFileSync(page), /<table[^]*dose/);
});

for (
  const [args, message] of [
    [["absent.csv"], /absent\.csv/],
    [["my data.csv", "--by", "sit"], /Did you mean "site"\?/],
    [["--bye", "site"], /--bye[^]*Usage/],
    [["--by"], /--by[^]*Usage/],
    [["a.csv", "b.csv"], /1 file, not 2/],
  ]
) {
  Deno.test(`the demo explains what is wrong with: ${args.join(" ")}`, async () => {
    using folder = folderWithCsv();
    const { code, stderr } = await demo(folder.path, ...args);
    assert.equal(code, 1);
    assert.match(stderr, /^Cannot /);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /^\s+at /m);
  });
}

Deno.test("the demo reads Parquet", async () => {
  const { default: polars } = await import("npm:nodejs-polars@0.25.2");
  using folder = temporaryFolder();
  polars.DataFrame({ age: [47, 52] }).writeParquet(join(folder.path, "ages.parquet"));
  await demo(folder.path, "ages.parquet");
  assert.ok(readdirSync(folder.path).includes("ages.summa.html"));
});
