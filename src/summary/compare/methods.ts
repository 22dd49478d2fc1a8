/** What `methodsText` says of tests and intervals. */
import { countOf } from "../../core/errors.ts";
import { own } from "../../core/options.ts";
import { inWords, percentInWords } from "../../core/prose.ts";
import type { MethodFact } from "../../table/state/state.ts";
import type { IntervalJob } from "../plan/inference.ts";
import type { Plan } from "../plan/plan.ts";
import type { Setup } from "../tests/comparison.ts";
import type { TestRun } from "../tests/job.ts";
import { testInWords } from "../tests/wording.ts";
import { testId } from "./meaning.ts";

const INTERVALS: Readonly<Record<string, string>> = {
  "t.test": "from the t distribution for the mean of",
  "wilcox.test": "from the signed-rank test for the pseudomedian of",
  "wilson": "by Wilson’s method with continuity correction for",
  "wilson.no.correct": "by Wilson’s method for",
  "wald": "by Wald’s method with continuity correction for",
  "wald.no.correct": "by Wald’s method for",
  "exact": "by the Clopper–Pearson method for",
  "agresti.coull": "by the Agresti–Coull method for",
  "jeffreys": "by Jeffreys’ method for",
  "svymean": "from the design-based standard error for the mean of",
  "svymedian": "by the design-based method for the median of",
};

/** The tests that gave a result, each with its variable. */
export function testMethods(runs: readonly TestRun[], plan: Plan, setup: Setup): MethodFact[] {
  return runs.flatMap((run): MethodFact[] => {
    const { job, result } = run;
    if (!result) return [];
    const estimand = setup.estimates ? job.test?.estimand : undefined;
    const test = testInWords(job, result, setup);
    const { measured, byLabel } = plan;
    const facts: MethodFact[] = [{
      topic: "tests",
      lead: measured
        ? `Values of ${inWords([measured.label])} were compared`
        : `The groups of ${byLabel} were compared`,
      text: `${estimand ? `by ${estimand}, with` : setup.estimates ? "by" : "with"} ${test}${
        estimand ? "," : ""
      } ${measured ? "across the levels of" : "for"} {variables}`,
      variables: [job.variable.label],
      test: testId(run),
    }];
    if (setup.estimates && job.test && result["conf.low"] !== undefined) {
      const text = `Differences were given with ${
        percentInWords(setup.confLevel)
      } confidence intervals.`;
      facts.push({ topic: "intervals", text, test: testId(run) });
    }
    return facts;
  });
}

/** The interval that a variable's statistics were given. */
export function intervalMethod(
  { variable, method }: IntervalJob,
  { groups }: Plan,
  confLevel: number,
  df?: number,
): MethodFact {
  const [estimator, variant] = method.split(".");
  const how = own(INTERVALS, method) ??
    `by the design-based “${variant}” method for${
      estimator === "svymedian" ? " the median of" : ""
    }`;
  const degrees = df === Infinity ? "normal limits" : df && `${countOf(df, "degree")} of freedom`;
  return {
    topic: "intervals",
    lead: `Confidence intervals (${percentInWords(confLevel)}${
      degrees ? `, with ${degrees}` : ""
    }) were ${groups.imputations ? "pooled" : "calculated"}`,
    text: `${how} {variables}`,
    variables: [variable.label],
  };
}
