import type { Tick } from "../../core/axis.ts";
import { escapeHtml } from "../../core/escape-html.ts";
import type { Observable } from "../../core/runtime/package-types.ts";
import { loadPackage } from "../../core/runtime/packages.ts";
import { oneLine, textWidth } from "../../core/text-width.ts";

/** Observable Plot, once it is loaded. */
export type Library = typeof Observable;

/** The width of a character in pixels: a generous mean, as no font can be measured here. */
export const CHARACTER_WIDTH = 7.6;

/** The size of a figure's type, in pixels. */
export const FONT_SIZE = 13;

/** The distance between lines of text, in pixels. */
export const LINE_HEIGHT = 22;

/** The clear space around a figure, in pixels. */
const PADDING = 16;

/** Darkened from Okabe and Ito's colours where needed, for a contrast of 3:1 on both papers. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#a67c00", "#808080"];
const DASHES = [undefined, "7 3", "2 3", "9 3 2 3", "14 4"];

// An <img> cannot see the page's colours, so a figure brings its own paper. The light colours are
// attributes, for programs that read no style sheet.
const LIGHT = { ink: "#1a1a1a", paper: "#ffffff" };
const DARK_STYLE = "@media screen and (prefers-color-scheme:dark){" +
  ".summa-plot{color:#e8e8e8}.summa-plot>.summa-paper{fill:#111111}}";

/** The colour and dashes of a series. The first 30 all differ. */
export function strokeOf(series: number): { stroke: string; strokeDasharray?: string } {
  return {
    stroke: COLOURS[series % COLOURS.length],
    strokeDasharray: DASHES[series % DASHES.length],
  };
}

/** About how many pixels the widest of some texts fills. */
export function widthOf(...texts: readonly string[]): number {
  return Math.ceil(CHARACTER_WIDTH * Math.max(0, ...texts.map((text) => textWidth(oneLine(text)))));
}

/**
 * A label of at most `most` characters. Both ends stay, since the items of a questionnaire often
 * differ only at one of them.
 */
export function shortened(label: string, most: number): string {
  const characters = [...oneLine(label)];
  if (characters.length <= most) return characters.join("");
  const half = Math.floor(most / 2);
  return `${characters.slice(0, half).join("")}…${characters.slice(1 - half).join("")}`;
}

/** One line of text, by default measured from the top left corner of the axes. */
export function textLine(
  library: Library,
  text: string,
  options: Observable.TextOptions,
): Observable.Markish {
  const defaults = { frameAnchor: "top-left", lineAnchor: "middle", textAnchor: "start" } as const;
  return library.text([oneLine(text)], { ...defaults, ...options });
}

/** An axis with our own ticks and labels, and no title. */
export function axisOf(
  library: Library,
  side: "x" | "y",
  ticks: readonly Tick[],
): Observable.Markish {
  const places = ticks.map(({ place }) => place);
  const options = { tickFormat: (_: unknown, index: number) => ticks[index].label, label: null };
  return side === "x" ? library.axisX(places, options) : library.axisY(places, options);
}

interface Node {
  readonly localName: string;
  readonly textContent: string;
  readonly attributes: Iterable<{ name: string; value: string }>;
  readonly childNodes: Iterable<Node>;
}

/** linkedom writes HTML, which an XML parser may refuse. */
function toXml(node: Node): string {
  const { localName: tag } = node;
  if (tag === "#text") return escapeHtml(node.textContent);
  if (tag === "style") return "";
  const attributes = [...node.attributes].map(({ name, value }) =>
    ` ${name}="${escapeHtml(value.replace(/\d+\.\d{3,}/g, (long) => `${+(+long).toFixed(2)}`))}"`
  );
  return `<${tag}${attributes.join("")}>${[...node.childNodes].map(toXml).join("")}</${tag}>`;
}

/** A figure's size and margins in pixels, without its title, and all that is in it. */
export type Layout = Observable.PlotOptions & { readonly width: number; readonly height: number };

/** A figure around axes of some size, with room for text on each side. Its x runs from 0 to 1. */
export function aroundAxes(
  axes: { width: number; height: number },
  { left, right, top, bottom }: Record<"left" | "right" | "top" | "bottom", number>,
): Layout {
  return {
    width: left + axes.width + right + 2 * PADDING,
    height: top + axes.height + bottom + 2 * PADDING,
    marginLeft: PADDING + left,
    marginRight: PADDING + right,
    marginTop: PADDING + top,
    marginBottom: PADDING + bottom,
    x: { domain: [0, 1], axis: null },
  };
}

/** Loads Observable Plot, and gives what `layOut` makes with it as a standalone SVG document. */
export async function drawFigure(
  { title, description }: { title?: string; description: string },
  layOut: (library: Library) => Layout,
): Promise<string> {
  const [library, { parseHTML }] = await Promise.all([
    loadPackage<Library>("@observablehq/plot"),
    loadPackage<{ parseHTML(html: string): Pick<Layout, "document"> }>("linkedom"),
  ]);
  const layout = layOut(library);
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const drawn = library.plot({ ...layout, document }) as unknown as Node;
  const top = title ? LINE_HEIGHT + 8 : 0;
  const width = Math.max(layout.width, Math.ceil(1.2 * widthOf(title ?? "")) + 2 * PADDING);
  const height = layout.height + top;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" class="summa-plot" width="${width}" ` +
    `height="${height}" viewBox="0 0 ${width} ${height}" role="img" ` +
    `aria-label="${escapeHtml(oneLine(title || description))}" color="${LIGHT.ink}" ` +
    `fill="currentColor" font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}">`,
    `<style>${DARK_STYLE}</style>`,
    `<rect class="summa-paper" width="${width}" height="${height}" fill="${LIGHT.paper}"/>`,
    ...title
      ? [
        `<text x="${PADDING}" y="${PADDING + 12}" font-size="15" font-weight="bold">${
          escapeHtml(oneLine(title))
        }</text>`,
      ]
      : [],
    `<g transform="translate(0,${top})" text-anchor="middle">`,
    ...[...drawn.childNodes].map(toXml).filter(Boolean),
    "</g>\n</svg>\n",
  ].join("\n");
}
