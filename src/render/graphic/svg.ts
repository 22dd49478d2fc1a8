import { escapeHtml } from "../../core/escape-html.ts";
import type { Graphic } from "../../core/graphic.ts";

/** The opacity of a faint shape, which keeps a contrast of 3:1 on a light and on a dark page. */
export const FAINT_OPACITY = 0.55;

/** The thickness of a line, in CSS pixels. */
export const LINE_WIDTH = 1.2;

/** The size of type, in CSS pixels. */
export const FONT_SIZE = 10;

// An `img` cannot see the colour of the text around it. JupyterLab tells it whether the theme is
// dark, and on its own paper it stays legible where a browser does not pass that on.
const OWN_COLOURS = "svg{font-family:sans-serif;color:#222;background:#fff}" +
  "@media(prefers-color-scheme:dark){svg{color:#fff;background:#111}}";

function attributes(numbers: Readonly<Record<string, number>>): string {
  return Object.entries(numbers).map(([name, value]) => ` ${name}="${+value.toFixed(2)}"`).join("");
}

function shapeSvg(shape: Graphic["shapes"][number]): string {
  const { x, y } = shape;
  const ink = shape.faint ? attributes({ opacity: FAINT_OPACITY }) : "";
  switch (shape.kind) {
    case "rect":
      return `<rect${attributes({ x, y, width: shape.width, height: shape.height })}${ink}/>`;
    case "line": {
      const line = { x1: x, y1: y, x2: shape.x2, y2: shape.y2, "stroke-width": LINE_WIDTH };
      return `<line${attributes(line)} stroke="currentColor"${ink}/>`;
    }
    case "text":
      return `<text${attributes({ x, y, "font-size": FONT_SIZE })} text-anchor="middle"${ink}>${
        escapeHtml(shape.text)
      }</text>`;
  }
}

/** A graphic as an SVG element in the colour of the text around it. It has no ids to collide. */
export function graphicToSvg({ width, height, description, shapes }: Graphic): string {
  return `<svg xmlns="http://www.w3.org/2000/svg"${attributes({ width, height })} role="img" ` +
    `aria-label="${escapeHtml(description)}" fill="currentColor" ` +
    `style="vertical-align:middle;overflow:visible;max-width:none">${
      shapes.map(shapeSvg).join("")
    }</svg>`;
}

/** A graphic as an SVG document for an `img`, in colours of its own for a light and a dark page. */
export function graphicToSvgImage({ width, height, shapes }: Graphic): string {
  return `<svg xmlns="http://www.w3.org/2000/svg"${attributes({ width, height })} ` +
    `fill="currentColor"><style>${OWN_COLOURS}</style>${shapes.map(shapeSvg).join("")}</svg>`;
}
