import { cpSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { run } from "./commands.ts";
import { projectPath, temporaryFolder } from "./project.ts";

/** One output of a cell, in nbformat 4. Text is kept as a list of lines. */
export interface Output {
  output_type: "execute_result" | "display_data" | "stream" | "error";
  data?: Record<string, string[]>;
  text?: string[];
}

/** The parts of nbformat 4 that the project reads. */
export interface Notebook {
  cells: { cell_type: string; source: string[]; outputs?: Output[] }[];
  metadata: object;
}

const KERNEL = {
  argv: [Deno.execPath(), "jupyter", "--kernel", "--conn", "{connection_file}"],
  display_name: "Deno",
  language: "typescript",
};

/**
 * Registers the Deno kernel in a folder, and gives the environment in which Jupyter keeps all its
 * settings and signatures there, so that the user's are left alone.
 */
export async function jupyterHome(folder: string): Promise<Record<string, string>> {
  const kernelFolder = join(folder, "kernels", "deno");
  await Deno.mkdir(kernelFolder, { recursive: true });
  await Deno.writeTextFile(join(kernelFolder, "kernel.json"), JSON.stringify(KERNEL));
  return {
    JUPYTER_PATH: folder,
    JUPYTER_CONFIG_DIR: folder,
    JUPYTER_DATA_DIR: folder,
    JUPYTER_RUNTIME_DIR: folder,
    JUPYTERLAB_SETTINGS_DIR: join(folder, "settings"),
    JUPYTERLAB_WORKSPACES_DIR: join(folder, "workspaces"),
  };
}

async function nbconvert(path: string, args: string[]): Promise<string> {
  using home = temporaryFolder();
  const env = await jupyterHome(home.path);
  return await run(["jupyter", "nbconvert", "--stdout", ...args, path], { env });
}

/**
 * Runs a notebook in a real Deno kernel and returns it with fresh outputs. A failed cell throws.
 * It runs in a copy of its folder, under a stand-in for mod.ts, so that what it saves is discarded.
 * `inspect` gets that folder first.
 */
export async function executeNotebook(
  path: string,
  inspect?: (folder: string) => Promise<void>,
): Promise<Notebook> {
  using scratch = temporaryFolder();
  const folder = join(scratch.path, "notebooks");
  // A report that an earlier run left must not pass for this run's.
  cpSync(dirname(path), folder, { recursive: true, filter: (file) => !file.endsWith(".docx") });
  const library = JSON.stringify(pathToFileURL(projectPath("mod.ts")));
  await Deno.writeTextFile(join(scratch.path, "mod.ts"), `export * from ${library};`);
  const config = projectPath("scripts/lib/nbconvert-execute.py");
  const notebook: Notebook = JSON.parse(
    await nbconvert(join(folder, basename(path)), ["--to=notebook", `--config=${config}`]),
  );
  await inspect?.(folder);
  // A cleared line of progress leaves an empty display, and only when the machine was slow.
  for (const cell of notebook.cells) {
    cell.outputs &&= cell.outputs.filter(({ data }) => !data || Object.keys(data).length);
  }
  return notebook;
}

/** Runs cells of code as a notebook, in which "../mod.ts" is summa. */
export async function executeCells(sources: readonly string[]): Promise<Notebook> {
  using folder = temporaryFolder();
  const path = join(folder.path, "cells.ipynb");
  const blank = { cell_type: "code", metadata: {}, outputs: [], execution_count: null };
  const cells = sources.map((source) => ({ ...blank, source }));
  const metadata = { kernelspec: { name: "deno", display_name: "Deno" } };
  const notebook = { cells, metadata, nbformat: 4, nbformat_minor: 4 };
  await Deno.writeTextFile(path, JSON.stringify(notebook));
  return await executeNotebook(path);
}

/** A notebook's saved outputs as a page with JupyterLab's own markup and style sheets. */
export function notebookAsLabPage(path: string, theme: "light" | "dark"): Promise<string> {
  return nbconvert(path, ["--to=html", "--template=lab", `--theme=${theme}`]);
}

/** The outputs of all cells, in order. */
export function outputsOf(notebook: Notebook): Output[] {
  return notebook.cells.flatMap((cell) => cell.outputs ?? []);
}

/** What the cells showed as one media type, such as "text/html", in order. */
export function displayed(notebook: Notebook, mediaType: string): string[] {
  return outputsOf(notebook).flatMap(({ data }) => data?.[mediaType]?.join("") ?? []);
}
