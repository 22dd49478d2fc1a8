import type { Formatter } from "../core/formatter.ts";
import { refuseExtraArguments } from "../core/options.ts";
import type { Selection } from "../core/selection.ts";
import { checkStyle, type StyleBreach } from "./check-style.ts";
import { addForests } from "./forest/each-estimate.ts";
import type { ForestOptions } from "./forest/positions.ts";
import { inlineText, type InlineTextOptions } from "./inline-text.ts";
import { methodsText } from "./methods-text.ts";
import { modifyTableBody } from "./modify/body.ts";
import * as captions from "./modify/captions.ts";
import * as cells from "./modify/cell-styles.ts";
import { modifyColumnAlignment, setHidden } from "./modify/column-display.ts";
import * as footnotes from "./modify/footnotes.ts";
import { headerNames } from "./modify/header-names.ts";
import * as headers from "./modify/headers.ts";
import { modifyColumnMerge, removeColumnMerge } from "./modify/merges.ts";
import type {
  AbbreviationOptions,
  ByColumn,
  CellTarget,
  FootnoteOptions,
  RemoveRowTypeOptions,
  SpannerTarget,
  StarsOptions,
  TableStylingOptions,
  TextOptions,
  ThresholdOptions,
} from "./modify/options.ts";
import { boldP, filterP, separatePFootnotes, sortP } from "./modify/p-values.ts";
import { addQ, type AddQOptions } from "./modify/q-values.ts";
import { addVariableGroupHeader } from "./modify/row-groups.ts";
import { removeRowType } from "./modify/rows.ts";
import { addSignificanceStars } from "./modify/stars.ts";
import { modifyTableStyling } from "./modify/table-styling.ts";
import type { BodyRow } from "./state/records.ts";
import { shownState, TableView } from "./view.ts";

/**
 * What every kind of table can do. A table never changes: its methods return new tables. Those
 * that show and save it are listed under {@link TableView}.
 *
 * In the methods' examples, the library's names are imported, `trial` is `exampleTrial()`, and
 * `table` is `tblSummary(trial, { by: "arm" }).addP()`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type Table, tblSummary } from "@summa/tables";
 *
 * const table: Table = tblSummary(exampleTrial());
 * console.log(table.toText());
 * ```
 */
export class Table<Context = unknown> extends TableView<Context> {
  // Headers

  /**
   * Sets column headers, and shows any of those columns that are hidden. `text` maps a column's
   * name or a selector to its header, which can quote `{level}`, `{n}`, `{N}` and `{p}`. Headers
   * are Markdown unless `textInterpret` says otherwise. `showHeaderNames` lists the columns' names.
   *
   * @example
   * ```ts
   * table.modifyHeader({ label: "**Variable**", [allStatCols()]: "**{level}** (n = {n})" });
   * ```
   */
  modifyHeader(text: ByColumn<string>, options: TextOptions = {}): this {
    return this.modify(headers.modifyHeader, text, options);
  }

  /**
   * Sets headers that span several columns. `text` maps a column's name or a selector to its
   * spanning header, in Markdown, or to `null` for none. Neighbours with the same text share one
   * cell. `level` is the row to put it in: 1, the default, is just above the columns' own headers.
   *
   * @example
   * ```ts
   * table.modifySpanningHeader({ [allStatCols()]: "**Treatment**" });
   * ```
   */
  modifySpanningHeader(
    text: ByColumn<string | null>,
    options: TextOptions & { level?: number } = {},
  ): this {
    return this.modify(headers.modifySpanningHeader, text, options);
  }

  /**
   * Removes the spanning headers over `columns` at `level`, where 1 is the lowest. By default it
   * removes those of every column, at every level.
   *
   * @example
   * ```ts
   * table.modifySpanningHeader({ [allStatCols()]: "**Treatment**" }).removeSpanningHeader();
   * ```
   */
  removeSpanningHeader(target: SpannerTarget = {}): this {
    return this.modify(headers.removeSpanningHeader, target);
  }

  // Columns

  /**
   * Hides columns, given by name or selector. Their values stay in `tableBody`. Throws if no column
   * would be left to show.
   *
   * @example
   * ```ts
   * table.modifyColumnHide("p.value");
   * ```
   */
  modifyColumnHide(columns: Selection): this {
    refuseExtraArguments("modifyColumnHide", arguments, 1);
    return this.modify(setHidden, columns, true);
  }

