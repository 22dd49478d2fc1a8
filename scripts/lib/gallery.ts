import { pathToFileURL } from "node:url";
import type { Table } from "../../mod.ts";
import { projectPath } from "./project.ts";

const CODE_THEN_PICTURE = /^```ts\n([^]*?)^```\s+<img src="images\/(.*?)\.png"/gm;

/**
 * Runs the code blocks of docs/gallery.md, and gives the `table` of each by the name of the picture
 * under it. It moves to the notebooks' folder, whose files the blocks read.
 */
export async function galleryTables(): Promise<Record<string, Table>> {
  const page = await Deno.readTextFile(projectPath("docs/gallery.md"));
  const library = JSON.stringify(pathToFileURL(projectPath("mod.ts")));
  Deno.chdir(projectPath("notebooks"));
  const tables: Record<string, Table> = {};
  for (const [, code, name] of page.matchAll(CODE_THEN_PICTURE)) {
    const source = `${code.replace('"@summa/tables"', library)}export default table;`;
    tables[name] = (await import(`data:text/typescript,${encodeURIComponent(source)}`)).default;
  }
  return tables;
}
