import { show, SummaError } from "../../core/errors.ts";
import { howToRaise, limits } from "../../core/limits.ts";
import { own } from "../../core/options.ts";
import { type Call, type Constant, type Expression, PLAIN_NAME } from "./expression.ts";
import { pointAt } from "./pointer.ts";

/** The two sides of a formula. */
export interface Formula {
  readonly left: Expression;
  readonly right: Expression;
}

interface Token {
  readonly kind: "number" | "name" | "quoted" | "text" | "symbol" | "end";
  readonly text: string;
  readonly start: number;
}

const TOKEN = new RegExp(
  [
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?L?)`,
    `(?<name>${PLAIN_NAME})`,
    "(?<quoted>`(?:[^`\\\\]|\\\\.)*`)",
    String.raw`(?<text>"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')`,
    String.raw`(?<symbol>%in%|%/%|%%|[=!]==|[<>=!]=|&&|\|\||\*\*|\S)`,
  ].join("|"),
  "gsu",
);

/** R's binary operators, from the loosest to the tightest. */
const PRECEDENCE = [
  ["|"],
  ["&"],
  ["==", "!=", "<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/"],
  ["%in%", "%%", "%/%"],
  [":"],
  ["^"],
];
/** The places of the comparisons, and of `^`, in `PRECEDENCE`. */
const COMPARISON = 2;
const POWER = PRECEDENCE.length - 1;

/** What R writes in place of some symbols of JavaScript and SQL. */
const SYMBOLS_IN_R: Readonly<Record<string, string>> = {
  "===": "==",
  "=": "==",
  "!==": "!=",
  "&&": "&",
  and: "&",
  "||": "|",
  or: "|",
  "**": "^",
  "%": "%%",
  in: "%in% c(…)",
  "?": "ifelse(test, yes, no)",
};

/**
 * In a formula, `NA` and `Inf` are values only inside these functions. Elsewhere they name columns:
 * NA may be sodium.
 */
const TAKING_ANY_VALUE = ["c", "ifelse", "if_else", "case_when", "coalesce", "cut"];

/** Reads `outcome ~ terms` by recursive descent, with R's precedence. Nothing is run. */
export function parseFormula(source: string): Formula {
  return new Parser(source, "formula").formula();
}

/** Reads a calculation such as `weight / height^2`. Nothing is run. */
export function parseExpression(source: string): Expression {
  return new Parser(source, "expression").expression();
}

function tokenize(source: string): Token[] {
  const tokens = Array.from(source.matchAll(TOKEN), ({ 0: text, index, groups = {} }): Token => {
    const kind = Object.keys(groups).find((name) => groups[name]) as Token["kind"];
    return { kind, text, start: index };
  });
  return [...tokens, { kind: "end", text: "", start: source.length }];
}

