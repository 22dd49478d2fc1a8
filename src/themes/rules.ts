import { LANGUAGES } from "../core/language/languages.ts";
import { isAbbreviationPrefix, isFootnoteSymbols } from "../core/note-settings.ts";
import { is, isPlainObject, own, type Rule, type Rules } from "../core/options.ts";
import { P_ADJUST_METHODS } from "../core/p-adjust-methods.ts";
import { isPerVariable } from "../core/selection.ts";
import { SUMMARY_SETTING_RULES } from "../core/summary-settings.ts";
import { PRINT_ENGINES } from "../core/theme/elements.ts";
import { isFontName, isFontSize } from "../core/theme/font-rules.ts";
import { FIELDS } from "../models/coefficient-table/coefficients.ts";
import { isIntervalMethod } from "../summary/compare/intervals.ts";
import { PLAIN_INTERVALS } from "../summary/compare/plain-intervals.ts";
import { SURVEY_INTERVALS } from "../summary/survey/survey-intervals.ts";
import { testsFor } from "../summary/tests/table-tests.ts";
import type { Theme } from "./theme.ts";

/** The rule of a record that may have any of these entries, and no others. */
function isRecordOf(needs: string, rules: Readonly<Record<string, Rule>>): Rule {
  const fits = ([name, item]: [string, unknown]) => own(rules, name)?.test(item);
  return { needs, test: (value) => isPlainObject(value) && Object.entries(value).every(fits) };
}

const isTest = is.either(is.oneOf(...Object.keys(testsFor("plain"))), is.function);
const isSurveyTest = is.either(is.oneOf(...Object.keys(testsFor("survey"))), is.function);
const isPhrases: Rule = {
  needs: "a record of texts",
  test: (value) => isPlainObject(value) && Object.values(value).every(is.text.test),
};
const isPNotation = isRecordOf(
  "a record of the text `label` and the booleans `italic`, `spaced` and `leadingZero`",
  { label: is.text, italic: is.boolean, spaced: is.boolean, leadingZero: is.boolean },
);
const isPages = isRecordOf(
  'a record of `pageSize` ("A4" or "Letter") and the boolean `landscape`',
  { pageSize: is.oneOf("A4", "Letter"), landscape: is.boolean },
);
const isRunningLine = is.either(
  is.text,
  isRecordOf("a record of the texts `left`, `center` and `right`", {
    left: is.text,
    center: is.text,
    right: is.text,
  }),
);
const isCommands: Rule = {
  needs: "a function, or an array or record of functions",
  test: (value) =>
    (isPlainObject(value) ? Object.values(value) : [value].flat()).every(is.function.test),
};

/**
 * gtsummary's keys that only R's packages can act on. Each has its reason, and what to use here.
 */
export const KEYS_OF_R: Readonly<Record<string, string>> = {
  "as_kable-arg:dots": "it holds arguments of knitr::kable(). toMarkdown() has its own options",
  "save_flex_docx-arg:body":
    'it is a function of a flextable. Change the grid with "as_flex_table-lst:addl_cmds"',
};

