// Acorn is the oracle for the parser of callbacks.
import { parse } from "npm:acorn@8.19.0";

/** Positions, and fields that only repeat what others say. */
function isLeftOut(node, key) {
  if (key === "expression") return "params" in node;
  if (key === "prefix") return node.type === "UnaryExpression";
  return ["start", "end", "shorthand", "method", "directive", "tail", "regex", "bigint"].includes(
    key,
  );
}

/**
 * Each function in a program, as `{ source, tree }`: the text that `toString` would give for it,
 * and Acorn's tree of it in its place in the program.
 */
export function functionsIn(program, sourceType = "script") {
  const found = [];
  function visit(node, parent) {
    if (Array.isArray(node)) return node.map((item) => visit(item, parent));
    if (typeof node !== "object" || node === null || node instanceof RegExp) return node;
    const tree = {};
    for (const [key, value] of Object.entries(node)) {
      if (!isLeftOut(node, key)) tree[key] = visit(value, node);
    }
    if (node.params) {
      const isMethod = parent.value === node &&
        (parent.type === "MethodDefinition" || parent.method || /^[gs]et$/.test(parent.kind));
      const start = !isMethod ? node.start : parent.start + (parent.static ? "static".length : 0);
      // Out of its place, a declaration reads as an expression.
      const type = node.type.replace("Declaration", "Expression");
      found.push({ source: program.slice(start, node.end), tree: { ...tree, type } });
    }
    return tree;
  }
  visit(parse(program, { ecmaVersion: "latest", sourceType, checkPrivateFields: false }));
  return found;
}
