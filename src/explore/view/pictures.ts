/** Small charts, as images: an untrusted notebook shows those, and strips inline SVG. */
import { escapeHtml } from "../../core/escape-html.ts";
import { svgDataUrl } from "../../render/graphic/data-url.ts";
import { strokeOf } from "../../render/plot/figure.ts";
import type { Series } from "./distribution.ts";

/** The colour of ungrouped data. It stands out from a light page and from a dark one. */
export const INK = "#4a90c4";

/** The colour of a series, given how many there are. */
export function colourOf(series: number, count: number): string {
  return count > 1 ? strokeOf(series).stroke : INK;
}

const round = (length: number) => Number(length.toFixed(1));

function image(width: number, height: number, description: string, content: string): string {
  const svg =
    `<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 ${width} ${height}'>${content}</svg>`;
  return `<img src="${svgDataUrl(svg)}" width="${width}" height="${height}" ` +
    `alt="${escapeHtml(description)}" style="vertical-align:middle;margin:0;background:none">`;
}

/** Each series as shares of its total, scaled so that the tallest of all is 1. */
function scaled(series: Series, totals: readonly number[]): number[][] {
  const shares = series.map((counts, at) => counts.map((count) => count / totals[at] || 0));
  const tallest = Math.max(...shares.flat());
  return shares.map((some) => some.map((share) => share / tallest || 0));
}

/** Upright bars, each a stroke. One that is not empty is at least a pixel high. */
function bars(
  heights: readonly number[],
  xOf: (at: number) => number,
  width: number,
  height: number,
  colour: string,
): string {
  const path = heights.map((share, at) =>
    share ? `M${round(xOf(at))} ${height}v-${Math.ceil(share * height)}` : ""
  );
  return `<path stroke='${colour}' stroke-width='${round(width)}' d='${path.join("")}'/>`;
}

/** The filled outline of a histogram that stands on the line `base`. */
function outline(
  heights: readonly number[],
  width: number,
  height: number,
  base: number,
  colour: string,
): string {
  const step = round(width / heights.length);
  const path = heights.map((share) => `V${base - Math.ceil(share * (height - 1))}h${step}`);
  return `<path color='${colour}' d='M0 ${base}${path.join("")}V${base}'/>`;
}

/** The counts that a chart shows, and how many values each series is out of. */
export interface Counts {
  readonly series: Series;
  readonly totals: readonly number[];
  readonly isHistogram: boolean;
}

/**
 * The histograms of groups on one scale: overlapping, or each in a strip of its own if there is
 * room.
 */
function histograms({ series, totals }: Counts, width: number, height: number): string {
  const isStacked = height >= 20 * series.length;
  const strip = isStacked ? Math.floor(height / series.length) : height;
  const paths = scaled(series, totals).map((heights, at) =>
    outline(
      heights,
      width,
      strip - (isStacked ? 3 : 0),
      isStacked ? (at + 1) * strip - 1 : height,
      colourOf(at, series.length),
    )
  );
  const opacity = isStacked ? 0.6 : 0.2;
  return `<g stroke='currentColor' fill='currentColor' fill-opacity='${opacity}'>` +
    `${paths.join("")}</g>`;
}

/** A chart of bins or levels. Where bars are few, those of groups stand side by side. */
export function chart(
  counts: Counts,
  [width, height]: readonly [number, number],
  description: string,
): string {
  const { series, totals, isHistogram } = counts;
  const { length } = series[0];
  if (isHistogram && series.length > 1 && length > 6) {
    return image(width, height, description, histograms(counts, width, height));
  }
  // A few bars keep a bar's width, rather than become blocks.
  const step = isHistogram ? width / length : Math.min(width / length, 14 + 6 * series.length);
  const bar = Math.min(step - (isHistogram && series.length === 1 ? 0.8 : 3), width / 4) /
    series.length;
  const marks = scaled(series, totals).map((heights, at) => {
    const xOf = (place: number) => (place + 0.5) * step + (at - (series.length - 1) / 2) * bar;
    return bars(heights, xOf, bar, height, colourOf(at, series.length));
  });
  const base = `<path stroke='#888' stroke-opacity='.5' d='M0 ${height}H${round(step * length)}'/>`;
  return image(width, height, description, base + marks.join(""));
}
