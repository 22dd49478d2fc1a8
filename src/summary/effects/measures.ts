import { labelStyleRatio, labelStyleSigfig } from "../../core/format/label-style.ts";
import type { Formatter } from "../../core/formatter.ts";
import type { TablePhrase } from "../../core/language/phrases.ts";
import { is, type Rules } from "../../core/options.ts";
import {
  isPerVariable,
  isSelection,
  type PerVariable,
  type Selection,
} from "../../core/selection.ts";
import { isLevel } from "../../core/summary-settings.ts";
import type { Value } from "../../core/values.ts";
import type { ScaleName } from "../../stats/effects/scales.ts";

/**
 * A risk difference, risk ratio, odds ratio or mean difference.
 *
 * @example
 * ```ts
 * import { type EffectMeasure, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const measure: EffectMeasure = "rr";
 * tblSummary(exampleTrial(), { by: "arm", include: "response" }).addEffect({ measure });
 * ```
 */
export type EffectMeasure = "rd" | "rr" | "or" | "md";

/**
 * The options of `addEffect`.
 *
 * @example
 * ```ts
 * import { type AddEffectOptions, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AddEffectOptions<"age"> = { measure: "or", reference: "Placebo", adjVars: "age" };
 * tblSummary(exampleTrial(), { by: "arm", include: "response" }).addEffect(options);
 * ```
 */
export interface AddEffectOptions<Name extends string = string> {
  /** Each variable's measure. Default: "md" if it is continuous, and else "rd". */
  measure?: PerVariable<EffectMeasure, Name>;
  /** The group that each of the others is compared with. Default: the first. */
  reference?: Value;
  /** The columns to adjust for. */
  adjVars?: Selection<Name>;
  /** The variables that get an effect. Default: all. */
  include?: Selection<Name>;
  /**
   * The interval and test of a crude "rd", "rr" or "or". Default: "wald", which gives way to
   * "score", Miettinen and Nurminen's, where a cell is zero.
   */
  confMethod?: "wald" | "score";
  /** Default: 0.95. */
  confLevel?: number;
  /** The format of an estimate and its limits. Default: `styleRatio` of ratios, else `styleSigfig`. */
  estimateFun?: PerVariable<Formatter, Name>;
  /** The format of p-values. Default: `stylePvalue`. */
  pvalueFun?: Formatter;
}

/** How a measure is computed and shown. */
interface Measure {
  readonly name: TablePhrase;
  readonly scale: ScaleName;
  /** The unit that a forest plot reads. Default: the variable's own. */
  readonly unit?: string;
  /** An estimate or a limit as it is shown. */
  fromScale(value: number): number;
  format(): Formatter;
}

const RATIO = { unit: "ratio", fromScale: Math.exp, format: labelStyleRatio };

/** The measures, by the names that `measure` takes. */
export const MEASURES: Readonly<Record<EffectMeasure, Measure>> = {
  rd: {
    name: "Risk Difference",
    scale: "identity",
    unit: "proportion",
    // Wald's limits can pass what is possible.
    fromScale: (value) => Math.min(1, Math.max(-1, value)),
    format: () => labelStyleSigfig({ scale: 100, suffix: "%" }),
  },
  rr: { name: "Risk Ratio", scale: "log", ...RATIO },
  or: { name: "Odds Ratio", scale: "logit", ...RATIO },
  md: {
    name: "Mean Difference",
    scale: "identity",
    fromScale: (value) => value,
    format: labelStyleSigfig,
  },
};

/** Completes "Cannot …" in the errors of `addEffect`. */
export const EFFECT_ACTION = "add the effects";

/** What each option of `addEffect` must be. */
export const EFFECT_RULES: Rules<AddEffectOptions> = {
  measure: isPerVariable(is.oneOf(...Object.keys(MEASURES))),
  reference: isLevel,
  adjVars: isSelection,
  include: isSelection,
  confMethod: is.oneOf("wald", "score"),
  confLevel: is.confidenceLevel,
  estimateFun: isPerVariable(is.function),
  pvalueFun: is.function,
};