  /**
   * Shows hidden columns, given by name or selector. `showHeaderNames({ showHidden: true })` lists
   * the columns that a table has.
   *
   * @example
   * ```ts
   * table.modifyColumnUnhide("statistic");
   * ```
   */
  modifyColumnUnhide(columns: Selection): this {
    refuseExtraArguments("modifyColumnUnhide", arguments, 1);
    return this.modify(setHidden, columns, false);
  }

  /**
   * Aligns the cells and headers of `columns` to the "left", "center" or "right".
   *
   * @example
   * ```ts
   * table.modifyColumnAlignment({ columns: allStatCols(), align: "right" });
   * ```
   */
  modifyColumnAlignment(options: { columns: Selection; align: "left" | "center" | "right" }): this {
    return this.modify(modifyColumnAlignment, options);
  }

  /**
   * Shows several columns in one. `pattern` names them in braces: the first shows the filled
   * pattern, and the others are hidden. `rows` chooses the rows that get the pattern, by default
   * all.
   *
   * @example
   * ```ts
   * table.modifyColumnMerge("{stat_1} vs {stat_2}", { rows: (row) => row.stat_1 !== undefined });
   * ```
   */
  modifyColumnMerge(pattern: string, options: Pick<CellTarget, "rows"> = {}): this {
    return this.modify(modifyColumnMerge, pattern, options);
  }

  /**
   * Makes merged `columns`, by default all, show their own values again. The columns that the merge
   * hid stay hidden until `modifyColumnUnhide` shows them.
   *
   * @example
   * ```ts
   * table.modifyColumnMerge("{stat_1} vs {stat_2}").removeColumnMerge("stat_1");
   * ```
   */
  removeColumnMerge(columns?: Selection): this {
    refuseExtraArguments("removeColumnMerge", arguments, 1);
    return this.modify(removeColumnMerge, columns);
  }

  /**
   * Adds the column `forest`, which draws each estimate with its confidence interval. It needs a
   * regression table, or a summary after `addDifference`. `limits` sets the ends of the axis, which
   * by default fit the estimates, and `width` its length in CSS pixels, by default 160.
   *
   * @example
   * ```ts
   * tblRegression(lm("marker ~ age + grade", trial)).addForest({ limits: [-1, 1] });
   * ```
   */
  addForest(options: ForestOptions = {}): this {
    return this.modify(addForests, options);
  }

  // Caption and notes

  /**
   * Sets the table's title, which can quote `{N}`. An empty caption removes the title. It is
   * Markdown unless `textInterpret` says otherwise.
   *
   * @example
   * ```ts
   * table.modifyCaption("**Table 1.** Baseline characteristics (N = {N})");
   * ```
   */
  modifyCaption(caption: string, options: TextOptions = {}): this {
    return this.modify(captions.modifyCaption, caption, options);
  }

  /**
   * Adds a line under the table, with no footnote mark. It is Markdown unless `textInterpret` says
   * otherwise. The notes get ids from 1 upwards, which `removeSourceNote` takes.
   *
   * @example
   * ```ts
   * table.modifySourceNote("Data as of 1 March.");
   * ```
   */
  modifySourceNote(note: string, options: TextOptions = {}): this {
    return this.modify(captions.modifySourceNote, note, options);
  }

  /**
   * Removes the source notes whose ids are in `sourceNoteId`, by default all. Ids count from 1, and
   * `tableStyling.sourceNotes` lists them.
   *
   * @example
   * ```ts
   * table.modifySourceNote("Draft").removeSourceNote({ sourceNoteId: 1 });
   * ```
   */
  removeSourceNote(options: { sourceNoteId?: number | readonly number[] } = {}): this {
    return this.modify(captions.removeSourceNote, options);
  }

  /**
   * Adds one abbreviation, or an array of them, to the line of abbreviations under the table. Each
   * is Markdown unless `textInterpret` says otherwise. `prefix`, `sep1` and `sep2` set how the
   * line is put together: by default "Abbreviations", ": " and ", ".
   *
   * @example
   * ```ts
   * table.modifyAbbreviation("BMI = Body Mass Index");
   * ```
   */
  modifyAbbreviation(
    abbreviation: string | readonly string[],
    options: AbbreviationOptions = {},
  ): this {
    return this.modify(captions.modifyAbbreviation, abbreviation, options);
  }