/** What the value of each theme key must be. */
export const THEME_RULES: Rules<Theme> = {
  "pkgwide-str:theme_name": is.text,
  "pkgwide-lgl:quiet": is.boolean,
  "pkgwide-str:language": is.oneOf(...Object.keys(LANGUAGES)),
  "pkgwide-lst:phrases": isPhrases,
  "pkgwide-str:ci.sep": is.text,
  "pkgwide-str:iqr.sep": is.text,
  "pkgwide-lgl:merge_ci": is.boolean,
  "pkgwide-lgl:compact": is.boolean,
  "pkgwide-num:font_size": isFontSize,
  "pkgwide-fn:pvalue_fun": is.function,
  "pkgwide-fn:prependpvalue_fun": is.function,
  "pkgwide-lst:p_notation": isPNotation,
  "pkgwide-lgl:leading_zero": is.boolean,
  "pkgwide-str:footnote_marks": is.oneOf("numbers", "letters"),
  "pkgwide-chr:footnote_symbol": isFootnoteSymbols,
  "pkgwide-fun:pre_conversion": is.function,
  "modify_abbreviation-arg:prefix": isAbbreviationPrefix,
  "modify_abbreviation-arg:sep1": is.text,
  "modify_abbreviation-arg:sep2": is.text,
  "tbl_regression-str:reference": is.text,
  "style_number-arg:big.mark": is.text,
  "style_number-arg:decimal.mark": is.text,
  "tbl_summary-fn:percent_fun": is.function,
  "tbl_summary-fn:N_fun": is.function,
  "tbl_summary-str:continuous_stat": is.text,
  "tbl_summary-str:categorical_stat": is.text,
  "tbl_summary-lgl:add_stat_label": is.boolean,
  "tbl_summary-lgl:iqr_label": is.boolean,
  "tbl_summary-arg:label": SUMMARY_SETTING_RULES.label,
  "tbl_summary-arg:statistic": SUMMARY_SETTING_RULES.statistic,
  "tbl_summary-arg:digits": SUMMARY_SETTING_RULES.digits,
  "tbl_summary-arg:type": SUMMARY_SETTING_RULES.type,
  "tbl_summary-arg:value": SUMMARY_SETTING_RULES.value,
  "tbl_summary-arg:missing": SUMMARY_SETTING_RULES.missing,
  "tbl_summary-arg:missing_text": SUMMARY_SETTING_RULES.missingText,
  "tbl_summary-arg:percent": SUMMARY_SETTING_RULES.percent,
  "tbl_summary-arg:sort": SUMMARY_SETTING_RULES.sort,
  "tbl_summary-arg:missing_stat": is.text,
  "tbl_summary-str:missing_stat": is.text,
  "tbl_svysummary-arg:missing_stat": is.text,
  "tbl_summary-str:default_con_type": is.oneOf("continuous", "continuous2"),
  "assign_summary_type-arg:cat_threshold": is.wholeNumber(0),
  "tbl_summary-str:header-withby": is.text,
  "tbl_summary-str:header-noby": is.text,
  "add_overall.tbl_summary-arg:col_label": is.text,
  "tbl_summary-fn:addnl-fn-to-run": is.function,
  "tbl_svysummary-str:header-withby": is.text,
  "tbl_svysummary-str:header-noby": is.text,
  "add_overall.tbl_svysummary-arg:col_label": is.text,
  "tbl_svysummary-fn:addnl-fn-to-run": is.function,
  "tbl_custom_summary-arg:label": SUMMARY_SETTING_RULES.label,
  "tbl_custom_summary-arg:digits": SUMMARY_SETTING_RULES.digits,
  "tbl_custom_summary-arg:type": SUMMARY_SETTING_RULES.type,
  "tbl_custom_summary-arg:value": SUMMARY_SETTING_RULES.value,
  "tbl_custom_summary-arg:missing": SUMMARY_SETTING_RULES.missing,
  "tbl_custom_summary-arg:missing_text": SUMMARY_SETTING_RULES.missingText,
  "add_p.tbl_summary-attr:test.continuous_by2": isTest,
  "add_p.tbl_summary-attr:test.continuous": isTest,
  "add_p.tbl_summary-attr:test.categorical": isTest,
  "add_p.tbl_summary-attr:test.categorical.low_count": isTest,
  "add_p.tbl_summary-attr:test.continuous.group_by2": isTest,
  "add_p.tbl_summary-attr:test.categorical.group_by2": isTest,
  "add_p.tbl_summary-arg:test": isPerVariable(isTest),
  "add_p.tbl_summary-arg:pvalue_fun": is.function,
  "tbl_svysummary-arg:label": SUMMARY_SETTING_RULES.label,
  "tbl_svysummary-arg:statistic": SUMMARY_SETTING_RULES.statistic,
  "tbl_svysummary-arg:digits": SUMMARY_SETTING_RULES.digits,
  "tbl_svysummary-arg:type": SUMMARY_SETTING_RULES.type,
  "tbl_svysummary-arg:value": SUMMARY_SETTING_RULES.value,
  "tbl_svysummary-arg:missing": SUMMARY_SETTING_RULES.missing,
  "tbl_svysummary-arg:missing_text": SUMMARY_SETTING_RULES.missingText,
  "tbl_svysummary-arg:percent": SUMMARY_SETTING_RULES.percent,
  "tbl_svysummary-arg:sort": SUMMARY_SETTING_RULES.sort,
  "add_p.tbl_svysummary-attr:test.continuous": isSurveyTest,
  "add_p.tbl_svysummary-attr:test.categorical": isSurveyTest,
  "add_p.tbl_svysummary-arg:test": isPerVariable(isSurveyTest),
  "add_p.tbl_svysummary-arg:pvalue_fun": is.function,
  "add_ci.tbl_summary-arg:method": isIntervalMethod(PLAIN_INTERVALS),
  "add_ci.tbl_svysummary-arg:method": isIntervalMethod(SURVEY_INTERVALS),
  "add_difference-fn:addnl-fn-to-run": is.function,
  "add_p.tbl_cross-arg:test": isTest,
  "add_p.tbl_cross-arg:pvalue_fun": is.function,
  "add_p.tbl_cross-arg:source_note": is.boolean,
  "tbl_regression-str:coef_header": is.either(is.text, is.function),
  "tbl_regression-str:ref_row_text": is.text,
  "tbl_regression-chr:tidy_columns": is.oneOrMany(is.oneOf(...FIELDS)),
  "tbl_regression-fn:addnl-fn-to-run": is.function,
  "tbl_regression-arg:conf.int": is.boolean,
  "tbl_regression-arg:add_estimate_to_reference_rows": is.boolean,
  "tbl_regression-lgl:stars_and_se": is.boolean,
  "tbl_regression-arg:conf.level": is.confidenceLevel,
  "tbl_regression-arg:estimate_fun": is.function,
  "tbl_regression-arg:pvalue_fun": is.function,
  "tbl_regression-arg:tidy_fun": is.function,
  "tbl_hierarchical-fn:addnl-fn-to-run": is.function,
  "tbl_hierarchical_count-fn:addnl-fn-to-run": is.function,
  "tbl_survfit-arg:statistic": is.text,
  "add_global_p-str:type": is.oneOf("II", "III"),
  "add_q-arg:method": is.oneOf(...P_ADJUST_METHODS),
  "add_q-arg:pvalue_fun": is.function,
  "add_stat_label-arg:location": is.oneOf("row", "column"),
  "pkgwide-str:font_family": isFontName,
  "pkgwide-str:print_engine": is.oneOf(...PRINT_ENGINES),
  "tbl_stack-str:group_header": is.text,
  "save_flex_docx-arg:header": isRunningLine,
  "save_flex_docx-arg:footer": isRunningLine,
  "save_flex_docx-arg:template": is.text,
  "save_flex_docx-lst:pr_section": isPages,
  "as_gt-lst:addl_cmds": isCommands,
  "as_flex_table-lst:addl_cmds": isCommands,
  "as_hux_table.gtsummary-lst:addl_cmds": isCommands,
  "as_kable_extra-lst:addl_cmds": isCommands,
};
