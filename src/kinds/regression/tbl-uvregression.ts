import { show, SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { check, checkOptions, is, type Rules } from "../../core/options.ts";
import { recover } from "../../core/recover.ts";
import { bold } from "../../core/rich-text.ts";
import {
  assign,
  dataScope,
  type PerVariable,
  select,
  type Selection,
} from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import { checkTokens, fillTemplate, tokensOf } from "../../core/template.ts";
import { activeTheme } from "../../core/theme/active.ts";
import {
  columnsIn,
  type Expression,
  nameOf,
  quoteName,
} from "../../data/expressions/expression.ts";
import { parseFormula } from "../../data/expressions/parse.ts";
import { frameFacts } from "../../data/frame-facts.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import type { Frame } from "../../data/frame.ts";
import type { Imputations } from "../../data/imputations.ts";
import { samplingColumns, SurveyDesign } from "../../data/survey/design.ts";
import { assembleCoefficients } from "../../models/coefficient-table/assemble.ts";
import type { Results } from "../../models/coefficient-table/coefficients.ts";
import { addCounts } from "../../models/coefficient-table/counts.ts";
import {
  REGRESSION_RULES,
  type RegressionOptions,
  type RegressionSettings,
  resolveRegressionOptions,
} from "../../models/coefficient-table/options.ts";
import {
  emptySection,
  inEquations,
  termScope,
  type TermSection,
  termSection,
} from "../../models/coefficient-table/sections.ts";
import { termNotes } from "../../models/coefficient-table/term-notes.ts";
import type { FitTerm } from "../../models/fit/resolve-fit.ts";
import { barOf, expandFormula } from "../../models/formula/expand.ts";
import { updateColumns } from "../../table/modify/columns.ts";
import { heading } from "../../table/state/cells.ts";
import { frameOfData, type ModelData, toModelData } from "./model-data.ts";
import { RegressionTable } from "./regression-table.ts";
import { resultsOf, themedRegression } from "./tbl-regression.ts";

/**
 * The options of `tblUvregression`. Give either `y` or `x`.
 *
 * @example
 * ```ts
 * import { exampleTrial, lm, tblUvregression, type UvregressionOptions } from "@summa/tables";
 *
 * const options = { x: "arm", method: lm, include: ["bmi", "marker"] } as const;
 * tblUvregression(exampleTrial(), options satisfies UvregressionOptions);
 * ```
 */
export interface UvregressionOptions<
  Name extends string = string,
  Args = never,
  Fitted = unknown,
  Data = Frame,
> extends
  Omit<RegressionOptions<Fitted>, "intercept" | "varianceComponents" | "include" | "label"> {
  /** The outcome of every model: a column, or an expression such as "Surv(months, death)". */
  y?: string;
  /** The predictor of every model. The variables are then the outcomes. */
  x?: string;
  /** `lm`, `glm`, `coxph`, `svyglm` for a survey design, a fitter of your own, or any function like them. */
  method: (formula: string, data: Data, options?: Args) => Fitted;
  /** The options of `method`. */
  methodArgs?: NoInfer<Args>;
  /** Default: "{y} ~ {x}". "{y} ~ {x} + age" adjusts each model for age. */
  formula?: string;
  /** The variables, in this order. Default: every column that has no other part in the models. */
  include?: Selection<Name>;
  /** The labels of the variables. */
  label?: PerVariable<string, Name>;
  /** Leaves out the column of each model's number of rows. */
  hideN?: boolean;
}

type Options = UvregressionOptions<string, Readonly<Record<string, unknown>>, unknown, ModelData>;

const ACTION = "build the table of single models";
const { intercept: _, varianceComponents: _variances, ...SHARED_RULES } = REGRESSION_RULES;
const RULES: Rules<Options> = {
  ...SHARED_RULES,
  y: is.text,
  x: is.text,
  method: is.function,
  methodArgs: is.record,
  formula: is.text,
  hideN: is.boolean,
};

/**
 * The columns that the formula puts in every model, which get no model of their own. A column that
 * is only a random slope is not among them, since its fixed effect is still to be estimated.
 */
function commonColumns(part: Expression): string[] {
  if (part.kind !== "chain") return columnsIn(barOf(part)?.grouping ?? part);
  return [part.first, ...part.rest.map(({ operand }) => operand)].flatMap(commonColumns);
}

/** The formula of each variable's model, the columns that all of them use, and the term of `x`. */
function readTemplate(data: Frame, { x, y, formula = "{y} ~ {x}", methodArgs = {} }: Options) {
  const fixed = x ?? y;
  if (fixed === undefined || x !== undefined && y !== undefined) {
    throw new SummaError(ACTION, "it needs either `y` or `x`, and not both.");
  }
  checkTokens(ACTION, formula, ["x", "y"]);
  if (tokensOf(formula).length < 2) {
    throw new SummaError(ACTION, `the formula ${show(formula)} needs both {y} and {x}.`);
  }
  const fixedText = data.names.includes(fixed) ? quoteName(fixed) : fixed;
  const fill = (text: string) =>
    fillTemplate(formula, (token) => (token === "x") === (x !== undefined) ? fixedText : text);
  const named = ["weights", "offset", "cluster", "id", "waves"].map((name) => methodArgs[name]);
  const { left, right } = parseFormula(fill("1"));
  const taken: unknown[] = [...columnsIn(left), ...commonColumns(right), ...named];
  const predictor = x && nameOf(parseFormula(`1 ~ ${fixedText}`).right);
  return { formulaOf: (name: string) => fill(quoteName(name)), taken, predictor };
}

/** A predictor's term in each equation: itself, or else what the formula makes of it, such as its log. */
function findTerms({ terms }: Results, name: string, formula: string, data: Frame): FitTerm[] {
  const { variables } = expandFormula(parseFormula(formula), data.names);
  const spellings = [name, ...variables.filter((one) => columnsIn(one).includes(name)).map(nameOf)];
  const found = spellings.find((spelling) => terms.some((term) => term.name === spelling));
  if (found !== undefined) return terms.filter((term) => term.name === found);
  throw new SummaError(`show ${show(name)}`, `${show(formula)} has no term of its own for it.`);
}

/** The options of one variable's model. The reference levels of other variables are not its own. */
function argumentsFor(formula: string, data: Frame, { methodArgs = {} }: Options) {
  if (!is.record.test(methodArgs.reference)) return methodArgs;
  const used = columnsIn(parseFormula(formula).right);
  const reference = Object.entries(methodArgs.reference as object)
    .filter(([name]) => used.includes(name) || !data.names.includes(name));
  return { ...methodArgs, reference: Object.fromEntries(reference) };
}

function fitEach(source: ModelData, options: Options, settings: RegressionSettings) {
  const data = frameOfData(source);
  const { formulaOf, taken, predictor } = readTemplate(data, options);
  if (source instanceof SurveyDesign && options.include === undefined) {
    taken.push(...samplingColumns(source));
  }
  const free = data.names.filter((name) => !taken.includes(name)).map((name) => ({ name }));
  const scope = dataScope("model", free, frameFacts(data));
  const names = select(options.include ?? everything(), scope);
  if (!names.length) throw new SummaError(ACTION, "`include` leaves no variable to model.");
  const labels = assign(options.label, scope);

  const fitted = names.map((name) => {
    const formula = formulaOf(name);
    const { model, error } = recover(
      () => ({
        model: options.method(formula, source, argumentsFor(formula, data, options)),
        error: undefined,
      }),
      (_, error) => ({ model: undefined, error: error as SummaError }),
    );
    const results = error ? undefined : resultsOf(model, settings);
    const terms = results ? findTerms(results, predictor ?? name, formula, data) : [];
    return { name, error, results, terms };
  });
  // What stops every model is a mistake in the call rather than in a variable.
  if (fitted.every(({ error }) => error)) throw fitted[0].error;

  const predictors = fitted.map(({ name, terms: [term] }) => ({
    name: options.x ?? name,
    type: term?.type,
  }));
  const singleRows = select(options.showSingleRow ?? [], {
    ...termScope(predictors),
    bystanders: data.names,
  });
  const sections = fitted.flatMap(({ name, results, terms }): TermSection[] => {
    const ownLabel = options.x === undefined ? terms[0]?.label : undefined;
    const label = labels.get(name) ?? ownLabel ?? data.label(name);
    const isSingleRow = singleRows.includes(options.x ?? name);
    return results
      ? terms.map((term) => termSection(results, term, { name, label, isSingleRow }))
      : [emptySection(name, label)];
  });
  const notes = fitted.flatMap(({ name, results, error }) =>
    results?.notes.map((note) => `Model of ${show(name)}: ${note}`) ??
      [`${show(name)} has no model: ${error?.reason}`]
  );
  return { sections: inEquations(sections), notes };
}

/**
 * Fits one model for each variable, and shows them in one table: the crude estimates of a paper.
 * A variable that cannot be fitted leaves a gap and a note.
 *
 * @example
 * ```ts
 * import { exampleTrial, glm, tblUvregression } from "@summa/tables";
 *
 * tblUvregression(exampleTrial(), {
 *   y: "response",
 *   method: glm,
 *   methodArgs: { family: "binomial" },
 *   include: ["arm", "age", "stage"],
 *   exponentiate: true,
 * });
 * ```
 */
export function tblUvregression<Input extends FrameInput, Args, Fitted>(
  data: Input,
  options: UvregressionOptions<
    NoInfer<ColumnName<Input>>,
    Args,
    Fitted,
    Input extends Imputations ? Input : Frame
  >,
): RegressionTable;
/**
 * Fits one survey model for each variable. The design's own columns are left out unless included.
 *
 * @example
 * ```ts
 * import { exampleTrial, svydesign, svyglm, tblUvregression } from "@summa/tables";
 *
 * const design = svydesign(exampleTrial(), { strata: "stage" });
 * tblUvregression(design, { y: "marker", method: svyglm, include: ["arm", "age"] });
 * ```
 */
export function tblUvregression<Name extends string, Args, Fitted>(
  design: SurveyDesign<Name>,
  options: UvregressionOptions<NoInfer<Name>, Args, Fitted, SurveyDesign>,
): RegressionTable;
export function tblUvregression(data: FrameInput | SurveyDesign, options: object): RegressionTable {
  const given = checkOptions(ACTION, options as Options, RULES);
  check(ACTION, "`method`", given.method, is.function);
  const settings = resolveRegressionOptions(given, activeTheme());
  const source = toModelData(data);
  const { sections, notes } = fitEach(source, given, settings);

  let state = assembleCoefficients(sections, settings, [
    ...notes,
    ...termNotes(sections, settings.testType),
  ]);
  if (given.x !== undefined) {
    const header = heading(bold(translate(state.theme, "Outcome")));
    state = updateColumns(state, ["label"], () => ({ header }));
  }
  if (!given.hideN && sections.some(({ fit }) => fit)) {
    state = addCounts(state, sections, "addN", {});
  }
  return themedRegression(
    new RegressionTable(state, { sections, scale: settings }),
    settings.theme,
  );
}
