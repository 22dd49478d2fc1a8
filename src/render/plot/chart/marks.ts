import type { Observable } from "../../../core/runtime/package-types.ts";
import { type Library, strokeOf } from "../figure.ts";
import { type Anchor, swatch } from "../legend.ts";
import type { Layer, Shapes } from "./chart.ts";

/** A colour for each group: those of curves, then six more that show on light and on dark paper. */
export const PALETTE: readonly string[] = [
  ...[0, 1, 2, 3, 4, 5].map((series) => strokeOf(series).stroke),
  ...["#8560d0", "#1a9bc4", "#a0603c", "#6f9a1f", "#d6336c", "#4f7a7a"],
];

const SYMBOLS = ["circle", "triangle", "square", "diamond", "wye", "star", "cross"] as const;
const BAR_OPACITY = 0.85;
const BOX_OPACITY = 0.14;
const KEY_LENGTH = 26;

/** From the back to the front. */
export const MARK_ORDER: readonly Shapes["mark"][] = [
  "cells",
  "band",
  "bars",
  "boxes",
  "guide",
  "dots",
  "whiskers",
  "medians",
  "line",
  "markers",
];

/** What the look of a layer depends on, besides its own shapes. */
export interface Look {
  readonly colours: readonly string[];
  /** How many dots the fullest panel has. */
  readonly dots: number;
  /** The kinds of shape in the whole chart. */
  readonly marks: ReadonlySet<Shapes["mark"]>;
}

const symbolOf = (series: number) => SYMBOLS[series % SYMBOLS.length];

function lineStyle(series: number, stroke: string) {
  return { ...strokeOf(series), stroke, strokeWidth: 2, strokeLinecap: "butt" };
}

/** Dots shrink and fade as they crowd, so that their density shows. */
function dotStyle({ dots, marks }: Look) {
  const [r, opacity] = dots <= 100 ? [3.2, 0.75] : dots <= 600 ? [2.7, 0.6] : [1.8, 0.35];
  return { r: marks.has("boxes") ? 0.8 * r : r, fillOpacity: opacity };
}

/** A layer as a mark of Observable Plot. `shared` puts it in its panel. */
export function markOf(
  library: Library,
  layer: Layer,
  look: Look,
  shared: Observable.MarkOptions,
): Observable.Markish {
  const { series } = layer;
  const colour = look.colours[series];
  const data = "points" in layer ? layer.points : layer.pairs;
  const at = { ...shared, x: "x", y: "y" };
  const between = { ...shared, x1: "x1", y1: "y1", x2: "x2", y2: "y2" };
  const dot = { ...at, fill: colour, symbol: symbolOf(series) };
  const rule = { ...between, stroke: colour, strokeLinecap: "butt" };
  switch (layer.mark) {
    case "dots":
      return library.dot(data, { ...dot, ...dotStyle(look) });
    case "markers":
      return library.dot(data, { ...dot, r: 4 });
    case "line":
      // Over shaded cells, a line of their own colour would be lost.
      return library.line(data, {
        ...at,
        ...lineStyle(series, look.marks.has("cells") ? PALETTE[1] : colour),
      });
    case "guide": {
      const stroke = look.colours.length > 1 ? colour : "currentColor";
      return library.line(data, { ...at, stroke, strokeWidth: 1 });
    }
    case "band":
      return library.area(data, { ...between, fill: colour, fillOpacity: 0.16 });
    case "bars":
      return library.rect(data, { ...between, fill: colour, fillOpacity: BAR_OPACITY, inset: 0.4 });
    case "boxes":
      return library.rect(data, {
        ...rule,
        strokeWidth: 1.25,
        fill: colour,
        fillOpacity: BOX_OPACITY,
      });
    case "cells": {
      const fillOpacity = { value: "shade", scale: null };
      return library.rect(data, { ...between, fill: colour, fillOpacity, inset: 0.2 });
    }
    case "whiskers":
      return library.link(data, { ...rule, strokeWidth: 1.25 });
    case "medians":
      return library.link(data, { ...rule, strokeWidth: 3 });
  }
}

function hasLineKey({ marks }: Pick<Look, "marks">): boolean {
  return marks.has("line") && !marks.has("bars");
}

/** How many pixels wide a key of the legend is. */
export function keyWidthOf(look: Pick<Look, "marks">): number {
  return hasLineKey(look) ? KEY_LENGTH : 13;
}

/** A sample of what a group is drawn with. */
export function keyOf(
  library: Library,
  series: number,
  look: Look,
  at: Anchor,
): Observable.Markish {
  const { marks } = look;
  const colour = look.colours[series];
  if (marks.has("bars") || marks.has("boxes")) return swatch(library, at, colour, BAR_OPACITY);
  const shape = {
    draw(path: { moveTo(x: number, y: number): void; lineTo(x: number, y: number): void }) {
      path.moveTo(-KEY_LENGTH / 2, 0);
      path.lineTo(KEY_LENGTH / 2, 0);
    },
  };
  return [
    hasLineKey(look)
      ? library.vector([0], { ...at, ...lineStyle(series, colour), anchor: "start", shape })
      : null,
    marks.has("dots") || marks.has("markers")
      ? library.dot([0], { ...at, r: 4, fill: colour, symbol: symbolOf(series) })
      : null,
  ];
}
