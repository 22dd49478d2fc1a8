import { join } from "node:path";
import { run } from "../../scripts/lib/commands.ts";

/** Builds the npm tarball in a folder, and gives its path. */
export async function packInto(folder: string): Promise<string> {
  const tarball = join(folder, "summa.tgz");
  await run(["deno", "task", "pack", "--output", tarball]);
  return tarball;
}

/** Makes a folder an npm project that has these packages. */
export async function startProject(cwd: string, ...packages: string[]): Promise<void> {
  Deno.writeTextFileSync(join(cwd, "package.json"), `{ "type": "module" }`);
  await npmInstall(cwd, ...packages);
}

/** Runs `npm install` in a folder. */
export async function npmInstall(cwd: string, ...args: string[]): Promise<void> {
  await run(["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...args], { cwd });
}
