import { show, SummaError } from "../../core/errors.ts";
import { labelStyleSigfig } from "../../core/format/label-style.ts";
import type { Formatter } from "../../core/formatter.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { bold, literal } from "../../core/rich-text.ts";
import {
  assign,
  isPerVariable,
  isSelection,
  type PerVariable,
  select,
  type Selection,
} from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import {
  checkTokens,
  fillTemplate,
  rewriteTemplate,
  splitTemplate,
  tokensOf,
} from "../../core/template.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { isoDate } from "../../core/values.ts";
import type { ProportionMethod } from "../../stats/proportion-interval.ts";
import type { SurveyMedianMethod, SurveyProportionMethod } from "../../stats/survey/intervals.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, refuseTwice, updateColumns } from "../../table/modify/columns.ts";
import { withRemarks } from "../../table/modify/remarks.ts";
import {
  describeInterval,
  limitsTemplate,
  withIntervalAbbreviation,
} from "../../table/parts/estimate-columns.ts";
import { bodyValue, heading, newColumn } from "../../table/state/cells.ts";
import type { Remark, Row, TableColumn, TableState } from "../../table/state/state.ts";
import { withoutPartPrefix } from "../columns/apa-columns.ts";
import { isStatColumn } from "../columns/stat-columns.ts";
import type { IntervalJob, Intervals } from "../plan/inference.ts";
import { type Plan, scopeOf } from "../plan/plan.ts";
import { leadingRowKey } from "../plan/slots.ts";
import { isContinuous, type Variable } from "../variables/variable.ts";
import { inferenceOf } from "./inference-of.ts";
import { intervalsOf, isIntervalMethod } from "./intervals.ts";
import { intervalMethod } from "./methods.ts";

/**
 * The options of `addCi`.
 *
 * @example
 * ```ts
 * import { type AddCiOptions, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AddCiOptions<"response"> = { method: { response: "exact" }, pattern: "{stat} ({ci})" };
 * tblSummary(exampleTrial(), { include: "response", statistic: "{p}%" }).addCi(options);
 * ```
 */
export interface AddCiOptions<Name extends string = string> {
  /**
   * Each variable's interval. Default: "t.test" for numbers and "wilson" for proportions or, with
   * weights, "svymean" and "svyprop.logit".
   */
  method?: PerVariable<
    | "t.test"
    | "wilcox.test"
    | ProportionMethod
    | "svymean"
    | "svymedian"
    | `svymedian.${SurveyMedianMethod}`
    | `svyprop.${SurveyProportionMethod}`,
    Name
  >;
  /** The variables that get intervals. Default: all. */
  include?: Selection<Name>;
  /** A template of `{conf.low}` and `{conf.high}`. */
  statistic?: PerVariable<string, Name>;
  /** Default: 0.95. */
  confLevel?: number;
  /** The format of the limits. Default: `styleSigfig`, of percents for a proportion. */
  styleFun?: PerVariable<Formatter, Name>;
  /** A template of `{stat}` and `{ci}`, which puts each interval in its statistic's cell. */
  pattern?: string;
  /** With weights, the degrees of freedom. `Infinity` gives normal limits. Default: the design's. */
  df?: number;
}

const ACTION = "add the intervals";
const LIMITS = ["conf.low", "conf.high"];
const RULES: Rules<Omit<AddCiOptions, "method">> = {
  include: isSelection,
  statistic: isPerVariable(is.text),
  confLevel: is.confidenceLevel,
  styleFun: isPerVariable(is.function),
  pattern: is.text,
  df: { needs: "a number above 0", test: (df) => typeof df === "number" && df > 0 },
};

interface FormattedInterval extends IntervalJob {
  readonly df?: number;
  readonly template: string;
  readonly format: Formatter;
}

function defaultsOf(
  { type, kind }: Variable,
  { ofNumbers, ofProportions }: Intervals,
  theme: ThemeElements,
) {
  const [methods, sign, format] = isContinuous(type)
    ? [
      ofNumbers,
      "",
      kind === "date" ? (time: number) => isoDate(time) : labelStyleSigfig(),
    ]
    : [ofProportions, "%", labelStyleSigfig({ scale: 100 })];
  return { methods, format, template: limitsTemplate(theme, sign) };
}

function jobsOf(plan: Plan, options: AddCiOptions): FormattedInterval[] {
  const scope = scopeOf(plan, "add an interval to");
  const included = new Set(select(options.include ?? everything(), scope));
  const methods = assign(options.method, scope);
  const themed = assign(plan.theme[`add_ci.${plan.themeName}-arg:method`], {
    candidates: plan.variables,
  });
  const templates = assign(options.statistic, scope);
  const formats = assign(options.styleFun, scope);
  return plan.variables.filter(({ name }) => included.has(name)).map((variable) => {
    const { name, type } = variable;
    const defaults = defaultsOf(variable, inferenceOf(plan).intervals, plan.theme);
    const method = methods.get(name) ?? themed.get(name) ?? defaults.methods[0];
    const template = templates.get(name) ?? defaults.template;
    if (!defaults.methods.includes(method)) {
      throw new SummaError(
        `add an interval to ${show(name)}`,
        `${show(method)} does not fit a ${type} variable.`,
      );
    }
    checkTokens(ACTION, template, LIMITS);
    const format = formats.get(name) ?? defaults.format;
    return { variable, method, df: options.df, template, format };
  });
}

