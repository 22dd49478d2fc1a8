import type { TestResult } from "../../stats/test-result.ts";
import type { Card } from "../../table/state/records.ts";
import type { Variable } from "../variables/variable.ts";
import type { OwnTest } from "./options.ts";
import type { TestArgs } from "./procedure.ts";
import type { TableTest } from "./table-tests.ts";

/** A variable, and the test that it gets. */
export type TestJob =
  & { readonly variable: Variable; readonly name: string; readonly args: TestArgs }
  & (
    | { readonly test: TableTest; readonly own?: never }
    | { readonly own: OwnTest; readonly test?: never }
  );

/** What came of one variable's test: a result, or else an error. */
export interface TestRun {
  readonly job: TestJob;
  /** What its cards say of the `by` columns. */
  readonly place?: Partial<Card>;
  readonly result?: Partial<TestResult>;
  readonly error?: string;
  /** If the result is suppressed: what stands for it. */
  readonly hiddenAs?: string;
  /** Whether the suppressed result has a p-value, which still counts among the table's tests. */
  readonly hidesP?: boolean;
  readonly notes: readonly string[];
}