  /**
   * Removes abbreviations from the line under the table, by default all. Name each by its whole
   * text.
   *
   * @example
   * ```ts
   * table.modifyAbbreviation("T = Tumour").removeAbbreviation("T = Tumour");
   * ```
   */
  removeAbbreviation(abbreviation?: string | readonly string[]): this {
    refuseExtraArguments("removeAbbreviation", arguments, 1);
    return this.modify(captions.removeAbbreviation, abbreviation);
  }

  // Footnotes

  /**
   * Replaces the footnotes of column headers. `texts` maps a column's name or a selector to its
   * footnote, or to `null` for none. Footnotes are Markdown unless `textInterpret` says otherwise.
   *
   * @example
   * ```ts
   * table.modifyFootnote({ [allStatCols()]: "Median (IQR) or n (%)", "p.value": null });
   * ```
   */
  modifyFootnote(texts: ByColumn<string | null>, options: TextOptions = {}): this {
    return this.modify(footnotes.modifyFootnote, texts, options);
  }

  /**
   * Puts a footnote, in Markdown, on the headers of `columns`. It replaces their footnotes unless
   * `replace` is false.
   *
   * @example
   * ```ts
   * table.modifyFootnoteHeader("Two-sided", { columns: "p.value", replace: false });
   * ```
   */
  modifyFootnoteHeader(text: string, options: FootnoteOptions): this {
    return this.modify(footnotes.modifyFootnoteHeader, text, options);
  }

  /**
   * Puts a footnote, in Markdown, on the cells of `columns` in the rows that `rows` chooses, by
   * default all. It replaces their footnotes unless `replace` is false.
   *
   * @example
   * ```ts
   * table.modifyFootnoteBody("At entry", { columns: "label", rows: (row) => row.label === "Sex" });
   * ```
   */
  modifyFootnoteBody(text: string, options: FootnoteOptions & CellTarget): this {
    return this.modify(footnotes.modifyFootnoteBody, text, options);
  }

  /**
   * Puts a footnote, in Markdown, on the spanning headers over `columns` at `level`: by default 1,
   * the lowest. It replaces their footnotes unless `replace` is false. Throws if those columns have
   * no spanning header at that level.
   *
   * @example
   * ```ts
   * table.modifySpanningHeader({ [allStatCols()]: "**Treatment**" })
   *   .modifyFootnoteSpanningHeader("As randomised", { columns: allStatCols() });
   * ```
   */
  modifyFootnoteSpanningHeader(text: string, options: FootnoteOptions & SpannerTarget): this {
    return this.modify(footnotes.modifyFootnoteSpanningHeader, text, options);
  }

  /**
   * Removes the footnotes from the headers of `columns`, by default of every column.
   *
   * @example
   * ```ts
   * table.removeFootnoteHeader({ columns: "p.value" });
   * ```
   */
  removeFootnoteHeader(target: Pick<CellTarget, "columns"> = {}): this {
    return this.modify(footnotes.removeFootnoteHeader, target);
  }

  /**
   * Removes the footnotes from the cells that `columns` and `rows` choose, by default from every
   * cell.
   *
   * @example
   * ```ts
   * table.separatePFootnotes().removeFootnoteBody({ rows: (row) => row.variable === "age" });
   * ```
   */
  removeFootnoteBody(target: CellTarget = {}): this {
    refuseExtraArguments("removeFootnoteBody", arguments, 1);
    return this.modify(footnotes.removeFootnoteBody, target);
  }

  /**
   * Removes the footnotes from the spanning headers over `columns` at `level`, where 1 is the
   * lowest. By default it removes those of every column, at every level.
   *
   * @example
   * ```ts
   * tblSummary(trial, { by: "grade", include: "age" }).addPairwise()
   *   .removeFootnoteSpanningHeader();
   * ```
   */
  removeFootnoteSpanningHeader(target: SpannerTarget = {}): this {
    return this.modify(footnotes.removeFootnoteSpanningHeader, target);
  }

