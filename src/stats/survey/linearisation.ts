import { totalsBy, valuesAt } from "../rows.ts";
import { crossProducts, type SurveyVariance } from "./variance.ts";

/**
 * What a stratum with one cluster adds to a variance. "fail" refuses the design, "adjust" measures
 * the cluster from the mean of all clusters, "average" takes the mean of the other strata, and
 * "certainty" and "remove" add nothing.
 *
 * @example
 * ```ts
 * import type { LonelyPsu } from "@summa/tables";
 *
 * const lonelyPsu: LonelyPsu = "adjust";
 * ```
 */
export type LonelyPsu = "fail" | "adjust" | "certainty" | "average" | "remove";

/** A stratum of the whole sample. Those of a later stage lie within a cluster of the one before. */
export interface SamplingStratum {
  /** How many clusters were drawn. */
  readonly sampled: number;
  /** What fraction of the population's clusters they are: 0 for sampling with replacement. */
  readonly fraction: number;
  /** The cluster that holds the stratum: 0 at the first stage. */
  readonly parent: number;
  /** The product of the sampling fractions of the earlier stages. */
  readonly reach: number;
}

/** One stage of sampling. Clusters and strata are numbered from 0. */
export interface Stage {
  readonly clusterOfRow: Int32Array;
  readonly stratumOfCluster: Int32Array;
  readonly strata: readonly SamplingStratum[];
}

/** Above this sampling fraction a stratum is a census, and has no sampling variance. */
const CENSUS = 1 - 1e-7;

/** Whether a stratum adds to the variance, but has no second cluster to estimate that from. */
export function isLonely({ sampled, fraction, reach }: SamplingStratum): boolean {
  return sampled === 1 && fraction <= CENSUS && reach > 0;
}

/**
 * Variances by Taylor linearisation: at each stage, Σ (1 − f) n / (n − 1) Σ (total − mean)² over
 * the strata and their clusters' totals of influence, times the sampling fractions of the stages
 * before (Särndal, Swensson and Wretman 1992, sections 4.4 and 5.5). A cluster with no row in the
 * domain has a total of 0.
 */
export function linearisedVariance(
  weights: Float64Array,
  stages: readonly Stage[],
  lonelyPsu: LonelyPsu,
): SurveyVariance {
  let degreesOfFreedom: number | undefined;
  return {
    method: "linearisation",
    weights,
    degreesOfFreedom: () => degreesOfFreedom ??= clustersLessStrata(stages[0], weights),
    covariance(estimator) {
      const influence = estimator.influence();
      return stages
        .filter(({ strata }, depth) => depth === 0 || strata.some(({ reach }) => reach > 0))
        .map((stage) => stageCovariance(stage, influence, lonelyPsu))
        .reduce((sum, next) => sum.map((row, i) => row.map((value, j) => value + next[i][j])));
    },
    subset: (rows) =>
      linearisedVariance(
        valuesAt(weights, rows),
        stages.map((stage) => restrict(stage, rows)),
        lonelyPsu,
      ),
  };
}

/** Keeps the clusters that hold these rows, so that work is in proportion to the domain. */
function restrict({ clusterOfRow, stratumOfCluster, strata }: Stage, rows: Int32Array): Stage {
  const renumbered = new Int32Array(stratumOfCluster.length).fill(-1);
  const [clusters, kept] = [new Int32Array(rows.length), new Int32Array(rows.length)];
  let count = 0;
  for (let at = 0; at < rows.length; at++) {
    const cluster = clusterOfRow[rows[at]];
    if (renumbered[cluster] < 0) {
      kept[count] = stratumOfCluster[cluster];
      renumbered[cluster] = count++;
    }
    clusters[at] = renumbered[cluster];
  }
  return { clusterOfRow: clusters, stratumOfCluster: kept.subarray(0, count), strata };
}

function clustersLessStrata(stage: Stage, weights: Float64Array): number {
  const clusters = totalsBy(stage.clusterOfRow, stage.stratumOfCluster.length, weights);
  const strata = totalsBy(stage.stratumOfCluster, stage.strata.length, clusters);
  const countWeighted = (totals: Float64Array) => totals.filter((total) => total > 0).length;
  return countWeighted(clusters) - countWeighted(strata);
}

function stageCovariance(
  { clusterOfRow, stratumOfCluster, strata }: Stage,
  influence: readonly Float64Array[],
  lonelyPsu: LonelyPsu,
): number[][] {
  const clusters = stratumOfCluster.length;
  const present = totalsBy(stratumOfCluster, strata.length, new Float64Array(clusters).fill(1));
  const sumInParent = parentSummer(strata, present);
  const scales = stratumScales(strata, lonelyPsu, sumInParent);

  // After the domain's clusters comes an entry for each stratum, for all its clusters outside the
  // domain.
  const factors = new Float64Array(clusters + strata.length);
  for (let at = 0; at < clusters; at++) factors[at] = scales[stratumOfCluster[at]];
  strata.forEach(({ sampled }, at) => {
    if (present[at]) factors[clusters + at] = scales[at] * (sampled - present[at]);
  });

  const deviations = influence.map((values) => {
    const totals = totalsBy(clusterOfRow, factors.length, values);
    const sums = totalsBy(stratumOfCluster, strata.length, totals);
    const centres = sums.map((sum, at) => sum / strata[at].sampled);
    if (lonelyPsu === "adjust") {
      const [sum, count] = [sumInParent((at) => sums[at]), sumInParent((at) => strata[at].sampled)];
      strata.forEach((stratum, at) => {
        if (present[at] && isLonely(stratum)) centres[at] = sum(at) / count(at);
      });
    }
    for (let at = 0; at < clusters; at++) totals[at] -= centres[stratumOfCluster[at]];
    centres.forEach((centre, at) => totals[clusters + at] = -centre);
    return totals;
  });
  return crossProducts(deviations, factors);
}

type ByStratum = (stratum: number) => number;

/** Sums a quantity over the domain's strata that share each stratum's parent. */
function parentSummer(strata: readonly SamplingStratum[], present: Float64Array) {
  return (quantity: ByStratum): ByStratum => {
    const sums = new Map<number, number>();
    strata.forEach(({ parent }, at) => {
      if (present[at]) sums.set(parent, (sums.get(parent) ?? 0) + quantity(at));
    });
    return (at) => sums.get(strata[at].parent) ?? 0;
  };
}

function stratumScales(
  strata: readonly SamplingStratum[],
  lonelyPsu: LonelyPsu,
  sumInParent: (quantity: ByStratum) => ByStratum,
): number[] {
  const scales = strata.map(({ sampled, fraction, reach }) =>
    fraction > CENSUS ? 0 : reach * (1 - fraction) * sampled / Math.max(1, sampled - 1)
  );
  if (lonelyPsu !== "average") return scales;
  const all = sumInParent(() => 1);
  const usable = sumInParent((at) => isLonely(strata[at]) ? 0 : 1);
  return scales.map((scale, at) => usable(at) ? scale * all(at) / usable(at) : NaN);
}
