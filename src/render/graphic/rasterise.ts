import { loadPackage, readPackageFile } from "../../core/runtime/packages.ts";
import { readArimo } from "./arimo.ts";

/** An SVG document as resvg has read it. Its text is an SVG with each text turned into outlines. */
interface Drawing {
  render(): { asPng(): Uint8Array; free(): void };
  toString(): string;
  free(): void;
}

/** What we use of resvg. */
interface Library {
  initWasm(module: Uint8Array): Promise<void>;
  Resvg: new (svg: string, options: object) => Drawing;
}

/** How to draw an SVG document as pixels. */
export interface RasterOptions {
  /** Pixels to a CSS pixel. Default: 3, which is 288 to the inch. */
  readonly scale?: number;
  /** Font files for the characters that summa's own font lacks. */
  readonly fonts?: readonly Uint8Array[];
}

/** A code point that Unicode will never assign, so every font draws its empty box for it. */
const NO_CHARACTER = "\u{10ffff}";

/** Beyond ASCII, and with ink of its own. */
const MAY_BE_MISSING = /[^\p{ASCII}\p{White_Space}\p{Default_Ignorable_Code_Point}]/gu;

async function load(): Promise<{ library: Library; fonts: Uint8Array[] } | undefined> {
  const library = await loadPackage<Library>("@resvg/resvg-wasm");
  const module = await readPackageFile("@resvg/resvg-wasm", "/index_bg.wasm");
  if (!module) return undefined;
  const fonts = await readArimo(["regular", "bold"]);
  if (!fonts) return undefined;
  await library.initWasm(module).catch((error) => {
    // The user's own code may have started the same copy.
    if (!/already initialized/i.test(String(error))) throw error;
  });
  return { library, fonts };
}

let loaded: Awaited<ReturnType<typeof load>>;

/** resvg gives up on a second font for a text in which only the first joins a letter and its accent. */
function composed(svg: string): string {
  return svg.replace(/[^<>]+/g, (text) => text.normalize());
}

/** What `use` makes of a document, unless it is malformed or Deno forbids reading the rasteriser. */
async function withDrawing<Result>(
  svg: string,
  { scale = 3, fonts = [] }: RasterOptions,
  use: (drawing: Drawing) => Result,
): Promise<Result | undefined> {
  loaded ??= await load();
  if (!loaded) return undefined;
  const fontBuffers = [...loaded.fonts, ...fonts];
  let drawing: Drawing;
  try {
    drawing = new loaded.library.Resvg(composed(svg), {
      fitTo: { mode: "zoom", value: scale },
      font: { fontBuffers, defaultFontFamily: "Arimo", sansSerifFamily: "Arimo" },
    });
  } catch {
    return undefined;
  }
  try {
    return use(drawing);
  } finally {
    drawing.free();
  }
}

/**
 * An SVG document as a PNG, unless it is malformed or Deno forbids reading the rasteriser. A
 * character that no font has becomes an empty box.
 */
export function svgToPng(
  svg: string,
  options: RasterOptions = {},
): Promise<Uint8Array | undefined> {
  return withDrawing(svg, options, (drawing) => {
    const image = drawing.render();
    const png = image.asPng();
    image.free();
    return png;
  });
}

/** The characters in the text of an SVG document that `svgToPng` would draw as empty boxes. */
export async function missingCharacters(
  svg: string,
  options: RasterOptions = {},
): Promise<string[]> {
  const characters = [...new Set(composed(svg).replace(/<[^>]*>/g, "").match(MAY_BE_MISSING))];
  if (!characters.length) return [];
  // resvg does not report them, so each one's outline is compared with that of the box.
  const texts = [NO_CHARACTER, ...characters].map((text, id) => `<text id="c${id}">${text}</text>`);
  const sample = `<svg xmlns="http://www.w3.org/2000/svg">${texts.join("")}</svg>`;
  const drawn = await withDrawing(sample, options, String);
  if (drawn === undefined) return [];
  const outline = (id: number) => drawn.match(new RegExp(`id="c${id}">\\s*(<path[^>]*)`))?.[1];
  return characters.filter((_, index) => [outline(0), undefined].includes(outline(index + 1)));
}
