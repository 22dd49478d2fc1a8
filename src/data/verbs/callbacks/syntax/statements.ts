import { isAtFunction, parseFunction } from "./functions.ts";
import { parseIdentifier } from "./literals.ts";
import type { Node } from "./nodes.ts";
import { parseEnclosed, parsePrimary } from "./operands.ts";
import { parseAssignment, parseExpression } from "./operators.ts";
import { toPattern } from "./patterns.ts";
import { decline, type Tokens } from "./tokens.ts";

/** Statements between braces. */
export function parseBlock(tokens: Tokens): Node {
  tokens.expect("{");
  const body = parseStatementsUntil(tokens, "}");
  tokens.take();
  return { type: "BlockStatement", body };
}

function parseStatementsUntil(tokens: Tokens, ...ends: string[]): Node[] {
  const statements = [];
  while (!tokens.isAt(...ends)) {
    // These stand only in a list. Straight after `if (…)`, `let` would be a variable's name.
    const isLexical = tokens.isAt("let", "const");
    statements.push(isLexical ? ended(tokens, parseDeclaration(tokens)) : parseStatement(tokens));
  }
  return statements;
}

function parseStatement(tokens: Tokens): Node {
  if (tokens.isAt("{")) return parseBlock(tokens);
  if (isAtFunction(tokens)) return parseFunction(tokens, "FunctionDeclaration");
  if (tokens.isAt("var")) return ended(tokens, parseDeclaration(tokens));
  if (tokens.skip(";")) return { type: "EmptyStatement" };
  if (tokens.skip("debugger")) return ended(tokens, { type: "DebuggerStatement" });
  if (tokens.skip("for")) return parseFor(tokens);
  if (tokens.skip("switch")) return parseSwitch(tokens);
  if (tokens.skip("try")) return parseTry(tokens);
  if (tokens.skip("if")) {
    const test = parseEnclosed(tokens, "()");
    const consequent = parseStatement(tokens);
    const alternate = tokens.skip("else") ? parseStatement(tokens) : null;
    return { type: "IfStatement", test, consequent, alternate };
  }
  if (tokens.skip("while")) {
    const test = parseEnclosed(tokens, "()");
    return { type: "WhileStatement", test, body: parseStatement(tokens) };
  }
  if (tokens.skip("do")) {
    const body = parseStatement(tokens);
    tokens.expect("while");
    const test = parseEnclosed(tokens, "()");
    // This semicolon may be left out even in the middle of a line.
    tokens.skip(";");
    return { type: "DoWhileStatement", body, test };
  }
  if (tokens.isAt("return", "throw")) {
    const type = tokens.take() === "return" ? "ReturnStatement" : "ThrowStatement";
    return ended(tokens, { type, argument: mayEnd(tokens) ? null : parseExpression(tokens) });
  }
  if (tokens.isAt("break", "continue")) {
    const type = tokens.take() === "break" ? "BreakStatement" : "ContinueStatement";
    return ended(tokens, { type, label: mayEnd(tokens) ? null : parseIdentifier(tokens) });
  }
  const expression = parseExpression(tokens);
  return tokens.skip(":")
    ? { type: "LabeledStatement", label: expression, body: parseStatement(tokens) }
    : ended(tokens, { type: "ExpressionStatement", expression });
}

/** Whether a semicolon is here, or may be taken to be. */
function mayEnd(tokens: Tokens): boolean {
  return tokens.isAt(";", "}") || tokens.current.startsLine;
}

/** Moves past the end of a statement, and gives the statement back. */
function ended(tokens: Tokens, statement: Node): Node {
  if (!mayEnd(tokens)) decline();
  tokens.skip(";");
  return statement;
}

function parseDeclaration(tokens: Tokens, endsAtIn = false): Node {
  const kind = tokens.take();
  const declarations: Node<"VariableDeclarator">[] = [];
  do {
    const id = tokens.isAt("[", "{") ? toPattern(parsePrimary(tokens)) : parseIdentifier(tokens);
    const init = tokens.skip("=") ? parseAssignment(tokens, endsAtIn) : null;
    declarations.push({ type: "VariableDeclarator", id, init });
  } while (tokens.skip(","));
  return { type: "VariableDeclaration", kind, declarations };
}

function parseFor(tokens: Tokens): Node {
  const awaits = tokens.skip("await");
  tokens.expect("(");
  const declares = tokens.isAt("var", "let", "const");
  const parseStart = declares ? parseDeclaration : parseExpression;
  const init = tokens.isAt(";") ? null : parseStart(tokens, true);
  if (init && tokens.isAt("in", "of")) {
    const left = declares ? init : toPattern(init);
    const isOf = tokens.take() === "of";
    const parts = { left, right: parseClause(tokens, ")")!, body: parseStatement(tokens) };
    return isOf
      ? { type: "ForOfStatement", await: awaits, ...parts }
      : { type: "ForInStatement", ...parts };
  }
  tokens.expect(";");
  const test = parseClause(tokens, ";");
  const update = parseClause(tokens, ")");
  return { type: "ForStatement", init, test, update, body: parseStatement(tokens) };
}

/** The expression before `end`, if there is one. Moves past both. */
function parseClause(tokens: Tokens, end: string): Node | null {
  const node = tokens.isAt(end) ? null : parseExpression(tokens);
  tokens.expect(end);
  return node;
}

function parseSwitch(tokens: Tokens): Node {
  const discriminant = parseEnclosed(tokens, "()");
  const cases: Node<"SwitchCase">[] = [];
  tokens.expect("{");
  while (!tokens.skip("}")) {
    if (!tokens.skip("default")) tokens.expect("case");
    const test = parseClause(tokens, ":");
    const consequent = parseStatementsUntil(tokens, "case", "default", "}");
    cases.push({ type: "SwitchCase", test, consequent });
  }
  return { type: "SwitchStatement", discriminant, cases };
}

function parseTry(tokens: Tokens): Node {
  const block = parseBlock(tokens);
  let handler: Node | null = null;
  if (tokens.skip("catch")) {
    const param = tokens.isAt("(") ? toPattern(parseEnclosed(tokens, "()")) : null;
    handler = { type: "CatchClause", param, body: parseBlock(tokens) };
  }
  const finalizer = tokens.skip("finally") ? parseBlock(tokens) : null;
  return { type: "TryStatement", block, handler, finalizer };
}
