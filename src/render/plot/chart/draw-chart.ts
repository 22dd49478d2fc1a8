import { messageOf, SummaError } from "../../../core/errors.ts";
import type { Observable } from "../../../core/runtime/package-types.ts";
import { oneLine } from "../../../core/text-width.ts";
import { aroundAxes, drawFigure, type Layout, type Library, textLine, widthOf } from "../figure.ts";
import { legendBlock } from "../legend.ts";
import { notesBlock, wrapped } from "../notes.ts";
import { layOutAxis } from "./axes.ts";
import type { Chart, Scale } from "./chart.ts";
import { keyOf, keyWidthOf, type Look, MARK_ORDER, markOf, PALETTE } from "./marks.ts";

/** The default size of a panel, by the number of panels in a row. */
const PANEL_SIZES = [[520, 300], [310, 230], [220, 180], [170, 140]];
const COLUMN_GAP = 24;
const ROW_GAP = 14;
const TEXT_HEIGHT = 14;
/** Between an axis's label and those of its ticks. */
const LABEL_GAP = 8;
const NOTES_GAP = 4;

/** The length of an axis: the usual one, unless each of its levels would get too little or too much. */
function lengthOf(scale: Scale, usual: number, least: number, most = Infinity): number {
  if (scale.type !== "levels") return usual;
  const { length } = scale.levels;
  return Math.max(length * least, Math.min(usual, Math.max(2, length) * most));
}

/** How the panels stand in rows, and their size. */
function gridOf(chart: Chart) {
  const count = chart.panels?.length ?? 1;
  const columns = count === 4 ? 2 : Math.min(count, count > 9 ? 4 : 3);
  const rows = Math.ceil(count / columns);
  const [usualWidth, usualHeight] = PANEL_SIZES[columns - 1];
  const series = chart.legend?.labels.length ?? 1;
  const {
    width = lengthOf(chart.x, usualWidth, Math.max(20, 8 * series)),
    height = lengthOf(chart.y, usualHeight, Math.max(22, 12 * series), 36 + 20 * series),
  } = chart;
  const headings = chart.panels?.map((heading) => wrapped(heading, width)) ?? [];
  const headingHeight = Math.max(0, ...headings.map(({ length }) => length * TEXT_HEIGHT + 8));
  const rowGap = ROW_GAP + headingHeight;
  const band = (count: number, size: number, gap: number) => (
    { axis: null, round: false, paddingOuter: 0, paddingInner: count > 1 ? gap / (size + gap) : 0 }
  );
  return {
    panel: { width, height },
    width: columns * (width + COLUMN_GAP) - COLUMN_GAP,
    height: rows * (height + rowGap) - rowGap,
    headings,
    headingHeight,
    scales: chart.panels &&
      { fx: band(columns, width, COLUMN_GAP), fy: band(rows, height, rowGap) },
    placeOf: (panel: number) =>
      chart.panels && { fx: () => panel % columns, fy: () => Math.floor(panel / columns) },
  };
}

/** The scale of colours that the groups, and the user's own marks, are drawn with. */
function colourScale(
  { legend, marks }: Chart,
  given?: Observable.ScaleOptions,
): Observable.ScaleOptions | undefined {
  // Without groups, a scale that the user gave with marks is for those alone.
  if (!legend && marks) return undefined;
  const domain = legend?.labels ?? [""];
  return { type: "categorical", domain, ...!given?.scheme && { range: PALETTE }, ...given };
}

function lookOf(library: Library, chart: Chart, color?: Observable.ScaleOptions): Look {
  const scale = color && library.scale({ color });
  const dots = (chart.panels ?? [""]).map(() => 0);
  for (const layer of chart.layers) {
    if (layer.mark === "dots") dots[layer.panel] += layer.points.length;
  }
  return {
    colours: (chart.legend?.labels ?? [""]).map((label, series) =>
      scale?.apply(label) ?? PALETTE[series]
    ),
    dots: Math.max(...dots),
    marks: new Set(chart.layers.map(({ mark }) => mark)),
  };
}

