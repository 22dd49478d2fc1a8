import { countOf, show, suggest, SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { indexOfLevel, levelText, type Value } from "../../core/values.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { MISSING } from "../../data/columns/column.ts";
import { columnOf, type Frame, frame } from "../../data/frame.ts";
import { subDesign, withData } from "../../data/survey/design.ts";
import { combinationsOf } from "../../engine/combinations.ts";
import type { Groups } from "../../engine/source.ts";
import { weightedSource } from "../../engine/weighted-source.ts";
import { rowsWhere } from "../../stats/rows.ts";
import type { Plan } from "../plan/plan.ts";
import type { Setup } from "../tests/comparison.ts";
import type { TestRun } from "../tests/job.ts";

/** Two groups, as indices of `by`'s levels. */
export type Pair = readonly [number, number];

/** The index of a group that an option names. Throws unless it has rows. `role` is what it is for. */
export function findGroup(
  { by, levels, sizes }: Groups,
  level: Value,
  role: string,
  verb: string,
): number {
  const action = `call ${verb}()`;
  const group = indexOfLevel(levels, level);
  if (group < 0) {
    const hint = suggest(levelText(level), levels.map(levelText), "groups");
    throw new SummaError(action, `${show(by)} has no group ${show(level)}. ${hint}`);
  }
  if (!sizes[group]) throw new SummaError(action, `the ${role} ${show(level)} is empty.`);
  return group;
}

/** The indices of the groups that are not empty. Throws unless there are two or more. */
export function filledGroups({ by, sizes }: Groups, verb: string): number[] {
  const filled = sizes.flatMap((size, group) => size ? [group] : []);
  if (filled.length >= 2) return filled;
  const found = countOf(filled.length, "group");
  throw new SummaError(
    `call ${verb}()`,
    `it needs at least 2 groups, and ${show(by)} has ${found}.`,
  );
}

/** Throws for a table of imputations. It is for the methods that cannot pool their results. */
export function refuseImputations(groups: Groups, verb: string): void {
  if (groups.imputations) {
    throw new SummaError(
      `call ${verb}()`,
      "the table is of imputations, and there is no rule here to pool that.",
    );
  }
}

/**
 * Every pair of the groups that are not empty or, with a `reference`, each `[other, reference]`.
 */
export function pairsOf(groups: Groups, reference: Value | undefined, verb: string): Pair[] {
  const filled = filledGroups(groups, verb);
  if (reference === undefined) {
    return filled.flatMap((first, at) =>
      filled.slice(at + 1).map((second): Pair => [first, second])
    );
  }
  const base = findGroup(groups, reference, "reference", verb);
  return filled.filter((group) => group !== base).map((group) => [group, base]);
}

/** Such as "Drug A vs Placebo". */
export function pairLabel({ levels }: Groups, pair: Pair, theme: ThemeElements): string {
  const [first, second] = pair.map((group) => levelText(levels[group]));
  return translate(theme, "{first} vs {second}", { first, second });
}

/**
 * Two of the groups, in the pair's order, as if there were no others. Counts and moments are those
 * already known, so that only ranks and rows need the data. Of a survey it is a subpopulation.
 */
function narrowTo(groups: Groups, pair: Pair): Groups {
  const by = groups.by!;
  const pick = <Item>(byGroup: readonly Item[]) => pair.map((group) => byGroup[group]);
  const [levels, sizes] = [pick(groups.levels), pick(groups.sizes)];
  const placesIn = (data: Frame) =>
    categoriesOf(columnOf(data, by)).codes.map((code) => pair.indexOf(code));
  if (groups.weighting) {
    const places = placesIn(groups.rows());
    const kept = rowsWhere(places.length, (row) => places[row] !== MISSING);
    const part = subDesign(groups.weighting.design, kept);
    return weightedSource(withData(part, frame(part.data, { levels: { [by]: levels } }))).groupBy(
      by,
    );
  }
  const regroup = () => {
    const { data, groupBy } = combinationsOf(groups, []);
    return groupBy(by, { kind: "declared", codes: placesIn(data), levels });
  };
  let copy: Groups | undefined;
  const copied = () => copy ??= regroup();
  return {
    by,
    levels,
    sizes,
    total: sizes[0] + sizes[1],
    leftOut: groups.leftOut,
    imputations: groups.imputations?.map((each) => narrowTo(each, pair)),
    pooled: () => copied().pooled(),
    profile: (variables, levelLimit) => groups.profile(variables, levelLimit),
    describe: (requests) => groups.describe(requests).map(pick),
    count: (variables) =>
      groups.count(variables).map(({ levels, counts, missing }) => (
        { levels, counts: counts.map(pick), missing: pick(missing) }
      )),
    rank: (variables) => variables.length ? copied().rank(variables) : [],
    rows: (group) => copied().rows(group),
  };
}

/** The plan and setup for running tests on one pair, as if the table had no other groups. */
export function narrowTests(plan: Plan, setup: Setup, pair: Pair): { plan: Plan; setup: Setup } {
  const summaries = plan.summaries.map((summary) => (
    { ...summary, whole: pair.map((group) => summary.whole[group]) }
  ));
  return {
    plan: { ...plan, summaries },
    setup: { ...setup, groups: narrowTo(setup.groups, pair) },
  };
}

/** The notes on one variable's test in several pairs. One that is not true of all names its pair. */
export function pairNotes(runs: readonly TestRun[], labels: readonly string[]): string[] {
  const ofAll = runs[0].notes.filter((note) => runs.every(({ notes }) => notes.includes(note)));
  return runs.flatMap(({ notes }, at) =>
    notes.map((note) => ofAll.includes(note) ? note : `${labels[at]}: ${note}`)
  );
}
