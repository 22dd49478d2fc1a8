import { show, suggest, SummaError } from "../../core/errors.ts";
import { labelStylePvalue } from "../../core/format/label-style.ts";
import { checkOptions, is, toArray } from "../../core/options.ts";
import { plainText } from "../../core/rich-text.ts";
import { oneLine } from "../../core/text-width.ts";
import type { Plot } from "../../render/plot/plot.ts";
import { inlineText, type InlineTextOptions } from "../../table/inline-text.ts";
import { findColumn } from "../../table/modify/columns.ts";
import type { StarsOptions, ThresholdOptions } from "../../table/modify/options.ts";
import { THRESHOLD_RULES } from "../../table/modify/p-values.ts";
import { addQ, type AddQOptions } from "../../table/modify/q-values.ts";
import { restyle } from "../../table/modify/targets.ts";
import { blankState, newRow } from "../../table/state/blank.ts";
import { newColumn } from "../../table/state/cells.ts";
import type { TableState } from "../../table/state/state.ts";
import type { TraitsOf } from "../../table/stored/traits.ts";
import { Table } from "../../table/table.ts";
import { assembleTriangle, columnName, formatsOf, type Triangle } from "./assemble.ts";
import { type HeatMapOptions, plotHeatMap } from "./plot.ts";

/** The thresholds of the stars wherever none are given, from the greatest. */
export const DEFAULT_THRESHOLDS = [0.05, 0.01, 0.001];

/** The correlations with q-values, which `addQ` finds in a table that has a row for each pair. */
function withQValues(triangle: Triangle, options: AddQOptions): Triangle {
  const { matrix, theme } = triangle;
  if (triangle.correction) throw new SummaError("call addQ()", "the table has q-values already.");
  const format = formatsOf(triangle)["p.value"];
  const rows = matrix.pairs.map(({ values }, index) =>
    newRow(String(index), { variable: "", row_type: "label", label: "", ...values })
  );
  const columns = [newColumn("p.value", { style: { format } })];
  const corrected = addQ({ ...blankState(theme), columns, rows }, options);
  const { header, style } = findColumn(corrected, "q.value")!;
  const pairs = matrix.pairs.map((pair, index) => (
    {
      ...pair,
      values: { ...pair.values, "q.value": corrected.rows[index].values["q.value"] ?? NaN },
    }
  ));
  return {
    ...triangle,
    matrix: { ...matrix, pairs, methods: [...matrix.methods, ...corrected.methods] },
    correction: { name: plainText(header.footnotes[0]), format: style.format },
  };
}

/** Sets in bold the cells whose own p-value is at most a threshold. */
export function boldPairs(
  state: TableState,
  { hasQValues }: TraitsOf<"correlation">,
  given: ThresholdOptions,
): TableState {
  const { t = 0.05, q } = checkOptions("call boldP()", given, THRESHOLD_RULES);
  if (q && !hasQValues) {
    throw new SummaError("call boldP()", "the table has no q-values. Call addQ() first.");
  }
  const rows = state.rows.map((row) => ({
    ...row,
    styles: new Map([...row.styles].map(([name, style]) => {
      const isBold = Number(style.statistics?.values[q ? "q.value" : "p.value"]) <= t;
      return [name, isBold ? { ...style, bold: true } : style];
    })),
  }));
  return { ...state, rows };
}

/** Quotes the cell of two variables, on whichever side of the diagonal they name it. */
export function quotePair(
  state: TableState,
  { variables }: TraitsOf<"correlation">,
  options: InlineTextOptions,
): string {
  const names = variables.map(({ name }) => name);
  const wanted = options?.column;
  const other = [
    names.indexOf(wanted as string),
    variables.findIndex(({ label }, index) => wanted === label || wanted === columnName(index)),
  ].find((index) => index >= 0);
  if (other === undefined && typeof wanted === "string" && !findColumn(state, wanted)) {
    const hint = suggest(wanted, names, "variables");
    throw new SummaError(`quote ${show(wanted)}`, `the table has no such variable. ${hint}`);
  }
  const own = names.indexOf(options?.variable);
  if (other === undefined || own < 0) return inlineText(state, options);

  const column = columnName(Math.min(own, other));
  const {
    pvalueFun = state.theme["pkgwide-fn:prependpvalue_fun"] ?? labelStylePvalue({ prependP: true }),
  } = options;
  const inProse = {
    "p.value": pvalueFun,
    "q.value": (q: number) => pvalueFun(q).replace(/^p(?=\s*[<=>])/i, "q"),
  };
  const restyled = restyle(state, [column], undefined, ({ statistics }) => ({
    statistics: statistics && { ...statistics, formats: { ...statistics.formats, ...inProse } },
  }));
  const text = inlineText(restyled, { ...options, variable: names[Math.max(own, other)], column });
  return options.pattern === undefined ? oneLine(text) : text;
}

