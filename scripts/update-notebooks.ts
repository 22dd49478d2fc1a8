// Runs the notebooks, or those named, and saves them with their new outputs.
import { basename } from "node:path";
import { executeNotebook } from "./lib/jupyter.ts";
import { filesIn, projectPath } from "./lib/project.ts";

for (const name of Deno.args.length ? Deno.args : filesIn("notebooks", ".ipynb")) {
  const path = projectPath("notebooks", `${basename(name, ".ipynb")}.ipynb`);
  const notebook = await executeNotebook(path);
  // Jupyter's own layout, so that saving from JupyterLab changes nothing.
  await Deno.writeTextFile(path, `${JSON.stringify(notebook, null, 1)}\n`);
  console.log(`Updated notebooks/${basename(path)}`);
}
