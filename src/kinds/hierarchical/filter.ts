import { SummaError } from "../../core/errors.ts";
import { check, checkOptions, is } from "../../core/options.ts";
import { withRowsKept } from "../../table/modify/remarks.ts";
import type { TableState } from "../../table/state/state.ts";
import type { Hierarchy } from "./assemble.ts";
import { type HierarchyTerm, total, walk } from "./tree.ts";

/**
 * What `filterHierarchical` knows of a term. Arrays are in the order of the groups. A
 * table of events has only the counts `n`.
 *
 * @example
 * ```ts
 * import type { TermCounts } from "@summa/tables";
 *
 * const isCommon = ({ p }: TermCounts) => p.some((rate) => rate >= 0.05);
 * ```
 */
export interface TermCounts {
  /** Its parents' terms from the outermost, then its own. */
  readonly path: readonly string[];
  /** The subjects with the event, or the events. */
  readonly n: readonly number[];
  /** The subjects in the denominator. */
  readonly N: readonly number[];
  /** The unrounded rates, from 0 to 1. */
  readonly p: readonly number[];
  /** The count, denominator and rate of all groups together. */
  readonly overall: { readonly n: number; readonly N: number; readonly p: number };
}

/**
 * Which terms `filterHierarchical` judges, and what becomes of their parents.
 *
 * @example
 * ```ts
 * import type { FilterHierarchicalOptions } from "@summa/tables";
 *
 * const options: FilterHierarchicalOptions = { var: "organ", keepEmpty: true };
 * ```
 */
export interface FilterHierarchicalOptions<Name extends string = string> {
  /**
   * The variable whose terms are judged, by default the innermost. The terms under one stay or go
   * with it.
   */
  readonly var?: Name;
  /** Whether a parent stays when all its terms are dropped. By default it goes too. */
  readonly keepEmpty?: boolean;
}

const ACTION = "call filterHierarchical()";

function countsOf(
  { subjects: people, sizes }: Hierarchy,
  { path, counts }: HierarchyTerm,
): TermCounts {
  const subjects = () => {
    if (people) return [...sizes!];
    throw new SummaError("filter by `N` or `p`", "a table of events has only `n`.");
  };
  return {
    path: [...path],
    n: [...counts],
    get N() {
      return subjects();
    },
    get p() {
      return subjects().map((size, group) => counts[group] / size);
    },
    overall: {
      n: total(counts),
      get N() {
        return total(subjects());
      },
      get p() {
        return total(counts) / total(subjects());
      },
    },
  };
}

/** Keeps the terms that pass, the parents of those, the overall row and any that the user added. */
export function keepTerms(
  state: TableState,
  root: HierarchyTerm,
  passes: (term: HierarchyTerm) => unknown,
): TableState {
  const shown = new Set(state.rows.map(({ key }) => key));
  const dropped = new Set<string>();
  const stays = (term: HierarchyTerm): boolean => {
    const kept = term.children.filter(stays).length > 0 || (shown.has(term.key) && passes(term));
    if (!kept) dropped.add(term.key);
    return Boolean(kept);
  };
  root.children.forEach(stays);
  return withRowsKept(state, state.rows.filter(({ key }) => !dropped.has(key)));
}

/** The table with those terms of one variable for which the predicate is true. */
export function filterHierarchy(
  state: TableState,
  hierarchy: Hierarchy,
  predicate: (counts: TermCounts) => unknown,
  given: FilterHierarchicalOptions,
): TableState {
  check(ACTION, "the predicate", predicate, is.function);
  const names = hierarchy.variables.slice(1).map(({ name }) => name);
  const options = checkOptions(ACTION, given, { var: is.oneOf(...names), keepEmpty: is.boolean });
  const depth = options.var === undefined ? names.length : names.indexOf(options.var) + 1;
  const shown = new Set(state.rows.map(({ key }) => key));
  const passed = new Set(
    walk(hierarchy.root)
      .filter(({ path, key }) => path.length === depth && shown.has(key))
      .filter((term) => predicate(countsOf(hierarchy, term)))
      .flatMap((term) => walk(term)),
  );
  return keepTerms(
    state,
    hierarchy.root,
    (term) => term.path.length < depth ? options.keepEmpty : passed.has(term),
  );
}
