/** What the readers of SPSS, Stata and SAS find in a file, before it is given its meaning. */
import type { Column } from "../../data/columns/column.ts";

/** A value as a file stores it. */
export type Code = number | string;

/** One variable of a file. */
export interface StoredVariable {
  readonly name: string;
  readonly label?: string;
  /** Its numbers, dates or text, with the user-missing values still in it. */
  readonly column: Column;
  readonly valueLabels?: ReadonlyMap<Code, string>;
  /** SPSS's test of the values that its user declared missing. It gets a date as milliseconds. */
  readonly isUserMissing?: (code: Code) => boolean;
  /** Stata's and SAS's special missing values, such as ".a", which are gaps in `column` already. */
  readonly specialMissing?: readonly { code: string; label?: string; count: number }[];
  /** What was decided about it, such as the unit of a duration. */
  readonly notes?: readonly string[];
}

/** The variables of a file. */
export interface StoredData {
  readonly nrow: number;
  readonly variables: readonly StoredVariable[];
  /** The notes that show under every table, such as on a weight that the file has turned on. */
  readonly warnings?: readonly string[];
  /** The notes that only the frame lists, such as on the encoding that was assumed. */
  readonly notes?: readonly string[];
}

/** Reads a whole file. `action` completes "Cannot …", and `encoding` overrides the file's own. */
export type StoredParser = (
  bytes: Uint8Array,
  action: string,
  options: { readonly encoding?: string },
) => StoredData | Promise<StoredData>;
