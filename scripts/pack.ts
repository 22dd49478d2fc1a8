/**
 * `deno task pack [--output FILE]`: builds the npm tarball. In it the heavy packages are named,
 * so that a bundler finds them.
 */
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { run } from "./lib/commands.ts";
import { installedModule } from "./lib/installed-module.ts";
import { projectPath, temporaryFolder } from "./lib/project.ts";

const { name, version } = JSON.parse(Deno.readTextFileSync(projectPath("deno.json")));
const { values } = parseArgs({ args: Deno.args, options: { output: { type: "string" } } });
const output = resolve(values.output ?? `${name.slice(1).replace("/", "-")}-${version}.tgz`);

const command = ["deno", "pack", "--allow-dirty", "--no-source-maps", "--output", output];
await run(command, { cwd: projectPath() });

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
