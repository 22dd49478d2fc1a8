import type { Extent } from "./operand.ts";

/** Rows in which a part of an expression gives what its writer may not expect. */
export interface Doubt {
  /**
   * "not finite": known numbers gave an infinite or undefined one. "lost": a known value gave a
   * missing one. "filled": a missing value gave a known one.
   */
  readonly kind: "not finite" | "lost" | "filled";
  /** The part, as messages name it. */
  readonly name: string;
  readonly per: Extent;
  /** The rows of the data, even for a part that has one value for each group. */
  readonly rows: readonly number[];
  /** What happened in a row, such as "log(0)". */
  readonly describe: (row: number) => string;
}

/** The same doubt, in just those of its rows in which it `matters`. */
export function narrowed(doubt: Doubt, matters: (row: number) => unknown): Doubt {
  return { ...doubt, rows: doubt.rows.filter(matters) };
}

/** The note on a doubt. `where` counts its rows or groups, as in "3 rows". */
export function doubtNote({ kind, name, rows, describe }: Doubt, where: string): string {
  const example = describe(rows[0]);
  if (kind === "not finite") return `${name} has no finite value in ${where}, such as ${example}.`;
  if (kind === "lost") return `${name} is missing in ${where}: ${example}.`;
  return `In ${where}, ${example}.`;
}

/** Ends the description of a doubt that testing for gaps would settle. */
export const USE_IS_NA = "Use is.na() to say what a missing value should give";
