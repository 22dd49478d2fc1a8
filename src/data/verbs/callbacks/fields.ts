import { childrenOf, type FunctionNode, type Node } from "./syntax/nodes.ts";

function keyOf(key: Node, isComputed: boolean): string | undefined {
  if (key.type === "Literal") return String(key.value);
  return key.type === "Identifier" && !isComputed ? key.name : undefined;
}

/**
 * The properties of its row that a callback names, if it is certain to do nothing else with the
 * row, and nothing once it has returned. Any other mention of the parameter gives `undefined`.
 */
export function fieldsOf(callback: FunctionNode): string[] | undefined {
  const [row] = callback.params;
  if (callback.async || callback.generator) return undefined;
  if (row && row.type !== "Identifier" && row.type !== "ObjectPattern") return undefined;
  const name = row?.type === "Identifier" ? row.name : undefined;
  const fields = row?.type !== "ObjectPattern" ? [] : row.properties
    .map((part) => part.type === "Property" ? keyOf(part.key, part.computed) : undefined);

  /** `mayRunLater` is true inside an inner function. */
  function isPlain(node: Node, mayRunLater: boolean): boolean {
    if (node.type === "Identifier") {
      return node === row || ![name, "arguments", "eval"].includes(node.name);
    }
    if (node.type === "UnaryExpression" && node.operator === "delete") return false;
    if (
      node.type === "MemberExpression" && node.object.type === "Identifier" &&
      node.object.name === name
    ) {
      fields.push(keyOf(node.property, node.computed));
      return !mayRunLater;
    }
    const defers = mayRunLater || "params" in node;
    return childrenOf(node).every((child) => isPlain(child, defers));
  }

  if (!childrenOf(callback).every((node) => isPlain(node, false))) return undefined;
  return fields.every((field) => field !== undefined) ? [...new Set(fields)] : undefined;
}
