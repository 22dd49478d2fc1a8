import { areEqual, haveSameOutcome, haveSameRows } from "../../models/design/same-sample.ts";
import type { ResolvedFit } from "../../models/fit/resolve-fit.ts";
import type { Statistic } from "./add-glance.ts";

const FROM_LIKELIHOOD = ["AIC", "BIC", "logLik", "REMLcrit"];

/** The fixed terms, in whatever order they were written. */
function fixedTermsOf({ design }: ResolvedFit): string {
  return design.terms.map(({ factors }) => JSON.stringify(factors.toSorted())).sort().join();
}

/** Why the likelihoods of two fits do not compare, to follow "The models". */
function obstacleBetween(a: ResolvedFit, b: ResolvedFit): string | undefined {
  const [first, second] = [a.design, b.design];
  if (a.nobs !== b.nobs) return "have different numbers of rows";
  if (!haveSameRows(first, second)) return "were fitted to different rows";
  if (!haveSameOutcome(first, second)) return "have different outcomes or rows";
  if (!areEqual(first.strata, second.strata)) return "have different strata";
  // Beside a dispersion, weights are precisions and part of the model. Others multiply the data.
  const arePrecisions = [a, b].every(({ given }) => given.distribution?.dispersion !== undefined);
  const weightsOf = ({ design }: ResolvedFit) => design.weights ?? design.rows.map(() => 1);
  if (!arePrecisions && !areEqual(weightsOf(a), weightsOf(b))) return "have different weights";
  // Models of competing causes share their outcome, and differ in which of its events they count.
  if (a.events && b.events && !areEqual(a.events, b.events)) return "count different events";
  const restricted = [a, b].filter(({ given }) => given.byMaximumLikelihood).length;
  if (restricted === 1) return "mix REML with maximum likelihood (see `reml: false`)";
  if (restricted && fixedTermsOf(a) !== fixedTermsOf(b)) {
    return "were fitted by REML with different fixed terms (see `reml: false`)";
  }
}

/** A note for each reason why the likelihoods that a table of models shows do not compare. */
export function likelihoodNotes(
  fits: readonly (ResolvedFit | undefined)[],
  statistics: readonly (readonly Statistic[])[],
): string[] {
  const isShown = ({ name, value }: Statistic) =>
    FROM_LIKELIHOOD.includes(name) && value !== undefined;
  const [first, ...others] = fits.flatMap((fit, at) =>
    fit && statistics[at].some(isShown) ? [fit] : []
  );
  const obstacles = new Set(others.flatMap((other) => obstacleBetween(first, other) ?? []));
  return [...obstacles].map((obstacle) =>
    `The models ${obstacle}, so their AIC, BIC and likelihoods do not compare.`
  );
}
