import { listOf, show, suggest, SummaError } from "../core/errors.ts";
import { labelStylePvalue } from "../core/format/label-style.ts";
import { GAP } from "../core/format/number-format.ts";
import type { Formatter } from "../core/formatter.ts";
import { check, checkOptions, is, own, type Rules, toArray } from "../core/options.ts";
import { isLevel } from "../core/summary-settings.ts";
import { fillTemplate, tokensOf, unknownToken } from "../core/template.ts";
import { joinLevels, levelText, type Value } from "../core/values.ts";
import { cellText, valueText } from "./layout/cell-text.ts";
import { isPValueColumn } from "./modify/p-values.ts";
import { chooses, pickVariables, unknownTableColumn } from "./modify/targets.ts";
import { bodyValue, columnsByName, groupOf, sourcesOf, styleAt } from "./state/cells.ts";
import type { BodyRow } from "./state/records.ts";
import type { Row, TableColumn, TableState } from "./state/state.ts";

/**
 * The options of `inlineText`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type InlineTextOptions, tblSummary } from "@summa/tables";
 *
 * const options: InlineTextOptions = { variable: "grade", level: "II", column: "Drug", pattern: "{p}%" };
 * tblSummary(exampleTrial(), { by: "arm" }).inlineText(options);
 * ```
 */
export interface InlineTextOptions {
  /** The variable to quote. */
  variable: string;
  /** The label of one of its rows. Default: its first row. */
  level?: Value;
  /** A column's name, or its group: with several `by` columns, a level of each. */
  column?: Value | readonly Value[];
  /** A template of the cell's statistics and the row's columns. Default: the cell as it is shown. */
  pattern?: string;
  /** The format of p-values. Default: "p=0.12". */
  pvalueFun?: Formatter;
  /** The format of estimates and their limits. Default: the table's. */
  estimateFun?: Formatter;
  /** Chooses one row where several match, as in a stack that shows a variable twice. */
  rows?: (row: BodyRow) => unknown;
}

const ACTION = "quote the table";
const RULES: Rules<InlineTextOptions> = {
  variable: is.text,
  level: isLevel,
  column: is.oneOrMany(isLevel),
  pattern: is.text,
  pvalueFun: is.function,
  estimateFun: is.function,
  rows: is.function,
};

function findRow(state: TableState, { variable, level, rows }: InlineTextOptions): Row {
  check(ACTION, "`variable`", variable, is.text);
  pickVariables(state, variable);
  const section = state.rows.filter((row) =>
    row.values.variable === variable && chooses(rows, row)
  );
  const levels = section.filter(({ values }) => values.row_type !== "label");
  const found = level === undefined
    ? section.filter((row) => !levels.includes(row))
    : levels.filter(({ values }) => values.label === levelText(level));
  if (found.length === 1) return found[0];
  const action = `quote ${level === undefined ? "" : `the level ${show(level)} of `}${
    show(variable)
  }`;
  if (found.length) {
    throw new SummaError(action, `${found.length} rows match. Choose one with \`rows\`.`);
  }
  const labels = levels.map(({ values }) => values.label);
  throw new SummaError(action, `there is no such row. ${suggest(level ?? "", labels, "levels")}`);
}

/** A column by its name or its group. Without either, the only column of statistics, if any. */
function quotedColumn(
  state: TableState,
  wanted: InlineTextOptions["column"],
): TableColumn | undefined {
  const ofStatistics = state.columns.filter(({ name }) => /^stat(_\d+)+$/.test(name));
  if (wanted === undefined) return ofStatistics.length === 1 ? ofStatistics[0] : undefined;
  const levels = toArray(wanted);
  const text = levels.length === 1 ? levelText(levels[0]) : joinLevels(levels);
  const named = state.columns.find(({ name }) => name === text);
  const byGroup = named
    ? [named]
    : ofStatistics.filter((column) => [groupOf(column), column.tokens.level].includes(text));
  if (!byGroup.length) throw unknownTableColumn(state, text);
  if (byGroup.length === 1) return byGroup[0];
  throw new SummaError(
    `quote ${show(text)}`,
    `it heads ${listOf(byGroup.map(({ name }) => show(name)))}. Name one of these.`,
  );
}

