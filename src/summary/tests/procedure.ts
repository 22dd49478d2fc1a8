import { is, type Rule } from "../../core/options.ts";
import type { TestResult } from "../../stats/test-result.ts";
import type { Comparison } from "./comparison.ts";

/** A variable's `testArgs`, once they have passed its test's rules. */
export type TestArgs = Readonly<Record<string, never>>;

/**
 * How a test is computed for one variable of a table.
 *
 * @internal
 */
export interface Procedure {
  /** The aggregate that is asked for in one batch, for all variables with such tests. */
  readonly uses?: "moments" | "ranks";
  /** Whether it compares more than two groups. */
  readonly manyGroups?: boolean;
  /** The option that it uses. A test that takes `group` cannot run without it. */
  readonly takes?: "group" | "adjVars";
  /** A second option that it uses, if that is given. */
  readonly alsoTakes?: "group" | "adjVars";
  /** Whether `group` names clusters of any size, rather than pairs. */
  readonly isClustered?: boolean;
  /** What it estimates, if `addDifference` can use it. */
  readonly estimates?: "difference" | "effect size";
  /** Whether it gives a difference with no p-value. An effect size never has one. */
  readonly lacksP?: boolean;
  /** Whether it compares all of a variable's levels, even where one is shown. */
  readonly allLevels?: boolean;
  /** The rule by which the results of several imputations are combined. */
  readonly pooledBy?: "Rubin’s rules" | "D1" | "D2";
  /** The rules of its `testArgs`. */
  readonly args?: Readonly<Record<string, Rule>>;
  /** Whether `alternative` applied to a result. Default: always, if `args` has it. */
  hasDirection?(result: Partial<TestResult>): boolean;
  /** Throws a `SummaError` whose reason can stand in a note. */
  run(comparison: Comparison, args: TestArgs): TestResult;
}

/** Whether a test makes use of an option. */
export function accepts({ takes, alsoTakes }: Procedure, option: "group" | "adjVars"): boolean {
  return takes === option || alsoTakes === option;
}

/** Whether a test's results have a p-value. */
export function givesP({ estimates, lacksP }: Procedure): boolean {
  return estimates !== "effect size" && !lacksP;
}

/** The rule of the argument `alternative`. */
export const isAlternative: Rule = is.oneOf("two.sided", "less", "greater");

/** The first two items, to be spread as the two samples of a test. */
export function firstTwo<Item>([first, second]: readonly Item[]): readonly [Item, Item] {
  return [first, second];
}

/** A test's arguments, with the confidence level of the table. */
export function withConfLevel({ setup }: Comparison, args: TestArgs = {}): { confLevel: number } {
  return { confLevel: setup.confLevel, ...args };
}
