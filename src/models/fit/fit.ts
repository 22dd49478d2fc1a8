import type { Value } from "../../core/values.ts";
import type { Frame } from "../../data/frame.ts";
import type { Design, Term } from "../design/design.ts";

/**
 * Some of a model's parameters. NaN is what cannot be estimated.
 *
 * @example
 * ```ts
 * import type { ParameterBlock } from "@summa/tables";
 *
 * const blocks: ParameterBlock[] = [
 *   { kind: "coefficients", estimates: [0.4, -1.2] },
 *   { kind: "thresholds", label: "Thresholds", names: ["I|II", "II|III"], estimates: [-0.7, 0.6] },
 * ];
 * ```
 */
export type ParameterBlock =
  & {
    readonly estimates: ArrayLike<number>;
    /** The degrees of freedom of their t tests: one for all, or one each. Default: z tests. */
    readonly df?: number | ArrayLike<number>;
    /** If they are pooled over imputations: each one's fraction of missing information. */
    readonly fmi?: ArrayLike<number>;
  }
  & (
    | {
      /** One for each column of the design matrix, on the scale of the linear predictor. */
      readonly kind: "coefficients";
      /** Names the linear predictor, in a model that has several: the level of an outcome, say. */
      readonly equation?: string;
    }
    | {
      /**
       * Thresholds are shown as intercepts are. Variance components are shown on request, and are
       * neither tested nor exponentiated.
       */
      readonly kind: "thresholds" | "variance components";
      /** The text of the row above them. */
      readonly label: string;
      readonly names: readonly string[];
    }
  );

/**
 * What a model's coefficients measure, which heads their column.
 *
 * @example
 * ```ts
 * import type { Effect } from "@summa/tables";
 *
 * const effect: Effect = { abbreviation: "TR", name: "Time Ratio", scale: "ratio" };
 * ```
 */
export interface Effect {
  /** The header, such as "OR". */
  readonly abbreviation: string;
  /** What that stands for, such as "Odds Ratio". */
  readonly name: string;
  /** A coefficient is the logarithm of a "ratio", or is itself a "difference". */
  readonly scale: "ratio" | "difference";
  /** Its plural in a methods sentence. Default: the name in lower case, with an "s". */
  readonly inWords?: string;
}

/**
 * One row of `model.check()`.
 *
 * @example
 * ```ts
 * import { type Diagnostic, exampleTrial, glm } from "@summa/tables";
 *
 * const model = glm("response ~ age + stage", exampleTrial(), { family: "binomial" });
 * const concerns: Diagnostic[] = model.check().tidy().filter((row) => row.verdict === "concern");
 * ```
 */
export interface Diagnostic {
  /** What was checked, such as "Collinearity". */
  readonly check: string;
  /** What `value` is, such as "greatest VIF". */
  readonly measure?: string;
  /** The statistic, if the check has one. */
  readonly value?: number;
  /** If the check is a test. */
  readonly "p.value"?: number;
  /** "unknown" if the check could not be made. */
  readonly verdict: "ok" | "concern" | "unknown";
  /** What was found and what helps, or why nothing was. */
  readonly finding?: string;
}

/**
 * A fitted model: all that tables, global tests and pooling need of it. What is left out comes from
 * the estimates and their covariance, by Wald's method. A parameter's index counts through all
 * blocks, from 0.
 *
 * @example
 * ```ts
 * import { exampleTrial, type Fit, glm } from "@summa/tables";
 *
 * const fit: Fit = glm("response ~ age", exampleTrial(), { family: "binomial" }).fit;
 * const [intercept, slope] = Array.from(fit.blocks[0].estimates);
 * console.log(fit.effect?.name, fit.inverseLink(intercept + slope * 60));
 * ```
 */
