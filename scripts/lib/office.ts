import { readdirSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import { pathToFileURL } from "node:url";
import { run } from "./commands.ts";
import { temporaryFolder } from "./project.ts";

/**
 * Converts files with LibreOffice, and gives the paths of the results, which lie beside the first
 * file. `format` is an extension, with any filter after a colon.
 */
export async function convertWithOffice(paths: string[], format = "pdf"): Promise<string[]> {
  // With a profile of its own, it does not hand the work to a LibreOffice that is already open.
  using profile = temporaryFolder();
  const folder = dirname(paths[0]);
  await run([
    "soffice",
    `-env:UserInstallation=${pathToFileURL(profile.path)}`,
    ...["--headless", "--convert-to", format, "--outdir", folder],
    ...paths,
  ]);
  return paths.map((path) => join(folder, `${parse(path).name}.${format.split(":")[0]}`));
}

/** The text of each page of a PDF, laid out as it is printed. */
export async function pdfPages(path: string): Promise<string[]> {
  return (await run(["pdftotext", "-layout", path, "-"])).split("\f").slice(0, -1);
}

/** Draws each page of a PDF as a PNG beside it, and gives their paths in order. */
export async function pdfToPngs(path: string, dotsPerInch = 96): Promise<string[]> {
  const { dir, name } = parse(path);
  const prefix = `${name}-page`;
  await run(["pdftoppm", "-png", "-r", String(dotsPerInch), path, join(dir, prefix)]);
  return readdirSync(dir).filter((file) => file.startsWith(prefix)).sort()
    .map((file) => join(dir, file));
}
