import type { PerVariable } from "../../core/selection.ts";
import type { Value } from "../../core/values.ts";

/** What a column can be read as. */
export type ColumnType = "number" | "text" | "boolean" | "date";

/**
 * The labels, levels and types of a frame's columns, each by the column's name.
 *
 * @example
 * ```ts
 * import { frame, type FrameOptions } from "@summa/tables";
 *
 * const options: FrameOptions = { labels: { dose: "Dose" }, levels: { dose: ["low", "high"] } };
 * frame({ dose: ["high", "low"] }, options);
 * ```
 */
export interface FrameOptions<Name extends string = string> {
  /** What tables call each column. */
  readonly labels?: { readonly [Column in Name]?: string };
  /**
   * The levels of a category, in order, or a label for each of its codes, as in
   * `{ 1: "Control", 2: "Drug" }`. Unused ones are shown; any other value is an error.
   */
  readonly levels?: {
    readonly [Column in Name]?: readonly Value[] | { readonly [code: string]: string };
  };
  /** What to read each column as. A value that does not fit is an error. */
  readonly types?: { readonly [Column in Name]?: "number" | "text" | "boolean" | "date" };
}

/**
 * The options of `frame` and of every reader: those on columns, and those on how text is read.
 *
 * @example
 * ```ts
 * import { frame, type ValueOptions } from "@summa/tables";
 *
 * const options: ValueOptions<"dose"> = { decimal: ",", na: "-99" };
 * frame({ dose: ["1,25", "-99"] }, options);
 * ```
 */
export interface ValueOptions<Name extends string = string> extends FrameOptions<Name> {
  /** The decimal mark. By default each column shows its own. */
  readonly decimal?: "." | ",";
  /** The order of day, month and year in dates such as 01/02/2024. By default each column's own. */
  readonly dateOrder?: "dmy" | "mdy" | "ymd";
  /**
   * The values that mean missing, besides a blank: in every column, or by column as in
   * `{ age: -99 }`. Text that is given for every column replaces the usual markers, such as "NA".
   * Numbers, and entries by column, add to them.
   */
  readonly na?: PerVariable<string | number | readonly (string | number)[], Name>;
}
