import type { PerVariable } from "../../core/selection.ts";
import type { Plot } from "../../render/plot/plot.ts";
import { addHistogram, type AddHistogramOptions } from "../../summary/columns/add-histogram.ts";
import { addN, type AddNOptions } from "../../summary/columns/add-n.ts";
import { addOverall, type AddOverallOptions } from "../../summary/columns/add-overall.ts";
import {
  addStatLabel,
  type AddStatLabelOptions,
  withThemedLabels,
} from "../../summary/columns/add-stat-label.ts";
import type { AddStatFn, AddStatOptions } from "../../summary/columns/add-stat-options.ts";
import { addStat } from "../../summary/columns/add-stat.ts";
import { assembleSummary } from "../../summary/columns/assemble.ts";
import { addCi, type AddCiOptions } from "../../summary/compare/add-ci.ts";
import {
  addDifferenceRow,
  type AddDifferenceRowOptions,
} from "../../summary/compare/add-difference-row.ts";
import { addDifference } from "../../summary/compare/add-difference.ts";
import { addP } from "../../summary/compare/add-p.ts";
import { addPairwise, type AddPairwiseOptions } from "../../summary/compare/add-pairwise.ts";
import { addSmd, type AddSmdOptions } from "../../summary/compare/add-smd.ts";
import { type BalancePlotOptions, plotBalance } from "../../summary/compare/plot-balance.ts";
import { addEffect } from "../../summary/effects/add-effect.ts";
import type { AddEffectOptions } from "../../summary/effects/measures.ts";
import type { Plan } from "../../summary/plan/plan.ts";
import {
  ruleOf,
  type SuppressionOptions,
  type SuppressionPreset,
  withRuleStated,
} from "../../summary/suppress/rule.ts";
import { seal } from "../../summary/suppress/seal.ts";
import type { AddDifferenceOptions, AddPOptions } from "../../summary/tests/options.ts";
import { Table } from "../../table/table.ts";
import { finishedByTheme } from "../theme-function.ts";

/**
 * A table of summary statistics. `Name` is the names of its data's columns.
 *
 * In the methods' examples, the library's names are imported, `trial` is `exampleTrial()`, and
 * `table` is `tblSummary(trial, { by: "arm" }).addP()`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type SummaryTable, tblSummary } from "@summa/tables";
 *
 * const table: SummaryTable = tblSummary(exampleTrial(), { by: "arm" }).addOverall().addN();
 * ```
 */
export class SummaryTable<Name extends string = string> extends Table<Plan> {
  /**
   * Adds the column `stat_0`, which summarises all groups together. It stands before the groups, or
   * after them with `last: true`. `colLabel` is its header, and `statistic` and `digits` default to
   * those of the groups. A table without `by` only gets a note.
   *
   * @example
   * ```ts
   * table.addOverall({ last: true });
   * ```
   */
  addOverall(options: AddOverallOptions<Name> = {}): this {
    return this.derive(addOverall, options);
  }

  /**
   * Adds the column `n`, with the number of values of each variable that are not missing.
   * `statistic` is another template, such as "{N_miss}", and `colLabel` another header than
   * "**N**". The column follows the labels, or stands at the end with `last: true`.
   *
   * @example
   * ```ts
   * table.addN({ statistic: "{N_nonmiss} of {N_obs}" });
   * ```
   */
  addN(options: AddNOptions = {}): this {
    return this.derive(addN, options);
  }

  /**
   * Adds the column `p.value`, from a test of each variable across the groups of `by`. `test`
   * chooses the tests, and `include` the variables, by default all. Without weights or imputations,
   * continuous variables default to Wilcoxon's rank sum test, or Kruskal and Wallis's for more than
   * two groups. Others default to the chi-squared test, or Fisher's if an expected count is
   * under 5.
   *
   * @example
   * ```ts
   * tblSummary(trial, { by: "arm" }).addP({ test: { age: "t.test" } });
   * ```
   */
  addP(options: AddPOptions<Name> = {}): this {
    return this.derive(addP, options, this);
  }

  /**
   * Adds the difference between two groups, the first minus the second, with its confidence
   * interval and any p-value. By default it is a difference in means for a continuous variable, in
   * proportions for a dichotomous one, and a standardised difference for a categorical one. `test`
   * chooses another, `adjVars` names columns to adjust for, and `confLevel` defaults to 0.95.
   * `levels` chooses the two groups and their order.
   *
   * @example
   * ```ts
   * tblSummary(trial, { by: "arm", include: ["age", "response"] }).addDifference();
   * tblSummary(trial, { by: "grade", include: "age" }).addDifference({ levels: ["III", "I"] });
   * ```
   */
  addDifference(options: AddDifferenceOptions<Name> = {}): this {
    const key = "add_difference-fn:addnl-fn-to-run";
    const table = this.derive(addDifference, options, this);
    return table.read(({ theme }) => finishedByTheme(table, theme, key, "summary table"));
  }

  /**
   * Adds rows under each variable that compare the `reference` with each other group. A group's
   * column shows the reference minus that group. `statistic` has a template for each row, by default
   * "{estimate}". The tests and their options are those of `addDifference`.
   *
   * @example
   * ```ts
   * tblSummary(trial, { by: "grade", include: ["age", "response"] })
   *   .addDifferenceRow({ reference: "I", statistic: ["{estimate}", "{p.value}"] });
   * ```
   */
  addDifferenceRow(options: AddDifferenceRowOptions<Name>): this {
    return this.derive(addDifferenceRow, options, this);
  }

