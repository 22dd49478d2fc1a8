import { CATALOGS } from "../../core/language/catalogs.ts";
import { provideCatalogs } from "../../core/language/translate.ts";
import { checkOptions, is } from "../../core/options.ts";
import { activeTheme } from "../../core/theme/active.ts";
import { parseTable } from "../../table/stored/parse.ts";
import { restoreState } from "../../table/stored/restore.ts";
import { LOAD_ACTION } from "../../table/stored/shapes.ts";
import type { Traits } from "../../table/stored/traits.ts";
import { LoadedTable } from "./loaded-table.ts";

// A stored table brings its language to a page that may set no theme.
provideCatalogs(CATALOGS);

/**
 * The options of `loadTable`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type LoadOptions, loadTable, tblSummary } from "@summa/tables";
 *
 * const table = tblSummary(exampleTrial()).modifyCaption("<u>Own</u>", { textInterpret: "html" });
 * const options: LoadOptions = { trustHtml: true };
 * loadTable(JSON.stringify(table), options);
 * ```
 */
export interface LoadOptions {
  /**
   * Keeps the headers and notes that were written with `textInterpret: "html"` as HTML, which can
   * run scripts. By default only their text is kept.
   */
  trustHtml?: boolean;
}

/**
 * Turns what `JSON.stringify(table)` gave, as text or parsed, back into a table. It looks as it did,
 * whatever the theme in force, and can be restyled, merged, quoted and exported. It has no data, so
 * methods such as `addP` throw. So does a file that is damaged, or from a newer summa.
 *
 * @example
 * ```ts
 * import { exampleTrial, loadTable, tblSummary } from "@summa/tables";
 *
 * const json = JSON.stringify(tblSummary(exampleTrial(), { by: "arm" }).addP());
 * console.log(loadTable(json).boldLabels().modifyCaption("**Table 1.** Patients"));
 * ```
 */
export function loadTable(json: string | object, options: LoadOptions = {}): LoadedTable {
  const { trustHtml = false } = checkOptions(LOAD_ACTION, options, { trustHtml: is.boolean });
  const file = parseTable(json);
  const state = restoreState(file, { theme: activeTheme(), trustHtml });
  return new LoadedTable(state, file.traits as Traits | undefined);
}
