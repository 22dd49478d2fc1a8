/**
 * A function that compiles a kernel from its Base64 on first use. It gives `undefined` where a page
 * forbids WebAssembly or the processor lacks its vector instructions, so each has a plain twin.
 */
export function compileKernel(base64: string): () => WebAssembly.Module | undefined {
  let compiled: { module?: WebAssembly.Module } | undefined;
  const compile = () => {
    try {
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      return { module: new WebAssembly.Module(bytes) };
    } catch {
      return {};
    }
  };
  return () => (compiled ??= compile()).module;
}

/** Like `compileKernel`, but the function gives the exports of one instance, which all calls share. */
export function sharedKernel<Exports>(base64: string): () => Exports | undefined {
  const moduleOf = compileKernel(base64);
  let exports: Exports | undefined;
  return () => {
    const module = moduleOf();
    return module && (exports ??= new WebAssembly.Instance(module).exports as Exports);
  };
}
