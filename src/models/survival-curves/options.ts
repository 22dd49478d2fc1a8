import type { Formatter } from "../../core/formatter.ts";
import { is, type Rule, type Rules, toArray } from "../../core/options.ts";
import {
  isPerVariable,
  isSelection,
  type PerVariable,
  type Selection,
} from "../../core/selection.ts";
import { CONF_TYPES } from "../../stats/survival/kaplan-meier.ts";
import { isColumnName } from "../design/model-frame.ts";

/**
 * The options of `survfit`.
 *
 * @example
 * ```ts
 * import { exampleTrial, survfit, type SurvfitOptions } from "@summa/tables";
 *
 * const options: SurvfitOptions = { confType: "log-log", confLevel: 0.9 };
 * survfit("Surv(months, death) ~ arm", exampleTrial(), options);
 * ```
 */
export interface SurvfitOptions {
  /** Default: 0.95. */
  confLevel?: number;
  /** The scale on which intervals are symmetric. Default: "log". */
  confType?: "log" | "log-log" | "plain";
  /** A column of weights. Whole numbers count people; any others give robust standard errors. */
  weights?: string;
  /**
   * With `Surv(start, stop, event)`: the column that says whose interval each row is. Intervals that
   * overlap are then an error, and those that continue each other count as one.
   */
  id?: string;
}

/** What each option of `survfit` must be. */
export const SURVFIT_RULES: Rules<SurvfitOptions> = {
  confLevel: is.confidenceLevel,
  confType: is.oneOf(...CONF_TYPES),
  weights: isColumnName,
  id: isColumnName,
};

/**
 * The options of `tblSurvfit`. Give either `times` or `probs`.
 *
 * @example
 * ```ts
 * import { exampleTrial, survfit, type SurvivalTableOptions, tblSurvfit } from "@summa/tables";
 *
 * const options: SurvivalTableOptions = { probs: 0.5, labelHeader: "**Median, months**" };
 * tblSurvfit(survfit("Surv(months, death) ~ arm", exampleTrial()), options);
 * ```
 */
export interface SurvivalTableOptions {
  /** A column for the estimate at each of these times. */
  times?: number | readonly number[];
  /** A column for each of these quantiles of the time: 0.5 is the median. */
  probs?: number | readonly number[];
  /** With data: the outcome, such as "Surv(months, death)". */
  y?: string;
  /** With data: the variables, in this order. Default: every column that is not in the outcome. */
  include?: Selection;
  /** The template of a cell. Default: "{estimate} ({conf.low}, {conf.high})". */
  statistic?: string;
  /** The variables' labels. */
  label?: PerVariable<string>;
  /** The columns' header, in Markdown, which can quote `{time}` or `{prob}`. */
  labelHeader?: string;
  /** The format of estimates and limits. Default: a percent, or a time to 2 significant figures. */
  estimateFun?: Formatter;
  /** Stands for an estimate or a limit that is not reached, such as "NR". Default: a dash. */
  missing?: string;
  /** Default: that of the fits, or 0.95 with data. */
  confLevel?: number;
  /** With `times`: survival S, which is the default, the risk 1 − S, or the hazard −log S. */
  type?: "survival" | "risk" | "cumhaz";
}

function someNumbers(needs: string, test: (value: number) => boolean): Rule {
  const each = is.oneOrMany({
    needs,
    test: (value) => is.number.test(value) && test(Number(value)),
  });
  return { ...each, test: (value) => toArray(value).length > 0 && each.test(value) };
}

/** The rule for the times at which curves are read. */
export const isTimes: Rule = someNumbers("a number that is not negative", (time) => time >= 0);

/** The rule for the probabilities of quantiles. */
export const isProbs: Rule = someNumbers("a number above 0 and up to 1", (p) => p > 0 && p <= 1);

/** What each option of `tblSurvfit` must be. */
export const TABLE_RULES: Rules<SurvivalTableOptions> = {
  times: isTimes,
  probs: isProbs,
  y: is.text,
  include: isSelection,
  statistic: is.text,
  label: isPerVariable(is.text),
  labelHeader: is.text,
  estimateFun: is.function,
  missing: is.text,
  confLevel: is.confidenceLevel,
  type: is.oneOf("survival", "risk", "cumhaz"),
};