  /**
   * Adds each group's effect against the `reference` group, by default the first, with its
   * confidence interval and p-value. `measure` is a risk difference ("rd"), risk ratio ("rr"), odds
   * ratio ("or") or mean difference ("md"), and `adjVars` names columns to adjust for. Call it again
   * for another measure, or for adjusted effects beside crude ones.
   *
   * @example
   * ```ts
   * tblSummary(trial, { by: "arm", include: "response" })
   *   .addEffect({ measure: "rr", reference: "Placebo" });
   * ```
   */
  addEffect(options: AddEffectOptions<Name> = {}): this {
    return this.derive(addEffect, options);
  }

  /**
   * Adds a column of p-values for each pair of groups or, with `reference`, for each group against
   * that one. The tests and their options are those of `addP`. `adjust` is the correction for the
   * number of pairs within each variable, by default "holm".
   *
   * @example
   * ```ts
   * tblSummary(trial, { by: "grade", include: "age" }).addPairwise({ reference: "I" });
   * ```
   */
  addPairwise(options: AddPairwiseOptions<Name> = {}): this {
    return this.derive(addPairwise, options, this);
  }

  /**
   * Adds the column `smd`, with each variable's absolute standardised mean difference between the
   * groups. With more than two groups it is the mean over all pairs or, with `reference`, over the
   * comparisons with that group. `include` defaults to all variables, and `estimateFun` to 3
   * decimals.
   *
   * @example
   * ```ts
   * table.addSmd({ include: ["age", "sex"] });
   * ```
   */
  addSmd(options: AddSmdOptions<Name> = {}): this {
    return this.derive(addSmd, options);
  }

  /**
   * Returns a balance (Love) plot of the standardised mean differences. Call `addSmd` first.
   * `threshold` places the dashed line, by default at 0.1, and `width` is the length of the axis in
   * CSS pixels, by default 400.
   *
   * @example
   * ```ts
   * const balance = table.addSmd().plot({ threshold: 0.2, title: "Balance at baseline" });
   * ```
   */
  plot(options: BalancePlotOptions = {}): Plot {
    return this.read((state) => plotBalance(state, options));
  }

  /**
   * Adds a column of confidence intervals after each column of statistics. Without weights,
   * `method` defaults to the t interval of a mean and Wilson's interval of a proportion.
   * `confLevel` defaults to 0.95. A `pattern` such as "{stat} ({ci})" puts each interval in its
   * statistic's cell.
   *
   * @example
   * ```ts
   * tblSummary(trial, { include: "response" }).addCi({ method: "exact", confLevel: 0.9 });
   * ```
   */
  addCi(options: AddCiOptions<Name> = {}): this {
    return this.derive(addCi, options);
  }

  /**
   * Adds the column `histogram`, which draws each variable's distribution in all groups together: a
   * histogram if it is continuous, or else a bar for each level. `include` defaults to all
   * variables. With `byGroup`, the columns `histogram_1`, `histogram_2` and so on draw each group
   * apart, on a common scale.
   *
   * @example
   * ```ts
   * table.addHistogram({ include: ["age", "stage"] });
   * table.addHistogram({ byGroup: true });
   * ```
   */
  addHistogram(options: AddHistogramOptions<Name> = {}): this {
    return this.derive(addHistogram, options);
  }

  /**
   * Adds columns that your own functions compute. `fns` maps a variable or a selector to a
   * function, which is called once for each variable and returns a value, or a record whose keys
   * name the columns. Results go in the variable's label row. With `location: "level"`, return an
   * array with one for each level.
   *
   * @example
   * ```ts
   * table.addStat({ age: ({ data, variable }) => ({ max: Math.max(...data.numbers(variable)) }) });
   * ```
   */
  addStat(fns: PerVariable<AddStatFn, Name>, options: AddStatOptions<Name> = {}): this {
    return this.derive(addStat, fns, options, this);
  }

  /**
   * Names each variable's statistic after its label, as in "Sex, n (%)", in place of the footnote
   * that names them all. `location: "column"` puts the names in a column of their own, and `label`
   * gives other names.
   *
   * @example
   * ```ts
   * table.addStatLabel({ label: { age: "median (IQR)" } });
   * ```
   */
  addStatLabel(options: AddStatLabelOptions<Name> = {}): this {
    return this.derive(addStatLabel, options);
  }

  /**
   * Hides small counts, and the numbers from which they could be worked out, also in columns that
   * are added later. Pass a preset or options. The default, "cms", shows "x" for counts from 1 to
   * 10. `below` is the least count to show, `roundTo` rounds the counts that are shown, and
   * `symbol` replaces the "x".
   *
   * @example
   * ```ts
   * tblSummary(trial, { by: "arm", include: "stage" }).suppressSmallCells({ below: 5 });
   * ```
   */
  suppressSmallCells(options: SuppressionOptions | SuppressionPreset = {}): this {
    const rule = ruleOf(options);
    return this.rebuild((plan) => summaryTableOf(seal(plan, rule)))
      .derive((state, { disclosure }) =>
        withRuleStated({ ...state, disclosures: [disclosure!] }, rule)
      );
  }
}

/**
 * Builds the summary table of a plan, with the statistics named in the rows if the plan's theme
 * asks for that.
 */
export function summaryTableOf<Name extends string>(plan: Plan): SummaryTable<Name> {
  return new SummaryTable(withThemedLabels(assembleSummary(plan), plan), plan);
}
