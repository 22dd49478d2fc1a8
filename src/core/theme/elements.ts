import type { Formatter } from "../formatter.ts";
import type { Grid } from "../grid.ts";
import type { Language } from "../language/languages.ts";
import type { PAdjustMethod } from "../p-adjust-methods.ts";
import type { PerVariable } from "../selection.ts";
import type { Digits, SummaryType } from "../summary-settings.ts";
import type { Value } from "../values.ts";

/** What `print_engine` can be: summa's formats, then the names that gtsummary has for its own. */
export const PRINT_ENGINES = [
  "html",
  "text",
  "markdown",
  "latex",
  "typst",
  "csv",
  "docx",
  "xlsx",
  "gt",
  "kable",
  "kable_extra",
  "flextable",
  "huxtable",
  "tibble",
] as const;

/**
 * One of `PRINT_ENGINES`.
 *
 * @internal
 */
type PrintEngine = typeof PRINT_ENGINES[number];

/**
 * A function that returns a changed grid or changes the one it gets, or several in order.
 *
 * @example
 * ```ts
 * import { type GridCommands, setTheme } from "@summa/tables";
 *
 * const commands: GridCommands = (grid) => ({ ...grid, fontSize: 12 });
 * setTheme({ "as_gt-lst:addl_cmds": commands });
 * ```
 */
export type GridCommands =
  | GridCommand
  | readonly GridCommand[]
  | Readonly<Record<string, GridCommand>>;

/**
 * A function that a theme runs on a table's grid before it is written.
 *
 * @internal
 */
type GridCommand = (grid: Grid) => Grid | void;

/**
 * A test's name, or a user's own test.
 *
 * @internal
 */
type ThemeTest<Name> = Name | ((context: never) => unknown);

/**
 * The elements of a theme, under gtsummary's keys. Users write {@link Theme}, which fills in the
 * names of summa's tests and phrases.
 *
 * @example
 * ```ts
 * import { getTheme, type ThemeElements } from "@summa/tables";
 *
 * const { "pkgwide-str:language": language = "en" }: ThemeElements = getTheme();
 * ```
 */
