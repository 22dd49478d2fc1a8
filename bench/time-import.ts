// Prints the milliseconds that importing the library takes.

// A computed specifier: Deno would load a literal one before the clock starts.
const library = new URL("../mod.ts", import.meta.url).href;
const start = performance.now();
await import(library);
console.log(performance.now() - start);
