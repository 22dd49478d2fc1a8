import type { Observable } from "../../core/runtime/package-types.ts";
import {
  aroundAxes,
  drawFigure,
  type Library,
  LINE_HEIGHT,
  shortened,
  textLine,
  widthOf,
} from "./figure.ts";

/** All that a heat map of numbers from −1 to 1 shows. */
export interface HeatMapFigure {
  readonly title?: string;
  /** What the numbers are. It stands over the legend. */
  readonly subject: string;
  readonly rowLabels: readonly string[];
  readonly columnLabels: readonly string[];
  /** A tile whose value is NaN is an empty outline. */
  readonly tiles: readonly {
    readonly row: number;
    readonly column: number;
    readonly value: number;
    readonly text?: string;
  }[];
  /** The legend's labels. */
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
}

// Strength is opacity, so that 0 is the paper's own colour, whether that is light or dark.
const [POSITIVE, NEGATIVE] = ["#0b62a8", "#bf4b00"];
/** From this strength, white text has more contrast than dark text. */
const WHITE_FROM = 0.8;
const GUTTER = 8;
const LEGEND = { width: 200, height: 10, steps: 40 };
const LONGEST_LABEL = 32;
/** The side of the grid that tiles without text try to fill, and the bounds on their own sides. */
const BARE = { grid: 520, least: 13, most: 44 };

const SHADED = {
  fill: ({ value }: { value: number }) => value < 0 ? NEGATIVE : POSITIVE,
  fillOpacity: ({ value }: { value: number }) => Math.abs(value),
};

function tileSize({ tiles, columnLabels }: HeatMapFigure): { width: number; height: number } {
  const texts = new Set(tiles.flatMap(({ text }) => text ?? []));
  if (texts.size) return { width: Math.max(46, widthOf(...texts) + GUTTER), height: 34 };
  const side = Math.max(BARE.least, Math.min(BARE.most, BARE.grid / columnLabels.length));
  return { width: Math.floor(side), height: Math.floor(side) };
}

/** The bar of colours with its labels, in pixels from the top left corner of the grid. */
function legend(library: Library, figure: HeatMapFigure, top: number): Observable.Markish {
  const { width, height, steps } = LEGEND;
  const xOf = (value: number) => (value + 1) / 2 * width;
  const bands = Array.from({ length: steps }, (_, step) => ({ value: (2 * step + 1) / steps - 1 }));
  const y1 = top + LINE_HEIGHT;
  return [
    textLine(library, figure.subject, { dy: top + LINE_HEIGHT / 2 - 2 }),
    library.rect(bands, {
      x1: ({ value }: { value: number }) => xOf(value - 1 / steps),
      x2: ({ value }: { value: number }) => xOf(value + 1 / steps),
      y1,
      y2: y1 + height,
      ...SHADED,
    }),
    library.text(figure.ticks, {
      x: ({ value }: { value: number }) => xOf(value),
      y: y1 + height + 11,
      text: "label",
      fontSize: 11,
    }),
  ];
}

/** Tiles in a grid, with labels on the left and below, and a legend at the foot. */
export function drawHeatMap(figure: HeatMapFigure): Promise<string> {
  const [rowLabels, columnLabels] = [figure.rowLabels, figure.columnLabels]
    .map((labels) => labels.map((label) => shortened(label, LONGEST_LABEL)));
  const tile = tileSize(figure);
  const [width, height] = [tile.width * columnLabels.length, tile.height * rowLabels.length];
  const fontSize = Math.min(13, tile.height - 2);
  const lengthOf = (...labels: string[]) => Math.ceil(widthOf(...labels) * fontSize / 13);
  const isSlanted = lengthOf(...columnLabels) > tile.width;
  const reachOf = (label: string) => isSlanted ? Math.ceil(lengthOf(label) * Math.SQRT1_2) : 0;
  const labelsHeight = Math.max(...columnLabels.map(reachOf)) +
    (isSlanted ? LINE_HEIGHT : 2 * LINE_HEIGHT - GUTTER);
  const left = Math.max(
    lengthOf(...rowLabels) + GUTTER,
    ...columnLabels.map((label, column) => reachOf(label) - (column + 0.5) * tile.width),
  );
  const right = Math.max(0, Math.max(LEGEND.width, widthOf(figure.subject)) - width);
  const bottom = labelsHeight + 2 * LINE_HEIGHT;
  const description = `${figure.subject}: ${
    [...new Set([...columnLabels, ...rowLabels])].join("; ")
  }`;

  const tiles = figure.tiles.map((one) => (
    { ...one, x: (one.column + 0.5) * tile.width, y: (one.row + 0.5) * tile.height }
  ));
  const known = tiles.filter(({ value }) => !Number.isNaN(value));
  const box = {
    x1: ({ x }: typeof tiles[number]) => x - tile.width / 2,
    x2: ({ x }: typeof tiles[number]) => x + tile.width / 2,
    y1: ({ y }: typeof tiles[number]) => y - tile.height / 2,
    y2: ({ y }: typeof tiles[number]) => y + tile.height / 2,
    inset: tile.height > 20 ? 1 : 0.5,
  } satisfies Observable.RectOptions;

  return drawFigure({ title: figure.title, description }, (library) => ({
    ...aroundAxes({ width, height }, { left, right, top: 0, bottom }),
    x: { domain: [0, width], axis: null },
    y: { domain: [height, 0], axis: null },
    color: { type: "identity" },
    opacity: { type: "identity" },
    marks: [
      library.rect(known, { ...box, ...SHADED }),
      library.rect(tiles.filter(({ value }) => Number.isNaN(value)), {
        ...box,
        stroke: "currentColor",
        strokeOpacity: 0.3,
        strokeDasharray: "2 2",
      }),
      library.text(tiles.filter(({ text }) => text), {
        x: "x",
        y: "y",
        text: "text",
        fontSize: 12,
        fill: ({ value }: { value: number }) =>
          Math.abs(value) >= WHITE_FROM ? "#ffffff" : "currentColor",
      }),
      library.text(rowLabels, {
        x: -GUTTER,
        y: (_: unknown, row: number) => (row + 0.5) * tile.height,
        textAnchor: "end",
        fontSize,
      }),
      library.text(columnLabels, {
        x: (_: unknown, column: number) => (column + 0.5) * tile.width,
        y: height + GUTTER + (isSlanted ? 0 : 4),
        fontSize,
        ...isSlanted && { rotate: -45, textAnchor: "end" },
      }),
      legend(library, figure, height + labelsHeight),
    ],
  }));
}
