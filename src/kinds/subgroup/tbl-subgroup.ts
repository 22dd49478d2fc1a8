import { countOf, show, SummaError } from "../../core/errors.ts";
import { check, checkOptions, is, type Rules } from "../../core/options.ts";
import {
  assign,
  type Candidate,
  dataScope,
  isSelection,
  type PerVariable,
  select,
  type Selection,
} from "../../core/selection.ts";
import { checkTokens } from "../../core/template.ts";
import { activeTheme } from "../../core/theme/active.ts";
import { levelText } from "../../core/values.ts";
import { categoriesOf, countLevels } from "../../data/columns/categories.ts";
import { isNumeric } from "../../data/columns/column.ts";
import { columnsIn, nameOf } from "../../data/expressions/expression.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import { columnOf, type Frame } from "../../data/frame.ts";
import { Imputations } from "../../data/imputations.ts";
import type { SurveyDesign } from "../../data/survey/design.ts";
import {
  REGRESSION_RULES,
  type RegressionOptions,
  resolveRegressionOptions,
} from "../../models/coefficient-table/options.ts";
import { requireFit } from "../../models/fitted-model.ts";
import { readFormula } from "../../models/formula/read-formula.ts";
import { FEWEST_CONTINUOUS } from "../../summary/variables/variable.ts";
import { EstimateTable } from "../regression/estimate-table.ts";
import { frameOfData, type ModelData, subsetOf, toModelData } from "../regression/model-data.ts";
import { analyseAll, analyseGrouping, type Study } from "./analyse.ts";
import { assembleSubgroups } from "./assemble.ts";
import { ACTION, readTreatment } from "./treatment.ts";

/**
 * The options of `tblSubgroup`.
 *
 * @example
 * ```ts
 * import { exampleTrial, lm, type SubgroupOptions, tblSubgroup } from "@summa/tables";
 *
 * const options = { method: lm, treatment: "arm", include: ["sex", "stage"] } as const;
 * tblSubgroup("bmi ~ arm + age", exampleTrial(), options satisfies SubgroupOptions);
 * ```
 */
export interface SubgroupOptions<Name extends string = string, Args = never, Data = Frame>
  extends
    Pick<
      RegressionOptions,
      "exponentiate" | "confInt" | "confLevel" | "estimateFun" | "pvalueFun"
    > {
  /** `lm`, `glm`, `coxph`, `svyglm` for a survey design, or any other fitter. */
  method: (formula: string, data: Data, options?: Args) => object;
  /** The options of `method`. `reference` there chooses the arm that the others are compared with. */
  methodArgs?: NoInfer<Args>;
  /** The term of the formula whose effect is shown, or its column. Default: the only term. */
  treatment?: string;
  /** The variables whose levels are the subgroups, in this order. */
  include: Selection<Name>;
  /** The labels of the variables of `include`. */
  label?: PerVariable<string, Name>;
  /** An arm's cell, of its events `{n}`, rows `{N}` and percent `{p}`. Default: "{n} / {N}". */
  statistic?: string;
  /** Whether the first row is of all patients. Default: true. */
  overall?: boolean;
}

type Options = SubgroupOptions<string, Readonly<Record<string, unknown>>, ModelData>;

const { exponentiate, confInt, confLevel, estimateFun, pvalueFun, label } = REGRESSION_RULES;
const RULES: Rules<Options> = {
  method: is.function,
  methodArgs: is.record,
  treatment: is.text,
  include: isSelection,
  label,
  statistic: is.text,
  overall: is.boolean,
  exponentiate,
  confInt,
  confLevel,
  estimateFun,
  pvalueFun,
};

/** Each level costs a model, and a column with more is an identifier or free text. */
const MOST_LEVELS = 100;

/** Fits the model of all rows, and reads its treatment. */
function startStudy(formula: string, source: ModelData, options: Options) {
  const { method, methodArgs = {} } = options;
  const data = frameOfData(source);
  const fitWith = (formula: string, rows: ModelData, given: Options["methodArgs"]) => {
    const model = method(formula, rows, given);
    return requireFit(ACTION, model);
  };
  const whole = fitWith(formula, source, methodArgs);
  const treatment = readTreatment(whole, options.treatment);
  const { left, variables } = readFormula(formula, data.names, { takesRandom: true });
  const ofTreatment = variables.filter((variable) => nameOf(variable) === treatment.term.name)
    .flatMap(columnsIn);
  // A covariate's reference level does not change the effect, and a subgroup may lack it.
  const reference = Object.entries(methodArgs.reference ?? {})
    .filter(([name]) => name === treatment.term.name || ofTreatment.includes(name));
  const given = methodArgs.reference
    ? { ...methodArgs, reference: Object.fromEntries(reference) }
    : methodArgs;
  const fit: Study["fit"] = (formula, rows) =>
    fitWith(formula, rows ? subsetOf(source, rows) : source, given);
  return { data, whole, treatment, fit, taken: [...columnsIn(left), ...ofTreatment] };
}

