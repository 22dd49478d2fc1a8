/** Grambsch and Therneau's (1994) check of whether a Cox model's coefficients change with time. */
import { type Matrix, multiply } from "../linear/matrix.ts";
import { cholesky, invertFactored, quadraticForm } from "../linear/triangular.ts";
import { meanRanks } from "../ranks.ts";
import { valuesAt } from "../rows.ts";
import { partialLikelihood } from "./cox-likelihood.ts";
import type { CoxSample, RiskSets } from "./cox-risk-sets.ts";
import { kaplanMeier } from "./kaplan-meier.ts";

/** The scales of time on which a coefficient can be tested for a trend. */
export const TIME_TRANSFORMS = ["km", "rank", "identity", "log"] as const;

/** A pivot below this share of its diagonal entry is rounding error. */
const SINGULAR = 1e-9;

/** A Cox model at its maximum. `x` has the columns that were kept, in the order of `sets`. */
export interface CoxMaximum {
  readonly sample: CoxSample;
  readonly sets: RiskSets;
  readonly x: Matrix;
  readonly coefficients: Float64Array;
}

/** Each row's time on a scale. "km" is one minus the unweighted Kaplan-Meier curve just before. */
export function transformTimes(
  sample: CoxSample,
  transform: typeof TIME_TRANSFORMS[number],
): Float64Array {
  const { time } = sample;
  if (transform === "identity") return time;
  if (transform === "log") return time.map(Math.log);
  if (transform === "km") {
    const steps = kaplanMeier({ ...sample, weights: undefined }, {
      confLevel: 0.95,
      confType: "plain",
    });
    const fallen = new Map(steps.map((step, i) => [step.time, i ? 1 - steps[i - 1].estimate : 0]));
    return time.map((value) => fallen.get(value)!);
  }
  return meanRanks(time);
}

/** The sample's row of each event, in the order of the risk sets. */
export function eventRows({ sample, sets }: CoxMaximum): Int32Array {
  return sets.order.filter((row) => sample.event[row]);
}

/**
 * A function that gives the score statistic for adding x·g(t) to the model, for any of its columns
 * x. `times` is g at each row of the sample. A statistic is NaN if x·g(t) is collinear with x.
 */
export function trendTest(
  maximum: CoxMaximum,
  times: Float64Array,
): (columns: readonly number[]) => number {
  const { sets, x, coefficients } = maximum;
  const atEvents = valuesAt(times, eventRows(maximum));
  // Centred on one of its own values, g is exactly 0 if all events are at one time.
  const centre = atEvents.toSorted()[atEvents.length >> 1];
  // Score and information are sums over events, so weighting these by g gives those of x·g(t).
  const [plain, once, twice] = [0, 1, 2].map((power) => {
    const factor = (time: number) => (time - centre) ** power;
    const observed = sets.observed.map((weight, i) =>
      weight && weight * factor(times[sets.order[i]])
    );
    const eventWeights = sets.eventWeights.map((weight, k) => weight * factor(atEvents[k]));
    return partialLikelihood({ ...sets, observed, eventWeights }, x, coefficients);
  });
  return (columns) => {
    const join = (own: Float64Array, added: Float64Array) =>
      Float64Array.of(...own, ...columns.map((j) => added[j]));
    const information = [
      ...x.map((_, j) => join(plain.information[j], once.information[j])),
      ...columns.map((j) => join(once.information[j], twice.information[j])),
    ];
    return quadraticForm(information, join(plain.score, once.score), SINGULAR) ?? NaN;
  };
}

/**
 * For each column, the scaled Schoenfeld residual of each event plus the coefficient: an estimate
 * of the coefficient at that time. `variance` is that of one such estimate.
 */
export function scaledSchoenfeld(
  { sets, x, coefficients }: CoxMaximum,
): { values: Float64Array; variance: number }[] {
  const { information, schoenfeldResiduals } = partialLikelihood(sets, x, coefficients);
  const residuals = schoenfeldResiduals();
  const { eventWeights } = sets;
  const events = eventWeights.reduce((sum, weight) => sum + weight, 0);
  return invertFactored(cholesky(information, 0)!).map((column, j) => ({
    values: multiply(residuals, column).map((value) => coefficients[j] + events * value),
    variance: events * column[j],
  }));
}
