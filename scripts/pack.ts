/**
 * `deno task pack [--output FILE]`: builds the npm tarball. It packs a copy of the source in which
 * each `import defer`, which Node cannot parse, is a plain import, and in which the heavy packages
 * are named so that a bundler finds them.
 */
import { cpSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { run } from "./lib/commands.ts";
import { installedModule } from "./lib/installed-module.ts";
import { projectPath, sourceFiles, temporaryFolder } from "./lib/project.ts";

const { name, version, publish } = JSON.parse(Deno.readTextFileSync(projectPath("deno.json")));
const { values } = parseArgs({ args: Deno.args, options: { output: { type: "string" } } });
const output = resolve(values.output ?? `${name.slice(1).replace("/", "-")}-${version}.tgz`);

using copy = temporaryFolder();
for (const path of [...publish.include, "deno.json", "deno.lock", "package.json"]) {
  cpSync(projectPath(path), join(copy.path, path), { recursive: true });
}
for (const file of sourceFiles()) {
  const path = join(copy.path, file);
  Deno.writeTextFileSync(path, Deno.readTextFileSync(path).replace(/^import defer /gm, "import "));
}
const command = ["deno", "pack", "--allow-dirty", "--no-source-maps", "--output", output];
await run(command, { cwd: copy.path });

// `deno pack` lists only the packages that it sees imported, and so misses those loaded on first use.
using unpacked = temporaryFolder();
await run(["tar", "-xzf", output], { cwd: unpacked.path });
const manifest = join(unpacked.path, "package", "package.json");
const { engines, sideEffects, dependencies, peerDependencies, peerDependenciesMeta } = JSON.parse(
  Deno.readTextFileSync(projectPath("package.json")),
);
const packed = {
  ...JSON.parse(Deno.readTextFileSync(manifest)),
  bin: { summa: "./cli.js" },
  engines,
  sideEffects,
  dependencies,
  peerDependencies,
  peerDependenciesMeta,
};
Deno.writeTextFileSync(manifest, `${JSON.stringify(packed, null, 2)}\n`);
Deno.writeTextFileSync(
  join(unpacked.path, "package/src/core/runtime/installed.js"),
  installedModule(Object.keys(dependencies)),
);
await run(["tar", "-czf", output, "package"], { cwd: unpacked.path });
console.log(output);
