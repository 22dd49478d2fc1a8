import { show, SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { check, checkOptions, is, type Rules } from "../../core/options.ts";
import { isLevel } from "../../core/summary-settings.ts";
import { activeTheme } from "../../core/theme/active.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText, type Value } from "../../core/values.ts";
import { type Column, gather, type NumericColumn } from "../../data/columns/column.ts";
import { dot } from "../../stats/linear/matrix.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import { weightsOf } from "../design/weights.ts";
import { waldEstimate } from "../fit/inference.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { fitOf, type FittedModel } from "../fitted-model.ts";
import { LinearPredictor, tReach, withLimits } from "../questions/linear-predictor.ts";
import { slopeAt } from "../questions/link.ts";
import { refuseFitsWith, requireModel } from "../questions/requirements.ts";
import {
  assembleResults,
  estimateColumns,
  modelNotes,
  pColumn,
  ResultTable,
} from "../questions/result-table.ts";
import { asRatio } from "./contrasts.ts";
import { encodeWith, findInput, findLevel, type Input, inputsOf } from "../questions/inputs.ts";
import { gapNotes } from "./margins.ts";

/**
 * The options of `avgComparisons`.
 *
 * @example
 * ```ts
 * import { avgComparisons, type AvgComparisonsOptions, exampleTrial, glm } from "@summa/tables";
 *
 * const model = glm("response ~ grade + age", exampleTrial(), { family: "binomial" });
 * const options: AvgComparisonsOptions = { comparison: "ratio", reference: "III" };
 * avgComparisons(model, "grade", options);
 * ```
 */
export interface AvgComparisonsOptions {
  /** Of the average predictions. Default: "difference". */
  readonly comparison?: "difference" | "ratio";
  /** The level that the others are compared with. Default: the model's reference level. */
  readonly reference?: Value;
  /** Default: 0.95. */
  readonly confLevel?: number;
}

/**
 * A standardised difference or ratio.
 *
 * @example
 * ```ts
 * import { type AverageComparison, avgComparisons, exampleTrial, glm } from "@summa/tables";
 *
 * const model = glm("response ~ arm + age", exampleTrial(), { family: "binomial" });
 * const [riskDifference]: AverageComparison[] = avgComparisons(model, "arm").tidy();
 * ```
 */
export interface AverageComparison {
  /** The variable. */
  readonly term: string;
  /** "II - I", "II / I", or "+1" for a number. */
  readonly contrast: string;
  /** The difference or the ratio. */
  readonly estimate: number;
  /** Its standard error, by the delta method. */
  readonly "std.error": number;
  /** The lower limit. A ratio's limits and test are found on the log scale. */
  readonly "conf.low": number;
  /** The upper limit. */
  readonly "conf.high": number;
  /** z, for the hypothesis of no effect. */
  readonly statistic: number;
  /** The p-value. */
  readonly "p.value": number;
}

/** An average prediction, or its logarithm, with its derivative by each coefficient. */
interface Average {
  readonly value: number;
  readonly gradient: Float64Array;
}

const ACTION = "average the comparisons";
const RULES: Rules<AvgComparisonsOptions> = {
  comparison: is.oneOf("difference", "ratio"),
  reference: isLevel,
  confLevel: is.confidenceLevel,
};

/** The mean prediction in the model's rows, had they these values in one column. */
function averageWith(
  fit: ResolvedFit,
  linear: LinearPredictor,
  name: string,
  column: Column,
): Average {
  const { design, given } = fit;
  const encoded = encodeWith(ACTION, design, design.rows, [[name, column]]);
  const predictors = linear.inRows(encoded);
  const { weights } = weightsOf(design);
  const total = weights.reduce((sum, weight) => sum + weight);
  const sharesOf = (f: (predictor: number) => number) =>
    weights.map((weight, i) => weight && weight / total * f(predictors[i]));
  const slopes = sharesOf((predictor) => slopeAt(given, predictor));
  return {
    value: sharesOf((predictor) => given.inverseLink(predictor)).reduce((sum, part) => sum + part),
    gradient: Float64Array.from(encoded.matrix, (x) => dot(x, slopes)),
  };
}

function logarithmOf({ value, gradient }: Average): Average {
  if (value <= 0) {
    throw new SummaError(
      ACTION,
      `a ratio needs average predictions above 0, and one is ${Number(value.toPrecision(3))}. ` +
        'Use `comparison: "difference"`.',
    );
  }
  return { value: Math.log(value), gradient: gradient.map((slope) => slope / value) };
}

/** The index of the level that the model's coefficients are relative to, or else of the first. */
function modelReference({ design }: ResolvedFit, { name, levels }: Input): number {
  const variable = design.source!.variables.find(({ columns, ...variable }) =>
    columns.includes(name) && (variable.name === name || variable.role === "factor")
  );
  const rows = design.terms.find((term) => term.name === variable?.name)?.rows;
  const label = rows?.find(({ column }) => column === undefined)?.label;
  return Math.max(0, levels!.findIndex(({ value }) => levelText(value) === label));
}

/** The column that all are compared with, and each other one with the name of its comparison. */
function scenariosOf(fit: ResolvedFit, input: Input, sign: string, reference: Value | undefined) {
  const { name, column, levels } = input;
  if (!levels) {
    if (reference !== undefined) {
      throw new SummaError(
        ACTION,
        `${show(name)} is a column of numbers, so it has no \`reference\` level.`,
      );
    }
    const { kind, values } = column as NumericColumn;
    if (kind === "date") {
      throw new SummaError(ACTION, `${show(name)} is a date. Model a number of days instead.`);
    }
    const raised = (): Column => ({ kind, values: values.map((value) => value + 1) });
    return { base: column, others: [{ contrast: "+1", column: raised }] };
  }
  const base = levels[
    reference === undefined ? modelReference(fit, input) : findLevel(ACTION, input, reference)
  ];
  const allAt = (row: number) => gather(column, new Int32Array(fit.design.rows.length).fill(row));
  const others = levels.filter((level) => level !== base).map(({ value, row }) => ({
    contrast: `${levelText(value)} ${sign} ${levelText(base.value)}`,
    column: () => allAt(row),
  }));
  return { base: allAt(base.row), others };
}

/**
 * Predicts every row of the model as if it had each level of a variable, and compares the averages:
 * in a logistic model, the standardised risk difference or risk ratio. A number is raised by 1.
 *
 * @example
 * ```ts
 * import { avgComparisons, exampleTrial, glm } from "@summa/tables";
 *
 * const model = glm("response ~ arm + age + grade", exampleTrial(), { family: "binomial" });
 * console.log(avgComparisons(model, "arm"), avgComparisons(model, "arm", { comparison: "ratio" }));
 * ```
 */
export function avgComparisons(
  model: FittedModel,
  variable: string,
  options: AvgComparisonsOptions = {},
): ResultTable<AverageComparison> {
  const fit = requireModel(ACTION, model, fitOf(model));
  check(ACTION, "the variable", variable, { ...is.text, needs: "the name of a column" });
  const { comparison = "difference", reference, confLevel = DEFAULT_CONF_LEVEL } = checkOptions(
    ACTION,
    options,
    RULES,
  );
  refuseFitsWith(ACTION, fit, [
    "equations",
    "thresholds",
    "random effects",
    "baseline",
    "imputations",
  ]);
  const input = findInput(ACTION, inputsOf(ACTION, fit.design), variable);
  const isRatio = comparison === "ratio";
  const linear = new LinearPredictor(fit);
  const averageOf = (column: Column) => {
    const average = averageWith(fit, linear, variable, column);
    return isRatio ? logarithmOf(average) : average;
  };
  const { base, others } = scenariosOf(fit, input, isRatio ? "/" : "-", reference);
  const before = averageOf(base);
  const reach = tReach(confLevel)(Infinity);

  const results = others.map(({ contrast, column }): AverageComparison => {
    const after = averageOf(column());
    const estimate = after.value - before.value;
    const gradient = after.gradient.map((slope, j) => slope - before.gradient[j]);
    const test = waldEstimate(estimate, linear.variance(gradient));
    const bounded = withLimits({ ...test, df: Infinity }, reach);
    const { df: _, ...numbers } = isRatio ? asRatio(bounded) : bounded;
    return { term: variable, contrast, ...test, ...numbers };
  });

  const theme = activeTheme();
  const header = (theme: ThemeElements) =>
    translate(theme, isRatio ? "Ratio" : "Adjusted Difference");
  const levels = results.map((result) => ({ label: result.contrast, result }));
  const text =
    `Standardised ${comparison}s were estimated by averaging the predictions of ${fit.name} ` +
    `over the ${
      fit.design.weights ? "weighted " : ""
    }rows of the model, with standard errors by the ` +
    `delta method${isRatio ? " and confidence intervals on the log scale" : ""}.`;
  const state = assembleResults(
    [{ name: variable, label: input.label, levels }],
    [...estimateColumns({ header, isRatio }, confLevel, theme), pColumn(theme)],
    theme,
    { notes: [...modelNotes(fit), ...gapNotes(results)], methods: [{ topic: "models", text }] },
  );
  return new ResultTable(state, { results });
}