/** A column as selectors see it. Its type is found only if one asks. */
function candidateOf(data: Frame, name: string): Candidate {
  return {
    name,
    get type() {
      const column = columnOf(data, name);
      const count = countLevels(column, FEWEST_CONTINUOUS);
      if (isNumeric(column) && count >= FEWEST_CONTINUOUS) return "continuous";
      return count === 2 ? "dichotomous" : "categorical";
    },
  };
}

/** Throws unless a column's levels can be subgroups. */
function checkGrouping(source: ModelData, name: string, taken: readonly string[]): void {
  const refusal = (reason: string) => new SummaError(`make subgroups of ${show(name)}`, reason);
  const data = frameOfData(source);
  if (taken.includes(name)) throw refusal("it is the treatment, or part of the outcome.");
  if (candidateOf(data, name).type === "continuous") {
    throw refusal(
      "it is continuous. Make bands of it with `cut` in `mutate`, or declare its levels.",
    );
  }
  const { codes, levels } = categoriesOf(columnOf(data, name));
  if (levels.length > MOST_LEVELS) {
    throw refusal(`it has ${countOf(levels.length, "level")}, and the most is ${MOST_LEVELS}.`);
  }
  const isAlike = (other: Frame) => {
    const own = categoriesOf(columnOf(other, name));
    return own.levels.map(levelText).join("\n") === levels.map(levelText).join("\n") &&
      own.codes.every((code, row) => code === codes[row]);
  };
  if (source instanceof Imputations && !source.frames.every(isAlike)) {
    throw refusal(
      "it differs between the imputations, so its subgroups have no fixed rows to pool. " +
        "Use its observed values.",
    );
  }
}

/**
 * The effect of a treatment overall and within each level of some variables, beside each arm's
 * events and rows. Each level has its own model, and each variable a p-value for interaction.
 *
 * @example
 * ```ts
 * import { coxph, exampleTrial, tblSubgroup } from "@summa/tables";
 *
 * tblSubgroup("Surv(months, death) ~ arm", exampleTrial(), {
 *   method: coxph,
 *   treatment: "arm",
 *   include: ["sex", "stage"],
 *   exponentiate: true,
 * }).addForest();
 * ```
 */
export function tblSubgroup<Input extends FrameInput, Args>(
  formula: string,
  data: Input,
  options: SubgroupOptions<
    NoInfer<ColumnName<Input>>,
    Args,
    Input extends Imputations ? Input : Frame
  >,
): EstimateTable;
/**
 * The subgroups of a survey. Each is a subpopulation, whose errors rest on the whole design.
 *
 * @example
 * ```ts
 * import { exampleTrial, svydesign, svyglm, tblSubgroup } from "@summa/tables";
 *
 * const design = svydesign(exampleTrial(), { strata: "stage" });
 * tblSubgroup("bmi ~ arm", design, { method: svyglm, include: "sex" });
 * ```
 */
export function tblSubgroup<Name extends string, Args>(
  formula: string,
  design: SurveyDesign<Name>,
  options: SubgroupOptions<NoInfer<Name>, Args, SurveyDesign>,
): EstimateTable;
export function tblSubgroup(
  formula: string,
  input: FrameInput | SurveyDesign,
  options: object,
): EstimateTable {
  check(ACTION, "the formula", formula, { ...is.text, needs: 'text, such as "death ~ arm"' });
  const given = checkOptions(ACTION, options as Options, RULES);
  check(ACTION, "`method`", given.method, is.function);
  check(ACTION, "`include`", given.include, isSelection);
  const settings = resolveRegressionOptions(given, activeTheme());
  const source = toModelData(input);
  const { taken, ...parts } = startStudy(formula, source, given);
  const study: Study = { ...parts, formula, scale: settings };
  const { data, whole } = study;
  const { statistic = whole.events ? "{n} / {N}" : "{N}", overall = true } = given;
  checkTokens(ACTION, statistic, whole.events ? ["n", "N", "p"] : ["N"]);

  // A selector passes over the treatment and the outcome, and naming them is an error.
  const named = [given.include].flat();
  const free = data.names.filter((name) => !taken.includes(name) || named.includes(name));
  const scope = dataScope(
    "make subgroups of",
    free.map((name) => candidateOf(data, name)),
    data.names,
  );
  const names = select(given.include, scope);
  if (!names.length) throw new SummaError(ACTION, "`include` leaves no variable.");
  names.forEach((name) => checkGrouping(source, name, taken));
  const labels = assign(given.label, scope);

  const groupings = names.map((name) =>
    analyseGrouping(study, name, labels.get(name) ?? data.label(name))
  );
  const all = overall ? analyseAll(study) : undefined;
  return new EstimateTable(assembleSubgroups(study, all, groupings, statistic, settings), {
    scale: settings,
    plotsColumns: true,
  });
}
