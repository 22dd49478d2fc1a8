import { SummaError } from "../../core/errors.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { levelText, type Value } from "../../core/values.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import { frame, takeRows } from "../../data/frame.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { asMean, tReach, withLimits } from "./bounded.ts";
import { LevelPredictor } from "./level-predictor.ts";
import { LinearPredictor, rowOf } from "./linear-predictor.ts";
import { linkOf } from "./link.ts";
import {
  isMixed,
  probabilitiesOf,
  refuseFitsWith,
  sourceOf,
  usesRandomEffects,
} from "./requirements.ts";

/**
 * The options of `model.predict`.
 *
 * @example
 * ```ts
 * import { exampleTrial, lm, type PredictOptions } from "@summa/tables";
 *
 * const options = { interval: "prediction", confLevel: 0.9 } satisfies PredictOptions;
 * lm("marker ~ age", exampleTrial()).predict({ age: [50, 60] }, options);
 * ```
 */
export interface PredictOptions {
  /** The mean of the outcome, or the linear predictor. Default: "response". */
  readonly type?: "response" | "link";
  /** Adds limits for the mean, or in a linear model for one new outcome. */
  readonly interval?: "confidence" | "prediction";
  /** Default: 0.95. */
  readonly confLevel?: number;
  /** Of a mixed model: whether each cluster's predicted effects are added, or are 0. Default: true. */
  readonly randomEffects?: boolean;
}

/** `PredictOptions`, with the types of prediction that only an outcome of levels has. */
export interface AnyPredictOptions extends Omit<PredictOptions, "type"> {
  readonly type?: PredictOptions["type"] | "probs" | "class";
}

/**
 * A prediction with its interval.
 *
 * @example
 * ```ts
 * import { exampleTrial, lm, type Prediction } from "@summa/tables";
 *
 * const model = lm("marker ~ age", exampleTrial());
 * const at60: Prediction | null = model.predict({ age: [60] }, { interval: "confidence" })[0];
 * ```
 */
export interface Prediction {
  /** The predicted value. */
  readonly estimate: number;
  /** The standard error of the predicted mean, with either kind of interval. */
  readonly "std.error": number;
  /** The lower limit. */
  readonly "conf.low": number;
  /** The upper limit. */
  readonly "conf.high": number;
}

const ACTION = "predict";
const RULES: Rules<AnyPredictOptions> = {
  type: is.oneOf("response", "link", "probs", "class"),
  randomEffects: is.boolean,
  interval: is.oneOf("confidence", "prediction"),
  confLevel: is.confidenceLevel,
};

/** Puts the value of each of some rows in its place among all. The other rows, and NaN, are null. */
export function inPlace<Value>(
  rowCount: number,
  rows: Int32Array,
  valueAt: (index: number) => Value | null,
): (Value | null)[] {
  const values = new Array<Value | null>(rowCount).fill(null);
  rows.forEach((row, index) => {
    const value = valueAt(index);
    if (!Number.isNaN(value)) values[row] = value;
  });
  return values;
}

/** The standard deviation of a new outcome about its mean. */
function scatterOf({ given, design, standardErrors }: ResolvedFit): number {
  const refuse = (reason: string) =>
    new SummaError(ACTION, `${reason} \`interval: "confidence"\` gives limits for the mean.`);
  if (isMixed(given)) {
    throw refuse("a prediction interval would leave out the variance between clusters.");
  }
  if (!given.distribution?.isNormal || linkOf(given) !== "identity") {
    throw refuse("a prediction interval needs a linear model of one data set, with normal errors.");
  }
  if (design.weights || standardErrors) {
    throw refuse(
      "a prediction interval needs one variance for all rows, which a model with " +
        `${design.weights ? "weights" : "robust errors"} does not assume.`,
    );
  }
  return Math.sqrt(given.distribution.dispersion ?? 1);
}

