import { numberMarks } from "../../core/format/marks.ts";
import type { Scale } from "../../models/coefficient-table/coefficients.ts";
import type { Plot } from "../../render/plot/plot.ts";
import { type ForestPlotOptions, plotForest } from "../../table/forest/plot-forest.ts";
import { inlineText, type InlineTextOptions } from "../../table/inline-text.ts";
import { findColumn } from "../../table/modify/columns.ts";
import type { StarsOptions } from "../../table/modify/options.ts";
import { addSignificanceStars } from "../../table/modify/stars.ts";
import { restyle } from "../../table/modify/targets.ts";
import { intervalLabel } from "../../table/parts/estimate-columns.ts";
import { GLANCE_ROW } from "../../table/state/records.ts";
import type { TableState } from "../../table/state/state.ts";
import type { Traits } from "../../table/stored/traits.ts";
import { Table } from "../../table/table.ts";

/** Whether a table of estimates has intervals, and at which level. */
type Interval = Pick<Scale, "confInt" | "confLevel">;

/** How a sentence quotes an estimate by default. */
export function sentencePattern({ confInt, confLevel }: Interval, state: TableState): string {
  const { theme } = state;
  // As in gtsummary, a journal's "to" is for cells alone.
  const separator = numberMarks(theme).decimalMark === "," ? "; " : ", ";
  const interval = `${intervalLabel(confLevel, theme)} {conf.low}${separator}{conf.high}`;
  // A subgroup table keeps the p-values of its levels out of sight, and so out of sentences.
  const hidesP = findColumn(state, "p.interaction") && findColumn(state, "p.value")?.hidden;
  const parts = [...confInt ? [interval] : [], ...hidesP ? [] : ["{p.value}"]];
  return parts.length ? `{estimate} (${parts.join("; ")})` : "{estimate}";
}

/** Puts the stars of the p-values on the estimates. */
export function starEstimates(state: TableState, options: StarsOptions): TableState {
  // A statistic of the whole model has nothing but its value to fill a pattern with.
  return restyle(
    addSignificanceStars(state, options, "estimate"),
    ["estimate"],
    (row) => row.row_type === GLANCE_ROW,
    () => ({ merge: undefined }),
  );
}

/** The forest plot of a table of estimates. */
export function plotEstimates(
  state: TableState,
  { confInt, confLevel, plotsColumns }: Interval & { plotsColumns?: boolean },
  options: ForestPlotOptions,
): Plot {
  const interval = confInt ? intervalLabel(confLevel, state.theme) : undefined;
  return plotForest(state, options, { interval, plotsColumns });
}

/**
 * What a table of estimates knows beside its cells.
 *
 * @internal
 */
interface EstimateContext {
  readonly scale: Scale;
  /** Whether its plot has all the columns that it shows, unless told otherwise. */
  readonly plotsColumns?: boolean;
}

/**
 * A table with a model's estimate in each row, which can be plotted and quoted: that of
 * `tblSubgroup`, and every `RegressionTable`.
 *
 * @example
 * ```ts
 * import { type EstimateTable, exampleTrial, lm, tblSubgroup } from "@summa/tables";
 *
 * const table: EstimateTable = tblSubgroup("bmi ~ arm", exampleTrial(), { method: lm, include: "sex" });
 * table.plot();
 * ```
 */
export class EstimateTable<Context extends EstimateContext = EstimateContext>
  extends Table<Context> {
  /**
   * Puts stars after the estimates with small p-values, and shows standard errors in place of
   * intervals and p-values. `thresholds` are the bounds for three, two and one star.
   *
   * @example
   * ```ts
   * tblRegression(lm("marker ~ age + grade", trial)).addSignificanceStars();
   * ```
   */
  override addSignificanceStars(options: StarsOptions = {}): this {
    return this.modify(starEstimates, options);
  }

  /**
   * A forest plot of the table's estimates and intervals, with their labels and numbers beside it.
   * That of a subgroup table also has its counts and tests.
   *
   * @example
   * ```ts
   * tblRegression(glm("response ~ arm", trial, { family: "binomial" })).plot();
   * ```
   */
  plot(options: ForestPlotOptions = {}): Plot {
    return this.read((state, { scale, plotsColumns }) =>
      plotEstimates(state, { ...scale, plotsColumns }, options)
    );
  }

  /**
   * One coefficient as text for a sentence, by default as "1.02 (95% CI 1.00, 1.04; p=0.091)".
   * `variable` and `level` choose the row, and `pattern` is another template.
   *
   * @example
   * ```ts
   * tblRegression(lm("marker ~ age + grade", trial)).inlineText({ variable: "grade", level: "II" });
   * ```
   */
  override inlineText(options: InlineTextOptions): string {
    return this.read((state, { scale }) =>
      inlineText(state, options, sentencePattern(scale, state))
    );
  }

  /** A stored table needs its interval, for sentences and plots. */
  protected override traits(): Traits {
    return this.read((_, { scale: { confInt, confLevel }, plotsColumns }) => ({
      kind: "estimates",
      confInt,
      confLevel,
      plotsColumns,
    }));
  }
}
