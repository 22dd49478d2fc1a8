/**
 * A subcommand does no work of its own: it puts a program together. Each piece holds both its text
 * and what it does, so the program that `--code` prints is the one that runs, and no text is ever
 * evaluated.
 */
import process from "node:process";
import * as library from "../../mod.ts";
import { SummaError } from "../core/errors.ts";
import { isPlainObject } from "../core/options.ts";
import { collectBytes } from "../read/files/read-bytes.ts";
import { print, tell } from "./terminal.ts";

/** The values of a running program's constants. */
export type Constants = Map<string, unknown>;

type Callable = (...args: unknown[]) => unknown;
type LibraryFunction = {
  [Name in keyof typeof library]: typeof library[Name] extends (...args: never) => unknown ? Name
    : never;
}[keyof typeof library];

const LINE_WIDTH = 100;

/** An expression or a statement. Its arguments may be other code, or plain data. */
export class Code {
  constructor(
    readonly text: string,
    readonly run: (constants: Constants) => unknown,
    /** The names that it imports, each with its module unless that is summa. */
    readonly imports: readonly { name: string; from?: string }[] = [],
  ) {}

  /** Calls a method of this value. */
  call(method: string, ...given: unknown[]): Code {
    const args = argumentsOf(given);
    const target = this.text.startsWith("await ") ? `(${this.text})` : this.text;
    const run = async (constants: Constants) => {
      const self = await this.run(constants) as Record<string, Callable>;
      return self[method](...await args.run(constants) as unknown[]);
    };
    // In a chain, each method has a line.
    const text = target.endsWith(")")
      ? `${target}\n  .${method}${args.text.replaceAll("\n", "\n  ")}`
      : `${target}.${method}${args.text}`;
    return new Code(text, run, [...this.imports, ...args.imports]);
  }

  /** Calls a method if a flag asks for it. */
  callIf(isWanted: unknown, method: string, ...args: unknown[]): Code {
    return isWanted ? this.call(method, ...args) : this;
  }

  /** The value of a promise. Only the text needs to say so, since running awaits each piece. */
  awaited(): Code {
    return new Code(`await ${this.text}`, this.run, this.imports);
  }
}

/** A string literal. What a terminal would hide or act on is escaped, besides what JSON escapes. */
function quoted(text: string): string {
  const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, escape);
}

function keyText(key: string): string {
  // Written any other way, it would set the object's prototype.
  if (key === "__proto__") return `[${quoted(key)}]`;
  return /^[a-z_]\w*$/i.test(key) ? key : quoted(key);
}

/** Code that is made of others, which run in order. */
function compound(text: string, parts: readonly Code[], make: (values: unknown[]) => unknown) {
  const run = async (constants: Constants) => {
    const values = [];
    for (const part of parts) values.push(await part.run(constants));
    return make(values);
  };
  return new Code(text, run, parts.flatMap(({ imports }) => imports));
}

function bracketed(items: readonly unknown[], open: string, close: string): Code {
  const parts = items.map(codeOf);
  return compound(open + parts.map(({ text }) => text).join(", ") + close, parts, (all) => all);
}

const definedEntries = (record: object) =>
  Object.entries(record).filter(([, value]) => value !== undefined);

function recordOf(record: object): Code {
  const entries = definedEntries(record);
  const parts = entries.map(([, value]) => codeOf(value));
  const fields = entries.map(([key], at) => `${keyText(key)}: ${parts[at].text}`);
  const line = `{ ${fields.join(", ")} }`;
  // Half a line is left for the call that it stands in.
  const text = line.length <= LINE_WIDTH / 2
    ? line
    : `{\n${fields.map((field) => `${field},`).join("\n").replace(/^/gm, "  ")}\n}`;
  return compound(
    text,
    parts,
    (values) => Object.fromEntries(entries.map(([key], at) => [key, values[at]])),
  );
}

function codeOf(value: unknown): Code {
  if (value instanceof Code) return value;
  if (Array.isArray(value)) return bracketed(value, "[", "]");
  if (isPlainObject(value)) return recordOf(value);
  return new Code(typeof value === "string" ? quoted(value) : String(value), () => value);
}

/** A call's arguments, without a last one that is undefined or has no option set. */
function argumentsOf(given: readonly unknown[]): Code {
  const last = given.at(-1);
  const isEmpty = last === undefined || isPlainObject(last) && !definedEntries(last).length;
  return bracketed(isEmpty ? given.slice(0, -1) : given, "(", ")");
}

/** Calls a function of summa. */
export function call(name: LibraryFunction, ...given: unknown[]): Code {
  const args = argumentsOf(given);
  const run = async (constants: Constants) =>
    (library[name] as Callable)(...await args.run(constants) as unknown[]);
  return new Code(name + args.text, run, [{ name }, ...args.imports]);
}

/** A constant of the program, as a value and as the statement that declares it. */
export function constant(name: string, value: Code): [value: Code, declaration: Code] {
  const declare = async (constants: Constants) => constants.set(name, await value.run(constants));
  return [
    new Code(name, (constants) => constants.get(name)),
    new Code(`const ${name} = ${value.text}`, declare, value.imports),
  ];
}

/**
 * Reads standard input as the printed program does, but with a progress line and a limit on bytes.
 */
async function readStandardInput(): Promise<Uint8Array> {
  const action = "read standard input";
  const bytes = await collectBytes(process.stdin, action);
  if (bytes.length) return bytes;
  throw new SummaError(action, "it is empty. Name a file, or pipe one in.");
}

/** The bytes of standard input. */
export const STANDARD_INPUT: Code = new Code(
  "await buffer(process.stdin)",
  readStandardInput,
  [{ name: "buffer", from: "node:stream/consumers" }],
);

/** Prints a value's text to standard output. */
export function printText(shown: Code): Code {
  const run = async (constants: Constants) => print(`${await shown.run(constants)}\n`);
  return new Code(`console.log(String(${shown.text}))`, run, shown.imports);
}

/** Prints a table's notes to standard error. */
export function printNotes(table: Code): Code {
  const run = async (constants: Constants) => {
    for (const note of (await table.run(constants) as library.Table).notes) tell(`Note: ${note}`);
  };
  const text = `for (const note of ${table.text}.notes) console.error("Note:", note)`;
  return new Code(text, run, table.imports);
}

/** Runs the statements, and gives the constants that they declared. */
export async function runProgram(statements: readonly Code[]): Promise<Constants> {
  const constants: Constants = new Map();
  for (const statement of statements) await statement.run(constants);
  return constants;
}

/** The statements as a module that is both JavaScript and TypeScript. It imports summa as given. */
export function programText(statements: readonly Code[], specifier: string): string {
  const imports = statements.flatMap(({ imports }) => imports);
  const lines = Array.from(Map.groupBy(imports, ({ from }) => from ?? specifier), ([from, all]) => {
    const names = [...new Set(all.map(({ name }) => name))].sort();
    return `import { ${names.join(", ")} } from ${quoted(from)};`;
  });
  return [...lines, "", ...statements.map(({ text }) => `${text};`), ""].join("\n");
}
