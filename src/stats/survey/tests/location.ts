/** Design-based tests that groups share a location: of their means, or of their rank scores. */
import { SummaError } from "../../../core/errors.ts";
import { checkOptions, is } from "../../../core/options.ts";
import { pt, qnorm, qt } from "../../distributions/distributions.ts";
import { dot } from "../../linear/matrix.ts";
import { indexValues } from "../../sort.ts";
import { DEFAULT_CONF_LEVEL, type ResultWith, tailArea } from "../../test-result.ts";
import { fResult } from "../../tests/oneway.ts";
import type { Estimator, SurveyVariance } from "../variance.ts";
import { checkTwoGroups, groupedDomain, type GroupedSample, groupMeans } from "./grouped.ts";
import { noVariance, remainingDf, type SurveyTestResult, waldStatistic } from "./wald.ts";

type DifferenceResult = SurveyTestResult & ResultWith<"estimate" | "std.error">;

/** A standard error under this share of the largest value is rounding error. */
const NOISE = 1e-12;

/** The first group's mean less each other group's. */
function meanDifferences(grouped: GroupedSample): Estimator {
  const { domain: { weights }, values, groups: { codes, count } } = grouped;
  return {
    estimate(own) {
      const { means } = groupMeans(grouped, own);
      return means.slice(1).map((mean) => means[0] - mean);
    },
    influence() {
      const { sizes, means } = groupMeans(grouped, weights);
      const columns = Array.from({ length: count - 1 }, () => new Float64Array(values.length));
      for (let row = 0; row < values.length; row++) {
        const group = codes[row];
        const pull = weights[row] * (values[row] - means[group]) / sizes[group];
        if (group > 0) columns[group - 1][row] = -pull;
        else for (let other = 1; other < count; other++) columns[other - 1][row] = pull;
      }
      return columns;
    },
  };
}

/** The same estimator, with replicates applied to its linear approximation. */
function linearised(estimator: Estimator, weights: Float64Array): Estimator {
  const influence = estimator.influence();
  const estimates = estimator.estimate(weights);
  return {
    influence: () => influence,
    estimate(own) {
      const ratios = own.map((weight, row) => weight / weights[row]);
      return influence.map((column, at) => estimates[at] + dot(column, ratios));
    },
  };
}

function estimateDifferences(
  { domain, values }: GroupedSample,
  estimator: Estimator,
  action: string,
) {
  let [least, most] = [Infinity, -Infinity];
  for (let row = 0; row < values.length; row++) {
    least = Math.min(least, values[row]);
    most = Math.max(most, values[row]);
  }
  if (least === most) throw new SummaError(action, "all values are equal.");
  if (!Number.isFinite((most - least) ** 2)) {
    throw new SummaError(action, "it needs finite values, and some are infinite or too large.");
  }
  const estimates = Float64Array.from(estimator.estimate(domain.weights));
  const df = remainingDf(domain, estimates.length, action);
  const covariance = domain.covariance(estimator);
  const noise = NOISE * Math.max(-least, most);
  if (!covariance.every((row, at) => Math.sqrt(row[at]) > noise)) throw noVariance(action);
  return { estimates, covariance, df };
}

function tResult(
  { estimates: [estimate], covariance, df }: ReturnType<typeof estimateDifferences>,
  method: string,
): DifferenceResult {
  const error = Math.sqrt(covariance[0][0]);
  const statistic = estimate / error;
  const p = 2 * pt(-Math.abs(statistic), df);
  return { estimate, "std.error": error, statistic, parameter: df, "p.value": p, method };
}

/**
 * The first group's weighted mean less the second's, over its design-based standard error, against
 * Student's t on the domain's degrees of freedom less 1. R's `svyttest` has the opposite sign.
 * NaN in `values` and a negative code in `groups` are missing.
 */
export function svyTTest(
  design: SurveyVariance,
  values: Float64Array,
  groups: Int32Array,
  options: { readonly confLevel?: number } = {},
): DifferenceResult & ResultWith<"conf.low" | "conf.high"> {
  const action = "run the design-based t-test";
  const { confLevel = DEFAULT_CONF_LEVEL } = checkOptions(action, options, {
    confLevel: is.confidenceLevel,
  });
  const grouped = groupedDomain(design, values, groups, action);
  checkTwoGroups(grouped.groups.count, action);
  const differences = estimateDifferences(grouped, meanDifferences(grouped), action);
  const result = tResult(differences, "Design-based t-test");
  const quantile = qt(tailArea("two.sided", confLevel), result.parameter, { upper: true });
  const margin = quantile * result["std.error"];
  return { ...result, "conf.low": result.estimate - margin, "conf.high": result.estimate + margin };
}

/** Rounding must not lift the middle one of equally weighted rows above the median. */
const HALF = 0.5 + 1e-11;

const BY_RANK = { method: "Design-based Kruskal-Wallis test", score: (share: number) => share };

/** Each rank test's score of a rank, which is given as a share of the population. */
const RANK_TESTS = {
  wilcoxon: BY_RANK,
  kruskal: BY_RANK,
  median: { method: "Design-based median test", score: (share: number) => Number(share > HALF) },
  vanderwaerden: {
    method: "Design-based van der Waerden test",
    score: (share: number) => qnorm(share),
  },
};

/**
 * The score of each row's rank in the population: the weight before it and half its own. As in R,
 * tied rows take the plain mean of the ranks that they have in the order of the data.
 */
function populationRankScores(
  { domain: { weights }, values }: GroupedSample,
  score: (share: number) => number,
) {
  const { places, distinct: { length: count } } = indexValues(values);
  const [tiedWeight, tiedRows, scores] = [0, 1, 2].map(() => new Float64Array(count));
  for (let row = 0; row < places.length; row++) {
    const place = places[row];
    scores[place] += tiedWeight[place] + weights[row] / 2;
    tiedWeight[place] += weights[row];
    tiedRows[place]++;
  }
  let total = 0;
  for (let place = 0; place < count; place++) {
    scores[place] = total + scores[place] / tiedRows[place];
    total += tiedWeight[place];
  }
  for (let place = 0; place < count; place++) scores[place] = score(scores[place] / total);
  const byRow = new Float64Array(places.length);
  for (let row = 0; row < places.length; row++) byRow[row] = scores[places[row]];
  return byRow;
}

/**
 * Lumley and Scott's (2013) test of the groups' mean rank scores, as R's `svyranktest`. Two groups
 * give a t-test of the first less the second; k groups give Wald's statistic over k − 1, against F
 * on k − 1 and the domain's degrees of freedom less k − 1. Missing values are as in `svyTTest`.
 */
export function svyRankTest(
  design: SurveyVariance,
  values: Float64Array,
  groups: Int32Array,
  test: keyof typeof RANK_TESTS = "wilcoxon",
): SurveyTestResult {
  const action = "run the design-based rank test";
  const { method, score } = RANK_TESTS[test];
  const grouped = groupedDomain(design, values, groups, action);
  const scored = { ...grouped, values: populationRankScores(grouped, score) };
  if (test === "median" && !(scored.values.includes(0) && scored.values.includes(1))) {
    throw new SummaError(action, "all values are on one side of the median.");
  }
  const estimator = linearised(meanDifferences(scored), scored.domain.weights);
  const differences = estimateDifferences(scored, estimator, action);
  const { estimates, covariance, df } = differences;
  if (estimates.length === 1) return tResult(differences, method);
  const statistic = waldStatistic(estimates, covariance, action) / estimates.length;
  return fResult(statistic, estimates.length, df, method);
}
