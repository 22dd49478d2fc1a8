import type { Tick } from "../../core/axis.ts";
import { aroundAxes, axisOf, drawFigure, LINE_HEIGHT, textLine, widthOf } from "./figure.ts";
import { legendBlock, swatch } from "./legend.ts";
import { notesBlock, wrapped } from "./notes.ts";

/** All that a plot of a Likert table shows. Places run from 0 to 1 along `width` pixels. */
export interface LikertFigure {
  readonly title?: string;
  readonly width: number;
  readonly xLabel: string;
  readonly ticks: readonly Tick[];
  /** The place of the line from which the bars diverge. */
  readonly zero: number;
  /** A lean runs from −1 for the far left, through 0 for a neutral answer, to 1. */
  readonly answers: readonly { readonly label: string; readonly lean: number }[];
  readonly rows: readonly {
    readonly label: string;
    readonly count: string;
    /** One for each answer, or none if nobody answered. */
    readonly bars: readonly { readonly from: number; readonly to: number; readonly text: string }[];
  }[];
  readonly notes: readonly string[];
}

const GAP = 12;
const X_AXIS_HEIGHT = 46;
const BAR_HEIGHT = 22;
const TEXT_HEIGHT = 15;
const LABEL_ROOM = 280;
/** Orange and blue differ for colour-blind readers. Each runs from its palest to its strongest. */
const LEFT = [[253, 219, 184], [184, 74, 0]];
const RIGHT = [[196, 224, 242], [0, 98, 160]];
const NEUTRAL = "#d4d4d4";
/** From this lean on, a bar is dark enough for white text. */
const DARK_FROM = 0.85;

function colourOf(lean: number): string {
  if (!lean) return NEUTRAL;
  const [pale, strong] = lean < 0 ? LEFT : RIGHT;
  const mix = Math.abs(lean) ** 1.5;
  return `rgb(${pale.map((part, at) => Math.round(part + mix * (strong[at] - part)))})`;
}

/** A bar for each question, whose answers stand left and right of a line. */
export function drawLikert(figure: LikertFigure): Promise<string> {
  const { rows, answers, ticks, width, xLabel } = figure;
  const labels = rows.map(({ label }) => wrapped(label, LABEL_ROOM));
  const pitch = Math.max(BAR_HEIGHT, ...labels.map(({ length }) => length * TEXT_HEIGHT)) + 10;
  const height = rows.length * pitch;
  const left = widthOf(...labels.flat()) + GAP;
  const countWidth = widthOf("N", ...rows.map(({ count }) => count)) + 2 * GAP;
  const legend = legendBlock(
    { labels: answers.map(({ label }) => label) },
    left + width + countWidth,
    13,
    (library, index, at) => swatch(library, at, colourOf(answers[index].lean)),
  );
  // It is centred over the bars, as far as the figure's edges allow.
  const legendStart = Math.max(
    -left,
    Math.min((width - legend.width) / 2, width + countWidth - legend.width),
  );
  const notes = notesBlock(figure.notes, left + width);
  const right = Math.max(
    countWidth,
    legendStart + legend.width - width,
    notes.width - left - width,
  );
  const [top, bottom] = [legend.height + LINE_HEIGHT / 2, X_AXIS_HEIGHT + notes.height];
  const description = `${xLabel}: ${rows.map(({ label }) => label).join("; ")}`;
  const inset = (pitch - BAR_HEIGHT) / 2;

  return drawFigure({ title: figure.title, description }, (library) => ({
    ...aroundAxes({ width, height }, { left, right, top, bottom }),
    y: { domain: [rows.length, 0], axis: null },
    marks: [
      library.gridX(ticks.map(({ place }) => place)),
      library.ruleX([figure.zero]),
      library.frame({ anchor: "bottom" }),
      axisOf(library, "x", ticks),
      textLine(library, xLabel, { textAnchor: "middle", dx: width / 2, dy: height + 36 }),
      answers.map(({ lean }, answer) => {
        const bars = rows.flatMap(({ bars }, line) => bars.length ? { ...bars[answer], line } : []);
        return [
          library.rect(bars.filter(({ from, to }) => to > from), {
            x1: "from",
            x2: "to",
            y1: "line",
            y2: ({ line }: typeof bars[number]) => line + 1,
            insetTop: inset,
            insetBottom: inset,
            fill: colourOf(lean),
          }),
          library.text(bars.filter(({ from, to, text }) => (to - from) * width >= widthOf(text)), {
            x: ({ from, to }: typeof bars[number]) => (from + to) / 2,
            y: ({ line }: typeof bars[number]) => line + 0.5,
            text: "text",
            fontSize: 11,
            fill: Math.abs(lean) >= DARK_FROM ? "#ffffff" : "#1a1a1a",
          }),
        ];
      }),
      textLine(library, "N", {
        textAnchor: "end",
        dx: width + countWidth,
        dy: -6,
        fontWeight: "bold",
      }),
      rows.map(({ count }, line) => {
        const dy = (line + 0.5) * pitch;
        return [
          labels[line].map((text, index, { length }) =>
            textLine(library, text, {
              textAnchor: "end",
              dx: -GAP,
              dy: dy + (index - (length - 1) / 2) * TEXT_HEIGHT,
            })
          ),
          textLine(library, count, { textAnchor: "end", dx: width + countWidth, dy }),
        ];
      }),
      legend.marks(library, legendStart, -top),
      notes.marks(library, -left, height + X_AXIS_HEIGHT),
    ],
  }));
}
