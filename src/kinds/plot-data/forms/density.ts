import { SummaError } from "../../../core/errors.ts";
import { translate } from "../../../core/language/translate.ts";
import { kernelDensity, ruleOfThumbBandwidth } from "../../../stats/kernel-density.ts";
import { sortedQuantile } from "../../../stats/quantile.ts";
import { splitRows } from "../input/cells.ts";
import { ACTION } from "../input/options.ts";
import { measurementsOf } from "../input/variable.ts";
import { type Form, gapNote, layersIn, onlyVariable, sortedAt, turned } from "./form.ts";

const STEPS = 255;
/** How many bandwidths a curve runs past the data, as in R. */
const TAIL = 3;

/** Even steps along a curve. If far values make them too long to see a peak, quantiles join them. */
function placesAlong(sorted: Float64Array, bandwidth: number): number[] {
  const [from, to] = [sorted[0] - TAIL * bandwidth, sorted.at(-1)! + TAIL * bandwidth];
  const shares = Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS);
  const even = shares.map((share) => from + share * (to - from));
  if ((to - from) / STEPS <= bandwidth / 2) return even;
  const amongData = shares.map((share) => sortedQuantile(sorted, share, 1));
  return [...new Set([...even, ...amongData])].sort((a, b) => a - b);
}

/** A kernel density for each group, with an area of 1 and a bandwidth of its own. */
export const DENSITY: Form = {
  options: ["bandwidth"],
  draw(request) {
    const { sample, options, theme } = request;
    const { values, scale, unit } = measurementsOf(onlyVariable(request));
    const split = splitRows(sample.size, sample.by, sample.facet);
    const gaps: (readonly string[])[] = [];
    const layers = split.cells.flatMap((cell) => {
      const sorted = sortedAt(values, cell.rows);
      if (sorted[0] === sorted.at(-1) && !options.bandwidth) {
        gaps.push(cell.path);
        return [];
      }
      const bandwidth = options.bandwidth ? options.bandwidth * unit : ruleOfThumbBandwidth(sorted);
      const places = placesAlong(sorted, bandwidth);
      const points = kernelDensity(sorted, bandwidth, places)
        .map((density, at) => ({ x: places[at], y: density * unit }));
      const pairs = points.map(({ x, y }) => ({ x1: x, x2: x, y1: 0, y2: y }));
      return layersIn(cell, { mark: "band", pairs }, { mark: "line", points });
    });
    if (!layers.length) {
      const reason = "a density needs values that differ within a group, or a `bandwidth`.";
      throw new SummaError(ACTION, reason);
    }
    const label = translate(theme, "Density");
    const drawing = { x: scale, y: { type: "number", label, fromZero: true } as const, layers };
    return { ...turned(drawing, !sample.x), split, notes: gapNote(theme, label, gaps) };
  },
};
