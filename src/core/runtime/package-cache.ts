/**
 * summa's own copies of the heavy packages. Beside a package.json Deno fetches no package and looks
 * only in node_modules. So a second Deno installs the one that is needed in the user's cache folder,
 * and nothing is written in the user's project or in summa's checkout.
 */
import { messageOf } from "../errors.ts";
import { activeTheme } from "../theme/active.ts";
import { loadNodeModule } from "./node-modules.ts";
import { isPermitted, type Permission } from "./permissions.ts";

/** The way into one copy of a package. Specifiers are bare, such as "pdfkit/output". */
export interface CachedPackage {
  importModule(specifier: string, options?: ImportCallOptions): Promise<unknown>;
  resolve(specifier: string): string;
}

/** What is used of Deno. Its own types are absent from a check for Node or a browser. */
interface Runtime {
  readonly build: { os: string; target: string; standalone: boolean };
  readonly mainModule: string;
  readonly env: { get(variable: string): string | undefined };
  readonly Command: new (program: string, options: object) => {
    output(): Promise<{ success: boolean; stderr: Uint8Array }>;
  };
  execPath(): string;
}

const { Deno: deno } = globalThis as unknown as { Deno: Runtime };

/** Named anew whenever what a copy holds changes, since other versions of summa share the cache. */
const LAYOUT = "packages-1";
/** Inside node_modules, it resolves as a package does, whatever the user's import map says. */
const LOADER = "node_modules/summa-loader.mjs";
const LOADER_CODE = `export const importModule = (specifier, options) => import(specifier, options);
export const resolve = (specifier) => import.meta.resolve(specifier);
`;
const DRAFT_PREFIX = "unfinished-";
const ABANDONED_MILLISECONDS = 24 * 60 * 60 * 1000;

/** Why a package cannot be had, and the ways out. It follows "Cannot load the package docx: ". */
function obstacle(problem: string, remedy: string, options?: ErrorOptions): Error {
  return new Error(
    `beside a package.json Deno looks for it only in node_modules, and ${problem}. ` +
      `${remedy}, or put "nodeModulesDir": "none" in your deno.json.`,
    options,
  );
}

/** Throws unless Deno already gives a permission. */
function demand(permission: Permission): void {
  if (isPermitted(permission)) return;
  throw obstacle(`summa needs --allow-${permission.name} for a copy of its own`, "Run with -A");
}

async function exists(path: string): Promise<boolean> {
  const fs = await loadNodeModule("fs/promises");
  return await fs.stat(path).then(() => true, () => false);
}

/** The folder of the copies. Each platform has its own, as a package may hold native code. */
async function cacheFolder(): Promise<string> {
  const { isAbsolute, join } = await loadNodeModule("path");
  const usual = { windows: ["LOCALAPPDATA"], darwin: ["HOME", "Library", "Caches"] }[deno.build.os];
  for (const [variable, ...inside] of [["XDG_CACHE_HOME"], usual ?? ["HOME", ".cache"]]) {
    demand({ name: "env", variable });
    const base = deno.env.get(variable);
    if (base && isAbsolute(base)) return join(base, ...inside, "summa", LAYOUT, deno.build.target);
  }
  throw obstacle("summa knows no cache folder for a copy of its own", "Set XDG_CACHE_HOME");
}

/** The .npmrc that Deno reads for the user's program: that of its workspace, or else its project. */
async function projectNpmrc(): Promise<string | undefined> {
  const fs = await loadNodeModule("fs/promises");
  const { dirname, join, resolve } = await loadNodeModule("path");
  const { fileURLToPath } = await loadNodeModule("url");
  const { mainModule } = deno;
  let folder = mainModule?.startsWith("file:") ? dirname(fileURLToPath(mainModule)) : resolve();
  let root: string | undefined;
  for (let below; folder !== below; [below, folder] = [folder, dirname(folder)]) {
    for (const name of ["package.json", "deno.json", "deno.jsonc"]) {
      const manifest = await fs.readFile(join(folder, name), "utf8").catch(() => undefined);
      if (manifest !== undefined && (!root || /"workspaces?"\s*:/.test(manifest))) root = folder;
    }
  }
  const npmrc = root && join(root, ".npmrc");
  return npmrc && await exists(npmrc) ? npmrc : undefined;
}

