import { checkOptions } from "../../core/options.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { columnOf, notesOn } from "../../data/frame.ts";
import { addEffectColumns, type EffectRow } from "../../summary/effects/effect-columns.ts";
import { effectsOf, type Outcome } from "../../summary/effects/estimate.ts";
import {
  type AddEffectOptions,
  EFFECT_ACTION,
  EFFECT_RULES,
} from "../../summary/effects/measures.ts";
import { chooseMeasures, setUpEffects } from "../../summary/effects/setup.ts";
import { annotate } from "../../table/modify/annotate.ts";
import type { TableState } from "../../table/state/state.ts";
import { countedTerms, type Hierarchy, placeOf, scopeOf } from "./assemble.ts";
import { groupsOf, risksOf, termName, variablesInProse } from "./compare.ts";
import type { HierarchyTerm } from "./tree.ts";

/** Adds each group's effect on the risk of each term, against a reference group. */
export function addTermEffects(
  state: TableState,
  hierarchy: Hierarchy,
  given: AddEffectOptions,
): TableState {
  const options = checkOptions(EFFECT_ACTION, given, EFFECT_RULES);
  const groups = groupsOf(hierarchy, "addEffect");
  const subjects = hierarchy.subjects!;
  const setup = setUpEffects(groups, subjects.names, options);
  const variables = variablesInProse(hierarchy).filter(({ templates }) => templates.length);
  const { jobs } = chooseMeasures(variables, scopeOf(hierarchy, "compare"), options);
  const { codes } = categoriesOf(columnOf(subjects, groups.by!));
  const outcomeOf = (term: HierarchyTerm): Outcome => ({
    risks: () => risksOf(hierarchy, term),
    values() {
      const had = new Float64Array(codes.length);
      for (const subject of term.subjects!) had[subject] = 1;
      // The groups' rows are those of the subjects who have a group.
      return had.filter((_, subject) => codes[subject] >= 0);
    },
  });
  const rows = countedTerms(hierarchy).flatMap((term): EffectRow[] => {
    const place = placeOf(hierarchy, term);
    const job = jobs.find(({ variable }) => variable.name === place.variable);
    if (!job) return [];
    const effects = effectsOf(() => outcomeOf(term), job.measure, setup);
    return [{ ...job, ...effects, key: term.key, name: termName(hierarchy, term), place }];
  });
  const { pvalueFun } = options;
  const look = { byLabel: subjects.label(groups.by!), noun: "subject", pvalueFun } as const;
  const notes = setup.adjVars.length ? notesOn(subjects, setup.adjVars) : [];
  return annotate(addEffectColumns(state, rows, setup, look), { notes });
}
