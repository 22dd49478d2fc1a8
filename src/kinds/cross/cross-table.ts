import { show, suggest, SummaError } from "../../core/errors.ts";
import {
  check,
  checkOptions,
  is,
  isPlainObject,
  refuseExtraArguments,
  type Rules,
} from "../../core/options.ts";
import { isLevel } from "../../core/summary-settings.ts";
import { levelText } from "../../core/values.ts";
import { isStatColumn } from "../../summary/columns/stat-columns.ts";
import {
  ruleOf,
  type SuppressionOptions,
  type SuppressionPreset,
  withRuleStated,
} from "../../summary/suppress/rule.ts";
import { seal } from "../../summary/suppress/seal.ts";
import { inlineText, type InlineTextOptions } from "../../table/inline-text.ts";
import { emphasiseLabels } from "../../table/modify/cell-styles.ts";
import type { Heading, TableState } from "../../table/state/state.ts";
import type { Traits } from "../../table/stored/traits.ts";
import { Table } from "../../table/table.ts";
import { addCrossP } from "./add-p.ts";
import { assembleCross } from "./assemble.ts";
import type { CrossCell, CrossTestOptions } from "./options.ts";
import type { CrossPlan } from "./plan.ts";

const ACTION = "quote the table";
const CELL_RULES: Rules<CrossCell> = {
  rowLevel: isLevel,
  colLevel: isLevel,
  pattern: is.text,
  pvalueFun: is.function,
};

/** Emphasises labels or levels, in the headers as well as in the rows. */
export function emphasise(
  state: TableState,
  part: "labels" | "levels",
  emphasis: "bold" | "italic",
): TableState {
  const stress = (heading: Heading): Heading => ({
    ...heading,
    text: heading.text.map((span) => ({ ...span, [emphasis]: true })),
  });
  const columns = state.columns.map((column) => {
    const { name, header, spanners } = column;
    const headerIs = isStatColumn(name) && name !== "stat_0" ? "levels" : "labels";
    return {
      ...column,
      header: headerIs === part ? stress(header) : header,
      spanners: part === "labels" ? spanners.map((span) => span && stress(span)) : spanners,
    };
  });
  return emphasiseLabels({ ...state, columns }, part, emphasis);
}

/** A cell in the terms of any table's `inlineText`. */
function locate(state: TableState, variable: string, cell: CrossCell): InlineTextOptions {
  const { rowLevel, colLevel: column, ...rest } = checkOptions(ACTION, cell, CELL_RULES);
  check(ACTION, "`colLevel`", column, isLevel);
  if (rowLevel === undefined && column === "p.value") return { ...rest, variable, column };
  check(ACTION, "`rowLevel`", rowLevel, isLevel);
  const level = levelText(rowLevel!);
  const rows = state.rows.map(({ values }) => values)
    .filter((row) => row.variable !== variable || row.row_type !== "label");
  const [found, namesake] = rows.filter(({ label }) => label === level);
  if (!found || namesake) {
    throw new SummaError(
      `quote the row ${show(level)}`,
      found
        ? "two rows are called so. Tell them apart with `marginText` or `missingText`."
        : `there is no such row. ${suggest(level, rows.map(({ label }) => label), "rows")}`,
    );
  }
  return { ...rest, column, variable: found.variable, ...found.row_type !== "label" && { level } };
}

/** Quotes a cell by its two levels, or as in any table. `variable` is that of the rows. */
export function quoteCrossCell(
  state: TableState,
  variable: string,
  options: CrossCell | InlineTextOptions,
): string {
  const isGeneral = isPlainObject(options) && Object.hasOwn(options, "variable");
  return inlineText(
    state,
    isGeneral ? options as InlineTextOptions : locate(state, variable, options as CrossCell),
  );
}

/**
 * A table of the counts of two variables.
 *
 * In the methods' examples, the library's names are imported and `trial` is `exampleTrial()`.
 *
 * @example
 * ```ts
 * import { type CrossTable, exampleTrial, tblCross } from "@summa/tables";
 *
 * const table: CrossTable = tblCross(exampleTrial(), { row: "stage", col: "arm" }).boldLabels();
 * ```
 */
