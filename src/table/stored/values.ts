// The values of cells and cards, of which JSON can hold only some as they are.
import { show, SummaError } from "../../core/errors.ts";
import { isPlainObject, own, type Rule } from "../../core/options.ts";

/** A number, or the name of one that JSON lacks. */
export type StoredNumber = number | { number: string };

/** A value as a file holds it. `null` is a missing one. */
export type StoredValue = StoredNumber | string | boolean | null | { date: string } | {
  bigint: string;
};

/** Tells a number from every other, as `String` does not for the two zeros. */
export function numberName(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** A number as a file holds it. */
export function storeNumber(value: number): StoredNumber {
  return Number.isFinite(value) && !Object.is(value, -0) ? value : { number: numberName(value) };
}

/** The number that `storeNumber` stored. */
export function restoreNumber(stored: StoredNumber): number {
  return typeof stored === "number" ? stored : Number(stored.number);
}

/** A value as a file holds it. An invalid date is a missing one. */
export function storeValue(value: unknown): StoredValue {
  if (value === undefined || value === null) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return storeNumber(value);
  if (typeof value === "bigint") return { bigint: String(value) };
  if (value instanceof Date) return Number.isNaN(+value) ? null : { date: value.toISOString() };
  throw new SummaError("store the table", `a cell or a card holds ${show(value)}.`);
}

/** The value that `storeValue` stored. */
export function restoreValue(stored: StoredValue): unknown {
  if (stored === null || typeof stored !== "object") return stored ?? undefined;
  if ("date" in stored) return new Date(stored.date);
  return "bigint" in stored ? BigInt(stored.bigint) : restoreNumber(stored);
}

const TAGS: Readonly<Record<string, (text: string) => boolean>> = {
  number: (text) => ["NaN", "Infinity", "-Infinity", "-0"].includes(text),
  // Runtimes agree on no other form of date, and some turn 30 February into March.
  date: (text) => new Date(text).toJSON() === text,
  bigint: (text) => /^-?\d+$/.test(text),
};

/** The tag of a sound value such as `{ date: "…" }`. */
function tagOf(value: unknown): string | undefined {
  const entries = isPlainObject(value) ? Object.entries(value) : [];
  if (entries.length !== 1) return undefined;
  const [[tag, text]] = entries;
  return typeof text === "string" && own(TAGS, tag)?.(text) ? tag : undefined;
}

/** The rule of a `StoredNumber`. */
export const isStoredNumber: Rule = {
  needs: 'a number, or one such as {"number": "NaN"}',
  test: (value) => Number.isFinite(value) || tagOf(value) === "number",
};

/** The rule of a `StoredValue`. */
export const isStoredValue: Rule = {
  needs: 'text, a number, a boolean, null, or a value such as {"date": "2024-01-31T00:00:00.000Z"}',
  test: (value) =>
    value === null || typeof value === "string" || typeof value === "boolean" ||
    Number.isFinite(value) || tagOf(value) !== undefined,
};

/** An object with each of its values changed. It may have the key "__proto__". */
export function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, item]) => [key, change(item, key)]));
}
