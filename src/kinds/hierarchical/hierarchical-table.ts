import { checkOptions, is } from "../../core/options.ts";
import type { AddOverallOptions } from "../../summary/columns/add-overall.ts";
import type { AddEffectOptions } from "../../summary/effects/measures.ts";
import type { ThresholdOptions } from "../../table/modify/options.ts";
import { pValueColumn, THRESHOLD_RULES } from "../../table/modify/p-values.ts";
import { bodyValue } from "../../table/state/cells.ts";
import type { TableState } from "../../table/state/state.ts";
import type { Traits } from "../../table/stored/traits.ts";
import { Table } from "../../table/table.ts";
import { addTermDifferences, type HierarchicalDifferenceOptions } from "./add-difference.ts";
import { addTermEffects } from "./add-effect.ts";
import { addTermTests, type HierarchicalPOptions } from "./add-p.ts";
import { addOverallTerms, type Hierarchy } from "./assemble.ts";
import {
  type FilterHierarchicalOptions,
  filterHierarchy,
  keepTerms,
  type TermCounts,
} from "./filter.ts";
import { type SortHierarchicalOptions, sortHierarchy, sortTerms } from "./sort.ts";
import { type HierarchyTerm, walk } from "./tree.ts";

/** Gives the least p-value of a term and of those under it. */
function leastP(state: TableState, verb: string, q?: boolean): (term: HierarchyTerm) => number {
  const { name } = pValueColumn(state, verb, q);
  const values = new Map(
    state.rows.map((row) => [row.key, Number(bodyValue(row, name) ?? Infinity)]),
  );
  return (term) =>
    walk(term).reduce((least, { key }) => Math.min(least, values.get(key) ?? Infinity), Infinity);
}

/**
 * A table of nested terms, such as adverse events. `Name` is the names of its data's columns.
 *
 * In the methods' examples, the library's names are imported and `trial` is `exampleTrial()`.
 *
 * @example
 * ```ts
 * import { type HierarchicalTable, tblHierarchicalCount } from "@summa/tables";
 *
 * const events = { term: ["Itch", "Rash", "Rash"] };
 * const table: HierarchicalTable = tblHierarchicalCount(events, { variables: "term" });
 * table.sortHierarchical().filterHierarchical(({ overall }) => overall.n > 1);
 * ```
 */
export class HierarchicalTable<Name extends string = string> extends Table<Hierarchy> {
  /**
   * Adds the column `stat_0`, which counts all groups together. It stands before the groups, or
   * after them with `last: true`. `colLabel` is its header, and `statistic` and `digits` default to
   * those of the groups.
   *
   * @example
   * ```ts
   * tblHierarchicalCount(trial, { variables: ["stage", "grade"], by: "arm" }).addOverall();
   * ```
   */
  addOverall(options: AddOverallOptions<Name | ".overall"> = {}): this {
    return this.derive(addOverallTerms, options);
  }

  /**
   * Adds the column `p.value`, from a test in each row that all groups have the same risk. `test`
   * defaults to Fisher's, and `include` names the variables whose rows are tested.
   *
   * @example
   * ```ts
   * const denominator = { id: [1, 2, 3, 4, 5, 6], arm: ["A", "A", "A", "B", "B", "B"] };
   * const events = { id: [1, 4, 5, 6], term: ["Rash", "Rash", "Rash", "Itch"] };
   * tblHierarchical(events, { variables: "term", id: "id", by: "arm", denominator })
   *   .addP();
   * ```
   */
  addP(options: HierarchicalPOptions<Name | ".overall"> = {}): this {
    return this.derive(addTermTests, options);
  }

  /**
   * Adds the column `estimate`: the first group's rate minus the second's, with no interval. Of
   * more than two groups, `levels` names the two.
   *
   * @example
   * ```ts
   * const denominator = { id: [1, 2, 3, 4, 5, 6], arm: ["A", "A", "A", "B", "B", "B"] };
   * const events = { id: [1, 4, 5, 6], term: ["Rash", "Rash", "Rash", "Itch"] };
   * tblHierarchical(events, { variables: "term", id: "id", by: "arm", denominator })
   *   .addDifference({ levels: ["B", "A"] });
   * ```
   */
  addDifference(options: HierarchicalDifferenceOptions = {}): this {
    return this.derive(addTermDifferences, options);
  }