/** Has Deno install a package in an empty folder. It runs no script of any package. */
async function install(name: string, version: string, folder: string): Promise<void> {
  const fs = await loadNodeModule("fs/promises");
  const { join } = await loadNodeModule("path");
  const config = {
    imports: { [name]: `npm:${name}@${version}` },
    nodeModulesDir: "manual",
    // The other linker makes links, which on Windows would not survive the folder's renaming.
    nodeModulesLinker: "hoisted",
    lock: false,
  };
  await fs.writeFile(join(folder, "deno.json"), JSON.stringify(config));
  // The settings in the environment and the home folder reach the second Deno by themselves.
  const npmrc = await projectNpmrc();
  if (npmrc) await fs.copyFile(npmrc, join(folder, ".npmrc"));
  const { success, stderr } = await new deno.Command(deno.execPath(), {
    args: ["install", "--quiet", "--config", "deno.json"],
    cwd: folder,
    env: { NO_COLOR: "1", RUST_BACKTRACE: "0" },
    stdin: "null",
  }).output();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  // It may hold a password.
  await fs.rm(join(folder, ".npmrc"), { force: true });
  await fs.writeFile(join(folder, LOADER), LOADER_CODE);
}

/** Removes what interrupted runs left. A recent draft may be that of a run that is at work. */
async function removeAbandonedDrafts(cache: string): Promise<void> {
  const fs = await loadNodeModule("fs/promises");
  const { join } = await loadNodeModule("path");
  for (const name of await fs.readdir(cache)) {
    if (!name.startsWith(DRAFT_PREFIX)) continue;
    const draft = join(cache, name);
    const { mtimeMs } = await fs.stat(draft);
    if (Date.now() - mtimeMs > ABANDONED_MILLISECONDS) await fs.rm(draft, { recursive: true });
  }
}

/** Installs beside the folder and then renames, so that a copy is either whole or absent. */
async function fetchInto(folder: string, name: string, version: string): Promise<void> {
  const fs = await loadNodeModule("fs/promises");
  const { dirname, join } = await loadNodeModule("path");
  const cache = dirname(folder);
  // There `execPath` is the user's own program, which would start itself without end.
  if (deno.build.standalone) {
    throw obstacle("a compiled program cannot fetch it", `Install ${name}@${version}`);
  }
  // The project's .npmrc may be in any folder above the program.
  demand({ name: "read" });
  demand({ name: "write", path: cache });
  demand({ name: "run", command: deno.execPath() });
  if (!activeTheme()["pkgwide-lgl:quiet"]) {
    console.error(`summa: fetching ${name} ${version}, once, into ${cache}`);
  }
  let draft: string | undefined;
  try {
    await fs.mkdir(cache, { recursive: true });
    // Another run may be removing them too.
    await removeAbandonedDrafts(cache).catch(() => undefined);
    draft = await fs.mkdtemp(join(cache, DRAFT_PREFIX));
    await install(name, version, draft);
    await fs.rename(draft, folder);
  } catch (cause) {
    // Another run was quicker.
    if (await exists(join(folder, LOADER))) return;
    if (await exists(folder)) throw obstacle("summa's own copy is damaged", `Delete ${folder}`);
    const detail = messageOf(cause).replace(/^error: /, "").replace(/\s+/g, " ").trim();
    const remedy = "Try again once that is mended";
    throw obstacle(`summa could not fetch a copy of its own (${detail})`, remedy, { cause });
  } finally {
    if (draft) await fs.rm(draft, { recursive: true, force: true });
  }
}

/** summa's own copy of a package, which is fetched unless an earlier run did so. */
export async function openCachedPackage(name: string, version: string): Promise<CachedPackage> {
  const { join } = await loadNodeModule("path");
  const { pathToFileURL } = await loadNodeModule("url");
  const folder = join(await cacheFolder(), `${name.replace("/", "+")}@${version}`);
  const loader = join(folder, LOADER);
  demand({ name: "read", path: folder });
  if (!await exists(loader)) await fetchInto(folder, name, version);
  return await import(/* @vite-ignore */ /* webpackIgnore: true */ pathToFileURL(loader).href);
}
