import { numberMarks } from "../../core/format/marks.ts";
import type { Selection } from "../../core/selection.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { Scale } from "../../models/coefficient-table/coefficients.ts";
import { addCounts } from "../../models/coefficient-table/counts.ts";
import { onlyFit, type TermSection } from "../../models/coefficient-table/sections.ts";
import type { Plot } from "../../render/plot/plot.ts";
import { type ForestPlotOptions, plotForest } from "../../table/forest/plot-forest.ts";
import { inlineText, type InlineTextOptions } from "../../table/inline-text.ts";
import type { StarsOptions } from "../../table/modify/options.ts";
import { addSignificanceStars } from "../../table/modify/stars.ts";
import { restyle } from "../../table/modify/targets.ts";
import type { CountOptions } from "../../table/parts/count-columns.ts";
import { intervalLabel } from "../../table/parts/estimate-columns.ts";
import { GLANCE_ROW } from "../../table/state/records.ts";
import type { TableState } from "../../table/state/state.ts";
import { Table } from "../../table/table.ts";
import { addGlanceSourceNote, addGlanceTable, type GlanceOptions } from "./add-glance.ts";
import { addGlobalP, type GlobalPOptions } from "./add-global-p.ts";
import { addVif, type VifOptions } from "./add-vif.ts";
import { combineTerms } from "./combine-terms.ts";
import { sideBySide } from "./side-by-side.ts";

function sentencePattern({ confInt, confLevel }: Scale, theme: ThemeElements): string {
  // As in gtsummary, a journal's "to" is for cells alone.
  const separator = numberMarks(theme).decimalMark === "," ? "; " : ", ";
  const interval = `${intervalLabel(confLevel, theme)} {conf.low}${separator}{conf.high}; `;
  return `{estimate} (${confInt ? interval : ""}{p.value})`;
}

function starEstimates(state: TableState, options: StarsOptions): TableState {
  // A statistic of the whole model has nothing but its value to fill a pattern with.
  return restyle(
    addSignificanceStars(state, options, "estimate"),
    ["estimate"],
    (row) => row.row_type === GLANCE_ROW,
    () => ({ merge: undefined }),
  );
}

/**
 * A table of the coefficients of one model, or of one model for each variable.
 *
 * @example
 * ```ts
 * import { exampleTrial, lm, type RegressionTable, tblRegression } from "@summa/tables";
 *
 * const table: RegressionTable = tblRegression(lm("marker ~ age + grade", exampleTrial()));
 * table.addGlobalP().addN();
 * ```
 */
export class RegressionTable extends Table<{ sections: readonly TermSection[]; scale: Scale }> {
  /**
   * Sets the equations of a model, such as the outcomes of `multinom`, side by side under their
   * names. The result is a merged table, so add global p-values and counts first. If all p-values
   * are global, their column comes last, under no name.
   *
   * @example
   * ```ts
   * tblRegression(multinom("grade ~ arm + age", trial), { exponentiate: true }).sideBySide();
   * ```
   */
  sideBySide(): Table {
    return this.read(sideBySide);
  }

  /**
   * Tests each variable as a whole, as car's `Anova` does, and shows that p-value in place of its
   * levels' own, unless `keep` is set. `type` is "III" (the default) or "II". Type III
   * tests a variable of an interaction at the reference levels of the others, and a note says so.
   *
   * @example
   * ```ts
   * tblRegression(lm("marker ~ age + grade", trial)).addGlobalP({ keep: true });
   * ```
   */
  addGlobalP(options: GlobalPOptions = {}): this {
    return this.derive((state, { sections }, given) => addGlobalP(state, sections, given), options);
  }

  /**
   * Replaces the rows of some terms by one row with the p-value of them all, by the test that
   * `addGlobalP` uses. Name the terms, or take them out of the formula as in R: ". ~ . - age".
   * `label` is by default that of the first.
   *
   * @example
   * ```ts
   * tblRegression(lm("marker ~ age + I(age^2) + grade", trial))
   *   .combineTerms(["age", "I(age^2)"], { label: "Age (quadratic)" });
   * ```
   */
  combineTerms(terms: Selection, options: { label?: string } = {}): RegressionTable {
    return this.read((before, context) => {
      const { state, sections } = combineTerms(before, context.sections, terms, options);
      return new RegressionTable(state, { ...context, sections });
    });
  }

  /**
   * Adds the column `stat_n`, with the number of rows in the model. `location: "level"` gives the
   * number at each level instead. Of a weighted model they are sums of weights, and a
   * footnote says so.
   *
   * @example
   * ```ts
   * tblRegression(lm("marker ~ age + grade", trial)).addN({ location: ["label", "level"] });
   * ```
   */
  addN(options: CountOptions = {}): this {
    return this.derive(
      (state, { sections }, given) => addCounts(state, sections, "addN", given),
      options,
    );
  }

  /**
   * Adds the column `stat_nevent`, with the number of events in a model whose outcome has events.
   * `location: "level"` gives the number at each level instead.
   *
   * @example
   * ```ts
   * tblRegression(glm("response ~ arm", trial, { family: "binomial" })).addNevent();
   * ```
   */
  addNevent(options: CountOptions = {}): this {
    return this.derive(
      (state, { sections }, given) => addCounts(state, sections, "addNevent", given),
      options,
    );
  }

  /**
   * Adds rows with statistics of the whole model, such as R² and AIC. `include` names them as
   * `glance()` does; the default is all.
   *
   * @example
   * ```ts
   * tblRegression(lm("marker ~ age + grade", trial)).addGlanceTable({ include: ["r.squared", "nobs"] });
   * ```
   */
  addGlanceTable(options: GlanceOptions = {}): this {
    return this.derive(
      (state, { sections }, given) =>
        addGlanceTable(state, onlyFit(sections, "addGlanceTable"), given),
      options,
    );
  }

  /**
   * Lists statistics of the whole model, such as R² and AIC, in a line under the table. `sep1`
   * (" = ") follows each label, and `sep2` ("; ") stands between the statistics.
   *
   * @example
   * ```ts
   * tblRegression(lm("marker ~ age + grade", trial)).addGlanceSourceNote({ include: "AIC" });
   * ```
   */
  addGlanceSourceNote(options: GlanceOptions & { sep1?: string; sep2?: string } = {}): this {
    return this.derive(
      (state, { sections }, given) =>
        addGlanceSourceNote(state, onlyFit(sections, "addGlanceSourceNote"), given),
      options,
    );
  }

  /**
   * Adds each variable's variance inflation factor, which shows collinearity. If a term has several
   * coefficients, the columns are the generalised factor and its adjusted form.
   *
   * @example
   * ```ts
   * tblRegression(lm("marker ~ age + grade", trial)).addVif();
   * ```
   */
  addVif(options: VifOptions = {}): this {
    return this.derive((state, { sections }, given) => addVif(state, sections, given), options);
  }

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
   *
   * @example
   * ```ts
   * tblRegression(glm("response ~ arm", trial, { family: "binomial" })).plot();
   * ```
   */
  plot(options: ForestPlotOptions = {}): Plot {
    return this.read((state, { scale }) =>
      plotForest(
        state,
        options,
        scale.confInt ? intervalLabel(scale.confLevel, state.theme) : undefined,
      )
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
      inlineText(state, options, sentencePattern(scale, state.theme))
    );
  }
}
