import { messageOf, SummaError } from "../errors.ts";
import { isPermitted } from "./write-file.ts";

/** The packages that are fetched and loaded by the first call that needs them. */
export const HEAVY_PACKAGES = {
  "@expo-google-fonts/arimo": "0.4.3",
  "@observablehq/plot": "0.6.19",
  "@resvg/resvg-wasm": "2.6.2",
  "@uwdata/flechette": "2.8.1",
  "bidi-js": "1.1.0",
  "docx": "9.16.2",
  "fflate": "0.8.3",
  "fontkit": "3.1.1",
  "hyparquet": "1.35.0",
  "hyparquet-compressors": "1.1.2",
  "hyparquet-writer": "0.17.0",
  "linebreak": "2.2.0",
  "linkedom": "0.18.15",
  "nodejs-polars": "0.25.2",
  "pdfkit": "0.21.0",
  "saxen": "11.2.0",
  "write-excel-file": "4.1.1",
  "zstddec": "0.3.4",
} as const;

type PackageName = keyof typeof HEAVY_PACKAGES;

function specifierOf(name: PackageName, path: string): string {
  // An installed summa has its packages beside it, where Node looks too.
  const isInstalled = import.meta.url.includes("/node_modules/") || !("Deno" in globalThis);
  return `${isInstalled ? name : `npm:${name}@${HEAVY_PACKAGES[name]}`}${path}`;
}

/**
 * Loads a heavy package, or a path inside it. The specifier is computed because Deno would fetch
 * and resolve a literal one, with all that it depends on, whenever summa is imported.
 */
export async function loadPackage<Module>(name: PackageName, path = ""): Promise<Module> {
  const specifier = specifierOf(name, path);
  try {
    return await (path.endsWith(".json")
      ? import(specifier, { with: { type: "json" } })
      : import(specifier));
  } catch (cause) {
    throw new SummaError(`load the package ${name}`, messageOf(cause), { cause });
  }
}

/** The bytes of a file in a package that has been loaded, unless Deno forbids reading it. */
export async function readPackageFile(
  name: PackageName,
  path: string,
): Promise<Uint8Array | undefined> {
  const url = new URL(import.meta.resolve(specifierOf(name, path)));
  if (!isPermitted("read", url)) return undefined;
  const fs = await import("node:fs/promises");
  return await fs.readFile(url);
}
