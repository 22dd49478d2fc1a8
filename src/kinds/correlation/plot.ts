import { SummaError } from "../../core/errors.ts";
import { styleExactly } from "../../core/format/exact.ts";
import { GAP } from "../../core/format/number-format.ts";
import { checkOptions, is } from "../../core/options.ts";
import { plainText } from "../../core/rich-text.ts";
import { drawHeatMap, type HeatMapFigure } from "../../render/plot/heat-map.ts";
import { Plot } from "../../render/plot/plot.ts";
import type { TableState } from "../../table/state/state.ts";
import { formatsOf, type Triangle } from "./assemble.ts";
import { pairAt } from "./matrix.ts";
import { coefficientName, sizeText } from "./wording.ts";

/**
 * The options of `plot` on a correlation table.
 *
 * @example
 * ```ts
 * import { exampleTrial, type HeatMapOptions, tblCorrelation } from "@summa/tables";
 *
 * const options: HeatMapOptions = { title: "Baseline measures", numbers: false };
 * tblCorrelation(exampleTrial()).plot(options);
 * ```
 */
export interface HeatMapOptions {
  /** The title above the plot. Default: the table's caption. */
  title?: string;
  /** Write each correlation in its tile. Default: for up to 20 variables. */
  numbers?: boolean;
}

const ACTION = "draw the heat map";
const MOST_WITH_NUMBERS = 20;

/** The heat map of the variables that a table still has rows for, in the order of those rows. */
export function plotHeatMap(state: TableState, triangle: Triangle, given: HeatMapOptions): Plot {
  const options = checkOptions(ACTION, given, { title: is.text, numbers: is.boolean });
  const { matrix, theme } = triangle;
  const indexOf = new Map(matrix.variables.map(({ name }, index) => [name, index]));
  const shown = [
    ...new Set(state.rows.flatMap(({ values }) => indexOf.get(values.variable) ?? [])),
  ];
  if (shown.length < 2) {
    throw new SummaError(ACTION, `it needs rows for 2 variables, and has ${shown.length}.`);
  }
  const { numbers = shown.length <= MOST_WITH_NUMBERS } = options;
  const labels = shown.map((index) => matrix.variables[index].label);
  const pairs = shown.slice(1).map((row, at) =>
    shown.slice(0, at + 1).map((column) => pairAt(matrix, row, column))
  );
  const format = formatsOf(triangle).estimate;
  const textOf = (value: number) => Number.isNaN(value) ? GAP : format(value);
  const figure: HeatMapFigure = {
    title: options.title ?? (state.caption && plainText(state.caption)),
    subject: `${coefficientName(matrix, theme)}; ${
      sizeText({ ...matrix, pairs: pairs.flat() }, theme)
    }`,
    rowLabels: labels.slice(1),
    columnLabels: labels.slice(0, -1),
    tiles: pairs.flatMap((line, row) =>
      line.map(({ values: { estimate: value } }, column) => (
        { row, column, value, ...numbers && { text: textOf(value) } }
      ))
    ),
    ticks: [-1, -0.5, 0, 0.5, 1].map((value) => ({ value, label: styleExactly(value) })),
  };
  return new Plot(coefficientName(matrix, theme), () => drawHeatMap(figure));
}
