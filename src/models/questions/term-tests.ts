/** The statistics of an ANOVA table: by fits without each term, or else by Wald's method. */
import { SummaError } from "../../core/errors.ts";
import { memoised } from "../../core/memoised.ts";
import { expressIn } from "../../stats/linear/span.ts";
import { dot, type Matrix, multiply } from "../../stats/linear/matrix.ts";
import { testContrasts } from "../../stats/mixed/satterthwaite.ts";
import type { Design, Term } from "../design/design.ts";
import type { Fit } from "../fit/fit.ts";
import {
  columnsOf,
  ignoredColumns,
  isAliased,
  type Nested,
  submatrix,
  waldChiSquared,
} from "../fit/inference.ts";
import { type ResolvedFit, resolveFit } from "../fit/resolve-fit.ts";
import { nameColumns } from "../fit/trouble.ts";
import { addsNothing, containingColumns, eachIsZero, solvedFor } from "./hypotheses.ts";
import { LinearPredictor, rowOf } from "./linear-predictor.ts";
import { isMixed, refuseFitsWith, sourceOf } from "./requirements.ts";

/** Fits a model's family, with its options, to another design. */
export type Refit = (design: Design) => Fit;

/** Which terms a term is adjusted for: the earlier ones, those that do not contain it, or all. */
export type AnovaType = "I" | "II" | "III";

/** How a fit's terms are tested. */
export interface TermTester {
  readonly method: "F" | "likelihood-ratio" | "Wald" | "Satterthwaite F";
  /** `df` are those of the denominator of F. They are infinite for χ². */
  test(term: Term): { chiSquared: number; count: number; df: number };
}

/** What an error about an ANOVA table says could not be done. */
export const ANOVA_ACTION = "make the ANOVA table";

/** How a fit compares itself with a smaller one, if it does so by its deviance. */
export function devianceTestOf(
  { termTestName }: ResolvedFit,
): "F" | "likelihood-ratio" | undefined {
  return termTestName === "F" || termTestName === "likelihood-ratio" ? termTestName : undefined;
}

/**
 * Whether nested fits of this kind can be compared by their deviances. Those of mixed models, and
 * of distributions with an estimated shape, are compared by their likelihoods.
 */
export function hasDeviance({ given }: ResolvedFit): boolean {
  return given.distribution !== undefined && !given.distribution.hasShape && !isMixed(given);
}

/** What the difference between two nested fits' deviances is divided by, to give χ². */
export function dispersionOf(fit: ResolvedFit): number {
  return hasDeviance(fit) ? fit.given.distribution!.dispersion ?? 1 : 1;
}

/** A fit's number of parameters, and its deviance or else -2 times its log-likelihood. */
export function rankAndDeviance(fit: ResolvedFit): Nested {
  const { deviance, logLik } = fit.glance();
  // A correlation has no estimate beside a variance of 0, and still is a parameter.
  const rank =
    fit.terms.flatMap((term) =>
      columnsOf(term).filter((j) => term.type === "variance components" || !isAliased(fit, j))
    ).length;
  return { rank, deviance: hasDeviance(fit) ? deviance : -2 * logLik };
}

/** A design's columns, and a constant one for an intercept that is only implied. */
export function withImpliedIntercept({ matrix, intercept, rows }: Design): Matrix {
  return intercept === "implied" ? [...matrix, new Float64Array(rows.length).fill(1)] : matrix;
}

function withoutColumns(design: Design, dropped: readonly number[]): Design {
  const isKept = (j: number) => !dropped.includes(j);
  let next = 0;
  const terms = design.terms.filter((term) => columnsOf(term).every(isKept)).map((term) => ({
    ...term,
    rows: term.rows.map((row) => row.column === undefined ? row : { ...row, column: next++ }),
  }));
  return { ...design, terms, matrix: design.matrix.filter((_, j) => isKept(j)) };
}

function refuseAliased(fit: ResolvedFit, tests: string, help: string): void {
  const aliased = [...fit.estimates.keys()].filter((j) => isAliased(fit, j));
  if (!aliased.length) return;
  throw new SummaError(
    ANOVA_ACTION,
    `${tests} need every coefficient, and ${nameColumns(fit.terms, aliased)} is collinear with ` +
      `other terms or has no rows. ${help}`,
  );
}

/** The design with sum-to-zero contrasts, and the matrix that takes the coefficients to those. */
function recoded(fit: ResolvedFit): { design: Design; change: Matrix } {
  const help = 'Use `type: "II"`.';
  refuseAliased(fit, "type III tests", help);
  const design = { ...fit.design, matrix: sourceOf(ANOVA_ACTION, fit.design).sumToZero() };
  const change = expressIn(withImpliedIntercept(design), fit.design.matrix);
  if (change.every((column) => column !== undefined)) return { design, change };
  throw new SummaError(
    ANOVA_ACTION,
    `sum-to-zero contrasts would change the model, since an interaction lacks a main effect. ${help}`,
  );
}

