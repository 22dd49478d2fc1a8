import { countOf, show, SummaError } from "../../core/errors.ts";
import { labelStyleNumber, labelStyleSigfig } from "../../core/format/label-style.ts";
import { translate } from "../../core/language/translate.ts";
import { activeTheme } from "../../core/theme/active.ts";
import { expressIn } from "../../stats/linear/span.ts";
import type { Design } from "../design/design.ts";
import { areEqual, haveSameOutcome, haveSameRows } from "../design/same-sample.ts";
import type { Fit } from "../fit/fit.ts";
import type { Nested } from "../fit/inference.ts";
import { type ResolvedFit, resolveFit } from "../fit/resolve-fit.ts";
import { nameColumns } from "../fit/trouble.ts";
import { type FittedModel, requireFit } from "../fitted-model.ts";
import { jointTest, statisticColumn } from "../questions/anova-of-terms.ts";
import { isMixed, refuseFitsWith } from "../questions/requirements.ts";
import {
  assembleResults,
  dfColumn,
  pColumn,
  resultColumn,
  ResultTable,
} from "../questions/result-table.ts";
import {
  devianceTestOf,
  dispersionOf,
  hasDeviance,
  rankAndDeviance,
  withImpliedIntercept,
} from "../questions/term-tests.ts";

/**
 * One of some nested models. Each but the smallest has its test against the one before it.
 *
 * @example
 * ```ts
 * import { anova, exampleTrial, lm, type NestedModelRow } from "@summa/tables";
 *
 * const [small, large] = ["bmi ~ 1", "bmi ~ arm"].map((formula) => lm(formula, exampleTrial()));
 * const rows: NestedModelRow[] = anova(small, large).tidy();
 * ```
 */
export interface NestedModelRow {
  /** The model's formula. */
  readonly term: string;
  /** Its residual degrees of freedom. */
  readonly "df.residual": number;
  /** Its residual sum of squares, its deviance, or else -2 times its log-likelihood. */
  readonly deviance: number;
  /** How many parameters it adds. */
  readonly df?: number;
  /** F for linear models, and else χ². */
  readonly statistic?: number;
  /** The p-value. */
  readonly "p.value"?: number;
}

const ACTION = "compare the models";

function checkTestable(fit: ResolvedFit): void {
  refuseFitsWith(ACTION, fit, ["imputations"], "`addGlobalP` tests a term.");
  if (fit.standardErrors) {
    throw new SummaError(
      ACTION,
      `${show(fit.design.formula)} has ${fit.standardErrors} standard errors, which a comparison ` +
        "of likelihoods would ignore. `model.anova()` has Wald tests that use them.",
    );
  }
  if (!hasDeviance(fit) && !("logLik" in fit.glance())) {
    throw new SummaError(
      ACTION,
      `a ${fit.name} has no likelihood. \`model.anova()\` has Wald tests.`,
    );
  }
}

function checkSameSample(a: Design, b: Design): void {
  const both = `${show(a.formula)} and ${show(b.formula)}`;
  const refuse = (reason: string) => new SummaError(ACTION, `${both} ${reason}`);
  if (!haveSameRows(a, b)) {
    throw refuse(
      `were fitted to different rows (${countOf(a.rows.length, "row")} and ` +
        `${countOf(b.rows.length, "row")}). Fit both to the rows that are complete for the larger.`,
    );
  }
  if (!haveSameOutcome(a, b)) {
    throw refuse("have different outcomes, or were fitted to different rows.");
  }
  for (const part of ["weights", "strata"] as const) {
    if (!areEqual(a[part], b[part])) throw refuse(`have different ${part}.`);
  }
}

/** Whether two codings of the same rows put them in the same clusters. */
function areSameClusters(a: Int32Array, b: Int32Array): boolean {
  const determines = (from: Int32Array, to: Int32Array) => {
    const paired = new Map(Array.from(from, (code, i) => [code, to[i]]));
    return from.every((code, i) => paired.get(code) === to[i]);
  };
  return determines(a, b) && determines(b, a);
}

/** The smaller design's random terms that no one term of the larger can stand for. */
function randomTermsOutside(smaller: Design, larger: Design): string[] {
  return (smaller.random ?? []).filter(({ codes, matrix }) =>
    !larger.random?.some((term) =>
      areSameClusters(term.codes, codes) && expressIn(term.matrix, matrix).every(Boolean)
    )
  ).map(({ names, grouping }) =>
    `(${names.join(" + ").replace("(Intercept)", "1")} | ${grouping})`
  );
}

/** Throws unless the larger design can give every linear predictor that the smaller can. */
function checkNested(smaller: Design, larger: Design): void {
  const shift = Float64Array.from(
    smaller.rows,
    (_, i) => (smaller.offset?.[i] ?? 0) - (larger.offset?.[i] ?? 0),
  );
  const found = expressIn(withImpliedIntercept(larger), [...smaller.matrix, shift]);
  const outside = [...found.keys()].filter((j) => !found[j]);
  const [random] = randomTermsOutside(smaller, larger);
  if (!outside.length && !random) return;
  const lacking = outside.length
    ? nameColumns(smaller.terms, outside) || "the offset"
    : `the random term ${random}`;
  throw new SummaError(
    ACTION,
    `they are not nested: ${show(larger.formula)} lacks ` +
      `${lacking} of ${show(smaller.formula)}. ` +
      "`glance().AIC` compares models that are not nested.",
  );
}

