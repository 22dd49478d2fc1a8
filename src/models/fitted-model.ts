import { check, checkOptions, is, refuseExtraArguments } from "../core/options.ts";
import { activeTheme } from "../core/theme/active.ts";
import type { Value } from "../core/values.ts";
import type { FrameInput } from "../data/frame-types.ts";
import { DEFAULT_CONF_LEVEL } from "../stats/test-result.ts";
import { display, printed } from "../table/output/display.ts";
import * as formats from "../table/output/formats.ts";
import { write } from "../table/output/write.ts";
import type { TableState } from "../table/state/state.ts";
import { assembleCoefficients } from "./coefficient-table/assemble.ts";
import { estimatedRows, resultsOfFit } from "./coefficient-table/coefficients.ts";
import { resolveRegressionOptions } from "./coefficient-table/options.ts";
import { termSections } from "./coefficient-table/sections.ts";
import { termNotes } from "./coefficient-table/term-notes.ts";
import { type CurveOptions, type CurvePlot, plotCurve } from "./questions/curve.ts";
import { checkModel } from "./diagnostics/check.ts";
import { looksLikeFit } from "./fit/check-fit.ts";
import type { Diagnostic, Fit } from "./fit/fit.ts";
import { submatrix } from "./fit/inference.ts";
import { type ResolvedFit, resolveFit } from "./fit/resolve-fit.ts";
import { anovaOfTerms, type AnovaOptions, type AnovaRow } from "./questions/anova-of-terms.ts";
import {
  type AnyPredictOptions,
  predict,
  type Prediction,
  type PredictOptions,
} from "./questions/predict.ts";
import { residuals, type ResidualsOptions } from "./questions/residuals.ts";
import type { ResultTable } from "./questions/result-table.ts";
import type { Refit } from "./questions/term-tests.ts";

const TIDY_RULES = { confLevel: is.confidenceLevel, exponentiate: is.boolean };

// Set by the class, so that builders can reach what users cannot.
let resolvedFitOf: (model: FittedModel) => ResolvedFit;

/** The fit of a `FittedModel`, or of a user's own `Fit`. Anything else has none. */
export function fitOf(model: unknown): ResolvedFit | undefined {
  if (model instanceof FittedModel) return resolvedFitOf(model);
  return looksLikeFit(model) ? resolveFit(model) : undefined;
}

/** The fit of an argument that has to be a model. `action` heads the error if it is none. */
export function requireFit(action: string, model: unknown): ResolvedFit {
  const fit = fitOf(model);
  check(action, "the model", model, {
    needs: "a fitted model, such as `lm` gives",
    test: () => !!fit,
  });
  return fit!;
}

/** A fit's coefficients and thresholds, each with its term and with what names it in a record. */
function coefficientsOf({ terms }: ResolvedFit) {
  return terms.filter(({ type }) => type !== "variance components").flatMap((term) => {
    const { equation } = term;
    return estimatedRows(term).map((row) => (
      { term, row, names: { term: row.name, ...equation !== undefined && { equation } } }
    ));
  });
}

/**
 * What every fitter returns. It never changes, and shows itself as a table.
 *
 * @example
 * ```ts
 * import { exampleTrial, type FittedModel, lm } from "@summa/tables";
 *
 * const model: FittedModel = lm("marker ~ age + grade", exampleTrial());
 * console.log(model.tidy({ confLevel: 0.9 }), model.glance().AIC);
 * ```
 */
export class FittedModel {
  /** The formula, as it was given. */
  readonly formula: string;
  /**
   * The coefficients and any thresholds, on the scale of the linear predictor. NaN is what cannot
   * be estimated.
   */
  readonly coefficients: readonly {
    readonly term: string;
    /** Of a model with several linear predictors: the one that it belongs to. */
    readonly equation?: string;
    readonly estimate: number;
    readonly "std.error": number;
    readonly statistic: number;
    readonly "p.value": number;
    /** Of a model of imputations: Barnard and Rubin's degrees of freedom. */
    readonly df?: number;
    /** Of a model of imputations: the fraction of missing information. */
    readonly fmi?: number;
  }[];
  /** The number of rows that were used: those that are complete and have any weight. */
  readonly nobs: number;
  /** Which rows were left out, and why any estimate is missing or doubtful. */
  readonly notes: readonly string[];
  readonly #fit: ResolvedFit;
  readonly #refit?: Refit;

  static {
    resolvedFitOf = (model) => model.#fit;
  }

  /** Not for users, who call a fitter. */
  constructor(given: Fit, refit?: Refit) {
    this.#refit = refit;
    const fit = this.#fit = resolveFit(given);
    this.formula = fit.design.formula;
    this.coefficients = Object.freeze(
      coefficientsOf(fit).map(({ row, names }) =>
        Object.freeze({ ...names, ...fit.estimates[row.column!] })
      ),
    );
    this.nobs = fit.nobs;
    this.notes = Object.freeze([...fit.notes]);
    Object.freeze(this);
  }

  /**
   * The model as its family gave it: its design, blocks of parameters, inverse link and effect. Its
   * arrays are not copies, and must not be written to.
   */
  get fit(): Fit {
    return this.#fit.given;
  }

