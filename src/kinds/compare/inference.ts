import { sum } from "npm:simple-statistics@8.0.0";
import type { TestName } from "../../core/method-names.ts";
import type { Theme } from "../../core/theme/elements.ts";
import type { Counts } from "../../source/source.ts";
import type { Plan } from "../summary/plan.ts";
import { isContinuous, type Variable } from "../summary/variable.ts";
import type { Setup } from "./comparison.ts";
import { type Intervals, PLAIN_INTERVALS } from "./intervals.ts";
import { TABLE_TESTS, type TableTest } from "./table-tests.ts";

/** The tests and intervals that fit the way a table's rows were sampled. */
export interface Inference {
  readonly tests: Readonly<Record<string, TableTest>>;
  /** Why a test that other tables have is not among them. */
  readonly refusal: string;
  /** Of `addP`, or `undefined` where no choice is safe. */
  defaultTest(
    variable: Variable,
    setup: Setup,
    theme: Theme,
  ): Theme["add_p.tbl_summary-attr:test.continuous"];
  /** Of `addDifference`, or `undefined` where no choice is safe. */
  defaultDifference(variable: Variable, setup: Setup): TestName | undefined;
  readonly intervals: Intervals;
}

/** Cochran's rule: under this expected count, the chi-squared approximation is not trusted. */
const LOW_EXPECTED_COUNT = 5;

/** The least expected count lies where the least row and column that are not empty meet. */
function hasLowCount({ counts }: Counts): boolean {
  const rows = counts.map((row) => sum([...row]));
  const columns = (counts[0] ?? []).map((_, group) => sum(counts.map((row) => row[group])));
  const least = (totals: number[]) =>
    totals.reduce((least, total) => total ? Math.min(least, total) : least, Infinity);
  return least(rows) * least(columns) < LOW_EXPECTED_COUNT * sum(rows);
}

function defaultTest({ name, type }: Variable, { groups, group, adjVars }: Setup, theme: Theme) {
  const two = groups.sizes.filter(Boolean).length === 2;
  const kind = isContinuous(type) ? "continuous" : "categorical";
  const key = "add_p.tbl_summary-attr:test.";
  if (group !== undefined) {
    return two && !adjVars.length ? theme[`${key}${kind}.group_by2`] ?? "lme4" : undefined;
  }
  if (adjVars.length) return kind === "continuous" ? "ancova" : undefined;
  if (kind === "continuous") {
    return two
      ? theme[`${key}continuous_by2`] ?? "wilcox.test"
      : theme[`${key}continuous`] ?? "kruskal.test";
  }
  return hasLowCount(groups.count([name])[0])
    ? theme[`${key}categorical.low_count`] ?? "fisher.test"
    : theme[`${key}categorical`] ?? "chisq.test.no.correct";
}

function defaultDifference({ type }: Variable, { group, adjVars }: Setup): TestName | undefined {
  if (group !== undefined) return undefined;
  if (isContinuous(type)) return adjVars.length ? "ancova" : "t.test";
  if (adjVars.length) return undefined;
  return type === "dichotomous" ? "prop.test" : "smd";
}

const PLAIN: Inference = {
  tests: TABLE_TESTS,
  refusal: "it needs a survey design or `weights`, and the table has neither.",
  defaultTest,
  defaultDifference,
  intervals: PLAIN_INTERVALS,
};

/** The tests and intervals of a table. */
export function inferenceOf({ method }: Plan): Inference {
  return method.inference ?? PLAIN;
}
