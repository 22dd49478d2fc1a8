/** Fine and Gray's (1999) model: a Cox model in whose risk sets competing events stay, weighted. */
import type { Matrix } from "../linear/matrix.ts";
import { partialScore } from "./cox-likelihood.ts";
import { nestedSums, type RiskSets, riskSets } from "./cox-risk-sets.ts";
import type { CoxSolution } from "./cox.ts";
import type { CompetingSample } from "./cumulative-incidence.ts";

/**
 * Risk sets of one stratum, so from the last time to the first, with what censoring did to them.
 */
export interface SubdistributionSets extends RiskSets {
  /** By row: 1 if it was censored. */
  readonly censored: Float64Array;
  /** By row: for a competing event, one over the chance of being uncensored until then. Else 0. */
  readonly staying: Float64Array;
  /** By block: the Kaplan-Meier chance of being uncensored just before its time. */
  readonly uncensored: Float64Array;
}

type Censoring = Omit<SubdistributionSets, "sums">;

/** For each block, the weighted sum of a value of the competing events at earlier times. */
function sumOfEarlier({ bounds, staying, deaths }: Censoring, byRow: Float64Array): Float64Array {
  const sums = new Float64Array(deaths.length);
  for (let block = deaths.length - 1, sum = 0; block >= 0; block--) {
    sums[block] = sum;
    for (let i = bounds[block]; i < bounds[block + 1]; i++) sum += staying[i] * byRow[i];
  }
  return sums;
}

/** For each block, the weighted sum of a value of the events at its time and later. */
function sumFromHere({ deaths, uncensored }: Censoring, byEvent: Float64Array): Float64Array {
  const sums = new Float64Array(deaths.length);
  for (let block = 0, event = 0, sum = 0; block < deaths.length; block++) {
    for (let k = 0; k < deaths[block]; k++) sum += uncensored[block] * byEvent[event++];
    sums[block] = sum;
  }
  return sums;
}

function sumInBlock({ bounds }: RiskSets, block: number, byRow: Float64Array): number {
  let sum = 0;
  for (let i = bounds[block]; i < bounds[block + 1]; i++) sum += byRow[i];
  return sum;
}

/**
 * The risk sets of the subdistribution hazard, with Breslow's rule for ties. A row whose competing
 * event was at s stays at time t with the weight G(t−) / G(s−), where G is the curve of censoring.
 */
export function subdistributionSets(sample: CompetingSample): SubdistributionSets {
  const plain = riskSets(sample, "breslow");
  const { order, bounds, deaths } = plain;
  const { event, competing } = sample;
  const censored = Float64Array.from(order, (row) => 1 - event[row] - competing[row]);
  const staying = new Float64Array(order.length);
  const uncensored = new Float64Array(deaths.length);
  for (let block = deaths.length - 1, chance = 1; block >= 0; block--) {
    uncensored[block] = chance;
    for (let i = bounds[block]; i < bounds[block + 1]; i++) {
      staying[i] = competing[order[i]] / chance;
    }
    chance *= 1 - sumInBlock(plain, block, censored) / bounds[block + 1];
  }
  const sets = { ...plain, censored, staying, uncensored };
  const followed = nestedSums(plain, new Float64Array(deaths.length).fill(1));

  function overRiskSets(byRow: Float64Array): Float64Array {
    const [sums, earlier] = [followed.overRiskSets(byRow), sumOfEarlier(sets, byRow)];
    for (let block = 0, at = 0; block < deaths.length; block++) {
      for (let k = 0; k < deaths[block]; k++) sums[at++] += uncensored[block] * earlier[block];
    }
    return sums;
  }

  function whileAtRisk(byEvent: Float64Array): Float64Array {
    const [sums, later] = [followed.whileAtRisk(byEvent), sumFromHere(sets, byEvent)];
    for (let block = 1; block < deaths.length; block++) {
      for (let i = bounds[block]; i < bounds[block + 1]; i++) {
        sums[i] += staying[i] * later[block - 1];
      }
    }
    return sums;
  }

  return { ...sets, sums: { overRiskSets, whileAtRisk } };
}

/**
 * What each row adds to the score: its residual, Fine and Gray's η, and their ψ, which is what it
 * adds through the curve of censoring. `x` has the columns that were kept.
 */
export function subdistributionScores(
  sets: SubdistributionSets,
  x: Matrix,
  { coefficients, final }: CoxSolution,
): Matrix {
  const { bounds, censored } = sets;
  const { risks, shares, hazards, overRiskSets } = partialScore(sets, x, coefficients).sums;
  const [earlierRisk, laterHazard] = [sumOfEarlier(sets, risks), sumFromHere(sets, hazards)];
  return final.scoreResiduals().map((scores, j) => {
    const weighted = risks.map((risk, i) => risk * x[j][i]);
    const means = overRiskSets(weighted).map((total, k) => total * shares[k]);
    const earlierValue = sumOfEarlier(sets, weighted);
    const laterMean = sumFromHere(sets, means.map((mean, k) => mean * hazards[k]));
    for (let block = laterMean.length - 1, expected = 0; block >= 0; block--) {
      const atRisk = bounds[block + 1];
      const effect =
        (earlierValue[block] * laterHazard[block] - earlierRisk[block] * laterMean[block]) / atRisk;
      expected += effect * sumInBlock(sets, block, censored) / atRisk;
      for (let i = bounds[block]; i < atRisk; i++) scores[i] += censored[i] * effect - expected;
    }
    return scores;
  });
}
