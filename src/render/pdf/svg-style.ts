/** The values of SVG's attributes, as far as a PDF can draw them as lines and text. */

import { own } from "../../core/options.ts";
import type { Colour, Pdf } from "./libraries.ts";

/** Thrown for what cannot be drawn faithfully, so that the figure becomes pixels instead. */
export class BeyondVectors extends Error {}

/** An element's attributes, by name. */
export type Attributes = Readonly<Record<string, string>>;

/** The attributes that an element inherits from its parent, with their defaults. */
export const INITIAL_STYLE: Attributes = {
  "color": "black",
  "fill": "black",
  "fill-opacity": "1",
  "stroke": "none",
  "stroke-opacity": "1",
  "stroke-width": "1",
  "stroke-dasharray": "none",
  "stroke-linecap": "butt",
  "stroke-linejoin": "miter",
  "stroke-miterlimit": "4",
  "font-size": "16",
  "font-style": "normal",
  "font-weight": "normal",
  "text-anchor": "start",
};

/** A length in pixels. One in ems needs the size of the type. */
export function lengthOf(text = "0", em = NaN): number {
  const [, digits, unit] = text.trim().match(/^(.+?)(px|em)?$/) ?? [];
  const length = Number(digits) * (unit === "em" ? em : 1);
  if (!Number.isFinite(length)) throw new BeyondVectors(text);
  return length;
}

/** The numbers of a list that commas or spaces part. */
export function numberList(text: string): number[] {
  return text.trim().split(/[\s,]+/).map((number) => lengthOf(number));
}

/** The value that a keyword has among `choices`. Any other keyword makes the figure pixels. */
export function choice<Value>(keyword: string, choices: Readonly<Record<string, Value>>): Value {
  const value = own(choices, keyword);
  if (value === undefined) throw new BeyondVectors(keyword);
  return value;
}

/** The colour of a fill or a stroke, if it has one. */
export function colourOf(style: Attributes, paint: "fill" | "stroke"): Colour | undefined {
  const text = (style[paint] === "currentColor" ? style.color : style[paint]).toLowerCase();
  if (text === "none" || text === "transparent") return undefined;
  if (/^([a-z]+|#[\da-f]{3}|#[\da-f]{6})$/.test(text)) return text;
  const [, channels] = text.match(/^rgb\((\d+, *\d+, *\d+)\)$/) ?? [];
  if (channels) return numberList(channels);
  throw new BeyondVectors(text);
}

/** One step of drawing. */
export type Step = (pdf: Pdf) => void;

/** The steps of a `transform` attribute. */
export function transformSteps(text = ""): Step[] {
  return text.split(")").filter((call) => call.trim()).map((call) => {
    const [name, list = ""] = call.split("(");
    const numbers = numberList(list);
    const [a, b = 0, c = 0] = numbers;
    if (name.includes("matrix") && numbers.length !== 6) throw new BeyondVectors(call);
    return choice<Step>(name.trim(), {
      translate: (pdf) => pdf.translate(a, b),
      scale: (pdf) => pdf.scale(a, numbers[1] ?? a),
      rotate: (pdf) => pdf.translate(b, c).rotate(a).translate(-b, -c),
      matrix: (pdf) => pdf.transform(...numbers),
    });
  });
}

/** The steps that fill and stroke a path. */
export function paintSteps(path: string, style: Attributes): Step[] {
  const [fill, stroke] = [colourOf(style, "fill"), colourOf(style, "stroke")];
  const [fillOpacity, opacity, width, limit] = [
    "fill-opacity",
    "stroke-opacity",
    "stroke-width",
    "stroke-miterlimit",
  ].map((name) => lengthOf(style[name]));
  const dashes = style["stroke-dasharray"] === "none" ? [] : numberList(style["stroke-dasharray"]);
  if (dashes.some((length) => length <= 0)) throw new BeyondVectors(style["stroke-dasharray"]);
  const cap = choice(style["stroke-linecap"], { butt: "butt", round: "round", square: "square" });
  const join = choice(style["stroke-linejoin"], { miter: "miter", round: "round", bevel: "bevel" });
  const steps: Step[] = [];
  if (fill) steps.push((pdf) => pdf.fillColor(fill, fillOpacity).path(path).fill());
  if (!stroke || width <= 0) return steps;
  return [...steps, (pdf) => {
    if (dashes.length) pdf.dash(dashes);
    pdf.strokeColor(stroke, opacity).lineWidth(width).lineCap(cap).lineJoin(join).miterLimit(limit);
    pdf.path(path).stroke();
  }];
}
