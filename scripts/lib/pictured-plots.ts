import { pathToFileURL } from "node:url";
import type { Plot } from "../../mod.ts";
import { projectPath } from "./project.ts";

const PAGES = ["docs/reference/output/plots.md", "docs/reference/data/plotting-data.md"];
const CODE_THEN_PICTURE =
  /^```ts\n((?:(?!```)[^])*)```\s+<img src="[./]*images\/(plot-.*?)\.png"/gm;

/** Runs each code block that stands over a picture `plot-….png`, and gives its `plot` by that name. */
export async function picturedPlots(): Promise<Record<string, Plot>> {
  const library = JSON.stringify(pathToFileURL(projectPath("mod.ts")));
  Deno.chdir(projectPath("notebooks"));
  const plots: Record<string, Plot> = {};
  for (const page of PAGES) {
    const text = await Deno.readTextFile(projectPath(page));
    for (const [, code, name] of text.matchAll(CODE_THEN_PICTURE)) {
      const source = `${code.replace('"@summa/tables"', library)}export default plot;`;
      plots[name] = (await import(`data:text/typescript,${encodeURIComponent(source)}`)).default;
    }
  }
  return plots;
}
