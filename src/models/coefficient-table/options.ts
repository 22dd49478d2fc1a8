import {
  labelStyleNumber,
  labelStyleRatio,
  labelStyleSigfig,
} from "../../core/format/label-style.ts";
import type { Formatter } from "../../core/formatter.ts";
import { is, type Rules } from "../../core/options.ts";
import {
  isPerVariable,
  isSelection,
  type PerVariable,
  type Selection,
} from "../../core/selection.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { pValueFormat } from "../../table/modify/p-values.ts";
import type { Coefficient, Scale } from "./coefficients.ts";

/**
 * The options of `tblRegression`. Variables are named as R names terms: "age", "trt:grade".
 *
 * @example
 * ```ts
 * import { exampleTrial, lm, type RegressionOptions, tblRegression } from "@summa/tables";
 *
 * const options: RegressionOptions = { intercept: true, confLevel: 0.9 };
 * tblRegression(lm("marker ~ age + grade", exampleTrial()), options);
 * ```
 */
export interface RegressionOptions<Fitted = unknown> {
  /** Shows ratios in place of their logarithms. */
  exponentiate?: boolean;
  /** The variables' labels, which their interactions follow. */
  label?: PerVariable<string>;
  /** The variables to show, in this order. The model keeps the others. */
  include?: Selection;
  /** Variables with one coefficient, to be shown without their levels. */
  showSingleRow?: Selection;
  /** Shows the intercept, or the thresholds of a model that has those. */
  intercept?: boolean;
  /** Shows the variance components, if the model has any. They are never exponentiated. */
  varianceComponents?: boolean;
  /** Whether to find and show intervals. Default: true. */
  confInt?: boolean;
  /** Default: 0.95. */
  confLevel?: number;
  /** Shows 0, or the ratio 1, at each reference level. */
  addEstimateToReferenceRows?: boolean;
  /** "apa" shows b, SE, t or z, the interval in brackets and p, with two decimals. */
  layout?: "default" | "apa";
  /** The format of estimates and limits. */
  estimateFun?: Formatter;
  /** The format of p-values. */
  pvalueFun?: Formatter;
  /** Gives the model's coefficients. The table exponentiates them, if it is asked to. */
  tidyFun?: (model: Fitted, options: { confLevel: number }) => readonly Coefficient[];
}

/** What each option of `tblRegression` must be. */
export const REGRESSION_RULES: Rules<RegressionOptions> = {
  exponentiate: is.boolean,
  label: isPerVariable(is.text),
  include: isSelection,
  showSingleRow: isSelection,
  intercept: is.boolean,
  varianceComponents: is.boolean,
  confInt: is.boolean,
  confLevel: is.confidenceLevel,
  addEstimateToReferenceRows: is.boolean,
  layout: is.oneOf("default", "apa"),
  estimateFun: is.function,
  pvalueFun: is.function,
  tidyFun: is.function,
};

/** The options, with the theme's and the built-in defaults filled in. */
export interface RegressionSettings extends Omit<RegressionOptions, keyof Scale>, Scale {
  readonly theme: ThemeElements;
  /** The type of the tests of whole terms. */
  readonly testType: "II" | "III";
  readonly estimateFun: Formatter;
  readonly pvalueFun: Formatter;
}

/** Fills in the defaults of options that have been checked. */
export function resolveRegressionOptions(
  options: RegressionOptions,
  theme: ThemeElements,
): RegressionSettings {
  const usualFormat = options.exponentiate ? labelStyleRatio() : labelStyleSigfig();
  return {
    theme,
    testType: theme["add_global_p-str:type"] ?? "III",
    exponentiate: false,
    confInt: theme["tbl_regression-arg:conf.int"] ?? true,
    addEstimateToReferenceRows: theme["tbl_regression-arg:add_estimate_to_reference_rows"],
    confLevel: theme["tbl_regression-arg:conf.level"] ?? 0.95,
    estimateFun: theme["tbl_regression-arg:estimate_fun"] ??
      (options.layout === "apa" ? labelStyleNumber({ digits: 2 }) : usualFormat),
    pvalueFun: theme["tbl_regression-arg:pvalue_fun"] ?? pValueFormat(theme),
    ...options,
  };
}
