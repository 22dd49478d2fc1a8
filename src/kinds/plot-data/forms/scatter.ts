import { SummaError } from "../../../core/errors.ts";
import { translate } from "../../../core/language/translate.ts";
import { seededRandom } from "../../../core/random.ts";
import type { Layer, Shapes } from "../../../render/plot/chart/chart.ts";
import { fitLine } from "../../../stats/fitted-line.ts";
import { binFinder, spanOf } from "../../../stats/round-bins.ts";
import { valuesAt } from "../../../stats/rows.ts";
import { DEFAULT_CONF_LEVEL } from "../../../stats/test-result.ts";
import { intervalLabel } from "../../../table/parts/estimate-columns.ts";
import { type Cell, splitRows } from "../input/cells.ts";
import { ACTION } from "../input/options.ts";
import { type Measurements, measurementsOf } from "../input/variable.ts";
import { bothVariables, type Form, gapNote, layersIn, MOST_POINTS, thinningNote } from "./form.ts";
import { edgesFor } from "./histogram.ts";

/** The most bins across and up a lone panel. */
const [COLUMNS, ROWS] = [110, 70];
const LIGHTEST_SHADE = 0.14;
const LINE_STEPS = 40;

/** A shaded rectangle for each bin that holds rows. The shade follows the root of the count. */
function binned(cells: readonly Cell[], x: Measurements, y: Measurements): Layer[] {
  const coarsening = Math.sqrt(cells.length);
  const [across, up] = [edgesFor(x, COLUMNS / coarsening), edgesFor(y, ROWS / coarsening)];
  const [columnOf, rowOf] = [binFinder(across), binFinder(up)];
  const tallies = cells.map(({ rows }) => {
    const tally = new Int32Array(across.length * up.length);
    for (const row of rows) tally[columnOf(x.values[row]) * up.length + rowOf(y.values[row])]++;
    return tally;
  });
  const most = Math.max(...tallies.map((tally) => tally.reduce((a, b) => Math.max(a, b))));
  return cells.flatMap((cell, at) => {
    const pairs = [...tallies[at]].flatMap((count, bin) => {
      const [column, row] = [Math.floor(bin / up.length), bin % up.length];
      const shade = LIGHTEST_SHADE + (1 - LIGHTEST_SHADE) * Math.sqrt(count / most);
      return count
        ? { x1: across[column], x2: across[column + 1], y1: up[row], y2: up[row + 1], shade }
        : [];
    });
    return layersIn(cell, { mark: "cells", pairs });
  });
}

/** About `share` of a cell's rows, drawn with a fixed seed, and those at the ends of each axis. */
function dotsOf({ rows }: Cell, x: Measurements, y: Measurements, share: number): Shapes {
  const random = seededRandom(rows[0]);
  const extremes = [x, y].flatMap(({ values }) => [
    rows.reduce((least, row) => values[row] < values[least] ? row : least),
    rows.reduce((most, row) => values[row] > values[most] ? row : most),
  ]);
  const kept = rows.filter((row) => random() < share || extremes.includes(row));
  return {
    mark: "dots",
    points: Array.from(kept, (row) => ({ x: x.values[row], y: y.values[row] })),
  };
}

/** The line and its band, over the values of x that the cell has. Either may be lacking. */
function lineOf({ rows }: Cell, x: Measurements, y: Measurements, confLevel: number): Shapes[] {
  const along = valuesAt(x.values, rows);
  const line = fitLine(along, valuesAt(y.values, rows), confLevel);
  if (!line) return [];
  const { low, high } = spanOf(along);
  const fitted = Array.from({ length: LINE_STEPS + 1 }, (_, step) => {
    const x = low + (high - low) * step / LINE_STEPS;
    return { x, ...line(x) };
  });
  const pairs = fitted.map(({ x, low, high }) => ({ x1: x, x2: x, y1: low, y2: high }));
  return [
    { mark: "line", points: fitted.map(({ x, estimate }) => ({ x, y: estimate })) },
    ...rows.length > 2 ? [{ mark: "band", pairs } as const] : [],
  ];
}

/** Two columns against each other, with each group's least-squares line. */
export const SCATTER: Form = {
  options: ["fit", "confLevel"],
  draw(request) {
    const { sample, options, theme } = request;
    const { fit = true, confLevel = DEFAULT_CONF_LEVEL } = options;
    if (!fit && options.confLevel !== undefined) {
      throw new SummaError(ACTION, "`confLevel` is that of the fitted line, and `fit` is false.");
    }
    const [x, y] = bothVariables(request).map(measurementsOf);
    const split = splitRows(sample.size, sample.by, sample.facet);
    const { cells } = split;
    // The shades of several groups would run together, so those are thinned instead.
    const isBinned = sample.size > MOST_POINTS && !split.by;
    const rows = isBinned
      ? binned(cells, x, y)
      : cells.flatMap((cell) => layersIn(cell, dotsOf(cell, x, y, MOST_POINTS / sample.size)));
    const lines = fit ? cells.map((cell) => lineOf(cell, x, y, confLevel)) : [];
    const withShapes = (count: number) =>
      cells.filter((_, at) => lines[at]?.length === count).map(({ path }) => path);
    const [name, interval] = [
      translate(theme, "Least-squares line"),
      intervalLabel(confLevel, theme),
    ];
    const notes = [
      ...lines.flat().length ? [`${name} (${interval})`] : [],
      ...gapNote(theme, name, withShapes(0)),
      ...gapNote(theme, interval, withShapes(1)),
      ...isBinned
        ? [translate(theme, "Points are binned: a stronger colour means more rows.")]
        : thinningNote(theme, rows, sample.size),
    ];
    const layers = [...rows, ...lines.flatMap((shapes, at) => layersIn(cells[at], ...shapes))];
    return { x: x.scale, y: y.scale, layers, split, notes };
  },
};
