import { show, suggest, SummaError } from "../../core/errors.ts";
import {
  labelStyleNumber,
  labelStylePvalue,
  labelStyleSigfig,
} from "../../core/format/label-style.ts";
import { GAP } from "../../core/format/number-format.ts";
import { BOUNDED_STATISTICS, withoutLeadingZero } from "../../core/format/p-notation.ts";
import type { Formatter } from "../../core/formatter.ts";
import type { TablePhrase } from "../../core/language/phrases.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is, own } from "../../core/options.ts";
import { literal } from "../../core/rich-text.ts";
import {
  assign,
  isPerVariable,
  isSelection,
  type PerVariable,
  select,
  type Selection,
} from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { ResolvedFit } from "../../models/fit/resolve-fit.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { withSourceNote } from "../../table/modify/captions.ts";
import { pValueFormat } from "../../table/modify/p-values.ts";
import { newRow } from "../../table/state/blank.ts";
import { GLANCE_ROW } from "../../table/state/records.ts";
import type { Row, TableState } from "../../table/state/state.ts";

/**
 * The options of `addGlanceTable` and `addGlanceSourceNote`. Statistics are named as in `glance()`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type GlanceOptions, lm, tblRegression } from "@summa/tables";
 *
 * const options: GlanceOptions = { include: ["r.squared", "nobs"], label: { nobs: "Patients" } };
 * tblRegression(lm("marker ~ grade", exampleTrial())).addGlanceTable(options);
 * ```
 */
export interface GlanceOptions {
  /** The statistics to show, in this order. Default: all. */
  include?: Selection;
  /** The labels of the statistics. */
  label?: PerVariable<string>;
  /** The formats of the statistics. Default: three significant figures. */
  fmtFun?: PerVariable<Formatter>;
}

/** What each of those options must be. */
export const GLANCE_RULES = {
  include: isSelection,
  label: isPerVariable(is.text),
  fmtFun: isPerVariable(is.function),
};
const WHOLE_NUMBERS = [
  "n",
  "nevent",
  "nobs",
  "nclusters",
  "df",
  "df.null",
  "df.residual",
  "edf",
  "max.cluster.size",
  "converged",
];
/** Starts the name of the number of clusters of one grouping among several. */
const CLUSTERS_OF = /^nclusters\./;
const LABELS: Readonly<Record<string, TablePhrase>> = {
  "r.squared": "R²",
  "adj.r.squared": "Adjusted R²",
  sigma: "Sigma",
  statistic: "Statistic",
  "p.value": "p-value",
  df: "df",
  logLik: "Log-likelihood",
  deviance: "Deviance",
  "null.deviance": "Null deviance",
  "df.null": "Null df",
  "df.residual": "Residual df",
  nobs: "No. Obs.",
  nevent: "N events",
  icc: "ICC",
  nclusters: "No. Clusters",
  "max.cluster.size": "Largest cluster",
  alpha: "Working correlation",
  gamma: "Dispersion",
  REMLcrit: "REML criterion",
  edf: "No. Parameters",
  theta: "θ",
  "std.error.theta": "θ SE",
  converged: "Converged",
  concordance: "c-index",
  "std.error.concordance": "c-index SE",
};

/** What `tblModels` shows of the statistics that any of its models has. */
const COMPARED = ["nobs", "nevent", "r.squared", "adj.r.squared", "AIC", "BIC", "logLik"];
/** Models are told apart by small differences in these. The decimals are modelsummary's. */
const COMPARED_FORMATS = {
  AIC: labelStyleNumber({ digits: 1 }),
  BIC: labelStyleNumber({ digits: 1 }),
  logLik: labelStyleNumber({ digits: 3 }),
};

/** A statistic of a whole model, ready to show. */
export interface Statistic {
  readonly name: string;
  readonly label: string;
  readonly value: number | undefined;
  readonly format: Formatter;
  /** Set if only other models of the table have such a statistic. */
  readonly isAbsent?: boolean;
}

function defaultLabel(name: string, theme: ThemeElements): string {
  if (own(LABELS, name)) return translate(theme, LABELS[name]);
  if (!CLUSTERS_OF.test(name)) return name;
  return `${translate(theme, "No. Clusters")} (${name.replace(CLUSTERS_OF, "")})`;
}

function defaultFormat(name: string, theme: ThemeElements): Formatter {
  if (name === "p.value") return pValueFormat(theme);
  if (name.startsWith("p.value.")) return labelStylePvalue({ digits: 3 });
  if (WHOLE_NUMBERS.includes(name) || CLUSTERS_OF.test(name)) return labelStyleNumber();
  const format = labelStyleSigfig({ digits: 3 });
  return theme["pkgwide-lgl:leading_zero"] === false && BOUNDED_STATISTICS.includes(name)
    ? (value) => withoutLeadingZero(format(value), theme)
    : format;
}

