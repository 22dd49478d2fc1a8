import type { Tick } from "../../core/axis.ts";
import {
  aroundAxes,
  axisOf,
  drawFigure,
  LINE_HEIGHT,
  strokeOf,
  textLine,
  widthOf,
} from "./figure.ts";

/** All that a balance plot shows. Places run from 0 to 1 along an axis of `width` pixels. */
export interface BalanceFigure {
  readonly title?: string;
  readonly width: number;
  readonly xLabel: string;
  readonly ticks: readonly Tick[];
  readonly threshold: number;
  /** The names of the series, if there are several. */
  readonly legend: readonly string[];
  /** Each has a place for each series. NaN is not drawn. */
  readonly rows: readonly { readonly label: string; readonly places: readonly number[] }[];
}

const GAP = 12;
const X_AXIS_HEIGHT = 48;

/** Discs, then wider rings: they differ without colour, and neither hides the other. */
function markerOf(series: number) {
  const { stroke } = strokeOf(series);
  return series ? { r: 5.5, stroke, strokeWidth: 1.5 } : { r: 4, fill: stroke };
}

/** A line of dots for each variable, across the dashed line of the threshold. */
export function drawBalance(figure: BalanceFigure): Promise<string> {
  const { rows, ticks, legend, width, xLabel } = figure;
  const labels = rows.map(({ label }) => label);
  const left = widthOf(...labels) + GAP;
  const keyWidth = widthOf(...legend) + 3 * GAP;
  const right = Math.max(GAP, widthOf(xLabel) - width, legend.length * keyWidth - width);
  const height = rows.length * LINE_HEIGHT;
  const top = legend.length ? LINE_HEIGHT + GAP : 0;
  const bottom = X_AXIS_HEIGHT;
  const lines = rows.map((_, line) => line + 0.5);
  const description = `${xLabel}: ${labels.join("; ")}`;

  return drawFigure({ title: figure.title, description }, (library) => ({
    ...aroundAxes({ width, height }, { left, right, top, bottom }),
    y: { domain: [rows.length, 0], axis: null },
    marks: [
      library.gridY(lines),
      library.frame({ anchor: "left" }),
      library.frame({ anchor: "bottom" }),
      library.ruleX([figure.threshold], { strokeDasharray: "4 3" }),
      axisOf(library, "x", ticks),
      textLine(library, xLabel, {
        textAnchor: "middle",
        dx: Math.max(width, widthOf(xLabel)) / 2,
        dy: height + 36,
      }),
      labels.map((label, line) =>
        textLine(library, label, { textAnchor: "end", dx: -GAP, dy: lines[line] * LINE_HEIGHT })
      ),
      rows[0].places.map((_, series) =>
        library.dot(rows, {
          x: ({ places }: typeof rows[number]) => places[series],
          y: lines,
          ...markerOf(series),
        })
      ),
      legend.map((name, series) => {
        const [dx, dy] = [series * keyWidth + GAP / 2, -LINE_HEIGHT];
        return [
          library.dot([0], { frameAnchor: "top-left", dx, dy, ...markerOf(series) }),
          textLine(library, name, { dx: dx + GAP, dy }),
        ];
      }),
    ],
  }));
}
