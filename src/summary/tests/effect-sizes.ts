import { is } from "../../core/options.ts";
import {
  cohensD,
  cohensDFromMoments,
  hedgesG,
  hedgesGFromMoments,
} from "../../stats/effect-size.ts";
import { smdFromCounts, smdFromMoments } from "../../stats/smd.ts";
import type { TestResult } from "../../stats/test-result.ts";
import { isContinuous } from "../variables/variable.ts";
import type { Comparison } from "./comparison.ts";
import { onPairs } from "./matched-rows.ts";
import { firstTwo, type Procedure, withConfLevel } from "./procedure.ts";

function effectSize(fromMoments: typeof cohensDFromMoments): Procedure {
  return {
    uses: "moments",
    estimates: "effect size",
    args: { mu: is.number, pooledSd: is.boolean },
    run: (comparison, args) =>
      fromMoments(...firstTwo(comparison.moments()), withConfLevel(comparison, args)),
  };
}

function pairedEffectSize(compute: typeof cohensD): Procedure {
  return {
    takes: "group",
    estimates: "effect size",
    args: { mu: is.number },
    run: (comparison, args) =>
      onPairs(
        comparison,
        comparison.values(),
        (x, y) => compute(x, y, { paired: true, ...withConfLevel(comparison, args) }),
      ),
  };
}

/** The standardised difference that fits a variable: that of its means, or of its levels. */
export function standardisedDifference(
  comparison: Comparison,
  { ofMeans, ofLevels }: Record<"ofMeans" | "ofLevels", () => TestResult>,
): TestResult {
  const { kind, type, value } = comparison.variable;
  if (isContinuous(type)) return ofMeans();
  const counts = comparison.counts();
  // As in gtsummary, numbers are compared by their means. Text is compared by the shares of its
  // levels, which gives a difference without a sign.
  const byMeans = kind === "number" || kind === "boolean" ||
    (value !== undefined && counts.length > 2);
  if (!byMeans) return ofLevels();
  const result = ofMeans();
  if (value !== undefined || counts.length <= 2) return result;
  return {
    ...result,
    warning:
      "It compares the means of the numbers. Declare their `levels` to compare them as categories.",
  };
}

/** The standardised mean difference. */
export const SMD: Procedure = {
  uses: "moments",
  estimates: "effect size",
  run: (comparison) =>
    standardisedDifference(comparison, {
      ofMeans: () => smdFromMoments(...firstTwo(comparison.moments()), withConfLevel(comparison)),
      ofLevels: () => smdFromCounts(comparison.counts(), withConfLevel(comparison)),
    }),
};

/** Cohen's d of two samples. */
export const COHENS_D: Procedure = effectSize(cohensDFromMoments);

/** Hedges' g of two samples. */
export const HEDGES_G: Procedure = effectSize(hedgesGFromMoments);

/** Cohen's d of the differences within pairs. */
export const PAIRED_COHENS_D: Procedure = pairedEffectSize(cohensD);

/** Hedges' g of the differences within pairs. */
export const PAIRED_HEDGES_G: Procedure = pairedEffectSize(hedgesG);
