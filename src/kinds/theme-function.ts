import { show, SummaError } from "../core/errors.ts";
import { underTheme } from "../core/theme/active.ts";
import type { ThemeElements } from "../core/theme/elements.ts";
import type { Table } from "../table/table.ts";

/**
 * The table that the theme's function under `key` makes of a new table, or that table itself if the
 * theme has no such function. It must be of the same class, which an error calls `noun`.
 *
 * Unlike `afterThemeFunction`, this lets what the function throws pass unchanged. A pending table
 * throws to ask for the queries that the function needs.
 */
export function finishedByTheme<Kind extends Table>(
  table: Kind,
  theme: ThemeElements,
  key: Extract<keyof ThemeElements, `${string}-fn:addnl-fn-to-run`>,
  noun: string,
): Kind {
  const { [key]: finish, ...others } = theme;
  if (!finish) return table;
  // The function may build such a table itself, and must not then be called again.
  const finished: unknown = underTheme(others, () => finish(table as never));
  if (finished instanceof table.constructor) return finished as Kind;
  throw new SummaError(
    "apply the theme",
    `its ${show(key)} must return the ${noun}, and gave ${show(finished)}.`,
  );
}
