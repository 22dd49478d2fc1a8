import { checkOptions } from "../../core/options.ts";
import { activeTheme } from "../../core/theme/active.ts";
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
import { finishedByTheme } from "../theme-function.ts";
import { RegressionTable } from "./regression-table.ts";

/** The coefficients of a fitted model, of records, or of whatever `tidyFun` can read. */
export function resultsOf(model: unknown, settings: RegressionSettings): Results {
  const fit = fitOf(model);
  // A theme's tidier is for models: records are tidy already.
  const themed = Array.isArray(model) ? undefined : settings.theme["tbl_regression-arg:tidy_fun"];
  const tidy = settings.tidyFun ?? themed as RegressionSettings["tidyFun"];
  if (tidy) return resultsOfRecords(tidy(model, { confLevel: settings.confLevel }), settings, fit);
  return fit ? resultsOfFit(fit, settings, settings.testType) : resultsOfRecords(model, settings);
}

/** A new regression table, after the function that the theme runs on every one. */
export function themedRegression(table: RegressionTable, theme: ThemeElements): RegressionTable {
  return finishedByTheme(table, theme, "tbl_regression-fn:addnl-fn-to-run", "regression table");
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
  return themedRegression(
    new RegressionTable(state, { sections, scale: settings }),
    settings.theme,
  );
}
