import { countOf, show, SummaError } from "../../core/errors.ts";
import { labelStyleNumber } from "../../core/format/label-style.ts";
import type { Formatter } from "../../core/formatter.ts";
import {
  check,
  checkOptions,
  is,
  isPlainObject,
  refuseSelectors,
  type Rules,
} from "../../core/options.ts";
import { bold } from "../../core/rich-text.ts";
import { activeTheme } from "../../core/theme/active.ts";
import {
  REGRESSION_RULES,
  type RegressionOptions,
  resolveRegressionOptions,
} from "../../models/coefficient-table/options.ts";
import { chooseTerms, sectionsOfChosen } from "../../models/coefficient-table/sections.ts";
import { looksLikeFit } from "../../models/fit/check-fit.ts";
import { sectionsOf } from "../../table/modify/rows.ts";
import { GLANCE_ROW } from "../../table/state/records.ts";
import type { Row, TableState } from "../../table/state/state.ts";
import { Table } from "../../table/table.ts";
import { stateOf } from "../../table/view.ts";
import { merge } from "../combine/merge.ts";
import { GLANCE_RULES, type GlanceOptions, statisticsOfModels } from "./add-glance.ts";
import { likelihoodNotes } from "./likelihood-notes.ts";
import { modelColumn, type StarThresholds, UNDER_ESTIMATE } from "./model-column.ts";
import { resultsOf } from "./tbl-regression.ts";

/**
 * The options of `tblModels`. A name in `include`, `label` or `showSingleRow` may be of any model.
 *
 * @example
 * ```ts
 * import { exampleTrial, lm, type ModelsOptions, tblModels } from "@summa/tables";
 *
 * const options: ModelsOptions = { stars: true, glance: { include: ["nobs", "r.squared"] } };
 * tblModels([lm("marker ~ age", exampleTrial())], options);
 * ```
 */
export interface ModelsOptions extends
  Pick<
    RegressionOptions,
    "label" | "include" | "showSingleRow" | "varianceComponents" | "confLevel" | "pvalueFun"
  > {
  /** Shows ratios: for all models, or for each in turn. */
  exponentiate?: boolean | readonly boolean[];
  /** Shows the intercepts and thresholds. Default: true. */
  intercept?: boolean;
  /** What stands under each estimate. Default: "std.error". */
  statistic?: "std.error" | "conf.int" | "statistic" | "p.value";
  /** Marks small p-values: `true` for +, *, ** and ***, or each mark with its bound. */
  stars?: boolean | Readonly<Record<string, number>>;
  /** The format of estimates, whose decimals their errors take. Default: three decimals. */
  estimateFun?: Formatter;
  /** The rows of fit statistics, as for `addGlanceTable`, or `false` for none. */
  glance?: GlanceOptions | false;
}

const ACTION = "build the table of models";
const { label, include, showSingleRow, varianceComponents, intercept } = REGRESSION_RULES;
const RULES: Rules<ModelsOptions> = {
  label,
  include,
  showSingleRow,
  varianceComponents,
  intercept,
  confLevel: is.confidenceLevel,
  estimateFun: is.function,
  pvalueFun: is.function,
  exponentiate: is.oneOrMany(is.boolean),
  statistic: is.oneOf(...Object.keys(UNDER_ESTIMATE)),
  stars: is.either(is.boolean, {
    needs: 'a bound from 0 to 1 for each mark, such as { "*": 0.05 }',
    test: (value) => isPlainObject(value) && Object.values(value).every(is.probability.test),
  }),
  glance: is.either(is.record, is.oneOf(false)),
};

const THREE_STARS: StarThresholds = { "*": 0.05, "**": 0.01, "***": 0.001 };
/** Each of these options is about one kind of `statistic` alone. */
const NEEDS_STATISTIC = [["confLevel", "conf.int"], ["pvalueFun", "p.value"]] as const;

/** The models under their names. Those of an array are numbered. */
function nameModels(models: object): [name: string, model: unknown][] {
  check(ACTION, "the first argument", models, {
    needs: "an array of models, or an object with a model under each name",
    test: (value) =>
      (Array.isArray(value) || isPlainObject(value) && !looksLikeFit(value)) &&
      Object.keys(value).length > 0,
  });
  return Array.isArray(models)
    ? Array.from(models, (model, index) => [`(${index + 1})`, model])
    : Object.entries(models);
}

