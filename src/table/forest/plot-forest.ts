import { show, SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is } from "../../core/options.ts";
import { plainText } from "../../core/rich-text.ts";
import { isSelection, type Selection } from "../../core/selection.ts";
import { CHARACTER_WIDTH } from "../../render/plot/figure.ts";
import { drawForest, type ForestColumn } from "../../render/plot/forest.ts";
import { Plot } from "../../render/plot/plot.ts";
import { cellText } from "../layout/cell-text.ts";
import { findColumn } from "../modify/columns.ts";
import { sectionsOf } from "../modify/rows.ts";
import { pickColumns } from "../modify/targets.ts";
import { columnsByName, INDENT, shownColumns, styleAt } from "../state/cells.ts";
import type { Row, TableColumn, TableState } from "../state/state.ts";
import { forestOf, type ForestOptions, isLimits } from "./positions.ts";

/**
 * The options of `plot` on a regression or subgroup table.
 *
 * @example
 * ```ts
 * import { exampleTrial, type ForestPlotOptions, lm, tblRegression } from "@summa/tables";
 *
 * const options: ForestPlotOptions = { title: "Marker level", xLabel: "Difference, ng/mL" };
 * tblRegression(lm("marker ~ age + grade", exampleTrial())).plot(options);
 * ```
 */
export interface ForestPlotOptions extends ForestOptions {
  /** Above the plot. Default: the table's caption. */
  title?: string;
  /** Under the axis. Default: the header of the estimates. */
  xLabel?: string;
  /** Other columns of the table to show. Default: none, or all that a subgroup table shows. */
  columns?: Selection;
  /** Leaves out the rows that only head a variable's levels, which then carry its label. */
  removeHeaderRows?: boolean;
  /** Leaves out the reference levels. */
  removeReferenceRows?: boolean;
}

const ACTION = "draw the forest plot";
const RULES = {
  limits: isLimits,
  width: is.wholeNumber(100, 4000),
  title: is.text,
  xLabel: is.text,
  columns: isSelection,
  removeHeaderRows: is.boolean,
  removeReferenceRows: is.boolean,
};

/** The columns that every plot shows in a way of its own. */
const DRAWN = ["label", "estimate", "conf.low", "conf.high", "forest"];

/** A row of the plot: one of the table's, or a heading. */
interface Line {
  readonly row?: Row;
  readonly label: string;
  readonly indent: number;
  readonly bold: boolean;
}

/** The table's columns that stand beside the estimates, in its order. */
function otherColumns(state: TableState, chosen: Selection | undefined, all: boolean) {
  const names = chosen === undefined ? undefined : pickColumns(state, chosen, "plot");
  const columns = names
    ? state.columns.filter(({ name }) => names.includes(name))
    : shownColumns(state).filter(() => all);
  return columns.filter(({ name }) => !DRAWN.includes(name));
}

/** The rows to draw, under their headings. `hasContent` tells those that show more than a label. */
function linesOf(
  state: TableState,
  { removeHeaderRows, removeReferenceRows }: ForestPlotOptions,
  hasContent: (row: Row) => boolean,
): Line[] {
  const [labels, columns] = [findColumn(state, "label")!, columnsByName(state)];
  const lineOf = (row: Row) => {
    const { indent = 0, bold = false } = styleAt(row, labels);
    return { row, label: cellText(row, labels, columns), indent, bold };
  };
  const lines = sectionsOf(state.rows).flatMap((section) => {
    const [top, ...levels] = section.map(lineOf);
    if (!removeHeaderRows || !levels.length || top.row.values.row_type !== "label") {
      return [top, ...levels];
    }
    if (hasContent(top.row)) {
      throw new SummaError(
        ACTION,
        `\`removeHeaderRows\` would lose the numbers in the row ${show(top.label)}. ` +
          "Leave their column out of `columns`.",
      );
    }
    // A level alone, such as "II", would not say what it is a level of.
    return levels.map((line) => ({
      ...line,
      label: line.indent > top.indent + INDENT ? line.label : `${top.label}: ${line.label}`,
      indent: Math.max(0, line.indent - INDENT),
    }));
  }).filter(({ row }) => !removeReferenceRows || !row.values.reference_row);
  return lines.flatMap((line, index): Line[] => {
    const { heading } = line.row;
    if (!heading || heading === lines[index - 1]?.row.heading) return [line];
    return [{ label: plainText(heading), indent: 0, bold: true }, line];
  });
}

/**
 * The footnotes of headers and the caveats of cells. A plot has no marks, so each names its
 * columns.
 */
function notesOf(rows: readonly Row[], columns: readonly TableColumn[]): string[] {
  const found = columns.flatMap((column) => {
    const caveats = rows.flatMap((row) => styleAt(row, column).meaning?.caveats ?? []);
    const [header] = plainText(column.header.text).split("\n");
    return [...column.header.footnotes.map(plainText), ...caveats].map((text) => ({
      text,
      header,
    }));
  });
  return [...Map.groupBy(found, ({ text }) => text)].map(([text, places]) =>
    `${[...new Set(places.map(({ header }) => header))].join(", ")}: ${text}`
  );
}

/** The forest plot of a table's rows. `interval` names its intervals, if it has any. */
export function plotForest(
  state: TableState,
  given: ForestPlotOptions,
  { interval, plotsColumns = false }: { interval?: string; plotsColumns?: boolean },
): Plot {
  const options = checkOptions(ACTION, given, RULES);
  const { limits, title = state.caption && plainText(state.caption), xLabel } = options;
  // Beside a table's own columns, a long axis would make the plot too wide for an upright page.
  const { width = plotsColumns ? 200 : 320 } = options;
  const { marks, nullPlace, ticks } = forestOf(state, limits, width / CHARACTER_WIDTH);
  const columns = columnsByName(state);
  const [labels, estimates] = ["label", "estimate"].map((name) => findColumn(state, name)!);
  const others = otherColumns(state, options.columns, plotsColumns);
  const lines = linesOf(
    state,
    options,
    (row) => [estimates, ...others].some((column) => cellText(row, column, columns)),
  );
  const beside = (column: TableColumn): ForestColumn => ({
    header: plainText(column.header.text),
    cells: lines.map(({ row }) => ({
      text: row ? cellText(row, column, columns) : "",
      bold: row && styleAt(row, column).bold,
    })),
  });
  const isBefore = (column: TableColumn) =>
    state.columns.indexOf(column) < state.columns.indexOf(estimates);
  // A theme may have put the interval or the standard error into the header.
  const name = plainText(estimates.header.text).replace(` (${interval})`, "").split("\n(")[0];
  const numbers = {
    header: interval ? `${name} (${interval})` : name,
    cells: lines.map(({ row }) => ({
      text: row ? marks.get(row)?.text ?? cellText(row, estimates, columns) : "",
    })),
  };
  const figure = {
    title,
    name: numbers.header,
    width,
    marks: lines.map(({ row }) => row && marks.get(row)),
    nullPlace,
    ticks: ticks ?? [],
    left: [
      {
        header: plainText(labels.header.text),
        cells: lines.map(({ label, indent, bold }) => ({ text: label, indent, bold })),
      },
      ...others.filter(isBefore).map(beside),
    ],
    right: [numbers, ...others.filter((column) => !isBefore(column)).map(beside)],
    xLabel: xLabel ?? (ticks ? name : translate(state.theme, "Each row has its own scale")),
    notes: notesOf(state.rows, plotsColumns ? [estimates, ...others] : others),
  };
  return new Plot(figure.name, () => drawForest(figure));
}
