import { TYPE } from "../../data/input/arrow-type-ids.ts";

/** An Arrow type, which also describes the columns of a Parquet file. */
export interface ValueType {
  readonly typeId: number;
  /** Of a float: 0, 1 or 2 for 16, 32 or 64 bits. */
  readonly precision?: number;
  readonly scale?: number;
  /** Of a time: 0 for seconds, and one more for each thousandth. */
  readonly unit?: number;
  readonly dictionary?: ValueType;
  /** The type of a dictionary's keys. */
  readonly indices?: { readonly bitWidth: number; readonly signed: boolean };
  readonly children?: readonly { readonly type: ValueType }[];
}

/** A column in an Arrow schema. */
export interface Field {
  readonly name: string;
  readonly type: ValueType;
  readonly metadata?: ReadonlyMap<string, string> | null;
}

const isOneOf = (...ids: number[]) => (type: ValueType) => ids.includes(type.typeId);

/** Whether a type is any of those for text. */
export const isText: (type: ValueType) => boolean = isOneOf(
  TYPE.text,
  TYPE.largeText,
  TYPE.textView,
);
/** Whether a type is any of those for lists. */
export const isList: (type: ValueType) => boolean = isOneOf(
  TYPE.list,
  TYPE.largeList,
  TYPE.fixedList,
);

/** Beyond this many decimals, a double holds only 0. */
const MOST_DECIMALS = 324;

/** Throws unless a decimal's scale is one that its text can be made for. */
export function checkScale(scale: number): void {
  if (Math.abs(scale) > MOST_DECIMALS) throw new Error("a decimal's scale is out of range");
}

/** The type of the values, be they in a dictionary or not. */
export function valueType(type: ValueType): ValueType {
  const { dictionary, children } = type;
  if (dictionary) return valueType(dictionary);
  return isList(type) ? { ...type, children: [{ type: valueType(children![0].type) }] } : type;
}

/** A type as a note names it. */
export function typeName(type: ValueType): string {
  const item = isList(type) && type.children![0].type;
  if (item) return `list of ${isList(item) ? "list" : typeName(item)}`;
  const [name] = Object.entries(TYPE).find(([, id]) => id === type.typeId) ?? ["unknown"];
  return /binary/i.test(name) ? "binary" : name;
}

/** Polars lists an Enum's levels as "3;low4;high": each after its length in bytes. */
function polarsLevels(listed: string): string[] {
  const bytes = new TextEncoder().encode(listed);
  const textOf = (from: number, to: number) => new TextDecoder().decode(bytes.subarray(from, to));
  const levels: string[] = [];
  for (let at = 0; at < bytes.length;) {
    const start = bytes.indexOf(";".charCodeAt(0), at) + 1;
    const length = textOf(at, start - 1);
    if (!start || !/^\d+$/.test(length)) throw new Error("the levels of an Enum cannot be read");
    levels.push(textOf(start, at = start + Number(length)));
  }
  return levels;
}

/** A factor's levels in order, "dictionary" if its dictionary has the order, or `undefined`. */
export function levelOrder({ type, metadata }: Field): string[] | "dictionary" | undefined {
  if (!type.dictionary) return undefined;
  const entry = (prefix: string) => [...metadata ?? []].find(([key]) => key.startsWith(prefix));
  const [, listed] = entry("_PL_ENUM_VALUES") ?? [];
  if (listed !== undefined) return polarsLevels(listed);
  // The dictionary of a Polars Categorical is in the order in which its values turned up. Older
  // versions mark only their Enums, but are known by their keys, which R and pandas never use.
  const hasKeysOfPolars = type.indices?.bitWidth === 32 && !type.indices.signed;
  const isCategorical = entry("_PL_CATEGORICAL") ||
    (hasKeysOfPolars && !entry("POLARS.CATEGORICAL_TYPE"));
  return isCategorical ? undefined : "dictionary";
}
