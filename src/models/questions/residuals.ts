import { SummaError } from "../../core/errors.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import type { Outcome } from "../design/design.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { LinearPredictor } from "./linear-predictor.ts";
import { slopeAt } from "./link.ts";
import { inPlace } from "./predict.ts";
import { refuseFitsWith, sourceOf, usesRandomEffects } from "./requirements.ts";

/**
 * The options of `model.residuals`.
 *
 * @example
 * ```ts
 * import { exampleTrial, glm, type ResidualsOptions } from "@summa/tables";
 *
 * const options: ResidualsOptions = { type: "deviance" };
 * glm("response ~ age", exampleTrial(), { family: "binomial" }).residuals(options);
 * ```
 */
export interface ResidualsOptions {
  /**
   * "response", the default, is the outcome less its predicted mean. "link" is that on the scale of
   * the linear predictor, which R calls "working". "pearson" and "deviance" include the weights.
   * A survival time has "martingale", its default, and "deviance", both without the weights.
   */
  readonly type?: "response" | "link" | "pearson" | "deviance" | "martingale";
  /** Of a mixed model: whether the mean has each cluster's predicted effects. Default: true. */
  readonly randomEffects?: boolean;
}

const ACTION = "find the residuals";
const RULES: Rules<ResidualsOptions> = {
  type: is.oneOf("response", "link", "pearson", "deviance", "martingale"),
  randomEffects: is.boolean,
};

/** The outcome as the numbers whose mean a model predicts. Of two levels, the second is 1. */
function observed(outcome: Outcome): ArrayLike<number> {
  if (outcome.kind === "numbers") return outcome.values;
  if (outcome.kind === "levels" && outcome.levels.length === 2) return outcome.codes;
  const found = outcome.kind === "levels" ? "has more than two levels" : "is a survival time";
  const help = outcome.kind === "survival" ? " A model from `coxph` has martingale residuals." : "";
  throw new SummaError(ACTION, `the outcome ${found}, so no mean can be taken from it.${help}`);
}

/** A row's residual, by its index among the design's rows. */
type Residual = (index: number) => number;

/**
 * Martingale residuals, which are the events less those expected, or deviance residuals, which
 * make them more symmetric (Therneau and Grambsch 2000, ch. 4).
 */
function ofEvents(
  event: ArrayLike<number>,
  expected: ArrayLike<number>,
  type: ResidualsOptions["type"] = "martingale",
): Residual {
  if (type === "martingale") return (i) => event[i] - expected[i];
  if (type !== "deviance") {
    throw new SummaError(
      ACTION,
      `\`type\` is "${type}", and a survival time has no mean. Use "martingale" or "deviance".`,
    );
  }
  return (i) => {
    const excess = event[i] - expected[i];
    const deviance = -2 * (excess + (event[i] && Math.log(expected[i])));
    return Math.sign(excess) * Math.sqrt(Math.max(0, deviance));
  };
}

function ofMeans(
  fit: ResolvedFit,
  randomPart: ArrayLike<number> | undefined,
  type: ResidualsOptions["type"] = "response",
): Residual {
  const { design, given, given: { distribution } } = fit;
  const outcome = observed(design.outcome);
  refuseFitsWith(ACTION, fit, ["baseline"]);
  if (type === "martingale") {
    throw new SummaError(ACTION, '`type` is "martingale", which is for a model of survival times.');
  }
  if (!distribution && (type === "pearson" || type === "deviance")) {
    throw new SummaError(
      ACTION,
      `\`type\` is "${type}", and this fit has no \`distribution\`. Use "response" or "link".`,
    );
  }
  const predictors = new LinearPredictor(fit).inRows(design, randomPart);
  return (i) => {
    const mean = given.inverseLink(predictors[i]);
    const difference = outcome[i] - mean;
    if (type === "response") return difference;
    if (type === "link") return difference / slopeAt(given, predictors[i]);
    const weight = design.weights?.[i] ?? 1;
    if (type === "pearson") return difference * Math.sqrt(weight / distribution!.variance(mean));
    const deviance = Math.max(0, weight * distribution!.deviance(outcome[i], mean));
    return Math.sign(difference) * Math.sqrt(deviance);
  };
}

/** What `model.residuals` gives. */
export function residuals(fit: ResolvedFit, options: ResidualsOptions): (number | null)[] {
  const { type, randomEffects } = checkOptions(ACTION, options, RULES);
  refuseFitsWith(ACTION, fit, ["levels", "equations", "thresholds", "imputations"]);
  const { design, design: { outcome }, given } = fit;
  const withEffects = usesRandomEffects(ACTION, fit, randomEffects);
  const residual = outcome.kind === "survival" && given.expectedEvents
    ? ofEvents(outcome.event, given.expectedEvents(), type)
    : ofMeans(fit, withEffects ? given.randomPart!() : undefined, type);
  return inPlace(sourceOf(ACTION, design).data.nrow, design.rows, residual);
}