  /**
   * Marks the footnotes with `symbols` in place of numbers, in the order in which they are read.
   * When the symbols run out they are doubled, then tripled.
   *
   * @example
   * ```ts
   * table.modifyFootnoteSymbol(["*", "†", "‡"]);
   * ```
   */
  modifyFootnoteSymbol(symbols: readonly string[]): this {
    refuseExtraArguments("modifyFootnoteSymbol", arguments, 1);
    return this.modify(footnotes.modifyFootnoteSymbol, symbols);
  }

  /**
   * Undoes `modifyFootnoteSymbol`: the footnotes get the theme's marks again, by default numbers.
   *
   * @example
   * ```ts
   * table.modifyFootnoteSymbol(["*", "†"]).removeFootnoteSymbol();
   * ```
   */
  removeFootnoteSymbol(): this {
    refuseExtraArguments("removeFootnoteSymbol", arguments, 0);
    return this.modify(footnotes.removeFootnoteSymbol);
  }

  // Cells

  /**
   * Makes the cells of `columns` bold, in the rows that `rows` chooses, by default all.
   *
   * @example
   * ```ts
   * table.modifyBold({ columns: "label", rows: (row) => row.variable === "age" });
   * ```
   */
  modifyBold(target: CellTarget): this {
    refuseExtraArguments("modifyBold", arguments, 1);
    return this.modify(cells.setStyle, target, { bold: true }, "modifyBold");
  }

  /**
   * Makes the cells of `columns` italic, in the rows that `rows` chooses, by default all.
   *
   * @example
   * ```ts
   * table.modifyItalic({ columns: "label", rows: (row) => row.row_type === "missing" });
   * ```
   */
  modifyItalic(target: CellTarget): this {
    refuseExtraArguments("modifyItalic", arguments, 1);
    return this.modify(cells.setStyle, target, { italic: true }, "modifyItalic");
  }

  /**
   * Removes bold from the cells that `columns` and `rows` choose, by default from every cell.
   * Headers do not change.
   *
   * @example
   * ```ts
   * table.boldLabels().removeBold({ rows: (row) => row.variable === "age" });
   * ```
   */
  removeBold(target: CellTarget = {}): this {
    refuseExtraArguments("removeBold", arguments, 1);
    return this.modify(cells.removeEmphasis, target, "bold", "removeBold");
  }

  /**
   * Removes italics from the cells that `columns` and `rows` choose, by default from every cell.
   * Headers do not change.
   *
   * @example
   * ```ts
   * table.italicizeLevels().removeItalic({ rows: (row) => row.row_type === "missing" });
   * ```
   */
  removeItalic(target: CellTarget = {}): this {
    refuseExtraArguments("removeItalic", arguments, 1);
    return this.modify(cells.removeEmphasis, target, "italic", "removeItalic");
  }

  /**
   * Uses bold for the label of each variable, such as "T stage", and not for its levels.
   *
   * @example
   * ```ts
   * table.boldLabels();
   * ```
   */
  boldLabels(): this {
    refuseExtraArguments("boldLabels", arguments, 0);
    return this.modify(cells.emphasiseLabels, "labels", "bold");
  }

  /**
   * Uses bold for the labels of the rows below each variable: its levels, such as "T1" and "T2",
   * and its row of missing values.
   *
   * @example
   * ```ts
   * table.boldLevels();
   * ```
   */
  boldLevels(): this {
    refuseExtraArguments("boldLevels", arguments, 0);
    return this.modify(cells.emphasiseLabels, "levels", "bold");
  }

  /**
   * Uses italics for the label of each variable, such as "T stage", and not for its levels.
   *
   * @example
   * ```ts
   * table.italicizeLabels();
   * ```
   */
  italicizeLabels(): this {
    refuseExtraArguments("italicizeLabels", arguments, 0);
    return this.modify(cells.emphasiseLabels, "labels", "italic");
  }

  /**
   * Uses italics for the labels of the rows below each variable: its levels, such as "T1" and "T2",
   * and its row of missing values.
   *
   * @example
   * ```ts
   * table.italicizeLevels();
   * ```
   */
  italicizeLevels(): this {
    refuseExtraArguments("italicizeLevels", arguments, 0);
    return this.modify(cells.emphasiseLabels, "levels", "italic");
  }

