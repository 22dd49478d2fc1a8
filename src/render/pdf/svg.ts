/**
 * An SVG document as the lines and text of a PDF. It knows the elements and attributes that summa's
 * plots have, and declines a document with any other rather than leave a part out.
 */

import { loadPackage } from "../../core/runtime/packages.ts";
import {
  type Attributes,
  BeyondVectors,
  choice,
  colourOf,
  INITIAL_STYLE,
  lengthOf,
  numberList,
  paintSteps,
  type Step,
  transformSteps,
} from "./svg-style.ts";
import type { Typesetter } from "./typesetter.ts";

interface Element {
  readonly localName: string;
  readonly textContent: string;
  readonly attributes: Iterable<{ name: string; value: string }>;
  readonly children: Iterable<Element>;
  querySelectorAll(selector: string): Iterable<Element>;
}

interface Parser {
  parseFromString(text: string, type: string): { documentElement: Element | null };
}

/** What every element of a document needs. */
interface Context {
  readonly typesetter: Typesetter;
  /** The outline of each clipping path, by the value of a `clip-path` that refers to it. */
  readonly clips: Readonly<Record<string, string>>;
}

/** Attributes that change nothing on paper. All text is in the PDF's own fonts. */
const WITHOUT_EFFECT = /^(aria-.*|data-.*|xmlns.*|class|id|role|version|font-family|font-variant)$/;

/** The attributes that place each kind of element. */
const GEOMETRY: Readonly<Record<string, readonly string[]>> = {
  svg: ["width", "height", "viewBox"],
  g: [],
  path: ["d"],
  rect: ["x", "y", "width", "height"],
  line: ["x1", "y1", "x2", "y2"],
  circle: ["cx", "cy", "r"],
  text: ["x", "y"],
};
const NOT_DRAWN = ["title", "desc", "defs", "clipPath"];

function attributesOf({ attributes }: Element): Attributes {
  return Object.fromEntries(Array.from(attributes, ({ name, value }) => [name, value]));
}

/** A shape as the data of a path. */
function outlineOf(element: Element): string {
  const { localName } = element;
  const attributes = attributesOf(element);
  if (localName === "path") return attributes.d ?? "";
  const [x, y, c, d] = choice(localName, GEOMETRY).map((name) => lengthOf(attributes[name]));
  return choice(localName, {
    rect: c > 0 && d > 0 ? `M${x} ${y}h${c}v${d}h${-c}Z` : "",
    line: `M${x} ${y}L${c} ${d}`,
    circle: c > 0 ? `M${x - c} ${y}a${c} ${c} 0 0 0 ${2 * c} 0a${c} ${c} 0 0 0 ${-2 * c} 0Z` : "",
  });
}

function textSteps(element: Element, style: Attributes, { typesetter }: Context): Step[] {
  if ([...element.children].length || colourOf(style, "stroke")) throw new BeyondVectors("text");
  const points = lengthOf(style["font-size"]);
  const { x, y } = attributesOf(element);
  const run = {
    text: element.textContent.replace(/[ \t\r\n]+/g, " ").trim(),
    bold: choice(style["font-weight"], { normal: false, 400: false, bold: true, 700: true }),
    italic: choice(style["font-style"], { normal: false, italic: true }),
  };
  const [line] = typesetter.lines([run], { points });
  const share = choice(style["text-anchor"], { start: 0, middle: 0.5, end: 1 });
  const [left, top] = [lengthOf(x, points) - share * line.width, lengthOf(y, points) - line.ascent];
  const [colour, opacity] = [colourOf(style, "fill"), lengthOf(style["fill-opacity"])];
  if (!colour) return [];
  return [(pdf) => {
    pdf.fillColor(colour, opacity).strokeColor(colour, opacity);
    line.draw(left, top);
  }];
}

function contentSteps(element: Element, style: Attributes, context: Context): Step[] {
  if (element.localName === "text") return textSteps(element, style, context);
  if (element.localName !== "g" && element.localName !== "svg") {
    const path = outlineOf(element);
    return path ? paintSteps(path, style) : [];
  }
  return [...element.children].flatMap((child) => {
    if (child.localName === "svg") throw new BeyondVectors("svg");
    return NOT_DRAWN.includes(child.localName) ? [] : elementSteps(child, style, context);
  });
}

function elementSteps(element: Element, inherited: Attributes, context: Context): Step[] {
  const { transform, "clip-path": clip, ...attributes } = attributesOf(element);
  const geometry = choice(element.localName, GEOMETRY);
  const style = { ...inherited };
  for (const [name, value] of Object.entries(attributes)) {
    if (Object.hasOwn(INITIAL_STYLE, name) && value !== "inherit") style[name] = value;
    else if (!geometry.includes(name) && !WITHOUT_EFFECT.test(name)) throw new BeyondVectors(name);
  }
  const steps = transformSteps(transform);
  if (clip) {
    const outline = choice(clip, context.clips);
    steps.push((pdf) => pdf.path(outline).clip());
  }
  const content = contentSteps(element, style, context);
  return [(pdf) => {
    pdf.save();
    for (const step of [...steps, ...content]) step(pdf);
    pdf.restore();
  }];
}

function clipsIn(root: Element): Context["clips"] {
  return Object.fromEntries(Array.from(root.querySelectorAll("clipPath"), (element) => {
    const { id, ...others } = attributesOf(element);
    const shapes = [...element.children];
    if (Object.keys(others).length || shapes.some((shape) => attributesOf(shape).transform)) {
      throw new BeyondVectors("clipPath");
    }
    return [`url(#${id})`, shapes.map(outlineOf).join("")];
  }));
}

/** What draws a document at one point to a pixel, unless it has something that we do not know. */
export async function vectorsOf(svg: string, typesetter: Typesetter): Promise<Step | undefined> {
  const { DOMParser } = await loadPackage<{ DOMParser: new () => Parser }>("linkedom");
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  if (root?.localName !== "svg" || [...root.querySelectorAll("style")].length) return undefined;
  try {
    const { width, height, viewBox } = attributesOf(root);
    if (viewBox && numberList(viewBox).join() !== `0,0,${+width},${+height}`) return undefined;
    return elementSteps(root, INITIAL_STYLE, { typesetter, clips: clipsIn(root) })[0];
  } catch (error) {
    if (error instanceof BeyondVectors) return undefined;
    throw error;
  }
}
