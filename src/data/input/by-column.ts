import { SummaError } from "../../core/errors.ts";
import { isPlainObject } from "../../core/options.ts";
import { assign, type DataColumns, dataScope, type Scope } from "../../core/selection.ts";
import type { ValueOptions } from "../columns/value-options.ts";

/** The options that may be a map by column. */
export const BY_COLUMN = ["labels", "levels", "types", "na"] as const;

/** The columns that names and selectors can pick. `verb` says what an unknown one was wanted for. */
export function columnScope(columns: DataColumns | readonly string[], verb: string): Scope {
  const names = "names" in columns ? columns.names : columns;
  const candidates = names.map((name) => ({
    name,
    get type(): never {
      throw new SummaError(
        `${verb} a type of variable`,
        "columns have such types only in a table. Select them by name, as with startsWith(), or with where().",
      );
    },
  }));
  return dataScope(verb, candidates, columns);
}

/** The options with each selector in a map by column replaced by the names it picks. */
export function withSelectorsResolved<Options extends ValueOptions>(
  options: Options,
  names: readonly string[],
): Options {
  const resolved = BY_COLUMN.filter((option) =>
    isPlainObject(options[option]) && Object.getOwnPropertySymbols(options[option]).length
  )
    .map((option) => {
      const settings = assign<unknown>(
        options[option],
        columnScope(names, `set \`${option}\` for`),
      );
      return [option, Object.fromEntries(settings)];
    });
  return { ...options, ...Object.fromEntries(resolved) };
}
