import { countOf, listOf, show, suggest, SummaError } from "./errors.ts";

/** What a value must be: a test, and the words that an error uses for it. */
export interface Rule {
  readonly needs: string;
  readonly test: (value: unknown) => boolean;
}

/** A rule for each option, so that an option without one is a type error. */
export type Rules<Options> = { readonly [Name in keyof Required<Options>]: Rule };

/** Whether a value is an object literal, rather than an array or an instance of a class. */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether a value is a collection that `for…of` can walk. Text is not one. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

/** A property that the record itself holds, so that "constructor" finds nothing inherited. */
export function own<Value>(
  record: Readonly<Record<string, Value>> | undefined,
  name: string,
): Value | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

/** One value or several, as an array. */
export function toArray<Value>(value: Value | readonly Value[]): readonly Value[] {
  return Array.isArray(value) ? value : [value as Value];
}

function rule(needs: string, test: Rule["test"]): Rule {
  return { needs, test };
}

function wholeNumber(least: number, most = Infinity): Rule {
  return rule(
    most === Infinity
      ? `a whole number, at least ${least}`
      : `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && least <= Number(value) && Number(value) <= most,
  );
}

/** The rules that options share. `is.data` is for a data set, which `frame` checks and copies. */
export const is = {
  data: rule("a data set", () => true),
  text: rule("text", (value) => typeof value === "string"),
  boolean: rule("true or false", (value) => typeof value === "boolean"),
  number: rule("a finite number", Number.isFinite),
  function: rule("a function", (value) => typeof value === "function"),
  array: rule("an array", Array.isArray),
  record: rule("an object", isPlainObject),
  signal: rule("an AbortSignal", (value) => value instanceof AbortSignal),
  probability: rule(
    "a number from 0 to 1",
    (value) => typeof value === "number" && value >= 0 && value <= 1,
  ),
  confidenceLevel: rule(
    "a number between 0 and 1, such as 0.95",
    (value) => typeof value === "number" && value > 0 && value < 1,
  ),
  decimals: wholeNumber(0, 20),
  wholeNumber,
  oneOf: (...choices: readonly unknown[]): Rule =>
    rule(`one of ${listOf(choices.map(show))}`, (value) => choices.includes(value)),
  either: (...rules: readonly Rule[]): Rule =>
    rule(rules.map(({ needs }) => needs).join(" or "), (value) => rules.some((r) => r.test(value))),
  oneOrMany: ({ needs, test }: Rule): Rule =>
    rule(`${needs}, or an array of such`, (value) => toArray(value).every(test)),
} as const;

/** Throws unless the value meets the rule. `action` completes "Cannot …". */
export function check(action: string, name: string, value: unknown, { needs, test }: Rule): void {
  if (test(value)) return;
  const parts = Array.isArray(value)
    ? value
    : isPlainObject(value)
    ? Reflect.ownKeys(value).map((key) => value[key])
    : [];
  const found = parts.length ? `holds ${listOf(parts.map(show))}` : `is ${show(value)}`;
  throw new SummaError(action, `${name} must be ${needs}, and ${found}.`);
}

/** Throws if a record has a selector as a key. It is a symbol, which `Object.keys` would skip. */
export function refuseSelectors(action: string, needed: string, record: object | undefined): void {
  const [selector] = Object.getOwnPropertySymbols(record ?? {});
  if (selector === undefined) return;
  throw new SummaError(action, `the selector ${show(selector)} stands where ${needed} is needed.`);
}

/**
 * Throws if a method that has no options got more than `count` arguments. A notebook checks no
 * types, so they would otherwise be ignored.
 */
export function refuseExtraArguments(
  method: string,
  given: ArrayLike<unknown>,
  count: number,
): void {
  const extra = Array.from(given).slice(count).find((value) => value !== undefined);
  if (extra === undefined) return;
  const takes = count ? `only ${countOf(count, "argument")}` : "no arguments";
  throw new SummaError(`call ${method}()`, `it takes ${takes}, and also got ${show(extra)}.`);
}

/**
 * A copy of an argument with all the records, arrays and dates in it, so that what the caller does
 * to it later cannot reach a table. Functions and other objects, such as frames, are shared.
 */
export function copyOptions<Given>(given: Given, copies?: Map<unknown, unknown>): Given {
  if (given instanceof Date) return new Date(given) as Given;
  if (!Array.isArray(given) && !isPlainObject(given)) return given;
  // An object that holds itself is copied once.
  copies ??= new Map();
  if (copies.has(given)) return copies.get(given) as Given;
  const copy = Array.isArray(given) ? [...given] : { ...given };
  copies.set(given, copy);
  const parts = copy as Record<PropertyKey, unknown>;
  for (const key of Array.isArray(copy) ? copy.keys() : Reflect.ownKeys(copy)) {
    parts[key] = copyOptions(parts[key], copies);
  }
  return copy as Given;
}

/**
 * Throws on an unknown option or a value that breaks its rule. Returns a copy of the options that
 * are set, so that spreading them over defaults ignores an explicit `undefined`.
 */
export function checkOptions<Options extends object>(
  action: string,
  options: Options,
  rules: Rules<NoInfer<Options>>,
): Options {
  check(action, "the options", options, is.record);
  refuseSelectors(action, "the name of an option", options);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    const rule = own<Rule>(rules, name);
    if (!rule) {
      const hint = suggest(name, Object.keys(rules), "options");
      throw new SummaError(action, `there is no option ${show(name)}. ${hint}`);
    }
    check(action, `\`${name}\``, value, rule);
  }
  const kept = given.map(([name, value]) => [
    name,
    own<Rule>(rules, name) === is.data ? value : copyOptions(value),
  ]);
  return Object.fromEntries(kept) as Options;
}
