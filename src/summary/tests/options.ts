import type { Formatter } from "../../core/formatter.ts";
import { is } from "../../core/options.ts";
import {
  isPerVariable,
  isSelection,
  type PerVariable,
  type Selection,
} from "../../core/selection.ts";
import type { Value } from "../../core/values.ts";
import type { Alternative, TestResult } from "../../stats/test-result.ts";
import type { Table } from "../../table/table.ts";
import type { VariableContext } from "../variables/context.ts";
import type { TestName } from "./table-tests.ts";

/**
 * A user's own test. It returns a p-value, or a record whose `method` goes in the footnote.
 *
 * @example
 * ```ts
 * import { exampleTrial, type OwnTest, tblSummary, tTest } from "@summa/tables";
 *
 * const onLogs: OwnTest = ({ data, variable, by }) => {
 *   const [x, y] = data.levels(by).map((level) =>
 *     data.filter((row) => row[by] === level).numbers(variable).map(Math.log)
 *   );
 *   return { ...tTest(x, y), method: "t-test of logarithms" };
 * };
 * tblSummary(exampleTrial(), { by: "arm" }).addP({ test: { marker: onLogs } });
 * ```
 */
export type OwnTest = (
  context: VariableContext & {
    readonly tbl: Table;
    readonly group?: string;
    readonly adjVars: readonly string[];
    readonly confLevel: number;
    readonly testArgs: Readonly<Record<string, unknown>>;
  },
) => number | Partial<TestResult>;

/**
 * The options of `addP`.
 *
 * @example
 * ```ts
 * import { type AddPOptions, allTests, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AddPOptions<"age"> = {
 *   test: { age: "t.test" },
 *   testArgs: { [allTests("t.test")]: { varEqual: true } },
 * };
 * tblSummary(exampleTrial(), { by: "arm" }).addP(options);
 * ```
 */
export interface AddPOptions<Name extends string = string> {
  /** Each variable's test. Default: by its type, the number of groups and the expected counts. */
  test?: PerVariable<TestName | OwnTest, Name>;
  /** Options of each variable's test. A user's own test may take any. */
  testArgs?: PerVariable<
    {
      alternative?: Alternative | "increasing" | "decreasing";
      mu?: number;
      [option: string]: unknown;
    },
    Name
  >;
  /** The variables to compare. Default: all. */
  include?: Selection<Name>;
  /** The format of p-values. Default: `stylePvalue`. */
  pvalueFun?: Formatter;
  /** The column that names each row's subject or cluster, for paired and mixed-model tests. */
  group?: Name;
  /** The columns that "ancova", "ancova_lme4" and "emmeans" adjust for. */
  adjVars?: Selection<Name>;
}

/**
 * The options of `addDifference`.
 *
 * @example
 * ```ts
 * import { type AddDifferenceOptions, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AddDifferenceOptions<never> = { test: "smd", confLevel: 0.9 };
 * tblSummary(exampleTrial(), { by: "arm" }).addDifference(options);
 * ```
 */
export interface AddDifferenceOptions<Name extends string = string> extends AddPOptions<Name> {
  /** The two groups to compare, as the first minus the second. It is needed if there are more. */
  levels?: readonly Value[];
  /** Default: 0.95. */
  confLevel?: number;
  /** The format of each estimate and its interval. Default: `styleSigfig`, of percents if dichotomous. */
  estimateFun?: PerVariable<Formatter, Name>;
}

/** What each option of `addP` must be. */
export const ADD_P_RULES = {
  test: isPerVariable(is.either(is.text, is.function)),
  testArgs: is.record,
  include: isSelection,
  pvalueFun: is.function,
  group: is.text,
  adjVars: isSelection,
};
