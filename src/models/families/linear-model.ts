/** What the linear and generalised linear families share: covariances and information criteria. */
import { show } from "../../core/errors.ts";
import { type LeastSquares, unscaledCovariance } from "../../stats/linear/least-squares.ts";
import { dot, type Matrix } from "../../stats/linear/matrix.ts";
import { FAMILIES, type Family } from "../../stats/regression/families.ts";
import type { Design } from "../design/design.ts";
import type { Fit } from "../fit/fit.ts";
import { spreadCovariance } from "../fit/inference.ts";

/** The covariance of all columns that the model itself implies: dispersion × (XᵀWX)⁻¹. */
export function modelCovariance(solved: LeastSquares, dispersion: number): Matrix {
  const scaled = unscaledCovariance(solved).map((column) => column.map((v) => v * dispersion));
  return spreadCovariance(scaled, solved.kept, solved.coefficients.length);
}

/** A family as a fit's `distribution`. */
export function distributionOf(
  family: Family,
  dispersion: number,
): NonNullable<Fit["distribution"]> {
  const { variance, deviance, hasDispersion } = family;
  const isNormal = family === FAMILIES.gaussian;
  return { variance, deviance, isNormal, ...hasDispersion && { dispersion } };
}

/** Why a fit leaves nothing to estimate a variance from, as a note, if that is so. */
export function noResidualNotes({ outcome }: Design, solved: LeastSquares, df: number): string[] {
  const isRounding = solved.residualSumOfSquares <= 1e-26 * dot(solved.effects, solved.effects);
  if (df && !isRounding) return [];
  const cause = df ? `fits ${show(outcome.name)} exactly` : "has as many coefficients as rows";
  return [`The model ${cause}, so there are no standard errors or tests.`];
}

/** The log-likelihood with Akaike's and Schwarz's criteria, by broom's names. */
export function criteria(
  logLik: number,
  parameters: number,
  count: number,
): Record<string, number> {
  const penalised = (penalty: number) => penalty * parameters - 2 * logLik;
  return { logLik, AIC: penalised(2), BIC: penalised(Math.log(count)) };
}
