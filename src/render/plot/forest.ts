import type { Tick } from "../../core/axis.ts";
import { oneLine } from "../../core/text-width.ts";
import { estimator } from "../pages/measure.ts";
import {
  aroundAxes,
  axisOf,
  drawFigure,
  FONT_SIZE,
  LINE_HEIGHT,
  strokeOf,
  textLine,
  widthOf,
} from "./figure.ts";
import { notesBlock, wrapped } from "./notes.ts";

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

/** Text beside the axis, with a cell for each row. Its header may have several lines. */
export interface ForestColumn {
  readonly header: string;
  readonly cells: readonly {
    readonly text: string;
    readonly indent?: number;
    readonly bold?: boolean;
  }[];
}

/** All that a forest plot shows. `width` is that of its axis. */
export interface ForestFigure {
  readonly title?: string;
  /** What its estimates are. */
  readonly name: string;
  readonly width: number;
  readonly xLabel: string;
  readonly ticks: readonly Tick[];
  readonly nullPlace?: number;
  /** One for each row. */
  readonly marks: readonly (ForestMark | undefined)[];
  /** The columns on each side of the axis. */
  readonly left: readonly ForestColumn[];
  readonly right: readonly ForestColumn[];
  readonly notes: readonly string[];
}

const GUTTER = 16;
const SPACE_WIDTH = 4;

const headerLines = ({ header }: ForestColumn) => header.split("\n");

/** The column with a header of up to `lines` lines, if one line would be wider than its cells. */
function narrowed(column: ForestColumn, lines: number): ForestColumn {
  if (headerLines(column).length > 1) return column;
  const cells = widthOf(...column.cells.map(({ text }) => text));
  const parts = wrapped(column.header, Math.max(cells, widthOf(column.header) / lines));
  return parts.length > lines ? column : { ...column, header: parts.join("\n") };
}

/**
 * The room that some columns take, each with a gutter. Text is measured letter by letter: the slack
 * of `widthOf` would add up over the columns, and a page shrinks a wide figure with its type.
 */
function roomFor(columns: readonly ForestColumn[]): number {
  const ruler = estimator();
  const cellWidth = ({ text, indent = 0, bold = false }: ForestColumn["cells"][0]) =>
    Math.ceil(FONT_SIZE * ruler(oneLine(text), bold)) + SPACE_WIDTH * indent;
  return columns.reduce((sum, column) => {
    const headers = headerLines(column).map((text) => ({ text, bold: true }));
    return sum + Math.max(...[...headers, ...column.cells].map(cellWidth)) + GUTTER;
  }, 0);
}

/** Estimates with their intervals on an axis, between columns of labels and numbers. */
export function drawForest(figure: ForestFigure): Promise<string> {
  const { ticks, nullPlace } = figure;
  const lines = Math.max(
    ...[...figure.left, ...figure.right].map((one) => headerLines(one).length),
  );
  const [before, after] = [figure.left, figure.right]
    .map((side) => side.map((column) => narrowed(column, lines)));
  const [left, right] = [before, after].map(roomFor);
  const placed = (columns: readonly ForestColumn[], start: number) =>
    columns.map((column, index) => ({ column, dx: start + roomFor(columns.slice(0, index)) }));
  const columns = [...placed(before, -left), ...placed(after, figure.width + GUTTER)];
  const height = figure.marks.length * LINE_HEIGHT;
  const notes = notesBlock(figure.notes, left + figure.width + right);
  const top = LINE_HEIGHT * lines;
  const axisRoom = 2 * LINE_HEIGHT;
  const bottom = axisRoom + notes.height;
  const marks = figure.marks.flatMap((mark, y) => mark ? [{ ...mark, y }] : []);
  const { stroke } = strokeOf(0);
  const rowText = (y: number) =>
    columns.map(({ column }) => column.cells[y].text).filter(Boolean).join(" ");
  const description = `${figure.name}: ${figure.marks.map((_, y) => rowText(y)).join("; ")}`;

  return drawFigure({ title: figure.title, description }, (library) => {
    const write = ({ text, indent = 0, bold }: ForestColumn["cells"][0], dx: number, y: number) =>
      text
        ? textLine(library, text, {
          dx: dx + SPACE_WIDTH * indent,
          dy: (y + 0.5) * LINE_HEIGHT,
          ...bold && { fontWeight: "bold" },
        })
        : null;
    const points = (isReference: boolean) =>
      marks.filter((mark) => mark.isReference === isReference && mark.point !== undefined);
    const square = { x: "point", y: "y", symbol: "square", r: 4, stroke } as const;
    return {
      ...aroundAxes({ width: figure.width, height }, {
        left,
        right,
        top,
        bottom,
      }),
      y: { domain: [figure.marks.length - 0.5, -0.5], axis: null },
      marks: [
        columns.map(({ column, dx }) =>
          headerLines(column).map((text, y, all) => write({ text, bold: true }, dx, y - all.length))
        ),
        figure.marks.map((_, y) => columns.map(({ column, dx }) => write(column.cells[y], dx, y))),
        notes.marks(library, -left, height + axisRoom),
        library.frame({ anchor: "bottom" }),
        axisOf(library, "x", ticks),
        textLine(library, figure.xLabel, { frameAnchor: "bottom", textAnchor: "middle", dy: 36 }),
        library.ruleX(nullPlace === undefined ? [] : [nullPlace], { strokeDasharray: "3 3" }),
        library.ruleY(marks.filter(({ interval }) => interval), {
          y: "y",
          x1: ({ interval }: Required<ForestMark>) => interval[0],
          x2: ({ interval }: Required<ForestMark>) => interval[1],
          stroke,
          strokeWidth: 1.75,
        }),
        library.dot(marks.flatMap(({ arrows, y }) => arrows.map((x) => ({ x, y }))), {
          x: "x",
          y: "y",
          symbol: "triangle",
          rotate: ({ x }: { x: number }) => x ? 90 : -90,
          r: 3.5,
          fill: stroke,
        }),
        library.dot(points(true), square),
        library.dot(points(false), { ...square, fill: stroke }),
      ],
    };
  });
}
