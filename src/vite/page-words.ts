/** A bundler's ways to find a module, and to read it as JavaScript with its imports. */
export interface ModuleLoader {
  resolve(specifier: string, importer?: string): Promise<{ id: string; external: unknown } | null>;
  load(module: { id: string; resolveDependencies: true }): Promise<{
    code: string | null;
    importedIds: readonly string[];
    dynamicallyImportedIds: readonly string[];
  }>;
}

/**
 * Every word in the code that a build's entries import, at once or later, packages included.
 * Strings count, so that `table["toCsv"]` names a method. `isSkipped` modules are not followed.
 */
export async function wordsReachedFrom(
  entries: readonly string[],
  loader: ModuleLoader,
  isSkipped: (id: string) => boolean,
): Promise<Set<string>> {
  const words = new Set<string>();
  const seen = new Set<string>();

  async function visit(id: string, importer?: string): Promise<void> {
    if (seen.has(id) || isSkipped(id)) return;
    seen.add(id);
    // Loading a module that the build leaves outside, such as a URL, would fail the build.
    if ((await loader.resolve(id, importer))?.external) return;
    const module = await loader.load({ id, resolveDependencies: true });
    for (const word of module.code?.match(/\w+/g) ?? []) words.add(word);
    const imports = [...module.importedIds, ...module.dynamicallyImportedIds];
    await Promise.all(imports.map((imported) => visit(imported, id)));
  }

  await Promise.all(
    entries.map(async (entry) => visit((await loader.resolve(entry))?.id ?? entry)),
  );
  return words;
}
