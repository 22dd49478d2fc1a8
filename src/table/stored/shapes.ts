// Checks parsed JSON against a description of its shape, and says where it differs.
import { show, suggest, SummaError } from "../../core/errors.ts";
import { copyOptions, is, own, type Rule } from "../../core/options.ts";

/** What the errors of a stored table say could not be done. */
export const LOAD_ACTION = "load the table";

/**
 * Returns a copy of a value that has some shape, or else throws. `place` is the value's path in
 * the file, such as `rows[2].values`, and is empty for the whole.
 */
export type Shape<Value> = (value: unknown, place: string) => Value;

/** The type of the values that have a shape. */
export type Shaped<Of> = Of extends Shape<infer Value> ? Value : never;

type Fields = Readonly<Record<string, Shape<unknown>>>;
type ShapedFields<Of extends Fields> = { -readonly [Name in keyof Of]: Shaped<Of[Name]> };

/** The error for a fault in a file. `fault` completes a sentence about the place. */
export function damaged(place: string, fault: string): SummaError {
  return new SummaError(LOAD_ACTION, `it is damaged: ${place ? `\`${place}\`` : "it"} ${fault}`);
}

/** The path of an object's field. */
export function fieldOf(place: string, name: string): string {
  if (!/^[a-z]\w{0,40}$/i.test(name)) return `${place}[${show(name)}]`;
  return place ? `${place}.${name}` : name;
}

function checked({ needs, test }: Rule, value: unknown, place: string): unknown {
  if (test(value)) return value;
  throw damaged(
    place,
    `must be ${needs}, and is ${value === undefined ? "missing" : show(value)}.`,
  );
}

/** Text, a number or another small value that meets a rule. */
export function leaf<Value>(rule: Rule): Shape<Value> {
  return (value, place) => copyOptions(checked(rule, value, place)) as Value;
}

/** One of some texts. */
export function choice<const Choice extends string>(...choices: readonly Choice[]): Shape<Choice> {
  return leaf(is.oneOf(...choices));
}

/** A shape, or `null`. */
export function orNull<Value>(shape: Shape<Value>): Shape<Value | null> {
  return (value, place) => value === null ? null : shape(value, place);
}

const anyArray = (value: unknown, place: string) => checked(is.array, value, place) as unknown[];
const anyObject = (value: unknown, place: string) =>
  checked(is.record, value, place) as Record<string, unknown>;

/** An array of items of one shape. */
export function list<Item>(shape: Shape<Item>, most = Infinity): Shape<Item[]> {
  return (value, place) => {
    const items = anyArray(value, place);
    if (items.length > most) throw damaged(place, `has more than ${most} items.`);
    return Array.from(items, (item, index) => shape(item, `${place}[${index}]`));
  };
}

/** An object whose keys are the user's, such as columns' names. "__proto__" is one like any other. */
export function dictionary<Item>(shape: Shape<Item>): Shape<Record<string, Item>> {
  return (value, place) =>
    Object.fromEntries(
      Object.entries(anyObject(value, place))
        .map(([name, item]) => [name, shape(item, fieldOf(place, name))]),
    );
}

/** An object of these fields and no others, since to ignore a field could be to show a wrong cell. */
export function record<Needed extends Fields, Optional extends Fields = Record<never, never>>(
  needed: Needed,
  optional?: Optional,
): Shape<ShapedFields<Needed> & Partial<ShapedFields<Optional>>> {
  const shapes: Fields = { ...needed, ...optional };
  return (value, place) => {
    const given = anyObject(value, place);
    const unknown = Object.keys(given).find((name) => !Object.hasOwn(shapes, name));
    if (unknown !== undefined) {
      const hint = suggest(unknown, Object.keys(shapes), "fields");
      throw damaged(place, `has the unknown field ${show(unknown)}. ${hint}`);
    }
    const fields = Object.keys(shapes)
      .filter((name) => Object.hasOwn(needed, name) || own(given, name) !== undefined)
      .map((name) => [name, shapes[name](own(given, name), fieldOf(place, name))]);
    return Object.fromEntries(fields);
  };
}

type Variant<Variants extends Readonly<Record<string, Shape<object>>>> = {
  [Kind in keyof Variants]: { kind: Kind } & Shaped<Variants[Kind]>;
}[keyof Variants];

/** An object whose field `kind` says which other fields it has. */
export function variant<Variants extends Readonly<Record<string, Shape<object>>>>(
  variants: Variants,
): Shape<Variant<Variants>> {
  const kindOf = choice(...Object.keys(variants));
  return (value, place) => {
    const { kind, ...fields } = anyObject(value, place);
    const shape = variants[kindOf(kind, fieldOf(place, "kind"))];
    return { kind, ...shape(fields, place) } as Variant<Variants>;
  };
}

/** An object that has some fields, and any others of one shape. */
export function openRecord<Needed extends Fields, Other>(
  needed: Needed,
  other: Shape<Other>,
): Shape<ShapedFields<Needed> & Record<string, Other>> {
  return (value, place) => {
    const fields = dictionary(other)(value, place);
    for (const [name, shape] of Object.entries(needed)) {
      shape(own(fields, name), fieldOf(place, name));
    }
    return fields as ShapedFields<Needed> & Record<string, Other>;
  };
}
