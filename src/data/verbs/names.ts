import { check } from "../../core/options.ts";
import { isSelection, select, type Selection } from "../../core/selection.ts";
import { columnFacts } from "../columns/facts.ts";
import { groupRows, ranksOf, type RowGroups } from "../columns/ranks.ts";
import { type Contents, loaderOf } from "../columns/contents.ts";
import { columnScope } from "../input/by-column.ts";

/** The columns that some names and selectors pick, each once. */
export function pickedNames(contents: Contents, selection: unknown, verb: string): string[] {
  check(`${verb} columns`, "each", selection, isSelection);
  return select(selection as Selection, columnScope(columnFacts(contents), verb));
}

/** The groups that some columns make, or `undefined` if no column is named. */
export function groupsBy(contents: Contents, names: readonly string[]): RowGroups | undefined {
  if (!names.length) return undefined;
  return groupRows(names.map((name) => ranksOf(loaderOf(contents, name)())), contents.nrow);
}
