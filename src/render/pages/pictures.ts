/** How figures and the pictures in cells are fitted to a page. Lengths are twips. */

import type { FigureBlock, PictureFrame } from "./blocks.ts";
import { textHeight, TWIPS_PER_PIXEL, USUAL_POINTS } from "./measure.ts";
import type { Room } from "./paging.ts";

/** The size of a picture, shrunk to fit its room. */
export function fitted({ width, height }: PictureFrame, room: Partial<Room>): Room {
  const scale = Math.min(
    TWIPS_PER_PIXEL,
    Math.max(TWIPS_PER_PIXEL, room.width ?? Infinity) / width,
    Math.max(TWIPS_PER_PIXEL, room.height ?? Infinity) / height,
  );
  return { width: Math.round(width * scale), height: Math.round(height * scale) };
}

/** The size of a figure that leaves room on its page for a heading and for its caption. */
export function figureSize(figure: FigureBlock, { width, height }: Room): Room {
  const spare = textHeight(figure.caption ?? [], width, USUAL_POINTS) + height / 10;
  return fitted(figure, { width, height: Math.max(height / 2, height - spare) });
}

/** A figure in black ink, without the styles that it has for a dark screen. */
export function forPaper(svg: string): string {
  return svg.replace(/<style>@media[^<]*<\/style>/g, "").replaceAll('="currentColor"', '="black"');
}
