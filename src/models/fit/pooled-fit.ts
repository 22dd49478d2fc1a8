import { countOf, show, SummaError } from "../../core/errors.ts";
import { uniteNotes } from "../../data/imputations.ts";
import { average, type Estimates, poolScalar, poolVector, poolWald } from "../../stats/pool.ts";
import type { Term } from "../design/design.ts";
import { alignFit, ownColumns, uniteDesigns, uniteTerms } from "./align-fits.ts";
import type { Fit, ParameterBlock } from "./fit.ts";
import { columnsOf, ignoredColumns, isAliased, submatrix } from "./inference.ts";
import type { FitTerm, ResolvedFit } from "./resolve-fit.ts";
import { nameColumns } from "./trouble.ts";

/** Throws unless all imputations gave as many rows, and the same blocks of parameters. */
function checkAlike(fits: readonly ResolvedFit[]): void {
  const [first] = fits;
  const requireSame = (describe: (fit: ResolvedFit) => string, ofFirst = describe(first)) => {
    const odd = fits.findIndex((fit) => describe(fit) !== describe(first));
    if (odd < 0) return;
    throw new SummaError(
      `pool the fits of ${show(first.design.formula)}`,
      `imputation ${odd + 1} has ${describe(fits[odd])} and imputation 1 has ${ofFirst}, ` +
        "and all need the same.",
    );
  };
  requireSame(({ nobs }) => countOf(nobs, "complete row"), String(first.nobs));
  requireSame(({ given }) =>
    given.blocks.map((block) =>
      block.kind === "coefficients" && block.equation
        ? `the equation ${show(block.equation)}`
        : block.kind
    ).join(", ")
  );
  // Each level's parameters are relative to the others, so those of other levels mean other things.
  requireSame(({ design: { outcome } }) =>
    outcome.kind === "levels" ? `the outcome levels ${outcome.levels.map(show).join(", ")}` : ""
  );
}

/**
 * The degrees of freedom that each parameter would have if nothing were missing. Where each has its
 * own, as in a mixed model, those of the rows would be far too many for an effect between clusters.
 */
function completeDegrees(
  fits: readonly ResolvedFit[],
  terms: readonly FitTerm[],
  residualDf: number,
): number[] {
  const each = fits.map((fit) => {
    const own = fit.given.blocks.flatMap(({ estimates, df }) =>
      Array.from(estimates, (_, at) => typeof df === "object" ? df[at] : residualDf)
    );
    return ownColumns(fit.terms, terms).map((j) => j === undefined ? NaN : own[j]);
  });
  return each[0].map((_, j) => {
    const known = each.map((degrees) => degrees[j]).filter((df) => df > 0);
    return known.length ? average(known) : residualDf;
  });
}

/** The statistics of the whole model that can be averaged: its sizes, and the ICC. */
function poolGlance(fits: readonly ResolvedFit[]): Record<string, number> {
  const each = fits.map((fit) => fit.glance());
  const names = Object.keys(each[0]).filter((name) => /^(nobs$|icc$|nclusters\b)/.test(name));
  return {
    nobs: fits[0].nobs,
    ...Object.fromEntries(names.map((name) => [name, average(each.map((one) => one[name]))])),
  };
}

function poolBlock(
  block: ParameterBlock,
  terms: readonly FitTerm[],
  each: readonly Estimates[],
  completeDf: readonly number[],
): ParameterBlock {
  const pooled = terms.flatMap(columnsOf).map((j) => {
    const { estimate, variance, df, fmi } = poolScalar(
      each.map(({ values }) => values[j]),
      each.map(({ covariance }) => covariance[j][j]),
      completeDf[j],
    );
    return Number.isNaN(variance) ? { estimate, df: NaN, fmi: NaN } : { estimate, df, fmi };
  });
  const numbers = {
    estimates: pooled.map(({ estimate }) => estimate),
    df: pooled.map(({ df }) => df),
    fmi: pooled.map(({ fmi }) => fmi),
  };
  return block.kind === "coefficients"
    ? { kind: block.kind, equation: block.equation, ...numbers }
    : {
      kind: block.kind,
      label: block.label,
      names: terms[0].rows.map(({ name }) => name),
      ...numbers,
    };
}

/**
 * The fits of one model to each imputation, pooled by Rubin's rules, with t intervals on Barnard
 * and Rubin's degrees of freedom and D1 as the test of a term.
 */
export function poolFits(fits: readonly ResolvedFit[]): Fit {
  checkAlike(fits);
  const [first] = fits;
  const terms = uniteTerms(fits.map(({ terms }) => terms));
  const aliasedInAll = fits
    .map((fit) => ownColumns(fit.terms, terms).map((j) => j === undefined || isAliased(fit, j)))
    .reduce((all, own) => all.map((aliased, j) => aliased && own[j]));
  const each = fits.map((fit) => alignFit(fit, terms, aliasedInAll));
  const residualDf = Math.max(1, Math.min(...fits.map(({ given }) => given.residualDf)));
  const completeDf = completeDegrees(fits, terms, residualDf);
  const design = uniteDesigns(fits.map(({ design }) => design));
  const { within, added } = poolVector(each);
  const lost = aliasedInAll.flatMap((isLeftOut, j) =>
    !isLeftOut && each.some(({ values }) => Number.isNaN(values[j])) ? j : []
  );
  const gapNote = `There is no pooled estimate for ${nameColumns(terms, lost)}: ` +
    "it cannot be estimated in every imputation.";

  function testByD1(term: Term, type: "II" | "III"): number {
    if (ignoredColumns(terms, term, type).length) {
      throw new SummaError(
        `test ${show(term.name)}`,
        "type II tests of a term within an interaction are not pooled. Use type III.",
      );
    }
    // Each block of coefficients has one for each column of the design.
    const tested = first.given.blocks.flatMap(({ kind }, index) => {
      if (kind !== "coefficients") return [];
      const own = terms.filter(({ block }) => block === index).flatMap(columnsOf);
      return columnsOf(term).map((j) => own[j]);
    }).filter((j) => !aliasedInAll[j]);
    const parts = each.map(({ values, covariance }) => ({
      values: tested.map((j) => values[j]),
      covariance: submatrix(covariance, tested),
    }));
    return poolWald(parts, Math.min(...tested.map((j) => completeDf[j])))["p.value"];
  }

  const { name, details, effect, standardErrors, events } = first;
  return {
    design,
    name,
    details,
    effect,
    standardErrors,
    events,
    blocks: first.given.blocks.map((block, index) =>
      poolBlock(block, terms.filter((term) => term.block === index), each, completeDf)
    ),
    covariance: within.map((row, j) => row.map((entry, k) => entry + added[j][k])),
    residualDf,
    inverseLink: (predictor) => first.given.inverseLink(predictor),
    termTests: { name: "pooled Wald (D1)", pValue: testByD1 },
    glance: () => poolGlance(fits),
    notes: [...uniteNotes(fits.map(({ notes }) => notes)), ...lost.length ? [gapNote] : []],
    termNotes: fits.flatMap(({ given }) => given.termNotes ?? []),
    imputations: fits.map(({ given }) => given),
  };
}
