import { refuseLeftOut } from "./left-out.ts";
import { ALWAYS_KEPT, declaresTrimmedClass } from "./optional-methods.ts";

/** The parts of an ESTree syntax tree that are read here. */
export interface Program {
  readonly body: readonly (Statement & { readonly declaration?: Statement | null })[];
}

interface Span {
  readonly start: number;
  readonly end: number;
}

interface Statement extends Span {
  readonly type: string;
  readonly body?: Span & { readonly body: readonly Member[] };
}

interface Member extends Span {
  readonly kind?: string;
  readonly key?: Span & { readonly type: string };
}

/** The getters, fields and methods of the classes whose methods may be left out. */
function membersIn(code: string, program: Program): Member[] {
  return program.body.map((statement) => statement.declaration ?? statement)
    .filter(({ type }) => type === "ClassDeclaration")
    .filter(({ start, body }) => declaresTrimmedClass(code.slice(start, body!.start)))
    .flatMap(({ body }) => body!.body);
}

/** The word by which a page asks for a member, or `undefined` if the member always stays. */
function wordFor(code: string, { kind, key }: Member): string | undefined {
  if (kind !== "method") return undefined;
  const name = code.slice(key!.start, key!.end);
  // A notebook's display can be any format, and so would keep them all.
  if (name === 'Symbol.for("Jupyter.display")') return "Jupyter";
  return key!.type === "Identifier" && !ALWAYS_KEPT.includes(name) ? name : undefined;
}

/**
 * One of summa's modules, with a refusal in place of each method that `words` lacks. No line moves,
 * so a source map still holds. `source` is the path of summa's src/.
 */
export function trimMethods(
  code: string,
  program: Program,
  words: ReadonlySet<string>,
  source: string,
): string {
  const trimmed = membersIn(code, program).reduceRight((text, member) => {
    const word = wordFor(code, member);
    if (word === undefined || words.has(word)) return text;
    const lineBreaks = code.slice(member.start, member.end).replace(/[^\n]/g, "");
    const refusal = word === "Jupyter" ? "" : `${word}() { ${refuseLeftOut.name}("${word}"); }`;
    return text.slice(0, member.start) + refusal + lineBreaks + text.slice(member.end);
  }, code);
  const path = JSON.stringify(`${source}vite/left-out.js`);
  return `${trimmed}\nimport { ${refuseLeftOut.name} } from ${path};\n`;
}
