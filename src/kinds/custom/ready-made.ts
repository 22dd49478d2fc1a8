import { show, SummaError } from "../../core/errors.ts";
import { check, checkOptions, is, toArray } from "../../core/options.ts";
import { isLevel } from "../../core/summary-settings.ts";
import { tokensOf } from "../../core/template.ts";
import { underTheme } from "../../core/theme/active.ts";
import { indexOfLevel, type Value } from "../../core/values.ts";
import { proportionInterval, type ProportionMethod } from "../../stats/proportion-interval.ts";
import type { QuantileType } from "../../stats/quantile.ts";
import { exactRate } from "../../stats/rates.ts";
import { sum } from "../../stats/sum.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import { isPercentOfMean, MISSING_TOKENS } from "../../summary/variables/tokens.ts";
import { tblSummary } from "../summary/tbl-summary.ts";
import type { StatFn } from "./options.ts";

/**
 * Summarises another column in each cell, with the tokens of a continuous variable.
 *
 * @example
 * ```ts
 * import { continuousSummary, exampleTrial, tblCustomSummary } from "@summa/tables";
 *
 * tblCustomSummary(exampleTrial(), {
 *   include: "grade",
 *   statFns: continuousSummary("age"),
 *   statistic: "{median} ({p25}, {p75})",
 * });
 * ```
 */
export function continuousSummary(
  variable: string,
  options: { quantileType?: QuantileType } = {},
): StatFn {
  check("call continuousSummary()", "the variable", variable, is.text);
  const { quantileType } = checkOptions("call continuousSummary()", options, {
    quantileType: is.wholeNumber(1, 9),
  });
  return ({ data, statDisplay }) => {
    const tokens = tokensOf(statDisplay).filter((token) => !MISSING_TOKENS.includes(token));
    const options = {
      include: variable,
      type: "continuous",
      statistic: `{N_obs}${statDisplay}`,
      quantileType,
    } as const;
    const { cards } = underTheme({}, () => tblSummary(data, options));
    return Object.fromEntries(
      cards.filter((card) => tokens.includes(card.stat_name)).map((
        { stat_name: token, stat },
      ) => [token, isPercentOfMean(token, [statDisplay]) ? 100 * Number(stat) : stat]),
    );
  };
}

/**
 * The ratio of two columns' sums in each cell, such as events by time at risk: `{num}`, `{denom}`,
 * `{ratio}`, and Garwood's exact Poisson interval `{conf.low}`, `{conf.high}`. As in gtsummary, each
 * sum leaves out its own missing values.
 *
 * @example
 * ```ts
 * import { exampleTrial, ratioSummary, tblCustomSummary } from "@summa/tables";
 *
 * tblCustomSummary(exampleTrial(), {
 *   include: "stage",
 *   statFns: ratioSummary("death", "months"),
 *   statistic: "{ratio} ({conf.low}, {conf.high})",
 * });
 * ```
 */
export function ratioSummary(
  numerator: string,
  denominator: string,
  options: { confLevel?: number } = {},
): StatFn {
  check("call ratioSummary()", "each column", [numerator, denominator], is.oneOrMany(is.text));
  const { confLevel = DEFAULT_CONF_LEVEL } = checkOptions("call ratioSummary()", options, {
    confLevel: is.confidenceLevel,
  });
  return ({ data }) => {
    const [num, denom] = [numerator, denominator].map((name) => data.numbers(name)).map((values) =>
      values.length ? sum(values) : NaN
    );
    const hasInterval = Number.isInteger(num) && num >= 0 && denom > 0;
    const rate = hasInterval ? exactRate({ events: num, time: denom }, 1, confLevel) : undefined;
    return {
      num,
      denom,
      ratio: denom > 0 ? num / denom : NaN,
      "conf.low": rate?.["conf.low"] ?? NaN,
      "conf.high": rate?.["conf.high"] ?? NaN,
    };
  };
}

/**
 * How often another column has some values in each cell: `{n}`, `{N}`, and as proportions `{prop}`,
 * `{conf.low}`, `{conf.high}`. `{p}` is the percent. `weights` names a column that says how many
 * subjects each row stands for. The interval needs these to be whole numbers.
 *
 * @example
 * ```ts
 * import { exampleTrial, proportionSummary, tblCustomSummary } from "@summa/tables";
 *
 * tblCustomSummary(exampleTrial(), {
 *   include: "grade",
 *   statFns: proportionSummary("stage", ["T3", "T4"]),
 *   statistic: "{n}/{N} ({p}%)",
 * });
 * ```
 */
export function proportionSummary(
  variable: string,
  value: Value | readonly Value[],
  options: { weights?: string; confLevel?: number; method?: ProportionMethod } = {},
): StatFn {
  const action = "call proportionSummary()";
  check(action, "the value", value, is.oneOrMany(isLevel));
  const { weights, ...interval } = checkOptions(action, options, {
    weights: is.text,
    confLevel: is.confidenceLevel,
    method: is.text,
  });
  return ({ data, fullData }) => {
    const levels = fullData.levels(variable);
    const absent = toArray(value).find((level) => indexOfLevel(levels, level) < 0);
    if (absent !== undefined) {
      throw new SummaError(`count ${show(absent)}`, `${show(variable)} has no such level.`);
    }
    const wanted = toArray(value).map((level) => levels[indexOfLevel(levels, level)]);
    const weightOf = weights === undefined ? undefined : data.column(weights);
    const values = data.column(variable);
    const total = (counts: (value: Value) => boolean) =>
      sum(
        values.map((value, row) =>
          value !== null && counts(value) ? Number(weightOf ? weightOf[row] ?? NaN : 1) : 0
        ),
      );
    const [n, N] = [total((value) => indexOfLevel(wanted, value) >= 0), total(() => true)];
    const isCount = (weight: number) => Number.isInteger(weight) && weight >= 0;
    const areCounts =
      weightOf?.every((weight, row) => values[row] === null || isCount(Number(weight ?? NaN))) ??
        true;
    const limits = N && areCounts ? proportionInterval(n, N, interval) : undefined;
    return {
      n,
      N,
      prop: n / N,
      p: n / N,
      "conf.low": limits?.["conf.low"],
      "conf.high": limits?.["conf.high"],
    };
  };
}
