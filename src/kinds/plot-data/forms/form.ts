/** What the forms of plot share. Each turns a sample into shapes, and says what they mean. */
import { show, SummaError } from "../../../core/errors.ts";
import { styleNumber } from "../../../core/format/style.ts";
import { translate } from "../../../core/language/translate.ts";
import type { ThemeElements } from "../../../core/theme/elements.ts";
import {
  type Drawing,
  type Layer,
  type Measure,
  type Shapes,
  transposed,
} from "../../../render/plot/chart/chart.ts";
import { valuesAt } from "../../../stats/rows.ts";
import { sortNumbers } from "../../../stats/sort.ts";
import type { Cell, Split } from "../input/cells.ts";
import { ACTION, type PlotDataOptions, type PlotKind } from "../input/options.ts";
import type { Sample } from "../input/sample.ts";
import type { Variable } from "../input/variable.ts";

/** What a form is asked to draw. */
export interface Request {
  readonly kind: PlotKind;
  readonly sample: Sample;
  readonly options: PlotDataOptions;
  readonly theme: ThemeElements;
}

/** What it draws, how it split the rows, and what a reader needs to be told. */
export interface Drawn extends Drawing {
  readonly split: Split;
  readonly notes: readonly string[];
}

/** A kind of plot. */
export interface Form {
  /** The options that it takes, of those that not every form does. */
  readonly options: readonly (keyof PlotDataOptions)[];
  draw(request: Request): Drawn;
}

/** The most rows that get a point each. */
export const MOST_POINTS = 5000;

const MOST_NAMED = 6;

/** The one column of a form that takes one, whether it was given as `x` or as `y`. */
export function onlyVariable({ kind, sample: { x, y } }: Request): Variable {
  if (!x || !y) return (x ?? y)!;
  const reason = `the kind ${show(kind)} draws one column, and got both \`x\` and \`y\`.`;
  throw new SummaError(ACTION, `${reason} To compare groups, use \`by\` or \`facet\`.`);
}

/** The two columns of a form that needs both. */
export function bothVariables({ kind, sample: { x, y } }: Request): [Variable, Variable] {
  if (x && y) return [x, y];
  throw new SummaError(ACTION, `the kind ${show(kind)} needs both \`x\` and \`y\`.`);
}

/** The values of some rows, in ascending order. */
export function sortedAt(values: Float64Array, rows: Int32Array): Float64Array {
  return sortNumbers(valuesAt(values, rows));
}

/** Shapes, as layers of a cell. */
export function layersIn({ series, panel }: Cell, ...shapes: Shapes[]): Layer[] {
  return shapes.map((some) => ({ ...some, series, panel }));
}

/** A drawing that was made upright, turned on its side if the user's `x` and `y` ask for that. */
export function turned(drawing: Drawing, isSideways: boolean): Drawing {
  return isSideways ? transposed(drawing) : drawing;
}

/** The axis of bars that count rows. */
export function countScale(theme: ThemeElements, percent?: boolean): Measure {
  const label = translate(theme, percent ? "Percent" : "Count");
  return { type: "number", label, fromZero: true, isWhole: !percent };
}

/** The height of a bar of so many rows: their count, or their percent of the cell's. */
export function heightIn({ rows }: Cell, count: number, { percent }: PlotDataOptions): number {
  return percent ? 100 * count / rows.length : count;
}

/** The note on a statistic that is left as a gap in some places, each named by its levels. */
export function gapNote(
  theme: ThemeElements,
  statistic: string,
  places: readonly (readonly string[])[],
): string[] {
  if (!places.length) return [];
  const named = places.slice(0, MOST_NAMED).map((path) => path.join(", ")).filter(Boolean);
  if (places.length > MOST_NAMED) named.push("…");
  const where = named.length ? ` (${named.join("; ")})` : "";
  return [`${translate(theme, "Could not be estimated")}: ${statistic}${where}`];
}

/** The note on a plot whose dots stand for fewer than its `total` rows. */
export function thinningNote(
  theme: ThemeElements,
  layers: readonly Layer[],
  total: number,
): string[] {
  const shown = layers.reduce(
    (n, layer) => n + (layer.mark === "dots" ? layer.points.length : 0),
    0,
  );
  const tokens = { shown: styleNumber(shown), total: styleNumber(total) };
  return shown < total
    ? [
      translate(
        theme,
        "Points are thinned to {shown} of {total}. Statistics use all rows.",
        tokens,
      ),
    ]
    : [];
}