function unquote(text: string): string {
  const escapes: Record<string, string> = { n: "\n", r: "\r", t: "\t" };
  return text.slice(1, -1).replace(
    /\\(u[\da-fA-F]{4}|.)/gs,
    (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : escapes[code] ?? code,
  );
}

class Parser {
  readonly #source: string;
  readonly #tokens: readonly Token[];
  readonly #kind: "formula" | "expression";
  /** The functions whose arguments are being read, from the outermost. */
  readonly #calls: string[] = [];
  #at = 0;
  #depth = 0;

  constructor(source: string, kind: "formula" | "expression") {
    this.#kind = kind;
    this.#source = source;
    this.#tokens = tokenize(source);
  }

  get #next(): Token {
    return this.#tokens[this.#at];
  }

  formula(): Formula {
    if (this.#next.text === "~") throw this.#unexpected("the outcome");
    const left = this.#binary(0);
    if (!this.#accept("~")) throw this.#unexpected('"~"');
    return { left, right: this.expression() };
  }

  /** Reads all that is left. */
  expression(): Expression {
    const expression = this.#binary(0);
    if (this.#next.kind !== "end") throw this.#unexpected('an operator such as "+"');
    return expression;
  }

  #binary(level: number): Expression {
    const first = level === POWER ? this.#subscripted() : this.#binary(level + 1);
    const rest = [];
    while (this.#isOperatorOf(level)) {
      if (level === COMPARISON && rest.length) throw this.#unexpected('"&" or "|"');
      const { text: operator, start } = this.#tokens[this.#at++];
      // A power groups from the right.
      rest.push({
        operator,
        start,
        operand: level === POWER ? this.#nested(POWER) : this.#binary(level + 1),
      });
    }
    return rest.length ? { kind: "chain", first, rest, start: first.start } : first;
  }

  #isOperatorOf(level: number): boolean {
    const { text } = this.#next;
    // Only a random term has a double bar, as in (x || g).
    if (text === "||") return !level && this.#kind === "formula" && !this.#calls.length;
    return PRECEDENCE[level].includes(text);
  }

  #nested(level: number): Expression {
    const { nesting } = limits();
    if (++this.#depth > nesting) {
      throw this.#error(`it is nested more than ${nesting} deep. ${howToRaise("nesting")}`);
    }
    const expression = this.#binary(level);
    this.#depth--;
    return expression;
  }

  #subscripted(): Expression {
    const value = this.#operand();
    if (this.#kind === "formula" || !this.#accept("[")) return value;
    const test = this.#nested(0);
    if (!this.#accept("]")) throw this.#unexpected('"]"');
    return { kind: "call", name: "[", inputs: [{ value }, { value: test }], start: value.start };
  }

  #operand(): Expression {
    const { kind, text, start } = this.#next;
    if (this.#accept("-") || this.#accept("+") || this.#accept("!")) {
      const operand = this.#nested(text === "!" ? COMPARISON : POWER);
      return { kind: "unary", operator: text, operand, start };
    }
    if (this.#accept("(")) {
      const inner = this.#nested(0);
      if (!this.#accept(")")) throw this.#unexpected('")"');
      return { kind: "group", inner, start };
    }
    if (kind === "symbol" || kind === "end") throw this.#unexpected("a name or a number");
    this.#at++;
    const constant = (value: Constant): Expression => ({ kind: "constant", value, start });
    if (kind === "number") return constant(parseFloat(text));
    if (kind === "text") return constant(unquote(text));
    if (kind === "quoted") return { kind: "name", name: unquote(text), start };
    if (text === "TRUE" || text === "FALSE") return constant(text === "TRUE");
    if (this.#accept("(")) return { ...this.#call(text), start };
    const takesAnyValue = this.#kind === "expression" ||
      this.#calls.some((name) => TAKING_ANY_VALUE.includes(name));
    if (takesAnyValue && text === "Inf") return constant(Infinity);
    if (takesAnyValue && /^NA(_(real|integer|character)_)?$/.test(text)) return constant(null);
    return { kind: "name", name: text, start };
  }

  #call(name: string): Call {
    if (this.#kind === "expression" && this.#accept(")")) return { kind: "call", name, inputs: [] };
    const inputs = [];
    this.#calls.push(name);
    do {
      const { kind, text } = this.#next;
      const isNamed = kind === "name" && this.#tokens[this.#at + 1].text === "=";
      if (isNamed) this.#at += 2;
      inputs.push({ name: isNamed ? text : undefined, value: this.#argument(name) });
    } while (this.#accept(","));
    this.#calls.pop();
    if (!this.#accept(")")) throw this.#unexpected('")"');
    return { kind: "call", name, inputs };
  }

  /** An argument, which for `case_when` can be a pair: `test ~ value`. */
  #argument(callee: string): Expression {
    const first = this.#nested(0);
    const { start } = this.#next;
    if (callee !== "case_when" || !this.#accept("~")) return first;
    const rest = [{ operator: "~", operand: this.#nested(0), start }];
    return { kind: "chain", first, rest, start: first.start };
  }

  #accept(symbol: string): boolean {
    const isNext = this.#next.text === symbol;
    if (isNext) this.#at++;
    return isNext;
  }

  #unexpected(needed: string): SummaError {
    const { kind, text } = this.#next;
    if (/^["'`]$/.test(text)) return this.#error(`the quote ${text} is never closed.`);
    const found = kind === "end" ? "it ends" : `it has ${show(text)}`;
    const inR = own(SYMBOLS_IN_R, text);
    const hint = inR
      ? ` Write ${inR}.`
      : kind === "name" || kind === "number"
      ? " A name with spaces or a leading digit goes in back quotes."
      : "";
    return this.#error(`${found} where ${needed} is needed.${hint}`);
  }

  #error(reason: string): SummaError {
    const { start } = this.#next;
    const position = [...this.#source.slice(0, start)].length + 1;
    const pointer = this.#kind === "expression" ? pointAt(this.#source, start) : "";
    return new SummaError(
      `read the ${this.#kind} ${show(this.#source)}`,
      `at position ${position}, ${reason}${pointer}`,
    );
  }
}
