import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { run } from "../../scripts/lib/commands.ts";
import { projectPath, temporaryFolder } from "../../scripts/lib/project.ts";
import { OLDEST_NODE } from "../../src/command/terminal.ts";
import { npmInstall, packInto, startProject } from "./npm-project.ts";
import { EXPECTED } from "./web/workout.js";

const NEWER_POLARS = "0.26.1";

const WORKOUT = `import { readFileSync } from "node:fs";
  import { gzipSync } from "node:zlib";
  import * as summa from "@summa/tables";
  import { SHORT_FILE, workout } from "./workout.js";
  let hasScanned = false;
  const { promise: hasStarted, resolve } = Promise.withResolvers();
  process.on("worker", (worker) => {
    worker.on("message", resolve).on("error", resolve);
    worker.on("message", ({ scan }) => hasScanned ||= scan?.rows > 0);
  });
  const results = await workout(summa, gzipSync(SHORT_FILE), hasStarted);
  await summa.plotData(summa.exampleTrial(), { x: "age" }).save("plot.png");
  const png = readFileSync("plot.png", "latin1").slice(1, 4);
  const parsed = summa.parseCsv(gzipSync("x\\n7")).column("x");
  console.log(JSON.stringify({ results, hasScanned, png, parsed }));`;

const POLARS = `import pl from "nodejs-polars";
  import { frame, tblSummary } from "@summa/tables";
  const options = { type: "continuous", statistic: "{mean}", digits: 1 };
  const lazy = pl.DataFrame({ x: [1, 2, 6] }).lazy();
  const kept = await frame({ x: [1, 2, 6] }).withPolars((df, pl) => df.filter(pl.col("x").gt(1)));
  console.log((await tblSummary(lazy, options)).toGrid().body[0][1].text, kept.column("x").join());`;

Deno.test("the installed tarball works in Node", async (test) => {
  using project = temporaryFolder();
  const cwd = project.path;
  const tarball = await packInto(cwd);
  await startProject(cwd, "--save-exact", `nodejs-polars@${NEWER_POLARS}`);
  await npmInstall(cwd, tarball);
  cpSync(projectPath("tests/system/web/workout.js"), join(cwd, "workout.js"));
  Deno.writeTextFileSync(join(cwd, "main.js"), WORKOUT);
  const oldest = `node${OLDEST_NODE}`;

  await test.step("`engines` names the oldest Node, on which the command runs", async () => {
    const installed = join(cwd, "node_modules/@summa/tables");
    const { engines, version } = JSON.parse(Deno.readTextFileSync(join(installed, "package.json")));
    assert.deepEqual(engines, { node: `>=${OLDEST_NODE}` });
    assert.equal(await run([oldest, "--version"]), `v${OLDEST_NODE}.0\n`);
    assert.match(Deno.readTextFileSync(join(installed, "cli.js")), /^#!\/usr\/bin\/env node\n/);
    assert.equal(await run([oldest, join(installed, "cli.js"), "--version"]), `${version}\n`);
  });

  for (const node of [oldest, "node"]) {
    await test.step(`gzip, pictures, workers and kernels work in ${node}`, async () => {
      assert.deepEqual(JSON.parse(await run([node, "main.js"], { cwd })), {
        results: EXPECTED,
        hasScanned: navigator.hardwareConcurrency > 1,
        png: "PNG",
        parsed: [7],
      });
    });
  }

  await test.step("it uses the newer Polars that was there", async () => {
    Deno.writeTextFileSync(join(cwd, "polars.js"), POLARS);
    assert.equal(await run(["node", "polars.js"], { cwd }), "3.0 2,6\n");
  });
});
