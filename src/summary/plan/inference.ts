import type { ThemeElements } from "../../core/theme/elements.ts";
import type { Groups } from "../../engine/source.ts";
import type { TestResult } from "../../stats/test-result.ts";
import type { Row } from "../../table/state/state.ts";
import type { Setup } from "../tests/comparison.ts";
import type { TableTest, TestName } from "../tests/table-tests.ts";
import type { Variable } from "../variables/variable.ts";
import type { Plan } from "./plan.ts";

/** The tests and intervals that fit the way a table's rows were sampled. */
export interface Inference {
  readonly tests: Readonly<Record<string, TableTest>>;
  /** The reason to give when a test is asked for that only another kind of table can run. */
  readonly refusal: string;
  /** The default test of `addP`, or `undefined` where no choice is safe. */
  defaultTest(
    variable: Variable,
    setup: Setup,
    theme: ThemeElements,
  ): ThemeElements["add_p.tbl_summary-attr:test.continuous"];
  /** The default test of `addDifference`, or `undefined` where no choice is safe. */
  defaultDifference(variable: Variable, setup: Setup): TestName | undefined;
  readonly intervals: Intervals;
}

/** A variable and the interval that it gets. */
export interface IntervalJob {
  readonly variable: Variable;
  readonly method: string;
}

type Limits = Pick<TestResult, "conf.low" | "conf.high" | "warning">;

/** Computes the interval of a row in a group, or `undefined` for a row that has none. */
export type Calculate = (
  job: IntervalJob,
  row: Row,
  column: string,
  group: number,
) => Limits | undefined;

/** The intervals that a table offers. In each list the default comes first. */
export interface Intervals {
  readonly ofNumbers: readonly string[];
  readonly ofProportions: readonly string[];
  /** Those of `ofNumbers` that are for a mean. */
  readonly ofMeans: readonly string[];
  /**
   * Fetches what the intervals of these groups need, and returns the function that computes each.
   */
  calculator(
    jobs: readonly IntervalJob[],
    groups: Groups,
    confLevel: number,
    plan: Plan,
  ): Calculate;
}
