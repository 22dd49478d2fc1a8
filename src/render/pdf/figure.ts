/** A plot in a PDF. Lengths are points. */

import { listOf, show, SummaError } from "../../core/errors.ts";
import { missingCharacters, svgToPng } from "../graphic/rasterise.ts";
import type { FigureBlock } from "../pages/blocks.ts";
import { SPACE, USUAL_POINTS } from "../pages/measure.ts";
import type { Room } from "../pages/paging.ts";
import { figureSize, forPaper } from "../pages/pictures.ts";
import { type Canvas, toPoints } from "./canvas.ts";
import { ACTION } from "./libraries.ts";
import { type Strip, stripsOf, TIE } from "./paginate.ts";
import { BLOCK_SPACE } from "./prose.ts";
import type { Step } from "./svg-style.ts";
import { vectorsOf } from "./svg.ts";

/** What a note calls a figure, and the user's own fonts. */
export interface FigureSetting {
  readonly name: string;
  readonly fonts: readonly Uint8Array[];
}

async function pixelsOf(canvas: Canvas, figure: FigureBlock, { name, fonts }: FigureSetting) {
  const svg = forPaper(figure.svg);
  const missing = await missingCharacters(svg, { fonts });
  const png = missing.length ? undefined : await svgToPng(svg, { fonts });
  if (!png) {
    throw new SummaError(
      ACTION,
      missing.length
        ? `no font has ${listOf(missing.map(show))}. Pass the bytes of one that does as \`fonts\`.`
        : `${name} has malformed SVG.`,
    );
  }
  canvas.note(
    `${name} uses features of SVG that summa cannot draw as lines, so it is a picture made of ` +
      "pixels, whose text cannot be selected.",
  );
  return ((pdf) => pdf.image(png, 0, 0, { width: figure.width, height: figure.height })) as Step;
}

/** What draws a figure at the origin, `width` wide: as lines and text if it can, or else as pixels. */
export async function figureStep(
  canvas: Canvas,
  figure: FigureBlock,
  width: number,
  setting: FigureSetting,
): Promise<Step> {
  const step = await vectorsOf(forPaper(figure.svg), canvas.typesetter) ??
    await pixelsOf(canvas, figure, setting);
  return (pdf) =>
    step(pdf.scale(width / figure.width).rect(0, 0, figure.width, figure.height).clip());
}

/** A figure that fits its room, and its caption. */
export async function figureStrips(
  canvas: Canvas,
  figure: FigureBlock,
  room: Room,
  setting: FigureSetting,
): Promise<Strip[]> {
  const { pdf, typesetter } = canvas;
  const size = figureSize(figure, room);
  const step = await figureStep(canvas, figure, toPoints(size.width), setting);
  const lines = figure.caption
    ? typesetter.lines(figure.caption, { points: USUAL_POINTS }, toPoints(room.width))
    : [];
  const picture: Strip = {
    height: toPoints(size.height),
    space: BLOCK_SPACE,
    tie: lines.length ? TIE.firm : TIE.none,
    draw(left, top) {
      step(pdf.save().translate(left, top));
      pdf.restore();
    },
  };
  return [picture, ...stripsOf(lines, toPoints(SPACE.caption), TIE.none)];
}
