import type { Tick } from "../../core/axis.ts";
import { aroundAxes, axisOf, drawFigure, strokeOf, textLine, widthOf } from "./figure.ts";

/** Points with a smooth curve through them. Both axes run from 0 to 1, and are sized in pixels. */
export interface TrendFigure {
  readonly title?: string;
  readonly width: number;
  readonly height: number;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly xTicks: readonly Tick[];
  readonly yTicks: readonly Tick[];
  readonly points: readonly { readonly x: number; readonly y: number }[];
  readonly curve: readonly Readonly<Record<"x" | "y" | "low" | "high", number>>[];
  /** The height of the dashed line that the curve follows if there is no trend. */
  readonly level: number;
}

const Y_LABEL_WIDTH = 36;
const X_AXIS_HEIGHT = 48;

/** Residuals against time, under a curve with its band. */
export function drawTrend(figure: TrendFigure): Promise<string> {
  const { xTicks, yTicks, width, height, curve } = figure;
  const labels = (ticks: readonly Tick[]) => ticks.map(({ label }) => label);
  const left = Y_LABEL_WIDTH + widthOf(...labels(yTicks));
  const right = Math.ceil(widthOf(...labels(xTicks)) / 2);
  const { stroke } = strokeOf(0);
  return drawFigure({ title: figure.title, description: figure.yLabel }, (library) => ({
    ...aroundAxes({ width, height }, { left, right, top: 0, bottom: X_AXIS_HEIGHT }),
    y: { domain: [0, 1], axis: null },
    marks: [
      library.frame({ anchor: "left" }),
      library.frame({ anchor: "bottom" }),
      axisOf(library, "x", xTicks),
      axisOf(library, "y", yTicks),
      textLine(library, figure.xLabel, { textAnchor: "middle", dx: width / 2, dy: height + 36 }),
      textLine(library, figure.yLabel, {
        textAnchor: "middle",
        dx: 8 - left,
        dy: height / 2,
        rotate: -90,
      }),
      library.dot(figure.points, { x: "x", y: "y", r: 2, fill: "currentColor", fillOpacity: 0.35 }),
      library.areaY(curve, { x: "x", y1: "low", y2: "high", fill: stroke, fillOpacity: 0.16 }),
      library.ruleY([figure.level], { strokeDasharray: "4 3" }),
      library.line(curve, { x: "x", y: "y", stroke, strokeWidth: 2 }),
    ],
  }));
}
