// What names, numbers, strings, regular expressions and the text of templates stand for.
import type { Node } from "./nodes.ts";
import { decline, type Tokens } from "./tokens.ts";

/** Old scripts may name a variable `await`, `let` or `yield`. That is ambiguous, so declined. */
const RESERVED = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends
  false finally for function if import in instanceof let new null return super switch this throw
  true try typeof var void while with yield`.split(/\s+/),
);
const WORD_VALUES = new Map([["true", true], ["false", false], ["null", null]]);
const REGULAR_EXPRESSION = /\/((?:[^\\/[]|\\.|\[(?:[^\\\]]|\\.)*\])+)\/(\w*)/y;
/** From the "`" or "}" before a template's text to the "`" or "${" after it. */
const TEMPLATE_TEXT = /[`}]((?:[^\\]|\\[^])*?)(`|\$\{)/y;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(0\d|[^]))/g;
const ESCAPED: Readonly<Record<string, string>> = {
  "0": "\0",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\n": "",
  "\u2028": "",
  "\u2029": "",
};

/** Whether the current token can name a variable. */
export function isAtIdentifier({ current }: Tokens): boolean {
  return current.kind === "name" && !RESERVED.has(current.text);
}

/** The name of a variable or a label. */
export function parseIdentifier(tokens: Tokens): Node {
  return isAtIdentifier(tokens) ? parseName(tokens) : decline();
}

/** The name of a property, which may be a keyword. */
export function parseName(tokens: Tokens): Node {
  if (tokens.current.kind !== "name") decline();
  const text = tokens.take();
  const name = unescaped(text.replace("#", "")) ?? decline();
  return { type: text.startsWith("#") ? "PrivateIdentifier" : "Identifier", name };
}

/** The literal that starts here, if one does. Only call it where "/" cannot be a division. */
export function parseLiteral(tokens: Tokens): Node | undefined {
  if (tokens.isAt("/", "/=")) {
    const [raw, pattern, flags] = tokens.takeMatch(REGULAR_EXPRESSION);
    return { type: "Literal", value: new RegExp(pattern, flags), raw };
  }
  const { kind, text } = tokens.current;
  const value = kind === "number"
    ? numberOf(text.replaceAll("_", ""))
    : kind === "string"
    ? unescaped(withLineFeeds(text.slice(1, -1))) ?? decline()
    : WORD_VALUES.get(text);
  return value === undefined ? undefined : { type: "Literal", value, raw: tokens.take() };
}

/** A template. `parseInserted` reads what stands in each `${…}`. */
export function parseTemplate(tokens: Tokens, parseInserted: (tokens: Tokens) => Node): Node {
  const quasis: Node<"TemplateElement">[] = [];
  const expressions: Node[] = [];
  while (true) {
    const [, text, end] = tokens.takeMatch(TEMPLATE_TEXT);
    const raw = withLineFeeds(text);
    quasis.push({ type: "TemplateElement", value: { raw, cooked: unescaped(raw) } });
    if (end === "`") return { type: "TemplateLiteral", quasis, expressions };
    expressions.push(parseInserted(tokens));
    if (!tokens.isAt("}")) decline();
  }
}

function numberOf(digits: string): number | bigint {
  // In an old script, 010 is eight.
  if (/^0\d/.test(digits)) decline();
  return digits.endsWith("n") ? BigInt(digits.slice(0, -1)) : Number(digits);
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** `null` for an octal or broken escape, which only old scripts and tagged templates may have. */
function unescaped(text: string): string | null {
  let isValid = true;
  const value = text.replace(ESCAPE, (_, byte, unit, point, other?: string) => {
    const code = parseInt(byte ?? unit ?? point, 16);
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    if (other && !/[1-9ux]|00/.test(other)) return ESCAPED[other] ?? other;
    isValid = false;
    return "";
  });
  return isValid ? value : null;
}