  /**
   * Sets the indent of the cells of `columns`, in the rows that `rows` chooses, by default all.
   * `indent` is a number of spaces: by default 4, which is the indent of a level.
   *
   * @example
   * ```ts
   * table.modifyIndent({ columns: "label", rows: (row) => row.row_type === "missing", indent: 8 });
   * ```
   */
  modifyIndent(options: CellTarget & { indent?: number }): this {
    return this.modify(cells.modifyIndent, options);
  }

  /**
   * Sets how columns of numbers are written. `formats` maps a column's name or a selector to a
   * function from a number to text. `rows` chooses the rows, by default all. A summary's `stat_`
   * columns hold text already: use its option `digits`, or `modifyPostFmtFun`.
   *
   * @example
   * ```ts
   * table.modifyFmtFun({ "p.value": labelStylePvalue({ digits: 3 }) });
   * ```
   */
  modifyFmtFun(formats: ByColumn<Formatter>, options: Pick<CellTarget, "rows"> = {}): this {
    return this.modify(cells.modifyFmtFun, formats, options);
  }

  /**
   * Passes the finished text of cells through `format`, and shows what it returns. It applies to
   * `columns` in the rows that `rows` chooses, by default all. Empty cells stay empty.
   *
   * @example
   * ```ts
   * table.modifyPostFmtFun((text) => text.replace("%", ""), { columns: allStatCols() });
   * ```
   */
  modifyPostFmtFun(format: (text: string) => string, target: CellTarget): this {
    return this.modify(cells.modifyPostFmtFun, format, target);
  }

  /**
   * Shows `symbol` in the cells of `columns` that have no value, in the rows that `rows` chooses,
   * by default all. A suppressed p-value or q-value keeps its own symbol.
   *
   * @example
   * ```ts
   * table.modifyMissingSymbol("n/a", { columns: "p.value" });
   * ```
   */
  modifyMissingSymbol(symbol: string, target: CellTarget): this {
    return this.modify(cells.modifyMissingSymbol, symbol, target);
  }

  /**
   * Applies several settings to the same `columns` and `rows` in one call, such as the header,
   * alignment, format, emphasis and indent. `rows` defaults to all. `ruleAbove` draws a line above
   * the rows. {@link TableStylingOptions} lists the settings.
   *
   * @example
   * ```ts
   * table.modifyTableStyling({ columns: "p.value", label: "**P**", textFormat: "italic" });
   * ```
   */
  modifyTableStyling(options: TableStylingOptions): this {
    return this.modify(modifyTableStyling, options);
  }

  // Rows

  /**
   * Adds, removes, reorders or edits rows. `change` gets a copy of `tableBody` and returns the new
   * body, in which each record needs `variable`, `row_type` and `label`. Rows keep their styles. A
   * new column is hidden until `modifyHeader` or `modifyColumnUnhide` shows it.
   *
   * @example
   * ```ts
   * table.modifyTableBody((body) => body.filter((row) => row.label !== "Male"));
   * ```
   */
  modifyTableBody(change: (body: BodyRow[]) => readonly BodyRow[]): this {
    return this.modify(modifyTableBody, change);
  }

  /**
   * Removes one `type` of row from `variables`, by default from all. The default type is "header",
   * the label row above a variable's levels; the others are "reference", "missing", "level" and
   * "all". `levelValue` removes only the levels that it names.
   *
   * @example
   * ```ts
   * table.removeRowType({ variables: "age", type: "missing" });
   * ```
   */
  removeRowType(options: RemoveRowTypeOptions = {}): this {
    return this.modify(removeRowType, options);
  }

  /**
   * Adds a row labelled `header` where the first of `variables` stands, and gathers those variables
   * under it. They are indented by `indent` more spaces, by default 4.
   *
   * @example
   * ```ts
   * table.addVariableGroupHeader("Tumour", { variables: ["stage", "grade"] });
   * ```
   */
  addVariableGroupHeader(header: string, options: { variables: Selection; indent?: number }): this {
    return this.modify(addVariableGroupHeader, header, options);
  }

  // P-values

