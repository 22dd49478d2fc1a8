// JupyterLab sanitises the outputs of a notebook that it does not trust, such as a colleague's. It
// drops `style` and `svg` elements, and keeps `img`, classes and inline styles of CSS 2 without
// `inherit` or `currentColor`. A border with no colour still takes that of the text.

import { escapeHtml } from "../../core/escape-html.ts";
import type { Graphic } from "../../core/graphic.ts";
import type { Grid } from "../../core/grid.ts";
import { svgDataUrl } from "../graphic/data-url.ts";
import { graphicToSvg, graphicToSvgImage } from "../graphic/svg.ts";
import { scopedCss, STYLE_SHEET } from "./html-style.ts";
import { type Medium, renderHtml } from "./html.ts";

/** As faint as the style sheet's lighter rules, on a light and on a dark page. */
const FAINT = "#888b";

/** A graphic as an `img`, which the sanitiser keeps. */
function graphicToImg(graphic: Graphic): string {
  return `<img src="${svgDataUrl(graphicToSvgImage(graphic))}" ` +
    `alt="${escapeHtml(graphic.description)}" style="vertical-align:middle;max-width:none">`;
}

const NOTEBOOK: Medium = {
  // In a trusted notebook the style sheet survives, and hides the fallbacks made for the sanitiser.
  styleSheet: `${STYLE_SHEET}\n${
    scopedCss({
      ".summa-svg": "display:inline!important",
      ".summa-svg+img": "display:none",
      ".summa-spanner": "border:0!important;padding:0!important",
    })
  }`,
  // These repeat the style sheet, where JupyterLab's own look would mislead or clutter. Cells keep
  // JupyterLab's padding, since a style on each of them would double the size of the output.
  inlineStyles: {
    frame: "overflow-x:auto;font-size:14px",
    table: "margin:0;font-size:1em",
    caption: "padding:0 0 .5em;text-align:left;font-size:1.05em",
    head: "border-top:2px solid;border-bottom:1px solid",
    headCell: "font-weight:400;vertical-align:bottom",
    laterBody: `border-top:1px solid ${FAINT}`,
    lastBody: "border-bottom:2px solid",
    row: "background:none",
    ruledRow: "border-top:1px solid",
    rowHeader: "font-weight:400",
    footCell: "max-width:0;padding-bottom:.1em;font-size:.87em;text-align:left",
    laterFootCell: "padding-top:.1em",
    notes: `margin:.8em 0 0;padding:.1em .8em;border-left:3px solid ${FAINT};` +
      "list-style-type:none;font-size:.87em",
  },
  // Only the `svg` has the very colour of the text. It starts hidden, since the sanitiser would
  // leave its labels behind as one run of digits.
  draw: (graphic) =>
    `<span class="summa-svg" style="display:none">${graphicToSvg(graphic)}</span>` +
    graphicToImg(graphic),
  spanner: (html) =>
    `<div class="summa-spanner" style="border-bottom:1px solid;padding-bottom:.4em">${html}</div>`,
};

/** A grid and its notes as HTML that is right with or without JupyterLab's sanitiser. */
export function renderNotebookHtml(grid: Grid, notes: readonly string[] = []): string {
  return renderHtml(grid, notes, NOTEBOOK);
}
