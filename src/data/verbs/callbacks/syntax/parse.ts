// Parses what `toString` gives for a function. The engine has accepted that source, so nothing is
// validated, and the parser is a fraction of the size of a general one: it is in every page that
// uses a frame. It gives the right tree or none.
import { childrenOf, type FunctionNode, type Node } from "./nodes.ts";
import { parseProperty } from "./operands.ts";
import { parseAssignment } from "./operators.ts";
import { Tokens } from "./tokens.ts";

/** The readers of a tree recurse, so a much deeper one would overflow the stack. */
const MOST_LEVELS = 500;

/**
 * The syntax tree of a function's source. It is `undefined` for a bound or built-in function, for
 * very deep nesting, and for what the parser does not know: classes, `import()`, `using`, and
 * forms that only old scripts allow, such as `with` and octal numbers.
 */
export function parseCallback(source: string): FunctionNode | undefined {
  // A method, as in `{ bmi(row) {…} }`, is no expression.
  return parseWhole(source, parseAssignment) ??
    parseWhole(source, (tokens) => parseProperty(tokens).value);
}

function parseWhole(source: string, parse: (tokens: Tokens) => Node): FunctionNode | undefined {
  try {
    const tokens = new Tokens(source);
    const node = parse(tokens);
    return tokens.current.kind === "end" && "params" in node && isShallow(node) ? node : undefined;
  } catch {
    // The source was declined, or the stack overflowed, for which engines throw different errors.
    return undefined;
  }
}

function isShallow(root: Node): boolean {
  let level = [root];
  for (let depth = 0; depth < MOST_LEVELS && level.length; depth++) {
    level = level.flatMap(childrenOf);
  }
  return !level.length;
}