/** Whether a column or a statistic is an estimate or a limit of one. */
const isEstimate = (name: string) => /^(estimate|conf\.low|conf\.high)(_\d+)*$/.test(name);

/** A row whose estimates and limits have another format, as columns and as statistics of cells. */
function withEstimatesAs(format: Formatter, row: Row, columns: readonly TableColumn[]): Row {
  const styles = columns.map((column) => {
    const style = styleAt(row, column);
    const { statistics } = style;
    const changed = Object.entries(statistics?.values ?? {})
      .filter(([token, value]) => isEstimate(token) && typeof value === "number")
      .map(([token]) => [token, format]);
    return [column.name, {
      ...style,
      ...isEstimate(column.name) && { format },
      statistics: statistics &&
        { ...statistics, formats: { ...statistics.formats, ...Object.fromEntries(changed) } },
    }] as const;
  });
  return { ...row, styles: new Map(styles) };
}

/** Throws unless `estimateFun` has something to format among the columns or tokens to be quoted. */
function checkHasEstimate(names: readonly string[]): void {
  if (names.some(isEstimate)) return;
  throw new SummaError(
    ACTION,
    "`estimateFun` formats {estimate}, {conf.low} and {conf.high}, and the text quotes none. " +
      "Name one in `pattern`.",
  );
}

/** One cell, or a pattern of its statistics and its row's columns, as text for a sentence. */
export function inlineText(
  state: TableState,
  given: InlineTextOptions,
  defaultPattern?: string,
): string {
  const options = checkOptions(ACTION, given, RULES);
  const { estimateFun } = options;
  const found = findRow(state, options);
  const row = estimateFun ? withEstimatesAs(estimateFun, found, state.columns) : found;
  const column = quotedColumn(state, options.column);
  const columns = columnsByName(state);
  const {
    pvalueFun = state.theme["pkgwide-fn:prependpvalue_fun"] ?? labelStylePvalue({ prependP: true }),
  } = options;
  const pValueText = (name: string) => {
    const value = bodyValue(row, name);
    if (typeof value !== "number" || !isPValueColumn(name)) return undefined;
    return name[0] === "q" ? pvalueFun(value).replace(/^p(?=\s*[<=>])/i, "q") : pvalueFun(value);
  };

  const statistics = column && styleAt(row, column).statistics;
  const pattern = options.pattern ?? (options.column === undefined ? defaultPattern : undefined) ??
    (estimateFun && statistics?.template);
  if (pattern === undefined) {
    if (!column) throw new SummaError(ACTION, "it needs a `column` or a `pattern`.");
    if (estimateFun) checkHasEstimate(sourcesOf(row, column, columns).map(({ name }) => name));
    return pValueText(column.name) ?? (cellText(row, column, columns) || GAP);
  }
  if (estimateFun) checkHasEstimate(tokensOf(pattern));
  const { values = {}, formats = {}, gap = GAP } = statistics ?? {};
  return fillTemplate(pattern, (token) => {
    const statistic = own(values, token);
    if (statistic !== undefined) {
      return Number.isNaN(statistic)
        ? gap
        : own(formats, token)?.(statistic as number) ?? String(statistic);
    }
    const other = columns.get(token);
    // For a group's cell, {n} must not fall back on the column `n`, which counts all groups.
    const isOfOneGroup = column?.tokens.level !== undefined && column.name !== "stat_0";
    if (other && !(token === "n" && isOfOneGroup)) {
      return pValueText(token) ?? valueText(row, other) ?? GAP;
    }
    // A header's {n}, {N} and {p} are sizes of whole groups, and would pass for the cell's own.
    const quoted = own({ ...state.tokens, ...column?.tokens }, token);
    if (quoted !== undefined && !["n", "N", "p"].includes(token)) return quoted;
    throw unknownToken(
      ACTION,
      token,
      [...Object.keys(values), ...columns.keys()].filter((name) => name !== token),
    );
  });
}
