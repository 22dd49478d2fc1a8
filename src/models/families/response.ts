/** The outcome of `lm` or `glm` as numbers, checked against the family. */
import { countOf, listOf, show, SummaError } from "../../core/errors.ts";
import { truthOf, type Value } from "../../core/values.ts";
import { quoteName } from "../../data/expressions/expression.ts";
import type { FAMILIES } from "../../stats/regression/families.ts";
import type { Design, DesignNeeds } from "../design/design.ts";

/** What `lm` and `glm` need of a formula. The family then decides which outcomes fit. */
export const REGRESSION_NEEDS: DesignNeeds<"numbers" | "levels"> = {
  outcome: ["numbers", "levels"],
  takes: ["weights", "offset", "cluster"],
};

/** A design that meets those needs. */
export type RegressionDesign = Design<"numbers" | "levels">;

type FamilyName = keyof typeof FAMILIES;

/** Whether a number is whole, but for rounding error. */
export const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-7;
const isProportion = (y: number): boolean => y >= 0 && y <= 1;

/** What each family needs of the outcome, in words and as a test. */
const DOMAINS: Readonly<
  Record<FamilyName, readonly [string, (y: number, hasWeights: boolean) => boolean]>
> = {
  gaussian: ["finite numbers", Number.isFinite],
  binomial: [
    "0 and 1, true and false, two levels, or proportions with their totals as `weights`",
    (y, hasWeights) => hasWeights ? isProportion(y) : y === 0 || y === 1,
  ],
  quasibinomial: ["numbers from 0 to 1, true and false, or two levels", isProportion],
  poisson: [
    'whole numbers from 0 ("quasipoisson" takes fractions too)',
    (y) => y >= 0 && isWhole(y),
  ],
  quasipoisson: ["numbers from 0", (y) => y >= 0 && y < Infinity],
  Gamma: ["numbers above 0", (y) => y > 0 && y < Infinity],
};

/** The ways to model an outcome of two levels, for a family that takes only numbers. */
function twoLevelAdvice(name: string, levels: readonly Value[]): string {
  if (levels.length !== 2) return "";
  const event = show(levels.find(truthOf) ?? levels[1]);
  return ` Use the family "binomial", or count ${event} as 1 with I(${
    quoteName(name)
  } == ${event}).`;
}

/** The outcome in each row, with notes on how it was read. Throws if it does not fit the family. */
export function readResponse(
  { formula, outcome, weights }: RegressionDesign,
  family: FamilyName,
): { response: Float64Array; notes: string[] } {
  const [needs, fits] = DOMAINS[family];
  const name = show(outcome.name);
  const refuse = (found: string, advice = "") =>
    new SummaError(
      `fit ${show(formula)}`,
      `the outcome ${name} ${found}, and a ${family} model needs ${needs}.${advice}`,
    );
  const notes: string[] = [];
  let response: Float64Array;
  if (outcome.kind === "numbers") {
    response = outcome.values;
    for (let row = 0; row < response.length; row++) {
      if (!fits(response[row], weights !== undefined)) throw refuse(`holds ${response[row]}`);
    }
  } else if (outcome.levels[0] === false && outcome.levels[1] === true && family !== "Gamma") {
    response = Float64Array.from(outcome.codes);
  } else {
    const levels = outcome.levels.map(show);
    if (!family.endsWith("binomial") || levels.length !== 2) {
      const found = `has ${countOf(levels.length, "level")} (${listOf(levels)})`;
      throw refuse(found, family === "Gamma" ? "" : twoLevelAdvice(outcome.name, outcome.levels));
    }
    response = Float64Array.from(outcome.codes);
    // Declared levels may come from a file's codes, in which 1 is often Yes and 2 No.
    if (outcome.isAlphabetical || !truthOf(outcome.levels[1])) {
      const mend = truthOf(outcome.levels[0])
        ? ` For the reverse, model I(${quoteName(outcome.name)} == ${levels[0]}).`
        : "";
      notes.push(`The event of ${name} is ${levels[1]}, not ${levels[0]}.${mend}`);
    }
  }
  return { response, notes };
}

/** The note for weights that cannot be a binomial model's numbers of trials, if they cannot. */
export function trialsNotes({ outcome, weights }: Design, response: Float64Array): string[] {
  if (!weights?.some((weight, i) => !isWhole(weight * response[i]))) return [];
  return [
    `The weights do not give whole numbers of events in ${show(outcome.name)}. A binomial model ` +
    "takes them as numbers of trials; sampling weights need `robust`.",
  ];
}