function traitsOf({ matrix, correction }: Triangle): TraitsOf<"correlation"> {
  const variables = matrix.variables.map(({ name, label }) => ({ name, label }));
  return { kind: "correlation", variables, hasQValues: correction !== undefined };
}

/**
 * The lower triangle of a matrix of correlations.
 *
 * @example
 * ```ts
 * import { type CorrelationTable, exampleTrial, tblCorrelation } from "@summa/tables";
 *
 * const table: CorrelationTable = tblCorrelation(exampleTrial(), { include: ["age", "marker"] });
 * ```
 */
export class CorrelationTable extends Table<Triangle> {
  #reassemble(change: (triangle: Triangle) => Triangle): this {
    return this.rebuild((triangle) => {
      const changed = change(triangle);
      return new CorrelationTable(assembleTriangle(changed), changed);
    });
  }

  /**
   * Adds a star to a correlation for each of `thresholds` that its p-value is under: by default
   * 0.05, 0.01 and 0.001. With `addQ`, the stars follow the q-values.
   *
   * @example
   * ```ts
   * tblCorrelation(trial).addSignificanceStars({ thresholds: [0.05, 0.01] });
   * ```
   */
  override addSignificanceStars(options: Pick<StarsOptions, "thresholds"> = {}): this {
    const given = checkOptions("call addSignificanceStars()", options, {
      thresholds: is.oneOrMany(is.probability),
    });
    const thresholds = [...new Set(toArray(given.thresholds ?? DEFAULT_THRESHOLDS))]
      .sort((a, b) => b - a);
    return this.#reassemble((triangle) => ({ ...triangle, thresholds }));
  }

  /**
   * Corrects the p-values of all the pairs for their number, and shows each q-value under its
   * correlation. `method` is named as in R's `p.adjust`, and is "fdr" by default.
   *
   * @example
   * ```ts
   * tblCorrelation(trial).addQ({ method: "holm" }).addSignificanceStars();
   * ```
   */
  override addQ(options: AddQOptions = {}): this {
    return this.#reassemble((triangle) => withQValues(triangle, options));
  }

  /**
   * Sets in bold each correlation whose p-value is at most `t`, by default 0.05. With `q: true`,
   * its q-value decides.
   *
   * @example
   * ```ts
   * tblCorrelation(trial).boldP({ t: 0.01 });
   * ```
   */
  override boldP(options: ThresholdOptions = {}): this {
    return this.derive(
      (state, triangle, given) => boldPairs(state, traitsOf(triangle), given),
      options,
    );
  }

  /**
   * Returns the correlation of `variable` with the variable that `column` names, as text for a
   * sentence. Their order does not matter. `pattern` takes the tokens of `statistic`.
   *
   * @example
   * ```ts
   * const pattern = "r = {estimate}, {p.value}";
   * tblCorrelation(trial).inlineText({ variable: "age", column: "marker", pattern });
   * ```
   */
  override inlineText(options: InlineTextOptions): string {
    return this.read((state) => quotePair(state, this.traits(), options));
  }

  /**
   * Returns a heat map of the correlations of the variables that the table has rows for: blue where
   * they are positive and orange where negative.
   *
   * @example
   * ```ts
   * await tblCorrelation(trial).plot({ title: "Baseline measures" }).save("correlations.svg");
   * ```
   */
  plot(options: HeatMapOptions = {}): Plot {
    return this.read((state, triangle) => plotHeatMap(state, triangle, options));
  }

  /** A stored table needs its variables, to find the cell of a pair. */
  protected override traits(): TraitsOf<"correlation"> {
    return this.read((_, triangle) => traitsOf(triangle));
  }
}
