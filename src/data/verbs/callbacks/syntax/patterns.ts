import type { Node } from "./nodes.ts";
import { decline } from "./tokens.ts";

/**
 * What an expression means as a parameter, or as the target of an assignment. Only a later token
 * tells `[a, b]` from `[a, b] = …`, or `(a)` from `(a) => …`. To read the source again from there
 * would take exponential time where they are nested.
 */
export function toPattern(node: Node): Node {
  switch (node.type) {
    case "Identifier":
    case "MemberExpression":
      return node;
    case "ArrayExpression":
      return { type: "ArrayPattern", elements: node.elements.map((it) => it && toPattern(it)) };
    case "ObjectExpression":
      return {
        type: "ObjectPattern",
        properties: node.properties.map((part) =>
          part.type === "Property" ? { ...part, value: toPattern(part.value) } : toRest(part)
        ),
      };
    case "AssignmentExpression":
      return { type: "AssignmentPattern", left: node.left, right: node.right };
    case "SpreadElement":
      return toRest(node);
    default:
      return decline();
  }
}

function toRest({ argument }: Node<"SpreadElement">): Node<"RestElement"> {
  return { type: "RestElement", argument: toPattern(argument) };
}
