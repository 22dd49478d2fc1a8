// The Vite plugin leaves out the methods that a page does not name. That is safe only while summa
// calls none of them itself, which the type checker can tell.
import assert from "node:assert/strict";
import { projectPath, sourceFiles } from "../../scripts/lib/project.ts";
import { programOf, ts } from "../../scripts/release/typescript.ts";
import { ALWAYS_KEPT, declaresTrimmedClass } from "../../src/vite/optional-methods.ts";

const CALLED_BY_JAVASCRIPT = ["toString", "toJSON"];

function nodesUnder(node, found = []) {
  found.push(node);
  ts.forEachChild(node, (child) => void nodesUnder(child, found));
  return found;
}

Deno.test("the methods that a build always keeps are exactly those that summa calls", () => {
  const paths = sourceFiles().filter((file) => !file.startsWith("src/command/"))
    .map((file) => projectPath(file));
  const program = programOf(paths);
  const checker = program.getTypeChecker();
  const nodes = paths.flatMap((path) => nodesUnder(program.getSourceFile(path)));

  const classes = nodes.filter(ts.isClassDeclaration).filter(({ name, heritageClauses }) =>
    declaresTrimmedClass(`class ${name.text} ${heritageClauses?.[0].getText()}`)
  );
  const methods = classes.flatMap(({ members }) => members.filter(ts.isMethodDeclaration))
    .filter(({ name }) => ts.isIdentifier(name));
  const methodsByName = Map.groupBy(methods, ({ name }) => name.text);
  for (const name of ["filter", "addP", "toLatex", "addGlobalP"]) {
    assert.ok(methodsByName.has(name));
  }

  /** Whether it is the method itself, or that of an interface which the method's class fits. */
  const mayReach = (access, method) => {
    const declarations = checker.getSymbolAtLocation(access.name)?.declarations ?? [];
    if (declarations.includes(method)) return true;
    const receiver = checker.getNonNullableType(checker.getTypeAtLocation(access.expression));
    return declarations.some(ts.isMethodSignature) &&
      checker.isTypeAssignableTo(checker.getTypeAtLocation(method.parent), receiver);
  };
  // A method that calls its namesake, as an override does, is left out together with it.
  const isInNamesake = (access) =>
    ts.findAncestor(access, (node) => methods.includes(node))?.name.text === access.name.text;
  const called = nodes.filter(ts.isPropertyAccessExpression)
    .filter((access) =>
      methodsByName.get(access.name.text)?.some((method) => mayReach(access, method)) &&
      !isInNamesake(access)
    )
    .map(({ name }) => name.text);

  assert.deepEqual(new Set(ALWAYS_KEPT), new Set([...called, ...CALLED_BY_JAVASCRIPT]));
});
