import { messageOf, SummaError } from "./errors.ts";

/** The packages that are fetched and loaded by the first call that needs them. */
export const HEAVY_PACKAGES = {
  "@observablehq/plot": "0.6.19",
  "docx": "9.16.2",
  "linkedom": "0.18.15",
  "write-excel-file": "4.1.1",
} as const;

/**
 * Loads a heavy package, or a path inside it. The specifier is computed because Deno would fetch
 * and resolve a literal one, with all that it depends on, whenever summa is imported.
 */
export async function loadPackage<Module>(
  name: keyof typeof HEAVY_PACKAGES,
  path = "",
): Promise<Module> {
  // An installed summa has its packages beside it, where Node looks too.
  const isInstalled = import.meta.url.includes("/node_modules/") || !("Deno" in globalThis);
  try {
    return await import(`${isInstalled ? name : `npm:${name}@${HEAVY_PACKAGES[name]}`}${path}`);
  } catch (cause) {
    throw new SummaError(`load the package ${name}`, messageOf(cause), { cause });
  }
}
