import type { ThemeElements } from "../../core/theme/elements.ts";
import type { Inference } from "../plan/inference.ts";
import type { Setup } from "../tests/comparison.ts";
import { testsFor } from "../tests/table-tests.ts";
import { isContinuous, type Variable } from "../variables/variable.ts";
import { SURVEY_INTERVALS } from "./survey-intervals.ts";

function defaultTest({ type }: Variable, setup: Setup, theme: ThemeElements) {
  const key = "add_p.tbl_svysummary-attr:test.";
  if (setup.group !== undefined || setup.adjVars.length) return undefined;
  if (!isContinuous(type)) return theme[`${key}categorical`] ?? "svy.chisq.test";
  const themed = theme[`${key}continuous`];
  // One key serves any number of groups, and a t-test compares two.
  const fits = themed !== "svy.t.test" || setup.groups.sizes.filter(Boolean).length <= 2;
  return themed && fits ? themed : "svy.wilcox.test";
}

function defaultDifference({ type }: Variable, { group, adjVars }: Setup) {
  if (group !== undefined) return undefined;
  if (adjVars.length) return type === "categorical" ? undefined : "emmeans";
  return type === "categorical" ? "smd" : "svy.t.test";
}

/** The tests and intervals that follow a survey's design. */
export const SURVEY_INFERENCE: Inference = {
  tests: testsFor("survey"),
  refusal: "it would ignore the table's weights and design.",
  defaultTest,
  defaultDifference,
  intervals: SURVEY_INTERVALS,
};
