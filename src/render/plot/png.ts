import type { AbortOptions } from "../../core/abort.ts";
import { listOf, show, SummaError } from "../../core/errors.ts";
import { is, type Rules, toArray } from "../../core/options.ts";
import { withResolution } from "../graphic/png.ts";
import { missingCharacters, svgToPng } from "../graphic/rasterise.ts";
import { FONTS_RULE } from "../pdf/options.ts";

/**
 * The options of a plot as a PNG.
 *
 * @example
 * ```ts
 * import { exampleTrial, type PngOptions, survfit } from "@summa/tables";
 *
 * const options: PngOptions = { dpi: 600 };
 * await survfit("Surv(months, death) ~ arm", exampleTrial()).plot().save("figure.png", options);
 * ```
 */
export interface PngOptions extends AbortOptions {
  /** Pixels to the inch. At 96 the PNG has the plot's own width and height. Default: 300. */
  readonly dpi?: number;
  /**
   * The bytes of TrueType or OpenType files, for characters beyond Latin, Greek, Cyrillic and
   * Hebrew.
   */
  readonly fonts?: Uint8Array | readonly Uint8Array[];
}

/** The rules of `PngOptions`. */
export const PNG_RULES: Rules<PngOptions> = {
  dpi: is.wholeNumber(24, 2400),
  fonts: FONTS_RULE,
  signal: is.signal,
};

/** CSS pixels to the inch. */
export const SCREEN_DPI = 96;

const ACTION = "draw the plot as a PNG";

/** At four bytes each, and a copy, more would exhaust the rasteriser's memory. */
const MOST_PIXELS = 150_000_000;

/** A figure's width and height in CSS pixels, from its first tag. */
function sizeOf(svg: string): { width: number; height: number } {
  const [width, height] = [/ width="([^"]*)"/, / height="([^"]*)"/].map((attribute) =>
    Number(svg.match(attribute)?.[1])
  );
  return { width, height };
}

function checkSize(svg: string, dpi: number): void {
  const { width, height } = sizeOf(svg);
  const mostDpi = Math.floor(SCREEN_DPI * Math.sqrt(MOST_PIXELS / (width * height)));
  if (dpi <= mostDpi) return;
  throw new SummaError(
    ACTION,
    `at ${dpi} dpi it would have more than ${MOST_PIXELS / 1e6} million pixels. Set \`dpi\` to ` +
      `${mostDpi} or less, or save it as .svg.`,
  );
}

/** A figure as a PNG in its light colours. Throws rather than leave out a character. */
export async function figureToPng(
  svg: string,
  { dpi = 300, fonts = [] }: PngOptions,
): Promise<Uint8Array> {
  checkSize(svg, dpi);
  const options = { scale: dpi / SCREEN_DPI, fonts: toArray(fonts) };
  const missing = await missingCharacters(svg, options);
  if (missing.length) {
    throw new SummaError(
      ACTION,
      `no font has ${listOf(missing.map(show))}. Pass the bytes of a .ttf, .otf or .ttc file ` +
        "that does as `fonts`, or save the plot as .svg.",
    );
  }
  const png = await svgToPng(svg, options);
  if (png) return withResolution(png, dpi);
  throw new SummaError(
    ACTION,
    "Deno may not read the rasteriser and its font, or the plot's SVG is malformed. Run with " +
      "--allow-read, or save the plot as .svg.",
  );
}
