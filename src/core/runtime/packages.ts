import { messageOf, SummaError } from "../errors.ts";
import { INSTALLED } from "./installed.ts";
import { loadNodeModule } from "./node-modules.ts";
import type { CachedPackage } from "./package-cache.ts";
import { isPermitted } from "./permissions.ts";

/** What summa takes from a package. A bundler has to be told each path, so all are listed. */
export interface HeavyPackage {
  readonly version: string;
  /** The paths that `loadPackage` may import. Default: only "", which is the package itself. */
  readonly modules?: readonly string[];
  /** The paths that `readPackageFile` may read. */
  readonly files?: readonly string[];
  /** Whether it handles the user's own objects, so that any version in their node_modules wins. */
  readonly isPeer?: boolean;
}

/** The packages that are fetched and loaded by the first call that needs them. */
export const HEAVY_PACKAGES = {
  "@expo-google-fonts/arimo": {
    version: "0.4.3",
    modules: [],
    files: [
      "/400Regular/Arimo_400Regular.ttf",
      "/700Bold/Arimo_700Bold.ttf",
      "/400Regular_Italic/Arimo_400Regular_Italic.ttf",
      "/700Bold_Italic/Arimo_700Bold_Italic.ttf",
    ],
  },
  "@observablehq/plot": { version: "0.6.19" },
  "@resvg/resvg-wasm": { version: "2.6.2", files: ["/index_bg.wasm"] },
  "@uwdata/flechette": {
    version: "2.8.1",
    modules: ["/src/index.js", "/src/decode/decode-ipc.js", "/src/decode/table-from-ipc.js"],
  },
  "bidi-js": { version: "1.1.0" },
  "docx": { version: "9.16.2" },
  "fflate": { version: "0.8.3" },
  "fontkit": { version: "3.1.1" },
  "hyparquet": {
    version: "1.35.0",
    modules: [
      "/src/column.js",
      "/src/convert.js",
      "/src/datapage.js",
      "/src/metadata.js",
    ],
  },
  "hyparquet-compressors": { version: "1.1.2" },
  "hyparquet-writer": { version: "0.17.0", modules: ["/src/index.js"] },
  "linebreak": { version: "2.2.0" },
  "linkedom": { version: "0.18.15" },
  "nodejs-polars": { version: "0.25.2", isPeer: true },
  "pdfkit": { version: "0.21.0", modules: ["", "/output"] },
  "saxen": { version: "11.2.0" },
  "write-excel-file": { version: "4.1.1", modules: ["/universal"] },
  "zstddec": { version: "0.3.4" },
} as const satisfies Record<string, HeavyPackage>;

type PackageName = keyof typeof HEAVY_PACKAGES;

/** The paths of one kind that any package lists. */
type Listed<Kind extends string> = Extract<
  (typeof HEAVY_PACKAGES)[PackageName],
  Record<Kind, readonly string[]>
>[Kind][number];

function specifierOf(name: PackageName, path: string): string {
  return `${INSTALLED ? name : `npm:${name}@${HEAVY_PACKAGES[name].version}`}${path}`;
}

/** Whether an import failed because Deno, as beside a package.json, looks only in node_modules. */
function isNotInNodeModules(error: unknown): boolean {
  return /^Could not find .* in (a|the) node_modules (folder|directory)/.test(messageOf(error));
}

/** The packages that Deno would not fetch. Calls that need one at the same time share its fetch. */
const cachedPackages = new Map<PackageName, Promise<CachedPackage>>();

function cachedPackage(name: PackageName): Promise<CachedPackage> {
  const cached = cachedPackages.get(name) ?? import("./package-cache.ts")
    .then(({ openCachedPackage }) => openCachedPackage(name, HEAVY_PACKAGES[name].version))
    .catch((error) => {
      // A notebook may try again.
      cachedPackages.delete(name);
      throw error;
    });
  cachedPackages.set(name, cached);
  return cached;
}

/** The attributes are written out, since Rollup warns of any that it cannot read. */
function importComputed(specifier: string): Promise<unknown> {
  return specifier.endsWith(".json")
    ? import(/* @vite-ignore */ specifier, { with: { type: "json" } })
    : import(/* @vite-ignore */ specifier);
}

/**
 * The specifier is computed because Deno would fetch and resolve a literal one, with all that it
 * depends on, whenever summa is imported.
 */
async function importPackage(name: PackageName, path: string): Promise<unknown> {
  const pinned = specifierOf(name, path);
  if (INSTALLED) return await INSTALLED.importModule(pinned);
  const { isPeer }: HeavyPackage = HEAVY_PACKAGES[name];
  for (const specifier of isPeer ? [pinned, `npm:${name}${path}`] : [pinned]) {
    try {
      return await importComputed(specifier);
    } catch (error) {
      if (!isNotInNodeModules(error)) throw error;
    }
  }
  const options = path.endsWith(".json") ? { with: { type: "json" } } : undefined;
  return await (await cachedPackage(name)).importModule(name + path, options);
}

function failureToLoad(name: PackageName): (cause: unknown) => never {
  return (cause) => {
    throw new SummaError(`load the package ${name}`, messageOf(cause), { cause });
  };
}

/** Loads a heavy package, or a path inside it. */
export async function loadPackage<Module>(
  name: PackageName,
  path: Listed<"modules"> | "" = "",
): Promise<Module> {
  return await importPackage(name, path).catch(failureToLoad(name)) as Module;
}

/** Loads the listed modules of a package, and gives all their exports as one object. */
export async function loadModules<Exports>(name: PackageName): Promise<Exports> {
  const { modules = [""] }: HeavyPackage = HEAVY_PACKAGES[name];
  const loading = Promise.all(modules.map((path) => importPackage(name, path)));
  return Object.assign({}, ...await loading.catch(failureToLoad(name)));
}

async function download(url: URL): Promise<Uint8Array> {
  const response = await fetch(url);
  // A server for one page answers with that page for any file that it lacks.
  const isPage = response.headers.get("content-type")?.startsWith("text/html");
  if (response.ok && !isPage) return new Uint8Array(await response.arrayBuffer());
  // Vite forbids files outside the project, which is where those of a linked package are.
  const remedy = response.status === 403
    ? "add that file's folder to `server.fs.allow`, beside your project's"
    : 'add `summaPlugin()` from "@summa/tables/vite" to its plugins';
  throw new Error(
    `the server does not give ${url} (status ${response.status}). ` +
      `If it is Vite's development server, ${remedy}.`,
  );
}

/**
 * The bytes of a file in a package, unless Deno forbids reading it. A package that has modules
 * must have been loaded.
 */
export async function readPackageFile(
  name: PackageName,
  path: Listed<"files">,
): Promise<Uint8Array | undefined> {
  const specifier = specifierOf(name, path);
  if (INSTALLED && !import.meta.url.startsWith("file:")) {
    return await download(INSTALLED.bundledFile(specifier)).catch(failureToLoad(name));
  }
  const { modules }: HeavyPackage = HEAVY_PACKAGES[name];
  if (!INSTALLED && modules?.length === 0) {
    // Only an import makes Deno fetch a package.
    await importPackage(name, "/package.json").catch(failureToLoad(name));
  }
  const cached = await cachedPackages.get(name);
  const url = new URL(cached?.resolve(name + path) ?? import.meta.resolve(specifier));
  if (!isPermitted({ name: "read", path: url })) return undefined;
  return await (await loadNodeModule("fs/promises")).readFile(url);
}
