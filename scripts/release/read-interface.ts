import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Shape, shapeOf } from "./shape.ts";
import { TypeShapes } from "./type-shapes.ts";
import { programOf, ts } from "./typescript.ts";

/** Each number of type arguments that a type or a function can be given. */
function typeArgumentCounts(symbol: ts.Symbol): string[] {
  const counts = (symbol.declarations ?? []).flatMap((declaration) => {
    const all = ts.getEffectiveTypeParameterDeclarations(
      declaration as ts.DeclarationWithTypeParameters,
    );
    const least = all.filter((parameter) => !parameter.default).length;
    return Array.from({ length: all.length - least + 1 }, (_, index) => String(least + index));
  });
  // A function's arguments can always be left to inference.
  return [...new Set(symbol.flags & ts.SymbolFlags.Type ? counts : ["0", ...counts])].sort();
}

/** The names that exist at run time, which a class exported as a type alone does not. */
async function valuesOf(entry: string): Promise<string[]> {
  return Object.keys(await import(pathToFileURL(entry).href));
}

/** The exports and the tasks of a checkout, as the parts of one shape. */
export async function readInterface(checkout: string): Promise<Shape> {
  const entry = join(checkout, "mod.ts");
  const values = await valuesOf(entry);
  const program = programOf([entry]);
  const checker = program.getTypeChecker();
  const shapes = new TypeShapes(program);
  const root = shapeOf();
  const add = (label: string, shape: Shape) => root.parts.set(label, { shape });

  const module = checker.getSymbolAtLocation(program.getSourceFile(entry)!)!;
  for (const exported of checker.getExportsOfModule(module)) {
    const { name, flags } = exported;
    const symbol = flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (values.includes(name)) add(`value ${name}`, shapes.of(checker.getTypeOfSymbol(symbol)));
    if (symbol.flags & ts.SymbolFlags.Type) {
      add(`type ${name}`, shapes.of(checker.getDeclaredTypeOfSymbol(symbol)));
    }
    add(`type-arguments ${name}`, shapeOf(...typeArgumentCounts(symbol)));
  }

  const { tasks } = JSON.parse(Deno.readTextFileSync(join(checkout, "deno.json")));
  for (const [name, { description }] of Object.entries<{ description?: string }>(tasks)) {
    add(`task ${name}`, shapeOf(...description?.match(/--[\w-]+/g)?.sort() ?? []));
  }
  return root;
}
