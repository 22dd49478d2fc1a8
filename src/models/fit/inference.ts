/** What all fitters share: Wald's tests and intervals, and the hypotheses about a term. */
import { pf, pt, qt } from "../../stats/distributions/distributions.ts";
import { dot, type Matrix } from "../../stats/linear/matrix.ts";
import { cholesky, solveUpperTransposed } from "../../stats/linear/triangular.ts";
import type { Term } from "../design/design.ts";

/**
 * One parameter with its test, on the scale of the linear predictor. NaN is what cannot be
 * estimated.
 */
export interface Estimate {
  readonly estimate: number;
  readonly "std.error": number;
  readonly statistic: number;
  readonly "p.value": number;
  /** If it is pooled: its degrees of freedom, and its fraction of missing information. */
  readonly df?: number;
  readonly fmi?: number;
}

/** A model's parameters and their covariance. */
interface EstimatedParameters {
  readonly estimates: readonly Pick<Estimate, "estimate">[];
  readonly covariance: Matrix;
}

/** What the hypotheses about a term need to know of it. */
export type TermColumns = Pick<Term, "name" | "factors" | "rows"> & { readonly type: string };

/** A covariance of the `kept` columns among all `size` columns, with NaN for the others. */
export function spreadCovariance(
  covariance: Matrix,
  kept: readonly number[],
  size: number,
): Matrix {
  const spread = Array.from({ length: size }, () => new Float64Array(size).fill(NaN));
  kept.forEach((j, a) => kept.forEach((i, b) => spread[j][i] = covariance[a][b]));
  return spread;
}

/** The given rows and columns of a symmetric matrix. */
export function submatrix(matrix: Matrix, indices: readonly number[]): Matrix {
  return indices.map((j) => Float64Array.from(indices, (i) => matrix[j][i]));
}

/**
 * An estimate with its standard error and two-sided test, by Student's t on `df` degrees of freedom
 * or else by the normal distribution. An estimate that is NaN gives nothing but NaN.
 */
export function waldEstimate(estimate: number, variance: number, df = Infinity): Estimate {
  const error = Number.isNaN(estimate) ? NaN : Math.sqrt(variance);
  const statistic = estimate / error;
  const p = Number.isNaN(statistic) || !df ? NaN : 2 * pt(-Math.abs(statistic), df);
  return { estimate, "std.error": error, statistic, "p.value": p };
}

/** The estimate, less and plus its standard error times a t or normal quantile. */
export function waldInterval(
  { estimate, "std.error": error }: Estimate,
  confLevel: number,
  df = Infinity,
): [number, number] {
  const margin = df ? error * qt((1 - confLevel) / 2, df, { upper: true }) : NaN;
  return [estimate - margin, estimate + margin];
}

/** A term's columns in the design matrix. */
export function columnsOf(term: Pick<Term, "rows">): number[] {
  return term.rows.flatMap(({ column }) => column ?? []);
}

/** The intercept's column, if there is one. */
export function interceptColumns(terms: readonly Term[]): number[] {
  return terms.filter(({ type }) => type === "intercept").flatMap(columnsOf);
}

/** Whether a fit left a column out, so that it has neither an estimate nor a variance. */
export function isAliased(
  { estimates, covariance }: EstimatedParameters,
  column: number,
): boolean {
  return Number.isNaN(estimates[column].estimate) && Number.isNaN(covariance[column][column]);
}

/** The interactions that are made of all of a term's factors, and more. */
function containingTerms(terms: readonly TermColumns[], term: TermColumns): TermColumns[] {
  if (term.type === "intercept") return [];
  return terms.filter(({ factors }) =>
    factors.length > term.factors.length && term.factors.every((name) => factors.includes(name))
  );
}

/** The other factors of the interactions that contain a term. Its type III test holds them at 0. */
export function interactingFactors(terms: readonly TermColumns[], term: TermColumns): string[] {
  const factors = containingTerms(terms, term).flatMap(({ factors }) => factors);
  return [...new Set(factors)].filter((name) => !term.factors.includes(name));
}

/** The columns that a test of a term ignores: for type II, those of the terms that contain it. */
export function ignoredColumns(
  terms: readonly TermColumns[],
  term: TermColumns,
  type: "II" | "III",
): number[] {
  return type === "II" ? containingTerms(terms, term).flatMap(columnsOf) : [];
}

/** The upper tail of F for a statistic on `count` coefficients; chi-squared if `df` is infinite. */
export function jointPValue(chiSquared: number, count: number, df = Infinity): number {
  if (Number.isNaN(chiSquared) || count <= 0 || !df) return NaN;
  return pf(Math.max(chiSquared, 0) / count, count, df, { upper: true });
}

/** What a comparison of nested models needs of each: its rank and its scaled deviance. */
export interface Nested {
  readonly rank: number;
  readonly deviance: number;
}

/**
 * Tests terms by the fits with and without their columns, by the hypotheses of car's `Anova`.
 * `without` fits the model that lacks some columns. Each set of columns is asked for once.
 */
export function compareNested(
  terms: readonly Term[],
  without: (dropped: readonly number[]) => Nested,
  df = Infinity,
): (term: Term, type: "II" | "III") => number {
  const found = new Map<string, Nested>();
  const fit = (dropped: readonly number[]) => {
    const nested = found.get(dropped.join()) ?? without(dropped);
    found.set(dropped.join(), nested);
    return nested;
  };
  return (term, type) => {
    const ignored = ignoredColumns(terms, term, type);
    const [larger, smaller] = [fit(ignored), fit([...ignored, ...columnsOf(term)])];
    return jointPValue(smaller.deviance - larger.deviance, larger.rank - smaller.rank, df);
  };
}

/**
 * Wald's χ² for the hypothesis that the `tested` coefficients are 0, beyond what the `ignored` ones
 * explain: the difference of the two quadratic forms bᵀV⁻¹b, read off one Cholesky factor. Aliased
 * columns are passed over. NaN if another has no estimate or variance, or if V is singular.
 */
export function waldChiSquared(
  { estimates, covariance }: EstimatedParameters,
  tested: readonly number[],
  ignored: readonly number[],
): { chiSquared: number; count: number } {
  const isKept = (j: number) => !isAliased({ estimates, covariance }, j);
  const first = ignored.filter(isKept);
  const columns = [...first, ...tested.filter(isKept)];
  const upper = cholesky(submatrix(covariance, columns), 1e-12);
  const count = columns.length - first.length;
  if (!upper) return { chiSquared: NaN, count };
  const z = solveUpperTransposed(upper, Float64Array.from(columns, (j) => estimates[j].estimate));
  return { chiSquared: dot(z, z, first.length), count };
}

/**
 * The p-value of Wald's test of a term, by the hypotheses of car's `Anova` (Fox and Weisberg 2019):
 * type III tests it after all other terms, type II after all that do not contain it.
 */
export function waldTest(
  fit: EstimatedParameters & { readonly terms: readonly TermColumns[] },
  term: Term,
  type: "II" | "III",
  df = Infinity,
): number {
  // A model with several equations has the term in each. Terms that were combined are in none.
  const own = fit.terms.filter(({ name }) => name === term.name);
  const tested = (own.length ? own : [term]).flatMap(columnsOf);
  const { chiSquared, count } = waldChiSquared(fit, tested, ignoredColumns(fit.terms, term, type));
  return jointPValue(chiSquared, count, df);
}