/** Identifies a fit's link and distribution by their values at two points, as they have no names. */
function signatureOf(fit: Fit): string {
  const { distribution } = fit;
  if (!distribution) return fit.name;
  const values = [0.2, 0.7].flatMap((x) => [fit.inverseLink(x), distribution.variance(x)]);
  return [...values, distribution.dispersion === undefined].join();
}

/** Throws unless two fits are of one family, but for their random effects. */
function checkSameFamily(a: ResolvedFit, b: ResolvedFit): void {
  const kindOf = ({ name, details }: ResolvedFit) => details ? `${name} (${details})` : name;
  const isSame = isMixed(a.given) || isMixed(b.given)
    ? signatureOf(a.given) === signatureOf(b.given)
    : kindOf(a) === kindOf(b);
  if (!isSame) throw new SummaError(ACTION, `one is a ${kindOf(a)}, and another a ${kindOf(b)}.`);
}

/**
 * A fit's rank and deviance for a comparison with a mixed model. The deviance is -2 times the
 * log-likelihood, and a residual variance counts as a parameter.
 */
function besideMixed(fit: ResolvedFit): Nested {
  const hasOwnVariance = hasDeviance(fit) && fit.given.distribution!.dispersion !== undefined;
  return {
    rank: rankAndDeviance(fit).rank + Number(hasOwnVariance),
    deviance: -2 * fit.glance().logLik,
  };
}

/** What the reader should know of a comparison of mixed models, which are in order of size. */
function mixedNotes(fits: readonly ResolvedFit[], wereRefitted: boolean): string[] {
  const testsVariance = fits.some(({ design }, at) =>
    at > 0 && randomTermsOutside(design, fits[at - 1].design).length
  );
  const refitted = "Models fitted by REML were fitted again by maximum likelihood, since " +
    "restricted likelihoods cannot compare fixed terms.";
  const boundary = "The models differ in their random terms. A test that a variance is 0 is " +
    "conservative, since 0 is the edge of its range: the p-value may be twice too large.";
  return [...wereRefitted ? [refitted] : [], ...testsVariance ? [boundary] : []];
}

/**
 * Tests each of some nested models against the next smaller: by F if they are linear, and else by
 * the likelihood ratio. They must be of one family, and fitted to the same rows. Mixed models are
 * compared by maximum likelihood, with each other or with the model that has no random term.
 *
 * @example
 * ```ts
 * import { anova, exampleTrial, lm } from "@summa/tables";
 *
 * const trial = exampleTrial();
 * console.log(anova(lm("bmi ~ arm", trial), lm("bmi ~ arm * stage", trial)));
 * ```
 */
export function anova(...models: readonly FittedModel[]): ResultTable<NestedModelRow> {
  const given = models.map((model) => requireFit(ACTION, model));
  if (given.length < 2) {
    throw new SummaError(ACTION, "it needs two or more. `model.anova()` tests the terms of one.");
  }
  given.forEach(checkTestable);
  const isRestricted = given.some((fit) => fit.given.byMaximumLikelihood);
  const anyMixed = given.some((fit) => isMixed(fit.given));
  const fits = given
    .map((fit) => fit.given.byMaximumLikelihood ? resolveFit(fit.given.byMaximumLikelihood()) : fit)
    .map((fit) => ({ fit, ...anyMixed ? besideMixed(fit) : rankAndDeviance(fit) }))
    .sort((a, b) => a.rank - b.rank);
  const { fit: largest } = fits.at(-1)!;
  const method = devianceTestOf(largest) ?? "likelihood-ratio";
  const df = method === "F" ? largest.given.residualDf : Infinity;
  const dispersion = dispersionOf(largest);

  const results = fits.map(({ fit, rank, deviance }, at): NestedModelRow => {
    const residualDf = anyMixed ? Math.max(0, fit.nobs - rank) : fit.given.residualDf;
    const row = { term: fit.design.formula, "df.residual": residualDf, deviance };
    if (!at) return row;
    const before = fits[at - 1];
    checkSameFamily(before.fit, fit);
    checkSameSample(before.fit.design, fit.design);
    checkNested(before.fit.design, fit.design);
    if (rank === before.rank) {
      const both = `${show(before.fit.design.formula)} and ${show(row.term)}`;
      throw new SummaError(ACTION, `${both} are the same model, so there is nothing to test.`);
    }
    const chiSquared = Math.max(0, before.deviance - deviance) / dispersion;
    return { ...row, ...jointTest(chiSquared, rank - before.rank, df) };
  });

  const theme = activeTheme();
  const misfit = hasDeviance(largest)
    ? resultColumn("deviance", translate(theme, "Deviance"), labelStyleSigfig({ digits: 4 }))
    : resultColumn(
      "deviance",
      `−2 × ${translate(theme, "Log-likelihood")}`,
      labelStyleNumber({ digits: 1 }),
    );
  const columns = [
    dfColumn("df.residual", translate(theme, "Residual df")),
    misfit,
    dfColumn("df", translate(theme, "df")),
    statisticColumn(df),
    pColumn(theme),
  ];
  const sections = results.map((result) => ({ name: result.term, label: result.term, result }));
  const compared = fits.map(({ fit }) => fit);
  const state = assembleResults(sections, columns, theme, {
    notes: [...compared.flatMap(({ notes }) => notes), ...mixedNotes(compared, isRestricted)],
    methods: [{
      topic: "tests",
      text: `Nested models (${largest.name}) were compared by ${method} tests` +
        `${isRestricted ? ", after they were fitted by maximum likelihood" : ""}.`,
    }],
  });
  return new ResultTable(state, { results });
}
