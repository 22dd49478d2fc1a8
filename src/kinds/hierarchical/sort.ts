import { listOf, show, SummaError } from "../../core/errors.ts";
import { naturalOrder } from "../../core/natural-order.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { assign, isPerVariable, type PerVariable } from "../../core/selection.ts";
import { isLevel } from "../../core/summary-settings.ts";
import { levelText, type Value } from "../../core/values.ts";
import { stretchesOf } from "../../table/modify/rows.ts";
import type { TableState } from "../../table/state/state.ts";
import { type Hierarchy, scopeOf } from "./assemble.ts";
import { type HierarchyTerm, total, walk } from "./tree.ts";

/**
 * How `sortHierarchical` orders the terms under each parent.
 *
 * @example
 * ```ts
 * import type { SortHierarchicalOptions } from "@summa/tables";
 *
 * const options: SortHierarchicalOptions = { sort: { organ: "alphanumeric" }, byLevel: "Drug" };
 * ```
 */
export interface SortHierarchicalOptions<Name extends string = string> {
  /** For all variables or for each: "descending", the default, by count, or "alphanumeric" by name. */
  readonly sort?: PerVariable<"descending" | "alphanumeric", Name>;
  /** The one group whose counts decide. By default it is all groups together. */
  readonly byLevel?: Value;
}

const ACTION = "call sortHierarchical()";
const RULES: Rules<SortHierarchicalOptions> = {
  sort: isPerVariable(is.oneOf("descending", "alphanumeric")),
  byLevel: isLevel,
};

/** Orders the terms under each parent. A row that the user added goes with the one above it. */
export function sortTerms(
  state: TableState,
  root: HierarchyTerm,
  compare: (a: HierarchyTerm, b: HierarchyTerm) => number,
): TableState {
  const ranks = new Map(walk(root, compare).map(({ key }, rank) => [key, rank]));
  const runs = stretchesOf(state.rows, ({ key }) => !ranks.has(key));
  runs.sort(([a], [b]) => (ranks.get(a.key) ?? -1) - (ranks.get(b.key) ?? -1));
  return { ...state, rows: runs.flat() };
}

function countOfTerm({ by, levels }: Hierarchy, byLevel?: Value): (term: HierarchyTerm) => number {
  if (byLevel === undefined) return ({ counts }) => total(counts);
  const group = levels.map(levelText).indexOf(levelText(byLevel));
  if (group >= 0) return ({ counts }) => counts[group];
  const found = by === undefined
    ? "the table has no `by`"
    : `the levels of ${show(by)} are ${listOf(levels.map(show))}`;
  throw new SummaError(ACTION, `\`byLevel\` is ${show(byLevel)}, and ${found}.`);
}

/** The table with each variable's terms in the order that the options ask for. */
export function sortHierarchy(
  state: TableState,
  hierarchy: Hierarchy,
  given: SortHierarchicalOptions,
): TableState {
  const { sort, byLevel } = checkOptions(ACTION, given, RULES);
  const sorts = assign(sort, scopeOf(hierarchy, "sort"));
  const count = countOfTerm(hierarchy, byLevel);
  const terms = walk(hierarchy.root);
  const order = naturalOrder(terms.map(({ path }) => path.at(-1) ?? ""));
  const ranks = new Map(order.map((index, rank) => [terms[index], rank]));
  return sortTerms(
    state,
    hierarchy.root,
    (a, b) =>
      sorts.get(hierarchy.variables[a.path.length].name) === "alphanumeric"
        ? ranks.get(a)! - ranks.get(b)!
        : count(b) - count(a),
  );
}
