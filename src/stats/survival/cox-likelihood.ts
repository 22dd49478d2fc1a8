import { addMultiple, dot, type Matrix, multiply, zeroMatrix } from "../linear/matrix.ts";
import { nestedSums, type RiskSets } from "./cox-risk-sets.ts";

/** The partial likelihood at some coefficients. Rows are in the order of the risk sets. */
export interface Likelihood {
  readonly logLik: number;
  readonly score: Float64Array;
  readonly information: Matrix;
  /** The information's diagonal before the means are taken off: the scale of its rounding error. */
  readonly uncentredDiagonal: Float64Array;
  readonly predictor: Float64Array;
  /** What each row adds to the score, with its weight (Therneau and Grambsch 2000, section 4.5). */
  scoreResiduals(): Matrix;
  /** By event: its value less the mean of its risk set, without its weight (Schoenfeld 1982). */
  schoenfeldResiduals(): Matrix;
}

function product(
  a: Float64Array,
  b: Float64Array,
  result: Float64Array = new Float64Array(a.length),
): Float64Array {
  for (let i = 0; i < a.length; i++) result[i] = a[i] * b[i];
  return result;
}

/**
 * Each row's log hazard ratio to the highest in its block's risk set, so that no exponential
 * overflows and no risk set's sum vanishes. `carried` is, by block, the ratio of the highest hazard
 * before it to the highest now, and 0 where a stratum starts.
 */
function relativeToHighest(sets: RiskSets, predictor: Float64Array) {
  const { bounds, opensStratum } = sets;
  const relative = new Float64Array(predictor.length);
  const carried = new Float64Array(opensStratum.length);
  for (let block = 0, highest = 0; block < carried.length; block++) {
    const [start, end] = [bounds[block], bounds[block + 1]];
    const before = highest = opensStratum[block] ? -Infinity : highest;
    for (let i = start; i < end; i++) highest = Math.max(highest, predictor[i]);
    for (let i = start; i < end; i++) relative[i] = predictor[i] - highest;
    carried[block] = before === highest ? 1 : Math.exp(before - highest);
  }
  return { relative, sums: nestedSums(sets, carried) };
}

/** Each row's log hazard ratio to the highest in its stratum. */
function relativeInStratum({ bounds, opensStratum }: RiskSets, predictor: Float64Array) {
  const relative = new Float64Array(predictor.length);
  for (let block = opensStratum.length - 1, end = predictor.length; block >= 0; block--) {
    if (!opensStratum[block]) continue;
    let highest = -Infinity;
    for (let i = bounds[block]; i < end; i++) highest = Math.max(highest, predictor[i]);
    for (let i = bounds[block]; i < end; i++) relative[i] = predictor[i] - highest;
    end = bounds[block];
  }
  return relative;
}

/**
 * The weights of the events, by event and by row, with 0 for each whose row holds all the hazard of
 * its risk set. Such an event adds nothing to the likelihood or its derivatives. But if it has an
 * outlying covariate, its rounding error would swamp what the other events add.
 */
function withoutCertainEvents(sets: RiskSets, risks: Float64Array, totals: Float64Array) {
  const { bounds, deaths } = sets;
  let left: Pick<RiskSets, "observed" | "eventWeights"> | undefined;
  for (let block = 0, event = 0; block < deaths.length; event += deaths[block++]) {
    const row = bounds[block + 1] - 1;
    if (deaths[block] !== 1 || totals[event] !== risks[row]) continue;
    left ??= { observed: sets.observed.slice(), eventWeights: sets.eventWeights.slice() };
    left.observed[row] = left.eventWeights[event] = 0;
  }
  return left ?? sets;
}

/**
 * Cox's (1972) log partial likelihood and its score, with the sums that they are made of.
 * `uncertain` has the events' weights, and the events expected of each row, without certain events.
 */
export function partialScore(sets: RiskSets, x: Matrix, beta: Float64Array) {
  const { weights, offset } = sets;
  const predictor = multiply(x, beta, new Float64Array(weights.length));
  addMultiple(predictor, 1, offset);
  const { relative, sums } = sets.sums
    ? { relative: relativeInStratum(sets, predictor), sums: sets.sums }
    : relativeToHighest(sets, predictor);
  const risks = new Float64Array(weights.length);
  for (let i = 0; i < risks.length; i++) risks[i] = weights[i] * Math.exp(relative[i]);
  const totals = sums.overRiskSets(risks);
  const shares = totals.map((total) => 1 / total);
  const { observed, eventWeights } = withoutCertainEvents(sets, risks, totals);
  const expected = product(risks, sums.whileAtRisk(product(eventWeights, shares)));
  const martingale = observed.map((weight, i) => weight - expected[i]);
  return {
    logLik: dot(sets.observed, relative) - dot(sets.eventWeights, totals.map(Math.log)),
    score: Float64Array.from(x, (column) => dot(martingale, column)),
    predictor,
    sums: { ...sums, risks, shares, hazards: product(sets.eventWeights, shares), martingale },
    uncertain: { eventWeights, expected },
  };
}

/**
 * The log partial likelihood with two derivatives. The information is a sum over events of the
 * covariance in the risk set. It is found as XᵀEX − MᵀWM, with E the events expected of each row
 * and M the means of the risk sets, so that no matrix is carried from row to row.
 */
export function partialLikelihood(sets: RiskSets, x: Matrix, beta: Float64Array): Likelihood {
  const { weights } = sets;
  const { sums, uncertain: { eventWeights, expected }, ...scored } = partialScore(sets, x, beta);
  const { risks, shares, hazards, martingale } = sums;
  const byRow = new Float64Array(risks.length);
  const byEvent = new Float64Array(shares.length);
  const means = x.map((column) => {
    const totals = sums.overRiskSets(product(risks, column, byRow));
    return product(totals, shares, totals);
  });
  const information = zeroMatrix(x.length, x.length);
  const uncentredDiagonal = new Float64Array(x.length);
  x.forEach((column, j) => {
    product(expected, column, byRow);
    product(eventWeights, means[j], byEvent);
    uncentredDiagonal[j] = dot(byRow, column);
    for (let k = 0; k <= j; k++) {
      information[j][k] = information[k][j] = dot(byRow, x[k]) - dot(byEvent, means[k]);
    }
  });

  /** A column at each event, less the mean of the risk sets of the events tied with it. */
  function schoenfeld(column: Float64Array, j: number): Float64Array {
    const residuals = new Float64Array(shares.length);
    let event = 0;
    sets.deaths.forEach((count, block) => {
      let mean = 0;
      for (let k = 0; k < count; k++) mean += means[j][event + k] / count;
      const end = sets.bounds[block + 1];
      for (let i = end - count; i < end; i++) residuals[event++] = column[i] - mean;
    });
    return residuals;
  }

  return {
    ...scored,
    schoenfeldResiduals: () => x.map(schoenfeld),
    information,
    uncentredDiagonal,
    scoreResiduals: () =>
      x.map((column, j) => {
        const residuals = product(risks, sums.whileAtRisk(product(hazards, means[j])));
        for (let i = 0; i < residuals.length; i++) residuals[i] += martingale[i] * column[i];
        let event = 0;
        sets.deaths.forEach((count, block) => {
          let mean = 0;
          for (let k = 0; k < count; k++) mean += means[j][event++] / count;
          const end = sets.bounds[block + 1];
          for (let i = end - count; i < end; i++) residuals[i] -= weights[i] * mean;
        });
        return residuals;
      }),
  };
}
