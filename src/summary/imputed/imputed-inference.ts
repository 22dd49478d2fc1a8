import type { ThemeElements } from "../../core/theme/elements.ts";
import type { Inference } from "../plan/inference.ts";
import type { Setup } from "../tests/comparison.ts";
import { testsFor } from "../tests/table-tests.ts";
import { isContinuous, type Variable } from "../variables/variable.ts";
import { IMPUTED_INTERVALS } from "./imputed-intervals.ts";

function defaultTest({ type }: Variable, { groups, group, adjVars }: Setup, theme: ThemeElements) {
  if (group !== undefined) return undefined;
  if (!isContinuous(type)) return adjVars.length ? undefined : "chisq.test.no.correct";
  if (adjVars.length) return "ancova";
  const key = "add_p.tbl_summary-attr:test.continuous";
  if (groups.sizes.filter(Boolean).length === 2) return theme[`${key}_by2`] ?? "wilcox.test";
  // Welch's "oneway.test" cannot be pooled, so a theme that asks for it gets the classical one.
  return theme[key] === "oneway.test" ? "aov" : theme[key] ?? "kruskal.test";
}

function defaultDifference({ type }: Variable, { group, adjVars }: Setup) {
  if (group !== undefined) return undefined;
  if (adjVars.length) return isContinuous(type) ? "ancova" : undefined;
  return type === "categorical" ? "smd" : "t.test";
}

/** The tests and intervals that are pooled over imputations. */
export const IMPUTED_INFERENCE: Inference = {
  tests: testsFor("imputed"),
  refusal: "the table is of imputations, and there is no rule here to pool that test.",
  defaultTest,
  defaultDifference,
  intervals: IMPUTED_INTERVALS,
};