  /**
   * Adds each group's effect against the `reference` group, by default the first, with its
   * confidence interval and p-value. `measure` is "rd", the default, "rr" or "or". `adjVars` are
   * columns of the denominator.
   *
   * @example
   * ```ts
   * const denominator = { id: [1, 2, 3, 4, 5, 6], arm: ["A", "A", "A", "B", "B", "B"] };
   * const events = { id: [1, 4, 5, 6], term: ["Rash", "Rash", "Rash", "Itch"] };
   * tblHierarchical(events, { variables: "term", id: "id", by: "arm", denominator })
   *   .addEffect({ measure: "rd", reference: "A", confMethod: "score" });
   * ```
   */
  addEffect(options: AddEffectOptions = {}): this {
    return this.derive(addTermEffects, options);
  }

  /**
   * Orders the terms under each parent: by default, those with the highest count in all groups first.
   *
   * @example
   * ```ts
   * tblHierarchicalCount(trial, { variables: ["stage", "grade"], by: "arm" })
   *   .sortHierarchical({ sort: { stage: "alphanumeric" }, byLevel: "Drug" });
   * ```
   */
  sortHierarchical(options: SortHierarchicalOptions<Name> = {}): this {
    return this.derive(sortHierarchy, options);
  }

  /**
   * Keeps the innermost terms for which `predicate` is true, and their parents. It gets a term's
   * counts and rates, by group and overall. The parents' counts still include the terms that are
   * dropped. `var` names an outer variable to judge instead, and `keepEmpty: true` keeps the parents
   * that have no term left.
   *
   * @example
   * ```ts
   * tblHierarchicalCount(trial, { variables: ["stage", "grade"] })
   *   .filterHierarchical(({ overall }) => overall.n >= 15);
   * ```
   */
  filterHierarchical(
    predicate: (counts: TermCounts) => unknown,
    options: FilterHierarchicalOptions<Name> = {},
  ): this {
    return this.derive(
      (state, hierarchy, given) => filterHierarchy(state, hierarchy, predicate, given),
      options,
    );
  }

  /**
   * Orders the terms under each parent by the smallest p-value of the term and the terms under it.
   * Call `addP` first or, for `q: true`, `addQ`.
   *
   * @example
   * ```ts
   * const denominator = { id: [1, 2, 3, 4, 5, 6], arm: ["A", "A", "A", "B", "B", "B"] };
   * const events = { id: [1, 4, 5, 6], term: ["Rash", "Rash", "Rash", "Itch"] };
   * tblHierarchical(events, { variables: "term", id: "id", by: "arm", denominator })
   *   .addP().sortP();
   * ```
   */
  override sortP(options: Pick<ThresholdOptions, "q"> = {}): this {
    const { q } = checkOptions("call sortP()", options, { q: is.boolean });
    return this.derive((state, { root }) => {
      const least = leastP(state, "sortP", q);
      return sortTerms(state, root, (a, b) => least(a) - least(b) || 0);
    });
  }

  /**
   * Keeps the terms whose p-value is at most `t`, by default 0.05, and their parents. Call `addP`
   * first or, for `q: true`, `addQ`.
   *
   * @example
   * ```ts
   * const denominator = { id: [1, 2, 3, 4, 5, 6], arm: ["A", "A", "A", "B", "B", "B"] };
   * const events = { id: [1, 4, 5, 6], term: ["Rash", "Rash", "Rash", "Itch"] };
   * tblHierarchical(events, { variables: "term", id: "id", by: "arm", denominator })
   *   .addP().filterP({ t: 0.1 });
   * ```
   */
  override filterP(options: ThresholdOptions = {}): this {
    const { t = 0.05, q } = checkOptions("call filterP()", options, THRESHOLD_RULES);
    return this.derive((state, { root }) => {
      const least = leastP(state, "filterP", q);
      return keepTerms(state, root, (term) => least(term) <= t);
    });
  }

  /** A stored table must know that it is of terms, which it cannot sort or filter. */
  protected override traits(): Traits {
    return { kind: "hierarchical" };
  }
}
