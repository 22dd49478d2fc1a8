import type { Tick } from "../../core/axis.ts";
import type { Observable } from "../../core/runtime/package-types.ts";
import {
  aroundAxes,
  axisOf,
  drawFigure,
  type Library,
  LINE_HEIGHT,
  strokeOf,
  textLine,
  widthOf,
} from "./figure.ts";
import { notesBlock } from "./notes.ts";

/** A curve from `place` on. Both axes run from 0 to 1, and NaN is a limit that is not known. */
export interface Level {
  readonly place: number;
  readonly estimate: number;
  readonly low: number;
  readonly high: number;
}

/** All that a plot of survival shows. `width` and `height` are those of its axes. */
export interface SurvivalFigure {
  readonly title?: string;
  readonly width: number;
  readonly height: number;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly xTicks: readonly Tick[];
  readonly yTicks: readonly Tick[];
  readonly bands: boolean;
  readonly notes: readonly string[];
  /** Without it there are no numbers at risk. */
  readonly riskHeader?: string;
  readonly curves: readonly {
    readonly label: string;
    readonly levels: readonly Level[];
    readonly censored: readonly Level[];
    /** At each of `xTicks`. */
    readonly atRisk: readonly string[];
  }[];
}

const KEY_WIDTH = 28;
const GAP = 8;
/** With ticks such as "0.5". */
const Y_AXIS_WIDTH = 62;
const X_AXIS_HEIGHT = 48;

/** A sample of a curve's line and then its name, from a point in pixels. */
function key(
  library: Library,
  label: string,
  series: number,
  dx: number,
  dy: number,
): Observable.Markish {
  const sample = { frameAnchor: "top-left", anchor: "start", rotate: 90 } as const;
  const shape = {
    draw(path: { moveTo(x: number, y: number): void; lineTo(x: number, y: number): void }) {
      path.moveTo(0, 0);
      path.lineTo(0, -KEY_WIDTH);
    },
  };
  const stroke = { ...strokeOf(series), strokeWidth: 2, strokeLinecap: "butt" };
  return [
    library.vector([0], { ...sample, ...stroke, shape, dx, dy }),
    textLine(library, label, { dx: dx + KEY_WIDTH + GAP, dy }),
  ];
}

/** Where each key of the legend starts, in lines that fit the width. */
function legendPlaces(labels: readonly string[], width: number): { dx: number; line: number }[] {
  let [end, line] = [0, 0];
  return labels.map((label) => {
    const length = KEY_WIDTH + widthOf(label) + 3 * GAP;
    if (end && end + length > width) [end, line] = [0, line + 1];
    end += length;
    return { dx: end - length, line };
  });
}

function band(library: Library, levels: readonly Level[], series: number): Observable.Markish {
  // Both corners of each step, so that the band lasts until the time at which its limits end.
  const corners = levels.slice(1).flatMap(({ place }, before) => [
    levels[before],
    { ...levels[before], place },
  ]);
  const fill = strokeOf(series).stroke;
  return library.areaY(corners, { x: "place", y1: "low", y2: "high", fill, fillOpacity: 0.16 });
}

/** Kaplan-Meier curves under their legend, over the numbers at risk. */
export function drawSurvival(figure: SurvivalFigure): Promise<string> {
  const { curves, xTicks, yTicks, riskHeader, width, height } = figure;
  const labels = curves.map(({ label }) => label);
  const legend = curves.length > 1 ? legendPlaces(labels, width) : [];
  const legendLines = (legend.at(-1)?.line ?? -1) + 1;
  const keyWidth = KEY_WIDTH + GAP + widthOf(...labels);
  const overhang = widthOf(...curves.map(({ atRisk }) => atRisk[0]), xTicks.at(-1)!.label) / 2;
  const yAxisWidth = Y_AXIS_WIDTH + widthOf(...yTicks.map(({ label }) => label)) - widthOf("0.5");
  const left = Math.ceil(Math.max(yAxisWidth, riskHeader ? keyWidth + overhang + GAP : 0));
  const notes = notesBlock(figure.notes, left + width);
  const right = Math.ceil(Math.max(overhang, legend.length && keyWidth - width));
  const top = legendLines * LINE_HEIGHT + GAP;
  const foot = X_AXIS_HEIGHT + (riskHeader ? curves.length + 1 : 0) * LINE_HEIGHT;
  const bottom = foot + notes.height;
  const riskLine = (index: number) => height + X_AXIS_HEIGHT + (index + 0.5) * LINE_HEIGHT;
  const description = `${figure.yLabel}: ${labels.join("; ")}`;
  const [xPlaces, yPlaces] = [xTicks, yTicks].map((ticks) => ticks.map(({ place }) => place));
  const at = { x: "place", y: "estimate" };

  return drawFigure({ title: figure.title, description }, (library) => ({
    ...aroundAxes({ width, height }, { left, right, top, bottom }),
    y: { domain: [0, 1], axis: null },
    marks: [
      library.gridY(yPlaces),
      library.frame({ anchor: "left" }),
      library.frame({ anchor: "bottom" }),
      axisOf(library, "x", xTicks),
      axisOf(library, "y", yTicks),
      textLine(library, figure.xLabel, { textAnchor: "middle", dx: width / 2, dy: height + 36 }),
      textLine(library, figure.yLabel, {
        textAnchor: "middle",
        dx: GAP - yAxisWidth,
        dy: height / 2,
        rotate: -90,
      }),
      figure.bands ? curves.map(({ levels }, series) => band(library, levels, series)) : null,
      curves.map(({ levels, censored }, series) => [
        library.line(levels, {
          ...at,
          ...strokeOf(series),
          curve: "step-after",
          strokeWidth: 2,
          strokeLinecap: "butt",
        }),
        library.dot(censored, {
          ...at,
          symbol: "plus",
          r: 3.5,
          stroke: strokeOf(series).stroke,
          strokeWidth: 1.25,
        }),
      ]),
      legend.map(({ dx, line }, series) =>
        key(library, labels[series], series, dx, (line - legendLines + 0.5) * LINE_HEIGHT - GAP)
      ),
      !riskHeader ? null : [
        textLine(library, riskHeader, { dx: -left, dy: riskLine(0), fontWeight: "bold" }),
        curves.map(({ label, atRisk }, series) => [
          key(library, label, series, -left, riskLine(series + 1)),
          library.text(atRisk, {
            x: xPlaces,
            frameAnchor: "top",
            lineAnchor: "middle",
            dy: riskLine(series + 1),
          }),
        ]),
      ],
      notes.marks(library, -left, height + foot),
    ],
  }));
}
