/** A plot of data as plain shapes in the data's own units. Dates are milliseconds. */

import { styleNumber } from "../../../core/format/style.ts";
import { underTheme } from "../../../core/theme/active.ts";
import type { ThemeElements } from "../../../core/theme/elements.ts";

/** One of the two axes. */
export type Side = "x" | "y";

/** An axis of numbers or dates. */
export interface Measure {
  readonly type: "number" | "date";
  readonly label: string;
  /** Whether shapes stand on its zero, as bars do. */
  readonly fromZero?: boolean;
  /** Whether only whole numbers can be ticks. */
  readonly isWhole?: boolean;
  /** Whether it is a y axis of ratios, and so logarithmic. */
  readonly isRatio?: boolean;
  /** The values that are best as ticks, if their labels have room. */
  readonly ticks?: readonly number[];
}

/** An axis of categories, which stand at 1, 2, 3 and so on. */
export interface Levels {
  readonly type: "levels";
  readonly label: string;
  readonly levels: readonly string[];
}

/** What an axis shows. */
export type Scale = Measure | Levels;

/** A place on the two axes. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Two places: the ends of a line, or opposite corners of a rectangle. */
export interface Pair {
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
  /** How dark a cell is, from 0 to 1. */
  readonly shade?: number;
}

/**
 * Shapes of one kind. A band is the area between the two ends of a run of pairs. Dots are rows of
 * the data, and markers are statistics. A guide is a line to compare with.
 */
export type Shapes =
  | { readonly mark: "dots" | "markers" | "line" | "guide"; readonly points: readonly Point[] }
  | {
    readonly mark: "bars" | "boxes" | "cells" | "band" | "whiskers" | "medians";
    readonly pairs: readonly Pair[];
  };

/** The shapes of one group in one panel. */
export type Layer = Shapes & { readonly series: number; readonly panel: number };

/** Shapes on two axes. */
export interface Drawing {
  readonly x: Scale;
  readonly y: Scale;
  readonly layers: readonly Layer[];
}

/** Options of Observable Plot, by the name of a scale or a margin. */
export type LibraryOptions = Readonly<Record<string, unknown>>;

/** All that a plot of data shows. `width` and `height` are those of one panel's axes. */
export interface Chart extends Drawing {
  readonly title?: string;
  readonly description: string;
  readonly width?: number;
  readonly height?: number;
  readonly legend?: { readonly title: string; readonly labels: readonly string[] };
  /** The heading of each panel, if the plot is split. */
  readonly panels?: readonly string[];
  readonly notes: readonly string[];
  /** A number at some decimals. `isGrouped` says whether its thousands are marked. */
  readonly formatNumber: (value: number, digits: number, isGrouped: boolean) => string;
  readonly plotOptions?: LibraryOptions;
  readonly marks?: (library: never) => unknown;
}

/** The least and the greatest place that some shapes have along an axis. */
export function extentOf(layers: readonly Layer[], side: Side): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const layer of layers) {
    const values = "points" in layer
      ? layer.points.map((point) => point[side])
      : layer.pairs.flatMap((pair) => [pair[`${side}1`], pair[`${side}2`]]);
    for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return [low, high];
}

/** The drawing with its axes exchanged. */
export function transposed({ x, y, layers }: Drawing): Drawing {
  return {
    x: y,
    y: x,
    layers: layers.map((layer) =>
      "points" in layer ? { ...layer, points: layer.points.map(({ x, y }) => ({ x: y, y: x })) } : {
        ...layer,
        pairs: layer.pairs.map(({ x1, y1, x2, y2 }) => ({ x1: y1, y1: x1, x2: y2, y2: x2 })),
      }
    ),
  };
}

/** A chart's `formatNumber`, with the marks of a theme. */
export function numberFormatOf(theme: ThemeElements): Chart["formatNumber"] {
  return (value, digits, isGrouped) =>
    underTheme(theme, () => styleNumber(value, { digits, ...!isGrouped && { bigMark: "" } }));
}