  /** A copy of the covariance matrix of `coefficients`, in their order. */
  get vcov(): number[][] {
    const columns = coefficientsOf(this.#fit).map(({ row }) => row.column!);
    return submatrix(this.#fit.covariance, columns).map((row) => [...row]);
  }

  /** The coefficients with their intervals, as records that `tblRegression` also takes. */
  tidy(options: { confLevel?: number; exponentiate?: boolean } = {}): (
    & FittedModel["coefficients"][number]
    & { "conf.low": number; "conf.high": number; "conf.level": number; exponentiated: boolean }
  )[] {
    const { confLevel = DEFAULT_CONF_LEVEL, exponentiate = false } = checkOptions(
      "call tidy()",
      options,
      TIDY_RULES,
    );
    const { coefficientAt } = resultsOfFit(this.#fit, {
      confLevel,
      exponentiate,
      confInt: true,
    });
    return coefficientsOf(this.#fit).map(({ term, row, names }) => (
      {
        ...names,
        ...coefficientAt(row, term),
        "conf.level": confLevel,
        exponentiated: exponentiate,
      }
    ));
  }

  /** Statistics of the whole model, by the names of R's broom: `AIC`, `r.squared`, … */
  glance(): Record<string, number> {
    return { ...this.#fit.glance() };
  }

  /**
   * The predicted mean for each row of `newData`, or else of the model's own data. It is `null` for
   * a row with a gap, and where the model does not determine it. An unseen level is an error.
   * A mixed model adds the predicted effects of each row's clusters, unless `randomEffects` is false.
   *
   * @example
   * ```ts
   * const model = glm("response ~ age + grade", trial, { family: "binomial" });
   * trial.mutate({ risk: model.predict() });
   * model.predict([{ age: 60, grade: "II" }], { interval: "confidence" });
   * ```
   */
  predict(
    newData?: FrameInput,
    options?: Pick<PredictOptions, "type" | "randomEffects">,
  ): (number | null)[];
  /** With `interval`, each prediction is a record with its standard error and limits. */
  predict(
    newData: FrameInput | undefined,
    options: PredictOptions & Required<Pick<PredictOptions, "interval">>,
  ): (Prediction | null)[];
  /** Of an ordinal or multinomial model: the probability of each level, under its name. */
  predict(
    newData: FrameInput | undefined,
    options: { readonly type: "probs" },
  ): (Record<string, number> | null)[];
  /** Of an ordinal or multinomial model: the likeliest level, or the first of those that tie. */
  predict(newData: FrameInput | undefined, options: { readonly type: "class" }): (Value | null)[];
  predict(newData?: FrameInput, options: AnyPredictOptions = {}): unknown[] {
    return predict(this.#fit, newData, options);
  }

  /**
   * The residual of each row of the model's data, or `null` for a row that was left out.
   *
   * @example
   * ```ts
   * trial.mutate({ residual: lm("marker ~ age", trial).residuals() });
   * ```
   */
  residuals(options: ResidualsOptions = {}): (number | null)[] {
    return residuals(this.#fit, options);
  }

  /**
   * A test of each term: by F with partial η² in a linear model, by F on Satterthwaite's degrees of
   * freedom in a linear mixed model, and else by χ².
   *
   * @example
   * ```ts
   * lm("marker ~ arm * grade", trial).anova({ type: "III" });
   * ```
   */
  anova(options: AnovaOptions = {}): ResultTable<AnovaRow> {
    return anovaOfTerms(this.#fit, this.#refit, options, activeTheme());
  }

  /**
   * The diagnostics that a reviewer asks for, such as events for each parameter, collinearity and
   * proportional hazards, each with a verdict.
   *
   * @example
   * ```ts
   * coxph("Surv(months, death) ~ arm + age", trial).check();
   * ```
   */
  check(): ResultTable<Diagnostic> {
    refuseExtraArguments("check", arguments, 0);
    return checkModel(this.#fit, activeTheme());
  }

  /**
   * The adjusted curve of a numeric predictor, with its confidence band.
   *
   * @example
   * ```ts
   * await coxph("Surv(months, death) ~ arm + ns(age, 3)", trial).plot("age").save("age.svg");
   * ```
   */
  plot(variable: string, options: CurveOptions = {}): CurvePlot {
    return plotCurve(this.#fit, variable, options, activeTheme());
  }

  #table(): TableState {
    const intercept = this.#fit.design.terms.every(({ type }) => type === "intercept");
    const settings = resolveRegressionOptions(
      { intercept, varianceComponents: true },
      activeTheme(),
    );
    const results = resultsOfFit(this.#fit, settings, settings.testType);
    const sections = termSections(results, settings);
    const notes = [...results.notes, ...termNotes(sections, settings.testType)];
    return assembleCoefficients(sections, settings, notes);
  }

  /** Its table, as aligned plain text. */
  toString(): string {
    return write(formats.text, this.#table(), {});
  }

  /** What `console.log` prints: its table and notes. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return printed(this.#table());
  }

  /** What a notebook shows: its table and notes. */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return display(this.#table());
  }
}

/**
 * What `polr` and `multinom` return: a fitted model that by default predicts probabilities.
 *
 * @example
 * ```ts
 * import { exampleTrial, type LevelsModel, multinom } from "@summa/tables";
 *
 * const model: LevelsModel = multinom("grade ~ age", exampleTrial());
 * console.log(model.predict({ age: [60] })[0]?.III, model.predict({ age: [60] }, { type: "class" }));
 * ```
 */
export type LevelsModel = {
  /** For each row, the probability of each level of the outcome, under its name. */
  predict(
    newData?: FrameInput,
    options?: { readonly type?: "response" },
  ): (Record<string, number> | null)[];
} & FittedModel;
