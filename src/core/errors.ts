import { pointAtCaller } from "./caller-stack.ts";
import { editDistance } from "./edit-distance.ts";

/**
 * What summa throws for input that it cannot use. The message says what could not be done, what
 * was found and what is needed.
 *
 * @example
 * ```ts
 * import { SummaError, tblSummary } from "@summa/tables";
 *
 * try {
 *   tblSummary({ age: [] });
 * } catch (error) {
 *   if (error instanceof SummaError) console.log(error.message);
 * }
 * ```
 */
export class SummaError extends Error {
  /** Always "SummaError". */
  override readonly name: string = "SummaError";

  /** The message reads "Cannot {action}: {reason}". */
  constructor(
    action: string,
    /** Why it could not be done: the message without its opening. */
    readonly reason: string,
    options?: ErrorOptions,
  ) {
    super(`Cannot ${action}: ${reason}`, options);
    pointAtCaller(this);
  }
}

const LONGEST_QUOTE = 60;
const LONGEST_LIST = 20;

/** A value as a message shows it: text in quotes, anything bulky by its kind. */
export function show(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(
      value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value,
    );
  }
  if (typeof value === "symbol") return value.description ?? "a symbol";
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return value.length ? "an array" : "an empty array";
  if (typeof Object(value).then === "function") return "a promise (is an `await` missing?)";
  if (value instanceof Date) return Number.isNaN(+value) ? "an invalid date" : value.toISOString();
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** The items with commas between them, cut short where they would drown a message. */
export function listOf(items: readonly unknown[]): string {
  const more = items.length - LONGEST_LIST;
  return items.slice(0, LONGEST_LIST).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** "1 row", "1,200 rows". */
export function countOf(count: number, noun: string): string {
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${digits} ${noun}${count === 1 ? "" : "s"}`;
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function nearest(name: string, known: readonly string[]): string | undefined {
  const fold = (text: string) => text.toLowerCase().replace(/[\s._-]/g, "");
  const wanted = fold(name);
  let best: string | undefined;
  let limit = Math.max(2, Math.ceil(wanted.length / 2)) + 1;
  for (const candidate of known) {
    const distance = editDistance(wanted, fold(candidate), limit);
    if (distance < limit) [best, limit] = [candidate, distance];
  }
  return best;
}

/** `Did you mean "age"?`, or all the choices when none is near. `plural` says what they are. */
export function suggest(name: unknown, known: readonly string[], plural: string): string {
  const near = nearest(String(name), known);
  if (near !== undefined) return `Did you mean ${show(near)}?`;
  return known.length ? `The ${plural} are ${listOf(known.map(show))}.` : `There are no ${plural}.`;
}

/** The error for a name that is not a column of the data. `verb` is what was to be done with it. */
export function unknownColumn(verb: string, name: unknown, known: readonly string[]): SummaError {
  return new SummaError(
    `${verb} ${show(name)}`,
    `the data has no such column. ${suggest(name, known, "columns")}`,
  );
}
