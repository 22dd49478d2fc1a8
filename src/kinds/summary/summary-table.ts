import type { PerVariable } from "../../core/selection.ts";
import type { Plot } from "../../table/plot.ts";
import { Table } from "../../table/table.ts";
import { addCi, type AddCiOptions } from "../compare/add-ci.ts";
import { addDifference } from "../compare/add-difference.ts";
import { addP } from "../compare/add-p.ts";
import { addPairwise, type AddPairwiseOptions } from "../compare/add-pairwise.ts";
import { addSmd, type AddSmdOptions } from "../compare/add-smd.ts";
import type { AddDifferenceOptions, AddPOptions } from "../compare/options.ts";
import { type BalancePlotOptions, plotBalance } from "../compare/plot-balance.ts";
import {
  ruleOf,
  type SuppressionOptions,
  type SuppressionPreset,
  withRuleStated,
} from "../suppress/rule.ts";
import { seal } from "../suppress/seal.ts";
import { addHistogram, type AddHistogramOptions } from "./add-histogram.ts";
import { addN, type AddNOptions } from "./add-n.ts";
import { addOverall, type AddOverallOptions } from "./add-overall.ts";
import { addStatLabel, type AddStatLabelOptions, withThemedLabels } from "./add-stat-label.ts";
import type { AddStatFn, AddStatOptions } from "./add-stat-options.ts";
import { addStat } from "./add-stat.ts";
import { assemble } from "./assemble.ts";
import type { Plan } from "./plan.ts";

/**
 * A table of summary statistics. `Name` is the names of its data's columns.
 *
 * @example
 * ```ts
 * import { exampleTrial, type SummaryTable, tblSummary } from "@summa/tables";
 *
 * const table: SummaryTable = tblSummary(exampleTrial(), { by: "arm" }).addOverall().addN();
 * ```
 */
export class SummaryTable<Name extends string = string> extends Table<Plan> {
  /** Adds the column `stat_0`, which summarises all groups together. */
  addOverall(options: AddOverallOptions<Name> = {}): this {
    return this.derive((model, plan) => addOverall(model, plan, options));
  }

  /** Adds the column `n`, with the number of values that each variable has. */
  addN(options: AddNOptions = {}): this {
    return this.derive((model, plan) => addN(model, plan, options));
  }

  /** Adds the column `p.value`, from a test of each variable across the groups. */
  addP(options: AddPOptions<Name> = {}): this {
    return this.derive((model, plan) => addP(model, plan, options, this));
  }

  /** Adds the first group's difference from the second, with its interval and p-value. */
  addDifference(options: AddDifferenceOptions<Name> = {}): this {
    return this.derive((model, plan) => addDifference(model, plan, options, this));
  }

  /** Adds a column of p-values for each pair of groups, adjusted within each variable. */
  addPairwise(options: AddPairwiseOptions<Name> = {}): this {
    return this.derive((model, plan) => addPairwise(model, plan, options, this));
  }

  /** Adds the column `smd`, with the absolute standardised difference between the groups. */
  addSmd(options: AddSmdOptions<Name> = {}): this {
    return this.derive((model, plan) => addSmd(model, plan, options));
  }

  /** A balance plot of the differences that `addSmd` added. */
  plot(options: BalancePlotOptions = {}): Plot {
    return this.read((model) => plotBalance(model, options));
  }

  /** Adds a confidence interval for the mean, pseudomedian or proportion in each cell. */
  addCi(options: AddCiOptions<Name> = {}): this {
    return this.derive((model, plan) => addCi(model, plan, options));
  }

  /** Adds the column `histogram`, which draws each variable's distribution. */
  addHistogram(options: AddHistogramOptions<Name> = {}): this {
    return this.derive((model, plan) => addHistogram(model, plan, options));
  }

  /** Adds columns from your own functions, each called once for its variable. */
  addStat(fns: PerVariable<AddStatFn, Name>, options: AddStatOptions<Name> = {}): this {
    return this.derive((model, plan) => addStat(model, plan, fns, options, this));
  }

  /** Names each variable's statistic beside its label, in place of the footnote. */
  addStatLabel(options: AddStatLabelOptions<Name> = {}): this {
    return this.derive((model, plan) => addStatLabel(model, plan, options));
  }

  /** Hides small counts and all that would reveal them, in columns added before or after. */
  suppressSmallCells(options: SuppressionOptions | SuppressionPreset = {}): this {
    const rule = ruleOf(options);
    return this.rebuild((plan) => tableOf(seal(plan, rule)))
      .derive((model, { disclosure }) =>
        withRuleStated({ ...model, disclosures: [disclosure!] }, rule)
      );
  }
}

/** The table of a plan, as the theme in force wants it. */
export function tableOf<Name extends string>(plan: Plan): SummaryTable<Name> {
  return new SummaryTable(withThemedLabels(assemble(plan), plan), plan);
}
