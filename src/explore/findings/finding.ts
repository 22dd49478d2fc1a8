import { quoteName } from "../../data/expressions/expression.ts";

/**
 * Something in the data that looks like a slip.
 *
 * @example
 * ```ts
 * import { explore, type Finding } from "@summa/tables";
 *
 * const [found]: readonly Finding[] = explore({ age: [34, 51, 47, 62, -99] }).findings;
 * console.log(found.mend); // frame(data, { na: { age: [-99] } })
 * ```
 */
export interface Finding {
  /** What kind of slip it is. */
  readonly kind:
    | "gap-code"
    | "unit"
    | "impossible-date"
    | "duplicate-rows"
    | "duplicate-id"
    | "numbers-as-text"
    | "look-alike"
    | "outlier"
    | "repeated-column"
    | "constant"
    | "shared-gaps";
  /** The columns that it is in. */
  readonly columns: readonly string[];
  /** What was found, in a sentence. */
  readonly text: string;
  /**
   * A line of code, for a frame called `data`, that mends the slip. Where only you can judge what
   * is right, the code shows the rows instead.
   */
  readonly mend: string;
}

/** Text as JavaScript writes it, in the quotes that need fewest escapes. */
export function codeText(text: string): string {
  const isEasier = text.includes('"') && !text.includes("'");
  const written = JSON.stringify(text);
  return isEasier
    ? `'${
      written.slice(1, -1).replace(/\\(.)/g, (escape, letter) => letter === '"' ? letter : escape)
    }'`
    : written;
}

/** A name as the key of an object in JavaScript. */
export function codeKey(name: string): string {
  if (name === "__proto__") return `["${name}"]`;
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : codeText(name);
}

/** The code that replaces a column by an expression, which `write` makes of its name. */
export function mutateCode(name: string, write: (x: string) => string): string {
  return `data.mutate({ ${codeKey(name)}: ${codeText(write(quoteName(name)))} })`;
}

/** The code that shows the rows that pass a test, which `write` makes of a column's name. */
export function filterCode(name: string, write: (x: string) => string): string {
  return `data.filter(${codeText(write(quoteName(name)))})`;
}
