// JavaScript cannot tell at run time what is done with `null`, nor what a date is compared with.
// So the callback's source is read. It is never run here, and decides only which notes are given.
import {
  anyOf,
  asCondition,
  compared,
  constant,
  type Flow,
  isComparison,
  markTested,
  negated,
  type Scope,
  UNKNOWN,
  type Use,
} from "./flow.ts";
import { childrenOf, type FunctionNode, type Node, pathOf } from "./syntax/nodes.ts";

/** What a callback's source shows of how it uses the row. */
export interface Uses {
  /** By the name of the column. */
  readonly named: ReadonlyMap<string, Use>;
  /** Those that may be of any column: `row[key]`, or a row that is handed to another function. */
  readonly unnamed: readonly Use[];
}

/** Functions that are false for `null`. The global `isFinite` and `isNaN` take it for 0. */
const TYPE_TESTS = ["Number.isFinite", "Number.isInteger", "Number.isSafeInteger", "Array.isArray"];
const ROW: Flow = { ...UNKNOWN, isRow: true };
const OUTER: Flow = { ...UNKNOWN, isOuter: true };
/** Helpers that call each other are followed anew at each call, so the work needs a bound. */
const MOST_CALLS = 2000;

/** Reads a callback's source. One without a tree, such as a bound function, may do anything. */
export function usesOf(callback: FunctionNode | undefined): Uses {
  const reader = new SourceReader();
  reader.readCallback(callback);
  return { named: reader.named, unnamed: [...reader.unnamed.values()] };
}

/** Follows the row and its cells through variables, arrays and inner functions. */
class SourceReader {
  readonly named = new Map<string, Use>();
  readonly unnamed = new Map<string, Use>();
  #scope: Scope = new Map();
  /** What each function that is being read returns. */
  readonly #returns = new Map<FunctionNode, Flow[]>();
  #calls = 0;

  readCallback(node: FunctionNode | undefined): void {
    if (!node) return this.#consume(ROW);
    const result = this.#call(this.#visit(node), [ROW]);
    if (result.isArray) return this.#consume(result);
    // A missing cell that is returned as it is stays missing.
    for (const use of result.trueForGap) use.suspectResults.add(true);
    for (const use of result.falseForGap) use.suspectResults.add(false);
    this.#consume({ ...UNKNOWN, isRow: result.isRow, functions: result.functions });
  }

