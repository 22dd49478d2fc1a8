/** The modules of Node, which Deno has too and a browser lacks. */
interface NodeModules {
  "buffer": typeof import("node:buffer");
  "fs": typeof import("node:fs");
  "fs/promises": typeof import("node:fs/promises");
  "stream": typeof import("node:stream");
  "url": typeof import("node:url");
  "zlib": typeof import("node:zlib");
}

/** Whether there are modules of Node, and so files. */
export function hasNodeModules(): boolean {
  return "Deno" in globalThis || globalThis.process?.versions?.node !== undefined;
}

/** Loads a module of Node. The specifier is computed, so that a bundler leaves it alone. */
export function loadNodeModule<Name extends keyof NodeModules>(
  name: Name,
): Promise<NodeModules[Name]> {
  const specifier = `node:${name}`;
  return import(/* @vite-ignore */ /* webpackIgnore: true */ specifier);
}

/** A module of Node for code that cannot wait, or `undefined` in a browser. */
export function findNodeModule<Name extends keyof NodeModules>(
  name: Name,
): NodeModules[Name] | undefined {
  return globalThis.process?.getBuiltinModule?.(`node:${name}`) as NodeModules[Name] | undefined;
}
