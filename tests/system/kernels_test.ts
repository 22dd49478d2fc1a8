import assert from "node:assert/strict";
import { compileKernel, KERNELS } from "../../scripts/lib/kernels.ts";
import { projectPath } from "../../scripts/lib/project.ts";

for (const [name, target] of Object.entries(KERNELS)) {
  Deno.test(`${target} is what kernels/${name} compiles to`, async () => {
    const isCurrent = await Deno.readTextFile(projectPath(target)) === await compileKernel(name);
    assert.ok(isCurrent, "Run `deno task kernels`.");
  });
}
