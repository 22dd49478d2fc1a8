import { show, SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { check, checkOptions, is, type Rules } from "../../core/options.ts";
import { isLevel } from "../../core/summary-settings.ts";
import { activeTheme } from "../../core/theme/active.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText, type Value } from "../../core/values.ts";
import { type Column, gather, type NumericColumn } from "../../data/columns/column.ts";
import { dot, multiply } from "../../stats/linear/matrix.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import type { EncodedRows } from "../design/design.ts";
import { isColumnName } from "../design/model-frame.ts";
import { weightsOf } from "../design/weights.ts";
import { isAliased, submatrix, waldEstimate } from "../fit/inference.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { type FittedModel, requireFit } from "../fitted-model.ts";
import { asRatio, tReach, withLimits } from "../questions/bounded.ts";
import { type Average, LevelPredictor } from "../questions/level-predictor.ts";
import { LinearPredictor } from "../questions/linear-predictor.ts";
import { slopeAt } from "../questions/link.ts";
import {
  isMixed,
  probabilitiesOf,
  refuseFitsWith,
  usesRandomEffects,
} from "../questions/requirements.ts";
import {
  assembleResults,
  estimateColumns,
  modelNotes,
  pColumn,
  ResultTable,
} from "../questions/result-table.ts";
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
  /** How the average predictions are compared. Default: "difference". */
  readonly comparison?: "difference" | "ratio";
  /** The level that the others are compared with. Default: the model's reference level. */
  readonly reference?: Value;
  /** Default: 0.95. */
  readonly confLevel?: number;
  /** Of a mixed model: whether each cluster's predicted effects are added, or are 0. Default: true. */
  readonly randomEffects?: boolean;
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
  /** Of an ordinal or multinomial model: the level of the outcome whose probability is compared. */
  readonly group?: Value;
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

/** Averages a fit's predictions: its mean, or the probability of each of its `levels`. */
interface Averager {
  readonly levels?: readonly Value[];
  averages(encoded: EncodedRows, shares: Float64Array, randomPart?: ArrayLike<number>): Average[];
}

const ACTION = "average the comparisons";
const RULES: Rules<AvgComparisonsOptions> = {
  comparison: is.oneOf("difference", "ratio"),
  reference: isLevel,
  confLevel: is.confidenceLevel,
  randomEffects: is.boolean,
};

function averagerOf(fit: ResolvedFit): Averager {
  const { given } = fit;
  const probabilities = probabilitiesOf(given);
  if (probabilities) return new LevelPredictor(fit, probabilities);
  refuseFitsWith(ACTION, fit, ["equations", "thresholds", "baseline"]);
  const linear = new LinearPredictor(fit);
  return {
    averages(encoded, shares, randomPart) {
      const predictors = linear.inRows(encoded, randomPart);
      const weighted = (f: (predictor: number) => number) =>
        shares.map((share, i) => share && share * f(predictors[i]));
      const means = weighted((predictor) => given.inverseLink(predictor));
      const slopes = weighted((predictor) => slopeAt(given, predictor));
      const gradient = new Float64Array(fit.estimates.length);
      encoded.matrix.forEach((x, j) => gradient[linear.parameters[j]] = dot(x, slopes));
      return [{ value: means.reduce((sum, part) => sum + part), gradient }];
    },
  };
}

/** The difference of two averages, with the delta method's standard error and its z test. */
function testDifference(fit: ResolvedFit, after: Average, before: Average) {
  const change = after.gradient.map((slope, j) => slope - before.gradient[j]);
  const used = [...change.keys()].filter((j) => change[j] !== 0 && !isAliased(fit, j));
  const slopes = Float64Array.from(used, (j) => change[j]);
  const product = multiply(submatrix(fit.covariance, used), slopes, new Float64Array(used.length));
  return waldEstimate(after.value - before.value, dot(slopes, product));
}

/** How the random effects entered the predictions, as a clause. */
function effectsInWords({ given }: ResolvedFit, withEffects: boolean): string {
  if (!isMixed(given)) return "";
  return withEffects
    ? "the random effects held at their predicted values"
    : "the random effects held at 0";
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
 * An ordinal or multinomial model has a comparison for each level of its outcome.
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
  const fit = requireFit(ACTION, model);
  check(ACTION, "the variable", variable, isColumnName);
  const { comparison = "difference", reference, confLevel = DEFAULT_CONF_LEVEL, randomEffects } =
    checkOptions(ACTION, options, RULES);
  const { design, given } = fit;
  const averager = averagerOf(fit);
  refuseFitsWith(ACTION, fit, ["imputations"]);
  const withEffects = usesRandomEffects(ACTION, fit, randomEffects);
  const input = findInput(ACTION, inputsOf(ACTION, design), variable);
  const isRatio = comparison === "ratio";
  const { weights } = weightsOf(design);
  const total = weights.reduce((sum, weight) => sum + weight);
  const shares = weights.map((weight) => weight / total);
  /** The average predictions in the model's rows, had they these values of the variable. */
  function averagesWith(column: Column): Average[] {
    const encoded = encodeWith(ACTION, design, design.rows, [[variable, column]]);
    const randomPart = withEffects ? given.randomPart!(encoded.data) : undefined;
    const averages = averager.averages(encoded, shares, randomPart);
    return isRatio ? averages.map(logarithmOf) : averages;
  }
  const { base, others } = scenariosOf(fit, input, isRatio ? "/" : "-", reference);
  const before = averagesWith(base);
  const after = others.map(({ column }) => averagesWith(column()));
  const reach = tReach(confLevel)(Infinity);

  const sections = (averager.levels ?? [undefined]).map((group, k) => {
    const levels = others.map(({ contrast }, at) => {
      const test = testDifference(fit, after[at][k], before[k]);
      const bounded = withLimits({ ...test, df: Infinity }, reach);
      const { df: _, ...numbers } = isRatio ? asRatio(bounded) : bounded;
      const names = { term: variable, ...group !== undefined && { group }, contrast };
      return { label: contrast, result: { ...names, ...test, ...numbers } };
    });
    if (group === undefined) return { name: variable, label: input.label, levels };
    const where = `${design.outcome.name} = ${levelText(group)}`;
    return { name: `${variable} | ${where}`, label: `${input.label} (${where})`, levels };
  });
  const results = sections.flatMap(({ levels }) => levels.map(({ result }) => result));

  const theme = activeTheme();
  const header = (theme: ThemeElements) =>
    translate(theme, isRatio ? "Ratio" : "Adjusted Difference");
  const effects = effectsInWords(fit, withEffects);
  const text = `Standardised ${comparison}s were estimated by averaging the ` +
    `${averager.levels ? "predicted probabilities" : "predictions"} of ${fit.name} over the ` +
    `${design.weights ? "weighted " : ""}rows of the model, with ${effects && `${effects} and `}` +
    `standard errors by the delta method` +
    `${isRatio ? " and confidence intervals on the log scale" : ""}.`;
  const notes = [...modelNotes(fit), ...gapNotes(results)];
  if (effects) notes.push(`The errors are those of the fixed effects alone, with ${effects}.`);
  if (given.degreesOf) {
    notes.push("Tests and limits are by z, which needs many clusters. `emmeans` has those by t.");
  }
  const state = assembleResults(
    sections,
    [...estimateColumns({ header, isRatio }, confLevel, theme), pColumn(theme)],
    theme,
    { notes, methods: [{ topic: "models", text }] },
  );
  return new ResultTable(state, { results });
}
