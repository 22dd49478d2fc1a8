/** Compiles the AssemblyScript of kernels/ to WebAssembly. */
import asc from "npm:assemblyscript@0.28.20/asc";
import { ROOT } from "./project.ts";

/** For each folder of kernels/, the module that holds its compiled form. */
export const KERNELS: Readonly<Record<string, string>> = {
  csv: "src/read/csv/scanner-binary.ts",
  gram: "src/stats/linear/gram-binary.ts",
  slots: "src/stats/slots-binary.ts",
  views: "src/data/input/views-binary.ts",
};

const FLAGS = ["-O3", "--shrinkLevel", "0", "--enable", "simd", "--runtime", "stub", "--noAssert"];

/** The text of the module that holds a kernel. */
export async function compileKernel(name: string): Promise<string> {
  let binary: Uint8Array = new Uint8Array();
  const { error, stderr } = await asc.main(
    [`kernels/${name}/main.ts`, "--baseDir", ROOT, "--outFile", "out.wasm", ...FLAGS],
    { writeFile: (_, contents) => void (binary = contents as Uint8Array) },
  );
  if (error) throw new Error(`kernels/${name} does not compile:\n${stderr}`, { cause: error });
  return `// deno-fmt-ignore-file
// Written by \`deno task kernels\` from kernels/${name}. Do not edit.

/** A WebAssembly module, in Base64. */
export const BINARY: string = "${binary.toBase64()}";
`;
}
