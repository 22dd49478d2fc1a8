import { HEAVY_PACKAGES, type HeavyPackage } from "../../src/core/runtime/packages.ts";

/**
 * The JavaScript that stands for src/core/runtime/installed.ts in the npm package. It names the
 * heavy packages among `dependencies`. The others may be absent, which would fail a bundler's build.
 */
export function installedModule(dependencies: readonly string[]): string {
  const packages = Object.entries<HeavyPackage>(HEAVY_PACKAGES)
    .filter(([name]) => dependencies.includes(name));
  const quoted = (name: string) => (path: string) => JSON.stringify(name + path);
  const imports = packages.flatMap(([name, { modules = [""] }]) => modules.map(quoted(name)))
    .map((specifier) => `  ${specifier}: () => import(${specifier}),`);
  const urls = packages.flatMap(([name, { files = [] }]) => files.map(quoted(name)))
    .map((specifier) => `  ${specifier}: () => new URL(${specifier}, import.meta.url),`);
  return `const MODULES = {
${imports.join("\n")}
};

const FILES = {
${urls.join("\n")}
};

export const INSTALLED = {
  importModule: (specifier) =>
    MODULES[specifier]?.() ?? import(/* @vite-ignore */ /* webpackIgnore: true */ specifier),
  bundledFile: (specifier) => FILES[specifier](),
};
`;
}
