/** What a document is made of, whatever its format. */

import type { Grid } from "../../core/grid.ts";
import type { TextRun } from "../../core/rich-text.ts";

/** Styled text in which a run can be a link, to an http, https or mailto address in ASCII. */
export type Prose = readonly (TextRun & { readonly href?: string })[];

/** An item of a list. `depth` is 0 at the top, and grows by one at most. A bullet has no `number`. */
export interface ListItem {
  readonly depth: number;
  readonly number?: number;
  readonly text: Prose;
}

/**
 * For each item, the first item of its series: the siblings that are numbered or bulleted with it.
 */
export function seriesStarts(items: readonly ListItem[]): ListItem[] {
  const open: ListItem[] = [];
  return items.map((item) => {
    const [start] = open.splice(item.depth);
    open.push(start && typeof start.number === typeof item.number ? start : item);
    return open[item.depth];
  });
}

/** The size of a picture in CSS pixels, and what it shows. */
export interface PictureFrame {
  readonly width: number;
  readonly height: number;
  readonly description: string;
}

/** A plot. Its caption stands under it, on the same page. */
export interface FigureBlock extends PictureFrame {
  readonly kind: "figure";
  readonly svg: string;
  readonly caption?: Prose;
}

/** One part of a document. A text's `level` is that of a heading, from 1 to 6, or else 0. */
export type Block =
  | { readonly kind: "table"; readonly grid: Grid }
  | { readonly kind: "text"; readonly text: Prose; readonly level: number }
  | { readonly kind: "list"; readonly items: readonly ListItem[] }
  | FigureBlock;
