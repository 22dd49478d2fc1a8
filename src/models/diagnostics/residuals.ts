/** The checks that look at each row's residual. */
import { listOf } from "../../core/errors.ts";
import { inEnglish } from "../../core/language/translate.ts";
import { pchisq, qf } from "../../stats/distributions/distributions.ts";
import { leastSquares, leverages } from "../../stats/linear/least-squares.ts";
import { weightsOf } from "../design/weights.ts";
import type { Diagnostic } from "../fit/fit.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { LinearPredictor } from "../questions/linear-predictor.ts";
import { slopeAt } from "../questions/link.ts";
import { residuals } from "../questions/residuals.ts";
import { CHECK_LEVEL, notChecked, verdictOf } from "./verdict.ts";

/** A smaller dispersion widens a standard error by under a tenth, so is no concern at any p-value. */
const LEAST_OVERDISPERSION = 1.2;
const INFLUENCE = "Influential rows";

/**
 * Judges Cook's distances. Beyond the median of F, leaving a row out moves the estimates out of
 * their 50% confidence region (Cook 1977). `rows` says where each stands in the data.
 */
export function judgeInfluence(
  distances: Float64Array,
  rows: ArrayLike<number>,
  parameters: number,
  residualDf: number,
): Diagnostic {
  const limit = qf(0.5, parameters, residualDf);
  const beyond = [...distances.keys()].filter((i) => distances[i] > limit)
    .sort((a, b) => distances[b] - distances[a]);
  return {
    check: INFLUENCE,
    measure: inEnglish("greatest Cook’s distance"),
    value: distances.reduce((most, distance) => distance > most ? distance : most, 0),
    ...verdictOf(
      beyond.length > 0 &&
        "The estimates hinge on these rows of the data, counted from 1: {rows}. Look for errors there, and fit without them.",
      { rows: listOf(beyond.map((i) => rows[i] + 1)) },
    ),
  };
}

/** Pearson's residual of each row of the design. */
function pearsonResiduals(fit: ResolvedFit): Float64Array {
  const all = residuals(fit, { type: "pearson" });
  return Float64Array.from(fit.design.rows, (row) => all[row] ?? NaN);
}

/** Cook's distance in a generalised linear model, by one step from the fit (Pregibon 1981). */
export function checkInfluence(fit: ResolvedFit): Diagnostic | undefined {
  const { design, given, given: { distribution, residualDf } } = fit;
  if (!distribution || design.random) return undefined;
  const { dispersion = 1 } = distribution;
  const pearson = pearsonResiduals(fit);
  if (!(dispersion > 0 && residualDf > 0) || pearson.some(Number.isNaN)) {
    return notChecked(INFLUENCE, "Cook’s distance needs every estimate, and a residual variance.");
  }
  const { weights } = weightsOf(design);
  const working = new LinearPredictor(fit).inRows(design).map((predictor, i) =>
    weights[i] * slopeAt(given, predictor) ** 2 /
    distribution.variance(given.inverseLink(predictor))
  );
  const { kept, upper } = leastSquares(design.matrix, pearson, { weights: working });
  // A row that has a coefficient to itself has no residual, and so no distance.
  const distances = leverages(kept.map((j) => design.matrix[j]), upper, working).map((hat, i) =>
    hat > 1 - 1e-8 ? NaN : (pearson[i] / (1 - hat)) ** 2 * hat / (dispersion * kept.length)
  );
  return judgeInfluence(distances, design.rows, kept.length, residualDf);
}

/** Pearson's χ² over its degrees of freedom, where the family takes that to be 1. */
export function checkDispersion(fit: ResolvedFit): Diagnostic | undefined {
  const { design: { outcome }, given: { distribution, residualDf }, standardErrors } = fit;
  // The variance of a single yes or no follows from its mean.
  const canScatter = outcome.kind === "numbers" && outcome.values.some((y) => y !== 0 && y !== 1);
  if (!distribution || "dispersion" in distribution || !canScatter) return undefined;
  const check = "Overdispersion";
  const chiSquared = pearsonResiduals(fit).reduce((sum, residual) => sum + residual ** 2, 0);
  if (Number.isNaN(chiSquared) || !residualDf) {
    return notChecked(check, "Pearson’s χ² needs every estimate, and more rows than parameters.");
  }
  const [value, p] = [chiSquared / residualDf, pchisq(chiSquared, residualDf, { upper: true })];
  const found = { check, measure: inEnglish("Pearson’s χ² / df"), value, "p.value": p };
  if (p >= CHECK_LEVEL || value < LEAST_OVERDISPERSION) return { ...found, verdict: "ok" };
  const scatter = "The outcome varies more than the family allows";
  if (standardErrors) {
    const finding = inEnglish(`${scatter}, which the errors take into account.`);
    return { ...found, verdict: "ok", finding };
  }
  const remedy = fit.design.random
    ? "Add a random intercept for each row."
    : "Use `robust`, a quasi family, or for counts `glmNb`.";
  return { ...found, ...verdictOf(`${scatter}, so the intervals are too narrow. ${remedy}`) };
}
