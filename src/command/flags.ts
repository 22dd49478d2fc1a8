/** Flags as tables, whose keys are the names of the library's options: `skipLast` is `--skip-last`. */
import { type Command, InvalidArgumentError, Option } from "npm:commander@14.0.3";
import { isPlainObject } from "../core/options.ts";

/** Makes a value of a flag's text. `earlier` is the value so far of a flag that is repeated. */
export type Reader<Value> = (text: string, earlier?: Value) => Value;

/** A flag. Without `takes` it is a switch. */
export interface Flag<Value> {
  readonly help: string;
  /** What help calls its value, such as "<column>". */
  readonly takes?: string;
  readonly read?: Reader<Value>;
  /** Its short form, such as "-o". */
  readonly short?: string;
  /** The key to store its value under, for flags that fill one list together. Default: its name. */
  readonly into?: string;
}

/** Some flags, by the names of their options. */
export type Flags = { readonly [name: string]: Omit<Flag<unknown>, "read"> & { read?: unknown } };

/** The values of those of the flags that were given. */
export type Given<Table extends Flags> = {
  readonly [Name in keyof Table]?: Table[Name] extends Flag<infer Value> ? Value : never;
};

/** A flag that takes no value. */
export function toggle(help: string, short?: string): Flag<boolean> {
  return { help, short };
}

/** A flag with a value. */
export function flag<Value>(takes: string, read: Reader<Value>, help: string): Flag<Value> {
  return { takes, read, help };
}

function refuse(reason: string): never {
  throw new InvalidArgumentError(reason);
}

/** The reader of a flag that may be given once, since a second value would hide the first. */
export function once<Value>(read: (text: string) => Value): Reader<Value> {
  return (text, earlier) => earlier === undefined ? read(text) : refuse("It is given twice.");
}

/** Whether text is a plain decimal number. `Number` would also take "", "0x10" and "Infinity". */
export function isNumeral(text: string): boolean {
  return /^-?(\d+\.?\d*|\.\d+)$/.test(text);
}

/** The number that some text must be. */
export function toNumber(text: string): number {
  return isNumeral(text) ? Number(text) : refuse("It must be a number.");
}

/** Reads text as it is. */
export const text: Reader<string> = once(String);

/** Reads a number. */
export const number: Reader<number> = once(toNumber);

/** The reader of a flag that has a value for each time that it is given. */
export function each<Value>(read: (text: string) => Value): Reader<Value[]> {
  return (text, earlier = []) => [...earlier, read(text)];
}

/** Reads "true" or "false". */
export const boolean: Reader<boolean> = once((text) =>
  /^(true|false)$/i.test(text) ? /^t/i.test(text) : refuse("It must be true or false.")
);

const COMMA = /(?<!\\),/;
const EQUALS = /(?<!\\)=/;
const unescaped = (text: string) => text.replace(/\\([,=])/g, "$1");

/** Reads items with commas between them. A comma in an item is written `\,`. */
export const list: Reader<string[]> = (text, earlier = []) => {
  const items = text.split(COMMA).map((item) => unescaped(item.trim()));
  return items.includes("") ? refuse("An item is empty.") : [...earlier, ...items];
};

/** Reads "age,weight=value" into a value for each of those columns. */
export function pairs<Value>(read: (text: string) => Value): Reader<Record<string, Value>> {
  return (text, earlier = {}) => {
    const at = text.search(EQUALS);
    if (at <= 0) refuse("It must be a column's name, then = and a value.");
    const names = list(text.slice(0, at));
    if (names.some((name) => Object.hasOwn(earlier, name))) refuse("A name is given twice.");
    const value = read(text.slice(at + 1).trimStart());
    return { ...earlier, ...Object.fromEntries(names.map((name) => [name, value])) };
  };
}

/** Reads "I,II,III" as levels in order, and "1=Control,2=Drug" as a label for each code. */
export function levels(text: string): string[] | Record<string, string> {
  const items = text.split(COMMA);
  // A level such as ">=65" has no code.
  if (!items.every((item) => /^[^<>]+?(?<!\\)=/.test(item))) return list(text);
  return items.reduce((labels, item) => pairs(unescaped)(item, labels), {});
}

/** Reads one value for every column, or else pairs. */
export function perColumn<Value>(
  read: (text: string) => Value,
): Reader<Value | Record<string, Value>> {
  return (text, earlier) => {
    const isPair = EQUALS.test(text);
    if (earlier === undefined && !isPair) return read(unescaped(text));
    if (isPair && (earlier === undefined || isPlainObject(earlier))) {
      return pairs(read)(text, earlier as Record<string, Value> | undefined);
    }
    return refuse("To give it several times, name a column each time.");
  };
}

/** The flag for an option: "--skip-last" for "skipLast". */
export function flagName(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Gives a command some flags, which help lists under the heading. */
export function addFlags(command: Command, heading: string, flags: Flags): void {
  for (const [name, entry] of Object.entries(flags)) {
    const { short, takes, read, into, help } = entry as Flag<unknown>;
    const names = [short && `${short},`, flagName(name), takes].filter(Boolean).join(" ");
    const option = new Option(names, help).helpGroup(`${heading}:`);
    if (into) option.attributeName = () => into;
    if (read) {
      // Commander would take the next flag for a value that was forgotten.
      const isFlag = (text: string) =>
        command.options.some(({ long, short }) => text === long || text === short);
      option.argParser((text, earlier) =>
        isFlag(text) ? refuse("Its value is missing.") : read(text, earlier)
      );
    }
    command.addOption(option);
  }
}

/**
 * A sentence that names the flags for the options in an error message. The library advises an
 * option such as `skip`, and a user of the command needs `--skip`.
 */
export function adviceOn(command: Command, message: string): string | undefined {
  const advised = command.options.filter((option) => {
    const name = option.attributeName().replace(/^survey/, "");
    return new RegExp(`\\{ ${name}:|\`${name}(:|\`(?! must))`, "i").test(message);
  });
  const flags = advised.map(({ flags }) => flags).join(" and ");
  return flags ? `For the command, see ${flags}.` : undefined;
}

/** The options that a table's flags set, as the library takes them. */
export function optionsOf<Table extends Flags>(flags: Table, given: Given<Table>): Given<Table> {
  const names = Object.keys(flags).filter((name) => given[name] !== undefined);
  return Object.fromEntries(names.map((name) => [name, given[name]])) as Given<Table>;
}
