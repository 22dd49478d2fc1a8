/** White space and comments. */
const GAP = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const LINE_BREAK = /[\n\r\u2028\u2029]/;

/** The kinds of token, in the order in which they are tried. */
const PATTERNS = [
  ["number", /0[box][\da-f_]+n?|(?:\d[\d_]*\.?|\.\d)[\d_]*(?:e[+-]?[\d_]+)?n?/iy],
  ["name", /#?(?:[\p{ID_Continue}$\u200c\u200d]|\\u(?:\{\w+\})?)+/uy],
  ["string", /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'/y],
  // `<!--` is a comment in a script, but three operators in a module. No rule takes it as a token.
  [
    "sign",
    /<!--|\.{3}|=>|\+\+|--|\?\.(?!\d)|[=!]=?=?|(?:>>>?|<<|\*\*|&&|\|\||\?\?|[-+*/%&|^<>])=?|[^]/y,
  ],
] as const;

/** A keyword is a "name", and an operator or bracket is a "sign". */
interface Token {
  readonly kind: typeof PATTERNS[number][0] | "end";
  /** As it is written, so that neither a string nor a name with an escape equals a keyword. */
  readonly text: string;
  readonly start: number;
  readonly startsLine: boolean;
}

/** Gives up on source that the parser does not know. */
export function decline(): never {
  throw new SyntaxError("Unknown syntax");
}

/**
 * A place in the source. Nothing beyond the current token is read until the parser asks, since only
 * the grammar can tell whether "/" starts a regular expression, or "}" resumes a template.
 */
export class Tokens {
  current: Token;
  /** The function that the place is in, which decides whether `await` and `yield` are operators. */
  enclosing = { async: false, generator: false };
  readonly #source: string;

  constructor(source: string) {
    this.#source = source;
    this.current = this.#tokenAfter(0);
  }

  /** The token after the current one. */
  peek(): Token {
    return this.#tokenAfter(this.current.start + this.current.text.length);
  }

  /** Whether the current token is one of these. */
  isAt(...texts: string[]): boolean {
    return texts.includes(this.current.text);
  }

  /** Moves past the current token, and gives its text. */
  take(): string {
    const { text } = this.current;
    this.current = this.peek();
    return text;
  }

  /** Moves past the current token if it is this one, and tells whether it was. */
  skip(text: string): boolean {
    if (!this.isAt(text)) return false;
    this.take();
    return true;
  }

  /** Moves past the current token, which must be this one. */
  expect(text: string): void {
    if (!this.skip(text)) decline();
  }

  /** Reads again from the start of the current token by a sticky pattern, and moves past that. */
  takeMatch(pattern: RegExp): string[] {
    const { start } = this.current;
    const match = this.#match(pattern, start) ?? decline();
    this.current = this.#tokenAfter(start + match[0].length);
    return match;
  }

  #tokenAfter(position: number): Token {
    const [gap] = this.#match(GAP, position)!;
    const start = position + gap.length;
    const startsLine = LINE_BREAK.test(gap);
    for (const [kind, pattern] of PATTERNS) {
      const match = this.#match(pattern, start);
      if (match) return { kind, text: match[0], start, startsLine };
    }
    return { kind: "end", text: "", start, startsLine };
  }

  #match(pattern: RegExp, position: number): string[] | null {
    pattern.lastIndex = position;
    return pattern.exec(this.#source);
  }
}
