import { refuseExtraArguments } from "../../core/options.ts";
import type { Plot } from "../../render/plot/plot.ts";
import type { ForestPlotOptions } from "../../table/forest/plot-forest.ts";
import { inlineText, type InlineTextOptions } from "../../table/inline-text.ts";
import { emphasiseLabels } from "../../table/modify/cell-styles.ts";
import type { StarsOptions, ThresholdOptions } from "../../table/modify/options.ts";
import type { AddQOptions } from "../../table/modify/q-values.ts";
import { estimateTemplate } from "../../table/parts/estimate-columns.ts";
import type { TableState } from "../../table/state/state.ts";
import type { Traits } from "../../table/stored/traits.ts";
import { Table } from "../../table/table.ts";
import { boldPairs, quotePair } from "../correlation/correlation-table.ts";
import { quoteScale } from "../correlation/tbl-alpha.ts";
import { emphasise, quoteCrossCell } from "../cross/cross-table.ts";
import type { CrossCell } from "../cross/options.ts";
import { keepingIntervals } from "../rates/tbl-rates.ts";
import { plotEstimates, sentencePattern, starEstimates } from "../regression/estimate-table.ts";
import { quoteReading } from "../survival/survival-table.ts";
import { NEEDS_DATA, refuseWithoutData } from "./refusals.ts";

/** Quotes a table as its own kind does, which also checks the options. */
function quote(state: TableState, traits: Traits | undefined, options: InlineTextOptions): string {
  switch (traits?.kind) {
    case "estimates":
      return inlineText(state, options, sentencePattern(traits, state));
    case "rates":
      return inlineText(state, options, estimateTemplate(state.theme));
    case "cross":
      return quoteCrossCell(state, traits.variable, options);
    case "survival":
      return quoteReading(state, traits, options);
    case "correlation":
      return quotePair(state, traits, options);
    case "alpha":
      return quoteScale(state, traits, options);
    default:
      return inlineText(state, options);
  }
}

/**
 * What `loadTable` gives: a table without its data. The methods that all tables have do what they
 * did before it was stored, or else throw.
 *
 * In the methods' examples, the library's names are imported, `trial` is `exampleTrial()`, and
 * `table` is `tblSummary(trial, { by: "arm" }).addP()`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type LoadedTable, loadTable, tblSummary } from "@summa/tables";
 *
 * const table: LoadedTable = loadTable(JSON.stringify(tblSummary(exampleTrial())));
 * ```
 */
export class LoadedTable extends Table<Traits | undefined> {
  /** Not for users, who call `loadTable`. */
  constructor(state: TableState, traits: Traits | undefined) {
    super(state, traits);
    // The type has none of these, but a notebook checks no types and would say "not a function".
    for (const name of NEEDS_DATA) {
      Object.defineProperty(this, name, { value: () => refuseWithoutData(name) });
    }
  }

  /** Those of the table that was stored. */
  protected override traits(): Traits | undefined {
    return this.read((_, traits) => traits);
  }

