import { refuseExtraArguments } from "../../core/options.ts";
import type { Selection } from "../../core/selection.ts";
import type { Scale } from "../../models/coefficient-table/coefficients.ts";
import { addCounts } from "../../models/coefficient-table/counts.ts";
import { onlyFit, type TermSection } from "../../models/coefficient-table/sections.ts";
import type { CountOptions } from "../../table/parts/count-columns.ts";
import type { Table } from "../../table/table.ts";
import { addGlanceSourceNote, addGlanceTable, type GlanceOptions } from "./add-glance.ts";
import { addGlobalP, type GlobalPOptions } from "./add-global-p.ts";
import { addVif, type VifOptions } from "./add-vif.ts";
import { combineTerms } from "./combine-terms.ts";
import { EstimateTable } from "./estimate-table.ts";
import { sideBySide } from "./side-by-side.ts";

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
export class RegressionTable
  extends EstimateTable<{ sections: readonly TermSection[]; scale: Scale }> {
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
    refuseExtraArguments("sideBySide", arguments, 0);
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
}
