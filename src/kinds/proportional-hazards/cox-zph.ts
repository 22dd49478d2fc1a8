import { listOf, show, suggest, SummaError } from "../../core/errors.ts";
import { check, checkOptions, is, refuseExtraArguments } from "../../core/options.ts";
import { assign, isPerVariable, type PerVariable } from "../../core/selection.ts";
import { activeTheme } from "../../core/theme/active.ts";
import { termScope } from "../../models/coefficient-table/sections.ts";
import { fitOf, type FittedModel } from "../../models/fitted-model.ts";
import { assembleTrendTests } from "../../models/proportional-hazards/assemble.ts";
import { type PathPlotOptions, plotPath } from "../../models/proportional-hazards/plot.ts";
import {
  ACTION,
  testTrends,
  type TrendTests,
} from "../../models/proportional-hazards/trend-tests.ts";
import type { Plot } from "../../render/plot/plot.ts";
import { TIME_TRANSFORMS } from "../../stats/survival/proportional-hazards.ts";
import { Table } from "../../table/table.ts";

function findCoefficient({ coefficients }: TrendTests, wanted?: string) {
  const action = "plot the coefficient";
  if (wanted !== undefined) check(action, "its name", wanted, is.text);
  const named = coefficients.find(({ name }) => name === wanted);
  if (named) return named;
  const found = coefficients.filter(({ term }) => wanted === undefined || term === wanted);
  if (found.length === 1) return found[0];
  const names = (found.length ? found : coefficients).map(({ name }) => name);
  throw new SummaError(
    action,
    found.length
      ? `a plot shows one, so name one of ${listOf(names.map(show))}.`
      : `the model has no ${show(wanted)}. ${suggest(wanted!, names, "coefficients")}`,
  );
}

/**
 * The tests of a Cox model's proportional hazards, as a table.
 *
 * @example
 * ```ts
 * import { coxph, coxZph, type CoxZphTable, exampleTrial } from "@summa/tables";
 *
 * const tests: CoxZphTable = coxZph(coxph("Surv(months, death) ~ arm + grade", exampleTrial()));
 * ```
 */
export class CoxZphTable extends Table<TrendTests> {
  /**
   * Each term's χ², degrees of freedom and p-value. The last record, "GLOBAL", tests all together.
   *
   * @example
   * ```ts
   * coxZph(coxph("Surv(months, death) ~ arm + age", trial)).tidy();
   * ```
   */
  tidy(): { term: string; statistic: number; df: number; "p.value": number }[] {
    refuseExtraArguments("tidy", arguments, 0);
    return this.read((_, { tests }) => tests.map(({ label: _, ...record }) => record));
  }

  /**
   * One coefficient over time: its scaled Schoenfeld residuals, and a smooth curve with a band of
   * two standard errors. Under proportional hazards the curve follows the dashed line. Name a
   * coefficient, or a term that has only one. A model with one coefficient needs no name.
   *
   * @example
   * ```ts
   * coxZph(coxph("Surv(months, death) ~ arm + age", trial)).plot("age", { xLabel: "Months" });
   * ```
   */
  plot(coefficient?: string, options: PathPlotOptions = {}): Plot {
    return this.read(({ theme }, tests) =>
      plotPath(findCoefficient(tests, coefficient).path(), options, theme)
    );
  }
}

/**
 * Tests whether each term of a Cox model has proportional hazards, as `cox.zph` of R's survival. A
 * small p-value says that its hazard ratio changes with time. `transform` is the scale of time on
 * which a trend is sought: by default "km", one minus the Kaplan-Meier curve. `label` says what to
 * call the terms in the table, as in `tblRegression`.
 *
 * @example
 * ```ts
 * import { coxph, coxZph, exampleTrial } from "@summa/tables";
 *
 * console.log(coxZph(coxph("Surv(months, death) ~ arm + grade", exampleTrial())));
 * ```
 */
export function coxZph(
  model: FittedModel,
  options: { transform?: "km" | "rank" | "identity" | "log"; label?: PerVariable<string> } = {},
): CoxZphTable {
  const rules = { transform: is.oneOf(...TIME_TRANSFORMS), label: isPerVariable(is.text) };
  const { transform = "km", label } = checkOptions(ACTION, options, rules);
  const fit = fitOf(model)?.given;
  if (!fit) throw new SummaError(ACTION, "it needs what coxph() returns.");
  const found = testTrends(fit, transform);
  const labels = assign(label, termScope(fit.design.terms));
  const tests = found.tests.map((test) => ({
    ...test,
    label: labels.get(test.term) ?? test.label,
  }));
  return new CoxZphTable(assembleTrendTests({ ...found, tests }, activeTheme()), found);
}
