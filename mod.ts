/**
 * Summary statistics and publication-ready tables.
 *
 * @example
 * ```ts
 * import { exampleTrial, summa, tblSummary } from "@summa/tables";
 *
 * const trial = exampleTrial();
 * console.log(summa(trial.column("age"), "[[M]] ([[SD]])"));
 * console.log(tblSummary(trial, { by: "arm" }).addOverall());
 * ```
 *
 * @module
 */

export type { AbortOptions } from "./src/core/abort.ts";
export { SummaError } from "./src/core/errors.ts";
export { getLimits, type Limits, resetLimits, setLimits } from "./src/core/limits.ts";

// Data
export type { Value } from "./src/core/values.ts";
export { type CsvOptions, parseCsv, readCsv } from "./src/read/csv/read-csv.ts";
export { exampleTrial } from "./src/data/example-trial.ts";
export type { FileSource } from "./src/read/files/read-bytes.ts";
export { type DataOptions, readData } from "./src/read/read-data.ts";
export { readXlsx, type XlsxOptions } from "./src/read/read-xlsx.ts";
export { type CodebookOptions, tblCodebook } from "./src/kinds/codebook/tbl-codebook.ts";
export type { ColumnName, DataRow, FrameInput } from "./src/data/frame-types.ts";
export { Frame, frame } from "./src/data/frame.ts";
export { Exploration, explore, type ExploreOptions } from "./src/explore/explore.ts";
export type { Finding } from "./src/explore/findings/finding.ts";
export type { Exclusion } from "./src/data/columns/contents.ts";
export type { FilterOptions } from "./src/data/verbs/filter.ts";
export type { MutateOptions } from "./src/data/verbs/mutate.ts";
export type { Recoding } from "./src/data/verbs/recode.ts";
export type { SortOptions } from "./src/data/verbs/sort.ts";
export type { SummariseOptions } from "./src/data/verbs/summarise.ts";
export type { JoinOptions } from "./src/data/verbs/join/options.ts";
export type { PivotLongerOptions } from "./src/data/verbs/pivot-longer.ts";
export type { PivotWiderOptions } from "./src/data/verbs/pivot-wider.ts";
export type { FrameOptions } from "./src/data/columns/value-options.ts";
export type { LayoutOptions } from "./src/read/layout/header-rows.ts";
export type { ValueOptions } from "./src/data/columns/value-options.ts";
export type { LazyFrame } from "./src/data/input/polars-types.ts";
export type { PolarsDataFrame, PolarsModule } from "./src/data/output/polars-api.ts";
export type { RemoteData } from "./src/engine/remote/remote-data.ts";
export { type SqlOptions, sqlSource } from "./src/engine/sql/sql-source.ts";
export { Imputations, imputations } from "./src/data/imputations.ts";
export { SurveyDesign } from "./src/data/survey/design.ts";
export { svrepdesign, type SvrepdesignOptions } from "./src/data/survey/svrepdesign.ts";
export { svydesign, type SvydesignOptions } from "./src/data/survey/svydesign.ts";
export type { LonelyPsu } from "./src/stats/survey/linearisation.ts";

// Statistics
export type { Factor, ModelVariable } from "./src/stats/variables.ts";
export { ancova, type AncovaOptions } from "./src/stats/tests/ancova.ts";
export { type FisherOptions, fisherTest } from "./src/stats/fisher/fisher-test.ts";
export { randomInterceptTest } from "./src/stats/tests/random-intercept.ts";
export { kruskalTest } from "./src/stats/tests/kruskal.ts";
export { type MoodOptions, moodTest } from "./src/stats/tests/mood.ts";
export { pairedWilcoxTest, type WilcoxOptions, wilcoxTest } from "./src/stats/tests/wilcox.ts";
export * from "./src/stats/distributions/distributions.ts";
export { cohensD, type EffectSizeOptions, hedgesG } from "./src/stats/effect-size.ts";
export { pAdjust } from "./src/stats/p-adjust.ts";
export {
  proportionInterval,
  type ProportionIntervalOptions,
  type ProportionMethod,
} from "./src/stats/proportion-interval.ts";
export { smd, type SmdOptions, type SmdResult } from "./src/stats/smd.ts";
export type { Numbers } from "./src/stats/test-input.ts";
export type {
  Alternative,
  IntervalResult,
  ResultWith,
  TestResult,
} from "./src/stats/test-result.ts";
export {
  type ChisqOptions,
  type ChisqResult,
  chisqTest,
  expectedCounts,
} from "./src/stats/tests/chisq.ts";
export {
  type CochranArmitageOptions,
  cochranArmitageTest,
  jonckheereTest,
  type TrendOptions,
} from "./src/stats/tests/trend.ts";
export { type MantelhaenOptions, mantelhaenTest } from "./src/stats/tests/mantelhaen.ts";
export { mcnemarTest } from "./src/stats/tests/mcnemar.ts";
export { aov, type FTestResult, type OnewayOptions, onewayTest } from "./src/stats/tests/oneway.ts";
export { propTest, type PropTestOptions } from "./src/stats/tests/prop-test.ts";
export {
  pairedTTest,
  tTest,
  type TTestOptions,
  type TTestResult,
} from "./src/stats/tests/t-test.ts";

