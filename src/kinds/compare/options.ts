import type { Formatter } from "../../core/format/number-format.ts";
import { is } from "../../core/options.ts";
import {
  isPerVariable,
  isSelection,
  type PerVariable,
  type Selection,
} from "../../core/selection.ts";
import type { SummaryType } from "../../core/summary-settings.ts";
import type { Frame } from "../../source/frame.ts";
import type { Alternative, TestResult } from "../../stats/test-result.ts";
import type { Table } from "../../table/table.ts";

/**
 * What a user's function is told about the variable that it works on.
 *
 * @example
 * ```ts
 * import { type VariableContext } from "@summa/tables";
 *
 * const count = ({ data, variable }: VariableContext) => data.numbers(variable).length;
 * ```
 */
export interface VariableContext {
  /** The rows to work on. */
  readonly data: Frame;
  /** All rows of the table. */
  readonly fullData: Frame;
  /** The variable's column. */
  readonly variable: string;
  /** The column of groups, or "" if the table has none. */
  readonly by: string;
  /** How the variable is summarised. */
  readonly type: SummaryType;
}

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
 * The name of a test, as gtsummary spells it.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblSummary, type TestName } from "@summa/tables";
 *
 * const age: TestName = "t.test";
 * tblSummary(exampleTrial(), { by: "arm" }).addP({ test: { age } });
 * ```
 */
export type TestName =
  | "t.test"
  | "paired.t.test"
  | "wilcox.test"
  | "paired.wilcox.test"
  | "kruskal.test"
  | "oneway.test"
  | "aov"
  | "mood.test"
  | "chisq.test"
  | "chisq.test.no.correct"
  | "fisher.test"
  | "mcnemar.test"
  | "prop.test"
  | "ancova"
  | "lme4"
  | "smd"
  | "cohens_d"
  | "hedges_g"
  | "paired_cohens_d"
  | "paired_hedges_g";

/**
 * The options of `addP`.
 *
 * @example
 * ```ts
 * import { type AddPOptions, allTests, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AddPOptions = {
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
    { alternative?: Alternative; mu?: number; [option: string]: unknown },
    Name
  >;
  /** The variables to compare. Default: all. */
  include?: Selection<Name>;
  /** The format of p-values. Default: `stylePvalue`. */
  pvalueFun?: Formatter;
  /** The column that names each row's subject or cluster, for paired and mixed-model tests. */
  group?: Name;
  /** The columns that "ancova" adjusts for. */
  adjVars?: Selection<Name>;
}

/**
 * The options of `addDifference`.
 *
 * @example
 * ```ts
 * import { type AddDifferenceOptions, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AddDifferenceOptions = { test: "smd", confLevel: 0.9 };
 * tblSummary(exampleTrial(), { by: "arm" }).addDifference(options);
 * ```
 */
export interface AddDifferenceOptions<Name extends string = string> extends AddPOptions<Name> {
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
