import { show, SummaError } from "../../core/errors.ts";
import type { Matrix } from "../../stats/linear/matrix.ts";
import { cholesky, invertFactored } from "../../stats/linear/triangular.ts";
import { columnsOf, submatrix } from "./inference.ts";
import type { FitTerm, ResolvedFit } from "./resolve-fit.ts";
import { nameColumns } from "./trouble.ts";

function logDeterminant(matrix: Matrix, indices: readonly number[]): number {
  return cholesky(submatrix(matrix, indices))
    ?.reduce((sum, column, j) => sum + 2 * Math.log(column[j]), 0) ?? NaN;
}

/**
 * The generalised variance inflation factor of each of some sets of parameters (Fox and Monette
 * 1992), as car's `vif`: det V₁₁ det V₂₂ / det V, where V is the covariance of them all, split into
 * the set's and the others'. That is det V₁₁ det (V⁻¹)₁₁, so one inverse serves all sets. NaN for a
 * set that lacks an estimate.
 */
export function inflationOf(
  { estimates, covariance }: ResolvedFit,
  sets: readonly (readonly number[])[],
): number[] {
  const all = sets.flat();
  const upper = cholesky(submatrix(covariance, all));
  const inverse = upper && invertFactored(upper);
  return sets.map((own) =>
    !inverse || own.some((j) => Number.isNaN(estimates[j].estimate)) ? NaN : Math.exp(
      logDeterminant(covariance, own) + logDeterminant(inverse, own.map((j) => all.indexOf(j))),
    )
  );
}

/** The generalised variance inflation factor of each term. Throws if it cannot be found. */
export function varianceInflation(
  fit: ResolvedFit,
): { term: FitTerm; gvif: number; df: number }[] {
  const { design, terms: allTerms, covariance, imputations } = fit;
  const action = `compute variance inflation for ${show(design.formula)}`;
  if (imputations) throw new SummaError(action, "it is pooled. Fit it to a single imputation.");
  const terms = allTerms.filter((term) => term.factors.length && columnsOf(term).length);
  if (terms.some(({ block }) => block !== terms[0].block)) {
    throw new SummaError(action, "it has several equations, and the factors are those of one.");
  }
  if (terms.length < 2) {
    throw new SummaError(action, `it has ${terms.length ? "one" : "no"} term, and needs two.`);
  }
  const all = terms.flatMap(columnsOf);
  const lacking = all.filter((j) => Number.isNaN(covariance[j][j]));
  if (lacking.length) {
    throw new SummaError(
      action,
      `there is no variance for ${nameColumns(terms, lacking)}, and every term needs one. ` +
        "Leave out what is collinear.",
    );
  }
  const factors = inflationOf(fit, terms.map(columnsOf));
  return terms.map((term, at) => ({ term, gvif: factors[at], df: columnsOf(term).length }));
}