function layOut(library: Library, chart: Chart): Layout {
  const { x: givenX, y: givenY, marginLeft, marginRight, marginTop, marginBottom, ...given } =
    (chart.plotOptions ?? {}) as Observable.PlotOptions;
  const color = colourScale(chart, given.color);
  const look = lookOf(library, chart, color);
  const grid = gridOf(chart);
  const x = layOutAxis(chart, "x", grid.panel.width);
  const y = layOutAxis(chart, "y", grid.panel.height);
  const xLabel = wrapped(chart.x.label, grid.width + 80);
  const yLabel = wrapped(chart.y.label, Math.max(grid.height + 60, 160));
  const roomFor = (lines: string[]) => lines[0] ? LABEL_GAP + lines.length * TEXT_HEIGHT : 0;
  const left = marginLeft ?? Math.max(y.depth + roomFor(yLabel), x.overhang[0]);
  const foot = marginBottom ?? x.depth + roomFor(xLabel) + NOTES_GAP;

  const legend = chart.legend && legendBlock(
    chart.legend,
    grid.width,
    keyWidthOf(look),
    (library, series, at) => keyOf(library, series, look, at),
  );
  const notes = notesBlock(chart.notes, Math.max(360, left + grid.width));
  const top = (marginTop ?? 0) + (legend?.height ?? 0) + grid.headingHeight;
  const right = marginRight ?? Math.max(
    x.overhang[1],
    (legend?.width ?? 0) - grid.width,
    notes.width - left - grid.width,
    Math.ceil(1.1 * widthOf(...grid.headings.flat())) - grid.panel.width,
  );

  const labelled = (lines: string[], labelOffset: number) => ({
    label: lines.map(oneLine).join("\n") || null,
    labelAnchor: "center",
    labelArrow: "none",
    labelOffset,
  } as const);
  // Shapes beyond limits that the user chose would run over the labels.
  const clip = givenX?.domain || givenY?.domain ? { clip: true } : {};
  const layers = chart.layers.toSorted((a, b) =>
    MARK_ORDER.indexOf(a.mark) - MARK_ORDER.indexOf(b.mark)
  );
  // What the user set for both axes beats our choice for each.
  const ofBoth = Object.fromEntries(
    Object.entries(given).filter(([name]) => name === "grid" || name === "nice"),
  );
  return {
    ...given,
    ...aroundAxes(grid, { left, right, top, bottom: foot + notes.height }),
    ...grid.scales,
    ...color && { color },
    x: {
      ...x.options,
      ...labelled(xLabel, x.depth + roomFor(xLabel) - NOTES_GAP),
      ...ofBoth,
      ...givenX,
    },
    y: { ...y.options, ...labelled(yLabel, y.depth + roomFor(yLabel)), ...ofBoth, ...givenY },
    marks: [
      layers.map((layer) =>
        markOf(library, layer, look, { ...grid.placeOf(layer.panel), ...clip })
      ),
      library.frame({ anchor: "bottom" }),
      chart.marks?.(library as never) as Observable.Markish,
      grid.headings.map((lines, panel) =>
        lines.map((line, index) =>
          textLine(library, line, {
            ...grid.placeOf(panel),
            dy: (index - lines.length) * TEXT_HEIGHT + 3,
            fontWeight: "bold",
          })
        )
      ),
      legend?.marks(library, 0, -top),
      notes.marks(library, -left, grid.height + foot),
    ],
  };
}

/** A chart's panels, under its legend and over its notes. */
export async function drawChart(chart: Chart): Promise<string> {
  try {
    return await drawFigure(chart, (library) => layOut(library, chart));
  } catch (cause) {
    if (cause instanceof SummaError || !(chart.marks || chart.plotOptions)) throw cause;
    const reason = `with your \`marks\` or \`plotOptions\`, it failed: ${messageOf(cause)}`;
    throw new SummaError("draw the plot", reason, { cause });
  }
}
