import type { Tick } from "../../core/axis.ts";
import { aroundAxes, caption, drawFigure, LINE_HEIGHT, strokeOf, widthOf } from "./figure.ts";

/** An estimate on an axis that runs from 0 to 1. */
export interface ForestMark {
  /** The estimate with its interval, as the table writes them. */
  readonly text: string;
  readonly isReference: boolean;
  /** Absent if it is off the axis. */
  readonly point?: number;
  /** Cut to the axis. Absent unless both limits are known. */
  readonly interval?: readonly [number, number];
  /** The ends, 0 or 1, beyond which it goes on. */
  readonly arrows: readonly number[];
}

/** All that a forest plot shows. `width` is that of its axis. */
export interface ForestFigure {
  readonly title?: string;
  readonly width: number;
  readonly labelHeader: string;
  readonly estimateHeader: string;
  readonly xLabel: string;
  readonly ticks: readonly Tick[];
  readonly nullPlace?: number;
  readonly rows: readonly {
    readonly label: string;
    readonly indent: number;
    readonly bold: boolean;
    readonly text: string;
    readonly mark?: ForestMark;
  }[];
}

const GUTTER = 20;
const SPACE_WIDTH = 4;

/** Labels on the left, estimates with their intervals on an axis, and their numbers on the right. */
export function drawForest(figure: ForestFigure): Promise<string> {
  const { rows, ticks, nullPlace, labelHeader, estimateHeader } = figure;
  const labelWidths = rows.map(({ label, indent }) => widthOf(label) + SPACE_WIDTH * indent);
  const left = Math.max(widthOf(labelHeader), ...labelWidths) + GUTTER;
  const right = widthOf(estimateHeader, ...rows.map(({ text }) => text)) + GUTTER;
  const [top, bottom] = [LINE_HEIGHT, 2 * LINE_HEIGHT];
  const marks = rows.flatMap(({ mark }, y) => mark ? [{ ...mark, y }] : []);
  const { stroke } = strokeOf(0);
  const description = `${estimateHeader}: ${
    rows.map(({ label, text }) => `${label} ${text}`.trim()).join("; ")
  }`;

  return drawFigure({ title: figure.title, description }, (library) => {
    const line = (index: number, label: string, text: string, indent: number, bold: boolean[]) => {
      const dy = (index + 0.5) * LINE_HEIGHT;
      const [first, second] = bold.map((isBold) => isBold ? { fontWeight: "bold" } : {});
      return [
        caption(library, label, { dx: SPACE_WIDTH * indent - left, dy, ...first }),
        text ? caption(library, text, { dx: figure.width + GUTTER, dy, ...second }) : null,
      ];
    };
    const points = (isReference: boolean) =>
      marks.filter((mark) => mark.isReference === isReference && mark.point !== undefined);
    const square = { x: "point", y: "y", symbol: "square", r: 4, stroke } as const;
    return {
      ...aroundAxes({ width: figure.width, height: rows.length * LINE_HEIGHT }, {
        left,
        right,
        top,
        bottom,
      }),
      y: { domain: [rows.length - 0.5, -0.5], axis: null },
      marks: [
        line(-1, labelHeader, estimateHeader, 0, [true, true]),
        rows.map(({ label, text, indent, bold }, y) => line(y, label, text, indent, [bold])),
        library.frame({ anchor: "bottom" }),
        library.axisX(ticks.map(({ place }) => place), {
          tickFormat: (_, index) => ticks[index].label,
          label: null,
        }),
        caption(library, figure.xLabel, { frameAnchor: "bottom", textAnchor: "middle", dy: 36 }),
        library.ruleX(nullPlace === undefined ? [] : [nullPlace], { strokeDasharray: "3 3" }),
        library.ruleY(marks.filter(({ interval }) => interval), {
          y: "y",
          x1: ({ interval }) => interval[0],
          x2: ({ interval }) => interval[1],
          stroke,
          strokeWidth: 1.75,
        }),
        library.dot(marks.flatMap(({ arrows, y }) => arrows.map((x) => ({ x, y }))), {
          x: "x",
          y: "y",
          symbol: "triangle",
          rotate: ({ x }) => x ? 90 : -90,
          r: 3.5,
          fill: stroke,
        }),
        library.dot(points(true), square),
        library.dot(points(false), { ...square, fill: stroke }),
      ],
    };
  });
}