export interface Fit {
  /** What it was fitted to. */
  readonly design: Design;
  /** What a methods sentence calls it, such as "logistic regression". */
  readonly name: string;
  /** What that sentence adds in parentheses, such as its family and link. */
  readonly details?: string;
  /** Its parameters, with at least one block of coefficients. */
  readonly blocks: readonly ParameterBlock[];
  /**
   * The covariance of all parameters. One whose variance and estimate are both NaN counts as left
   * out of the model.
   */
  readonly covariance: readonly ArrayLike<number>[];
  /**
   * The degrees of freedom that the parameters leave. Pooling takes them for those of complete
   * data.
   */
  readonly residualDf: number;
  /** The degrees of freedom of a weighted sum of the coefficients. Default: the least of theirs. */
  degreesOf?(weights: Float64Array): number;
  /** The mean of the outcome, or else the relative hazard or the like, at a linear predictor. */
  inverseLink(predictor: number): number;
  /** How the outcome scatters about its mean, for residuals, prediction intervals and ANOVA. */
  readonly distribution?: {
    /** Of a row of weight 1, before it is multiplied by the dispersion. */
    variance(mean: number): number;
    /** Of a row of weight 1. */
    deviance(outcome: number, mean: number): number;
    /** If it is estimated, and not 1. */
    readonly dispersion?: number;
    /** Whether it has an estimated shape, such as θ. Two fits' deviances then cannot be compared. */
    readonly hasShape?: boolean;
    /** Whether it is the normal distribution. */
    readonly isNormal?: boolean;
  };
  /**
   * What the predicted random effects add to the linear predictor: in each of the design's rows, or
   * in each row of other `data`, with NaN at a gap. It may throw a `SummaError` at a new cluster.
   */
  randomPart?(data?: Frame): ArrayLike<number>;
  /** If a row has a probability for each level of the outcome, in place of one mean. */
  readonly probabilities?: {
    readonly levels: readonly Value[];
    /** One for each level, from the linear predictor of each equation and from any thresholds. */
    at(predictors: Float64Array, thresholds: Float64Array): ArrayLike<number>;
  };
  /** Of a survival time: the hazard that each of the design's rows gathers while it is at risk. */
  expectedEvents?(): ArrayLike<number>;
  /** If its likelihood is a restricted one: the same model by maximum likelihood, for `anova`. */
  byMaximumLikelihood?(): Fit;
  /** What its coefficients measure. Default: they are headed "Beta". */
  readonly effect?: Effect;
  /** The kind of its standard errors, such as "robust (HC3)", unless they are the model's own. */
  readonly standardErrors?: string;
  /** Its own confidence intervals. */
  readonly intervals?: {
    /** As a methods sentence names them, such as "profile-likelihood". */
    readonly name: string;
    /** A limit that cannot be found is NaN. They are asked for only where they are shown. */
    limits(parameter: number, confLevel: number): readonly [number, number];
    /** Why a limit may not be found, and what helps. */
    readonly whyMissing?: string;
  };
  /** Its own tests of whole terms. */
  readonly termTests?: {
    /** As a methods sentence names them, such as "likelihood-ratio". */
    readonly name: string;
    /** Type III tests a term after all others, and type II after those that do not contain it. */
    pValue(term: Term, type: "II" | "III"): number;
  };
  /** Statistics of the whole fit, by broom's names and in its order. Default: `nobs` alone. */
  glance?(): Readonly<Record<string, number>>;
  /** The checks of its own assumptions, which `model.check()` adds to those of every model. */
  diagnostics?(): readonly Diagnostic[];
  /** The events in each of the design's rows, times its weight, if the outcome has any. */
  readonly events?: ArrayLike<number>;
  /** What the analyst should know, such as why an estimate is NaN. The design's notes are added. */
  readonly notes?: readonly string[];
  /** Notes on single terms. A table has those of the terms that it shows. */
  readonly termNotes?: readonly { readonly term: string; readonly text: string }[];
  /** If it is pooled: the fit to each imputation. */
  readonly imputations?: readonly Fit[];
}