export class CrossTable extends Table<CrossPlan> {
  /**
   * Adds the column `p.value`, from a test that the two variables are independent. Missing values
   * that the table shows count as a level. `test` defaults to the chi-squared test, or Fisher's if
   * an expected count is under 5. `sourceNote: true` puts the result under the table instead.
   *
   * @example
   * ```ts
   * tblCross(trial, { row: "stage", col: "arm" }).addP({ sourceNote: true });
   * ```
   */
  addP(options: CrossTestOptions = {}): this {
    return this.derive(addCrossP, options, this);
  }

  /**
   * Hides small counts, and the cells and totals from which they could be worked out, also in
   * columns that are added later. Pass a preset or options. The default, "cms", shows "x" for
   * counts from 1 to 10. `below` is the least count to show, `roundTo` rounds the counts that are
   * shown, and `symbol` replaces the "x".
   *
   * @example
   * ```ts
   * tblCross(trial, { row: "stage", col: "response" }).suppressSmallCells("opensafely");
   * ```
   */
  suppressSmallCells(options: SuppressionOptions | SuppressionPreset = {}): this {
    const rule = ruleOf(options);
    return this.rebuild((plan) => {
      const sealed = seal(plan, rule, plan.method);
      return new CrossTable(assembleCross(sealed), sealed);
    })
      .derive((state, { disclosure }) =>
        withRuleStated({ ...state, disclosures: [disclosure!] }, rule)
      );
  }

  /**
   * Makes the labels of both variables bold, and those of the totals and the p-value.
   *
   * @example
   * ```ts
   * tblCross(trial, { row: "stage", col: "arm" }).boldLabels();
   * ```
   */
  override boldLabels(): this {
    refuseExtraArguments("boldLabels", arguments, 0);
    return this.modify(emphasise, "labels", "bold");
  }

  /**
   * Makes the levels of both variables bold, in the rows and in the column headers.
   *
   * @example
   * ```ts
   * tblCross(trial, { row: "stage", col: "arm" }).boldLevels();
   * ```
   */
  override boldLevels(): this {
    refuseExtraArguments("boldLevels", arguments, 0);
    return this.modify(emphasise, "levels", "bold");
  }

  /**
   * Makes the labels of both variables italic, and those of the totals and the p-value.
   *
   * @example
   * ```ts
   * tblCross(trial, { row: "stage", col: "arm" }).italicizeLabels();
   * ```
   */
  override italicizeLabels(): this {
    refuseExtraArguments("italicizeLabels", arguments, 0);
    return this.modify(emphasise, "labels", "italic");
  }

  /**
   * Makes the levels of both variables italic, in the rows and in the column headers.
   *
   * @example
   * ```ts
   * tblCross(trial, { row: "stage", col: "arm" }).italicizeLevels();
   * ```
   */
  override italicizeLevels(): this {
    refuseExtraArguments("italicizeLevels", arguments, 0);
    return this.modify(emphasise, "levels", "italic");
  }

  /**
   * Returns one cell as text, to quote in a sentence. Name it by `rowLevel` and `colLevel`, or by
   * `variable`, `level` and `column`. The p-value needs only `colLevel: "p.value"`. `pattern` is a
   * template of the cell's statistics; by default the cell is quoted as it is shown.
   *
   * @example
   * ```ts
   * tblCross(trial, { row: "stage", col: "arm" }).inlineText({ rowLevel: "T1", colLevel: "Drug" });
   * ```
   */
  override inlineText(options: CrossCell | InlineTextOptions): string {
    return this.read((state, { variables: [{ name }] }) => quoteCrossCell(state, name, options));
  }

  /** A stored table needs the variable of its rows, to find a cell by its levels. */
  protected override traits(): Traits {
    return this.read((_, { variables: [{ name }] }) => ({ kind: "cross", variable: name }));
  }
}
