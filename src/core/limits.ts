import { countOf, SummaError } from "./errors.ts";
import { checkOptions, is, type Rules } from "./options.ts";

/**
 * The sizes past which summa refuses its input, so that a mistake ends in a message rather than in
 * a program that runs out of memory.
 *
 * @example
 * ```ts
 * import { getLimits, type Limits } from "@summa/tables";
 *
 * const { columns, cells }: Limits = getLimits();
 * ```
 */
export interface Limits {
  /** The most bytes in a file, and in what it unpacks to. Default: 4,000,000,000. */
  readonly bytes: number;
  /** The most columns in the data. Default: 20,000. */
  readonly columns: number;
  /**
   * The most levels of a variable in a table. The option `maxLevels` overrides it. Default: 30,000.
   */
  readonly levels: number;
  /** The most groups of `by`, and the most strata. Default: 1,000. */
  readonly groups: number;
  /** The most cells in a table: its rows times the columns that it shows. Default: 1,000,000. */
  readonly cells: number;
  /**
   * The most terms in an expanded formula, and the most coefficients in a model. Default: 1,000.
   */
  readonly terms: number;
  /** How deeply a formula's parentheses, calls and signs may nest. Default: 50, and at most 200. */
  readonly nesting: number;
  /**
   * The most values, counted as rows times columns, that a join, a pivot or `bindRows` adds to those
   * of the frames that it is given. Default: 200,000,000.
   */
  readonly growth?: number;
}

const DEFAULTS: Required<Limits> = Object.freeze({
  bytes: 4_000_000_000,
  columns: 20_000,
  levels: 30_000,
  groups: 1_000,
  cells: 1_000_000,
  terms: 1_000,
  nesting: 50,
  growth: 200_000_000,
});

const UNITS: Readonly<Record<keyof Limits, string>> = {
  bytes: "byte",
  columns: "column",
  levels: "different value",
  groups: "group",
  cells: "cell",
  terms: "term",
  nesting: "nested level",
  growth: "added value",
};

const isSize = is.either(is.wholeNumber(1), is.oneOf(Infinity));
const RULES: Rules<Limits> = {
  bytes: isSize,
  columns: isSize,
  levels: isSize,
  groups: isSize,
  cells: isSize,
  terms: isSize,
  // Formulas are read by recursion, which the call stack bounds.
  nesting: is.wholeNumber(1, 200),
  growth: isSize,
};

let current = DEFAULTS;

/** The limits in force, without the copy that `getLimits` makes for users. */
export function limits(): Required<Limits> {
  return current;
}

/** The sentence of an error that tells the user how to raise a limit. */
export function howToRaise(name: keyof Limits): string {
  return `\`setLimits({ ${name}: … })\` raises the limit.`;
}

/**
 * Throws if `found`, a count or the count so far, is past a limit. `action` completes "Cannot …",
 * and `advice` is a sentence on the likely mistake.
 */
export function refuseBeyond(
  name: keyof Limits,
  found: number,
  action: string,
  advice?: string,
): void {
  if (found <= current[name]) return;
  const most = countOf(current[name], UNITS[name]);
  const remedies = advice ? `${advice} ${howToRaise(name)}` : howToRaise(name);
  throw new SummaError(action, `it has more than ${most}. ${remedies}`);
}

/**
 * The limits in force.
 *
 * @example
 * ```ts
 * import { getLimits } from "@summa/tables";
 *
 * console.log(getLimits().columns); // 20000
 * ```
 */
export function getLimits(): Required<Limits> {
  return { ...current };
}

/**
 * Changes the limits given, for the whole program, and keeps the others. `Infinity` lifts one.
 *
 * @example
 * ```ts
 * import { resetLimits, setLimits } from "@summa/tables";
 *
 * setLimits({ columns: 60_000, cells: Infinity });
 * resetLimits();
 * ```
 */
export function setLimits(changes: Partial<Limits>): void {
  current = Object.freeze({ ...current, ...checkOptions("set the limits", changes, RULES) });
}

/**
 * Goes back to the default limits.
 *
 * @example
 * ```ts
 * import { resetLimits, setLimits } from "@summa/tables";
 *
 * setLimits({ bytes: 10_000_000 });
 * resetLimits();
 * ```
 */
export function resetLimits(): void {
  current = DEFAULTS;
}
