/** What the comparisons of a hierarchical table's groups share. */
import { SummaError } from "../../core/errors.ts";
import { memorySource } from "../../engine/memory-source.ts";
import type { Groups } from "../../engine/source.ts";
import type { Risk } from "../../stats/effects/risks.ts";
import { pairsOf } from "../../summary/compare/group-pairs.ts";
import type { Hierarchy } from "./assemble.ts";
import type { HierarchyTerm } from "./tree.ts";

/** The subjects in their groups. Throws unless there are rates of two groups to compare. */
export function groupsOf({ by, subjects }: Hierarchy, verb: string): Groups {
  if (!subjects) {
    throw new SummaError(
      `call ${verb}()`,
      "one subject's events are not independent, and the table counts events. Use tblHierarchical().",
    );
  }
  if (by === undefined) {
    throw new SummaError(`call ${verb}()`, "the table has no `by` column to compare.");
  }
  const groups = memorySource(subjects).groupBy(by);
  pairsOf(groups, undefined, verb);
  return groups;
}

/** What notes call a term. Its own label comes first, since a long name is cut short. */
export const termName = ({ variables }: Hierarchy, { path }: HierarchyTerm) =>
  path.toReversed().join(" in ") || variables[0].label;

/** The variables, with "any event" as the overall row's label, which suits a methods sentence. */
export const variablesInProse = ({ variables }: Hierarchy) =>
  variables.map((variable, depth) => depth ? variable : { ...variable, label: "any event" });

/** A term's subjects in each group, out of all. */
export function risksOf({ sizes }: Hierarchy, { counts }: HierarchyTerm): Risk[] {
  return counts.map((n, group) => ({ n, N: sizes![group] }));
}
