import { parseIdentifier } from "./literals.ts";
import type { FunctionNode, Node } from "./nodes.ts";
import { parseList } from "./operands.ts";
import { parseAssignment } from "./operators.ts";
import { toPattern } from "./patterns.ts";
import { parseBlock } from "./statements.ts";
import type { Tokens } from "./tokens.ts";

type Modifiers = Tokens["enclosing"];

/** Whether `function` or `async function` starts here. */
export function isAtFunction(tokens: Tokens): boolean {
  if (!tokens.isAt("async")) return tokens.isAt("function");
  const { text, startsLine } = tokens.peek();
  return text === "function" && !startsLine;
}

/** A function that is written with the keyword. */
export function parseFunction(tokens: Tokens, type: FunctionNode["type"]): FunctionNode {
  const async = tokens.skip("async");
  tokens.expect("function");
  const generator = tokens.skip("*");
  const id = tokens.isAt("(") ? null : parseIdentifier(tokens);
  return { ...parseMethod(tokens, { async, generator }), type, id };
}

/** The parameters and body of a method or function. */
export function parseMethod(tokens: Tokens, modifiers: Modifiers): FunctionNode {
  return within(tokens, modifiers, () => ({
    type: "FunctionExpression",
    ...modifiers,
    id: null,
    params: parseList(tokens).map(toPattern),
    body: parseBlock(tokens),
  }));
}

/**
 * What follows "=>". The `head` before it has been read as an expression: `a` as a name, `(a, b)`
 * as an array, and `async (a, b)` as a call.
 */
export function parseArrow(tokens: Tokens, head: Node, endsAtIn: boolean): FunctionNode {
  const async = head.type === "CallExpression";
  const params = async ? head.arguments : head.type === "ArrayExpression" ? head.elements : [head];
  const modifiers = { async, generator: false };
  return within(tokens, modifiers, () => ({
    type: "ArrowFunctionExpression",
    ...modifiers,
    id: null,
    params: params.map((param) => toPattern(param!)),
    body: tokens.isAt("{") ? parseBlock(tokens) : parseAssignment(tokens, endsAtIn),
  }));
}

function within(tokens: Tokens, modifiers: Modifiers, parse: () => FunctionNode): FunctionNode {
  const outer = tokens.enclosing;
  tokens.enclosing = modifiers;
  const node = parse();
  tokens.enclosing = outer;
  return node;
}
