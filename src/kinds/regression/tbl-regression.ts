import { show } from "../../core/errors.ts";
import { check, checkOptions } from "../../core/options.ts";
import { activeTheme, underTheme } from "../../core/theme/active.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { assembleCoefficients } from "../../models/coefficient-table/assemble.ts";
import { type Results, resultsOfFit } from "../../models/coefficient-table/coefficients.ts";
import {
  REGRESSION_RULES,
  type RegressionOptions,
  type RegressionSettings,
  resolveRegressionOptions,
} from "../../models/coefficient-table/options.ts";
import { resultsOfRecords } from "../../models/coefficient-table/records.ts";
import { termSections } from "../../models/coefficient-table/sections.ts";
import { termNotes } from "../../models/coefficient-table/term-notes.ts";
import { fitOf } from "../../models/fitted-model.ts";
import { RegressionTable } from "./regression-table.ts";

const FINISH = "tbl_regression-fn:addnl-fn-to-run";

/** The coefficients of a fitted model, of records, or of whatever `tidyFun` can read. */
export function resultsOf(model: unknown, settings: RegressionSettings): Results {
  const fit = fitOf(model);
  // A theme's tidier is for models: records are tidy already.
  const themed = Array.isArray(model) ? undefined : settings.theme["tbl_regression-arg:tidy_fun"];
  const tidy = settings.tidyFun ?? themed as RegressionSettings["tidyFun"];
  if (tidy) return resultsOfRecords(tidy(model, { confLevel: settings.confLevel }), settings, fit);
  return fit ? resultsOfFit(fit, settings, settings.testType) : resultsOfRecords(model, settings);
}

/** A new table, as the theme's own function leaves it. */
export function finished(table: RegressionTable, theme: ThemeElements): RegressionTable {
  const { [FINISH]: finish, ...others } = theme;
  if (!finish) return table;
  // The function may build a regression table itself, and must not then be called again.
  const result = underTheme(others, () => finish(table as never));
  check("apply the theme", `what ${show(FINISH)} returns`, result, {
    needs: "a regression table",
    test: (value) => value instanceof RegressionTable,
  });
  return result as RegressionTable;
}

/**
 * The table of a model's coefficients. It takes what a fitter returns, any other `Fit`, records of
 * the coefficients of a model fitted elsewhere, or anything that `tidyFun` turns into such records.
 *
 * @example
 * ```ts
 * import { exampleTrial, glm, tblRegression } from "@summa/tables";
 *
 * const model = glm("response ~ arm + age + stage", exampleTrial(), { family: "binomial" });
 * tblRegression(model, { exponentiate: true }).addGlobalP();
 * ```
 */
export function tblRegression<Fitted extends object>(
  model: Fitted,
  options: RegressionOptions<NoInfer<Fitted>> = {},
): RegressionTable {
  const settings = resolveRegressionOptions(
    checkOptions("build the regression table", options as RegressionOptions, REGRESSION_RULES),
    activeTheme(),
  );
  const results = resultsOf(model, settings);
  const sections = termSections(results, settings);
  const notes = [...results.notes, ...termNotes(sections, settings.testType)];
  const state = assembleCoefficients(sections, settings, notes);
  return finished(new RegressionTable(state, { sections, scale: settings }), settings.theme);
}
