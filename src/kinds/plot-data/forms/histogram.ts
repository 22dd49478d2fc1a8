import { countOf, SummaError } from "../../../core/errors.ts";
import type { Pair, Shapes } from "../../../render/plot/chart/chart.ts";
import {
  calendarEdges,
  countInBins,
  edgesOfWidth,
  roundEdges,
  spanOf,
  suitableBinCount,
} from "../../../stats/round-bins.ts";
import { valuesAt } from "../../../stats/rows.ts";
import { splitRows } from "../input/cells.ts";
import { ACTION, MOST_BINS, type PlotDataOptions } from "../input/options.ts";
import { type Measurements, measurementsOf } from "../input/variable.ts";
import { countScale, type Form, heightIn, layersIn, onlyVariable, turned } from "./form.ts";

/** The edges of about `most` bins, or fewer, at round numbers or days of the calendar. */
export function edgesFor({ values, scale, unit }: Measurements, most: number): number[] {
  return (scale.type === "date" ? calendarEdges : roundEdges)(spanOf(values, unit), most);
}

function chooseEdges(numbers: Measurements, { bins, binWidth }: PlotDataOptions): number[] {
  const { values, unit } = numbers;
  if (binWidth === undefined) return edgesFor(numbers, bins ?? suitableBinCount(values));
  if (bins !== undefined) throw new SummaError(ACTION, "give `bins` or `binWidth`, not both.");
  const span = spanOf(values, unit);
  if ((span.high - span.low) / (binWidth * unit) > MOST_BINS) {
    const reason = `a \`binWidth\` of ${binWidth} makes more than ${countOf(MOST_BINS, "bin")}.`;
    throw new SummaError(ACTION, reason);
  }
  return edgesOfWidth(span, binWidth * unit);
}

/** Bars would hide each other, so each of several groups is an outline with a light fill. */
function outline(bars: readonly Pair[]): Shapes[] {
  const used = bars.slice(bars.findIndex(({ y2 }) => y2), bars.findLastIndex(({ y2 }) => y2) + 1);
  const steps = used.flatMap(({ x1, x2, y2 }) => [{ x: x1, y: y2 }, { x: x2, y: y2 }]);
  return [
    { mark: "band", pairs: steps.map(({ x, y }) => ({ x1: x, x2: x, y1: 0, y2: y })) },
    { mark: "line", points: [{ x: steps[0].x, y: 0 }, ...steps, { x: steps.at(-1)!.x, y: 0 }] },
  ];
}

/** The counts of one column, in bins that all groups and panels share. */
export const HISTOGRAM: Form = {
  options: ["bins", "binWidth", "percent"],
  draw(request) {
    const { sample, options, theme } = request;
    const numbers = measurementsOf(onlyVariable(request));
    const edges = chooseEdges(numbers, options);
    const split = splitRows(sample.size, sample.by, sample.facet);
    const overlap = new Set(split.cells.map(({ panel }) => panel)).size < split.cells.length;
    const layers = split.cells.flatMap((cell) => {
      const bars = countInBins(valuesAt(numbers.values, cell.rows), edges).map((count, bin) => (
        { x1: edges[bin], x2: edges[bin + 1], y1: 0, y2: heightIn(cell, count, options) }
      ));
      return overlap
        ? layersIn(cell, ...outline(bars))
        : layersIn(cell, { mark: "bars", pairs: bars.filter(({ y2 }) => y2) });
    });
    const drawing = { x: numbers.scale, y: countScale(theme, options.percent), layers };
    return { ...turned(drawing, !sample.x), split, notes: [] };
  },
};