export interface ThemeElements<Test extends string = string, Phrase extends string = string> {
  /** What the message of `setTheme` calls the theme. */
  readonly "pkgwide-str:theme_name"?: string;
  /** Silences the message of `setTheme`, progress, and the notes that `save` prints. */
  readonly "pkgwide-lgl:quiet"?: boolean;
  /** The language of phrases and, unless they are set, of number marks. */
  readonly "pkgwide-str:language"?: Language;
  /** Your own words for any of summa's phrases, by its English text. */
  readonly "pkgwide-lst:phrases"?: { readonly [Key in Phrase]?: string };
  /** The text between the limits of an interval. */
  readonly "pkgwide-str:ci.sep"?: string;
  /** The text between the quartiles of the default summary. */
  readonly "pkgwide-str:iqr.sep"?: string;
  /** Shows an estimate and its interval in one cell. */
  readonly "pkgwide-lgl:merge_ci"?: boolean;
  /** Gives cells less padding. */
  readonly "pkgwide-lgl:compact"?: boolean;
  /** The font size, in CSS pixels. */
  readonly "pkgwide-num:font_size"?: number;
  /** The format of p-values. */
  readonly "pkgwide-fn:pvalue_fun"?: Formatter;
  /** The format of p-values in `inlineText`, such as "p=0.12". */
  readonly "pkgwide-fn:prependpvalue_fun"?: Formatter;
  /** How p is written: its English header, in italics, with spaces around "=", or as ".03". */
  readonly "pkgwide-lst:p_notation"?: {
    readonly label?: string;
    readonly italic?: boolean;
    readonly spaced?: boolean;
    readonly leadingZero?: boolean;
  };
  /** If false, a model's statistics that cannot exceed 1, such as R², have no leading zero. */
  readonly "pkgwide-lgl:leading_zero"?: boolean;
  /** What marks footnotes. After "z" comes "aa". */
  readonly "pkgwide-str:footnote_marks"?: "numbers" | "letters";
  /** Symbols that mark footnotes, in place of numbers or letters. */
  readonly "pkgwide-chr:footnote_symbol"?: readonly string[];
  /** Gets each table just before it is shown or written, and returns the table to show. */
  readonly "pkgwide-fun:pre_conversion"?: (table: never) => unknown;
  /** The default of `prefix` in `modifyAbbreviation`, for summa's own abbreviations too. */
  readonly "modify_abbreviation-arg:prefix"?: string | readonly [one: string, several: string];
  /** The default of `sep1` in `modifyAbbreviation`. */
  readonly "modify_abbreviation-arg:sep1"?: string;
  /** The default of `sep2` in `modifyAbbreviation`. */
  readonly "modify_abbreviation-arg:sep2"?: string;
  /** Text such as "[Reference]". A reference level then shows its 1 or 0, followed by this. */
  readonly "tbl_regression-str:reference"?: string;
  /** The mark between thousands. */
  readonly "style_number-arg:big.mark"?: string;
  /** The mark before the decimals. */
  readonly "style_number-arg:decimal.mark"?: string;
  /** The format of percents. It gets a proportion. */
  readonly "tbl_summary-fn:percent_fun"?: Formatter;
  /** The format of counts. */
  readonly "tbl_summary-fn:N_fun"?: Formatter;
  /** The default template of continuous variables. */
  readonly "tbl_summary-str:continuous_stat"?: string;
  /** The default template of categorical and dichotomous variables. */
  readonly "tbl_summary-str:categorical_stat"?: string;
  /** Calls `addStatLabel` on every summary. */
  readonly "tbl_summary-lgl:add_stat_label"?: boolean;
  /** Calls the quartiles in "{p25} – {p75}" the IQR. */
  readonly "tbl_summary-lgl:iqr_label"?: boolean;
  /** The default of `label` in `tblSummary`. */
  readonly "tbl_summary-arg:label"?: PerVariable<string>;
  /** The default of `statistic` in `tblSummary`. */
  readonly "tbl_summary-arg:statistic"?: PerVariable<string | readonly string[]>;
  /** The default of `digits` in `tblSummary`. */
  readonly "tbl_summary-arg:digits"?: PerVariable<Digits>;
  /** The default of `type` in `tblSummary`. */
  readonly "tbl_summary-arg:type"?: PerVariable<SummaryType>;
  /** The default of `value` in `tblSummary`. */
  readonly "tbl_summary-arg:value"?: PerVariable<Value>;
  /** The default of `missing` in `tblSummary`. */
  readonly "tbl_summary-arg:missing"?: PerVariable<"ifany" | "no" | "always">;
  /** The default of `missingText` in `tblSummary`. */
  readonly "tbl_summary-arg:missing_text"?: string;
  /** The default of `percent` in `tblSummary`. */
  readonly "tbl_summary-arg:percent"?: "column" | "row" | "cell";
  /** The default of `sort` in `tblSummary`. */
  readonly "tbl_summary-arg:sort"?: PerVariable<"alphanumeric" | "frequency">;
  /** The default of `missingStat` in `tblSummary`. */
  readonly "tbl_summary-arg:missing_stat"?: string;
  /** Another name for `tbl_summary-arg:missing_stat`. If both are set, that one wins. */
  readonly "tbl_summary-str:missing_stat"?: string;
  /** The default of `missingStat` in weighted summaries. */
  readonly "tbl_svysummary-arg:missing_stat"?: string;
  /** The default type of continuous variables. */
  readonly "tbl_summary-str:default_con_type"?: "continuous" | "continuous2";
  /** Numbers with fewer distinct values than this are categorical. Default: 10. */
  readonly "assign_summary_type-arg:cat_threshold"?: number;
  /** The header of each group in a summary. */
  readonly "tbl_summary-str:header-withby"?: string;
  /** The header of the statistics in a summary without `by`. */
  readonly "tbl_summary-str:header-noby"?: string;
  /** The default of `colLabel` in the `addOverall` of a summary. */
  readonly "add_overall.tbl_summary-arg:col_label"?: string;
  /** Gets a summary once it is built, and returns it changed. */
  readonly "tbl_summary-fn:addnl-fn-to-run"?: (table: never) => object;
  /** The header of each group in a weighted summary. */
  readonly "tbl_svysummary-str:header-withby"?: string;
  /** The header of the statistics in a weighted summary without `by`. */
  readonly "tbl_svysummary-str:header-noby"?: string;
  /** The default of `colLabel` in the `addOverall` of a weighted summary. */
  readonly "add_overall.tbl_svysummary-arg:col_label"?: string;
  /** Gets a weighted summary once it is built, and returns it changed. */
  readonly "tbl_svysummary-fn:addnl-fn-to-run"?: (table: never) => object;
  /** The default of `label` in `tblCustomSummary`. */
  readonly "tbl_custom_summary-arg:label"?: PerVariable<string>;
  /** The default of `digits` in `tblCustomSummary`. */
  readonly "tbl_custom_summary-arg:digits"?: PerVariable<Digits<string>>;
  /** The default of `type` in `tblCustomSummary`. */
  readonly "tbl_custom_summary-arg:type"?: PerVariable<SummaryType>;
  /** The default of `value` in `tblCustomSummary`. */
  readonly "tbl_custom_summary-arg:value"?: PerVariable<Value>;
  /** The default of `missing` in `tblCustomSummary`. */
  readonly "tbl_custom_summary-arg:missing"?: PerVariable<"ifany" | "no" | "always">;
  /** The default of `missingText` in `tblCustomSummary`. */
  readonly "tbl_custom_summary-arg:missing_text"?: string;
  /** The default test of continuous variables in two groups. */
  readonly "add_p.tbl_summary-attr:test.continuous_by2"?: ThemeTest<Test>;
  /** The default test of continuous variables in more groups. */
  readonly "add_p.tbl_summary-attr:test.continuous"?: ThemeTest<Test>;
  /** The default test of categorical variables. */
  readonly "add_p.tbl_summary-attr:test.categorical"?: ThemeTest<Test>;
  /** The default test of categorical variables, with an expected count under 5. */
  readonly "add_p.tbl_summary-attr:test.categorical.low_count"?: ThemeTest<Test>;
  /** The default test of continuous variables in two groups, with `group`. */
  readonly "add_p.tbl_summary-attr:test.continuous.group_by2"?: ThemeTest<Test>;
  /** The default test of categorical variables in two groups, with `group`. */
  readonly "add_p.tbl_summary-attr:test.categorical.group_by2"?: ThemeTest<Test>;
  /** The default of `test` in a summary's `addP`. */
  readonly "add_p.tbl_summary-arg:test"?: PerVariable<ThemeTest<Test>>;
  /** The default of `pvalueFun` in a summary's `addP`. */
  readonly "add_p.tbl_summary-arg:pvalue_fun"?: Formatter;
  /** The default of `label` in weighted summaries. */
  readonly "tbl_svysummary-arg:label"?: PerVariable<string>;
  /** The default of `statistic` in weighted summaries. */
  readonly "tbl_svysummary-arg:statistic"?: PerVariable<string | readonly string[]>;
  /** The default of `digits` in weighted summaries. */
  readonly "tbl_svysummary-arg:digits"?: PerVariable<Digits>;
  /** The default of `type` in weighted summaries. */
  readonly "tbl_svysummary-arg:type"?: PerVariable<SummaryType>;
  /** The default of `value` in weighted summaries. */
  readonly "tbl_svysummary-arg:value"?: PerVariable<Value>;
  /** The default of `missing` in weighted summaries. */
  readonly "tbl_svysummary-arg:missing"?: PerVariable<"ifany" | "no" | "always">;
  /** The default of `missingText` in weighted summaries. */
  readonly "tbl_svysummary-arg:missing_text"?: string;
  /** The default of `percent` in weighted summaries. */
  readonly "tbl_svysummary-arg:percent"?: "column" | "row" | "cell";
  /** The default of `sort` in weighted summaries. */
  readonly "tbl_svysummary-arg:sort"?: PerVariable<"alphanumeric" | "frequency">;
  /** The default test of continuous variables in weighted summaries. */
  readonly "add_p.tbl_svysummary-attr:test.continuous"?: ThemeTest<Test>;
  /** The default test of categorical variables in weighted summaries. */
  readonly "add_p.tbl_svysummary-attr:test.categorical"?: ThemeTest<Test>;
  /** The default of `test` in a weighted summary's `addP`. */
  readonly "add_p.tbl_svysummary-arg:test"?: PerVariable<ThemeTest<Test>>;
  /** The default of `pvalueFun` in a weighted summary's `addP`. */
  readonly "add_p.tbl_svysummary-arg:pvalue_fun"?: Formatter;
  /** The default of `method` in a summary's `addCi`. */
  readonly "add_ci.tbl_summary-arg:method"?: PerVariable<string>;
  /** The default of `method` in a weighted summary's `addCi`. */
  readonly "add_ci.tbl_svysummary-arg:method"?: PerVariable<string>;
  /** Gets the `SummaryTable` at the end of each `addDifference`, and returns it changed. */
  readonly "add_difference-fn:addnl-fn-to-run"?: (table: never) => unknown;
  /** The default of `test` in a cross table's `addP`. */
  readonly "add_p.tbl_cross-arg:test"?: ThemeTest<Test>;
  /** The default of `pvalueFun` in a cross table's `addP`. */
  readonly "add_p.tbl_cross-arg:pvalue_fun"?: Formatter;
  /** The default of `sourceNote` in a cross table's `addP`. */
  readonly "add_p.tbl_cross-arg:source_note"?: boolean;
  /** The header of a regression table's estimates, or a function that gives it. */
  readonly "tbl_regression-str:coef_header"?:
    | string
    | ((scale: { exponentiate: boolean }) => string);
  /** Replaces the dash in a reference level's row. */
  readonly "tbl_regression-str:ref_row_text"?: string;
  /** The columns that a regression table shows beside its estimates. */
  readonly "tbl_regression-chr:tidy_columns"?: readonly (
    "estimate" | "std.error" | "statistic" | "conf.low" | "conf.high" | "p.value"
  )[];
  /** Gets each new `RegressionTable`, and returns it changed. */
  readonly "tbl_regression-fn:addnl-fn-to-run"?: (table: never) => object;
  /** The default of `confInt` in regression tables. */
  readonly "tbl_regression-arg:conf.int"?: boolean;
  /** The default of `addEstimateToReferenceRows` in regression tables. */
  readonly "tbl_regression-arg:add_estimate_to_reference_rows"?: boolean;
  /** Shows a starred estimate over its standard error, in place of the interval and p-value. */
  readonly "tbl_regression-lgl:stars_and_se"?: boolean;
  /** The default of `confLevel` in regression tables. */
  readonly "tbl_regression-arg:conf.level"?: number;
  /** The default of `estimateFun` in regression tables. */
  readonly "tbl_regression-arg:estimate_fun"?: Formatter;
  /** The default of `pvalueFun` in regression tables. */
  readonly "tbl_regression-arg:pvalue_fun"?: Formatter;
  /** The default of `tidyFun` in regression tables. */
  readonly "tbl_regression-arg:tidy_fun"?: (
    model: never,
    options: { confLevel: number },
  ) => readonly object[];
  /** Gets each new table of `tblHierarchical`, and returns the table to give in its place. */
  readonly "tbl_hierarchical-fn:addnl-fn-to-run"?: (table: never) => unknown;
  /** Gets each new table of `tblHierarchicalCount`, and returns the table to give in its place. */
  readonly "tbl_hierarchical_count-fn:addnl-fn-to-run"?: (table: never) => unknown;
  /** The default of `statistic` in `tblSurvfit`. */
  readonly "tbl_survfit-arg:statistic"?: string;
  /** The default of `type` in `addGlobalP`. */
  readonly "add_global_p-str:type"?: "II" | "III";
  /** The default of `method` in `addQ`. */
  readonly "add_q-arg:method"?: PAdjustMethod;
  /** The default of `pvalueFun` in `addQ`. */
  readonly "add_q-arg:pvalue_fun"?: Formatter;
  /** The default of `location` in `addStatLabel`. */
  readonly "add_stat_label-arg:location"?: "row" | "column";
  /** The typeface, in every format that has one. */
  readonly "pkgwide-str:font_family"?: string;
  /** The format in which a notebook shows a table. */
  readonly "pkgwide-str:print_engine"?: PrintEngine;
  /** Heads the names of stacked parts in CSV and records. */
  readonly "tbl_stack-str:group_header"?: string;
  /** The default of `header` in files with pages. */
  readonly "save_flex_docx-arg:header"?:
    | string
    | { readonly left?: string; readonly center?: string; readonly right?: string };
  /** The default of `footer` in files with pages. */
  readonly "save_flex_docx-arg:footer"?: ThemeElements["save_flex_docx-arg:header"];
  /** The default of `template` in Word files, as a path. */
  readonly "save_flex_docx-arg:template"?: string;
  /** The defaults of `pageSize` and `landscape` in files with pages. */
  readonly "save_flex_docx-lst:pr_section"?: {
    readonly pageSize?: "A4" | "Letter";
    readonly landscape?: boolean;
  };
  /** Functions from grid to grid that run before HTML is written. */
  readonly "as_gt-lst:addl_cmds"?: GridCommands;
  /** Functions from grid to grid that run before a file with pages is written. */
  readonly "as_flex_table-lst:addl_cmds"?: GridCommands;
  /** Functions from grid to grid that run before Excel is written. */
  readonly "as_hux_table.gtsummary-lst:addl_cmds"?: GridCommands;
  /** Functions from grid to grid that run before LaTeX is written. */
  readonly "as_kable_extra-lst:addl_cmds"?: GridCommands;
}
