import {
  type AnyNode,
  type Function as FunctionNode,
  type Options,
  parseExpressionAt,
} from "npm:acorn@8.19.0";

const SYNTAX: Options = {
  ecmaVersion: "latest",
  allowImportExportEverywhere: true,
  allowSuperOutsideMethod: true,
  checkPrivateFields: false,
};

/**
 * The syntax tree of a function, or `undefined` for one without source, such as a bound function.
 */
export function parseCallback(callback: (...args: never[]) => unknown): FunctionNode | undefined {
  const written = Function.prototype.toString.call(callback);
  // A method, as in `{ bmi(row) {…} }`, parses only inside an object.
  return parseFunction(`(${written})`) ?? parseFunction(`({${written}})`);
}

function parseFunction(source: string): FunctionNode | undefined {
  try {
    const node = parseExpressionAt(source, 0, SYNTAX);
    const [method] = node.type === "ObjectExpression" ? node.properties : [];
    const found = method?.type === "Property" ? method.value : node;
    return "params" in found ? found : undefined;
  } catch {
    return undefined;
  }
}

/** The nodes directly under a node. */
export function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node).flat().filter((child) => typeof child?.type === "string");
}

/** "row.age" for a name with properties. Any other node gives a key that only equal code shares. */
export function pathOf(node: AnyNode): string {
  if (node.type === "Identifier") return node.name;
  if (node.type === "MemberExpression" && !node.computed) {
    return `${pathOf(node.object)}.${pathOf(node.property)}`;
  }
  return JSON.stringify(node, (key, value) => {
    if (key === "start" || key === "end") return undefined;
    return typeof value === "bigint" ? String(value) : value;
  });
}

function keyOf(key: AnyNode, isComputed: boolean): string | undefined {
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

  /** `mayRunLater` is true inside an inner function or class. */
  function isPlain(node: AnyNode, mayRunLater: boolean): boolean {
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
    const defers = mayRunLater || "params" in node || node.type === "ClassBody";
    return childrenOf(node).every((child) => isPlain(child, defers));
  }

  if (!childrenOf(callback as AnyNode).every((node) => isPlain(node, false))) return undefined;
  return fields.every((field) => field !== undefined) ? [...new Set(fields)] : undefined;
}
