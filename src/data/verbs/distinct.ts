import { inEnglish } from "../../core/language/translate.ts";
import { groupRows, ranksOf } from "../columns/ranks.ts";
import { holdsTicks } from "../columns/ticks.ts";
import { chosenBy, type Contents, withExclusion } from "../columns/contents.ts";
import { select } from "./select.ts";

/**
 * The first row of each combination of some columns, with just those columns, or of all columns.
 */
export function distinct(contents: Contents, selection: readonly unknown[]): Contents {
  const chosen = selection.length ? select(contents, selection) : contents;
  const keys = [...chosen.columns.values()].map((load) => load()).map((column) =>
    holdsTicks(column) ? { codes: column.codes, count: column.levels.length } : ranksOf(column)
  );
  const rows = groupRows(keys, chosen.nrow).firstRows.sort();
  return withExclusion(
    selection.length ? chosenBy(chosen, chosen.columns.keys()) : chosen,
    rows,
    inEnglish("Duplicate rows"),
  );
}