  #is(kind: Traits["kind"]): boolean {
    return this.traits()?.kind === kind;
  }

  /** Throws if the table is of a kind in which `method` goes back to the data. */
  #refuseFor(kind: Traits["kind"], method: string): void {
    if (this.#is(kind)) refuseWithoutData(method);
  }

  #emphasise(part: "labels" | "levels", emphasis: "bold" | "italic"): this {
    return this.modify(this.#is("cross") ? emphasise : emphasiseLabels, part, emphasis);
  }

  /**
   * Adds stars for the p-values as the stored table would: in a regression table, to the estimates.
   * A table of correlations needs them before it is stored.
   *
   * @example
   * ```ts
   * const json = JSON.stringify(tblRegression(lm("marker ~ age + grade", trial)));
   * loadTable(json).addSignificanceStars();
   * ```
   */
  override addSignificanceStars(options: StarsOptions = {}): this {
    this.#refuseFor("correlation", "addSignificanceStars");
    if (this.#is("estimates")) return this.modify(starEstimates, options);
    return super.addSignificanceStars(this.#is("rates") ? keepingIntervals(options) : options);
  }

  /**
   * Adds the column `q.value`, as for any table. A table of correlations needs its q-values before
   * it is stored.
   *
   * @example
   * ```ts
   * const json = JSON.stringify(table);
   * loadTable(json).addQ({ method: "holm" });
   * ```
   */
  override addQ(options: AddQOptions = {}): this {
    this.#refuseFor("correlation", "addQ");
    return super.addQ(options);
  }

  /**
   * Makes the p-values bold that are at most `t` or, in a table of correlations, their cells.
   *
   * @example
   * ```ts
   * const json = JSON.stringify(table);
   * loadTable(json).boldP({ t: 0.1 });
   * ```
   */
  override boldP(options: ThresholdOptions = {}): this {
    const traits = this.traits();
    if (traits?.kind !== "correlation") return super.boldP(options);
    return this.modify(boldPairs, traits, options);
  }

  /**
   * Orders the variables by their smallest p-value. The terms of `tblHierarchical` must be sorted
   * before it is stored.
   *
   * @example
   * ```ts
   * const json = JSON.stringify(table);
   * loadTable(json).sortP();
   * ```
   */
  override sortP(options: Pick<ThresholdOptions, "q"> = {}): this {
    this.#refuseFor("hierarchical", "sortP");
    return super.sortP(options);
  }

  /**
   * Keeps the variables that have a p-value of at most `t`. The terms of `tblHierarchical` must be
   * filtered before it is stored.
   *
   * @example
   * ```ts
   * const json = JSON.stringify(table);
   * loadTable(json).filterP({ t: 0.2 });
   * ```
   */
  override filterP(options: ThresholdOptions = {}): this {
    this.#refuseFor("hierarchical", "filterP");
    return super.filterP(options);
  }

  /**
   * Uses bold for the label of each variable, in a cross table also in the headers.
   *
   * @example
   * ```ts
   * const json = JSON.stringify(tblCross(trial, { row: "stage", col: "arm" }));
   * loadTable(json).boldLabels();
   * ```
   */
  override boldLabels(): this {
    refuseExtraArguments("boldLabels", arguments, 0);
    return this.#emphasise("labels", "bold");
  }

  /**
   * Uses bold for the levels of each variable, in a cross table also in the headers.
   *
   * @example
   * ```ts
   * const json = JSON.stringify(tblCross(trial, { row: "stage", col: "arm" }));
   * loadTable(json).boldLevels();
   * ```
   */
  override boldLevels(): this {
    refuseExtraArguments("boldLevels", arguments, 0);
    return this.#emphasise("levels", "bold");
  }

  /**
   * Uses italics for the label of each variable, in a cross table also in the headers.
   *
   * @example
   * ```ts
   * const json = JSON.stringify(tblCross(trial, { row: "stage", col: "arm" }));
   * loadTable(json).italicizeLabels();
   * ```
   */
  override italicizeLabels(): this {
    refuseExtraArguments("italicizeLabels", arguments, 0);
    return this.#emphasise("labels", "italic");
  }

  /**
   * Uses italics for the levels of each variable, in a cross table also in the headers.
   *
   * @example
   * ```ts
   * const json = JSON.stringify(tblCross(trial, { row: "stage", col: "arm" }));
   * loadTable(json).italicizeLevels();
   * ```
   */
  override italicizeLevels(): this {
    refuseExtraArguments("italicizeLevels", arguments, 0);
    return this.#emphasise("levels", "italic");
  }

  /**
   * Returns one cell as text, to quote in a sentence. It takes the options that the stored table's
   * kind took, such as a survival table's `time`, and has the same default pattern.
   *
   * @example
   * ```ts
   * const json = JSON.stringify(tblRegression(lm("marker ~ age + grade", trial)));
   * loadTable(json).inlineText({ variable: "grade", level: "II" });
   * ```
   */
  override inlineText(
    options: Partial<InlineTextOptions> & { time?: number; prob?: number } | CrossCell = {},
  ): string {
    return this.read((state, traits) => quote(state, traits, options as InlineTextOptions));
  }

  /**
   * The forest plot of a regression or subgroup table. The plots of other kinds need the data.
   *
   * @example
   * ```ts
   * const json = JSON.stringify(tblRegression(lm("marker ~ age + grade", trial)));
   * loadTable(json).plot();
   * ```
   */
  plot(options: ForestPlotOptions = {}): Plot {
    return this.read((state, traits) =>
      traits?.kind === "estimates"
        ? plotEstimates(state, traits, options)
        : refuseWithoutData("plot")
    );
  }
}
