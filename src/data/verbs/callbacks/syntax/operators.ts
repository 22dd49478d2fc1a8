// Expressions that are made with operators, from the loosest to the tightest.
import { parseArrow } from "./functions.ts";
import type { Node } from "./nodes.ts";
import { parseOperand } from "./operands.ts";
import { toPattern } from "./patterns.ts";
import type { Tokens } from "./tokens.ts";

/** A higher number binds more tightly. */
const PRECEDENCE = new Map(
  [
    "?? ||",
    "&&",
    "|",
    "^",
    "&",
    "== != === !==",
    "< > <= >= instanceof in",
    "<< >> >>>",
    "+ -",
    "* / %",
    "**",
  ].flatMap((operators, level) => operators.split(" ").map((text) => [text, level + 1] as const)),
);
const LOGICAL = ["??", "||", "&&"];
const ASSIGNMENTS = "= += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??=".split(" ");

/** An expression, with any commas. It `endsAtIn` at the start of a `for`, as in `for (a in b)`. */
export function parseExpression(tokens: Tokens, endsAtIn = false): Node {
  const expressions = [];
  do expressions.push(parseAssignment(tokens, endsAtIn)); while (tokens.skip(","));
  return expressions.length > 1 ? { type: "SequenceExpression", expressions } : expressions[0];
}

/** An expression, up to a comma. */
export function parseAssignment(tokens: Tokens, endsAtIn = false): Node {
  if (tokens.enclosing.generator && tokens.skip("yield")) {
    const isBare = tokens.current.startsLine || tokens.isAt(")", "]", "}", ",", ";", ":");
    const delegate = tokens.skip("*");
    const argument = isBare ? null : parseAssignment(tokens, endsAtIn);
    return { type: "YieldExpression", delegate, argument };
  }
  const first = parseBinary(tokens, 0, endsAtIn);
  if (tokens.skip("=>")) return parseArrow(tokens, first, endsAtIn);
  if (tokens.skip("?")) {
    const consequent = parseAssignment(tokens);
    tokens.expect(":");
    const alternate = parseAssignment(tokens, endsAtIn);
    return { type: "ConditionalExpression", test: first, consequent, alternate };
  }
  if (!tokens.isAt(...ASSIGNMENTS)) return first;
  return {
    type: "AssignmentExpression",
    left: toPattern(first),
    operator: tokens.take(),
    right: parseAssignment(tokens, endsAtIn),
  };
}

/** Operands, joined by the operators whose precedence is above `floor`. */
function parseBinary(tokens: Tokens, floor: number, endsAtIn: boolean): Node {
  let left = parseUnary(tokens);
  while (true) {
    const precedence = PRECEDENCE.get(tokens.current.text) ?? 0;
    if (precedence <= floor || (endsAtIn && tokens.isAt("in"))) return left;
    const operator = tokens.take();
    // Only `**` groups from the right.
    const right = parseBinary(tokens, operator === "**" ? precedence - 1 : precedence, endsAtIn);
    const type = LOGICAL.includes(operator) ? "LogicalExpression" : "BinaryExpression";
    left = { type, left, operator, right };
  }
}

function parseUnary(tokens: Tokens): Node {
  if (tokens.isAt("!", "-", "+", "~", "typeof", "void", "delete")) {
    return { type: "UnaryExpression", operator: tokens.take(), argument: parseUnary(tokens) };
  }
  if (tokens.enclosing.async && tokens.skip("await")) {
    return { type: "AwaitExpression", argument: parseUnary(tokens) };
  }
  if (tokens.isAt("++", "--")) {
    const operator = tokens.take();
    return { type: "UpdateExpression", operator, prefix: true, argument: parseOperand(tokens) };
  }
  const argument = parseOperand(tokens);
  if (!tokens.isAt("++", "--") || tokens.current.startsLine) return argument;
  return { type: "UpdateExpression", operator: tokens.take(), prefix: false, argument };
}
