import { listOf, show, SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { check, checkOptions, is, type Rules, toArray } from "../../core/options.ts";
import { activeTheme } from "../../core/theme/active.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText, type Value } from "../../core/values.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import { isColumnName } from "../design/model-frame.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { type FittedModel, requireFit } from "../fitted-model.ts";
import { asMean, tReach, withLimits } from "../questions/bounded.ts";
import { LinearPredictor } from "../questions/linear-predictor.ts";
import { hasThresholds, isMixed, refuseFitsWith, sourceOf } from "../questions/requirements.ts";
import {
  assembleResults,
  estimateColumns,
  modelNotes,
  ResultTable,
} from "../questions/result-table.ts";
import { type Contrast, type ContrastOptions, contrastsOf } from "./contrasts.ts";
import { findInput, heldInWords, type Input, inputsOf } from "../questions/inputs.ts";
import {
  gapNotes,
  levelFields,
  linkScale,
  type Margins,
  predictorIsMean,
  sectionsOf,
} from "./margins.ts";
import { referenceGrid } from "../questions/reference-grid.ts";

/**
 * The options of `emmeans`.
 *
 * @example
 * ```ts
 * import { emmeans, type EmmeansOptions, exampleTrial, glm } from "@summa/tables";
 *
 * const options: EmmeansOptions = { by: "grade", type: "response" };
 * emmeans(glm("response ~ arm * grade", exampleTrial(), { family: "binomial" }), "arm", options);
 * ```
 */
export interface EmmeansOptions {
  /** Factors within whose levels the means are found, and compared. */
  readonly by?: string | readonly string[];
  /** Means of the linear predictor (the default, as in R), or those taken back through the link. */
  readonly type?: "link" | "response";
  /** The confidence level of the means and of their contrasts. Default: 0.95. */
  readonly confLevel?: number;
}

/**
 * An estimated marginal mean.
 *
 * @example
 * ```ts
 * import { emmeans, exampleTrial, lm, type MarginalMean } from "@summa/tables";
 *
 * const [first]: MarginalMean[] = emmeans(lm("bmi ~ arm + age", exampleTrial()), "arm").tidy();
 * console.log(first.arm, first.estimate);
 * ```
 */
export interface MarginalMean {
  /** The level of the factor, and of each `by` column. */
  readonly [column: string]: Value;
  /** The mean. */
  readonly estimate: number;
  /** Its standard error. */
  readonly "std.error": number;
  /** The degrees of freedom, which are infinite if the limits are normal ones. */
  readonly df: number;
  /** The lower limit. */
  readonly "conf.low": number;
  /** The upper limit. */
  readonly "conf.high": number;
}

/**
 * The table that `emmeans` gives.
 *
 * @example
 * ```ts
 * import { emmeans, exampleTrial, lm, type MarginalMeans } from "@summa/tables";
 *
 * const means: MarginalMeans = emmeans(lm("bmi ~ grade + age", exampleTrial()), "grade");
 * ```
 */
export class MarginalMeans extends ResultTable<MarginalMean, {
  readonly results: readonly MarginalMean[];
  readonly compare: (options: ContrastOptions) => ResultTable<Contrast>;
}> {
  /**
   * The differences between the means, within each `by` group. With `type: "response"`, a log link
   * gives ratios and a logit link odds ratios.
   *
   * @example
   * ```ts
   * emmeans(lm("marker ~ grade + age", trial), "grade").contrasts({ reference: "I" });
   * ```
   */
  contrasts(options: ContrastOptions = {}): ResultTable<Contrast> {
    return this.read((_, { compare }) => compare(options));
  }
}

const ACTION = "estimate the marginal means";
const RULES: Rules<EmmeansOptions> = {
  by: is.oneOrMany(isColumnName),
  type: is.oneOf("link", "response"),
  confLevel: is.confidenceLevel,
};

function findFactors(inputs: readonly Input[], names: readonly string[]): Input[] {
  return names.map((name, at) => {
    if (names.indexOf(name) < at) throw new SummaError(ACTION, `${show(name)} is named twice.`);
    const input = findInput(ACTION, inputs, name);
    if (input.levels) return input;
    throw new SummaError(
      ACTION,
      `${show(name)} is a column of numbers, and means need levels. Put it in factor(), or use ` +
        "`model.predict` at the values that matter.",
    );
  });
}

function notesOn(fit: ResolvedFit, kept: readonly Input[], type: Margins["type"]): string[] {
  const { design, given } = fit;
  const { variables, data } = sourceOf(ACTION, design);
  const columnsIn = (factors: readonly string[]) =>
    variables.filter(({ name }) => factors.includes(name)).flatMap(({ columns }) => columns);
  const partners = design.terms.map(({ factors }) => columnsIn(factors))
    .filter((columns) => columns.includes(kept[0].name)).flat()
    .filter((name) => !kept.some((input) => input.name === name));
  const notes = modelNotes(fit);
  if (partners.length) {
    notes.push(
      `${show(kept[0].name)} interacts with ${listOf([...new Set(partners)].map(show))}, so its ` +
        "means may hide effects that differ. `by` gives them within the levels of a factor.",
    );
  }
  if (type === "response" && !data.names.includes(design.outcome.name)) {
    notes.push(
      `The means are of ${show(design.outcome.name)}, whose transformation is not undone.`,
    );
  }
  if (hasThresholds(given)) {
    notes.push("The means are of the latent variable, whose 0 is the mean of the thresholds.");
  }
  if (type === "response" && isMixed(given) && !predictorIsMean(fit)) {
    notes.push(
      "The means are of a cluster whose random effects are 0, not averages over clusters.",
    );
  }
  if (
    !given.degreesOf &&
    given.blocks.some(({ kind, df }) => kind === "coefficients" && typeof df === "object")
  ) {
    notes.push("Each result has the least degrees of freedom of the coefficients in it.");
  }
  return notes;
}

function methodsSentence(fit: ResolvedFit, others: readonly Input[]): string {
  const held = heldInWords(others);
  return `Marginal means of ${fit.design.outcome.name} were estimated by ${fit.name}` +
    `${held && `, with ${held}`}.`;
}

function tableOfMeans(margins: Margins): MarginalMeans {
  const { fit, linear, factor, type, confLevel, theme } = margins;
  const reach = tReach(confLevel);
  const { sections, results } = sectionsOf<MarginalMean>(
    margins,
    ({ by, cells }) =>
      factor.levels!.map(({ value }, at) => {
        const found = linear.combine(cells[at].row, cells[at].offset);
        const bounded = withLimits(found, reach(found.df));
        const numbers = type === "response" ? asMean(fit, bounded) : bounded;
        return {
          label: levelText(value),
          result: { ...levelFields([[factor, value], ...by]), ...numbers },
        };
      }),
  );
  const isMean = type === "response" || predictorIsMean(fit);
  const header = (theme: ThemeElements) =>
    isMean ? translate(theme, "Adjusted mean") : linkScale(theme);
  const state = assembleResults(sections, estimateColumns({ header }, confLevel, theme), theme, {
    notes: [...margins.notes, ...gapNotes(results)],
    methods: [margins.method],
  });
  return new MarginalMeans(state, { results, compare: (options) => contrastsOf(margins, options) });
}

/**
 * The model's mean at each level of a factor, with the levels of other factors weighted equally and
 * covariates at their means, as R's `emmeans`. Its `contrasts` compares them.
 *
 * @example
 * ```ts
 * import { emmeans, exampleTrial, lm } from "@summa/tables";
 *
 * const means = emmeans(lm("marker ~ grade + arm + age", exampleTrial()), "grade");
 * console.log(means, means.contrasts());
 * ```
 */
export function emmeans(
  model: FittedModel,
  variable: string,
  options: EmmeansOptions = {},
): MarginalMeans {
  const fit = requireFit(ACTION, model);
  check(ACTION, "the variable", variable, isColumnName);
  const { by = [], type = "link", confLevel = DEFAULT_CONF_LEVEL } = checkOptions(
    ACTION,
    options,
    RULES,
  );
  refuseFitsWith(ACTION, fit, ["equations"], "`avgComparisons` compares each level's probability.");
  refuseFitsWith(ACTION, fit, ["baseline", "imputations"]);
  if (type === "response") {
    refuseFitsWith(ACTION, fit, ["levels", "thresholds"], 'Marginal means need `type: "link"`.');
  }
  const inputs = inputsOf(ACTION, fit.design);
  const kept = findFactors(inputs, [variable, ...toArray(by)]);
  const [factor, ...grouping] = kept;
  const linear = new LinearPredictor(fit);
  const cells = referenceGrid(ACTION, fit.design, inputs, kept)
    .map((cell) => ({ ...cell, row: linear.centred(cell.row) }));
  const groups = [...Map.groupBy(cells, ({ levels }) => levels.slice(1).join()).values()].map((
    cells,
  ) => ({
    by: grouping.map((input, at) => [input, input.levels![cells[0].levels[at + 1]].value] as const),
    cells,
  }));
  const others = inputs.filter((input) => !kept.includes(input));
  return tableOfMeans({
    fit,
    linear,
    factor,
    groups,
    type,
    confLevel,
    theme: activeTheme(),
    notes: notesOn(fit, kept, type),
    method: { topic: "models", text: methodsSentence(fit, others) },
  });
}