  /**
   * Adds the column `q.value`: the table's p-values, corrected for multiple testing. `method` names
   * the correction as R's `p.adjust` does, by default "fdr" (Benjamini and Hochberg). `pvalueFun`
   * is the format, by default that of the p-values.
   *
   * @example
   * ```ts
   * table.addQ({ method: "holm" });
   * ```
   */
  addQ(options: AddQOptions = {}): this {
    return this.modify(addQ, options);
  }

  /**
   * Makes the p-values bold that are at most `t`, by default 0.05. With `q: true` it does so to the
   * q-values of `addQ` instead.
   *
   * @example
   * ```ts
   * table.boldP({ t: 0.1 });
   * ```
   */
  boldP(options: ThresholdOptions = {}): this {
    return this.modify(boldP, options);
  }

  /**
   * Orders the variables by their smallest p-value, ascending, with those that have none last. With
   * `q: true` it uses the q-values of `addQ`.
   *
   * @example
   * ```ts
   * table.sortP();
   * ```
   */
  sortP(options: Pick<ThresholdOptions, "q"> = {}): this {
    return this.modify(sortP, options);
  }

  /**
   * Keeps only the variables that have a p-value of at most `t`, by default 0.05. With `q: true` it
   * uses the q-values of `addQ`.
   *
   * @example
   * ```ts
   * table.filterP({ t: 0.2 });
   * ```
   */
  filterP(options: ThresholdOptions = {}): this {
    return this.modify(filterP, options);
  }

  /**
   * Puts a star after each p-value for each of the `thresholds` that it is under, by default 0.05,
   * 0.01 and 0.001. Their legend replaces the footnote that names the tests. `pattern` puts the
   * stars elsewhere, as in "{estimate}{stars}". Where the table shows estimates, their intervals
   * are hidden and their standard errors shown, unless `hideCi` and `hideSe` say otherwise.
   *
   * @example
   * ```ts
   * table.addSignificanceStars({ thresholds: [0.01, 0.05] });
   * ```
   */
  addSignificanceStars(options: StarsOptions = {}): this {
    return this.modify(addSignificanceStars, options, "p.value");
  }

  /**
   * Names each variable's test in a footnote on its own p-value, in place of the one footnote in
   * the header. Call `addP` or `addDifference` first.
   *
   * @example
   * ```ts
   * table.separatePFootnotes();
   * ```
   */
  separatePFootnotes(): this {
    refuseExtraArguments("separatePFootnotes", arguments, 0);
    return this.modify(separatePFootnotes);
  }

  // Reading

  /**
   * Returns a table that lists this table's columns: the name by which methods know each, its
   * header, and the tokens such as `{n}` that a header can quote. Hidden columns are listed only
   * with `showHidden: true`.
   *
   * @example
   * ```ts
   * console.log(table.showHeaderNames({ showHidden: true }));
   * ```
   */
  showHeaderNames(options: { showHidden?: boolean } = {}): Table {
    return new Table(this.read((state) => headerNames(state, options)), undefined);
  }

  /**
   * Lists the headers, cells, footnote marks and notes that break the rules of `journal`, each with
   * the text that the journal would print. The array is empty if there are none.
   *
   * @example
   * ```ts
   * for (const { text, expected } of table.checkStyle("jama")) console.log(text, "→", expected);
   * ```
   */
  checkStyle(journal: "jama" | "nejm" | "lancet" | "apa"): StyleBreach[] {
    return this.read(() => checkStyle(shownState(this), journal));
  }

  /**
   * Returns an English paragraph for a paper's methods section. It describes the statistics, tests
   * and intervals that were computed for this table.
   *
   * @example
   * ```ts
   * console.log(table.methodsText());
   * ```
   */
  methodsText(): string {
    refuseExtraArguments("methodsText", arguments, 0);
    return this.read(methodsText);
  }

  /**
   * Returns one cell as text, to quote in a sentence. `variable` and `level` choose the row, by
   * default the variable's first. `column` is a column's name or a group's level. `pattern` is a
   * template of the cell's statistics and the row's columns; by default the cell is quoted as it is
   * shown.
   *
   * @example
   * ```ts
   * table.inlineText({ variable: "grade", level: "II", column: "Drug", pattern: "{n} of {N}" });
   * ```
   */
  inlineText(options: InlineTextOptions): string {
    return this.read((state) => inlineText(state, options));
  }
}
