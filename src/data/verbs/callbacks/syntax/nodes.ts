// The syntax tree of a callback. It is a part of ESTree (https://github.com/estree/estree), without
// positions.

interface FunctionFields {
  async: boolean;
  generator: boolean;
  id: Node | null;
  params: Node[];
  body: Node;
}

/** The fields of each type of node. The parser gives them in the order of the source. */
interface Fields {
  Identifier: { name: string };
  PrivateIdentifier: { name: string };
  Literal: { value: string | number | bigint | boolean | RegExp | null; raw: string };
  TemplateLiteral: { quasis: Node<"TemplateElement">[]; expressions: Node[] };
  TemplateElement: { value: { raw: string; cooked: string | null } };
  TaggedTemplateExpression: { tag: Node; quasi: Node };
  ThisExpression: unknown;
  Super: unknown;
  MetaProperty: { meta: Node; property: Node };
  ArrayExpression: { elements: (Node | null)[] };
  ObjectExpression: { properties: Node<"Property" | "SpreadElement">[] };
  Property: { kind: string; computed: boolean; key: Node; value: Node };
  SpreadElement: { argument: Node };
  MemberExpression: { object: Node; optional: boolean; computed: boolean; property: Node };
  CallExpression: { callee: Node; optional: boolean; arguments: Node[] };
  NewExpression: { callee: Node; arguments: Node[] };
  ChainExpression: { expression: Node };
  UnaryExpression: { operator: string; argument: Node };
  UpdateExpression: { operator: string; prefix: boolean; argument: Node };
  AwaitExpression: { argument: Node };
  YieldExpression: { delegate: boolean; argument: Node | null };
  BinaryExpression: { left: Node; operator: string; right: Node };
  LogicalExpression: { left: Node; operator: string; right: Node };
  AssignmentExpression: { left: Node; operator: string; right: Node };
  ConditionalExpression: { test: Node; consequent: Node; alternate: Node };
  SequenceExpression: { expressions: Node[] };

  ArrowFunctionExpression: FunctionFields;
  FunctionExpression: FunctionFields;
  FunctionDeclaration: FunctionFields;

  ArrayPattern: { elements: (Node | null)[] };
  ObjectPattern: { properties: Node<"Property" | "RestElement">[] };
  AssignmentPattern: { left: Node; right: Node };
  RestElement: { argument: Node };

  BlockStatement: { body: Node[] };
  EmptyStatement: unknown;
  DebuggerStatement: unknown;
  ExpressionStatement: { expression: Node };
  VariableDeclaration: { kind: string; declarations: Node<"VariableDeclarator">[] };
  VariableDeclarator: { id: Node; init: Node | null };
  IfStatement: { test: Node; consequent: Node; alternate: Node | null };
  SwitchStatement: { discriminant: Node; cases: Node<"SwitchCase">[] };
  SwitchCase: { test: Node | null; consequent: Node[] };
  ForStatement: { init: Node | null; test: Node | null; update: Node | null; body: Node };
  ForInStatement: { left: Node; right: Node; body: Node };
  ForOfStatement: { await: boolean; left: Node; right: Node; body: Node };
  WhileStatement: { test: Node; body: Node };
  DoWhileStatement: { body: Node; test: Node };
  LabeledStatement: { label: Node; body: Node };
  BreakStatement: { label: Node | null };
  ContinueStatement: { label: Node | null };
  ReturnStatement: { argument: Node | null };
  ThrowStatement: { argument: Node | null };
  TryStatement: { block: Node; handler: Node | null; finalizer: Node | null };
  CatchClause: { param: Node | null; body: Node };
}

/** A node of one of these types, or of any type. */
export type Node<Types extends keyof Fields = keyof Fields> = {
  [Type in Types]: Readonly<{ type: Type } & Fields[Type]>;
}[Types];

/** A function of any form. A method is a `FunctionExpression`. */
export type FunctionNode = Node<
  "ArrowFunctionExpression" | "FunctionExpression" | "FunctionDeclaration"
>;

/** The nodes directly under a node. */
export function childrenOf(node: Node): Node[] {
  return Object.values(node).flat().filter(isNode);
}

function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "type" in value;
}

/** "row.age" for a name with properties. Any other node gives a key that only equal code shares. */
export function pathOf(node: Node): string {
  if (node.type === "Identifier") return node.name;
  if (node.type === "MemberExpression" && !node.computed) {
    return `${pathOf(node.object)}.${pathOf(node.property)}`;
  }
  return JSON.stringify(node, (_, value) => typeof value === "bigint" ? String(value) : value);
}