function checkTogether(options: ModelsOptions, count: number): void {
  for (const [name, statistic] of NEEDS_STATISTIC) {
    if (options[name] === undefined || options.statistic === statistic) continue;
    throw new SummaError(
      ACTION,
      `\`${name}\` has no use without \`statistic: ${show(statistic)}\`.`,
    );
  }
  const { exponentiate } = options;
  if (!Array.isArray(exponentiate) || exponentiate.length === count) return;
  throw new SummaError(
    ACTION,
    `\`exponentiate\` has ${countOf(exponentiate.length, "value")} for ${countOf(count, "model")}.`,
  );
}

/** The variables in the given order under each heading. A merge has them as the models bring them. */
function inOrder(state: TableState, names: readonly string[]): TableState {
  const isGlance = ({ values }: Row) => values.row_type === GLANCE_ROW;
  const placeOf = ([{ values }]: Row[]) => names.indexOf(values.variable);
  const variables = sectionsOf(state.rows.filter((row) => !isGlance(row)));
  const rows = [...Map.groupBy(variables, ([{ heading }]) => heading).values()]
    .flatMap((sections) => sections.sort((a, b) => placeOf(a) - placeOf(b)).flat());
  return { ...state, rows: [...rows, ...state.rows.filter(isGlance)] };
}

/**
 * Sets models side by side, as R's modelsummary does: each estimate over its standard error, with
 * fit statistics below. Give an array, or an object whose keys head the columns.
 *
 * @example
 * ```ts
 * import { exampleTrial, lm, tblModels } from "@summa/tables";
 *
 * const trial = exampleTrial();
 * tblModels({
 *   Crude: lm("marker ~ arm", trial),
 *   Adjusted: lm("marker ~ arm + age + grade", trial),
 * }, { stars: true });
 * ```
 */
export function tblModels(
  models: readonly object[] | Readonly<Record<string, object>>,
  options: ModelsOptions = {},
): Table {
  const named = nameModels(models);
  const given = checkOptions(ACTION, options, RULES);
  if (typeof given.stars === "object") refuseSelectors(ACTION, "a mark", given.stars);
  checkTogether(given, named.length);
  const theme = activeTheme();
  const {
    exponentiate = false,
    statistic = "std.error",
    stars = theme["tbl_regression-lgl:stars_and_se"] ? THREE_STARS : false,
    glance = {},
    ...shared
  } = given;
  const fitted = named.map(([name, model], index) => {
    const settings = resolveRegressionOptions({
      intercept: true,
      estimateFun: theme["tbl_regression-arg:estimate_fun"] ?? labelStyleNumber({ digits: 3 }),
      ...shared,
      exponentiate: typeof exponentiate === "boolean" ? exponentiate : exponentiate[index],
      confInt: statistic === "conf.int",
    }, theme);
    // There is no column for the joint p-value of a curve, so its coefficients are shown.
    return { name, settings, results: { ...resultsOf(model, settings), testCurve: undefined } };
  });
  const chosen = chooseTerms(fitted.flatMap(({ results }) => results.terms), fitted[0].settings);
  const fits = fitted.map(({ results }) => results.fit);
  const statistics = glance
    ? statisticsOfModels(fits, checkOptions(ACTION, glance, GLANCE_RULES), theme)
    : fits.map(() => []);
  const thresholds = stars === true ? { "+": 0.1, ...THREE_STARS } : stars || {};

  const tables = fitted.map(({ name, settings, results }, index) => {
    const sections = sectionsOfChosen(results, chosen, theme);
    const look = { name, statistic, thresholds, statistics: statistics[index] };
    return new Table(modelColumn(results, sections, settings, look), undefined);
  });
  const merged = merge(tables, (_, index) => {
    const [title] = named[index];
    return { spanner: bold(title), title };
  }, likelihoodNotes(fits, statistics));
  return new Table(inOrder(stateOf(merged), chosen.names), undefined);
}
