// Percents of a number or of another data set, such as all who enrolled, and not of the rows at hand.
import { listOf, show, SummaError } from "../../core/errors.ts";
import { levelText } from "../../core/values.ts";
import { byNames, type Groups } from "../../engine/source.ts";
import { isContinuous, type Variable } from "../variables/variable.ts";
import { leftOutNote, type Method, type Request, type Summary } from "./plan.ts";

type Sizes = Pick<Groups, "sizes" | "total">;

/** The sizes that the table's groups have in `population`, which is split by the same columns. */
export function sizesIn(population: Groups): (groups: Groups) => Sizes {
  const { levels, sizes, total } = population;
  const byLevel = new Map(levels.map((level, group) => [levelText(level), sizes[group]]));
  return (groups) => ({
    total,
    sizes: groups.by === undefined ? [total] : groups.levels.map(levelText).map((level, group) => {
      const size = byLevel.get(level) ?? 0;
      if (size || !groups.sizes[group]) return size;
      throw new SummaError("use `percent`", `its data has no row in the group ${show(level)}.`);
    }),
  });
}

/** Notes on the rows of `population` that are in none of the table's groups. */
export function populationNotes(population: Groups, groups: Groups): string[] {
  const shown = new Set(groups.levels.map(levelText));
  const absent = population.levels.map(levelText)
    .filter((level, group) => population.sizes[group] && !shown.has(level));
  const { leftOut } = population;
  const unshown = `Only the data of \`percent\` has rows in ${listOf(absent.map(show))}. ` +
    "They have no column, and count in the overall denominator.";
  return [
    ...absent.length ? [unshown] : [],
    ...leftOut ? [leftOutNote(byNames(population), leftOut, "row", " of the denominators")] : [],
  ];
}

function rebased({ name }: Variable, summary: Summary, bases: readonly number[]): Summary {
  const rebase = (byGroup: Summary["whole"]) =>
    byGroup.map((values, group) => (
      { ...values, N: bases[group], p: Number(values.n) / bases[group] }
    ));
  const levels = summary.levels.map((entry) => ({ ...entry, byGroup: rebase(entry.byGroup) }));
  const exceeds = levels.some(({ byGroup }) => byGroup.some(({ p }) => p > 1));
  const excess = `${show(name)} has percents above 100, since a count exceeds its denominator.`;
  return {
    ...summary,
    levels,
    missingLevel: summary.missingLevel && rebase(summary.missingLevel),
    notes: exceeds ? [...summary.notes, excess] : summary.notes,
  };
}

/** A method whose percents are of the numbers that `basesOf` gives for the groups. */
export function withDenominators(
  method: Method,
  basesOf: (groups: Groups) => readonly number[],
): Method {
  return {
    ...method,
    testCaveat: "The tests compare the rows of the data, and take no account of `percent`.",
    summarise(request) {
      const bases = basesOf(request.groups);
      return method.summarise(request)
        .map((summary, index) => rebased(request.variables[index], summary, bases));
    },
  };
}

/** Throws if percents have denominators of their own, which an estimate from the rows would miss. */
export function refuseOtherDenominators(
  action: string,
  { percentOf }: Request,
  variables: readonly Variable[],
): void {
  const counted = variables.find(({ type }) => !isContinuous(type));
  if (percentOf === undefined || !counted) return;
  throw new SummaError(
    action,
    `the percents of ${show(counted.name)} are of ${percentOf}, and the estimate would be of the ` +
      "table's own rows. Give the data a row for everyone, and leave out `percent`.",
  );
}
