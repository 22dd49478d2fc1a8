import type { ThemeElements } from "../../core/theme/elements.ts";
import type { Counts } from "../../engine/source.ts";
import { sum } from "../../stats/sum.ts";
import type { Inference } from "../plan/inference.ts";
import type { Setup } from "../tests/comparison.ts";
import { type TestName, testsFor } from "../tests/table-tests.ts";
import { isContinuous, type Variable } from "../variables/variable.ts";
import { PLAIN_INTERVALS } from "./plain-intervals.ts";

/** Cochran's rule: under this expected count, the chi-squared approximation is not trusted. */
const LOW_EXPECTED_COUNT = 5;

/**
 * Whether any expected count is low. The lowest is that of the smallest row and the smallest
 * column, of those that are not empty.
 */
function hasLowCount({ counts }: Counts): boolean {
  const rows = counts.map((row) => sum([...row]));
  const columns = (counts[0] ?? []).map((_, group) => sum(counts.map((row) => row[group])));
  const least = (totals: number[]) =>
    totals.reduce((least, total) => total ? Math.min(least, total) : least, Infinity);
  return least(rows) * least(columns) < LOW_EXPECTED_COUNT * sum(rows);
}

function defaultTest(
  { name, type }: Variable,
  { groups, group, adjVars }: Setup,
  theme: ThemeElements,
) {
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
  if (group !== undefined) return isContinuous(type) ? "ancova_lme4" : undefined;
  if (isContinuous(type)) return adjVars.length ? "ancova" : "t.test";
  if (adjVars.length) return undefined;
  return type === "dichotomous" ? "prop.test" : "smd";
}

/** The tests and intervals of independent rows. */
export const PLAIN_INFERENCE: Inference = {
  tests: testsFor("plain"),
  refusal: "it needs a survey design or `weights`, and the table has neither.",
  defaultTest,
  defaultDifference,
  intervals: PLAIN_INTERVALS,
};
