// The expressions that operators join: names, literals and brackets, with properties and calls.
import { isAtFunction, parseFunction, parseMethod } from "./functions.ts";
import {
  isAtIdentifier,
  parseIdentifier,
  parseLiteral,
  parseName,
  parseTemplate,
} from "./literals.ts";
import type { Node } from "./nodes.ts";
import { parseAssignment, parseExpression } from "./operators.ts";
import { decline, type Tokens } from "./tokens.ts";

/** An operand. After `new` it `endsAtCall`, since the first arguments are the constructor's. */
export function parseOperand(tokens: Tokens, endsAtCall = false): Node {
  let node = parsePrimary(tokens);
  let isChain = false;
  while (!(endsAtCall && tokens.isAt("("))) {
    const optional = tokens.skip("?.");
    isChain ||= optional;
    if (tokens.isAt("(")) {
      node = { type: "CallExpression", callee: node, optional, arguments: parseList(tokens) };
    } else if (tokens.isAt("`")) {
      const quasi = parseTemplate(tokens, parseExpression);
      node = { type: "TaggedTemplateExpression", tag: node, quasi };
    } else if (optional || tokens.isAt("[") || tokens.skip(".")) {
      const computed = tokens.isAt("[");
      const property = computed ? parseEnclosed(tokens, "[]") : parseName(tokens);
      node = { type: "MemberExpression", object: node, optional, computed, property };
    } else break;
  }
  return isChain ? { type: "ChainExpression", expression: node } : node;
}

/** An operand, without the properties and calls that follow it. */
export function parsePrimary(tokens: Tokens): Node {
  if (isAtFunction(tokens)) return parseFunction(tokens, "FunctionExpression");
  if (tokens.isAt("new", "import") && tokens.peek().text === ".") {
    const meta = parseName(tokens);
    tokens.take();
    const property = tokens.isAt("target", "meta") ? parseName(tokens) : decline();
    return { type: "MetaProperty", meta, property };
  }
  if (tokens.skip("new")) {
    const callee = parseOperand(tokens, true);
    return { type: "NewExpression", callee, arguments: tokens.isAt("(") ? parseList(tokens) : [] };
  }
  if (tokens.skip("this")) return { type: "ThisExpression" };
  if (tokens.skip("super")) return { type: "Super" };
  if (tokens.isAt("`")) return parseTemplate(tokens, parseExpression);
  if (tokens.isAt("(")) {
    const items = parseList(tokens);
    // `parseArrow` makes parameters of these.
    if (tokens.isAt("=>")) return { type: "ArrayExpression", elements: items };
    if (items.length > 1) return { type: "SequenceExpression", expressions: items };
    return items[0] ?? decline();
  }
  if (tokens.isAt("[")) {
    const elements = parseItems(tokens, "[]", () => tokens.isAt(",") ? null : parseItem(tokens));
    return { type: "ArrayExpression", elements };
  }
  if (tokens.isAt("{")) {
    const properties = parseItems(tokens, "{}", () => parseSpread(tokens) ?? parseProperty(tokens));
    return { type: "ObjectExpression", properties };
  }
  const node = parseLiteral(tokens) ?? parseIdentifier(tokens);
  const isAsync = node.type === "Identifier" && node.name === "async";
  if (!isAsync || !isAtIdentifier(tokens) || tokens.current.startsLine) return node;
  // `async a => …` is read as `async (a) => …`.
  const params = [parseIdentifier(tokens)];
  if (!tokens.isAt("=>")) decline();
  return { type: "CallExpression", callee: node, optional: false, arguments: params };
}

/** A property, method, getter or setter of an object. */
export function parseProperty(tokens: Tokens): Node<"Property"> {
  const hasModifier = tokens.isAt("async", "get", "set") && !"(:,}=".includes(tokens.peek().text);
  const modifier = hasModifier ? tokens.take() : "";
  const async = modifier === "async";
  const generator = tokens.skip("*");
  const computed = tokens.isAt("[");
  const key = computed
    ? parseEnclosed(tokens, "[]")
    : tokens.current.kind === "name"
    ? parseName(tokens)
    : parseLiteral(tokens) ?? decline();
  let value = key;
  if (tokens.isAt("(")) value = parseMethod(tokens, { async, generator });
  else if (tokens.skip(":")) value = parseAssignment(tokens);
  else if (tokens.skip("=")) {
    // `{ a = 1 }` is sure to become a pattern.
    const right = parseAssignment(tokens);
    value = { type: "AssignmentExpression", left: key, operator: "=", right };
  }
  return { type: "Property", kind: modifier && !async ? modifier : "init", computed, key, value };
}

/** One expression between brackets. */
export function parseEnclosed(tokens: Tokens, [open, close]: "()" | "[]"): Node {
  tokens.expect(open);
  const node = parseExpression(tokens);
  tokens.expect(close);
  return node;
}

/** Arguments or parameters, with their parentheses. */
export function parseList(tokens: Tokens): Node[] {
  return parseItems(tokens, "()", () => parseItem(tokens));
}

function parseItems<Item>(tokens: Tokens, [open, close]: string, parse: () => Item): Item[] {
  const items = [];
  tokens.expect(open);
  while (!tokens.skip(close)) {
    items.push(parse());
    if (!tokens.isAt(close)) tokens.expect(",");
  }
  return items;
}

function parseItem(tokens: Tokens): Node {
  return parseSpread(tokens) ?? parseAssignment(tokens);
}

function parseSpread(tokens: Tokens): Node<"SpreadElement"> | undefined {
  if (tokens.skip("...")) return { type: "SpreadElement", argument: parseAssignment(tokens) };
}
