// The version that Deno itself checks types with. Version 7 has no API of this kind.
import ts from "npm:typescript@6.0.3";

export { ts };

/** The type checker's view of some of summa's files, and of all that they import. */
export function programOf(paths: readonly string[]): ts.Program {
  return ts.createProgram(paths, {
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    lib: ["lib.esnext.d.ts", "lib.dom.d.ts"],
    types: [],
  });
}