// Statistics as text
export type { QuantileType } from "./src/stats/quantile.ts";
export { bootstrap, type BootstrapOptions } from "./src/summa/bootstrap.ts";
export { summa, type SummaOptions } from "./src/summa/summa.ts";

// Number formats
export * from "./src/core/format/label-style.ts";
export type { FormatOptions } from "./src/core/format/number-format.ts";
export type { Formatter } from "./src/core/formatter.ts";
export * from "./src/core/format/style.ts";

// Selectors
export type { ColumnFacts, PerVariable, Selection, Selector } from "./src/core/selection.ts";
export * from "./src/core/selectors.ts";

// Every table
export type { Graphic } from "./src/core/graphic.ts";
export type { TextRun } from "./src/core/rich-text.ts";
export type { Cell, Grid } from "./src/core/grid.ts";
export type { BodyRow, Card } from "./src/table/state/records.ts";
export type { LatexOptions } from "./src/render/latex/latex.ts";
export { renderReport, type ReportItem, saveReport } from "./src/table/report.ts";
export type { TableStyling } from "./src/table/styling.ts";
export type { DocxOptions } from "./src/render/docx/options.ts";
export type { PdfOptions } from "./src/render/pdf/options.ts";
export type { PageOptions } from "./src/render/pages/options.ts";
export type { Table } from "./src/table/table.ts";
export type { TableView } from "./src/table/view.ts";

// Summary tables
export type { Digits, SummaryType } from "./src/core/summary-settings.ts";
export type { PendingTable } from "./src/kinds/pending-table.ts";
export type { AddNOptions } from "./src/summary/columns/add-n.ts";
export type { AddOverallOptions } from "./src/summary/columns/add-overall.ts";
export type { AddStatLabelOptions } from "./src/summary/columns/add-stat-label.ts";
export type {
  ExtendedSummaryOptions,
  SummaryOptions,
  TokenFn,
} from "./src/summary/variables/options.ts";
export type { SummaryTable } from "./src/kinds/summary/summary-table.ts";
export { tblSummary } from "./src/kinds/summary/tbl-summary.ts";
export type { SuppressionOptions, SuppressionPreset } from "./src/summary/suppress/rule.ts";
export { tblSvysummary } from "./src/kinds/summary/tbl-svysummary.ts";

// Comparisons
export type { AddEffectOptions, EffectMeasure } from "./src/summary/effects/measures.ts";
export type { AddDifferenceRowOptions } from "./src/summary/compare/add-difference-row.ts";
export type { AddPairwiseOptions } from "./src/summary/compare/add-pairwise.ts";
export type { AddSmdOptions } from "./src/summary/compare/add-smd.ts";
export type { BalancePlotOptions } from "./src/summary/compare/plot-balance.ts";
export type { AddCiOptions } from "./src/summary/compare/add-ci.ts";
export type { AddDifferenceOptions, AddPOptions, OwnTest } from "./src/summary/tests/options.ts";
export type { AddQOptions } from "./src/table/modify/q-values.ts";
export type { PAdjustMethod } from "./src/core/p-adjust-methods.ts";
export type { TestName } from "./src/summary/tests/table-tests.ts";

