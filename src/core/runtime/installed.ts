/** How summa reaches its heavy packages once npm has installed it. */
export interface Installed {
  /** Imports a module by its name in node_modules. */
  importModule(specifier: string): Promise<unknown>;
  /** Where a bundler has put a package's file, for a page to fetch. */
  bundledFile(specifier: string): URL;
}

/**
 * Nothing in a checkout. In the npm package, scripts/pack.ts replaces this file by one that spells
 * out every specifier, as a bundler needs them.
 */
export const INSTALLED: Installed | undefined = undefined;
