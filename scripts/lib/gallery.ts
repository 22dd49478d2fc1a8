import { pathToFileURL } from "node:url";
import type { Plot, Table } from "../../mod.ts";
import { projectPath } from "./project.ts";

const CODE_THEN_PICTURE = /^```ts\n([^]*?)^```\s+<img src="images\/(.*?)\.png"/gm;

/**
 * Runs the code blocks of docs/gallery.md, and gives the `table` or `plot` of each by the name of
 * the picture under it. It moves to the notebooks' folder, whose files the blocks read.
 */
export async function galleryPictures(): Promise<Record<string, Table | Plot>> {
  const page = await Deno.readTextFile(projectPath("docs/gallery.md"));
  const library = JSON.stringify(pathToFileURL(projectPath("mod.ts")));
  Deno.chdir(projectPath("notebooks"));
  const pictures: Record<string, Table | Plot> = {};
  for (const [, code, name] of page.matchAll(CODE_THEN_PICTURE)) {
    const shown = code.includes("const plot =") ? "plot" : "table";
    const source = `${code.replace('"@summa/tables"', library)}export default ${shown};`;
    pictures[name] = (await import(`data:text/typescript,${encodeURIComponent(source)}`)).default;
  }
  return pictures;
}