// Regression
export { coxph, type CoxphOptions } from "./src/models/families/coxph.ts";
export { geeglm, type GeeglmOptions } from "./src/models/families/geeglm.ts";
export { glm, type GlmOptions } from "./src/models/families/glm.ts";
export { glmNb, type GlmNbOptions } from "./src/models/families/glm-nb.ts";
export { multinom, type MultinomOptions } from "./src/models/families/multinom.ts";
export { polr, type PolrOptions } from "./src/models/families/polr.ts";
export { glmer, type GlmerOptions } from "./src/models/families/mixed/glmer.ts";
export { lmer, type LmerOptions } from "./src/models/families/mixed/lmer.ts";
export { lm, type LmOptions } from "./src/models/families/lm.ts";
export type { GlanceOptions } from "./src/kinds/regression/add-glance.ts";
export type { GlobalPOptions } from "./src/kinds/regression/add-global-p.ts";
export type { VifOptions } from "./src/kinds/regression/add-vif.ts";
export type { Coefficient } from "./src/models/coefficient-table/coefficients.ts";
export type { CountOptions } from "./src/table/parts/count-columns.ts";
export type { FittedModel, LevelsModel } from "./src/models/fitted-model.ts";
export type { RegressionOptions } from "./src/models/coefficient-table/options.ts";
export type { RegressionTable } from "./src/kinds/regression/regression-table.ts";
export { svyglm, type SvyglmOptions } from "./src/models/families/svyglm.ts";
export type { EstimateTable } from "./src/kinds/regression/estimate-table.ts";
export { type ModelsOptions, tblModels } from "./src/kinds/regression/tbl-models.ts";
export { type SubgroupOptions, tblSubgroup } from "./src/kinds/subgroup/tbl-subgroup.ts";
export { tblRegression } from "./src/kinds/regression/tbl-regression.ts";
export {
  tblUvregression,
  type UvregressionOptions,
} from "./src/kinds/regression/tbl-uvregression.ts";

// Models of your own
export { defineFitter, type ModelFamily } from "./src/models/define-fitter.ts";
export type * from "./src/models/design/design.ts";
export type * from "./src/models/fit/fit.ts";
export type { Prediction, PredictOptions } from "./src/models/questions/predict.ts";
export type { ResidualsOptions } from "./src/models/questions/residuals.ts";
export type { ResultTable } from "./src/models/questions/result-table.ts";
export type { AnovaOptions, AnovaRow } from "./src/models/questions/anova-of-terms.ts";
export type { CurveOptions, CurvePlot, CurvePoint } from "./src/models/questions/curve.ts";
export { anova, type NestedModelRow } from "./src/models/comparisons/anova.ts";
export {
  emmeans,
  type EmmeansOptions,
  type MarginalMean,
  type MarginalMeans,
} from "./src/models/comparisons/emmeans.ts";
export type { Contrast, ContrastOptions } from "./src/models/comparisons/contrasts.ts";
export {
  type AverageComparison,
  avgComparisons,
  type AvgComparisonsOptions,
} from "./src/models/comparisons/avg-comparisons.ts";

// Survival
export { clogit } from "./src/models/families/clogit.ts";
export { svycoxph, type SvycoxphOptions } from "./src/models/families/svycoxph.ts";
export { crr, type CrrOptions } from "./src/models/families/crr.ts";
export { cuminc, type IncidenceFit } from "./src/models/competing-risks/cuminc.ts";
export { type IncidenceTableOptions, tblCuminc } from "./src/kinds/survival/tbl-cuminc.ts";
export { coxZph, type CoxZphTable } from "./src/kinds/proportional-hazards/cox-zph.ts";
export type { SurvivalTestOptions } from "./src/kinds/survival/add-p.ts";
export type { SurvivalCurve } from "./src/models/survival-curves/analysis.ts";
export type { SurvfitOptions, SurvivalTableOptions } from "./src/models/survival-curves/options.ts";
export { survfit, type SurvivalFit } from "./src/models/survival-curves/survfit.ts";
export type { SurvivalTable } from "./src/kinds/survival/survival-table.ts";
export { tblSurvfit } from "./src/kinds/survival/tbl-survfit.ts";
export type { SurvivalQuantile, SurvivalStep } from "./src/stats/survival/kaplan-meier.ts";
export { logRankTest } from "./src/stats/survival/log-rank.ts";

// Other layouts of a summary
export type { ContinuousTestOptions } from "./src/kinds/continuous/add-p.ts";
export type { ContinuousOptions } from "./src/kinds/continuous/options.ts";
export { type ContinuousTable, tblContinuous } from "./src/kinds/continuous/tbl-continuous.ts";
export type { CrossTable } from "./src/kinds/cross/cross-table.ts";
export type * from "./src/kinds/cross/options.ts";
export { tblCross } from "./src/kinds/cross/tbl-cross.ts";
export { type LikertOptions, type LikertTable, tblLikert } from "./src/kinds/likert/tbl-likert.ts";
export { tblWideSummary, type WideSummaryOptions } from "./src/kinds/wide/tbl-wide-summary.ts";

