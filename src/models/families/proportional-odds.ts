import { inEnglish } from "../../core/language/translate.ts";
import { maximise } from "../../stats/regression/newton.ts";
import { nonParallelLikelihood } from "../../stats/regression/non-parallel.ts";
import type { LatentName, LevelsProblem } from "../../stats/regression/ordinal.ts";
import { totalsBy } from "../../stats/rows.ts";
import { CHECK_LEVEL, notChecked, verdictOf } from "../diagnostics/verdict.ts";
import type { Diagnostic } from "../fit/fit.ts";
import { jointPValue } from "../fit/inference.ts";

/**
 * The likelihood-ratio test of an ordinal model, of that `deviance`, against one in which each
 * threshold has its own slopes.
 */
export function checkProportionalOdds(
  problem: LevelsProblem,
  method: LatentName,
  deviance: number,
  offset?: Float64Array,
): Diagnostic[] {
  const { matrix, codes, levelCount, weights } = problem;
  if (!matrix.length) return [];
  const check = method === "logistic" ? "Proportional odds" : "Parallel slopes";
  const canFit = Math.min(...totalsBy(codes, levelCount, weights)) > matrix.length + 1;
  const free = canFit ? maximise(nonParallelLikelihood(problem, method, offset)) : undefined;
  if (!free || free.undetermined.length) {
    const finding = "Some levels of the outcome have too few rows to be given slopes of their own.";
    return [notChecked(check, finding)];
  }
  const [value, df] = [Math.max(0, deviance - free.deviance), (levelCount - 2) * matrix.length];
  const p = jointPValue(value, df);
  return [{
    check,
    measure: inEnglish("likelihood-ratio χ² on {df} df", { df: String(df) }),
    value,
    "p.value": p,
    ...verdictOf(
      p < CHECK_LEVEL &&
        "The slopes differ between the thresholds, so each estimate is an average. `multinom` gives each level its own.",
    ),
  }];
}