  /** Records that a value goes where it is not followed, so that it may sway any result. */
  #consume(flow: Flow): void {
    const uses = [...flow.cells, ...flow.trueForGap, ...flow.falseForGap];
    if (flow.isRow) uses.push(useIn(this.unnamed, "the row"));
    for (const use of uses) use.suspectResults.add(true).add(false);
    if (flow.functions.length) this.#consume({ ...this.#call(flow, []), functions: [] });
  }

  #consumeAll(nodes: readonly Node[]): Flow {
    for (const node of nodes) this.#consume(this.#visit(node));
    return UNKNOWN;
  }

  #branchOn(test: Node): void {
    this.#consume(asCondition(this.#visit(test)));
  }

  #within(scope: Scope, read: () => void): Flow {
    const outer = this.#scope;
    this.#scope = new Map(scope);
    read();
    this.#scope = outer;
    return UNKNOWN;
  }

  #visit(node: Node): Flow {
    switch (node.type) {
      case "Literal":
        return constant(node.value);
      case "TemplateLiteral":
        if (node.expressions.length) return this.#consumeAll(node.expressions);
        return constant(node.quasis[0].value.cooked);
      case "Identifier":
        if (node.name === "arguments") this.#consume(ROW);
        if (node.name === "undefined") return constant(undefined);
        return this.#scope.get(node.name)?.flow ?? OUTER;
      case "MemberExpression": {
        const object = this.#visit(node.object);
        if (node.optional) markTested(object);
        return this.#property(object, node.property, node.computed);
      }
      case "ChainExpression":
        return this.#visit(node.expression);
      case "SpreadElement":
        return this.#visit(node.argument);
      case "ArrayExpression":
        return this.#arrayOf(node.elements.map((item) => item ? this.#visit(item) : UNKNOWN));
      case "Property":
        return this.#consumeAll(node.computed ? [node.key, node.value] : [node.value]);
      case "UnaryExpression":
        return this.#unary(node);
      case "BinaryExpression":
        return this.#binary(node);
      case "LogicalExpression":
        return this.#logical(node.operator, this.#visit(node.left), this.#visit(node.right));
      case "ConditionalExpression":
        this.#branchOn(node.test);
        return anyOf([this.#visit(node.consequent), this.#visit(node.alternate)]);
      case "SequenceExpression":
        return node.expressions.map((part) => this.#visit(part)).at(-1)!;
      case "AssignmentExpression": {
        const value = this.#visit(node.right);
        if (node.operator === "=") return this.#assign(node.left, value);
        const operator = node.operator.slice(0, -1);
        const old = this.#visit(node.left);
        if (operator === "??" || operator === "||") this.#logical(operator, old, value);
        this.#consume(anyOf([old, value]));
        return UNKNOWN;
      }
      case "CallExpression":
        return this.#callExpression(node);
      case "NewExpression":
        if (pathOf(node.callee) !== "Set") return this.#consumeAll(childrenOf(node));
        return this.#arrayOf(node.arguments.map((argument) => this.#visit(argument)));
      case "ArrowFunctionExpression":
      case "FunctionExpression":
      case "FunctionDeclaration":
        return { ...UNKNOWN, functions: [{ node, scope: this.#scope }] };
      default:
        return this.#statement(node);
    }
  }

  #statement(node: Node): Flow {
    switch (node.type) {
      case "BlockStatement":
        return this.#within(this.#scope, () => {
          const hoisted = node.body.filter((inner) => inner.type === "FunctionDeclaration");
          for (const inner of hoisted) this.#declare(inner.id!, this.#visit(inner));
          for (const inner of node.body) this.#visit(inner);
        });
      case "VariableDeclaration":
        for (const { id, init } of node.declarations) {
          // `const [a, b] = [row.a, row.b]` declares each by itself.
          if (
            id.type === "ArrayPattern" && init?.type === "ArrayExpression" && arePaired(id, init)
          ) {
            const flows = init.elements.map((item) => this.#visit(item!));
            id.elements.forEach((part, at) => this.#declare(part!, flows[at]));
            continue;
          }
          const flow = init ? this.#visit(init) : UNKNOWN;
          // A `var` outlives its block, where it is not followed.
          if (node.kind === "var" && !flow.functions.length) this.#consume(flow);
          this.#declare(id, node.kind === "const" ? flow : { ...flow, constants: undefined });
        }
        return UNKNOWN;
      case "ReturnStatement":
        [...this.#returns.values()].at(-1)!.push(
          node.argument ? this.#visit(node.argument) : UNKNOWN,
        );
        return UNKNOWN;
      case "IfStatement":
        this.#branchOn(node.test);
        return this.#consumeAll(childrenOf(node).filter((child) => child !== node.test));
      case "SwitchStatement": {
        const value = this.#visit(node.discriminant);
        for (const { test, consequent } of node.cases) {
          if (test) this.#consume(this.#compare(value, "===", this.#visit(test)));
          this.#consumeAll(consequent);
        }
        return UNKNOWN;
      }
      case "ForInStatement":
      case "ForOfStatement":
        return this.#within(this.#scope, () => {
          const items = this.#visit(node.right);
          const item = node.type === "ForOfStatement" ? elementOf(items) : UNKNOWN;
          if (node.left.type !== "VariableDeclaration") this.#assign(node.left, item);
          else this.#declare(node.left.declarations[0].id, item);
          this.#visit(node.body);
        });
      default:
        return this.#consumeAll(childrenOf(node));
    }
  }

  #arrayOf(items: readonly Flow[]): Flow {
    const all = anyOf(items);
    if (all.isRow) this.#consume(ROW);
    return { ...all, isRow: false, isArray: true };
  }

  #property(object: Flow, key: Node, isComputed: boolean): Flow {
    const written = !isComputed && key.type !== "Literal"
      ? constant(pathOf(key))
      : this.#visit(key);
    this.#consume(written);
    if (object.isRow) {
      const cells = written.constants?.map((name) => useIn(this.named, String(name))) ??
        [useIn(this.unnamed, pathOf(key))];
      return { ...UNKNOWN, cells: [...cells, ...object.cells] };
    }
    if (object.isArray && isComputed) return elementOf(object);
    this.#consume(object);
    return object.isOuter ? OUTER : UNKNOWN;
  }

  #declare(pattern: Node, flow: Flow): void {
    switch (pattern.type) {
      case "Identifier":
        this.#scope.set(pattern.name, { flow });
        break;
      case "ObjectPattern":
        for (const part of pattern.properties) {
          if (part.type === "RestElement") this.#declare(part.argument, flow);
          else this.#declare(part.value, this.#property(flow, part.key, part.computed));
        }
        break;
      case "ArrayPattern":
        // Which element goes where is not followed, so a test of one must not count for the others.
        this.#consume(flow);
        for (const part of pattern.elements) {
          if (part) this.#declare(part, flow.cells.length === 1 ? elementOf(flow) : UNKNOWN);
        }
        break;
      case "AssignmentPattern":
        // A default is for `undefined`, and so is no test for `null`.
        this.#declare(pattern.left, anyOf([flow, this.#visit(pattern.right)]));
        break;
      case "RestElement":
        this.#declare(pattern.argument, this.#arrayOf([flow]));
    }
  }

  /** In a loop the variable may be read earlier in the source, so the value counts as used. */
  #assign(target: Node, value: Flow): Flow {
    this.#consume(value);
    const binding = target.type === "Identifier" && this.#scope.get(target.name);
    if (binding) binding.flow = anyOf([binding.flow, value, UNKNOWN]);
    else this.#visit(target);
    return value;
  }

  #unary({ operator, argument }: Node<"UnaryExpression">): Flow {
    const flow = this.#visit(argument);
    if (operator === "!" && !flow.isArray) return negated(flow);
    if (operator === "typeof") markTested(flow);
    this.#consume(flow);
    if (operator === "void") return constant(undefined);
    if (operator !== "-") return UNKNOWN;
    return { ...UNKNOWN, constants: flow.constants?.map((value) => -Number(value)) };
  }

  #binary({ left, operator, right }: Node<"BinaryExpression">): Flow {
    // `typeof null` is "object". Minifiers write `> "u"` for `=== "undefined"`.
    const asksIfDefined = [left, right].some((side) =>
      side.type === "Literal" && (side.value === "undefined" || side.value === "u")
    );
    const [first, second] = [left, right].map((side) =>
      asksIfDefined && side.type === "UnaryExpression"
        ? this.#consumeAll([side.argument])
        : this.#visit(side)
    );
    if (isComparison(operator)) return this.#compare(first, operator, second);
    if (operator === "instanceof") markTested(first);
    this.#consume(operator === "in" && second.isRow ? first : anyOf([first, second]));
    return UNKNOWN;
  }

  #compare(left: Flow, operator: string, right: Flow): Flow {
    this.#consume({ ...anyOf([left, right]), cells: [] });
    return compared(left, operator, right);
  }

  #logical(operator: string, left: Flow, right: Flow): Flow {
    const givesDefault = operator === "??" || (operator === "||" && right.constants);
    if (givesDefault) markTested(left);
    const condition = asCondition(left);
    // `null && x` is `null`, and `null || x` is x.
    return anyOf([operator === "||" && !givesDefault ? condition : left, right]);
  }

  #callExpression({ callee, arguments: given }: Node<"CallExpression">): Flow {
    const args = given.map((argument) => this.#visit(argument));
    const [first = UNKNOWN, second = UNKNOWN] = args;
    const path = pathOf(callee);
    if (TYPE_TESTS.includes(path)) markTested(first);
    if (path === "Boolean") return asCondition(first);
    if (path === "Object.is") return this.#compare(first, "===", second);
    if (path === "Object.keys" && first.isRow) return UNKNOWN;
    if ((path === "Object.values" || path === "Object.entries") && first.isRow) {
      return { ...UNKNOWN, cells: [useIn(this.unnamed, path)], isArray: true };
    }
    if (callee.type === "MemberExpression" && !callee.computed) {
      const receiver = this.#visit(callee.object);
      if (callee.optional) markTested(receiver);
      const method = pathOf(callee.property);
      if (method === "push") this.#assign(callee.object, this.#arrayOf(args));
      const result = this.#arrayMethod(method, receiver, args, given[0] && pathOf(given[0]));
      if (result) return result;
      this.#consume(receiver);
    } else {
      const called = this.#visit(callee);
      if (called.functions.length) return this.#call(called, args);
      this.#consume(called);
    }
    this.#consume(anyOf(args));
    return UNKNOWN;
  }

  /**
   * The value of a method of arrays that is followed. `helper` is its first argument as written.
   */
  #arrayMethod(method: string, array: Flow, args: Flow[], helper = ""): Flow | undefined {
    const [first = UNKNOWN] = args;
    const item = array.isArray ? elementOf(array) : UNKNOWN;
    // A cell's own methods, as in `row.name.includes("a")`, are not those of an array of cells.
    if (!array.isArray) this.#consume(array);
    if (method === "includes" || method === "has") return this.#compare(item, "===", first);
    if (TYPE_TESTS.includes(helper)) markTested(item);
    if (helper === "Boolean") asCondition(item);
    if (!first.functions.length) return undefined;
    switch (method) {
      case "map":
      case "flatMap":
        return this.#arrayOf([this.#call(first, [item])]);
      case "some":
      case "every":
        return asCondition(this.#call(first, [item]));
      case "filter":
      case "find":
      case "forEach":
        this.#consume(asCondition(this.#call(first, [item])));
        return method === "filter" ? this.#arrayOf([item]) : item;
      case "reduce":
        this.#consume(anyOf([item, ...args.slice(1), this.#call(first, [UNKNOWN, item])]));
        return UNKNOWN;
    }
  }

  /** Reads the functions that a value may be, with these arguments, and gives what they return. */
  #call({ functions }: Flow, args: readonly Flow[]): Flow {
    return anyOf(functions.flatMap(({ node, scope }) => {
      if (this.#returns.has(node) || ++this.#calls > MOST_CALLS) {
        this.#consume({ ...anyOf([ROW, ...args]), functions: [] });
        return [UNKNOWN];
      }
      const returned: Flow[] = [];
      this.#returns.set(node, returned);
      this.#within(scope, () => {
        node.params.forEach((param, at) => {
          const isRest = param.type === "RestElement";
          this.#declare(param, isRest ? anyOf(args.slice(at)) : args[at] ?? UNKNOWN);
        });
        const value = this.#visit(node.body);
        if (node.body.type !== "BlockStatement") returned.push(value);
      });
      this.#returns.delete(node);
      return returned;
    }));
  }
}

function arePaired(pattern: Node<"ArrayPattern">, array: Node<"ArrayExpression">): boolean {
  return pattern.elements.length === array.elements.length &&
    [...pattern.elements, ...array.elements].every((part) => part && !("argument" in part));
}

function elementOf(array: Flow): Flow {
  return { ...array, isArray: false };
}

function useIn(uses: Map<string, Use>, key: string): Use {
  const use = uses.get(key) ??
    { isTested: false, isTruthTested: false, suspectResults: new Set(), comparisons: [] };
  uses.set(key, use);
  return use;
}