// Correlation, reliability and missing values
export {
  type CorrelationMethod,
  corTest,
  type CorTestOptions,
  type CorTestResult,
} from "./src/stats/correlation/cor-test.ts";
export type { CorrelationTable } from "./src/kinds/correlation/correlation-table.ts";
export type { HeatMapOptions } from "./src/kinds/correlation/plot.ts";
export type { ItemStatistics } from "./src/kinds/correlation/scale.ts";
export {
  type AlphaOptions,
  type AlphaTable,
  cronbachAlpha,
} from "./src/kinds/correlation/tbl-alpha.ts";
export {
  type CorrelationOptions,
  tblCorrelation,
} from "./src/kinds/correlation/tbl-correlation.ts";
export { type MissingOptions, tblMissing } from "./src/kinds/missing/tbl-missing.ts";

// Stored tables
export { type LoadOptions, loadTable } from "./src/kinds/loaded/load-table.ts";
export type { LoadedTable } from "./src/kinds/loaded/loaded-table.ts";
export type { StoredTable } from "./src/table/stored/store.ts";

// Tables of your own
export type { VariableContext } from "./src/summary/variables/context.ts";
export { createTable } from "./src/kinds/create-table.ts";
export type { CustomSummaryOptions, StatFn } from "./src/kinds/custom/options.ts";
export * from "./src/kinds/custom/ready-made.ts";
export { tblCustomSummary } from "./src/kinds/custom/tbl-custom-summary.ts";
export type { HierarchicalDifferenceOptions } from "./src/kinds/hierarchical/add-difference.ts";
export type { HierarchicalPOptions } from "./src/kinds/hierarchical/add-p.ts";
export type { FilterHierarchicalOptions, TermCounts } from "./src/kinds/hierarchical/filter.ts";
export type { HierarchicalTable } from "./src/kinds/hierarchical/hierarchical-table.ts";
export type {
  HierarchicalCountOptions,
  HierarchicalOptions,
} from "./src/kinds/hierarchical/options.ts";
export {
  tblHierarchical,
  tblHierarchicalCount,
} from "./src/kinds/hierarchical/tbl-hierarchical.ts";
export type * from "./src/summary/columns/add-stat-options.ts";
export type * from "./src/table/modify/options.ts";
export type { InlineTextOptions } from "./src/table/inline-text.ts";

// Themes
export type { Language } from "./src/core/language/languages.ts";
export type { Phrase } from "./src/themes/phrases.ts";
export type { GridCommands, ThemeElements } from "./src/core/theme/elements.ts";
export type { Theme } from "./src/themes/theme.ts";
export * from "./src/themes/presets.ts";
export type { StyleBreach } from "./src/table/check-style.ts";
export { checkTheme, getTheme, resetTheme, setTheme, withTheme } from "./src/themes/set-theme.ts";

// Tables of tables
export { type MergeOptions, tblMerge } from "./src/kinds/combine/merge.ts";
export { type SplitOptions, tblSplit } from "./src/kinds/combine/split.ts";
export { type StackOptions, tblStack } from "./src/kinds/combine/stack.ts";
export {
  type NestedStackOptions,
  type StrataOptions,
  tblStrata,
  tblStrataNestedStack,
} from "./src/kinds/combine/strata.ts";

// Plots
export type { AddHistogramOptions } from "./src/summary/columns/add-histogram.ts";
export type { SurvivalPlotOptions } from "./src/models/survival-curves/plot.ts";
export type { ForestPlotOptions } from "./src/table/forest/plot-forest.ts";
export type { ForestOptions } from "./src/table/forest/positions.ts";
export { Plot } from "./src/render/plot/plot.ts";
export type { PngOptions } from "./src/render/plot/png.ts";
export { type DataPlot, plotData } from "./src/kinds/plot-data/plot-data.ts";
export type {
  PlotDataOptions,
  PlotKind,
  PlotLibrary,
} from "./src/kinds/plot-data/input/options.ts";
export type { FlowOptions } from "./src/kinds/flow/flow.ts";
export type { FlowPlotOptions } from "./src/kinds/flow/plot-flow.ts";
export { type FlowTable, tblFlow } from "./src/kinds/flow/tbl-flow.ts";
export { type ListingOptions, tblListing } from "./src/kinds/listing/tbl-listing.ts";
export { type RatesOptions, type RatesTable, tblRates } from "./src/kinds/rates/tbl-rates.ts";
export type { LikertPlotOptions } from "./src/kinds/likert/plot-likert.ts";
export type { SortHierarchicalOptions } from "./src/kinds/hierarchical/sort.ts";
