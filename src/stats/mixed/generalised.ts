/** Mixed-effects logistic and Poisson regression, by Laplace's approximation. */
import { leastSquares } from "../linear/least-squares.ts";
import { multiply } from "../linear/matrix.ts";
import { findSeparation } from "../regression/divergence.ts";
import { FAMILIES, LINKS } from "../regression/families.ts";
import { solveGlm } from "../regression/irls.ts";
import { basisOf, fromBasis } from "./basis.ts";
import { covarianceAt } from "./curvature.ts";
import { laplaceDeviance, type LaplaceProblem } from "./laplace.ts";
import type { MixedSolution } from "./linear.ts";
import { minimise } from "./minimise.ts";
import { RandomEffects, type RandomTerm } from "./random-effects.ts";

/** A fitted model, or why there is none. */
export type GeneralisedMixedResult =
  | {
    readonly logLikelihood: number;
    /** The kept columns that have no finite coefficient, and so have NaN. */
    readonly separating: readonly number[];
    /**
     * The estimates with their covariance. It is lazy, as a likelihood-ratio test needs neither.
     */
    solution(): MixedSolution;
  }
  | { readonly failure: "separation" | "cluster separation" | "no convergence" };

/** Past this SD of log odds, a maximum is an artefact of the approximation and not of the data. */
const LARGEST_SD = 10;

/** Whether any cluster has both events and non-events of a binomial outcome. */
export function variesWithin(
  { codes, clusterCount }: RandomTerm,
  { response, weights }: Pick<LaplaceProblem, "response" | "weights">,
): boolean {
  const seen = new Uint8Array(clusterCount);
  response.forEach((y, row) => {
    if (weights[row]) seen[codes[row]] |= (y > 0 ? 0b01 : 0) | (y < 1 ? 0b10 : 0);
  });
  return seen.includes(0b11);
}

/**
 * Fits by maximum likelihood. Rows that the fixed terms predict perfectly add nothing to the
 * deviance as a coefficient runs off, so leaving them out gives the likelihood's supremum.
 */
export function solveGeneralisedMixed(
  problem: LaplaceProblem & { readonly terms: readonly RandomTerm[] },
): GeneralisedMixedResult {
  const isBinomial = problem.family === "binomial";
  const family = FAMILIES[problem.family];
  const link = isBinomial ? LINKS.logit : LINKS.log;
  const fixedOnly = { ...problem, family, link };
  const plain = solveGlm(fixedOnly);
  if (!plain) return { failure: "no convergence" };
  const separation = findSeparation(fixedOnly, plain);
  const { weights = problem.weights, columns: separating = [] } = separation ?? {};
  const { kept } = plain.step;
  if (!weights.some(Boolean)) return { failure: "separation" };
  const basis = basisOf(problem.matrix, weights);
  const matrix = basis.columns;
  if (!matrix.length) return { failure: "separation" };

  const random = new RandomEffects(problem.terms);
  const deviance = laplaceDeviance({ ...problem, matrix, weights }, random);
  const start = leastSquares(matrix, multiply(problem.matrix, plain.coefficients), { weights })
    .coefficients;
  const point = minimise(deviance, Float64Array.of(...start, ...random.start))?.point;
  if (!point) return { failure: "no convergence" };
  const variances = random.describe(point.subarray(matrix.length));
  if (isBinomial && variances.some(({ meanVariance }) => meanVariance > LARGEST_SD ** 2)) {
    return { failure: "cluster separation" };
  }

  const { mode, predictor, penalty } = deviance(point);
  // Only a family with a dispersion reads the totals.
  const totals = { deviance: NaN, count: NaN, weight: NaN };
  const atMode = weights.reduce(
    (sum, weight, i) =>
      weight
        ? sum + family.logLikelihood!(problem.response[i], link.mean(predictor[i]), weight, totals)
        : sum,
    0,
  );
  const logLikelihood = atMode - penalty / 2;

  const solution = (): MixedSolution => {
    const { covariance: joint, isFlat } = covarianceAt(deviance, point);
    const { coefficients, covariance } = fromBasis(
      basis,
      point.subarray(0, matrix.length),
      matrix.map((_, j) => joint[j].subarray(0, matrix.length)),
    );
    for (const j of separating) {
      coefficients[j] = NaN;
      // NaN here too would mean that the column is left out, and its term could still be tested.
      covariance[j][j] = Infinity;
    }
    const clusterEffects = () => random.byCluster(point.subarray(matrix.length), mode);
    return { coefficients, covariance, kept, variances, clusterEffects, logLikelihood, isFlat };
  };
  return { logLikelihood, separating, solution };
}