/** The statistics that the options choose among `names`, as yet without values. */
function describeStatistics(
  names: readonly string[],
  options: GlanceOptions,
  theme: ThemeElements,
  usualFormats: Readonly<Record<string, Formatter>> = {},
): Omit<Statistic, "value">[] {
  const unknown = (name: string) =>
    new SummaError(
      `show ${show(name)}`,
      `the model has no such statistic. ${suggest(name, names, "statistics")}`,
    );
  const scope = { candidates: names.map((name) => ({ name })), unknown };
  const [labels, formats] = [assign(options.label, scope), assign(options.fmtFun, scope)];
  return select(options.include ?? everything(), scope).map((name) => ({
    name,
    label: labels.get(name) ?? defaultLabel(name, theme),
    format: formats.get(name) ?? own(usualFormats, name) ?? defaultFormat(name, theme),
  }));
}

function withValues(
  statistics: readonly Omit<Statistic, "value">[],
  values: Readonly<Record<string, number>>,
): Statistic[] {
  return statistics.map((statistic) => {
    const value = own(values, statistic.name);
    return {
      ...statistic,
      value: Number.isNaN(value) ? undefined : value,
      isAbsent: value === undefined,
    };
  });
}

function chooseStatistics(
  fit: ResolvedFit,
  options: GlanceOptions,
  theme: ThemeElements,
): Statistic[] {
  const values = fit.glance();
  return withValues(describeStatistics(Object.keys(values), options, theme), values);
}

/** The same statistics for each of several models. One that came as records has no fit. */
export function statisticsOfModels(
  fits: readonly (ResolvedFit | undefined)[],
  options: GlanceOptions,
  theme: ThemeElements,
): Statistic[][] {
  const glances = fits.map((fit): Readonly<Record<string, number>> => {
    const all = fit?.glance() ?? {};
    // A Cox model's R² is of likelihoods, and shares a row with those of variances only on request.
    const { "r.squared": _, ...others } = all;
    return options.include || "adj.r.squared" in all ? all : others;
  });
  const names = [...new Set(glances.flatMap((values) => Object.keys(values)))];
  const include = COMPARED.filter((name) =>
    glances.some((values) => Number.isFinite(values[name]))
  );
  const statistics = describeStatistics(names, { include, ...options }, theme, COMPARED_FORMATS);
  return glances.map((values) => withValues(statistics, values));
}

function withCards(state: TableState, all: readonly Statistic[]): TableState {
  const statistics = all.filter(({ isAbsent }) => !isAbsent);
  return annotate(state, {
    cards: statistics.map(({ name, value }) => ({ variable: name, stat_name: name, stat: value })),
    notes: statistics.filter(({ value }) => value === undefined)
      .map(({ name }) => `This model has no value of ${show(name)}.`),
  });
}

/** Adds a row for each of some statistics, under a rule. */
export function withGlanceRows(state: TableState, statistics: readonly Statistic[]): TableState {
  const rows = statistics.map(({ name, label, value, format, isAbsent }, index): Row => ({
    ...newRow(JSON.stringify([GLANCE_ROW, name, null]), {
      variable: name,
      var_type: "goodness_of_fit",
      var_label: label,
      row_type: GLANCE_ROW,
      label,
      estimate: value,
    }),
    styles: new Map([["estimate", {
      format,
      missingSymbol: isAbsent ? "" : GAP,
      merge: undefined,
    }]]),
    ruleAbove: index === 0,
  }));
  return withCards({ ...state, rows: [...state.rows, ...rows] }, statistics);
}

/** Adds a row for each statistic of the whole model, under a rule. */
export function addGlanceTable(
  state: TableState,
  fit: ResolvedFit,
  given: GlanceOptions,
): TableState {
  const action = "call addGlanceTable()";
  const statistics = chooseStatistics(fit, checkOptions(action, given, GLANCE_RULES), state.theme);
  if (state.rows.some(({ values }) => values.row_type === GLANCE_ROW)) {
    throw new SummaError(action, "the table has these rows already.");
  }
  return withGlanceRows(state, statistics);
}

/** Adds a line under the table with the statistics of the whole model. */
export function addGlanceSourceNote(
  state: TableState,
  fit: ResolvedFit,
  given: GlanceOptions & { sep1?: string; sep2?: string },
): TableState {
  const rules = { ...GLANCE_RULES, sep1: is.text, sep2: is.text };
  const options = checkOptions("call addGlanceSourceNote()", given, rules);
  const { sep1 = " = ", sep2 = "; " } = options;
  const statistics = chooseStatistics(fit, options, state.theme);
  const text = statistics
    .map(({ label, value, format }) => label + sep1 + (value === undefined ? GAP : format(value)))
    .join(sep2);
  return withCards(withSourceNote(state, literal(text)), statistics);
}
