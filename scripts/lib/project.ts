import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of the checkout. */
export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

/** The full path of a file of the checkout. */
export function projectPath(...parts: string[]): string {
  return join(ROOT, ...parts);
}

/** The names of the files with this extension directly in a folder of the checkout, sorted. */
export function filesIn(folder: string, extension: string): string[] {
  const names = Array.from(Deno.readDirSync(projectPath(folder)), ({ name }) => name);
  return names.filter((name) => name.endsWith(extension)).sort();
}

/** The TypeScript files under src/, as paths from the checkout with forward slashes. */
export function sourceFiles(): string[] {
  return readdirSync(projectPath("src"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => `src/${file.replaceAll("\\", "/")}`);
}

/** An empty folder that is removed when its `using` block ends. */
export function temporaryFolder(): { path: string } & Disposable {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "summa-" }));
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}