/** Shows each interval in the cell of its statistic, and says so in the header. */
function mergeInto(
  state: TableState,
  column: TableColumn,
  pattern: string,
  label: string,
): TableState {
  const names: Record<string, string> = { stat: column.name, ci: `ci_${column.name}` };
  const merge = rewriteTemplate(pattern, (token) => `{${names[token]}}`);
  const merged = (row: Row): Row => {
    if (bodyValue(row, names.ci) === undefined) return row;
    const style = {
      ...row.styles.get(column.name),
      merge: bodyValue(row, names.stat) === undefined ? `{${names.ci}}` : merge,
    };
    return { ...row, styles: new Map(row.styles).set(column.name, style) };
  };
  const text = splitTemplate(pattern).flatMap(({ token, text }) => [
    ...token === "stat" ? column.header.text : [],
    ...literal((token === "ci" ? label : "") + fillTemplate(text, String)),
  ]);
  return updateColumns(
    { ...state, rows: state.rows.map(merged) },
    [column.name],
    ({ header }) => ({ header: { ...header, text } }),
  );
}

/** Notes on the intervals of means that stand beside other statistics, such as medians. */
function mismatchRemarks(
  { rows }: TableState,
  jobs: readonly FormattedInterval[],
  { ofMeans }: Intervals,
): Remark[] {
  // The overall column may have statistics of its own, which only its cells record.
  const overall = new Map(rows.map(({ key, styles }) => [key, styles.get("stat_0")?.statistics]));
  const rowsOf = Map.groupBy(rows, ({ values }) => values.variable);
  return jobs.filter(({ method }) => ofMeans.includes(method)).flatMap(({ variable }) => {
    const notShownBy = (place: string) => {
      const text = `The interval of ${
        show(variable.name)
      } is for its mean, which ${place} does not show.`;
      return rowsOf.get(variable.name)?.map(({ key }) => ({ key, text })) ?? [];
    };
    if (!tokensOf(...variable.templates).includes("mean")) return notShownBy("the table");
    const formats = overall.get(leadingRowKey(variable))?.formats;
    return formats && !formats.mean ? notShownBy("the overall column") : [];
  });
}

/** The last column of a group's statistics. APA's layout spreads them over several. */
function lastPartOf({ columns }: TableState, statColumn: string): string {
  return columns.findLast(({ name }) => withoutPartPrefix(name) === statColumn)!.name;
}

/** Adds `ci_stat_k` after each column of statistics. */
export function addCi(state: TableState, plan: Plan, given: AddCiOptions): TableState {
  const { intervals } = inferenceOf(plan);
  const method = isIntervalMethod(intervals);
  const options = checkOptions(ACTION, given, { method, ...RULES });
  const { confLevel = DEFAULT_CONF_LEVEL, pattern, df } = options;
  if (df !== undefined && !plan.groups.weighting) {
    throw new SummaError(
      ACTION,
      "`df` is for a survey design or `weights`, and the table has neither.",
    );
  }
  if (pattern !== undefined) checkTokens(ACTION, pattern, ["stat", "ci"]);
  const jobs = jobsOf(plan, options);
  const confidence = describeInterval(confLevel, state.theme);
  const columns = state.columns.filter(({ name }) => isStatColumn(name));
  const intervalsIn = intervalsOf(jobs, plan, intervals, confLevel);

  return columns.reduce((state, column) => {
    const name = `ci_${column.name}`;
    refuseTwice(state, name, "addCi");
    const { byRow, cards, remarks } = intervalsIn(column.name, state.rows);
    const cell = ({ key }: Row) => {
      const found = byRow.get(key);
      if (!found) return undefined;
      const { job: { template, format }, values } = found;
      const formats = Object.fromEntries(LIMITS.map((limit) => [limit, format]));
      return {
        value: fillTemplate(template, (limit) => format(values[limit])),
        style: { statistics: { values, formats }, meaning: { aspects: { confidence } } },
      };
    };
    const { spanners, tokens } = column;
    const added = newColumn(name, {
      header: heading(bold(confidence.text)),
      quantity: confidence,
      hidden: pattern !== undefined,
      spanners,
      tokens,
    });
    const methods = [...byRow.values()].map(({ job }) => intervalMethod(job, plan, confLevel, df));
    const wider = annotate(
      addColumns(
        withRemarks(state, remarks),
        [{ column: added, cell }],
        lastPartOf(state, column.name),
      ),
      { cards, methods },
    );
    return pattern === undefined ? wider : mergeInto(wider, column, pattern, confidence.text);
  }, withRemarks(withIntervalAbbreviation(state), mismatchRemarks(state, jobs, intervals)));
}
