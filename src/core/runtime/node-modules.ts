/** The modules of Node, which Deno has too and a browser lacks. */
type ModuleName = "buffer" | "fs" | "fs/promises" | "path" | "stream" | "url" | "zlib";

// Beside a package.json, `typeof import("node:…")` would make `deno check` demand @types/node.
type NodeModules = {
  [Name in ModuleName]: ReturnType<typeof globalThis.process.getBuiltinModule<`node:${Name}`>>;
};

/** Whether there are modules of Node, and so files. */
export function hasNodeModules(): boolean {
  return "Deno" in globalThis || globalThis.process?.versions?.node !== undefined;
}

/** Loads a module of Node. The specifier is computed, so that a bundler leaves it alone. */
export function loadNodeModule<Name extends ModuleName>(
  name: Name,
): Promise<NodeModules[Name]> {
  const specifier = `node:${name}`;
  return import(/* @vite-ignore */ /* webpackIgnore: true */ specifier);
}

/** A module of Node for code that cannot wait, or `undefined` in a browser. */
export function findNodeModule<Name extends ModuleName>(
  name: Name,
): NodeModules[Name] | undefined {
  return globalThis.process?.getBuiltinModule?.(`node:${name}`) as NodeModules[Name] | undefined;
}
