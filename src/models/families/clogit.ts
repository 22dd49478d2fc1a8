import { countOf, show, SummaError } from "../../core/errors.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import type { Matrix } from "../../stats/linear/matrix.ts";
import { conditionalLikelihood } from "../../stats/survival/conditional-logistic.ts";
import { arrange, riskSets } from "../../stats/survival/cox-risk-sets.ts";
import { maximiseFromZero } from "../../stats/survival/cox.ts";
import { fitFamily, type ModelFamily } from "../define-fitter.ts";
import type { Design, DesignOptions } from "../design/design.ts";
import { ODDS_RATIO } from "../fit/effects.ts";
import type { Fit } from "../fit/fit.ts";
import { compareNested, jointPValue, type Nested } from "../fit/inference.ts";
import type { FittedModel } from "../fitted-model.ts";
import { coxEstimates } from "./cox-estimates.ts";
import { criteria } from "./linear-model.ts";

/** The most pairs of a case and a control in all sets. Each is one step of the exact recursion. */
const MOST_PAIRS = 2e7;

/**
 * A design's matched sets, each as one block of rows, and a note on those that lack a case or a
 * control.
 */
function matchedSets({ formula, outcome, strata, offset }: Design<"numbers">) {
  const refuse = (reason: string) => new SummaError(`fit ${show(formula)}`, reason);
  if (!strata) throw refuse("it has no matched sets. Name them with a term such as strata(set).");
  const odd = outcome.values.find((value) => value !== 0 && value !== 1);
  if (odd !== undefined) {
    throw refuse(
      `${show(outcome.name)} holds ${odd}, and must be 0 and 1, or booleans. ` +
        "A comparison with == can say which value is a case.",
    );
  }
  const event = Uint8Array.from(outcome.values);
  const sets = riskSets({ time: new Float64Array(event.length), event, strata, offset }, "breslow");
  const { deaths, bounds } = sets;
  const pairs = Array.from(deaths, (cases, set) => cases * (bounds[set + 1] - bounds[set] - cases));
  const total = pairs.reduce((sum, count) => sum + count);
  if (!total) throw refuse("no set has both a case and a control, and some must.");
  if (total > MOST_PAIRS) {
    throw refuse(
      "the sets are too large for the exact likelihood. With sets so large, glm() with a term for " +
        "the set gives nearly the same.",
    );
  }
  const idle = pairs.filter((count) => !count).length;
  const note = `Without both a case and a control, and so of no use to the estimates: ${idle} of ` +
    `${countOf(pairs.length, "matched set")}. N still counts their rows.`;
  return { sets, event, notes: idle ? [note] : [] };
}

/** Intervals are Wald's, and terms are tested by the likelihood ratio. */
function fitConditional(design: Design<"numbers">): Fit {
  const { sets, event, notes } = matchedSets(design);
  const cases = sets.departed.length;
  const solve = (columns: Matrix) =>
    maximiseFromZero((kept, beta) => conditionalLikelihood(sets, kept, beta), columns, cases);
  const x = design.matrix.map((column) => arrange(sets, column));
  const solution = solve(x);
  const found = coxEstimates(design, solution, solution.covariance);
  const rank = solution.kept.length;
  const logLik = solution.converged ? solution.final.logLik : NaN;
  const statistic = 2 * (logLik - solution.initial.logLik);

  function refitWithout(dropped: readonly number[]): Nested {
    const fit = dropped.length ? solve(x.filter((_, j) => !dropped.includes(j))) : solution;
    return { rank: fit.kept.length, deviance: fit.converged ? -2 * fit.final.logLik : NaN };
  }

  return {
    design,
    name: "conditional logistic regression",
    details: "exact conditional likelihood",
    blocks: [{ kind: "coefficients", estimates: found.estimates }],
    covariance: found.covariance,
    residualDf: cases - rank,
    inverseLink: Math.exp,
    effect: ODDS_RATIO,
    termTests: { name: "likelihood-ratio", pValue: compareNested(design.terms, refitWithout) },
    events: event,
    glance: () => ({
      n: event.length,
      nevent: cases,
      "statistic.log": statistic,
      "p.value.log": jointPValue(statistic, rank),
      ...criteria(logLik, rank, cases),
      nobs: event.length,
    }),
    notes: [
      ...notes,
      ...found.notes,
      ...rank < x.length
        ? ["A term that is the same throughout each matched set has no estimate."]
        : [],
    ],
  };
}

const CONDITIONAL_LOGISTIC: ModelFamily<"numbers"> = {
  outcome: "numbers",
  intercept: "implied",
  takes: ["offset", "strata"],
  fit: fitConditional,
};

/**
 * Fits a logistic model to matched cases and controls by the exact conditional likelihood, as
 * `clogit` of R's survival. `strata()` names the matched sets, which may have several cases each.
 *
 * @example
 * ```ts
 * import { clogit, exampleTrial } from "@summa/tables";
 *
 * console.log(clogit("response ~ arm + age + strata(stage, grade)", exampleTrial()));
 * ```
 */
export function clogit(
  formula: string,
  data: FrameInput,
  options: Pick<DesignOptions, "offset" | "reference"> = {},
): FittedModel {
  const action = "fit the conditional logistic model";
  return fitFamily(CONDITIONAL_LOGISTIC, action, formula, data, options);
}