/** The rows to predict, with what their random effects add if `withEffects`. */
function rowsToPredict(fit: ResolvedFit, newData: FrameInput | undefined, withEffects: boolean) {
  const { design, given } = fit;
  if (newData === undefined) {
    refuseFitsWith(ACTION, fit, ["imputations"], "Give it the rows to predict.");
    const randomPart = withEffects ? given.randomPart!() : undefined;
    return { rowCount: sourceOf(ACTION, design).data.nrow, encoded: design, randomPart };
  }
  const data = frame(newData);
  const encoded = design.encode(data);
  const randomPart = withEffects ? given.randomPart!(takeRows(data, encoded.rows)) : undefined;
  return { rowCount: data.nrow, encoded, randomPart };
}

/** Throws if the options do not go together, or ask what the fit does not have. */
function checkRequest(
  fit: ResolvedFit,
  { type, interval, confLevel }: AnyPredictOptions,
  withEffects: boolean,
): void {
  const refuse = (reason: string) => new SummaError(ACTION, reason);
  if (confLevel !== undefined && !interval) {
    throw refuse("`confLevel` has no use without `interval`.");
  }
  if (interval && withEffects) {
    throw refuse(
      "an interval would leave out the error of the predicted random effects. With " +
        '`randomEffects: false`, `interval: "confidence"` gives limits where they are 0.',
    );
  }
  if (probabilitiesOf(fit.given)) {
    if (type === "link") refuseFitsWith(ACTION, fit, ["equations"]);
    if (!interval) return;
    throw refuse(
      "the probabilities of an outcome's levels have no `interval`. `avgComparisons` gives " +
        "limits for their differences.",
    );
  }
  refuseFitsWith(ACTION, fit, ["equations", "thresholds"]);
  if (type === "probs" || type === "class") {
    throw refuse(
      `\`type\` is "${type}", which is for a model of several levels, such as \`polr\` or ` +
        '`multinom` gives. Use "response" or "link".',
    );
  }
}

/** What `model.predict` gives. */
export function predict(
  fit: ResolvedFit,
  newData: FrameInput | undefined,
  options: AnyPredictOptions,
): (Value | Prediction | Record<string, number> | null)[] {
  const settings = checkOptions(ACTION, options, RULES);
  const { type = "response", interval, confLevel } = settings;
  const withEffects = usesRandomEffects(ACTION, fit, settings.randomEffects);
  checkRequest(fit, settings, withEffects);
  const { rowCount, encoded, randomPart } = rowsToPredict(fit, newData, withEffects);
  const probabilities = probabilitiesOf(fit.given);
  if (probabilities && type !== "link") {
    const { levels } = probabilities;
    const rows = new LevelPredictor(fit, probabilities).inRows(encoded, randomPart);
    return inPlace<Value | Record<string, number>>(rowCount, encoded.rows, (i) => {
      if (rows[i].some(Number.isNaN)) return null;
      if (type === "class") return levels[rows[i].indexOf(Math.max(...rows[i]))];
      return Object.fromEntries(levels.map((level, k) => [levelText(level), rows[i][k]]));
    });
  }
  const linear = new LinearPredictor(fit);
  if (!interval) {
    const predictors = linear.inRows(encoded, randomPart);
    const values = type === "link" ? predictors : predictors.map((x) => fit.given.inverseLink(x));
    return inPlace(rowCount, encoded.rows, (i) => values[i]);
  }
  const scatter = interval === "prediction" ? scatterOf(fit) : 0;
  const reach = tReach(confLevel ?? DEFAULT_CONF_LEVEL);
  return inPlace(rowCount, encoded.rows, (i) => {
    const mean = linear.combine(rowOf(encoded.matrix, i), encoded.offset?.[i]);
    if (Number.isNaN(mean.estimate)) return null;
    const spread = { ...mean, "std.error": Math.hypot(mean["std.error"], scatter) };
    const bounded = { ...withLimits(spread, reach(mean.df)), ...mean };
    const { df: _, ...prediction } = type === "link" ? bounded : asMean(fit, bounded);
    return prediction;
  });
}
