/** `deno task kernels`: compiles the AssemblyScript of kernels/ into the modules that src/ loads. */
import { compileKernel, KERNELS } from "./lib/kernels.ts";
import { projectPath } from "./lib/project.ts";

for (const [name, target] of Object.entries(KERNELS)) {
  await Deno.writeTextFile(projectPath(target), await compileKernel(name));
  console.log(target);
}