function waldTester(fit: ResolvedFit, ignoredFor: (term: Term) => number[], change?: Matrix) {
  refuseFitsWith(ANOVA_ACTION, fit, ["equations"], "`addGlobalP` tests its terms.");
  refuseAliased(fit, "Wald tests", "Leave it out of the formula.");
  const linear = new LinearPredictor(fit);
  const columns = [...fit.design.matrix.keys()];
  let coefficients: Float64Array = linear.coefficients.slice(0, columns.length);
  let covariance = submatrix(linear.covariance, columns);
  if (change) {
    const rows = change.map((_, j) => rowOf(change, j));
    coefficients = Float64Array.from(rows, (row) => dot(row, coefficients));
    covariance = rows.map((row) => multiply(covariance, row))
      .map((product) => Float64Array.from(rows, (row) => dot(row, product)));
  }
  const estimates = Array.from(coefficients, (estimate) => ({ estimate }));
  // A family that names Wald's as its own test has it by χ², as a survey model does.
  const { df } = fit.given.blocks.find(({ kind }) => kind === "coefficients")!;
  return {
    method: "Wald" as const,
    test: (term: Term) => ({
      ...waldChiSquared({ estimates, covariance }, columnsOf(term), ignoredFor(term)),
      df: fit.given.termTests?.name !== "Wald" && typeof df === "number" ? df : Infinity,
    }),
  };
}

/** F tests of a fit that knows the degrees of freedom of any contrast. */
function satterthwaiteTester(fit: ResolvedFit, contrastsOf: (term: Term) => Matrix): TermTester {
  refuseFitsWith(ANOVA_ACTION, fit, ["equations", "thresholds"], "`addGlobalP` tests its terms.");
  refuseAliased(fit, "these F tests", "Leave it out of the formula.");
  const { coefficients, covariance } = new LinearPredictor(fit);
  const estimated = {
    coefficients,
    covariance,
    kept: [...coefficients.keys()],
    degreesOf: (contrast: Float64Array) => fit.given.degreesOf!(contrast),
  };
  return {
    method: "Satterthwaite F",
    test: (term) => ({
      ...testContrasts(estimated, contrastsOf(term)),
      count: columnsOf(term).length,
    }),
  };
}

/** Tests terms by the method that the fit itself uses for them. */
export function termTester(
  fit: ResolvedFit,
  refit: Refit | undefined,
  type: AnovaType,
): TermTester {
  const help = "`addGlobalP` tests its terms.";
  refuseFitsWith(ANOVA_ACTION, fit, ["imputations"], help);
  const { blocks, degreesOf } = fit.given;
  if (
    !degreesOf && blocks.some(({ kind, df }) => kind === "coefficients" && typeof df === "object")
  ) {
    throw new SummaError(ANOVA_ACTION, `each coefficient has its own degrees of freedom. ${help}`);
  }
  const { terms } = fit.design;
  const ignoredFor = (term: Term) =>
    type === "I"
      ? terms.slice(terms.indexOf(term) + 1).flatMap(columnsOf)
      : ignoredColumns(terms, term, type);
  // Without an interaction, the contrasts make no difference to a test.
  const isRecoded = type === "III" && terms.some((term) => term.type === "interaction");
  const { design, change } = isRecoded ? recoded(fit) : { design: fit.design, change: undefined };
  if (degreesOf) {
    return satterthwaiteTester(fit, (term) => {
      const tested = columnsOf(term);
      const ignored = type === "II" ? containingColumns(design, term) : ignoredFor(term);
      if (change) return solvedFor(tested.map((j) => rowOf(change, j)), tested);
      return type === "I" || ignored.length
        ? addsNothing(design.matrix, tested, ignored)
        : eachIsZero(tested, design.matrix.length);
    });
  }
  const method = devianceTestOf(fit);
  if (!method || !refit) return waldTester(fit, ignoredFor, change);

  const fitWithout = memoised((key: string) => {
    const dropped: number[] = JSON.parse(key);
    return rankAndDeviance(
      dropped.length ? resolveFit(refit(withoutColumns(design, dropped))) : fit,
    );
  });
  return {
    method,
    test(term) {
      const ignored = ignoredFor(term);
      const [larger, smaller] = [ignored, [...columnsOf(term), ...ignored]]
        .map((dropped) => fitWithout(JSON.stringify(dropped)));
      const explained = Math.max(0, smaller.deviance - larger.deviance);
      return {
        chiSquared: explained / dispersionOf(fit),
        count: larger.rank - smaller.rank,
        df: method === "F" ? fit.given.residualDf : Infinity,
      };
    },
  };
}
